"""Gets a person to her when she falls, and tells the caregiver what is broken. `service.Care` is the way in."""
