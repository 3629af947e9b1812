"""Trading days, and the dates of an event that follow from them."""

from collections.abc import Collection
from datetime import date, timedelta
from functools import cache
from typing import NamedTuple

from monep.model.event import Event
from monep.model.rules import TARGET, Rules


@cache
def _holidays(market: str | None, early_market: str | None, year: int) -> frozenset[date]:
    if market is None:
        return frozenset()
    import holidays

    days = holidays.financial_holidays(market, years=year)
    # Before its first year a calendar silently has no holidays.
    return _holidays(early_market, None, year) if year < days.start_year else frozenset(days)


class TradingDays(NamedTuple):
    market: str | None  # With none, only weekends and the closures are closed.
    closures: Collection[date] = ()
    early_market: str | None = TARGET  # For the years before the first that `market` knows.

    @classmethod
    def under(cls, rules: Rules, closures: Collection[date]) -> "TradingDays":
        return cls(rules.calendar, closures, rules.early_calendar)

    def is_open(self, day: date) -> bool:
        closed = _holidays(self.market, self.early_market, day.year)
        return day.weekday() < 5 and day not in self.closures and day not in closed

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
    morrow: date | None = None  # The second trading day on the new terms.


def schedule(event: Event, days: TradingDays) -> Schedule:
    calendar = event.offer.calendar if event.offer else None
    results = (calendar.results or calendar.results_by) if calendar else None
    if calendar and calendar.closes and calendar.results_after:
        results = days.after(calendar.closes, calendar.results_after)
    if event.effective is None:
        return Schedule(None, results)
    return Schedule(days.after(event.effective, -1), results, days.after(event.effective, 1))
