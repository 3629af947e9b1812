"""`events/published.lock`, format 1: the facts and figures of each published notice.

Each line is a notice's number, a name and a value. As each stands alone and their order means nothing, the file
diffs by figure and merges by union.
"""

import json
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

# It rises when a release reads a file, or applies a rule, in a way that could alter the figures of a locked notice.
VINTAGE = 2
NAME = "published.lock"
# Lines about the locking itself. The first release wrote none.
READ_BY, RULED_BY, WRITTEN_IN, STORED_AS = "lock.vintage", "lock.rules", "lock.languages", "lock.issued"
_ORIGINS = re.compile(rb"\n(\S+) (event|lock\.vintage|lock\.rules|lock\.languages) = ([^\r\n]*)")


class Origin(NamedTuple):
    """How a notice was locked."""

    vintage: int  # Of the monep that locked it.
    rules: int  # Of the rules that it was computed under: an event keeps those of its first locked notice.
    languages: tuple[str, ...]


def origins(path: Path) -> dict[str, dict[str, Origin]]:
    """By event id and notice number. It skips the rest of the lock, so that one event can be opened quickly."""
    found: dict[bytes, dict[bytes, bytes]] = {}
    for number, name, value in _ORIGINS.findall(b"\n" + path.read_bytes() if path.is_file() else b""):
        found.setdefault(number, {})[name] = value
    events: dict[str, dict[str, Origin]] = {}
    for number, said in found.items():
        vintage, rules = (said.get(name.encode(), b"") for name in (READ_BY, RULED_BY))
        languages = tuple(said.get(WRITTEN_IN.encode(), b"fr en").decode(errors="replace").split())
        origin = Origin(int(vintage) if vintage.isdigit() else 1, int(rules) if rules.isdigit() else 1, languages)
        event = unquoted(said.get(b"event", b"").decode(errors="replace"))
        events.setdefault(unicodedata.normalize("NFC", event), {})[number.decode(errors="replace")] = origin
    return events


def unquoted(value: str) -> str:
    try:
        return str(json.loads(value)) if value.startswith('"') else value
    except ValueError:
        return value
