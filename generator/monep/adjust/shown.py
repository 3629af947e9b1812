"""Formulas for a notice and for the working: those that the moves apply, under their symbols."""

from decimal import Decimal
from typing import TYPE_CHECKING

from monep.adjust.formula import Formula, Operation, Term
from monep.adjust.methods import ratio

if TYPE_CHECKING:
    from monep.adjust.contracts import Calculation


def _ratio(calculation: "Calculation") -> Term:
    exact = calculation.rules.ratio_decimals == "exact" and not calculation.treatment.ratio_given
    return Term("R", "ratio", calculation.applied_ratio if exact else calculation.ratio)


def _lepo_values(calculation: "Calculation") -> tuple[Formula, Formula]:
    """What a LEPO is worth for each share, before and after."""
    P = Term("P", "result.cum_price", getattr(calculation.event.result, "cum_price", None))
    X = Term("X", "lepo_strike", calculation.rules.lepo_strike)
    return P - X, P * _ratio(calculation) - X


def lepo_lot(calculation: "Calculation", lot: Decimal | None) -> Formula:
    before, after = _lepo_values(calculation)
    return Term("Q", "old_lot", lot) * before / after


def payment(calculation: "Calculation", price: Decimal | None, lot: Decimal | None, strike: Decimal | None) -> Formula:
    R: Formula = _ratio(calculation)
    if calculation.is_lepo(strike) and calculation.rules.lepo_own_lot:
        before, after = _lepo_values(calculation)
        R = after / before
    c: Formula = Term("c", "settlement_price", price)
    Q, Q2 = Term("Q", "old_lot", lot), Term("Q2", "new_lot", calculation.new_lot(lot, strike))
    how = ratio.payment_rule(calculation.rules)
    if how in ("none", "once"):
        return ratio.payment(c, Q, Q2, R)
    return Operation("−", *ratio.values(c, Q, Q2, R, how))
