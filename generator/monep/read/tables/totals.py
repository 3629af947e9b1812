"""The totals that a table states, against the sums of its rows."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

_COUNT = re.compile(r"(-?\d{1,15}(?:[\s.,'’]\d{2,3}(?=[\s.,'’]\d{3})|[\s.,'’]\d{3}){0,5})(?:[.,]0*)?\D*")
_MOST_GROUPS = 50_000


class Total(NamedTuple):
    line: int
    stated: int
    counted: int


def count_in(text: str) -> int | None:
    """A whole number, whatever separates its thousands."""
    if text.isascii() and text.isdigit() and len(text) < 20:
        return int(text)
    match = _COUNT.fullmatch(text)
    return int(re.sub(r"[^\d-]", "", match[1])) if match and not getattr(text, "fault", "") else None


class Totals:
    def __init__(self) -> None:
        self._sums: Counter[tuple[str, str, str]] = Counter()  # By class, expiry and type.
        self._since_last: Counter[str] = Counter()  # By side of a chain.
        self._rows = 0
        self._doubtful: list[Total] = []

    def add(self, values: Mapping[str, str], side: str, count: int) -> None:
        group = values.get("class", ""), values.get("expiry", ""), values.get("type", "")
        self._sums[group if len(self._sums) < _MOST_GROUPS or group in self._sums else ("", "", "")] += count
        self._since_last[side] += count
        self._rows += 1

    def state(self, line: int, side: str, stated: int | None, may_count_rows: bool) -> None:
        counted = self._since_last.pop(side, 0)
        if stated is not None and stated != counted and not (may_count_rows and stated == self._rows):
            self._doubtful.append(Total(line, stated, counted))

    def false_ones(self) -> list[Total]:
        """A total may be that of the rows since the last, of the table, or of a class, an expiry or a type."""
        groups: Counter[tuple[str | None, ...]] = Counter()
        for (code, expiry, kind), count in self._sums.items() if self._doubtful else ():
            groups.update({(c, e, k): count for c in (code, None) for e in (expiry, None) for k in (kind, None)})
        sums, whole = set(groups.values()), groups[None, None, None]
        return [each._replace(counted=each.counted or whole) for each in self._doubtful if each.stated not in sums]
