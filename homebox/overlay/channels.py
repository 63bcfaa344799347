"""From the `source` setting to channels that mpv can play."""

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

from homebox.errors import HomeboxError
from homebox.files import decode_text, encoding_of

HEAD_BYTES = 2048
LARGEST_LIST_BYTES = 16_000_000
# A list may come from anywhere, so it gets none of mpv's protocols that open devices or build filters.
STREAMS = ("http", "https", "rtsp", "rtsps", "rtp", "udp", "rtmp", "rtmps", "srt", "mms", "mmsh", "dvb")
VLC_OPTIONS = {"http-user-agent": "user-agent", "http-referrer": "referrer"}


def _landscape(sky: tuple[int, int], *hills: int) -> str:
    """One colour component of a sky over three ranges of hills, which repeat after one width."""
    ridges = ("0.50+0.06*sin(4*PI*X/W)+0.02*sin(10*PI*X/W+1)", "0.64+0.06*sin(2*PI*X/W+2)+0.02*sin(8*PI*X/W)")
    picture = f"lerp({sky[0]},{sky[1]},1.7*Y/H)"
    for ridge, hill in zip((*ridges, "0.80+0.06*sin(4*PI*X/W+4)"), hills, strict=True):
        picture = f"lerp(clip({picture},0,255),{hill},clip(Y-H*({ridge}),0,1))"
    return picture


# Hills that drift past. Only the first frame is computed, and small, as geq is slow.
TEST_PROGRAMME = (
    "av://lavfi:color=s=384x216:r=25,trim=end_frame=1,format=gbrp,geq="
    f"r='{_landscape((104, 250), 138, 104, 66)}':"
    f"g='{_landscape((166, 232), 170, 156, 124)}':"
    f"b='{_landscape((226, 204), 178, 120, 82)}',"
    f"scale=960:540,format=yuv420p,loop=-1:1,setpts=N/25/TB,scroll=h={2 / 960}"
)


@dataclass(frozen=True)
class Channel:
    name: str
    address: str
    options: tuple[tuple[str, str], ...] = ()  # mpv's


def find_channels(source: str, folder: Path, capture_sound: str | None = None) -> list[Channel]:
    """May wait for the network. Raises `HomeboxError` for a list that cannot be used."""
    try:
        if source == "test":
            return [Channel("", TEST_PROGRAMME)]
        if source.startswith(("/dev/video", "/dev/v4l/")):
            sound = ("audio-file", f"av://alsa:{capture_sound}") if capture_sound else ("untimed", "yes")
            return [Channel("", f"av://v4l2:{source}", (("cache", "no"), sound))]
        if source.lower().startswith(("http://", "https://")):
            return _from_server(source)
        if "://" in source:
            return [Channel("", source)]
        return _from_file((folder / Path(source).expanduser()).absolute())
    except (OSError, ValueError) as error:
        # Without the address, which may hold a password.
        raise HomeboxError(f"The channel list cannot be read: {error}") from error


def parse_list(text: str, base: str) -> list[Channel]:
    """The channels of an M3U list. `base` is the list's own address or path."""
    channels: list[Channel] = []
    name, options = "", {}
    for line in (line.strip(" \t\ufeff\xa0\x1a") for line in text.split("\n")):
        tag, _, rest = line.partition(":")
        if tag.upper() == "#EXTINF":
            name = _name(rest)
        elif tag.upper() == "#EXTVLCOPT" and (option := VLC_OPTIONS.get(rest.partition("=")[0])):
            options[option] = rest.partition("=")[2]
        elif line and not line.startswith("#"):
            with suppress(OSError, ValueError):  # neither an address nor a path
                if address := _address(line, base):
                    channels.append(Channel(name, address, tuple(options.items())))
            name, options = "", {}
    if not channels:
        raise HomeboxError("The channel list has no channel that can be played")
    return channels


def _name(information: str) -> str:
    """What follows the first comma outside quotes, as in `-1 group-title="News, local",BBC One`."""
    title = re.sub(r'="[^"]*"', "", information).partition(",")[2].strip()
    attribute = re.search(r'tvg-name="([^"]*)"', information)
    return (title or (attribute[1] if attribute else ""))[:80]


def _address(entry: str, base: str) -> str | None:
    if "://" in base:
        entry = urljoin(base, entry) if "://" not in entry else entry
    elif "://" not in entry:
        path = Path(base).parent / entry.replace("\\", "/")
        return str(path) if path.is_file() else None
    return entry if entry.partition("://")[0].lower() in STREAMS else None


def _is_list(head: bytes, name: str) -> bool:
    """An HLS stream is written as M3U too, but is one channel."""
    text = head.decode(encoding_of(head), errors="ignore").lstrip("\ufeff \t\r\n").upper()
    if "#EXT-X-" in text:
        return False
    return text.startswith(("#EXTM3U", "#EXTINF")) or name.lower().endswith((".m3u", ".m3u8"))


def _parse_content(content: bytes, base: str) -> list[Channel]:
    if len(content) > LARGEST_LIST_BYTES:
        raise ValueError(f"it is larger than {LARGEST_LIST_BYTES // 1_000_000} MB")
    try:
        text = decode_text(content)
    except UnicodeDecodeError:  # one odd letter in a name must not cost her the TV
        text = content.decode(errors="replace").replace("\r", "\n")
    return parse_list(text, base)


def _from_file(path: Path) -> list[Channel]:
    head = b""
    if path.is_file():
        with path.open("rb") as file:
            head = file.read(HEAD_BYTES)
    if not _is_list(head, path.name):
        return [Channel("", str(path))]
    with path.open("rb") as file:
        return _parse_content(file.read(LARGEST_LIST_BYTES + 1), str(path))


def _from_server(address: str) -> list[Channel]:
    from http.client import HTTPException  # with ssl, these cost 6 MB
    from urllib import request

    parts = urlsplit(address)
    login, _, host = parts.netloc.rpartition("@")
    plain = parts._replace(netloc=host).geturl()
    passwords = request.HTTPPasswordMgrWithDefaultRealm()
    if login:
        passwords.add_password(None, plain, unquote(parts.username or ""), unquote(parts.password or ""))
    opener = request.build_opener(request.HTTPDigestAuthHandler(passwords), request.HTTPBasicAuthHandler(passwords))
    try:
        with opener.open(plain, timeout=10) as reply:
            head = reply.read(HEAD_BYTES)
            if not _is_list(head, parts.path):
                return [Channel("", address)]
            channels = _parse_content(head + reply.read(LARGEST_LIST_BYTES), reply.url)
    except (OSError, HTTPException) as error:
        if parts.path.lower().endswith(".m3u") or "/playlist" in parts.path:
            raise OSError(error) from error
        return [Channel("", address)]  # mpv knows more kinds of server
    # Tvheadend wants the list's password for its streams too.
    own = f"{parts.scheme}://{host}/"
    return [
        Channel(channel.name, channel.address.replace(host, parts.netloc, 1), channel.options)
        if channel.address.startswith(own)
        else channel
        for channel in channels
    ]
