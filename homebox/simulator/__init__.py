"""Stand-ins for the hardware, for users and tests. They share no parsing code with the drivers."""
