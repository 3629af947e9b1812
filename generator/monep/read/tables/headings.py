"""A report may give an expiry, a type or a class once, on a line of its own above the rows that have it."""

import re
from collections.abc import Collection
from contextlib import suppress

from monep.model.dates import parse_expiry
from monep.model.fields import TYPE_SPELLINGS
from monep.model.spelling import fold

HEADING = "heading"  # What `--column` calls them.
HEADED_KEYS = ("class", "expiry", "type")
TYPES = {word: kind for kind, others in TYPE_SPELLINGS.items() for word in (kind, *others)}
_LABEL = re.compile(r"^(expir|[eé]ch[eé]|matur|class|symbol|code|produ|type|sens)[^\d:]*:\s*", re.IGNORECASE)
_CAPTION = re.compile(r"(?<=\d{4})[\s–-]*(prices|prijzen|cours|prix)\b.*", re.IGNORECASE | re.DOTALL)


class Headings:
    """`values` has what the latest ones said of the `keys`."""

    def __init__(self, keys: Collection[str]) -> None:
        self.values = dict.fromkeys(keys, "")
        self.taken: dict[str, None] = {}

    def take(self, cells: list[str]) -> bool:
        """Whether the row is a heading, such as `December 2026`, `Puts` or `Expiry: DEC26`."""
        filled = [cell for cell in cells if cell]
        if not (len(filled) == 1 or (len(filled) == 2 and filled[0].endswith(":"))):
            return False
        text = _bare(" ".join(filled))
        key = key_of(text)
        if key in self.values:
            self.values[key], self.taken[text] = text, None
        return key is not None

    def interrupt(self) -> None:
        """Some other line may be a heading too, so what follows it has none."""
        self.values = dict.fromkeys(self.values, "")


def is_a_page_break(cells: list[str]) -> bool:
    return bool(re.fullmatch(r"(page \d+( (of |sur )?\d+)?)?", fold(" ".join(cells)[:100])))


def _bare(heading: str) -> str:
    return _CAPTION.sub("", _LABEL.sub("", heading[:100]))


def key_of(heading: str) -> str | None:
    text = _bare(heading)
    if fold(text) in TYPES:
        return "type"
    with suppress(ValueError):
        parse_expiry(text)
        return "expiry"
    return "class" if re.fullmatch(r"\d?[A-Z][A-Z0-9.]{0,9}", text) else None
