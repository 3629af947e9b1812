"""The one way that a figure is rounded: to the nearest step, halves away from zero."""

from decimal import Context, Decimal
from fractions import Fraction
from typing import NamedTuple

# Wide enough that no sum or product of figures within the input's limits is ever rounded.
EXACT = Context(prec=500)


class Rounding(NamedTuple):
    step: Decimal

    @classmethod
    def to_decimals(cls, decimals: int) -> "Rounding":
        return cls(Decimal(1).scaleb(-decimals))

    def __call__(self, value: Fraction) -> Decimal:
        step = self.step.normalize(EXACT) if self.step != int(self.step) else Decimal(int(self.step))
        steps = int(abs(value) / Fraction(step) + Fraction(1, 2))
        return EXACT.multiply(Decimal(steps if value > 0 else -steps), step)


TO_CENT = Rounding.to_decimals(2)


def approximately(value: Fraction, decimals: int) -> tuple[Decimal, bool]:
    """A value for display, and whether that is all of it. One that ends sooner has no trailing zeros."""
    shown = Rounding.to_decimals(decimals)(value)
    return (shown.normalize(EXACT), True) if shown == value else (shown, False)
