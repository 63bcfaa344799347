"""Makes whole messages of what lies in the modem's store."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

from homebox.care.modem.pdu import Deliver, PduError, Report, decode

PARTS_PATIENCE_S = 60.0
GAP = " [missing] "  # a reply with a gap must not read as a plain yes


def contact_of(sender: str, phones: Collection[str]) -> str | None:
    """The listed number that a sender stands for. Some networks give it in the national form."""
    international = "+" + sender[2:] if sender.startswith("00") else sender
    if international in phones:
        return international
    if not sender.isdigit() or len(national := sender.removeprefix("0")) < 7:
        return None
    # What is left over must be no more than a plus and a country code.
    return next((phone for phone in phones if phone.endswith(national) and len(phone) - len(national) <= 4), None)


class Inbox:
    def __init__(self) -> None:
        self._waiting_since_s: dict[tuple[str, int, int], float] = {}

    def sort(self, stored: dict[int, str], now_s: float) -> tuple[list[Deliver | Report], list[int]]:
        """What has come in, and the places that may be cleared. The parts of a long SMS wait for each other."""
        messages: list[Deliver | Report] = []
        places: list[int] = []
        long: dict[tuple[str, int, int], dict[int, Deliver]] = defaultdict(dict)
        for place, pdu_hex in stored.items():
            try:
                message = decode(pdu_hex)
            except PduError:
                places.append(place)
                continue
            if isinstance(message, Deliver) and message.part:
                long[message.sender, *message.part[:2]][place] = message
            else:
                messages.append(message)
                places.append(place)

        self._waiting_since_s = {key: self._waiting_since_s.get(key, now_s) for key in long}
        for key, parts in long.items():
            texts = {part.part[2]: part.text for part in parts.values() if part.part}
            if len(texts) >= key[2] or now_s - self._waiting_since_s[key] >= PARTS_PATIENCE_S:
                text = "".join(texts.get(number, GAP) for number in range(1, key[2] + 1))
                messages.append(replace(next(iter(parts.values())), text=text, part=None))
                places += parts
        # Places are reused, so their order is not that of arrival; and "OK" then "no" is not "no" then "OK".
        messages.sort(key=lambda message: (message.sent_epoch_s or 0) if isinstance(message, Deliver) else 0)
        return messages, places
