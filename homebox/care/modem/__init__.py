"""SMS and calls over an AT modem: `pdu` and `at` are the protocols, `driver` speaks them, `worker` keeps at it."""
