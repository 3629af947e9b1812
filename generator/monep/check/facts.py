"""Facts that contradict one another. Each is an error, found before anything is computed."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import pairwise

from monep import cautions
from monep.adjust.schedule import is_known_market
from monep.check.findings import Findings
from monep.model.actions import KINDS, Offer, Subscription
from monep.model.currencies import main_unit
from monep.model.event import Event
from monep.problems import nearest
from monep.read.event_file import Facts
from monep.read.tree import locate

_TOPICS = (*KINDS, "contract_terms", "equalisation")


def contradictions(facts: Facts) -> Findings:
    for check in _classes, _series, _prices, _action, _offer, _answers:
        yield from check(facts)
    if facts.rulebook.calendar not in ("XECB", "XETR", "XPAR") and not is_known_market(facts.rulebook.calendar):
        yield ("rulebook",), f"its calendar '{facts.rulebook.calendar}' is not one of the holidays package; try XECB"
    for topic in facts.event.articles | facts.rulebook.articles:
        if topic not in _TOPICS:
            path = ("articles", topic) if topic in facts.event.articles else ("rulebook",)
            yield path, f"articles: '{topic}' is not a topic; {nearest(topic, _TOPICS)}"


def repeats(values: Iterable[Hashable]) -> Iterator[tuple[int, int]]:
    """The position of each value seen before, and where it was first."""
    first: dict[Hashable, int] = {}
    for index, value in enumerate(values):
        if first.setdefault(value, index) != index:
            yield index, first[value]


def _answers(facts: Facts) -> Findings:
    for name in facts.event.accept:
        if name not in (known := cautions.labels()):
            yield ("accept", name), f"accept: '{name}' is not the name of a warning; {nearest(name, known)}"


def _classes(facts: Facts) -> Findings:
    classes = facts.event.classes
    same_code = {index for index, _ in repeats(each.code.upper() for each in classes)}
    for index in sorted(same_code | {index for index, _ in repeats((c.new_code or c.code).upper() for c in classes)}):
        code = classes[index].code if index in same_code else classes[index].new_code or classes[index].code
        yield ("classes", index), f"two classes have the code {code}; give each its own"


def _unknown_class(event: Event, code: str) -> str:
    return f"unknown class '{code}'; the event's classes are {', '.join(each.code for each in event.classes)}"


def _series(facts: Facts) -> Findings:
    event = facts.event
    identities = []
    months = {(series.class_code.upper(), series.expiry[:2]) for series in event.series if not series.expiry.day}
    for row, series in enumerate(event.series):
        option_class, code = event.class_of(series), series.class_code.upper()
        if option_class is None:
            yield ("result", "series", row), _unknown_class(event, series.class_code)
        if series.expiry.day and (code, series.expiry[:2]) in months:
            yield ("result", "series", row), "other rows give this expiry as a month; write them all one way"
        lot = series.lot or (option_class.lot if option_class else None)
        identities.append((code, series.expiry, series.type, series.strike, lot))
    for row, first in repeats(identities):
        line = locate(facts.tree, ("result", "series", first)).line
        yield ("result", "series", row), f"this series is repeated from line {line}; keep one"
    if event.example and event.class_of(event.example) is None:
        yield ("example", "class"), f"example: {_unknown_class(event, event.example.class_code)}"
    if event.example and event.example.settlement_price is None:
        yield ("example",), "example.settlement_price: is missing; add the price that the example supposes"


def _prices(facts: Facts) -> Findings:
    event = facts.event
    counted = any(series.open_interest is not None for series in event.series)
    priced = any(series.settlement_price for series in event.series)
    # A result notice sees no settlement price, so the whole column may come after it.
    may_wait = any(notice.stage == "result" for notice in event.notices) or not facts.rules.equalisation
    for row, series in enumerate(event.series):
        if counted and series.open_interest is None:
            yield ("result", "series", row), "open_interest: is blank, which is not taken as zero; write 0 if it is"
        if series.open_interest and series.settlement_price is None and (priced or not may_wait):
            yield ("result", "series", row), "this series has open interest but no settlement price; add it"


def _action(facts: Facts) -> Findings:
    event, action = facts.event, facts.event.action
    if event.result and event.result.exchange_rate and main_unit(event.action_currency) == main_unit(event.currency):
        yield ("result", "exchange_rate"), "no amount needs an exchange rate; set action.currency, or take it out"
    if isinstance(action, Subscription) and action.subscription_price:  # noqa: SIM102
        if (action.par_value or 0) > action.subscription_price:
            yield ("action", "subscription_price"), "the price is below par_value; give the full price, not the premium"
    if isinstance(action, Offer):
        for index, _ in repeats(scenario.min_stake for scenario in action.scenarios):
            yield ("action", "scenarios", index), "two scenarios have the same min_stake; keep one"
    elif event.offer:
        yield ("offer",), f"'offer' belongs to an offer, and this is a {action.kind}; take it out"


def _offer(facts: Facts) -> Findings:
    story = facts.event.offer
    if story and story.ex_offer and story.ex_offer.closes < story.ex_offer.opens:
        yield ("offer", "ex_offer", "closes"), "the line closes before it opens; check the dates"
    if not (story and (calendar := story.calendar)):
        return
    if sum(map(bool, (calendar.results, calendar.results_by, calendar.results_after))) > 1:
        yield ("offer", "calendar"), "give only one of results, results_by and results_after"
    if calendar.results_after and not calendar.closes:
        yield ("offer", "calendar", "results_after"), "results_after counts from 'closes'; add it"
    dated = [(name, day) for name in ("opens", "closes", "results", "results_by") if (day := getattr(calendar, name))]
    for (earlier, first), (later, second) in pairwise(dated):
        if second < first:
            yield ("offer", "calendar", later), f"{later} ({second}) is before {earlier} ({first}); check the dates"
