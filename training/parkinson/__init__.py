"""Fits the freezing models. Tremor and leg movements have no learned parameters."""

from training.parkinson.fitting import fit

__all__ = ["fit"]
