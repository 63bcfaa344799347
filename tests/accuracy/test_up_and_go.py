import numpy as np
import pytest

from training.corpus import SHARED
from training.timed_up_and_go import errors_s, trials

pytestmark = [pytest.mark.accuracy, pytest.mark.skipif(not SHARED.exists(), reason="needs the public recordings")]


def test_up_and_go_is_timed_within_a_second_from_the_wrist():
    found = trials("tugwatch")
    assert np.sum(np.abs(errors_s(found)) <= 1) >= 0.93 * len(found) > 0
