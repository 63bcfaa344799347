"""A jointed body as pure kinematics, for the simulator and the figure that demonstrates exercises."""
