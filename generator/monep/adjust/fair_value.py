"""The fair value of a series whose contracts an offer closes."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from monep.adjust.binomial import tree_value
from monep.adjust.rounding import Rounding
from monep.adjust.terms import ImpossibleTermsError
from monep.model.event import Event, Series, Valuation

DAYS_A_YEAR = 365
_ROUNDING = Rounding.to_decimals(4)
# Each notice of an event asks for the same values.
_tree_value = lru_cache(maxsize=2**15)(tree_value)


def missing_inputs(event: Event) -> Iterator[str]:
    valuation = event.result.valuation if event.result else None
    for name in "date", "rate", "dividends":
        if getattr(valuation, name, None) is None:
            yield f"result.valuation.{name}"
    if not (valuation and valuation.volatility) and not (event.series and all(s.volatility for s in event.series)):
        yield "result.valuation.volatility"
    if not event.series:
        yield "result.series"


def fair_value(series: Series, row: int, american: bool, price: Fraction, valuation: Valuation) -> Decimal:
    """Per share. No input may be missing."""
    today, volatility = valuation.date, series.volatility or valuation.volatility
    assert today and volatility and valuation.rate is not None and valuation.dividends is not None
    path = ("result", "series", row, "expiry")
    if not series.expiry.day:
        raise ImpossibleTermsError(path, f"a fair value needs the day of expiry; write it like {series.expiry}-19")
    days = (date(*series.expiry) - today).days
    if days < 0:
        raise ImpossibleTermsError(path, f"the series expires before the valuation date, {today}; take it out")
    try:
        value = _tree_value(
            call=series.type == "call",
            american=american,
            spot=float(price),
            strike=float(series.strike),
            years=days / DAYS_A_YEAR,
            rate=float(valuation.rate) / 100,
            volatility=float(volatility) / 100,
            dividends=tuple(((d.date - today).days / DAYS_A_YEAR, float(d.amount)) for d in valuation.dividends),
            steps=valuation.steps,
        )
    except ValueError as error:
        raise ImpossibleTermsError(("result", "valuation"), str(error)) from None
    return _ROUNDING(Fraction(value))
