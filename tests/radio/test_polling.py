import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from homebox.radio.polling import Poller
from homebox.sensors import Battery
from tests.support.air import converse, reply, scripted

REST = (3, -63, 9) * 8
CLIPPED = (511, -512, 511) * 8
GOOD = reply(REST)


def samples_of(replies, sensors=8, **options):
    return converse(Poller(sensors, 20, 8), scripted(replies, **options), len(replies) / 20 + 0.5)


def counts_of(replies, **options):
    return [sample.counts for sample in samples_of(replies, **options)]


@pytest.mark.parametrize(("sensors", "mask"), [(8, b"\xff"), (5, b"\x1f"), (2, b"\x03")])
def test_asks_for_every_sensor_at_each_tick_and_ignores_stale_bytes(sensors, mask):
    poller = Poller(sensors, 20, 8)
    assert poller.exchange(reply(REST[: 3 * sensors]), 7.02) == (b"", [])
    assert poller.deadline_s == 7.05
    assert poller.exchange(b"", 7.051) == (b"D" + mask, [])
    assert poller.exchange(b"", 7.08) == (b"", [])


def test_decodes_little_endian_counts_and_stamps_them_with_the_tick():
    (sample,) = samples_of([bytes.fromhex("44 0100 c0ff ff01 00fe 0001 0000")], sensors=2)
    assert (sample.t, sample.counts) == (1000.05, (1, -64, 511, -512, 256, 0))


@pytest.mark.parametrize(
    ("answer", "level"),
    [(b"B\x01", Battery.FULL), (b"B2", Battery.FAIR), (b"B\x03", Battery.LOW), (b"B4", Battery.EMPTY)]
    + [(bad, Battery.UNKNOWN) for bad in (b"B\x05", b"B", b"B\x04\x01", b"")],
)
def test_battery(answer, level):
    poller = Poller(8, 20, 8)
    samples = converse(poller, scripted([GOOD] * 10, answer), 1)
    assert poller.battery is level
    assert len(samples) >= 9


def test_a_battery_reply_that_nobody_asked_for_is_not_believed():
    poller = Poller(8, 20, 8)
    converse(poller, scripted([GOOD] * 5 + [b"B\x04"]), 1)
    assert poller.battery is Battery.FULL


@pytest.mark.parametrize("before", [GOOD, GOOD[:20]], ids=["clean link", "damaged link"])
def test_a_clipped_impact_of_one_sample_passes(before):
    one_sensor = REST[:6] + CLIPPED[:3] + REST[9:]
    assert counts_of([GOOD] * 20 + [before, reply(CLIPPED), GOOD, reply(one_sensor), GOOD])[-4::2] == [
        CLIPPED,
        one_sensor,
    ]


def test_a_blow_along_one_axis_passes_on_a_damaged_link_after_a_drop():
    falling, blow = (3, -20, 9) * 8, (3, -512, 9) + (3, -20, 9) * 7
    assert counts_of([GOOD, GOOD[:9], GOOD, reply(falling), reply(blow), GOOD])[-2] == blow


def test_data_that_look_like_headers_pass():
    lookalike = (ord("D"), ord("B"), 0x0144) * 7 + (0, 0x0142, ord("D"))
    assert counts_of([reply(lookalike)] * 20) == [lookalike] * 19  # the first has nothing to vouch for it


@pytest.mark.parametrize("delay_s", [0.003, 0.015, 0.03])
@pytest.mark.parametrize("filler", [GOOD, b"B\x01", b"B\x01B\x01", GOOD[:2], GOOD[:4]], ids=len)
def test_a_cut_reply_filled_up_by_the_next_is_never_taken(filler, delay_s):
    still = (1, -64, 0) * 8  # its low bytes pass for high bytes
    filler = reply(still)[: len(filler)] if filler.startswith(b"D") else filler
    for cut in (1, 2, 25, *range(43, 49)):
        spliced = [(0.003, reply(still)[:cut]), (delay_s, filler)]
        counts = counts_of([reply(still)] * 12 + [spliced] + [reply(still)] * 3)
        assert set(counts) == {still}
        assert len(counts) >= 14


