"""Checks each part once, for `homebox doctor`. A running box holds the ports, so then it is asked instead."""

import os
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from homebox.appliance.sources import live_sources
from homebox.care.probes import probe_broker, probe_modem
from homebox.care.status import Channel, Status
from homebox.coach.programme_file import load_programme
from homebox.diary.store import Diary
from homebox.errors import HomeboxError
from homebox.falls.detector import can_detect_falls
from homebox.overlay.channels import find_channels
from homebox.overlay.desktop import has_display
from homebox.panel.gpio import Panel
from homebox.sensors import Battery, Health, Link, SourceStatus
from homebox.settings.model import Settings
from homebox.settings.web import PLACEHOLDER_NAME
from homebox.voice.speaker import sound_failure
from homebox.voice.synthesis import Synthesizer

LISTEN_S = 6.0
SHORTEST_USEFUL_TURN_S = 30
LEAST_FREE_BYTES = 200e6
WHEN_SILENT = "Charge it, move it to wake it, and bring it into the same room."


@dataclass(frozen=True)
class Check:
    part: str
    ok: bool | None  # None: not in use, or not known
    finding: str
    remedy: str = ""


def check_all(settings: Settings, config: Path, running: Status | None) -> Iterator[Check]:
    yield from _set_up(settings, config)
    yield _disk(settings)
    yield from _channels(settings, running)
    yield from _programmes(settings, config.absolute().parent)
    if running:
        yield from map(_source_check, running.sources)
        yield from (Check("running box", False, fault.text) for fault in running.faults)
        yield Check("running box", None, "It holds the screen, sound and button, and reports their faults itself.")
    else:
        yield from _sources(settings)
        yield from _room(settings)


def _set_up(settings: Settings, config: Path) -> Iterator[Check]:
    if settings.person.name == PLACEHOLDER_NAME or not settings.person.address:
        yield Check("person", False, "An alarm would lack the name or address.", "Set both under [person].")
    if not (settings.modem and settings.contacts) and not settings.mqtt:
        yield Check("alarm", False, "An alarm would reach nobody.", "Add [modem] and [[contacts]], or [mqtt].")
    elif bool(settings.modem) != bool(settings.contacts):
        yield Check("alarm", False, "No SMS can be sent.", "It takes both [modem] and [[contacts]].")
    if settings.alarm.escalate_after_s < SHORTEST_USEFUL_TURN_S:
        finding = f"A contact has only {settings.alarm.escalate_after_s:g} s to answer before the next SMS."
        yield Check("alarm", False, finding, "escalate_after_s is in seconds; 120 is usual.")
    secrets = (settings.mqtt and settings.mqtt.password) or (settings.modem and settings.modem.pin)
    tokens = any(phone.token for phone in settings.phones)
    if (secrets or tokens or settings.web.password_hash) and config.stat().st_mode & 0o077:
        yield Check("settings", False, "Other users can read the secrets in it.", f"Run: chmod 600 {config}")
    if not any(can_detect_falls(source.channels) for source in live_sources(settings)):
        yield Check("falls", False, "No sensor on the trunk is set up.", "Add [[garments]], or a phone on the chest.")


def _disk(settings: Settings) -> Check:
    folder = next(path for path in (settings.data_dir, *settings.data_dir.parents) if path.exists())
    if not folder.is_dir() or not os.access(folder, os.W_OK):
        return Check("diary", False, f"{folder} cannot be written.", "Check data_dir, its owner, and the SD card.")
    if folder == settings.data_dir and (foreign := _of_root(folder)):
        remedy = f"Run: sudo chown -R --reference={folder} {folder}"
        return Check("diary", False, f"{foreign} belongs to root, so the box cannot write it.", remedy)
    if (free_bytes := shutil.disk_usage(folder).free) < LEAST_FREE_BYTES:
        return Check("diary", False, f"Only {free_bytes / 1e6:.0f} MB are free.", f"Make room in {folder}.")
    if folder == settings.data_dir:
        diary = Diary(folder, settings.zone)
        try:
            diary.day(date.today())
        except HomeboxError as error:
            return Check("diary", False, str(error), "Restore a backup, or install the release that wrote it.")
        finally:
            diary.close()
        if diary.set_aside:
            return Check("diary", False, f"It was damaged, and is now {diary.set_aside}.", "Restore a backup.")
    return Check("diary", True, f"{free_bytes / 1e9:.1f} GB are free in {folder}.")


