"""Which method each of an event's actions gets, and its treatment under that method."""

from collections.abc import Iterator
from fractions import Fraction

from monep.adjust import offers
from monep.adjust.formula import Formula
from monep.adjust.methods import deliverable, intrinsic_value, subtraction
from monep.adjust.ratios import effect
from monep.adjust.rounding import Rounding
from monep.adjust.terms import Terms
from monep.adjust.treatment import Treatment
from monep.model import actions
from monep.model.actions import Method
from monep.model.event import Event
from monep.model.rules import Rules

_SHARE_COUNTS = (actions.Split, actions.BonusIssue)


def treatments(event: Event, rules: Rules) -> Iterator[Treatment]:
    """In order. Each action sees the theoretical price that the earlier ones leave."""
    left: Formula | None = None
    basket: Method | None = None  # The method that has left the shares as one part of what is delivered.
    lowest = _lowest_strike(event)
    for index, action in enumerate(event.actions):
        terms = Terms(event, rules, index, left)
        method = method_of(terms)
        if basket and isinstance(action, _SHARE_COUNTS) and method in ("ratio", "deliverable"):
            treatment = _treat(action, terms, "package")._replace(method=basket)
        else:
            treatment = _treat(action, terms, method)
        if treatment.method == "subtraction" and basket:
            treatment = deliverable.treat(action, terms, basket)
        elif treatment.method == "subtraction" and lowest is not None and treatment.cash_per_share:
            lowest -= treatment.cash_per_share
            if rules.cash_joins_deliverable and Rounding(rules.strike_step)(lowest) <= 0:
                treatment = deliverable.treat(action, terms, "deliverable")._replace(reason="strike_reaches_zero")
        elif treatment.case in ("multiplied", "enlarged") and lowest is not None and treatment.shares_after:
            lowest /= treatment.shares_after
        basket = basket or (treatment.method if _leaves_a_basket(treatment, event) else None)
        yield treatment._replace(action=action, price=treatment.price or terms.P)
        if index + 1 < len(event.actions) and treatment.reason != "worthless_right":
            left = effect(action, terms).ex_price


def _leaves_a_basket(treatment: Treatment, event: Event) -> bool:
    if treatment.case == "enlarged":  # Only where a lot is left with a fraction of a share.
        lots = [each.lot for each in event.classes] + [each.lot for each in event.series]
        return any(Fraction(lot) * (treatment.shares_after or 1) % 1 for lot in lots if lot)
    return treatment.case not in (None, "multiplied")


def _lowest_strike(event: Event) -> Fraction | None:
    """Of the classes that deliver their lot of the underlying: no other has its strikes reduced."""
    plain = {each.code.upper(): each for each in event.classes if each.is_option and not each.deliverable}
    strikes = [strike for each in plain.values() for strike in each.strikes or event.strikes]
    strikes += [each.strike for each in event.series if each.strike and each.class_code.upper() in plain]
    return Fraction(min(strikes)) if strikes else None


def method_of(terms: Terms) -> Method:
    """An action chooses between ratio and package. Any other method of the rulebook's prevails."""
    action = terms.action
    ruled: Method | None = terms.rules.methods.get(action.kind)
    asked: Method | None = getattr(action, "method", None)
    if isinstance(action, actions.SpinOff) and not (ruled or asked or _ratio_is_given(terms)):
        raise terms.refusal("method: is missing; write ratio, or package to deliver a basket")
    return (asked if ruled in (None, "ratio", "package") else None) or ruled or action.methods[0]


def _treat(action: actions.Action, terms: Terms, method: Method) -> Treatment:
    if method == "none":
        if isinstance(action, actions.IdentityChange) and not action.renames:
            raise terms.refusal("nothing changes; give new_name, new_symbol or new_isin")
        reason = "identity_change" if isinstance(action, actions.IdentityChange) else "decision"
        return Treatment("none", reason=reason, moves=())
    if isinstance(action, actions.Offer):
        return offers.treat(action, terms, method)
    if method == "intrinsic_value":
        return intrinsic_value.at_close(terms)
    if isinstance(action, actions.SpinOff) and not action.company:
        _cash_alone(action, terms, method)
    # Under any method but a package, which uses no price, this also refuses an amount above the price.
    R = None if method == "package" else effect(action, terms).R
    if isinstance(action, actions.SpecialDividend) and _below_threshold(terms):
        return Treatment("none", reason="below_threshold", amount=terms.amount("A", "amount"), moves=())
    if method == "subtraction":
        return subtraction.treat(action, terms)
    if method != "ratio" or R is None:
        return deliverable.treat(action, terms, method)
    if not isinstance(action, actions.Subscription) or terms.rules.ex_day_price:
        return Treatment("ratio", R)
    if R.value is not None and R.value >= 1:  # That is, S + d ≥ P.
        return Treatment("none", R, reason="worthless_right", moves=())
    return Treatment("ratio", R, lot_threshold=terms.rules.lot_threshold)


def _ratio_is_given(terms: Terms) -> bool:
    return bool(terms.event.result and terms.event.result.ratio)


def _cash_alone(action: actions.SpinOff, terms: Terms, method: Method) -> None:
    if method == "ratio" and _ratio_is_given(terms):
        return
    if method == "ratio" or action.held_shares or action.distributed_shares or action.cash == 0:
        raise terms.refusal("company: is missing; only a package of cash alone has none")


def _below_threshold(terms: Terms) -> bool:
    A, P, rules = terms.amount("A", "amount").value, terms.P.value, terms.rules
    if A is None:
        return False
    least = Fraction(rules.dividend_threshold_percent or 0) * (P or 0) / 100
    return max(least, Fraction(rules.dividend_threshold or 0)) > A
