"""Fits the judge of heartbeats, and holds the studies of vital signs."""

from training.vitals.beats import fit

__all__ = ["fit"]
