"""The page's password, and the limit on guessing it."""

import secrets
import unicodedata
from collections import deque
from pathlib import Path

from werkzeug.security import check_password_hash, generate_password_hash

from homebox.settings.edit import editing, put

SHORTEST = 8
WINDOW_S = 600
FAILURES_PER_ADDRESS = 5
FAILURES_IN_ALL = 30  # addresses are free on a home network
_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # none looks like another


def generate() -> str:
    return "-".join("".join(secrets.choice(_LETTERS) for _ in range(4)) for _ in range(3))


def save(config: Path, password: str) -> None:
    hashed = generate_password_hash(_normal(password))
    with editing(config) as document:
        put(document, "web.password_hash", hashed)


def matches(hashed: str, password: str) -> bool:
    return check_password_hash(hashed, _normal(password))


def _normal(password: str) -> str:
    """Keyboards differ in how they spell an umlaut."""
    return unicodedata.normalize("NFC", password)


class Attempts:
    """Remembers recent wrong passwords. Whoever is logged in already is never locked out."""

    def __init__(self) -> None:
        self._failures: deque[tuple[float, str]] = deque(maxlen=FAILURES_IN_ALL)

    def wait_s(self, address: str, now_s: float) -> float:
        """How long until this address may try again."""
        times_s = [at_s for at_s, _ in self._failures]
        own_s = [at_s for at_s, other in self._failures if other == address]
        limits = ((times_s, FAILURES_IN_ALL), (own_s, FAILURES_PER_ADDRESS))
        return max([0.0, *(seen_s[-most] + WINDOW_S - now_s for seen_s, most in limits if len(seen_s) >= most)])

    def failed(self, address: str, now_s: float) -> None:
        self._failures.append((now_s, address))

    def succeeded(self, address: str) -> None:
        self._failures = deque((item for item in self._failures if item[1] != address), FAILURES_IN_ALL)
