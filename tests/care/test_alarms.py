"""The alarm's rules, on a clock that is moved by hand."""

from dataclasses import replace
from datetime import timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from homebox.care.calling_off import CallingOff, Stage
from homebox.care.replies import Meaning, meaning_of
from homebox.care.state import Message
from homebox.errors import HomeboxError
from homebox.texts import LANGUAGES, Texts
from tests.support.care import ANNA, BEN, Bench


def raised(**changes):
    bench = Bench(**changes)
    alarm = bench.alarms.call_for_help(bench.now)
    bench.run(1)
    return bench, alarm


def said(bench):
    return bench.spoken[-1].text


def test_the_countdown_asks_louder_each_time_and_then_raises():
    bench = Bench()
    alarm = bench.alarms.fall(bench.now)
    bench.run(29)
    assert all(speech.text.startswith("Are you all right?") for speech in bench.spoken)
    assert [speech.loudness for speech in bench.spoken] == pytest.approx([0, 1 / 3, 2 / 3, 1])
    assert bench.card.timer.left_s == 1 and not bench.sms
    bench.run(1)
    assert [payload["state"] for payload in bench.on("alarm")] == ["pending", "raised"]
    assert bench.texts_to(ANNA) == [
        "ALARM: Erika Muster has fallen (10 Mar 12:00). Musterstraße 1, 12345 Musterstadt. "
        f"Reply OK if you are going, or press 1 when I ring. #{alarm.id}"
    ]


def test_a_press_in_the_countdown_cancels_and_nobody_is_troubled():
    bench = Bench()
    assert not bench.alarms.press(bench.now)
    alarm = bench.alarms.fall(bench.now)
    assert not bench.alarms.acknowledge(alarm.id, "an automation", bench.now)
    assert not bench.alarms.resolve(alarm.id, "an automation", bench.now)
    assert bench.alarms.press(bench.now)
    bench.run(600, step_s=10)
    assert bench.on("alarm")[-1]["state"] == "cancelled"
    assert (bench.sms, bench.calls, bench.card) == ([], [], None)


def test_getting_up_or_falling_again_changes_no_deadline():
    bench = Bench()
    alarm = bench.alarms.fall(bench.now)
    bench.run(20)
    assert bench.alarms.fall(bench.now) is alarm
    bench.alarms.got_up(bench.now)
    bench.run(10)
    assert "sat up or stood up" in bench.texts_to(ANNA)[0]


@pytest.mark.parametrize("days", [-400, 400])
def test_a_jump_of_the_clock_changes_no_deadline(days):
    bench = Bench()
    alarm = bench.alarms.fall(bench.now)
    bench.now = replace(bench.now, local=bench.now.local + timedelta(days=days))
    bench.run(29)
    assert alarm.state == "pending"
    bench.run(1)
    assert alarm.state == "raised"


def test_contacts_are_texted_and_rung_in_order_round_after_round():
    bench, alarm = raised()
    bench.run(4 * 120 + 30, step_s=10)
    assert [phone for phone, _ in bench.sms] == bench.calls == [ANNA, BEN, ANNA, BEN, ANNA]
    assert len({text for _, text in bench.sms}) == 1
    bench.reply(BEN, "ok")
    assert said(bench).startswith("Ben is coming")
    assert "Ben is on the way" in bench.texts_to(ANNA)[-1]
    bench.run(600, step_s=60)
    assert len(bench.calls) == 5
    bench.alarms.resolve(alarm.id, "", bench.now)
    bench.run(1)
    assert all(bench.texts_to(phone)[-1].startswith("All clear") for phone in (ANNA, BEN))


def test_she_hears_only_what_is_confirmed():
    bench = Bench()
    bench.modem_up = bench.broker_up = False
    bench.alarms.call_for_help(bench.now)
    bench.run(25)
    bench.broker_up = True
    bench.run(1)
    bench.modem_up = True
    bench.run(1)
    bench.rules.sms_reported(1, True, bench.now)
    bench.run(1)
    assert [speech.text.split(".")[0] for speech in bench.spoken] == [
        "I am calling for help",
        "I cannot reach anyone yet, I keep trying",
        "The alarm has gone out",
        "I have sent Anna a message",
        "Anna has been told",
    ]


def test_with_no_way_out_she_is_told_so():
    bench, _ = raised(modem=None, mqtt=None)
    assert said(bench).startswith("I am not set up to call anyone")
    assert "reach nobody" in bench.rules.status(bench.now).faults[0].text


def test_a_reply_counts_only_if_it_can_be_an_answer_to_this_alarm():
    bench, alarm = raised()
    bench.reply("+447700900999", f"OK {alarm.id}")
    bench.reply(BEN, "OK")  # has not been asked yet, and now is
    bench.reply(ANNA, "OK", age_s=3600)
    bench.reply(ANNA, "OK 0badf00d")
    bench.reply(ANNA, "done")
    assert alarm.state == "raised"
    assert bench.texts_to(BEN)[0].startswith("ALARM:")
    assert [text.endswith(f"OK {alarm.id}") for text in bench.texts_to(ANNA)] == [False, True]
    bench.reply(ANNA, f"OK {alarm.id.upper()}", age_s=3600)  # so that a wrong clock cannot lock her out
    assert alarm.state == "acknowledged"


