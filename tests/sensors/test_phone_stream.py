"""From a phone's messages to blocks, without I/O."""

import json
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from homebox.appliance.fall_watch import FallWatch
from homebox.appliance.second_look import SecondLook
from homebox.falls.events import Fall, GotUp
from homebox.radio.mounting import Mounting, for_falls, late_for_falls
from homebox.radio.phone_clock import PhoneClock
from homebox.radio.phone_message import BadMessage, read_batch
from homebox.radio.phone_order import BatchOrder
from homebox.radio.phone_stream import PhoneStream
from homebox.samples import FREE_SITE, joined_blocks
from homebox.simulator.phone import SimulatedPhone
from tests.support.wearables import column, messages

FALL = "walk 6; fall backward; rest 22"
cached_messages = cache(messages)


def received(arrivals, stream=None):
    """Each block with the time at which it was handed on."""
    order, stream, mounting, blocks = BatchOrder(), stream or PhoneStream("RSR"), Mounting("RSR"), []

    def take(now_s):
        if (batches := order.take(now_s)) and (block := stream.feed(batches, order.heard_s)):
            blocks.append((now_s, mounting.turn(block, stream.fill(order.take_late()))))

    for now_s, message in [*sorted(arrivals, key=lambda arrival: arrival[0]), (1e6, None)]:
        while order.deadline_s < now_s:
            take(order.deadline_s)
        if message:
            order.add(read_batch(message), now_s)
            take(now_s)
    return blocks


def whole(arrivals):
    return joined_blocks([block for _, block in received(arrivals)])


def reading(name, time_s, **values):
    return {"name": name, "time": round((1.7e9 + time_s) * 1e9), "values": values}


def message(number, *payload, session="a"):
    return json.dumps({"messageId": number, "sessionId": session, "deviceId": "d", "payload": payload}).encode()


@pytest.mark.parametrize(("platform", "up"), [("android", "y"), ("android", "-y"), ("ios", "y"), ("ios", "-y")])
def test_both_platforms_give_the_true_signal_from_the_first_sample(platform, up):
    sent, truth = messages("standing 1; squat 1", SimulatedPhone(platform, up))
    block = whole(sent)
    assert block.channels["RSR"][:, 1] == pytest.approx(truth.channels["RSR"][:, 1], abs=1e-6)
    assert abs(block.channels["RSR"]) == pytest.approx(abs(truth.channels["RSR"]), abs=1e-6)
    assert block.t == pytest.approx(truth.t, abs=1e-3)
    assert block.channels["pressure"] == pytest.approx(100_420)


def test_gravity_has_times_of_its_own_and_may_come_in_the_batch_before():
    first = message(0, reading("gravity", 0, x=0, y=9.80665, z=0), reading("accelerometer", 0, x=0, y=0, z=0))
    second = message(1, reading("accelerometer", 0.02, x=0, y=9.80665, z=0), reading("microphone", 0, dBFS=-40))
    assert whole([(0, first), (0.02, second)]).channels["RSR"][:, 1] == pytest.approx([-1, -2])


@pytest.mark.parametrize(("off", "advice"), [("gravity", "Gravity"), ("accelerometer", "Accelerometer")])
def test_a_sensor_that_is_switched_off_is_named(off, advice):
    phone, stream = SimulatedPhone("ios"), PhoneStream("RSR")
    phone.switched_off = {off}
    blocks = received(messages("standing 4", phone)[0], stream)
    assert stream.complaint == f"switch on {advice} in Sensor Logger"
    assert all(np.isnan(block.channels["RSR"]).all() for _, block in blocks)


@given(st.lists(st.tuples(st.floats(0, 0.75), st.booleans()), min_size=9, max_size=9))
def test_late_and_doubled_batches_give_each_sample_once_and_in_order(fates):
    sent, truth = cached_messages("walk 4")
    arrivals = [(t + late_s, m) for (t, m), (late_s, twice) in zip(sent, fates, strict=False) for _ in range(1 + twice)]
    block = whole(arrivals)
    assert np.allclose(block.channels["RSR"], truth.channels["RSR"][: len(block)])
    assert len(block) == min(len(truth), 9 * 25)
    assert np.allclose(np.diff(block.t), 0.02, rtol=0.051)


@pytest.mark.parametrize("how", ["in order", "newest first", "after the live ones", "before the box started"])
def test_a_fall_within_a_backlog_reaches_the_detector_whole(how):
    sent, truth = cached_messages(FALL)
    back_s = {"newest first": lambda t: 18 - t / 50, "after the live ones": lambda t: 23 + t / 50}.get(
        how, lambda t: 18 + t / 1000
    )
    from_s = -1 if how == "before the box started" else 3
    blocks = received([(back_s(t) if from_s < t < 18 else t + 0.02, m) for t, m in sent])
    watch = FallWatch(("RSR", FREE_SITE), 2.0)
    events = [event for now_s, block in blocks for event in watch.feed(for_falls(block), now_s)]
    assert [type(event) for event in events] == [Fall]
    assert np.allclose(column([block for _, block in blocks], "RSR"), truth.channels["RSR"])
    assert np.concatenate([block.t for _, block in blocks]) == pytest.approx(truth.t, abs=0.1)


