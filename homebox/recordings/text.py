"""From a file's bytes to runs of whole lines, in any encoding and with any line end."""

import codecs
import io
from collections.abc import Iterator
from itertools import chain

from homebox.files import encoding_of
from homebox.recordings.members import Member
from homebox.recordings.recording import Reading, RecordingError

LONGEST_LINE = 64 * 1024
HEAD_BYTES = 4096
HEAD_LINES = 200
LONGEST_HEAD = 4 * LONGEST_LINE


def runs_of_lines(member: Member, size: int, reading: Reading) -> Iterator[str]:
    """Each run ends with a newline, except for a last line that has none: that comes alone."""
    pieces = member.pieces(max(size, HEAD_BYTES), reading)
    first = next(pieces, b"")
    # Numbers are ASCII in every code page, so a wrong guess can only spoil a title.
    decoder = codecs.getincrementaldecoder(encoding_of(first[:HEAD_BYTES]))(errors="replace")
    lines = io.IncrementalNewlineDecoder(decoder, translate=True)
    rest = ""
    for piece in chain([first], pieces, [b""]):
        text = rest + lines.decode(piece, final=not piece)
        _check_line_length(text)
        end = text.rfind("\n") + 1
        rest = text[end:]
        if end:
            yield text[:end]
    if rest:
        yield rest


def first_lines(member: Member) -> Iterator[str]:
    """The lines among which a header is looked for."""
    count = length = 0
    for run in runs_of_lines(member, HEAD_BYTES, Reading()):
        lines = run.removesuffix("\n").split("\n")
        yield from lines[: HEAD_LINES - count]
        count, length = count + len(lines), length + len(run)
        if count >= HEAD_LINES or length > LONGEST_HEAD:
            return


def _check_line_length(text: str) -> None:
    start = 0
    while len(text) - start >= LONGEST_LINE:
        start = text.rfind("\n", start, start + LONGEST_LINE) + 1
        if not start:
            raise RecordingError("has a line of 64 KB or more, which no recording has")
