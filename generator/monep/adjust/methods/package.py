"""The package method: strike and lot stay, and a contract delivers all that its shares become."""

from datetime import date
from fractions import Fraction
from typing import Literal, NamedTuple

from monep.adjust.specification import Adjusted, Contract, Deliverable, Grid, Security, gathered
from monep.adjust.terms import ImpossibleTermsError
from monep.model.deliverable import SecurityKind


class Allotment(NamedTuple):
    name: str
    per_share: Fraction = Fraction(1)
    kind: SecurityKind = "share"
    until: date | None = None


class Package(NamedTuple):
    """What one share of the underlying becomes. Whatever else a contract delivers stays as it is."""

    shares: Fraction
    cash: Fraction = Fraction(0)
    adds: tuple[Allotment, ...] = ()
    method: Literal["package"] = "package"

    def apply(self, before: Contract, grid: Grid) -> Adjusted:
        delivered = before.delivers(grid.underlying)
        if delivered is None:
            return Adjusted(before)
        held = component(delivered, grid.underlying)
        Q = held.quantity
        kept = (Security.of(grid.underlying, Q * self.shares) if s is held else s for s in delivered.securities)
        added = (Security.of(each.name, Q * each.per_share, each.kind, each.until) for each in self.adds)
        after = Deliverable(gathered((*kept, *added)), grid.cash(Fraction(delivered.cash) + Q * self.cash))
        return Adjusted(before.delivering(after, grid.underlying))


def component(deliverable: Deliverable, underlying: str) -> Security:
    """The shares that the event is about."""
    for each in deliverable.securities:
        if each.is_share_of(underlying):
            return each
    names = ", ".join(each.label for each in deliverable.securities) or "cash alone"
    message = f"the class delivers {names}, and no share of {underlying}; write the name one way"
    raise ImpossibleTermsError(("underlying", "name"), message)
