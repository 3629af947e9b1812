"""A treatment applied to the contracts: strikes, lots, payments, baskets and fair values."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

from monep.adjust import fair_value
from monep.adjust.figures import AdjustedClass, AdjustedSeries, AdjustedStrike, Basket
from monep.adjust.formula import Formula, Term
from monep.adjust.rounding import TO_CENT, Rounding, approximately
from monep.adjust.terms import ImpossibleTermsError, Terms
from monep.adjust.treatment import treat
from monep.model.actions import Company
from monep.model.event import Event, OptionClass, Series
from monep.model.rulebook import Rules

SHOWN_DECIMALS = 8  # Of a ratio that is applied exactly.
PAYMENT_INPUTS = ("result.series.open_interest", "result.series.settlement_price")

_N = TypeVar("_N", Fraction, Formula)


def payment(c: _N, Q: _N, Q2: _N, R: _N) -> _N:
    """The equalisation payment of one contract: its value after the adjustment, less its value before."""
    return c * (Q2 * R - Q)


class Calculation:
    """Everything that follows from one set of facts. Raises `ImpossibleTermsError` where nothing can."""

    def __init__(self, event: Event, rules: Rules) -> None:
        self.event = event
        self.rules = rules
        self.treatment = treat(event.action, Terms(event, rules))
        self.method = self.treatment.method
        self._round_ratio = Rounding.to_decimals(
            SHOWN_DECIMALS if rules.ratio_decimals == "exact" else rules.ratio_decimals
        )
        self.applied_ratio = self._ratio_to_apply()
        self.ratio = None if self.applied_ratio is None else self._round_ratio(self.applied_ratio)
        self.strikes = self._strikes(event.strikes)
        self.classes = tuple(map(self._class, event.classes))
        self._open_expiries = {(s.class_code.upper(), s.expiry) for s in event.series if s.open_interest != 0}
        self.series = tuple(self._series(series, row) for row, series in enumerate(event.series))
        self.missing = tuple(dict.fromkeys(self._missing()))

    def _ratio_to_apply(self) -> Fraction | None:
        if self.method != "ratio":
            return None if self.method == "fair_value" else Fraction(1)
        exact = self.treatment.ratio.value if self.treatment.ratio else None
        if exact is None:
            return None
        rounded = Fraction(self._round_ratio(exact))
        if not rounded:
            raise ImpossibleTermsError(("action",), "the ratio rounds to 0; check the terms and ratio_decimals")
        return exact if self.rules.ratio_decimals == "exact" else rounded

    @property
    def right_part(self) -> Fraction | None:
        """The theoretical value of the right, P × (1 − R), as a part of P."""
        return None if self.applied_ratio is None else 1 - self.applied_ratio

    @cached_property
    def lot_stays(self) -> bool:
        threshold = self.treatment.lot_threshold
        return threshold is not None and self.right_part is not None and self.right_part < threshold

    @property
    def has_payment(self) -> bool:
        return self.method == "ratio" and self.rules.equalisation

    @property
    def unchanged(self) -> bool:
        """The contracts stay exactly as they are."""
        return self.method == "none" and self.treatment.reason != "identity_change"

    @property
    def new_underlying(self) -> Company | None:
        if self.unchanged or self.method == "fair_value":
            return None
        return self.event.action.successor(self.event.underlying)

    def new_strike(self, strike: Decimal) -> Decimal | None:
        if self.applied_ratio is None:
            return None
        if self.method != "ratio":
            return strike
        return Rounding(self.rules.strike_step)(Fraction(strike) * self.applied_ratio)

    def unrounded_lot(self, lot: Decimal) -> Fraction | None:
        return None if self.applied_ratio is None else Fraction(lot) / self.applied_ratio

    def new_lot(self, lot: Decimal | None) -> Decimal | None:
        if lot is None or (unrounded := self.unrounded_lot(lot)) is None:
            return None
        return lot if self.method != "ratio" or self.lot_stays else Rounding(self.rules.lot_step)(unrounded)

    def equalisation(self, settlement_price: Decimal | None, lot: Decimal | None) -> Decimal | None:
        new_lot, R = self.new_lot(lot), self.applied_ratio
        if not self.has_payment or settlement_price is None or lot is None or new_lot is None or R is None:
            return None
        return TO_CENT(payment(Fraction(settlement_price), Fraction(lot), Fraction(new_lot), R))

    def payment_formula(self, settlement_price: Decimal | None = None, lot: Decimal | None = None) -> Formula:
        """To show, in symbols or for one series."""
        R = Term("R", "ratio", self.ratio if self.rules.ratio_decimals != "exact" else self.applied_ratio)
        c, Q = Term("c", "settlement_price", settlement_price), Term("Q", "old_lot", lot)
        return payment(c, Q, Term("Q2", "new_lot", self.new_lot(lot)), R)

    def _basket(self, lot: Decimal | None) -> Basket | None:
        shares, cash = self.treatment.shares_per_share, self.treatment.cash_per_share
        if lot is None or shares is None or cash is None:
            return None
        whole, rest = divmod(Fraction(lot) * shares, 1)
        return Basket(whole, approximately(rest, SHOWN_DECIMALS)[0], TO_CENT(Fraction(lot) * cash))

    def _strikes(self, strikes: Iterable[Decimal]) -> tuple[AdjustedStrike, ...]:
        return tuple(AdjustedStrike(strike, self.new_strike(strike)) for strike in strikes)

    def _new_code(self, option_class: OptionClass) -> str:
        keeps_code = self.unchanged or self.method == "fair_value"
        return option_class.code if keeps_code else option_class.new_code or option_class.code

    def _class(self, each: OptionClass) -> AdjustedClass:
        strikes = self._strikes(each.strikes) or self.strikes
        new_lot, basket = self.new_lot(each.lot), self._basket(each.lot)
        return AdjustedClass(each.code, self._new_code(each), each.lot, new_lot, strikes, basket)

    @cached_property
    def _valuation_awaits(self) -> tuple[str, ...]:
        return (*self.treatment.missing, *fair_value.missing_inputs(self.event))

    def _fair_value(self, series: Series, row: int, option_class: OptionClass) -> Decimal | None:
        if self.method != "fair_value" or self._valuation_awaits:
            return None
        outcome, result = self.treatment.outcome, self.event.result
        assert outcome and outcome.price.value and result and result.valuation
        american = option_class.style == "american"
        return fair_value.fair_value(series, row, american, outcome.price.value, result.valuation)

    def _series(self, series: Series, row: int) -> AdjustedSeries:
        option_class = self.event.class_of(series)
        assert option_class, "the checks refuse an unknown class"
        lot = series.lot or option_class.lot
        is_open = (series.class_code.upper(), series.expiry) in self._open_expiries
        adjusted = not self.unchanged and (is_open or not self.event.only_open_expiries)
        value = self._fair_value(series, row, option_class)
        return AdjustedSeries(
            class_code=option_class.code,
            new_class_code=self._new_code(option_class) if adjusted else option_class.code,
            expiry=str(series.expiry),
            type=series.type,
            adjusted=adjusted,
            old_strike=series.strike,
            new_strike=self.new_strike(series.strike) if adjusted else series.strike,
            old_lot=lot,
            new_lot=self.new_lot(lot) if adjusted else lot,
            open_interest=series.open_interest,
            settlement_price=series.settlement_price,
            equalisation=self.equalisation(series.settlement_price, lot) if series.open_interest else None,
            fair_value=value,
            close_out=None if value is None or lot is None else TO_CENT(Fraction(value) * Fraction(lot)),
            basket=self._basket(lot) if adjusted else None,
        )

    def merged_strikes(self) -> dict[Decimal, list[Decimal]]:
        """The new strikes that several old strikes of one class round to."""
        sources: dict[tuple[str, Decimal], set[Decimal]] = {}
        listed = [(each.code, *strike) for each in self.classes for strike in each.strikes]
        for code, old, new in listed + [(s.class_code, s.old_strike, s.new_strike) for s in self.series if s.adjusted]:
            if new is not None:
                sources.setdefault((code, new), set()).add(old)
        merged: dict[Decimal, set[Decimal]] = {}
        for (_, new), olds in sources.items():
            if len(olds) > 1:
                merged.setdefault(new, set()).update(olds)
        return {new: sorted(olds) for new, olds in merged.items()}

    def _missing(self) -> Iterator[str]:
        if self.method == "none":
            return
        yield from self.treatment.ratio.missing if self.treatment.ratio else ()
        yield from self._valuation_awaits if self.method == "fair_value" else self.treatment.missing
        yield from (f"classes[{index}].lot" for index, each in enumerate(self.event.classes) if each.lot is None)
        open_interest, settlement_price = PAYMENT_INPUTS
        series = self.event.series
        if (self.has_payment or self.event.only_open_expiries) and any(s.open_interest is None for s in series):
            yield open_interest
        if self.has_payment and any(s.open_interest and s.settlement_price is None for s in series):
            yield settlement_price
