"""What a contact means by an SMS.

Taking a reply for a yes stops the search for help, so every word of it must be known. Anything else is unclear: the
box asks back and carries on. Both languages are understood, whichever the box speaks.
"""

import re
from enum import Enum, auto


class Meaning(Enum):
    COMING = auto()
    CANNOT = auto()
    DONE = auto()
    UNCLEAR = auto()


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_YES = _words("ok okay oke okey k yes yep yeah coming omw ja jo komme kommen unterwegs 👍 👌 ✅")
_DONE = _words("done resolved erledigt entwarnung")
_NO = _words("no nope not cant cannot wont unable nein nicht ne nee 👎")
_FILLERS = _words(
    "i im am ill we are will be there now right over in about min mins minute minutes thanks thank you and mum mom dad"
    " all ich wir bin sind sofort gleich jetzt schon da vorbei ca etwa minuten danke und mama papa alles"
)
_PHRASES = {
    "on my way": "coming",
    "on our way": "coming",
    "on the way": "coming",
    "auf dem weg": "unterwegs",
    "fahre los": "unterwegs",
    "fahre hin": "unterwegs",
    "no problem": "",
    "kein problem": "",
    "o k": "ok",
}


def meaning_of(text: str, alarm_id: str) -> Meaning:
    plain = re.sub("['’`´]", "", text.casefold().replace(alarm_id, " "))
    # Words, and symbols other than skin tones and the like.
    spaced = " ".join(re.findall(r"[^\W_]+|[?❓❌\U0001f400-\U0001faff✅]", plain))
    for phrase, word in _PHRASES.items():
        spaced = re.sub(rf"\b{phrase}\b", word, spaced)
    words = {word for word in spaced.split() if not re.fullmatch(r"[0-9]{1,2}(min)?", word)} - _FILLERS
    if words & _NO and not words & {"?"}:
        return Meaning.CANNOT
    if not words or words - _YES - _DONE:
        return Meaning.UNCLEAR
    return Meaning.DONE if words & _DONE else Meaning.COMING
