"""A notice's figures as rows: CSV for machines, and a workbook, which opens right in any locale."""

import csv
import io
from collections.abc import Iterator
from datetime import datetime, time
from decimal import Decimal

from monep.adjust.figures import AdjustedClass, AdjustedSeries
from monep.model.numbers import written
from monep.notice.edition import Edition

COLUMNS = (
    *("notice", "underlying", "class", "new_class", "expiry", "type", "old_strike", "new_strike", "old_lot", "new_lot"),
    *("ratio", "open_interest", "settlement_price", "equalisation", "fair_value", "close_out"),
    *("basket_shares", "basket_fraction", "basket_cash", "currency", "effective", "sample"),
)
Cell = str | Decimal | int | None


def rows(edition: Edition) -> Iterator[list[Cell]]:
    """One for each series; without series, one for each class and strike, or else for each class."""
    event, calculation = edition.event, edition.calculation
    shared: dict[str, Cell] = {
        "notice": edition.number,
        "underlying": event.underlying.name,
        "ratio": calculation.ratio,
        "currency": event.currency,
        "effective": str(event.effective or ""),
        "sample": str(event.sample).lower(),
    }
    records = [
        series._asdict() | _holder(series, series.class_code, series.new_class_code) for series in calculation.series
    ]
    with_series = {series.class_code for series in calculation.series}
    for each in calculation.classes:
        for old, new in () if each.code in with_series else each.strikes or [(None, None)]:
            records.append(_holder(each, each.code, each.new_code) | {"old_strike": old, "new_strike": new})
    for record in records:
        yield [record.get(column, shared.get(column)) for column in COLUMNS]


def _holder(holder: AdjustedClass | AdjustedSeries, code: str, new_code: str) -> dict[str, Cell]:
    basket = {f"basket_{name}": value for name, value in holder.basket._asdict().items()} if holder.basket else {}
    return {"class": code, "new_class": new_code, "old_lot": holder.old_lot, "new_lot": holder.new_lot, **basket}


def as_csv(edition: Edition) -> bytes:
    def cell(value: Cell) -> Cell:
        if isinstance(value, Decimal):
            return written(value)
        # A spreadsheet would run such text as a formula.
        return f"'{value}" if isinstance(value, str) and value.startswith(("=", "+", "-", "@")) else value

    text = io.StringIO()
    csv.writer(text).writerows([COLUMNS, *(list(map(cell, row)) for row in rows(edition))])
    return text.getvalue().encode()


def as_workbook(edition: Edition) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": edition.number, "created": datetime.combine(edition.notice.date, time())})
        sheet = book.add_worksheet("series")
        sheet.write_row(0, 0, COLUMNS, book.add_format({"bold": True}))
        sheet.freeze_panes(1, 0)
        sheet.set_column(0, len(COLUMNS) - 1, 15)
        formats = {}
        for line, row in enumerate(rows(edition), 1):
            for column, value in enumerate(row):
                if isinstance(value, Decimal | int):
                    decimals = len(written(Decimal(value)).partition(".")[2])
                    if decimals not in formats:
                        formats[decimals] = book.add_format({"num_format": f"0.{'0' * decimals}".rstrip(".")})
                    sheet.write_number(line, column, value, formats[decimals])
                elif value:
                    sheet.write_string(line, column, value)
    return file.getvalue()
