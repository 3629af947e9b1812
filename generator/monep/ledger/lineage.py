"""The series that have borne a class's code, each followed from its listing through every published adjustment."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from monep.ledger.generations import Generation
from monep.ledger.ledger import Ledger
from monep.ledger.posting import Posting, Terms, codes_of
from monep.ledger.strikes import Trace, traces

State = Literal["live", "coming", "past"]


class Stage(NamedTuple):
    """What one event left."""

    posting: Posting
    code: str
    terms: Terms


class Lineage(NamedTuple):
    """The strikes of a generation, with all that led to them."""

    generation: Generation
    state: State
    stages: list[Stage]
    traces: list[Trace]

    @property
    def rows(self) -> Iterator[list[str | None]]:
        """A strike as it was listed, then after each stage. None for a stage that came before its listing."""
        for first, *stops in self.traces:
            strikes = {id(stop.posting): stop.strike for stop in stops}
            yield [first.strike, *(strikes.get(id(stage.posting)) for stage in self.stages)]


def lineages(ledger: Ledger, code: str, day: str) -> list[Lineage]:
    """The latest first. A strike is under the last generation that had it, and under any that still has it."""
    family = ledger.family(code)
    places = {id(posting): place for place, posting in enumerate(family)}
    listed = dict.fromkeys(each for posting in family for each in codes_of(posting))
    codes = [each for each in listed if ledger.family(each) is family]  # An event's other classes have their own.
    changes = sorted((each for one in codes for each in ledger.history(one)), key=lambda c: places[id(c.posting)])
    generations = {_key(each): each for change in changes for each in change.after.generations}
    states = filter(None, (ledger.state(each, day) for each in codes))
    live = {_key(each) for state in states if not state.ended for each in state.alive(day)}
    last = {_key(g) for each in codes for change in ledger.history(each)[-1:] for g in change.after.generations}
    traced = {key: traces(each) for key, each in generations.items()}
    carried_on = {_path(trace[:-1]) for each in traced.values() for trace in each}
    found = []
    for key, generation in generations.items():
        own = [
            trace
            for trace in traced[key]
            if (key in last or _path(trace) not in carried_on)
            and code.upper() in {generation.code.upper(), *(stop.code.upper() for stop in trace)}
        ]
        stages = {places[id(s.posting)]: Stage(s.posting, s.code, s.terms) for t in own for s in t if s.posting}
        is_coming = generation.made_by["day"] > day and not generation.inherited
        state: State = "coming" if is_coming else "live" if key in live else "past"
        found += [Lineage(generation, state, [stages[place] for place in sorted(stages)], own)] if own else []
    return sorted(found, key=lambda each: -places[id(each.generation.made_by)])


def _key(generation: Generation) -> object:
    """The same through a change of code or of name, and once a right has lapsed."""
    first = generation.sources[0]
    return generation.made_by["id"], generation.inherited, first.code, first.terms, generation.terms[:2]


def _path(trace: Trace) -> tuple[object, ...]:
    return tuple((id(stop.posting), stop.strike, stop.terms.lot) for stop in trace)
