"""The slips of a late evening. Each is possible, so each is a warning."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from monep.adjust.contracts import Calculation
from monep.adjust.formula import legend
from monep.adjust.rounding import TO_CENT
from monep.adjust.schedule import TradingDays
from monep.cautions.figures import Slip
from monep.check.facts import repeats
from monep.check.figures import strikes_of
from monep.check.findings import Findings
from monep.model.actions import CapitalReturn, Offer, Subscription
from monep.model.event import Event
from monep.model.numbers import written
from monep.problems import KeyPath

# A price is doubtful outside the strikes and this many times off their middle: less than ten, as strikes spread wide.
_TIMES_OFF = 3
_STRIKE_GAP = 5
_DEEPEST_DISCOUNT = Fraction(4, 5)
_USUAL_CASH_PART = Fraction(1, 100), Fraction(9, 10)
# Outside these, R more often comes from a misplaced point, or from pounds taken for pence, than from the event.
_USUAL_RATIOS = {
    "special_dividend": (Fraction(1, 2), Fraction(999, 1000)),
    "capital_return": (Fraction(1, 2), Fraction(3, 2)),
    "spin_off": (Fraction(1, 3), Fraction(999, 1000)),
}
_ANY_RATIO = Fraction(1, 100), Fraction(100)


def doubtful_figures(calculation: Calculation) -> Findings:
    for check in _price, _strikes, _ratio, _terms, _result:
        yield from check(calculation)


def closed_days(event: Event, days: TradingDays) -> Findings:
    for path, day in _dates(event):
        if day and not days.is_open(day):
            yield path, Slip.CLOSED_DAY(f"{day} ({day:%A}) is not a trading day; check the date")


def _dates(event: Event) -> Iterator[tuple[KeyPath, date | None]]:
    yield ("effective",), event.effective
    yield from ((("notices", index, "date"), notice.date) for index, notice in enumerate(event.notices))
    for name in "opens", "closes", "results", "results_by":
        yield ("offer", "calendar", name), getattr(event.offer and event.offer.calendar, name, None)
    yield ("result", "valuation", "date"), getattr(event.result and event.result.valuation, "date", None)


def _share_price(calculation: Calculation) -> tuple[KeyPath, Fraction | None]:
    result, outcome = calculation.event.result, calculation.treatment.outcome
    if outcome:
        return ("result", "bidder_price") if outcome.ratio else ("action", "cash"), outcome.price.value
    return ("result", "cum_price"), Fraction(result.cum_price) if result and result.cum_price else None


def _price(calculation: Calculation) -> Findings:
    path, price = _share_price(calculation)
    strikes = sorted({strike for _, strike in strikes_of(calculation.event)})
    if price and strikes and not strikes[0] <= price <= strikes[-1]:
        times = price / Fraction(strikes[len(strikes) // 2])
        if max(times, 1 / times) > _TIMES_OFF:
            span = f"{written(strikes[0])} to {written(strikes[-1])}"
            yield (
                path,
                Slip.FAR_PRICE(
                    f"a share price of {TO_CENT(price)} is far from the strikes ({span}); check the point and unit"
                ),
            )
    for row, series in enumerate(calculation.event.series):
        ceiling = series.strike if series.type == "put" else price
        if series.settlement_price and ceiling and series.settlement_price > ceiling:
            what = "its strike" if series.type == "put" else "the share"
            yield (
                ("result", "series", row),
                Slip.OPTION_PRICE(f"this {series.type} is priced above {what}; check its settlement price"),
            )


def _strikes(calculation: Calculation) -> Findings:
    event = calculation.event
    places = {strike: path for path, strike in reversed(list(strikes_of(event)))}
    for index, _ in repeats(event.strikes):
        yield ("strikes", index), Slip.REPEATED_STRIKE(f"the strike {written(event.strikes[index])} is listed twice")
    for position, (low, high) in enumerate(pairwise(sorted(places))):
        if high > _STRIKE_GAP * low and len(places) > 2:
            odd = low if position < len(places) // 2 else high
            yield (
                places[odd],
                Slip.FAR_STRIKE(f"the strike {written(odd)} is far from the others; check its decimal point"),
            )
    for new, olds in calculation.merged_strikes().items():
        listed = " and ".join(map(written, olds))
        yield (
            places[olds[-1]],
            Slip.MERGED_STRIKES(
                f"the strikes {listed} round to the same {written(new)}; the notice keeps each, and says so"
            ),
        )


def _ratio(calculation: Calculation) -> Findings:
    action, treatment, ratio = calculation.event.action, calculation.treatment, calculation.applied_ratio
    if treatment.reason == "worthless_right":
        yield (
            ("result", "cum_price"),
            Slip.WORTHLESS_RIGHT("the right is worth nothing at this price, so nothing is adjusted; check it"),
        )
    if treatment.reason == "stake_not_reached":
        yield (
            ("result", "stake"),
            Slip.STAKE_NOT_REACHED("the stake reaches no scenario, so nothing is adjusted; check it"),
        )
    if not (calculation.method == "ratio" and ratio and treatment.ratio and calculation.ratio):
        return
    low, high = _USUAL_RATIOS.get(action.kind, _ANY_RATIO)
    if isinstance(action, Subscription):
        n = next(term.value or Fraction(0) for term in legend(treatment.ratio) if term.symbol == "n")
        low = (1 + n * (1 - _DEEPEST_DISCOUNT)) / (1 + n)
    usual = low <= ratio <= high
    if treatment.outcome and treatment.outcome.cash and isinstance(action, Offer):
        in_shares = ratio * Fraction(action.offered_shares or 0) / Fraction(action.target_shares or 1)
        usual = usual and _USUAL_CASH_PART[0] <= 1 - in_shares <= _USUAL_CASH_PART[1]
    if not usual:
        message = f"the ratio {written(calculation.ratio)} is far from what such terms usually give"
        yield ("action",), Slip.UNUSUAL_RATIO(f"{message}; check the prices, the amounts and their units")


def _terms(calculation: Calculation) -> Findings:
    action = calculation.event.action
    if isinstance(action, Offer) and action.cash and action.offered_shares is None:
        yield (
            ("action",),
            Slip.UNKNOWN_SHARES("offered_shares is unknown; for an all-cash offer, write offered_shares: 0"),
        )
    if isinstance(action, CapitalReturn) and len(action.model_fields_set & {"old_shares", "new_shares"}) == 1:
        yield (
            ("action",),
            Slip.HALF_CONSOLIDATION(
                "only one of old_shares and new_shares is given, so the other counts as 1; give both"
            ),
        )
    if calculation.event.expect and calculation.method == "ratio" and calculation.ratio is None:
        yield ("expect",), Slip.EARLY_EXPECTATION("expect: cannot be compared until the ratio is known")


def _result(calculation: Calculation) -> Findings:
    result, effective = calculation.event.result, calculation.event.effective
    if result is None:
        return
    if result.stake and result.stake <= 1:
        yield (
            ("result", "stake"),
            Slip.FRACTION_FOR_PERCENT(f"the stake is read as {written(result.stake)}%; write 97 for 97%"),
        )
    if result.valuation and result.valuation.rate and abs(result.valuation.rate) < Decimal("0.1"):
        yield ("result", "valuation", "rate"), Slip.FRACTION_FOR_PERCENT("the rate is read in percent; write 3 for 3%")
    if result.valuation and calculation.method != "fair_value" and not calculation.missing:
        yield (
            ("result", "valuation"),
            Slip.UNUSED_FACT("the valuation is not used: these contracts are not closed at fair value"),
        )
    for row, series in enumerate(result.series):
        year, month, day = series.expiry
        if effective and (year, month, day or 31) < (effective.year, effective.month, effective.day):
            yield (
                ("result", "series", row),
                Slip.EXPIRED_SERIES(f"this series expires before the adjustment of {effective}; check it"),
            )
