"""Speech and sounds."""
