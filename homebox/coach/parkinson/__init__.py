"""The guided tremor test, and the beat that helps her out of a freeze."""
