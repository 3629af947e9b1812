"""The series that have borne a class's code, each followed from its listing through every published adjustment."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from monep.ledger.generations import Generation
from monep.ledger.ledger import Ledger
from monep.ledger.posting import Posting, Terms, codes_of
from monep.ledger.strikes import Trace, traces


class Stage(NamedTuple):
    """What one event left."""

    posting: Posting
    code: str
    terms: Terms


class Lineage(NamedTuple):
    """A generation that no later event has adjusted, with all that led to it."""

    generation: Generation
    state: Literal["live", "coming", "past"]
    stages: list[Stage]
    traces: list[Trace]

    @property
    def rows(self) -> Iterator[list[str | None]]:
        """A strike as it was listed, then after each stage. None for a stage that came before its listing."""
        for first, *stops in self.traces:
            strikes = {id(stop.posting): stop.strike for stop in stops}
            yield [first.strike, *(strikes.get(id(stage.posting)) for stage in self.stages)]


def lineages(ledger: Ledger, code: str, day: str) -> list[Lineage]:
    """The latest first. Those with no known strike are left out."""
    family = ledger.family(code)
    places = {id(posting): place for place, posting in enumerate(family)}
    codes = dict.fromkeys(each for posting in family for each in codes_of(posting))
    states = filter(None, (ledger.state(each, day) for each in codes))
    live = {_key(each) for state in states if not state.ended for each in state.alive(day)}
    found = []
    for generation in _last_generations(ledger, list(codes), places):
        traced = [
            t for t in traces(generation) if code.upper() in {generation.code.upper(), *(s.code.upper() for s in t)}
        ]
        stages = {id(s.posting): Stage(s.posting, s.code, s.terms) for trace in traced for s in trace if s.posting}
        is_coming = generation.made_by["day"] > day and not generation.inherited
        state: Literal["live", "coming", "past"] = (
            "coming" if is_coming else "live" if _key(generation) in live else "past"
        )
        if traced:
            found.append(
                Lineage(generation, state, [stages[key] for key in sorted(stages, key=places.__getitem__)], traced)
            )
    return sorted(found, key=lambda each: -places[id(each.generation.made_by)])


def _key(generation: Generation) -> object:
    """The same through a change of code or of name, and once a right has lapsed."""
    first = generation.sources[0]
    return generation.made_by["id"], generation.inherited, first.code, first.terms, generation.terms[:2]


def _last_generations(ledger: Ledger, codes: list[str], places: dict[int, int]) -> list[Generation]:
    last: dict[object, Generation] = {}
    changes = sorted((each for code in codes for each in ledger.history(code)), key=lambda c: places[id(c.posting)])
    for change in changes:
        made = (each for each in change.after.generations if each.made_by is change.posting)
        for parent in (source.parent for each in made for source in each.sources if source.parent):
            last.pop(_key(parent), None)
        last |= {_key(each): each for each in change.after.generations}
    return list(last.values())
