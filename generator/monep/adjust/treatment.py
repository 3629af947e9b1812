"""How each kind of action is treated, and its ratio R: what strikes are multiplied by."""

from decimal import Decimal
from fractions import Fraction
from functools import singledispatch
from typing import Literal, NamedTuple

from monep.adjust.formula import Formula, Term, constant, named
from monep.adjust.rounding import EXACT
from monep.adjust.terms import ImpossibleTermsError, Terms
from monep.model import actions

Method = Literal["ratio", "package", "fair_value", "none"]
ONE = constant(1)


class Outcome(NamedTuple):
    """An offer's terms under one scenario."""

    scenario: actions.Scenario
    cash: Decimal | None
    ratio: Formula | None  # None in an all-cash offer.
    price: Formula  # What the offer gives for one share.
    parity: Formula | None = None  # The bidder's shares that one share is worth: 1/R.


class Treatment(NamedTuple):
    method: Method
    ratio: Formula | None = None
    missing: tuple[str, ...] = ()  # Keys awaited besides those of the ratio.
    reason: str | None = None  # Why the method is not the ratio method.
    lot_threshold: Fraction | None = None
    outcomes: tuple[Outcome, ...] = ()  # An offer's, from the highest stake down.
    outcome: Outcome | None = None  # The one that applies.
    cash_part: Fraction | None = None
    shares_per_share: Fraction | None = None  # What a package adds for each share.
    cash_per_share: Fraction | None = None


@singledispatch
def treat(action: actions.Action, terms: Terms) -> Treatment:
    raise NotImplementedError(f"{action.kind} has no treatment")


@treat.register
def _rights_issue(action: actions.RightsIssue, terms: Terms) -> Treatment:
    return _subscription(terms.shares("N", "new_shares") / terms.shares("H", "held_shares"), terms)


@treat.register
def _warrant_allotment(action: actions.WarrantAllotment, terms: Terms) -> Treatment:
    per_share, needed = terms.shares("w", "warrants_per_share"), terms.shares("W", "warrants_needed")
    return _subscription(per_share * terms.shares("N", "new_shares") / needed, terms)


def _subscription(new_per_held: Formula, terms: Terms) -> Treatment:
    n = named("n", "new_per_held", new_per_held)
    P = terms.result("P", "cum_price")
    S, d = terms.amount("S", "subscription_price"), terms.amount("d", "dividend_disadvantage")
    R = (P + n * (S + d)) / ((ONE + n) * P)
    if R.value is not None and R.value >= 1:  # That is, S + d ≥ P.
        return Treatment("none", R, reason="worthless_right")
    return Treatment("ratio", R, lot_threshold=terms.rules.lot_threshold)


@treat.register
def _bonus_issue(action: actions.BonusIssue, terms: Terms) -> Treatment:
    held, new = terms.shares("H", "held_shares"), terms.shares("N", "new_shares")
    return Treatment("ratio", held / (held + new))


@treat.register
def _split(action: actions.Split, terms: Terms) -> Treatment:
    return Treatment("ratio", terms.shares("O", "old_shares") / terms.shares("N", "new_shares"))


@treat.register
def _special_dividend(action: actions.SpecialDividend, terms: Terms) -> Treatment:
    P = terms.result("P", "cum_price")
    A, D = terms.amount("A", "amount"), terms.amount("D", "ordinary_dividend")
    _leaves_a_price(P - D, "ordinary_dividend", "the dividend")
    _leaves_a_price(P - D - A, "amount", "the dividend, with any ordinary one,")
    return Treatment("ratio", (P - D - A) / (P - D))


@treat.register
def _capital_return(action: actions.CapitalReturn, terms: Terms) -> Treatment:
    P, A = terms.result("P", "cum_price"), terms.amount("A", "amount")
    q = named("q", "old_per_new", terms.shares("O", "old_shares") / terms.shares("N", "new_shares"))
    if q.value == 1:
        ex_price = P - A
    elif action.amount_per == "old_share":
        ex_price = q * (P - A)
    else:
        ex_price = q * P - A
    _leaves_a_price(ex_price, "amount", "the amount returned")
    return Treatment("ratio", ex_price / P)


