"""Reading text that people saved, and writing files that survive a power cut."""

import codecs
import os
import re
import tempfile
from pathlib import Path

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def encoding_of(head: bytes) -> str:
    """The encoding of a file that starts so. What is not Unicode is Windows-1252, as both our languages save it."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if head[1::2].count(0) > len(head) / 4:
        return "utf-16-le"
    if head[::2].count(0) > len(head) / 4:
        return "utf-16-be"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode_text(content: bytes) -> str:
    """A small text file's content, with plain line ends. Raises `UnicodeDecodeError` where it is no text."""
    encoding = encoding_of(content)
    if encoding == "cp1252" and re.search(rb"\xc3[\x80-\xbf]", content):
        # UTF-8 to which another editor has added: only the bytes that do not fit are Windows-1252.
        text = content.decode(errors="surrogateescape")
        text = re.sub("[\udc80-\udcff]", lambda odd: odd[0].encode(errors="surrogateescape").decode(encoding), text)
    else:
        text = content.decode(encoding)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def make_folder(path: Path) -> None:
    """With any folders above it. Each new one is private, and belongs to the owner of the one that holds it."""
    if not path.is_dir():
        if not path.parent.exists():
            make_folder(path.parent)
        path.mkdir(mode=0o700, exist_ok=True)
        inherit_owner(path)


def inherit_owner(path: Path) -> None:
    """A command run with sudo must not lock the box's own user out."""
    if os.geteuid() == 0:
        owner = path.parent.stat()
        os.chown(path, owner.st_uid, owner.st_gid)


def write_durably(path: Path, content: bytes) -> None:
    """After a power cut the file is the old one or the new one. Only its owner can read it."""
    descriptor, partial = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(descriptor, "wb") as file:
            if os.geteuid() == 0:
                # As in `inherit_owner`, but a file that is replaced keeps its own.
                owner = (path if path.exists() else path.parent).stat()
                os.fchown(descriptor, owner.st_uid, owner.st_gid)
            file.write(content)
            file.flush()
            os.fsync(descriptor)
        Path(partial).replace(path)
    finally:
        Path(partial).unlink(missing_ok=True)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)