def looked_at_twice(blocks):
    watch, events = SecondLook(("RSR", FREE_SITE), 2.0), []
    for now_s, block in blocks:
        events += watch.feed(for_falls(block), now_s)
        if late := late_for_falls(block):
            events += watch.fill([late], now_s)
    return events


@pytest.mark.parametrize(("from_s", "until_s", "late_s"), [(7, 9.5, 6), (3, 18, 30), (-1, 18, 30), (10, 10.6, 20)])
def test_a_fall_in_batches_that_missed_their_turn_is_reported_once(from_s, until_s, late_s):
    sent, truth = cached_messages("walk 6; fall backward; rest 50")
    late = [(t + late_s + again_s, m) for t, m in sent if from_s < t < until_s for again_s in (0, 1)]
    blocks = received([(t, m) for t, m in sent if not from_s < t < until_s] + late)
    assert len(column([block for _, block in blocks], "RSR")) < len(truth)
    (fall,) = looked_at_twice(blocks)
    assert fall.impact_s == pytest.approx(truth.t[np.linalg.norm(truth.channels["RSR"], axis=1).argmax()], abs=0.2)


def test_late_batches_tell_that_she_got_up_and_invent_no_fall():
    sent, _ = cached_messages("walk 6; fall backward; rest 6; standing 5; walk 20; sitting 5; walk 20")
    blocks = received([(t + 30 * (3 < t < 14) + 4 * (t > 30 and t % 5 < 1), m) for t, m in sent])
    assert [type(event) for event in looked_at_twice(blocks)] == [Fall, GotUp]


def test_a_double_fills_no_hole():
    sent, _ = cached_messages("walk 4")
    assert not any(late_for_falls(block) for _, block in received(sent + [(t + 1.2, m) for t, m in sent]))


def test_a_lost_batch_leaves_a_hole_and_holds_the_rest_up_for_a_second():
    sent, truth = cached_messages("walk 4")
    blocks = received(sent[:4] + sent[5:])
    t = np.concatenate([block.t for _, block in blocks])
    assert t == pytest.approx(np.delete(truth.t, slice(100, 125)), abs=1e-3)
    assert max(now_s - block.t[-1] for now_s, block in blocks) < 1


def test_a_new_recording_counts_anew_and_a_test_push_disturbs_nothing():
    first, second = messages("standing 2")[0][:4], messages("standing 2")[0][:4]
    arrivals = [*first, (1.2, message(0, session="test")), *((t + 5, m) for t, m in second), (5.7, first[1][1])]
    block = whole(arrivals)
    assert len(block) == 200 and (np.diff(block.t) > 0).all()


@pytest.mark.parametrize(
    "phone_clock",
    [
        lambda t: t - 86_400,
        lambda t: t * 1.002,
        lambda t: t * 0.998,
        lambda t: t + 3600 * (t > 20.25),
        lambda t: t - 3600 * (t > 20.25),
        lambda t: t + 0.3 * (t > 20.25),
        lambda t: t - 5 * (t > 45),
    ],
    ids=["wrong", "fast", "slow", "set forward", "set back", "nudged", "set back in a silence"],
)
def test_the_phones_clock_is_mapped_onto_ours(phone_clock):
    clock, random = PhoneClock(), np.random.default_rng(0)
    batches = [t for t in np.arange(0, 200, 0.02).reshape(-1, 25) if not 40 <= t[0] < 50]
    mapped = np.concatenate([clock.map(1.7e9 + phone_clock(t), t[-1] + random.uniform(0.01, 0.1)) for t in batches])
    true = np.concatenate(batches)
    settled = (true < 20) | ((true > 30) & (true < 40)) | (true > 60)
    assert abs(mapped - true)[settled].max() < 0.12
    assert np.diff(mapped).min() > 0.018
    assert np.diff(mapped[true < 40]).max() < 0.45, "a jump of the clock leaves no hole"


_JSON = st.recursive(
    st.none() | st.floats() | st.integers() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["x", "y", "z"]), inner),
    max_leaves=4,
)
_NUMBER = st.floats(-1e3, 1e3) | st.floats()
_READING = st.fixed_dictionaries(
    {
        "name": st.sampled_from(["totalacceleration", "accelerometer", "gravity", "barometer", "battery"]),
        "time": st.integers(0, 10**20),
        "values": st.fixed_dictionaries(dict.fromkeys(["x", "y", "z", "pressure", "batteryLevel"], _NUMBER)) | _JSON,
    }
)


@given(st.lists(st.tuples(st.integers(0, 5), st.lists(_READING | _JSON, max_size=5)), max_size=5))
def test_times_increase_whatever_a_message_holds(contents):
    blocks = received([(now_s, message(number, *payload)) for now_s, (number, payload) in enumerate(contents)])
    t = np.concatenate([[], *(block.t for _, block in blocks)])
    assert np.isfinite(t).all() and (np.diff(t) > 0).all()


@pytest.mark.parametrize("content", [b"", b"\xff{", b"[]", b'{"payload": 1}', b"[" * 100_000, message("one")], ids=len)
def test_what_is_no_message_is_refused(content):
    with pytest.raises(BadMessage):
        read_batch(content)