def _of_root(folder: Path) -> Path | None:
    """Under sudo everything can be written, which says nothing of the box's own user."""
    if folder.stat().st_uid:
        for path in (*folder.glob("*"), *folder.glob("*/*")):
            with suppress(OSError):  # a running box's files come and go
                if path.stat().st_uid == 0:
                    return path
    return None


def _channels(settings: Settings, running: Status | None) -> Iterator[Check]:
    modem = running.modem if running else probe_modem(settings) if settings.modem else None
    broker = running.broker if running else probe_broker(settings) if settings.mqtt else None
    for part, channel in (("modem", modem), ("broker", broker)):
        found = channel or Channel(None, "Not set up.")
        yield Check(part, found.ok, found.text, found.advice)


def _programmes(settings: Settings, folder: Path) -> Iterator[Check]:
    try:
        programme = load_programme(settings.coach.programme, folder)
        if programme.days and (quiet := [at for at in programme.times if settings.coach.is_quiet(at)]):
            finding = f"The session at {quiet[0]:%H:%M} lies in her quiet hours."
            yield Check("programme", False, finding, "Move it, or change quiet_from and quiet_until under [coach].")
        else:
            yield Check("programme", True, programme.name)
    except HomeboxError as error:
        yield Check("programme", False, str(error), "Mend the file; until then the last good one stays in force.")
    if settings.tv.source and not shutil.which("mpv"):
        yield Check("TV programme", False, "mpv is missing.", "Run: sudo apt install mpv")
    elif settings.tv.source:
        try:
            yield Check("TV programme", True, f"{len(find_channels(settings.tv.source, folder))} channel(s) listed.")
        except HomeboxError as error:
            yield Check("TV programme", False, str(error), "Check source under [tv].")


def _sources(settings: Settings) -> Iterator[Check]:
    sources = live_sources(settings)
    for source in sources:
        source.start(lambda _: None)
    deadline_s = time.monotonic() + LISTEN_S
    while time.monotonic() < deadline_s and not all(_is_settled(source.status()) for source in sources):
        time.sleep(0.1)
    statuses = [source.status() for source in sources]
    for source in sources:
        source.stop()
    return map(_source_check, statuses)


def _is_settled(status: SourceStatus) -> bool:
    known = Health.UNKNOWN not in status.sensors.values() and status.battery is not Battery.UNKNOWN
    return status.link is Link.UNPLUGGED or (status.link is Link.OK and known)


def _source_check(status: SourceStatus) -> Check:
    if status.link is Link.UNPLUGGED:
        return Check(status.name, False, status.detail, "Plug it in, or correct its entry in the settings.")
    if status.link is not Link.OK:
        return Check(status.name, False, f"It does not answer. {status.detail}".strip(), WHEN_SILENT)
    if dead := [site for site, health in status.sensors.items() if health is Health.DEAD]:
        return Check(status.name, False, f"Dead sensors: {', '.join(dead)}.", "Check its kind, then have it mended.")
    weak = status.battery in (Battery.LOW, Battery.EMPTY)
    remedy = "Charge it." if weak else status.detail
    return Check(status.name, not remedy, f"It answers; battery: {status.battery}.", remedy)


def _room(settings: Settings) -> Iterator[Check]:
    if has_display():
        yield Check("screen", True, "A display is connected.")
    else:
        yield Check("screen", False, "No display was found.", "Connect the TV by HDMI and switch it on.")
    if settings.tv.cec and not (shutil.which("cec-ctl") and any(Path("/dev").glob("cec*"))):
        yield Check("CEC", False, "The TV cannot be woken.", "Install v4l-utils, or set cec = false under [tv].")
    yield _voice(settings) if settings.voice.enabled else Check("voice", None, "Switched off.")
    panel = Panel(settings.panel, lambda _: None)
    panel.start()
    panel.stop()
    if panel.failure:
        yield Check("button", False, panel.failure, "Check the pins under [panel], the group gpio, and python3-lgpio.")
    else:
        yield (
            Check("button", True, "The pins open.")
            if settings.panel.enabled
            else Check("button", None, "Switched off.")
        )


def _voice(settings: Settings) -> Check:
    with tempfile.TemporaryDirectory() as folder:
        synthesizer = Synthesizer(settings.language, settings.voice.words_per_min, Path(folder))
        try:
            synthesizer.render("1")
        except HomeboxError as error:
            return Check("voice", False, str(error), "Run: sudo apt install espeak-ng")
        finally:
            synthesizer.rest()
    if failure := sound_failure(settings.voice):
        return Check("voice", False, failure, "Find the card with `aplay -l`, and name it in player under [voice].")
    return Check("voice", True, "Speech is rendered, and the sound card takes it.")
