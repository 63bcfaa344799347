"""Tremor, freezing of gait and leg movements in sleep: measurements for a doctor, never a diagnosis."""
