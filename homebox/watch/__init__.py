"""A carer's view of every box on a broker."""