def test_stray_bytes_that_make_up_for_lost_ones_give_no_impact_on_a_damaged_link():
    for at in range(1, 47, 2):
        garbled = (GOOD[:at] + b"\xff\x01" + GOOD[at:])[:49]
        assert set(counts_of([GOOD, GOOD, GOOD[:9], GOOD, garbled, GOOD])) == {REST}


@pytest.mark.parametrize("late_s", [0.06, 0.075, 0.083, 0.09, 0.099, 0.13])
def test_a_reply_that_is_overtaken_is_dropped(late_s):
    assert counts_of([GOOD] * 12 + [[(late_s, reply(CLIPPED))]] + [GOOD] * 4) in ([REST] * 15, [REST] * 16)


def test_of_a_backlog_only_the_newest_reply_is_taken():
    backlog = [[(0.153 - 0.05 * i, reply((i, -64, 5) * 8))] for i in range(4)]
    samples = samples_of([GOOD] * 12 + backlog + [GOOD])
    assert [(round(s.t - samples[11].t, 2), s.counts[:3]) for s in samples[12:]] == [
        (0.2, (3, -64, 5)),
        (0.25, REST[:3]),
    ]


def test_a_reply_that_the_adapter_hands_over_in_two_parts_is_joined():
    assert counts_of([[(0.003, GOOD[:30]), (0.033, GOOD[30:])]] * 10) == [REST] * 10


def test_finds_its_footing_after_endless_babble():
    babble = [(0.005 * i, b"$GPGGA,123519,4807.038,N\r\n") for i in range(400)]
    assert counts_of([babble] + [GOOD] * 60)[-10:] == [REST] * 10


def damaged(data, chance):
    at = chance.randrange(1, len(data))
    stray = bytes(chance.choices(b"DB\x00\x01\xfe\xff", k=chance.randint(1, 3)))
    fates = [b"", data[:at], data[at:], data[:at] + stray + data[at:], stray + data, data * 2, data[:at] + data]
    return [(chance.choice([0.003, chance.uniform(0, 0.3)]), chance.choice(fates))]


@settings(max_examples=60)
@given(
    sensors=st.sampled_from([2, 5, 8]),
    reading=st.tuples(*[st.sampled_from([0, 1, -1, -2, -64, 64, ord("D"), ord("B"), 17])] * 3),
    seed=st.integers(0, 2**32),
)
def test_no_damage_makes_an_impact_and_the_stream_recovers(sensors, reading, seed):
    chance, good = random.Random(seed), reply(reading * sensors)
    storm = [damaged(good, chance) if chance.random() < 0.5 else good for _ in range(40)]
    samples = samples_of([good] * 12 + storm + [good] * 14, sensors=sensors)
    assert max(abs(count) for sample in samples for count in sample.counts) <= ord("D") + 16
    assert [round((s.t - samples[-1].t) * 20) for s in samples[-5:]] == [-4, -3, -2, -1, 0]
    assert samples[-1].counts == reading * sensors


@given(st.lists(st.tuples(*[st.integers(-512, 511)] * 6), min_size=1, max_size=20), st.integers(1, 13))
def test_a_clean_link_alters_nothing_however_the_bytes_are_grouped(rows, size):
    rows = [(*row[:5], row[5] | 8) for row in rows]  # a last count that ends in D or B could be a splice
    parts = [[(0.002 + at / 2000, reply(row)[at : at + size]) for at in range(0, 13, size)] for row in rows]
    assert counts_of(parts, sensors=2) == rows


@given(st.lists(st.lists(st.tuples(st.floats(0, 0.2), st.binary() | st.just(GOOD)), max_size=3), max_size=30))
def test_any_bytes_give_only_counts_in_range_at_rising_ticks(replies):
    samples = samples_of(replies)
    ticks = [sample.t * 20 for sample in samples]
    assert ticks == pytest.approx(sorted({round(tick) for tick in ticks}), abs=1e-6)
    assert all(-512 <= count <= 511 for sample in samples for count in sample.counts)