@pytest.mark.parametrize(
    ("meaning", "texts"),
    [
        (Meaning.COMING, ["OK", " ok. ", "O.K.", "Yes!", "👍🏽", "I’m on my way, 10 mins", "No problem, coming"]),
        (Meaning.COMING, ["Ja", "Bin unterwegs", "ok, ich komme sofort", "Bin auf dem Weg"]),
        (Meaning.CANNOT, ["I can't come", "no", "OK but I cannot go", "not coming", "Ich komme nicht", "Nein"]),
        (Meaning.DONE, ["DONE", "ok, all done", "Erledigt."]),
        (Meaning.UNCLEAR, ["", "ok?", "Is she ok", "OK but I'm in Spain", "coming tomorrow", "I'm driving", "ok 😱"]),
    ],
)
def test_what_replies_mean(meaning, texts):
    assert {text: meaning_of(text, "3fa9c2d1") for text in texts} == dict.fromkeys(texts, meaning)


def test_a_no_moves_on_at_once_also_after_a_yes():
    bench, alarm = raised()
    bench.reply(ANNA, "I can't come")
    assert bench.texts_to(BEN) and "Anna" not in said(bench)
    bench.reply(BEN, "OK")
    bench.reply(BEN, "no, car won't start")
    assert alarm.state == bench.on("alarm")[-1]["state"] == "raised"
    assert bench.texts_to(ANNA)[-1].startswith("ALARM") and "coming" not in said(bench)


def test_she_can_call_off_the_help_by_following_the_voice():
    bench, alarm = raised()
    bench.run(10)
    bench.alarms.press(bench.now)
    bench.run(8)
    assert said(bench).startswith("Shall I call off the help?")
    bench.alarms.press(bench.now)
    bench.run(20)
    assert alarm.state == "raised"
    bench.run(2)
    assert alarm.state == "resolved" and "called off at the box" in bench.texts_to(ANNA)[-1]


def test_no_steady_pressing_calls_off_the_help():
    for tenths in range(1, 600):
        button = CallingOff(0)
        for press in range(1, 12):
            assert button.stage(press * tenths / 10) is not Stage.ENDED
            button.press(press * tenths / 10)


def test_an_acknowledged_alarm_never_swallows_a_new_fall():
    bench, first = raised()
    bench.reply(ANNA, "OK")
    bench.alarms.fall(bench.now)
    bench.alarms.press(bench.now)
    bench.run(1)
    assert (bench.on("alarm")[-1]["id"], bench.card.title) == (first.id, "Anna is coming.")
    second = bench.alarms.fall(bench.now)
    bench.run(30)
    assert (first.state, second.state) == ("resolved", "raised")
    assert bench.texts_to(ANNA)[-1].startswith("ALARM") and second.id in bench.texts_to(ANNA)[-1]


def test_an_acknowledged_alarm_without_an_all_clear_is_asked_after_and_closed_openly():
    bench, _ = raised()
    bench.reply(ANNA, "OK")
    bench.run(2 * 3600 + 60, step_s=60)
    reminder, closing = bench.texts_to(ANNA)[2:]
    assert "still open" in reminder and "Nobody has confirmed" in closing
    assert bench.alarms.current is None


def test_a_test_is_marked_reaches_everyone_ends_by_itself_and_gives_way():
    bench = Bench()
    bench.alarms.test(bench.now)
    bench.run(300, step_s=10)
    assert [(phone, text[:4]) for phone, text in bench.sms] == [(ANNA, "TEST"), (BEN, "TEST")]
    assert bench.calls == [ANNA, BEN] and bench.alarms.current is None
    assert all(payload["test"] for payload in bench.on("alarm"))
    bench.alarms.test(bench.now)
    assert not bench.alarms.fall(bench.now).test
    with pytest.raises(HomeboxError, match="real alarm"):
        bench.alarms.test(bench.now)


def test_a_contact_who_was_removed_is_not_dialled_from_the_stored_outbox():
    bench = Bench()
    bench.modem_up = False
    bench.alarms.call_for_help(bench.now)
    bench.run(30)
    bench.settings = bench.settings.model_copy(update={"contacts": bench.settings.contacts[1:]})
    bench.restart()
    bench.modem_up = True
    bench.run(150, step_s=10)
    assert {phone for phone, _ in bench.sms} == set(bench.calls) == {BEN}


def test_nothing_is_due_before_it_is_saved_unless_the_disk_hangs():
    bench = Bench()
    bench.alarms.call_for_help(bench.now)
    assert bench.rules.outbox.due(("sms", "mqtt"), bench.now.after(0.4)) == []
    assert len(bench.rules.outbox.due(("sms", "mqtt"), bench.now.after(0.5))) == 2


