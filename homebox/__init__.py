"""An exercise coach and fall alarm for a person who lives alone. docs/python.md lists the public names."""

__version__ = "1.0.0"
