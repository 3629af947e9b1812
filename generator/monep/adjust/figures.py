"""The figures of an adjustment. A figure is None while it is unknown, or where there is none."""

from decimal import Decimal
from typing import NamedTuple


class AdjustedStrike(NamedTuple):
    old: Decimal
    new: Decimal | None


class Basket(NamedTuple):
    """What one contract delivers besides its lot of the underlying, under the package method."""

    shares: int  # Whole shares of the distributed company.
    fraction: Decimal  # The rest of a share, to 8 decimals, which is settled in cash.
    cash: Decimal


class AdjustedClass(NamedTuple):
    code: str
    new_code: str
    old_lot: Decimal | None
    new_lot: Decimal | None
    strikes: tuple[AdjustedStrike, ...]  # Its own, or else the event's.
    basket: Basket | None


class AdjustedSeries(NamedTuple):
    class_code: str
    new_class_code: str
    expiry: str
    type: str
    adjusted: bool  # False where its expiry is left as it is, or the event adjusts nothing.
    old_strike: Decimal
    new_strike: Decimal | None
    old_lot: Decimal | None
    new_lot: Decimal | None
    open_interest: int | None
    settlement_price: Decimal | None
    equalisation: Decimal | None  # Per contract. Negative: buyers receive and sellers pay.
    fair_value: Decimal | None  # Per share.
    close_out: Decimal | None  # The fair value of one contract, which sellers pay to buyers.
    basket: Basket | None

    @property
    def cash_to_buyer(self) -> Decimal | None:
        """What the holder of one long contract receives, or pays if it is negative. A seller has the opposite."""
        if self.equalisation is None:
            return self.close_out
        return self.equalisation.copy_negate() if self.equalisation else self.equalisation
