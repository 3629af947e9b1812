"""Trading days, and the dates of an event that follow from them."""

from collections.abc import Collection
from datetime import date, timedelta
from functools import cache
from typing import NamedTuple

from monep.model.event import Event

_FALLBACK = "XECB"


@cache
def _holidays(market: str, year: int) -> frozenset[date]:
    import holidays

    days = holidays.financial_holidays(market, years=year)
    # Before its first year a calendar silently has no holidays (XPAR starts in 2019): TARGET's stand in.
    if year < days.start_year and market != _FALLBACK:
        return _holidays(_FALLBACK, year)
    return frozenset(days)


def is_known_market(market: str) -> bool:
    try:
        _holidays(market, 2020)
    except NotImplementedError:
        return False
    return True


class TradingDays(NamedTuple):
    market: str
    closures: Collection[date] = ()

    def is_open(self, day: date) -> bool:
        return day.weekday() < 5 and day not in self.closures and day not in _holidays(self.market, day.year)

    def after(self, day: date, count: int) -> date:
        """The day `count` trading days later, or earlier if it is negative."""
        step = timedelta(days=1 if count > 0 else -1)
        for _ in range(abs(count)):
            day += step
            while not self.is_open(day):
                day += step
        return day


class Schedule(NamedTuple):
    eve: date | None  # The last trading day on the old terms.
    results: date | None  # When an offer's results are due, at the latest.


def schedule(event: Event, days: TradingDays) -> Schedule:
    calendar = event.offer.calendar if event.offer else None
    results = (calendar.results or calendar.results_by) if calendar else None
    if calendar and calendar.closes and calendar.results_after:
        results = days.after(calendar.closes, calendar.results_after)
    return Schedule(days.after(event.effective, -1) if event.effective else None, results)
