"""Fits the fall detector's models."""

from training.falls.fitting import fit

__all__ = ["fit"]
