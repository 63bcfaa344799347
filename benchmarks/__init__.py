"""Speed and size, each measured by one command: see docs/performance.md."""
