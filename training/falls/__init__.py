"""Fits the fall detector's models. `python -m training.falls` measures them under harder conditions."""

from training.falls.fitting import fit

__all__ = ["fit"]
