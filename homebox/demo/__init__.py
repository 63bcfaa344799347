"""The tour: the real box, with a simulated garment and modem."""
