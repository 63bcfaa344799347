"""The driver's logic against the simulated garment."""

import numpy as np
import pytest

from homebox.radio.link import GarmentLink
from homebox.samples import GARMENT_SITES, joined_blocks
from homebox.sensors import Battery, Health, Link
from homebox.settings.sources import Garment
from homebox.simulator.garment import Faults, SimulatedGarment
from homebox.simulator.wearer import Wearer, simulate
from tests.support.air import START_S, converse, reply, scripted


class Scenario:
    def __init__(self):
        self.block, _ = simulate("jumping_jack 2; fall backward; rest 1")

    def reading(self, time_s):
        return {site: values[round(time_s * 20)] for site, values in self.block.channels.items()}


def linked(**settings):
    return GarmentLink(Garment(**settings), "garment", START_S)


def bytewise(answer):
    return lambda *request: [
        (at_s + i / 11_520, data[i : i + 1]) for at_s, data in answer(*request) for i in range(len(data))
    ]


def rows_of(kind, faults, transport=lambda answer: answer):
    garment = SimulatedGarment(Scenario(), kind, range_g=4, faults=faults)
    block = joined_blocks(converse(linked(kind=kind, range_g=4), transport(garment.receive), 6))
    assert block.t * 20 == pytest.approx(np.round(block.t * 20), abs=1e-6)
    assert (np.diff(block.t) > 0).all()
    return np.hstack([block.channels[site] for site in GARMENT_SITES[kind]])


@pytest.mark.parametrize("kind", GARMENT_SITES)
def test_one_scenario_over_every_transport(kind):
    clean = rows_of(kind, Faults())
    assert len(clean) == 120
    assert np.abs(clean).max() > 2.5
    lossy = Faults(lost=0.05, late=0.05, short=0.05, shifted=0.05, doubled=0.05)
    for rows, share in [
        (rows_of(kind, Faults(), bytewise), 1),
        (rows_of(kind, lossy), 0.65),
        *((rows_of(kind, Faults(latency_s=latency_s)), 0.97) for latency_s in (0.035, 0.05, 0.12)),
    ]:
        assert len(rows) >= share * len(clean)
        assert np.abs(rows[:, None] - clean).max(axis=2).min(axis=1).max() < 0.08  # each is one that was sent


@pytest.mark.parametrize(("range_g", "rate_hz"), [(2, 10), (4, 25), (8, 50)])
def test_standing_reads_minus_one_g_at_any_range_and_rate(range_g, rate_hz):
    link, garment = linked(range_g=range_g, rate_hz=rate_hz), SimulatedGarment(Wearer(), range_g=range_g)
    block = joined_blocks(converse(link, garment.receive, 2))
    assert np.diff(block.t) == pytest.approx(1 / rate_hz)
    assert block.channels["RSR"][:, 1] == pytest.approx(-1, abs=0.06)


def test_absent_and_stuck_sensors_are_dead_until_they_read_again():
    link, garment = linked(), SimulatedGarment(Wearer("jumping_jack 20"))
    garment.dead, garment.stuck, garment.battery = {"LOA"}, {"RUA"}, 3
    blocks = converse(link, garment.receive, 9)
    status = link.status(START_S + 9)
    assert (status.link, status.battery) == (Link.OK, Battery.LOW)
    assert {site for site, health in status.sensors.items() if health is not Health.OK} == {"LOA", "RUA"}
    assert status.sensors["LOA"] is status.sensors["RUA"] is Health.DEAD
    assert np.isnan(joined_blocks(blocks).channels["LOA"]).all()
    assert np.isnan(blocks[-1].channels["RUA"]).all()
    garment.dead = garment.stuck = set()
    converse(link, garment.receive, 1, START_S + 9)
    assert set(link.status(START_S + 10).sensors.values()) == {Health.OK}


def test_a_garment_that_repeats_itself_on_a_table_is_alive_but_a_railed_sensor_is_not():
    link = linked(kind="glove")
    converse(link, scripted([reply((3, 0, 64, 511, 511, 511))] * 1200), 60)
    assert link.status(START_S + 60).sensors == {"FGS": Health.OK, "MFS": Health.DEAD}


def test_silence_is_reported_and_the_last_battery_level_kept():
    link, garment = linked(), SimulatedGarment(Wearer())
    assert link.status(START_S).link is Link.STARTING
    garment.battery = 4
    converse(link, garment.receive, 1)
    status = link.status(START_S + 5)
    assert (status.link, status.battery) == (Link.SILENT, Battery.EMPTY)
    assert set(status.sensors.values()) == {Health.UNKNOWN}


def test_the_wrong_kind_is_named():
    link = linked()
    assert converse(link, SimulatedGarment(Wearer(), "trousers").receive, 4) == []
    assert "do not fit the kind 'shirt'" in link.status(START_S + 4).detail


def test_the_wrong_range_is_named():
    link = linked(kind="glove", rate_hz=10)
    converse(link, SimulatedGarment(Wearer(), "glove", range_g=4).receive, 32)
    assert "gravity reads 2.0 g" in link.status(START_S + 32).detail
