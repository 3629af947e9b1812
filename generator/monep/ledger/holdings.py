"""A member's position, and which generation of its class it belongs to."""

from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from monep.adjust.step import Step
from monep.ledger.cohorts import strike_text
from monep.ledger.expiries import has_expired, same_expiry
from monep.ledger.generations import fits, same_deliverable, terms_on
from monep.ledger.posting import Json, Terms
from monep.ledger.strikes import is_round


class Holding(NamedTuple):
    """A line of a book, on the terms of the day on which it was held."""

    class_code: str
    expiry: str
    type: str | None  # A future needs none.
    strike: Decimal | None
    quantity: int
    held_on: date
    lot: Decimal | None = None
    version: int | None = None


class Row(NamedTuple):
    """A series as an event's table gives it."""

    expiry: str
    lot: Decimal | None
    version: int | None
    price: Decimal | None
    cash: Decimal | None


class ClassEvent:
    """One of the `events` of a class's data."""

    def __init__(self, data: Json) -> None:
        self.data = data
        self.effective: str | None = data["effective"]
        self.place: tuple[str, int] = data["effective"] or "", data["rank"]

    @cached_property
    def step(self) -> Step | None:
        return Step.from_json(self.data["step"]) if self.data["step"] else None

    @cached_property
    def stated(self) -> list[Terms]:
        return list(map(Terms.from_json, self.data["stated"]))

    @cached_property
    def expiries(self) -> set[str]:
        return {row[0] for row in self.data["rows"]}

    @cached_property
    def _rows(self) -> dict[tuple[str, str, str], list[Row]]:
        rows: dict[tuple[str, str, str], list[Row]] = {}
        for expiry, kind, strike, lot, version, price, cash in self.data["rows"]:
            row = Row(
                expiry, lot and Decimal(lot), version and int(version), price and Decimal(price), cash and Decimal(cash)
            )
            rows.setdefault((expiry[:7], kind, strike or ""), []).append(row)
        return rows

    def rows(self, expiry: str, kind: str | None, strike: Decimal | None) -> list[Row]:
        month = self._rows.get((expiry[:7], kind or "future", strike_text(strike)), ())
        return [row for row in month if same_expiry(row.expiry, expiry)]


def candidates(holding: Holding, state: Json, coming: ClassEvent | None) -> list[Terms]:
    """The terms that the line may have had. `coming` is the next event that changes the class's contracts."""
    day = str(holding.held_on)
    generations = [
        (terms, each)
        for each in state["generations"]
        if _agrees(terms := terms_on(Terms.from_json(each["terms"]), day, state["underlying"]), holding)
    ]
    standard = [t for t in map(Terms.from_json, filter(None, [state["standard"]])) if _agrees(t, holding)]
    found = _by_history(holding, generations, standard, Decimal(state["grid"]))
    if coming and not coming.data["on_a_part"]:
        found = _by_notice(holding, found, [terms for terms, _ in generations] + standard, coming)
    if not found and holding.lot:
        alive = [terms for terms, each in generations if not has_expired(each["until"], day)]
        found = standard or alive or [Terms(holding.lot)]
    # Of two that differ in nothing that the member could write, the first is the adjusted one.
    distinct: list[Terms] = []
    for each in found:
        if not any(each.lot == other.lot and (each in standard or same_deliverable(each, other)) for other in distinct):
            distinct.append(each)
    given_version = holding.version is not None
    return [
        Terms(holding.lot or t.lot, holding.version if given_version else t.version, t.deliverable) for t in distinct
    ]


def _agrees(terms: Terms, holding: Holding) -> bool:
    lots, versions = (terms.lot, holding.lot), (terms.version, holding.version)
    return (None in lots or lots[0] == lots[1]) and (None in versions or versions[0] == versions[1])


def _by_history(
    holding: Holding, generations: list[tuple[Terms, Json]], standard: list[Terms], grid: Decimal
) -> list[Terms]:
    def in_time(each: Json) -> bool:
        return not has_expired(each["until"], holding.expiry if each["tabled"] else str(holding.held_on))

    if holding.strike is None:
        return [terms for terms, each in generations if in_time(each)] or standard
    strike, on_grid = strike_text(holding.strike), not holding.strike % grid
    sure = [(t, each) for t, each in generations if strike in each["strikes"] and (in_time(each) or not on_grid)]
    if sure:
        return [terms for terms, _ in sure] + (standard if on_grid or any(each["blends"] for _, each in sure) else [])
    possible = [
        terms
        for terms, each in generations
        if in_time(each) and (not on_grid or not each["strikes"] or (each["blends"] and not each["tabled"]))
    ]
    return possible + (standard if on_grid or is_round(strike) or not possible else [])


def _by_notice(holding: Holding, found: list[Terms], known: list[Terms], coming: ClassEvent) -> list[Terms]:
    """The next event's table settles which lots the series has. Without that, the lots that it states narrow them."""
    rows = coming.rows(holding.expiry, holding.type, holding.strike)
    tabled = [each for each in coming.stated if any((each.lot, each.version) == (row.lot, row.version) for row in rows)]
    stated = [each for each in tabled or coming.stated if _agrees(each, holding)]
    narrowed = [terms for terms in found if any(fits(terms, each) for each in stated)]
    if not tabled:
        return narrowed or found or stated
    return [
        next((terms for terms in narrowed + known if terms.lot and fits(terms, each)), each) for each in stated
    ] or found
