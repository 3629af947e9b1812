"""Every fact and figure of a notice, as a flat list: the lock records it, and a correction compares two.

The names are part of the lock's format. A fact at its default is left out, so that a key added to the model later
does not disturb the notices locked before.
"""

from collections.abc import Iterator
from typing import NamedTuple

from monep.adjust.figures import AdjustedClass, AdjustedSeries
from monep.model.event import OptionClass, Series
from monep.model.fields import Record
from monep.model.texts import Prose, Words
from monep.notice.edition import Edition

UNKNOWN = "unknown"
_AWAITED = ("result.", "effective")  # That these become known is no news: the notice is about them.


class Subject(NamedTuple):
    name: str  # `action.cash`, `new_lot`
    about: tuple[object, ...] = ()  # Which class, strike, series or item.


class Change(NamedTuple):
    subject: Subject
    old: object
    new: object


Statements = Iterator[tuple[Subject, object]]


def heading(edition: Edition) -> Statements:
    notice = edition.notice
    yield Subject("event"), edition.event_id
    yield from _keys(notice, "notice.", (), skip=("number", "changes"))
    if edition.earlier:
        yield Subject("notice.follows"), tuple(each.number for each in edition.earlier)


def facts(edition: Edition) -> Statements:
    yield from _keys(edition.event, "", (), skip=("format", "rules", "articles"))
    calculation = edition.calculation
    rules = calculation.rules._replace(
        lot_threshold=calculation.treatment.lot_threshold,
        cash_threshold=calculation.rules.cash_threshold if calculation.treatment.outcomes else None,
    )
    yield from ((Subject(f"rules.{name}"), value) for name, value in rules._asdict().items() if value is not None)
    yield from ((Subject("articles", (topic,)), cited) for topic, cited in edition.articles.items() if cited)


def figures(edition: Edition) -> Statements:
    if edition.view != "cancellation":
        yield from ((subject, value) for subject, value in _figures(edition) if value is not None)


def changes(old: Edition, new: Edition) -> list[Change]:
    """A correction shows every difference. Another notice shows the facts that it alters, not those that it adds."""
    if new.target:
        before, after = (dict([*facts(each), *figures(each)]) for each in (old, new))
        subjects = list(after | before)
    else:
        before, after = dict(facts(old)), dict(facts(new))
        subjects = [s for s in after | before if not s.name.startswith(_AWAITED) or (s in before and s in after)]
    return [
        Change(subject, before.get(subject), after.get(subject))
        for subject in subjects
        if before.get(subject) != after.get(subject) and subject.name != "result.series"
    ]


def _figures(edition: Edition) -> Statements:
    calculation = edition.calculation
    yield Subject("method"), calculation.method
    yield Subject("ratio"), calculation.ratio
    yield Subject("eve"), edition.schedule.eve
    yield Subject("results_date"), edition.schedule.results
    for strike in calculation.strikes:
        yield Subject("new_strike", (strike.old,)), strike.new
    for given, each in zip(edition.event.classes, calculation.classes, strict=True):
        yield Subject("new_lot", (each.code,)), each.new_lot
        yield from _basket(each, (each.code,))
        for strike in each.strikes if given.strikes else ():
            yield Subject("new_strike", (each.code, strike.old)), strike.new
    for row, series in zip(edition.event.series, calculation.series, strict=True):
        about = _identity(row, 0)
        for name in "new_strike", "equalisation", "fair_value", "close_out":
            yield Subject(name, about), getattr(series, name)
        if row.lot or not series.adjusted:
            yield Subject("new_lot", about), series.new_lot
            yield from _basket(series, about)
    if (example := edition.event.example) and (option_class := edition.event.class_of(example)):
        yield Subject("example"), calculation.equalisation(example.settlement_price, example.lot or option_class.lot)


def _basket(holder: AdjustedClass | AdjustedSeries, about: tuple[object, ...]) -> Statements:
    for name, value in holder.basket._asdict().items() if holder.basket else ():
        yield Subject(f"basket.{name}", about), value


def _identity(item: object, position: int) -> tuple[object, ...]:
    if isinstance(item, Series):
        return (item.class_code.upper(), item.expiry, item.type, item.strike, *([item.lot] if item.lot else []))
    return (item.code,) if isinstance(item, OptionClass) else (position,)


def _keys(record: Record, prefix: str, about: tuple[object, ...], skip: tuple[str, ...] = ()) -> Statements:
    fields = type(record).model_fields
    for name, value in record:
        if name not in skip and value != fields[name].default:
            yield from _value(value, prefix + (fields[name].alias or name), about)


def _value(value: object, name: str, about: tuple[object, ...]) -> Statements:
    if isinstance(value, Words | Prose):
        yield Subject(name, about), Prose.model_construct(fr=value.fr, en=value.en)
    elif isinstance(value, Record):
        yield from _keys(value, f"{name}.", about)
    elif type(value) is tuple and value and isinstance(value[0], Record):
        for position, item in enumerate(value, 1):
            identity = about + _identity(item, position)
            if isinstance(item, Series):
                yield Subject(name, identity), True
                yield from _keys(item, f"{name}.", identity, skip=("class_code", "expiry", "type", "strike", "lot"))
            else:
                yield from _value(item, name, identity)
    else:
        yield Subject(name, about), UNKNOWN if value is None else value
