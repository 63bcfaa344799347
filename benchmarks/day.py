"""The simulated everyday life that the benchmarks share."""

from collections.abc import Sequence

from homebox.motion.frames import RATE_HZ
from homebox.samples import Block
from homebox.simulator.wearer import simulate

# Livelier than most hours at 80: eleven minutes of walking and two of exercise.
HOUR = (
    "sitting 600; standing 60; walk 240; standing 240; walk 120; sitting 500; standing 20; squat 10; standing 30;"
    "jumping_jack_no_jump 15; standing 30; boxing 30; standing 30; sit_to_stand 8; standing 10; walk 180; lying 600;"
    "standing 30; walk 120; sitting 900"
)


def everyday_hour(sites: Sequence[str]) -> Block:
    return simulate(HOUR, sites=sites)[0][: 3600 * RATE_HZ]
