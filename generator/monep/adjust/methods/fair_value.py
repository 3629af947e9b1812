"""Closing at fair value. A series' value needs its own inputs: `valuation` works it out for those that are listed."""

from fractions import Fraction
from typing import Literal, NamedTuple

from monep.adjust.formula import Formula
from monep.adjust.methods.intrinsic_value import closed
from monep.adjust.methods.package import Package
from monep.adjust.specification import Adjusted, Contract, Grid
from monep.adjust.treatment import Treatment


class Close(NamedTuple):
    price: Fraction  # What the offer gives for one share.
    method: Literal["fair_value"] = "fair_value"

    def apply(self, before: Contract, grid: Grid) -> Adjusted:
        if before.deliverable:  # The offer is for one part of a basket, which becomes cash.
            return Package(Fraction(0), self.price).apply(before, grid)
        return closed(before, None, grid)


def treat(price: Formula, reason: str) -> Treatment:
    moves = None if price.value is None else (Close(price.value),)
    return Treatment("fair_value", missing=price.missing, reason=reason, price=price, moves=moves)
