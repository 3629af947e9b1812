"""What a notice alters, as its reader needs it: each change once, with its unit."""

from collections.abc import Iterator

from monep.model.dates import Expiry
from monep.notice import statements
from monep.notice.edition import Edition
from monep.notice.money import shared_decimals
from monep.notice.statements import Change, Subject
from monep.notice.units import PERCENT, SHARES, Measure, measured

# A correction gives these in a table of their own, with the difference to settle.
_SETTLED = ("equalisation", "close_out")
_RESULTS = {"offer.calendar.results", "offer.calendar.results_by"}


def of(edition: Edition) -> list[Change]:
    old = edition.baseline
    if old is None:
        return []
    found = statements.changes(old, edition)
    if edition.withdrawn:  # The text says that the result is void; its figures need no list.
        facts = dict(statements.facts(old)) | dict(statements.facts(edition))
        found = [each for each in found if each.subject in facts and not each.subject.name.startswith("result.")]
    return [_with_units(each, old, edition) for each in _once(found) if each.subject.name not in _SETTLED]


def _once(changes: list[Change]) -> Iterator[Change]:
    names = {each.subject.name for each in changes}
    seen: set[Change] = set()
    for change in changes:
        name = change.subject.name
        if (name == "eve" and "effective" in names) or (name == "results_date" and names & _RESULTS):
            continue
        change = change._replace(subject=_widest(change.subject))
        if change not in seen:
            seen.add(change)
            yield change


def _widest(subject: Subject) -> Subject:
    """A new strike follows from the old one alone, and a new lot from the old, whichever series has them."""
    name, about = subject
    is_series = len(about) > 3 and isinstance(about[1], Expiry)
    if name == "new_strike":
        return Subject(name, (about[3] if is_series else about[-1],))
    if is_series and name.startswith(("new_lot", "basket.", "deliverable.")):
        return Subject(name, about[:1])
    return subject


def _with_units(change: Change, old: Edition, new: Edition) -> Change:
    name = change.subject.name
    before, after = measured(name, change.old, old.event), measured(name, change.new, new.event)
    if isinstance(before, Measure) and isinstance(after, Measure) and after.unit not in (PERCENT, SHARES):
        decimals = shared_decimals((before.number, after.number), after.unit)
        before, after = before._replace(decimals=decimals), after._replace(decimals=decimals)
    return Change(change.subject, before, after)
