"""What the next event on a company starts from: its classes on their present terms."""

from typing import NamedTuple

from monep.ledger.companies import is_same
from monep.ledger.generations import ClassState, Generation
from monep.ledger.ledger import Ledger
from monep.ledger.posting import Posting, Terms, applies, class_in, codes_of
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
    blank: list[str]  # The codes of a bidder's own classes, of which no notice gives the terms.


def outset(ledger: Ledger, code: str, today: str) -> Outset | None:
    """After every adjustment that is published, even one still to take effect. None for a code that is not known."""
    known = code if ledger.history(code) else _beside(ledger, code)
    if known is None:
        return None
    last = ledger.history(known)[-1]
    asked, day = last.after, max(today, last.after.since or today)
    others = ledger.classes_on(asked.underlying, day, but=[known.upper()])
    listed = (
        each for each in others if each.currency == asked.currency and (each.lists_standard or any(each.alive(day)))
    )
    states = [asked, *(each for each in listed if not each.is_all_cash)]
    classes = [_class(each, day) for each in states]
    named = {
        each["code"]: each["like"]
        for state in states
        for change in ledger.history(state.code)
        if applies(change.posting) and is_same(change.after.underlying, asked.underlying)
        for each in change.posting["named"]
        if not ledger.history(each["code"])
    }
    for name, like in named.items():
        if model := next((each for each in states if each.code == like), None):
            classes.append(_class(model._replace(code=name, generations=(), awaiting=None), day))
    return Outset(asked, last.posting["rulebook"], classes, [name for name, like in named.items() if like is None])


def _beside(ledger: Ledger, code: str) -> str | None:
    """For a code that an event has only named, or is still to create: a class on the same shares."""
    for posting in reversed(ledger.postings):
        named = [each["code"].upper() for each in posting["named"]] if applies(posting) else []
        for each in posting["classes"] if code.upper() in (*named, *codes_of(posting)) else ():
            present = each["new_code"] if applies(posting) else each["code"]
            if not ledger.history(present)[-1].after.ended:
                return present
    return None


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
