"""Fits the judges that tell repetitions from other movements."""

from training.exercise.fitting import fit

__all__ = ["fit"]
