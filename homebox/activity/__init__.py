"""Posture, walking, steps and energy through the day."""
