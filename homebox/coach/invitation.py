"""When a session is due: the invitations, the start, and the note of one that was missed.

A prescribed time is a *slot*. It is open until the next one or midnight, and settled by a `Session` entry.
"""

from datetime import datetime

from homebox.cards import Key, NoticeCard
from homebox.coach.actions import Chime
from homebox.coach.asking import show
from homebox.coach.journal import slot_name
from homebox.coach.programme import Programme
from homebox.coach.scene import Rank, Script
from homebox.coach.session import GuidedSession, planned_minutes
from homebox.coach.stage import Stage
from homebox.coach.words import programme_name
from homebox.entries.training import ExerciseSet, Prompted, Session

SHOWN_S = 90.0
LOOK_BACK_DAYS = 7


class Sessions:
    rank = Rank.SESSION

    def __init__(self, stage: Stage, programme: Programme) -> None:
        self._stage = stage
        self.programme = programme
        self._wanted = False

    def start(self) -> None:
        self._wanted = True

    def due(self) -> Script[None] | None:
        wanted, self._wanted = self._wanted, False
        return GuidedSession(self._stage, self.programme, self._slot_served()).play() if wanted else None

    def open_slot(self) -> str | None:
        wall = self._stage.now.local.replace(tzinfo=None)
        begun = [slot_name(slot) for slot in self.programme.slots(wall.date()) if slot <= wall]
        return begun[-1] if begun and not self.is_settled(begun[-1]) else None

    def is_settled(self, slot: str) -> bool:
        return any(session.slot == slot for session in self.noted())

    def noted(self) -> list[Session]:
        return self._stage.journal.entries(Session, self._stage.now, LOOK_BACK_DAYS + 1)

    def _slot_served(self) -> str:
        """A session that she starts early saves her the nearest invitation of the day."""
        wall = self._stage.now.local.replace(tzinfo=None)
        nearest = min(self.programme.slots(wall.date()), key=lambda slot: abs(slot - wall), default=None)
        return self.open_slot() or (slot_name(nearest) if nearest and not self.is_settled(slot_name(nearest)) else "")


class Invitations:
    rank = Rank.INVITATION

    def __init__(self, stage: Stage, sessions: Sessions) -> None:
        self._stage, self._sessions = stage, sessions
        self._tidied = False

    def due(self) -> Script[None] | None:
        stage, rules = self._stage, self._stage.settings.coach
        if not self._tidied:
            self._tidied = True
            self._note_lost_sessions()
        slot = self._sessions.open_slot()
        prompts = stage.journal.entries(Prompted, stage.now, LOOK_BACK_DAYS)
        invitations = [prompt for prompt in prompts if prompt.topic in ("invitation", "postponed")]
        self._note_missed_sessions(invitations, slot)
        given = [invitation for invitation in invitations if invitation.slot == slot]
        if slot is None or stage.leave_her_be:
            return None
        if len(given) >= rules.invitations and given[-1].topic != "postponed":
            return None
        if given and abs(stage.now.epoch_s - given[-1].epoch_s) < rules.invite_again_after_min * 60:
            return None
        return self._invite(slot)

    def _invite(self, slot: str) -> Script[None]:
        stage, texts, programme = self._stage, self._stage.texts, self._sessions.programme
        card = NoticeCard(
            title=texts("session-invitation"),
            body=texts(
                "session-invitation-body",
                programme=programme_name(texts, programme.name),
                minutes=planned_minutes(programme),
            ),
            hint=texts("session-invitation-hint"),
            small=True,
        )
        stage.do(Chime())
        stage.say(card.title, card.hint)
        key = None
        try:
            key = yield from show(stage, card, SHOWN_S, unless_quiet=True)
        finally:
            if key != Key.OK:
                stage.note(Prompted(epoch_s=stage.now.epoch_s, topic="invitation", slot=slot, subject=programme.name))
        if key == Key.OK:
            self._sessions.start()

    def _note_missed_sessions(self, invitations: list[Prompted], open_slot: str | None) -> None:
        """Only once the slot has closed: until then she may still start by herself."""
        stage = self._stage
        wall = stage.now.local.replace(tzinfo=None)
        for invitation in invitations:
            if invitation.slot not in ("", open_slot) and not self._sessions.is_settled(invitation.slot):
                slot = datetime.fromisoformat(invitation.slot)
                if slot < wall:
                    epoch_s = slot.replace(tzinfo=stage.now.local.tzinfo).timestamp()
                    stage.note(
                        Session(epoch_s=epoch_s, programme=invitation.subject, outcome="missed", slot=invitation.slot)
                    )

    def _note_lost_sessions(self) -> None:
        """A power cut leaves a session's start and its sets, but no end."""
        stage = self._stage
        starts = stage.journal.prompts("session", stage.now, LOOK_BACK_DAYS)
        if not starts or any(session.epoch_s == starts[-1].epoch_s for session in self._sessions.noted()):
            return
        start = starts[-1]
        sets = stage.journal.entries(ExerciseSet, stage.now, LOOK_BACK_DAYS)
        sets = [done for done in sets if done.guided and done.epoch_s >= start.epoch_s]
        stage.note(
            Session(
                epoch_s=start.epoch_s,
                programme=start.subject,
                outcome="broken_off",
                duration_s=sets[-1].epoch_s + sets[-1].duration_s - start.epoch_s if sets else 0.0,
                reps=sum(done.reps or 0 for done in sets),
                slot=start.slot,
            )
        )
