"""A table, from text or a workbook, as the same tree that an inline list gives."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import chain, islice
from typing import NamedTuple

from monep import limits
from monep.cautions.reading import Reading
from monep.problems import InputError, Place, Problem, first_lines, quoted
from monep.read.sheets.opening import open_sheets
from monep.read.sheets.sheet import Sheet, column_letters
from monep.read.tables.body import Body, Entry
from monep.read.tables.columns import IMPLIED_VOLATILITY, SERIES, Columns
from monep.read.tables.header import Header, find_header
from monep.read.tables.separators import Separators
from monep.read.tables.suspects import misspelt, suspects
from monep.read.tables.symbols import SYMBOL_KEYS
from monep.read.tables.values import Values
from monep.read.tree import Group, Items

_SKIPPED = {"header": "the header again", "units": "units", "total": "a total", "note": "a note"}


class Sought(NamedTuple):
    """What is known of a table before it is read."""

    columns: Columns = SERIES
    lots: Mapping[str, Decimal | None] = {}  # Of the classes expected, by code in capitals.
    futures: bool = True  # Whether it may list futures alone, and so have no type and no strike.
    named: Mapping[str, str] = {}  # The title of a key's column, or "" for a key not to read.
    given: Mapping[str, str] = {}  # Values that the file need not have.
    flags: bool = False  # Whether the flags of `monep import` are the way to mend a header.


class Table(Items):
    """Each row is a `Group` of text, with None for an empty cell. A future's has no `type` and no `strike`."""

    warnings: Sequence[Problem] = ()
    readings: Sequence[str] = ()  # For the operator: what was read as what, and what was not.


def read_table(data: bytes, name: str, columns: Columns = SERIES) -> Table:
    return read_sought(data, name, Sought(columns))


def read_sought(data: bytes, name: str, sought: Sought) -> Table:
    reader = TableReader(open_sheets(io.BytesIO(data), name), name, sought)
    return reader.table(reader.body.entries({}))


