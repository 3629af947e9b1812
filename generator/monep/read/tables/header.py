"""Which row is the header, and which column gives what."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from monep.model.spelling import fold
from monep.read.sheets.sheet import Row, column_letters
from monep.read.tables.columns import Columns
from monep.read.tables.headings import HEADED_KEYS, HEADING, TYPES
from monep.read.tables.symbols import SYMBOL, SYMBOL_KEYS
from monep.read.tables.titles import (
    SIDES,
    Meaning,
    is_after_the_adjustment,
    is_of_another_day,
    meanings,
    names_of,
    squashed,
)

NAMED = -1  # The rank of a column that the operator named.
_Found = list[tuple[int, Meaning]]


class Side(NamedTuple):
    """Where one series of each row is. A chain has two, the calls and the puts; any other table has one."""

    type: str
    sources: dict[str, int]  # The column of each key.
    twins: list[tuple[str, int]]  # Other columns that claim a key, and so must agree.
    symbol: int | None  # A column of OSI symbols.

    @property
    def keys(self) -> set[str]:
        return {*self.sources, *(SYMBOL_KEYS if self.symbol is not None else ()), *(["type"] if self.type else ())}


class Header:
    """The reading of one row of `head` as the header. At -1 there is none, as above a bare list of symbols."""

    def __init__(self, head: Sequence[Row], at: int, columns: Columns, named: Mapping[str, str]) -> None:
        self.line, self.cells = head[at] if at >= 0 else (0, [""] * len(head[0][1]))
        self.titles = [" ".join(cell.split()) or f"column {column_letters(i)}" for i, cell in enumerate(self.cells)]
        self._columns, self._named = columns, named
        self._above = head[at - 1][1] if at > 0 else []
        self._below = [cells for _, cells in head[at + 1 :]]
        self.found = [(index, each) for index in range(len(self.cells)) for each in self._meanings(index)]
        self.score = len({each.key for _, each in self.found})
        of_headings = {key for key, title in named.items() if key in HEADED_KEYS and fold(title) == HEADING}
        self.headed = of_headings - {each.key for _, each in self.found}
        self.units = {index: each.unit for index, each in self.found}
        self.sides_assumed = False
        self.sides: list[Side] = []

    @property
    def is_plainly_one(self) -> bool:
        """A title may name columns too, but with their values: `Class:, BRL, Expiry:, Dec 26, Lot:, 100`."""
        return self.score > 2 and sum(any(map(str.isdigit, cell)) for cell in self.cells) < self.score / 2

    def _meanings(self, index: int) -> list[Meaning]:
        cell, above = self.cells[index], "".join(self._above[index : index + 1])
        # A header may take two rows: `Open` over `Interest`, or `Strike` over nothing.
        titles = [cell or above, f"{above} {cell}"] if above and cell != above else [cell]
        names = names_of(self._columns)
        known = next(filter(None, (meanings(title, names) for title in titles)), [])
        spellings = {squashed(title) for title in (*titles, self.titles[index])} - {""}
        if keys := [key for key, title in self._named.items() if squashed(title) in spellings]:
            usual = known[0] if known else Meaning("", 0, "".join(cell.partition("(")[2].rpartition(")")[:1]))
            return [usual._replace(key=key, rank=NAMED) for key in keys]
        if len(above) < 20 and is_of_another_day(above) and not any(map(str.isdigit, above.replace("-1", ""))):
            return []
        return [each for each in known if each.key not in self._named and not self._is_of_something_else(index, each)]

    def _is_of_something_else(self, index: int, meaning: Meaning) -> bool:
        """By a label above it, such as `Underlying`, or `After`, which heads the columns as far as the next."""
        if meaning.key == "settlement_price":
            return fold("".join(self._above[index : index + 1])[:100]) in ("underlying", "sous jacent")
        at = max((i for i, cell in enumerate(self._above[: index + 1]) if cell), default=0)
        is_a_label = any(self.cells[:at])  # Above the first column stands a title.
        return meaning.key in ("strike", "lot", "version") and is_a_label and is_after_the_adjustment(self._above[at])

    def lay_out(self) -> "Header":
        symbols = [i for i in range(len(self.cells)) if any(SYMBOL.fullmatch(c[i]) for c in self._below if len(c) > i)]
        found = self._without_namesakes([(index, each) for index, each in self.found if index not in symbols])
        strikes = [index for index, each in found if each.key == "strike"]
        labelled = {each.side for _, each in found} >= {"call", "put"}
        if not (strikes and (labelled or self._is_chain(found, strikes, symbols))):
            self.sides = [self._side("", found, symbols)]
            return self
        left = self._left_side(strikes[0], symbols)
        self.sides_assumed = left is None and not labelled
        order = ("put", "call") if left == "put" else ("call", "put")
        keys, by_key = [each.key for _, each in found], self._columns.by_key
        for kind in "call", "put":
            own = [
                (index, each)
                for index, each in found
                if (each.key != "type" and (each.side or order[index > strikes[0]]) == kind)
                or (not each.side and by_key[each.key].shared and keys.count(each.key) == 1 and each.key != "type")
            ]
            self.sides.append(self._side(kind, own, [i for i in symbols if order[i > strikes[0]] == kind]))
        return self

    def _without_namesakes(self, found: _Found) -> _Found:
        """Beside a column that fits, a `Type` of `OPT` is no call or put, and a `Settlement` of `Cash` no price."""

        def fits(index: int, key: str) -> bool:
            cells = [fold(cells[index][:40]) for cells in self._below if len(cells) > index]
            if key == "type":
                return any(cell in TYPES for cell in cells)
            return any(map(str.isdigit, "".join(cells))) or not any(len(cell) > 3 for cell in cells)

        doubtful = [(index, each.key) for index, each in found if each.key in ("type", "settlement_price")]
        fitting = {pair for pair in doubtful if fits(*pair)}
        unfit = {pair for pair in doubtful if pair not in fitting and any(key == pair[1] for _, key in fitting)}
        return [(index, each) for index, each in found if each.rank == NAMED or (index, each.key) not in unfit]

    def _is_chain(self, found: _Found, strikes: list[int], symbols: list[int]) -> bool:
        if len(strikes) > 1 or sum(each.key == "type" for _, each in found) == 1:
            return False
        left, right = (
            {squashed(c) for c in part} - {""} for part in (self.cells[: strikes[0]], self.cells[strikes[0] :])
        )
        return bool(left & right) or len({index > strikes[0] for index in symbols}) == 2

    def _left_side(self, strike: int, symbols: list[int]) -> str | None:
        """By the first label in the header or above it, or else by the symbols."""
        for cells in self.cells[:strike], self._above:
            for index, words in enumerate(fold(cell[:100]).split() for cell in cells):
                said = {SIDES[word] for word in words if word in SIDES and (len(word) > 1 or len(words) == 1)}
                said |= {kind for word, kind in (("achat", "call"), ("vente", "put")) if {word, "options"} <= {*words}}
                if len(said) == 1:
                    return said.pop() if index <= strike else ({"call", "put"} - said).pop()
        cells = [cells[index] for cells in self._below for index in symbols if index < min(strike, len(cells))]
        return next((SIDES[match[5].lower()] for match in map(SYMBOL.fullmatch, cells) if match), None)

    def _side(self, kind: str, found: _Found, symbols: list[int]) -> Side:
        sources: dict[str, int] = {}
        twins, ranks = [], {}
        for index, each in sorted(found, key=lambda pair: pair[1].rank):
            if symbols and each.key in SYMBOL_KEYS and each.rank != NAMED and (each.key != "class" or each.rank):
                twins += [(each.key, index)] if not each.rank else []
            elif each.key not in sources and (each.rank <= 0 or index not in sources.values()):
                sources[each.key], ranks[each.key] = index, each.rank
            elif each.rank == ranks.get(each.key):
                twins.append((each.key, index))
        return Side(kind, sources, twins, symbols[0] if symbols else None)

    @property
    def keys(self) -> set[str]:
        return set.intersection(*(side.keys for side in self.sides)) | self.headed

    @property
    def unread(self) -> list[int]:
        used = {
            index for side in self.sides for index in (*side.sources.values(), side.symbol, *dict(side.twins).values())
        }
        return [index for index in range(len(self.titles)) if index not in used]


def find_header(head: Sequence[Row], columns: Columns, named: Mapping[str, str]) -> Header:
    """The row that names most columns. Where none names any, the widest is the one to show in a message."""
    head = head or [(1, [""])]
    candidates: list[Header] = []
    for at in range(len(head)):
        candidates.append(Header(head, at, columns, named))
        # A header has at most two rows. To look further would take it for the title of a wider table below.
        if at and candidates[-2].is_plainly_one:
            break
    best = max(candidates, key=lambda each: (each.score, each.score < 2 and sum(map(bool, each.cells))))
    if best.score > 1:
        return best.lay_out()
    first = next((at for at, (_, cells) in enumerate(head) if any(map(SYMBOL.fullmatch, cells))), None)
    if first is not None:
        best = Header(head, first - 1, columns, named)
    return best.lay_out()
