"""The subtraction method: an amount paid on each share comes off strikes and prices, and the lot stays."""

from fractions import Fraction
from typing import Literal, NamedTuple

from monep.adjust.methods import deliverable
from monep.adjust.methods.package import Package
from monep.adjust.specification import Adjusted, Contract, Grid
from monep.adjust.terms import Terms
from monep.adjust.treatment import Treatment
from monep.model.actions import Action


class Subtract(NamedTuple):
    amount: Fraction
    or_deliver: bool = False  # A contract whose strike would reach zero delivers the cash instead.
    method: Literal["subtraction"] = "subtraction"

    def apply(self, before: Contract, grid: Grid) -> Adjusted:
        if before.instrument == "dividend_future":  # Its price is not the share's.
            return Adjusted(before)
        after = grid.repriced(before, less=self.amount)
        if before.deliverable or (self.or_deliver and after.strike is not None and after.strike <= 0):
            return Package(Fraction(1), self.amount).apply(before, grid)
        return Adjusted(after)


def treat(action: Action, terms: Terms) -> Treatment:
    delivered = deliverable.treat(action, terms, "deliverable")
    if delivered.shares_after != 1:  # With a consolidation, no amount off the strike would keep a contract's value.
        return delivered
    amount = delivered.cash_per_share
    moves = None if amount is None else (Subtract(amount, terms.rules.cash_joins_deliverable),)
    return delivered._replace(method="subtraction", case=None, moves=moves, keeps=("lot",))
