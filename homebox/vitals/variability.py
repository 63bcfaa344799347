"""Heart-rate variability, from the intervals between beats."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from homebox.samples import Floats
from homebox.vitals.events import Variability

MOST_CHANGE = 0.2  # from the median of five; more is an ectopic, missed or false beat
LEAST_NORMAL_SHARE = 0.7  # of the time
FEWEST_PAIRS = 15


def variability(start_s: float, end_s: float, intervals_s: Floats) -> Variability | None:
    """Of successive intervals, with NaN for one that is not trusted. None where too few are normal."""
    if len(intervals_s) <= FEWEST_PAIRS:
        return None
    usual_s = np.sort(sliding_window_view(np.pad(intervals_s, 2, mode="reflect"), 5))[:, 2]
    odd = np.abs(intervals_s - usual_s) > MOST_CHANGE * usual_s
    odd[1:] |= (odd & (intervals_s < usual_s))[:-1]  # the pause after an early beat
    normal_s = np.where(odd, np.nan, intervals_s)
    changes_s = np.diff(normal_s)
    if np.nansum(normal_s) < LEAST_NORMAL_SHARE * (end_s - start_s) or np.isfinite(changes_s).sum() < FEWEST_PAIRS:
        return None
    rmssd_s, sdnn_s = np.sqrt(np.nanmean(changes_s**2)), np.nanstd(normal_s, ddof=1)
    return Variability(start_s, end_s, 1000 * float(rmssd_s), 1000 * float(sdnn_s))
