"""Signal processing that the motion detectors share."""