def test_the_outbox_is_bounded_and_data_never_pushes_out_an_alarm():
    bench = Bench(modem=None)
    bench.alarms.call_for_help(bench.now)
    for number in range(300):
        bench.rules.outbox.put(Message("mqtt", "data", "exercise", str(number)), bench.now)
    bench.run(1)
    assert bench.published[0][0] == "alarm" and bench.on("exercise") == list(range(100, 300))


PHONES = st.sampled_from([ANNA, BEN])


@settings(max_examples=40, stateful_step_count=25)
class Life(RuleBasedStateMachine):
    """Anything may happen in any order. Then the channels come back, and nothing may have been lost."""

    def __init__(self):
        super().__init__()
        self.bench = Bench()
        self.raised = set()
        self.answered = True  # since the last fall or call, a person has done something that may end it
        self.due_s = 0

    @rule(fall=st.booleans())
    def emergency(self, fall):
        (self.bench.alarms.fall if fall else self.bench.alarms.call_for_help)(self.bench.now)
        self.answered, self.due_s = False, self.bench.now.monotonic_s + (30 if fall else 0)

    @rule()
    def press(self):
        self.answered |= self.bench.alarms.press(self.bench.now)

    @rule(phone=PHONES, text=st.sampled_from(["OK", "done", "no", "who is this?"]))
    def reply(self, phone, text):
        self.bench.alarms.reply(phone, text, self.bench.now.epoch_s, self.bench.now)
        self.answered |= text == "OK"

    @rule(resolve=st.booleans(), known=st.booleans())
    def answer(self, resolve, known):
        alarms = self.bench.alarms
        alarm_id = alarms.current.id if known and alarms.current else "unknown"
        self.answered |= (alarms.resolve if resolve else alarms.acknowledge)(alarm_id, "Kim", self.bench.now)

    @rule()
    def start_a_test(self):
        if not self.bench.alarms.current:
            self.bench.alarms.test(self.bench.now)

    @rule(seconds=st.sampled_from([1, 6, 25, 130, 8000]))
    def wait(self, seconds):
        self.bench.run(seconds, step_s=seconds / 2)

    @rule(modem=st.booleans(), broker=st.booleans())
    def channels(self, modem, broker):
        self.bench.modem_up, self.bench.broker_up = modem, broker

    @rule()
    def restart(self):
        self.bench.restart()

    @invariant()
    def an_unanswered_emergency_is_raised_in_time_and_stays_so(self):
        alarm = self.bench.alarms.current
        if not self.answered:
            assert not alarm.test
            assert alarm.state == "raised" or (alarm.state == "pending" and self.bench.now.monotonic_s < self.due_s)

    @invariant()
    def the_history_can_be_told(self):
        for step in self.bench.rules.state.unrecorded:
            if hasattr(step, "step"):
                self.raised |= {step.alarm_id} if step.state == "raised" and not step.test else set()
        for step in self.bench.rules.state.unrecorded[-3:]:
            assert not hasattr(step, "step") or all(Texts(each)(step.step, who=step.who) for each in LANGUAGES)

    def teardown(self):
        bench = self.bench
        bench.modem_up = bench.broker_up = True
        bench.run(1)
        self.the_history_can_be_told()
        assert self.raised <= {payload["id"] for payload in bench.on("alarm") if payload["state"] == "raised"}
        assert not self.raised or bench.texts_to(ANNA)
        if alarm := bench.alarms.current:
            assert (bench.on("alarm")[-1]["id"], bench.on("alarm")[-1]["state"]) == (alarm.id, alarm.state)
        for phone in (ANNA, BEN) if not alarm else ():
            about_alarms = [text for text in bench.texts_to(phone) if not text.startswith(("TEST", "Homebox"))]
            assert all("All clear" in last or "now closed" in last for last in about_alarms[-1:])


TestLife = Life.TestCase


@given(st.sampled_from(LANGUAGES), st.floats(5, 120))
def test_any_countdown_ends_at_full_volume_and_on_time(language, countdown_s):
    bench = Bench(language=language, alarm={"countdown_s": countdown_s})
    alarm = bench.alarms.fall(bench.now)
    bench.run(countdown_s * 0.99, step_s=countdown_s * 0.99 / 40)
    loudness = [speech.loudness for speech in bench.spoken]
    assert alarm.state == "pending" and loudness == sorted(set(loudness)) and (loudness[0], loudness[-1]) == (0, 1)
    bench.run(countdown_s * 0.011, step_s=2)
    assert alarm.state == "raised"


@pytest.mark.parametrize(("changes", "times"), [({"modem": None}, 3), ({}, 1)])
def test_while_no_sms_gets_out_the_broker_is_told_again_each_turn(changes, times):
    bench, alarm = raised(**changes)
    bench.run(250)
    assert [(sent["id"], sent["state"]) for sent in bench.on("alarm")] == [(alarm.id, "raised")] * times
