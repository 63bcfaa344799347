"""Runs the detectors over a recording and gathers what they found."""
