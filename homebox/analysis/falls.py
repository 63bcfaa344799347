"""Falls in a recording."""

from collections.abc import Sequence

from homebox.analysis.topic import Findings, MotionTopic, Options, Topic
from homebox.falls.detector import FallDetector, can_detect_falls
from homebox.falls.events import Fall, FallEvent


def topics(channels: Sequence[str], options: Options) -> list[Topic]:
    if not can_detect_falls(channels):
        return []
    return [MotionTopic(lambda: FallDetector(channels, options.models), _report)]


def _report(events: list[FallEvent]) -> Findings:
    falls: list[Findings] = []
    for event in events:
        reported = round(event.reported_s, 3)
        if isinstance(event, Fall):
            peak_g = round(event.peak_g, 1)
            falls.append(
                {"t": round(event.impact_s, 3), "reported": reported, "peak_g": peak_g, "link_lost": event.link_lost}
            )
        else:
            falls[-1]["got_up"] = reported
    return {"falls": falls}


def describe(findings: Findings) -> list[str]:
    if "falls" not in findings:
        return []
    return [_line(fall) for fall in findings["falls"]] or ["No falls"]


def _line(fall: Findings) -> str:
    line = f"Fall at {fall['t']:.1f} s, impact {fall['peak_g']:.1f} g"
    if fall["link_lost"]:
        line += ", then the signal was lost"
    if "got_up" in fall:
        line += f", upright again at {fall['got_up']:.1f} s"
    return line
