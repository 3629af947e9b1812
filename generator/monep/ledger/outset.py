"""What the next event on a company starts from: its classes on their present terms."""

from typing import NamedTuple

from monep.ledger.generations import ClassState, Generation
from monep.ledger.ledger import Ledger
from monep.ledger.posting import Posting, Terms, class_in
from monep.ledger.strikes import strikes_of


class ClassOutset(NamedTuple):
    state: ClassState
    terms: Terms  # Those that the class states.
    strikes: list[str]
    source: Posting | None  # The event that left them, unless they are the standard ones.
    others: list[tuple[Generation, list[str]]]  # With their strikes. Only a series table can state them.


class Outset(NamedTuple):
    asked: ClassState
    rulebook: str
    classes: list[ClassOutset]  # The one that was asked for comes first.


def outset(ledger: Ledger, code: str, today: str) -> Outset:
    """After every adjustment that is published, even one still to take effect."""
    last = ledger.history(code)[-1]
    asked, day = last.after, max(today, last.after.since or today)
    others = (
        each for each in ledger.classes_on(asked.underlying, day, but=[code.upper()]) if each.currency == asked.currency
    )
    listed = (each for each in others if each.lists_standard or any(each.alive(day)))
    return Outset(asked, last.posting["rulebook"], [_class(each, day) for each in (asked, *listed)])


def _class(state: ClassState, day: str) -> ClassOutset:
    alive = [(each, strikes_of(each)) for each in state.alive(day)]
    if not alive:
        return ClassOutset(state, Terms(state.standard_lot), [], None, [])
    main = max(alive, key=lambda each: (_is_main(each[0]), each[0].is_open(day), len(each[1])))
    if main[0].terms.lot is None or main[0].made_by["lot_by_strike"]:
        return ClassOutset(state, Terms(state.standard_lot), [], None, [each for each in alive if each[0].terms.lot])
    return ClassOutset(state, main[0].terms, main[1], main[0].made_by, [each for each in alive if each is not main])


def _is_main(generation: Generation) -> bool:
    """It comes from the lot that the class itself stated."""
    stated = ((class_in(generation.made_by, source.code), source.terms) for source in generation.sources)
    return any(given and Terms.from_json(given["terms"]).lot == terms.lot for given, terms in stated)
