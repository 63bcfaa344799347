"""The settings: `model` says what they hold, `file` reads and writes them."""
