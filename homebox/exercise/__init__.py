"""Recognising, counting and grading exercises."""