@treat.register
def _spin_off(action: actions.SpinOff, terms: Terms) -> Treatment:
    per_held = terms.shares("N", "distributed_shares") / terms.shares("H", "held_shares")
    cash = terms.amount("C", "cash")
    if action.method == "package":
        missing = per_held.missing + cash.missing
        return Treatment("package", missing=missing, shares_per_share=per_held.value, cash_per_share=cash.value)
    P, X = terms.result("P", "cum_price"), terms.result("X", "distributed_price")
    ex_price = P - X * per_held - cash
    _leaves_a_price(ex_price, "distributed_shares", "the value distributed")
    return Treatment("ratio", ex_price / P)


def _leaves_a_price(ex_price: Formula, key: str, what: str) -> None:
    if ex_price.value is not None and ex_price.value <= 0:
        message = f"{what} is at or above the share's price (result.cum_price); check both, and their units"
        raise ImpossibleTermsError(("action", key), message)


@treat.register
def _offer(action: actions.Offer, terms: Terms) -> Treatment:
    unconditional = actions.Scenario.model_construct(min_stake=Decimal(0))
    scenarios = sorted(action.scenarios or [unconditional], key=lambda each: each.min_stake, reverse=True)
    outcomes = tuple(_outcome(action, scenario, terms) for scenario in scenarios)
    all_cash = action.offered_shares == 0
    stake = terms.result("", "stake")
    if stake.value is None and scenarios[0].min_stake > 0:
        awaited = (key for outcome in outcomes for key in (outcome.ratio or outcome.price).missing)
        missing = (*dict.fromkeys(awaited), stake.key)
        return Treatment("fair_value" if all_cash else "ratio", missing=missing, outcomes=outcomes)
    outcome = next((each for each in outcomes if each.scenario.min_stake <= (stake.value or 0)), None)
    if outcome is None:
        return Treatment("none", reason="stake_not_reached", outcomes=outcomes)
    if all_cash:
        return Treatment("fair_value", None, outcome.price.missing, "all_cash", outcomes=outcomes, outcome=outcome)
    treatment = Treatment("ratio", outcome.ratio, outcomes=outcomes, outcome=outcome)
    if terms.rules.cash_threshold is None or not outcome.cash:
        return treatment
    cash = terms.in_contract_currency(constant(outcome.cash))
    cash_part = (cash / (outcome.price * terms.shares("T", "target_shares"))).value
    if cash_part is not None and 100 * cash_part > terms.rules.cash_threshold:
        return treatment._replace(method="fair_value", ratio=None, reason="cash_threshold", cash_part=cash_part)
    return treatment._replace(cash_part=cash_part)


def _outcome(action: actions.Offer, scenario: actions.Scenario, terms: Terms) -> Outcome:
    total = None if action.cash is None or scenario.extra_cash is None else EXACT.add(action.cash, scenario.extra_cash)
    key = "action.cash" if action.cash is None or total is not None else "action.scenarios.extra_cash"
    cash = terms.in_contract_currency(Term("C", key, total, literal=True))
    target, offered = terms.shares("T", "target_shares"), terms.shares("N", "offered_shares")

    def per_share(formula: Formula) -> Formula:
        return formula if target.value == 1 else formula / target

    if offered.value == 0:
        if total == 0:
            raise ImpossibleTermsError(("action", "offered_shares"), "the offer gives nothing; add its cash")
        return Outcome(scenario, total, None, per_share(cash))
    B = terms.result("B", "bidder_price")
    received = offered if total == 0 else offered + cash / B
    return Outcome(scenario, total, target / received, per_share(offered * B + cash), per_share(received))


@treat.register
def _identity_change(action: actions.IdentityChange, terms: Terms) -> Treatment:
    if not (action.new_name or action.new_symbol or action.new_isin):
        raise ImpossibleTermsError(("action",), "nothing changes; give new_name, new_symbol or new_isin")
    return Treatment("none", reason="identity_change")


@treat.register
def _no_adjustment(action: actions.NoAdjustment, terms: Terms) -> Treatment:
    return Treatment("none", reason="decision")
