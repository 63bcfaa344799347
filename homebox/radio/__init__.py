"""Live sources: the garments and other sensors, as sample blocks."""
