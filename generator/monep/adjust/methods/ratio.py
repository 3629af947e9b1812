"""The ratio method: strikes and prices are multiplied by R, lots are divided by it, and a payment evens the rest."""

from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple, TypeVar

from monep.adjust.formula import Formula
from monep.adjust.methods.package import Package
from monep.adjust.rounding import EXACT, TO_SHOWN, Rounding
from monep.adjust.specification import NOTHING, Adjusted, Contract, Grid
from monep.adjust.terms import ImpossibleTermsError
from monep.adjust.treatment import Treatment
from monep.model.event import Event
from monep.model.rules import Rules

Payment = Literal["none", "once", "by_products", "ex_price"]
_N = TypeVar("_N", Fraction, Formula)
_HIGH_PRICE = 1000  # No option is taken to be worth more than this, or than twice its strike.


def payment(c: _N, Q: _N, Q2: _N, R: _N) -> _N:
    """The equalisation payment of one contract: its value after the adjustment, less its value before."""
    return c * (Q2 * R - Q)


def values(c: _N, Q: _N, Q2: _N, R: _N, how: Payment) -> tuple[_N, _N]:
    """The same two values apart, for a rulebook that rounds each. Where c is an ex price, it is the price after."""
    return (c * Q2, c / R * Q) if how == "ex_price" else (c * R * Q2, c * Q)


class Size(NamedTuple):
    """Where the size comes first: the standard lot, its theoretical size T, and its new lot."""

    standard: Decimal
    theoretical: Decimal
    new: Decimal


class Ratio(NamedTuple):
    ratio: Fraction
    shares: Fraction  # What a share in a basket becomes: 1/R unrounded, lest 150 shares come out as 149.99999925.
    lot: Rounding | None  # None where the lot stays.
    future_lot: Rounding
    payment: Payment
    lot_by_strike: bool = False
    size: Size | None = None
    lepo_strike: Decimal | None = None
    lepo_ratio: Fraction | None = None  # What a LEPO's lot is divided by. None while the cum price is unknown.
    method: Literal["ratio"] = "ratio"

    def apply(self, before: Contract, grid: Grid) -> Adjusted:
        if before.deliverable:
            return Package(self.shares).apply(before, grid)
        is_lepo = before.is_option and before.strike is not None and before.strike == self.lepo_strike
        after = before if is_lepo else grid.repriced(before, times=self.ratio)
        R = self.lepo_ratio if is_lepo else self._divisor(before, after)
        pays = before.is_option and self.payment != "none"
        if before.lot is None or R is None:
            return Adjusted(after._replace(lot=None), cash=None if pays else NOTHING)
        theoretical = Fraction(before.lot) / R
        rounding = self.lot if before.is_option else self.future_lot
        lot = rounding(theoretical) if rounding else before.lot
        if self.size and self.size.standard == before.lot and self.ratio == R and rounding:
            theoretical, lot = Fraction(self.size.theoretical), self.size.new
        cash = self._paid(before, Fraction(before.lot), Fraction(lot), R, grid.cash) if pays else NOTHING
        return Adjusted(after._replace(lot=lot), cash=cash, theoretical_lot=theoretical)

    def _divisor(self, before: Contract, after: Contract) -> Fraction | None:
        if not self.lot_by_strike:
            return self.ratio
        old, new = (each.strike if each.is_option else each.price for each in (before, after))
        if old is None or new is None:
            return None
        return Fraction(new) / Fraction(old) if new else self.ratio

    def _paid(self, before: Contract, Q: Fraction, Q2: Fraction, R: Fraction, rounded: Rounding) -> Decimal | None:
        """To the buyer."""
        if before.price is None:
            # The rounding of R alone, as in a three-for-one split, is too little to pay for at any likely price.
            ceiling = max(Fraction(_HIGH_PRICE), 2 * Fraction(before.strike or 0))
            most = payment(ceiling, Q, Q2, R)
            return rounded(most) if not most or (self.payment == "once" and not rounded(most)) else None
        if self.payment == "once":
            return rounded(-payment(Fraction(before.price), Q, Q2, R))
        after, value = values(Fraction(before.price), Q, Q2, R, self.payment)
        return EXACT.subtract(rounded(value), rounded(after))


def move(treatment: Treatment, event: Event, rules: Rules) -> Ratio | None:
    exact = treatment.ratio.value if treatment.ratio else None
    if exact is None:
        return None
    lot = Rounding(rules.lot_step, rules.lot_rounding)
    size = _size(exact, lot, rules)
    R = exact
    if not treatment.ratio_given:
        R = Fraction(size.standard) / Fraction(size.theoretical) if size and size.theoretical else exact
        R = R if rules.ratio_decimals == "exact" else Fraction(Rounding.to_decimals(rules.ratio_decimals)(R))
    if not (TO_SHOWN(R) if rules.ratio_decimals == "exact" else R):
        raise ImpossibleTermsError(event.path_of(0), "the ratio rounds to 0; check the terms and ratio_decimals")
    stays = treatment.lot_threshold is not None and treatment.lot_threshold > 1 - R
    return Ratio(
        ratio=R,
        shares=1 / exact,
        lot=None if stays else lot,
        # A future has no payment that could make up for a lot left as it is.
        future_lot=Rounding(rules.future_lot_step or rules.lot_step, rules.lot_rounding),
        payment=payment_rule(rules),
        lot_by_strike=rules.lot_by_strike,
        size=size,
        lepo_strike=rules.lepo_strike,
        lepo_ratio=_lepo_ratio(R, event, rules),
    )


def payment_rule(rules: Rules) -> Payment:
    if not rules.equalisation:
        return "none"
    return "ex_price" if rules.ex_day_price else "by_products" if rules.payment_by_products else "once"


def _size(exact: Fraction, lot: Rounding, rules: Rules) -> Size | None:
    if (standard := rules.standard_size) is None:
        return None
    T = Rounding(rules.size_step)(Fraction(standard) / exact)
    return Size(standard, T, standard if standard <= T < (rules.size_stays_below or 0) else lot(Fraction(T)))


def _lepo_ratio(R: Fraction, event: Event, rules: Rules) -> Fraction | None:
    """A LEPO is worth P − X before and P × R − X after, which is not R times as much."""
    if rules.lepo_strike is None or not rules.lepo_own_lot:
        return R if rules.lepo_strike else None
    if not (event.result and event.result.cum_price):
        return None
    P, X = Fraction(event.result.cum_price), Fraction(rules.lepo_strike)
    ex_price = Fraction(TO_SHOWN(P * R))
    return (ex_price - X) / (P - X) if min(P, ex_price) > X else None
