"""What the coach does with her pulse and oxygen."""
