"""The one button and the two LEDs."""
