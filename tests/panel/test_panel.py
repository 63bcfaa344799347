import pytest
from gpiozero.pins.mock import MockFactory
from hypothesis import given
from hypothesis import strategies as st

from homebox.panel.button import Button, Gesture
from homebox.panel.gpio import Lights, Panel
from homebox.settings.room import Panel as PanelSettings
from tests.support.waiting import wait_for


def gestures(*contacts_s):
    """What a button makes of contacts, each from one time to another, with no tick in between."""
    button = Button()
    found = [button.change(down, t) for contact in contacts_s for down, t in zip((True, False), contact, strict=True)]
    return [gesture for gesture in (*found, button.tick(1000), button.tick(1001)) if gesture]


@pytest.mark.parametrize(
    ("contacts_s", "expected"),
    [
        ([(0, 0.1)], [Gesture.PRESS]),
        ([(0, 1.9)], [Gesture.PRESS]),
        ([(0, 2.0)], [Gesture.HOLD]),
        ([(0, 0.1), (0.35, 0.45)], [Gesture.PRESS]),
        ([(0, 0.1), (1, 1.1)], [Gesture.PRESS, Gesture.PRESS]),
        ([(0, 1), (1.1, 2.2)], [Gesture.HOLD]),
        ([(0, 3), (3.3, 3.4)], [Gesture.HOLD]),
    ],
)
def test_presses_and_holds_of_a_shaking_hand(contacts_s, expected):
    assert gestures(*contacts_s) == expected


def test_a_hold_calls_while_the_button_is_still_down_and_a_jam_is_noticed():
    button = Button()
    button.change(True, 0)
    button.change(True, 1)  # a key repeats
    assert [button.tick(t) for t in (1.9, 2.0, 2.1)] == [None, Gesture.HOLD, None]
    assert (button.stuck(30), button.stuck(61)) == (False, True)


@given(st.lists(st.floats(0.01, 3), min_size=2, max_size=20), st.floats(0.01, 3))
def test_a_long_hold_always_calls_whatever_came_before(durations_s, pause_s):
    times = [sum(durations_s[: i + 1]) for i in range(len(durations_s) // 2 * 2)]
    last = (times[-1] + pause_s, times[-1] + pause_s + 2.1)
    assert gestures(*zip(times[::2], times[1::2], strict=True), last)[-1] is Gesture.HOLD


def test_the_pins():
    factory, changes = MockFactory(), []
    panel = Panel(PanelSettings(), changes.append, factory)
    panel.start()
    button, green, red = (factory.pin(number) for number in (17, 27, 22))
    button.drive_low()
    button.drive_high()
    assert changes == [True, False]
    panel.show(Lights.WATCHING)
    assert (green.state, red.state) == (True, False)
    red.clear_states()
    panel.show(Lights.COUNTDOWN)
    wait_for(lambda: len(red.states) >= 3, "the red LED to blink")
    assert not green.state
    assert panel.problem() is None
    panel.stop()


def test_a_pin_that_is_taken_is_a_problem_and_no_crash():
    panel = Panel(PanelSettings(button_pin=22), print, MockFactory())
    panel.start()
    panel.show(Lights.COUNTDOWN)
    assert panel.problem() == "box-no-button"
    assert "GPIO22" in panel.failure
