"""For each kind of action, the share's theoretical price afterwards, and the ratio R that strikes are multiplied by."""

from functools import singledispatch
from typing import NamedTuple

from monep.adjust.formula import Formula, constant, named
from monep.adjust.terms import ImpossibleTermsError, Terms
from monep.model import actions

ONE = constant(1)


class Effect(NamedTuple):
    R: Formula
    ex_price: Formula


@singledispatch
def effect(action: actions.Action, terms: Terms) -> Effect:
    """An action that leaves the share's price as it is."""
    return Effect(ONE, terms.P)


@effect.register
def _rights_issue(action: actions.RightsIssue, terms: Terms) -> Effect:
    return _subscription(terms.shares("N", "new_shares") / terms.shares("H", "held_shares"), terms)


@effect.register
def _warrant_allotment(action: actions.WarrantAllotment, terms: Terms) -> Effect:
    per_share, needed = terms.shares("w", "warrants_per_share"), terms.shares("W", "warrants_needed")
    return _subscription(per_share * terms.shares("N", "new_shares") / needed, terms)


def _subscription(new_per_held: Formula, terms: Terms) -> Effect:
    n, P = named("n", "new_per_held", new_per_held), terms.P
    S, d = terms.amount("S", "subscription_price"), terms.amount("d", "dividend_disadvantage")
    if terms.rules.ex_day_price:
        E = terms.result("E", "ex_price")
        return _from_ex_price(E, n * (E - d - S))
    return Effect((P + n * (S + d)) / ((ONE + n) * P), (P + n * (S + d)) / (ONE + n))


def _from_ex_price(E: Formula, entitlement: Formula) -> Effect:
    if (before := (E + entitlement).value) is not None and before <= 0:
        raise ImpossibleTermsError(("result", "ex_price"), "this price is far below the subscription price; check both")
    return Effect(E / (E + entitlement), E)


@effect.register
def _bonus_issue(action: actions.BonusIssue, terms: Terms) -> Effect:
    held, new = terms.shares("H", "held_shares"), terms.shares("N", "new_shares")
    return Effect(R := held / (held + new), terms.P * R)


@effect.register
def _split(action: actions.Split, terms: Terms) -> Effect:
    return Effect(R := terms.shares("O", "old_shares") / terms.shares("N", "new_shares"), terms.P * R)


def _less_the_ordinary_dividend(terms: Terms) -> Formula:
    price = terms.P - terms.amount("D", "ordinary_dividend")
    _leaves_a_price(price, terms, "ordinary_dividend", "the dividend")
    return price


@effect.register
def _special_dividend(action: actions.SpecialDividend, terms: Terms) -> Effect:
    before = _less_the_ordinary_dividend(terms)
    ex_price = before - terms.amount("A", "amount")
    _leaves_a_price(ex_price, terms, "amount", "the dividend, with any ordinary one,")
    return Effect(ex_price / before, ex_price)


@effect.register
def _capital_return(action: actions.CapitalReturn, terms: Terms) -> Effect:
    before, A = _less_the_ordinary_dividend(terms), terms.amount("A", "amount")
    q = named("q", "old_per_new", terms.shares("O", "old_shares") / terms.shares("N", "new_shares"))
    if q.value == 1:
        ex_price = before - A
    elif action.amount_per == "old_share":
        ex_price = q * (before - A)
    else:
        ex_price = q * before - A
    _leaves_a_price(ex_price, terms, "amount", "the amount returned")
    return Effect(ex_price / before, ex_price)


@effect.register
def _spin_off(action: actions.SpinOff, terms: Terms) -> Effect:
    P, cash = terms.P, terms.amount("C", "cash")
    shares: Formula = constant(0)
    if action.company or action.cash == 0:  # With neither, the ratio is given and the terms are absent.
        per_held = terms.shares("N", "distributed_shares") / terms.shares("H", "held_shares")
        shares = terms.distributed_price(action.company) * per_held
    if terms.rules.ex_day_price:
        return _from_ex_price(terms.result("E", "ex_price"), shares + cash)
    ex_price = P - shares - cash
    _leaves_a_price(ex_price, terms, "distributed_shares", "the value distributed")
    return Effect(ex_price / P, ex_price)


def _leaves_a_price(ex_price: Formula, terms: Terms, key: str, what: str) -> None:
    if ex_price.value is not None and ex_price.value <= 0:
        price = "result.cum_price" if terms.P.key == "result.cum_price" else "as the earlier actions leave it"
        raise terms.refusal(f"{what} is at or above the share's price ({price}); check both, and their units", key)
