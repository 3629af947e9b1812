"""A member's position, and which generation of its class it belongs to."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from monep.ledger.class_event import WHICH_VERSION, ClassEvent
from monep.ledger.cohorts import strike_text
from monep.ledger.expiries import has_expired
from monep.ledger.generations import fits, same_deliverable, terms_on
from monep.ledger.posting import Json, Terms
from monep.ledger.strikes import is_on_grid, is_round
from monep.model.numbers import written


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


def state_held(holding: Holding, states: list[Json], events: list[ClassEvent]) -> Json:
    """On the day it was held. A code that passed to another company is that company's, once its series are gone."""
    day = str(holding.held_on)
    past = [index for index, each in enumerate(states) if each["since"] and each["since"] <= day]
    state, *later = states[past[-1] if past else 0 :]
    if state["since"] and not past:  # Series took this code later. What it stood for until then is not known.
        return state | {"standard": None, "generations": []}
    if not later or later[0]["since"] is not None:
        return state
    announced = min(
        (each.data["announced"] for each in events if each.data["history"] == later[0]["history"]), default=""
    )
    alive = any(each["tabled"] and not has_expired(each["until"], day) for each in state["generations"])
    return state if alive or has_expired(holding.expiry, announced) else later[0]


def candidates(holding: Holding, state: Json, coming: ClassEvent | None) -> tuple[list[Terms], list[Terms]]:
    """The terms that the line may have had, and others that fit but that `coming` does not state.

    `coming` is the next event that changes the class's contracts. Its table, if it has the series, settles the matter.
    """
    day = str(holding.held_on)
    generations = [
        (terms, each)
        for each in state["generations"]
        if _agrees(terms := terms_on(Terms.from_json(each["terms"]), day, state["underlying"]), holding)
    ]
    standard = [t for t in map(Terms.from_json, filter(None, [state["standard"]])) if _agrees(t, holding)]
    found = _distinct(_by_history(holding, generations, standard, Decimal(state["grid"])), standard)
    passed_over: list[Terms] = []
    if coming and not coming.data["on_a_part"]:
        rows = coming.rows(holding.expiry, holding.type, holding.strike)
        stated = [each for each in coming.stated if _agrees(each, holding)]
        tabled = [each for each in stated if any((each.lot, each.version) == (row.lot, row.version) for row in rows)]
        narrowed = [terms for terms in found if any(fits(terms, each) for each in stated)]
        if tabled:
            known = [terms for terms in (*found, *(terms for terms, _ in generations), *standard) if terms.lot]
            found = [next((terms for terms in known if fits(terms, each)), each) for each in tabled]
        elif narrowed:
            found, passed_over = narrowed, [terms for terms in found if terms.lot and terms not in narrowed]
        else:
            found = found or _distinct(stated, standard)
    if not found and holding.lot:
        alive = [terms for terms, each in generations if not has_expired(each["until"], day)]
        found = standard or _distinct(alive, standard)
    lot, version = holding.lot, holding.version
    return [Terms(lot or t.lot, t.version if version is None else version, t.deliverable) for t in found], passed_over


def question(fitting: list[Terms]) -> str:
    lots = list(dict.fromkeys(written(each.lot) for each in fitting if each.lot))
    if len(fitting) == 1 or not lots:
        return "the archive does not know the lot of this series; give it in a column 'lot'"
    if len(lots) == 1:
        return WHICH_VERSION
    return f"series with a lot of {' or '.join(lots)} fit this line; give its lot in a column 'lot'"


def _distinct(found: list[Terms], standard: list[Terms]) -> list[Terms]:
    """No standard series is listed beside an adjusted one of the same strike and lot. The adjusted one comes first."""
    distinct: list[Terms] = []
    for each in found:
        if not any(each.lot == other.lot and (each in standard or same_deliverable(each, other)) for other in distinct):
            distinct.append(each)
    return distinct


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
    strike = strike_text(holding.strike)
    on_grid = is_on_grid(strike, grid)
    sure = [(t, each) for t, each in generations if strike in each["strikes"] and (in_time(each) or not on_grid)]
    if sure:
        return [terms for terms, _ in sure] + (standard if on_grid or is_round(strike) else [])
    possible = [
        terms
        for terms, each in generations
        if in_time(each) and (not on_grid or not each["strikes"] or (each["blends"] and not each["tabled"]))
    ]
    return possible + (standard if on_grid or is_round(strike) or not possible else [])
