"""`homebox test-alarm`."""

import time
from collections.abc import Iterator
from pathlib import Path

import click

from homebox.care.control import Controls
from homebox.care.stand_in import controls_of
from homebox.care.status import OpenAlarm, Status
from homebox.cli.options import config_option
from homebox.errors import HomeboxError
from homebox.settings.file import load_settings
from homebox.settings.model import Settings

POLL_S = 0.1


@click.command()
@config_option
@click.option("--wait", "wait_s", type=click.IntRange(1, 1800), default=60, metavar="SECONDS", help="For an answer.")
def command(config: Path, wait_s: int) -> None:
    """Send an alarm marked as a test to the broker and every contact, and show how far it gets.

    These are real SMS and calls. The box need not be running. The exit status is 0 if every channel took the
    alarm, whether or not someone answered.
    """
    settings = load_settings(config)
    if not settings.mqtt and not (settings.modem and settings.contacts):
        raise HomeboxError(f"{config}: an alarm would reach nobody; add [modem] and [[contacts]], or [mqtt]")
    with controls_of(settings) as box:
        alarm_id = box.test_alarm()
        click.echo(f"Test alarm {alarm_id} is raised.")
        try:
            alarm = _follow(box, alarm_id, settings, wait_s)
            status = box.status()
        finally:
            box.resolve(alarm_id)
    if problems := list(_problems(alarm, status, settings)):
        raise HomeboxError("; ".join(problems))
    click.echo("Every channel took the alarm." + (" Nobody answered it." if alarm.state == "raised" else ""))


def _follow(box: Controls, alarm_id: str, settings: Settings, wait_s: float) -> OpenAlarm:
    """Print each step as it is confirmed, and return the last that was seen of the alarm."""
    deadline_s = time.monotonic() + wait_s
    printed: set[str] = set()
    seen = None
    while (alarm := (status := box.status()).alarm) and alarm.id == alarm_id:
        seen = alarm
        for line in _steps(alarm, settings):
            if line not in printed:
                printed.add(line)
                click.echo(line)
        answered = alarm.state == "acknowledged" or not (settings.contacts and settings.modem)
        if time.monotonic() > deadline_s or (answered and not any(_problems(alarm, status, settings))):
            return alarm
        time.sleep(POLL_S)
    if alarm or seen is None:
        raise HomeboxError("another alarm has taken the test's place")
    return seen


def _steps(alarm: OpenAlarm, settings: Settings) -> Iterator[str]:
    if alarm.published:
        yield "MQTT: the broker has it."
    for contact in settings.contacts:
        if contact.phone in alarm.sent_to:
            yield f"SMS to {contact.name}: sent."
        if contact.phone in alarm.delivered_to:
            yield f"SMS to {contact.name}: delivered."
    if alarm.state == "acknowledged":
        yield f"Acknowledged by {alarm.acknowledged_by or 'someone'}."


def _problems(alarm: OpenAlarm, status: Status, settings: Settings) -> Iterator[str]:
    if status.broker and not alarm.published:
        yield f"MQTT failed: {status.broker.advice if status.broker.ok is False else 'no confirmation in time'}"
    if missed := [contact.name for contact in settings.contacts if contact.phone not in alarm.sent_to]:
        if status.modem is None:
            cause = "there is no [modem]"
        elif status.modem.ok is False:
            cause = status.modem.advice
        else:
            cause = "the network did not take or deliver it in time; check the number and the SIM's credit"
        yield f"no SMS to {', '.join(missed)}: {cause}"
