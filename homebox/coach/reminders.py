"""Free-text reminders at set times. Each ends in one entry, confirmed or not."""

from datetime import datetime, timedelta

from homebox.cards import Key, NoticeCard
from homebox.coach.actions import Chime, TellCaregiver
from homebox.coach.asking import show
from homebox.coach.journal import slot_name
from homebox.coach.scene import Rank, Script
from homebox.coach.stage import Stage
from homebox.coach.words import clock_time
from homebox.entries.training import Prompted, Reminded
from homebox.settings.coach import Reminder

SHOWN_S = 120.0
SHOWINGS = 3
LOOK_BACK_DAYS = 3
AGAIN_AFTER_S = 600.0
LATE = timedelta(minutes=5)  # from here on the card says when it was due
TOO_LATE_AT_START = timedelta(hours=2)  # she will have taken her tablets without the box; do not ask for more


class Reminders:
    """They come in the quiet hours too: somebody chose that time."""

    rank = Rank.REMINDER

    def __init__(self, stage: Stage) -> None:
        self._stage = stage

    def due(self) -> Script[None] | None:
        stage, now = self._stage, self._stage.now
        wall = now.local.replace(tzinfo=None)
        running = timedelta(seconds=now.monotonic_s - stage.started_s)
        for reminder in stage.settings.reminders:
            slot = datetime.combine(wall.date(), reminder.time)
            slot -= timedelta(days=slot > wall)
            given = [
                entry.slot
                for entry in stage.journal.entries(Reminded, now, LOOK_BACK_DAYS)
                if entry.text == reminder.text and entry.slot.endswith(f"{slot:%H:%M}")
            ]
            if given and given[-1] >= slot_name(slot):  # a later one: the clock has been put back
                continue
            ignored = [
                prompt
                for prompt in stage.journal.prompts("reminder", now)
                if (prompt.slot, prompt.subject) == (slot_name(slot), reminder.text)
            ]
            if wall - slot > running + TOO_LATE_AT_START:
                # The box was off. A reminder that it has never given is new, and nothing was missed.
                if ignored or given:
                    self._conclude(reminder, slot, confirmed=False)
            elif not ignored or abs(now.epoch_s - ignored[-1].epoch_s) >= AGAIN_AFTER_S:
                return self._remind(reminder, slot, late=wall - slot >= LATE, last=len(ignored) + 1 >= SHOWINGS)
        return None

    def _remind(self, reminder: Reminder, slot: datetime, late: bool, last: bool) -> Script[None]:
        stage, texts = self._stage, self._stage.texts
        body = texts("coach-reminder-was-due", time=clock_time(reminder.time)) if late else ""
        card = NoticeCard(title=reminder.text, body=body, hint=texts("coach-reminder-hint"), small=True)
        stage.do(Chime())
        stage.say(card.title, card.body, card.hint)
        if (yield from show(stage, card, SHOWN_S)) == Key.OK:
            self._conclude(reminder, slot, confirmed=True)
            stage.say(texts("coach-thank-you"))
        elif last:
            self._conclude(reminder, slot, confirmed=False)
        else:
            stage.note(
                Prompted(epoch_s=stage.now.epoch_s, topic="reminder", slot=slot_name(slot), subject=reminder.text)
            )

    def _conclude(self, reminder: Reminder, slot: datetime, confirmed: bool) -> None:
        stage = self._stage
        stage.note(
            Reminded(
                epoch_s=slot.replace(tzinfo=stage.now.local.tzinfo).timestamp(),
                text=reminder.text,
                medication=reminder.medication,
                confirmed_epoch_s=stage.now.epoch_s if confirmed else None,
                slot=slot_name(slot),
            )
        )
        if reminder.medication and not confirmed:
            text = stage.texts(
                "coach-tell-unconfirmed",
                name=stage.settings.person.name,
                text=reminder.text,
                time=clock_time(reminder.time),
            )
            stage.do(TellCaregiver(f"reminder {slot_name(slot)} {reminder.text}", text))
