"""A file's bytes, and their text in whatever encoding an editor or a spreadsheet saved."""

import codecs
import re
from pathlib import Path

from monep import limits
from monep.problems import Place

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UTF8_ACCENT = re.compile(rb"[\xc2\xc3][\xa0-\xbf]|\xe2[\x80\x82][\x80-\xbf]")


def read_bytes(path: Path, name: str) -> bytes:
    try:
        if not path.is_file():
            raise Place(name, 1).refusal("there is no such file; check its name")
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise Place(name, 1).refusal(f"cannot be read: {error.strerror}") from None
    if len(data) > limits.FILE_BYTES:
        raise Place(name, 1).refusal(f"the file is larger than the limit of {limits.FILE_BYTES // 10**6} MB")
    return data


def decode(data: bytes, name: str) -> str:
    """The text, with `\\n` ending each line."""
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None) or _unmarked(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        place = Place(name, data.count(b"\n", 0, error.start) + 1)
        raise place.refusal("this line is in another encoding, or is not text; save the file as UTF-8") from None
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def _unmarked(data: bytes) -> str:
    head = data[:200]
    if head.count(0) > len(head) // 3:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # A file that mixes the two is refused: read as Windows-1252, its UTF-8 part would be garbled in silence.
        if not _UTF8_ACCENT.search(data):
            return "cp1252"
    return "utf-8"
