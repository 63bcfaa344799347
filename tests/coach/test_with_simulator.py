"""A simulated body in the garments, the real detectors and the real diary."""

import numpy as np
import pytest

from homebox.cards import ChoiceCard, ExerciseCard, HomeCard, Key, SummaryCard
from homebox.clock import Now
from homebox.coach.actions import Note, Say, TellCaregiver
from homebox.coach.coach import Coach
from homebox.coach.counters import can_count
from homebox.coach.programme import SHIPPED
from homebox.coach.programme_file import load_programme
from homebox.coach.progression import POOR_QUALITY
from homebox.diary.store import Diary
from homebox.entries.training import ExerciseSet, FitnessCheck, Session
from homebox.motion.frames import Frames
from homebox.samples import GARMENT_SITES
from homebox.settings.model import Settings
from homebox.simulator.steps import Exercise, Hold, TimedUpAndGo
from homebox.simulator.wearer import Wearer
from homebox.texts import Texts
from tests.support.coaching import BERLIN, local, short_programme

SHIRT = GARMENT_SITES["shirt"]
TEXTS = Texts("en")
AHEAD_S = 20  # the body is computed in long runs, as that is far cheaper


class Room:
    """She does what the screen shows her, as soon as it says to begin."""

    def __init__(self, programme, folder, at="10:00"):
        settings = Settings.model_validate({"person": {"name": "Erika", "birth_year": 1944}})
        self.diary = Diary(folder, BERLIN)
        self.coach = Coach(settings, TEXTS, programme, self.diary)
        self.wearer = Wearer([Hold("sitting" if programme.seated else "standing", 1)])
        self.now, self.actions, self.ahead = Now(0.0, local(at)), [], []
        self.doing = ""
        self.take(self.coach.tick(self.now))

    def take(self, actions):
        self.actions += actions
        if notes := [action.entry for action in actions if isinstance(action, Note)]:
            self.diary.add(notes)

    def do(self, *steps):
        self.wearer.reading(self.now.monotonic_s)
        self.wearer.do(steps)
        self.ahead = []

    def step(self):
        if not len(self.ahead):
            block = self.wearer.block(self.now.monotonic_s + np.arange(20 * AHEAD_S) / 20, SHIRT)
            self.ahead = Frames(block.t, block.t, block.channels)
        frames, self.ahead, self.now = self.ahead[:20], self.ahead[20:], self.now.after(1)
        self.take(self.coach.feed(frames, self.now))

    def follow_the_session(self):
        self.take(self.coach.press(Key.OK, self.now))
        for _ in range(2400):
            heard = len(self.actions)
            self.step()
            card = self.coach.card
            if isinstance(card, SummaryCard) and card.title == TEXTS("session-completed"):
                return card
            if isinstance(card, ChoiceCard) and card.options[card.marked] in ("About right", "Yes, let us try"):
                self.take(self.coach.press(Key.OK, self.now.after(0.5)))
            assert card.title != "Is all well?"
            if isinstance(card, ExerciseCard):
                self.join_in(card, [action.text for action in self.actions[heard:] if isinstance(action, Say)])
        raise AssertionError(f"stuck at {card}")

    def join_in(self, card, heard):
        shown = card.demonstration
        if card.title != self.doing:
            self.doing = card.title
            self.do(Hold(shown.movement if shown else "sitting", 1))
        if "Go!" in heard:
            self.do(TimedUpAndGo(13) if card.title == "Walking test" else Exercise("sit_to_stand", 10, period_s=3))
        elif any("Off you go" in text for text in heard):
            reps = card.timer.total_s // shown.period_s if card.timer else card.count_caption.removeprefix("of ")
            self.do(Exercise(shown.movement, int(reps), period_s=shown.period_s))


@pytest.mark.parametrize("name", SHIPPED)
def test_each_shipped_programme_runs_from_invitation_to_summary(name, tmp_path):
    programme = load_programme(name)
    room = Room(programme, tmp_path)
    assert room.coach.card.title == "Time for your exercises"
    summary = room.follow_the_session()

    planned = [
        (item.exercise, pytest.approx(item.reps, abs=1) if item.reps and can_count(item.exercise, SHIRT) else None)
        for item in (*programme.warm_up, *programme.exercises)
        for _ in range(item.sets)
    ]
    assert [(done.exercise, done.reps) for done in room.diary.entries(ExerciseSet)] == planned
    (session,) = room.diary.entries(Session)
    assert (session.outcome, session.effort, session.sets_done) == ("completed", "about_right", session.sets_planned)
    assert session.quality > POOR_QUALITY and str(session.reps) in [fact.value for fact in summary.facts]
    assert [(check.value, check.meets_norm) for check in room.diary.entries(FitnessCheck)] == (
        [(pytest.approx(10, abs=1), True)] if programme.checks else []
    )
    assert not any(isinstance(action, TellCaregiver) for action in room.actions)


def test_up_and_go_in_a_session(tmp_path):
    room = Room(short_programme(checks=[{"check": "timed_up_and_go"}]), tmp_path)
    room.follow_the_session()
    (check,) = room.diary.entries(FitnessCheck)
    assert (check.value, check.norm, check.meets_norm) == (pytest.approx(13, abs=1), 12, False)


def test_squats_that_nobody_asked_for_are_counted(tmp_path):
    room = Room(short_programme(), tmp_path, at="09:00")
    room.do(Hold("standing", 3), Exercise("squat", 8))
    for _ in range(50):
        room.step()
    assert [action.text for action in room.actions if isinstance(action, Say)][-2] == "8"
    assert isinstance(room.coach.card, HomeCard) and room.diary.day(room.now.local.date()).reps == 8
