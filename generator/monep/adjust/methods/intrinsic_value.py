"""Settlement at a stated price: an option gets its intrinsic value, and a future its last variation margin."""

from fractions import Fraction
from typing import Literal, NamedTuple

from monep.adjust.formula import Formula
from monep.adjust.methods.package import Package, component
from monep.adjust.specification import Adjusted, Contract, Grid
from monep.adjust.terms import Terms
from monep.adjust.treatment import Treatment
from monep.model.actions import Delisting


class Settle(NamedTuple):
    price: Fraction
    method: Literal["intrinsic_value"] = "intrinsic_value"

    def apply(self, before: Contract, grid: Grid) -> Adjusted:
        price = self.price
        if before.deliverable and before.lot:
            if len(before.deliverable.securities) > 1:  # The other securities keep the contract alive.
                return Package(Fraction(0), price).apply(before, grid)
            shares = component(before.deliverable, grid.underlying).quantity
            price = (shares * price + Fraction(before.deliverable.cash)) / Fraction(before.lot)
        if not before.is_option:
            return closed(before, price, grid)
        if before.strike is None or before.type is None:
            return closed(before, None, grid)
        in_the_money = (price - Fraction(before.strike)) * (1 if before.type == "call" else -1)
        return closed(before, max(in_the_money, Fraction(0)), grid)


def closed(contract: Contract, value: Fraction | None, grid: Grid) -> Adjusted:
    """The buyer of an option has paid for it, and receives all its value; a future is settled up to its last price."""
    settled = 0 if contract.is_option else contract.price
    if value is None or settled is None or contract.lot is None:
        return Adjusted(contract, 0, None, value=value)
    return Adjusted(contract, 0, grid.cash((value - Fraction(settled)) * Fraction(contract.lot)), value=value)


def treat(price: Formula, reason: str) -> Treatment:
    moves = None if price.value is None else (Settle(price.value),)
    return Treatment("intrinsic_value", missing=price.missing, reason=reason, price=price, moves=moves)


def at_close(terms: Terms) -> Treatment:
    """At a delisting's own price, or else at the share's last one."""
    if not isinstance(terms.action, Delisting):
        return treat(terms.P, "expiry")
    return treat(terms.P if terms.action.price is None else terms.amount("P", "price"), "delisting")
