"""Fits the learned parameters, and measures them on people whom the fit did not see."""
