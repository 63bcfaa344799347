"""Tremor, freezing of gait and leg movements in sleep. What was measured stays when a use is switched off."""

from dataclasses import replace
from datetime import timedelta

from homebox.diary.sheets import Sheet
from homebox.parkinson.needs import FREEZING, LEG_MOVEMENTS, TREMOR, Need
from homebox.samples import GARMENT_SITES
from homebox.web.blocks import Note, Panel
from homebox.web.period import Period
from homebox.web.topics import parkinson_freezing, parkinson_nights, parkinson_tremor

MOST_DAYS = 92  # there is an entry for every hour; the export holds them all
USES = ((TREMOR, parkinson_tremor), (FREEZING, parkinson_freezing), (LEG_MOVEMENTS, parkinson_nights))


def panels(period: Period) -> list[Panel]:
    words, days = period.words, ""
    if period.length_days > MOST_DAYS:
        period = replace(period, first=period.last - timedelta(days=MOST_DAYS - 1))
        days = f", {period.title}"
    shown: list[Panel] = []
    for need, topic in USES:
        found: list[Panel] = topic.panels(period)
        shown += [
            replace(panel, title=panel.title + days, blocks=[*panel.blocks, Note(words("parkinson-no-diagnosis"))])
            for panel in found
        ]
        if not found and getattr(period.settings.parkinson, need.use):
            why = _lack(period, need) or words("parkinson-nothing-yet")
            shown.append(Panel(words(f"parkinson-use-{need.use}"), [Note(why)]))
    return shown


def _lack(period: Period, need: Need) -> str | None:
    """As far as the settings tell."""
    settings = period.settings
    garments = [garment for garment in settings.garments if need.sites(GARMENT_SITES[garment.kind])]
    others = [phone.site for phone in settings.phones]
    others += [sensor.site for sensor in settings.bluetooth if sensor.kind == "accelerometer"]
    if need.sites(others):
        return None
    sites = [site for garment in garments for site in GARMENT_SITES[garment.kind]]
    return need.lack(period.words.texts, sites, max((garment.rate_hz for garment in garments), default=None))


def sheets(period: Period) -> list[Sheet]:
    """Only for a person for whom the use is on, or was."""
    return [
        sheet
        for need, topic in USES
        for sheet in topic.sheets(period)
        if sheet.rows or getattr(period.settings.parkinson, need.use)
    ]
