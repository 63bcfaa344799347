"""Speed and size, each measured by one command: see docs/performance.md."""

import os

# As in the `homebox` command, and for every library alike: idle threads spin, and would count as CPU time.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
