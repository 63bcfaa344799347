"""Fits the networks that know gaits and rises."""

from training.activity.fitting import fit

__all__ = ["fit"]
