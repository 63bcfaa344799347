"""An estimate of walking speed: the step rate times the length of a step."""

import numpy as np

from homebox.activity.hops import Singles
from homebox.activity.rhythm import Place, Rhythm
from homebox.samples import STANDARD_GRAVITY_MPS2

LEG_SHARE = 0.53  # of her height
DOUBLE_SUPPORT = 1.25  # the pendulum leaves out the way made while both feet are down
STEP_SHARE_PER_HZ = 0.21  # step length, as a share of her height, grows with the step rate: the "walk ratio"


def speed_mps(rhythm: Rhythm, place: Place, height_m: float) -> Singles:
    rate_hz = np.clip(rhythm.rate_hz, 0.5, 4.0)
    if place != Place.TRUNK:
        return np.asarray(STEP_SHARE_PER_HZ * height_m * rate_hz**2)
    # The inverted pendulum of Zijlstra and Hof: the longer the step, the further the trunk rises and falls.
    leg_m = LEG_SHARE * height_m
    bob_m = np.minimum(2 * rhythm.bounce_g * STANDARD_GRAVITY_MPS2 / (2 * np.pi * rate_hz) ** 2, leg_m / 8)
    return np.asarray(rate_hz * DOUBLE_SUPPORT * 2 * np.sqrt(2 * leg_m * bob_m - bob_m**2))