class TableReader:
    """Finds the header. `table` then takes the entries of `body`, or those of them that the caller keeps."""

    def __init__(self, sheets: Sequence[Sheet], name: str, sought: Sought) -> None:
        self.name, self.sought = name, sought
        self.sheet, self.header = self._chosen(sheets)
        self.place = Place(name, max(self.header.line, 1))
        if problems := [self.place.error(fault) for fault in self._header_faults()]:
            raise InputError(problems)
        rows = chain((row for row in self.sheet.head if row[0] > self.header.line), self.sheet.rest)
        self.body = Body(rows, self.header, sought.columns, sought.lots)

    def _chosen(self, sheets: Sequence[Sheet]) -> tuple[Sheet, Header]:
        heads = ([(line, cells[: limits.COLUMNS + 1]) for line, cells in each.head] for each in sheets)
        headers = (find_header(head, self.sought.columns, self.sought.named) for head in heads)
        found = list(zip(sheets, headers, strict=True))
        whole = [quoted(sheet.title) for sheet, header in found if sheet.title is not None and not self._absent(header)]
        if len(whole) > 1:
            cure = "choose one with --where sheet=NAME" if self.sought.flags else "keep one, or use 'monep import'"
            raise Place(self.name, 1).refusal(f"{len(whole)} sheets hold a table ({', '.join(whole)}); {cure}")
        if not found:
            raise Place(self.name, 1).refusal("this workbook has no visible sheet")
        return max(found, key=lambda pair: (-len(self._absent(pair[1])), pair[1].score, len(pair[1].cells)))

    def _absent(self, header: Header) -> list[str]:
        keys = header.keys | set(self.sought.given)
        keys |= {"quantity"} if {"long", "short"} <= keys else set()
        of_options = ("type", "strike") if keys & {"type", "strike"} or not self.sought.futures else ()
        # Some exports of futures have a type, and no strike.
        excused = {"strike"} if self.sought.futures and self.sought.lots and "strike" not in keys else set()
        return [key for key in (*self.sought.columns.needed, *of_options) if key not in keys | excused]

    def _header_faults(self) -> Iterator[str]:
        header, sought = self.header, self.sought
        if len(header.cells) > limits.COLUMNS:
            yield f"the table has more columns than the limit of {limits.COLUMNS}"
            return
        found = {each.key for _, each in header.found}
        lost = [title for key, title in sought.named.items() if title and key not in found]
        absent = self._absent(header)
        if lost:
            yield f"no column is called {' or '.join(map(quoted, lost))}; {self.listed_titles()}"
        elif absent:
            cure = "rename a column, or name it with 'monep import --column'"
            if sought.flags:
                cure = f"name it with --column {absent[0]}=HEADER, or give its value with --set {absent[0]}=VALUE"
            yield f"the header has no column for {', '.join(absent)}; {self.listed_titles()}; {cure}"
        for title, key in misspelt(header, sought.columns):
            if key not in sought.named and key not in sought.given:
                flags = f'Say so with --column "{key}={title}", or not with --column {key}='
                cure = flags if sought.flags else "Rename it either way"
                yield f"is the column {quoted(title)} meant as {key}? {cure}"

    def listed_titles(self) -> str:
        titles = [quoted(title) for title, cell in zip(self.header.titles, self.header.cells, strict=True) if cell]
        return f"the headers are {', '.join(titles)}" if titles else "no header was found"

    def table(self, entries: Iterable[Entry], others: Iterable[Entry] = ()) -> Table:
        """`others` are rows that are not kept, but show how the file writes its numbers."""
        kept = list(islice(entries, limits.ROWS + 1))
        if len(kept) > limits.ROWS:
            raise Place(self.name, kept[-1].line).refusal(f"the table has more rows than the limit of {limits.ROWS:,}")
        if not kept:
            raise self.place.refusal("the table has no row under its header; fill it in")
        kinds = {each.key: each.kind for each in self.sought.columns.known if each.kind != "text"}
        separators = Separators((each.values for each in chain(kept, others)), kinds)
        values = Values(self.header, self.sought.columns, self.body.units, separators)
        table, problems = Table(), list[Problem]()
        for entry in kept:
            place, faults = Place(self.name, entry.line), list[str]()
            if any(entry.cells[len(self.header.cells) :]):
                faults.append("this row has more cells than the header; quote any number that has a comma")
            row = Group(place)
            for key, text in values.of(entry, faults).items():
                row.put(key, text, place)
            table.put(row, place)
            problems += [*map(place.error, faults), *map(self.place.error, values.disagreements(entry))]
        if problems:
            raise InputError(problems)
        table.warnings = [*self._of_columns(kept), *self._of_cells(kept)]
        table.readings = list(self._readings(kept))
        return table

    def _of_columns(self, kept: list[Entry]) -> Iterator[Problem]:
        sought = self.sought
        matter = {each.key for each in sought.columns.known if each.key != "volatility" or each is IMPLIED_VOLATILITY}
        absent = matter - self.header.keys - set(sought.given) - set(sought.named)
        lots = [lot for lot in sought.lots.values() if lot]
        for key, titles in suspects(self.header, kept, absent, lots).items():
            cure = f'add --column "{key}={titles[0]}"' if sought.flags else f"call it {key}"
            listed = " or ".join(map(quoted, titles))
            message = f"no column is read as {key}, and {listed} could be it; if so, {cure}"
            yield self.place.warning(Reading.UNREAD_COLUMN(message))
        if self.header.sides_assumed:
            message = "nothing says which side of the strike has the calls; they are taken to be on the left"
            yield self.place.warning(Reading.CHAIN_SIDES(message))
        for line, stated, counted in self.body.false_totals:
            message = f"this total is {stated}, but the rows add up to {counted}; look for a row that is missing"
            yield Place(self.name, line).warning(Reading.TOTAL_DIFFERS(message))

    def _of_cells(self, kept: list[Entry]) -> Iterator[Problem]:
        if self.sheet.title is None:
            return
        if hidden := sorted(self.sheet.hidden_rows.intersection(each.line for each in kept)):
            which = f"{len(hidden):,} rows are hidden ({first_lines(hidden)})" if hidden[1:] else "this row is hidden"
            message = f"{which}, and read all the same; show what counts, and delete the rest"
            yield Place(self.name, hidden[0]).warning(Reading.HIDDEN_CELLS(message))
        for index, key in sorted({(i, key) for side in self.header.sides for key, i in side.sources.items()}):
            letters = column_letters(index)
            if index in self.sheet.hidden_columns:
                message = f"the column {letters} is hidden, and read as {key} all the same; show it, or delete it"
                yield self.place.warning(Reading.HIDDEN_CELLS(message))
            for line, cell in {each.line: each.cells[index] for each in kept}.items():
                if shown := getattr(cell, "shown", ""):
                    message = f"{key}: the cell {letters}{line} shows {shown} but holds {cell}, which is what is read"
                    yield Place(self.name, line).warning(Reading.ROUNDED_CELL(f"{message}; round it, or show it all"))

    def _readings(self, kept: list[Entry]) -> Iterator[str]:
        header = self.header
        sheet = "" if self.sheet.title is None else f", sheet {quoted(self.sheet.title)}"
        yield f"{self.name}{sheet}: {len(kept):,} {'rows' if kept[1:] else 'row'} read"
        for side in header.sides:
            keys = {
                index: key
                for key, index in side.sources.items()
                if key not in self.sought.given or key not in SYMBOL_KEYS
            }
            keys |= {} if side.symbol is None else {side.symbol: "an OSI symbol"}
            read = (
                key if header.titles[i] == key else f"{quoted(header.titles[i])} as {key}"
                for i, key in sorted(keys.items())
            )
            yield f"  Columns read{f' for {side.type}s' if side.type else ''}: {', '.join(read)}"
        unread = [header.titles[i] for i in header.unread if header.cells[i] or any(each.cells[i] for each in kept)]
        yield f"  Columns not read: {', '.join(map(quoted, dict.fromkeys(unread))) or 'none'}"
        for what, lines in self.body.skipped.items():
            yield f"  Skipped as {_SKIPPED[what]}: {first_lines(lines)}"
