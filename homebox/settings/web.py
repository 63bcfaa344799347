"""Settings of the caregiver's page."""

import re
from ipaddress import IPv4Address

from pydantic import Field, field_validator

from homebox.settings.section import Port, Section

PLACEHOLDER_NAME = "?"  # as `[person].name`, it opens the first-run set-up


class Web(Section):
    enabled: bool = True
    port: Port = 8080
    host: IPv4Address = IPv4Address("0.0.0.0")
    password_hash: str | None = Field(default=None, repr=False)  # without it, `host` is ignored for loopback

    @field_validator("password_hash")
    @classmethod
    def _is_a_hash(cls, text: str | None) -> str | None:
        if text and not re.fullmatch(r"(scrypt(:\d+){3}|pbkdf2:sha\d+:\d+)\$\w+\$[0-9a-f]+", text):
            raise ValueError("is no hash; delete the line, and set the password with 'homebox password'")
        return text or None
