"""Beats, pulse, breathing and oxygen saturation, from raw signals and from sensors that give ready readings."""
