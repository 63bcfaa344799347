"""The chair stand and Timed Up and Go, against their norms."""

from homebox.diary.sheets import Sheet
from homebox.entries.training import FitnessCheck
from homebox.web.blocks import Block, Figure, Figures, Panel
from homebox.web.chart import Series
from homebox.web.period import Period, mean_of

DIGITS = {"chair_stand": 0, "timed_up_and_go": 1}


def panels(period: Period) -> list[Panel]:
    checks = period.entries(FitnessCheck)
    by_name = {name: [check for check in checks if check.check == name] for name in DIGITS}
    return [_panel(period, name, own) for name, own in by_name.items() if own]


def _panel(period: Period, name: str, checks: list[FitnessCheck]) -> Panel:
    words, latest = period.words, checks[-1]
    title, unit = words(f"report-check-{name}"), words(f"report-check-{name}-unit")
    norm = "" if latest.norm is None else words(f"report-check-{name}-norm", value=latest.norm)
    verdict = (
        "" if latest.meets_norm is None else words("report-norm-met" if latest.meets_norm else "report-norm-missed")
    )

    def figure(check: FitnessCheck, note: str = "") -> Figure:
        return Figure(
            words.date(words.local(check.epoch_s).date()), words.number(check.value, DIGITS[name], unit), note
        )

    newest = figure(latest, "\n".join(filter(None, [norm, verdict])))
    blocks: list[Block] = [Figures([figure(checks[0]), newest] if len(checks) > 1 else [newest])]
    if len(checks) > 1 and period.unit != "hour":
        values = [mean_of(check.value for check in column) for column in period.by_column(checks)]
        blocks.append(
            period.chart("line", title, Series(unit, values), goal=latest.norm, goal_label=norm, digits=DIGITS[name])
        )
    return Panel(title, blocks)


def sheets(period: Period) -> list[Sheet]:
    words = period.words
    return [
        period.sheet(
            "checks",
            FitnessCheck,
            *("value", "norm", "meets_norm"),
            check=lambda one: words(f"report-check-{one.check}"),
            unit=lambda one: words(f"report-check-{one.check}-unit"),
        )
    ]
