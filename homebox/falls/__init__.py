"""Fall detection."""
