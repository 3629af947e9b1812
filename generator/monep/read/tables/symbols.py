"""OSI symbols, which pack a series into one cell: `BRL   261218C00040000`."""

import re
from decimal import Decimal

from monep.model.numbers import with_cents
from monep.read.sheets.sheet import Cell

SYMBOL_KEYS = ("class", "expiry", "type", "strike")
SYMBOL = re.compile(r"(?:O:)?([A-Z0-9.]{1,6})\s*(\d\d)([01]\d)([0-3]\d)([CP])(\d{8})", re.ASCII | re.IGNORECASE)


def unpacked(symbol: str) -> dict[str, str] | None:
    match = SYMBOL.fullmatch(symbol)
    if match is None:
        return None
    root, year, month, day, kind, thousandths = match.groups()
    strike = Cell(with_cents(Decimal(thousandths).scaleb(-3)))
    strike.exact = True
    return {"class": root, "expiry": f"20{year}-{month}-{day}", "type": kind, "strike": strike}
