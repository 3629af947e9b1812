"""All the postings of an archive. A class's history is replayed when it is first asked for, and from its own events."""

import hashlib
from collections.abc import Iterable, Iterator
from functools import cached_property

from monep.ledger.companies import is_same, keys_of
from monep.ledger.generations import ClassState
from monep.ledger.offers import is_outbid
from monep.ledger.order import in_order
from monep.ledger.posting import Company, Posting, applies, codes_of
from monep.ledger.replay import Change, joined, starting_state, states_after


class Ledger:
    """Codes may be given in any case, and days are ISO text."""

    def __init__(self, postings: Iterable[Posting]) -> None:
        self.postings = in_order(postings)
        self._spellings: dict[str, str] = {}
        self._heads: dict[str, str] = {}
        for each in (each for posting in self.postings for each in posting["classes"]):
            old, new = (self._head(code) for code in (each["code"], each["new_code"]))
            self._heads[max(old, new)] = min(old, new)
        # The codes between which series have moved make a family, which shares one list of events.
        self._families: dict[str, list[Posting]] = {}
        for posting in self.postings:
            for head in dict.fromkeys(map(self._head, codes_of(posting))):
                self._families.setdefault(head, []).append(posting)
        self._histories: dict[str, dict[str, list[Change]]] = {}

    def _head(self, code: str) -> str:
        key = code.upper()
        self._spellings.setdefault(key, code)
        while self._heads.setdefault(key, key) != key:
            key = self._heads[key]
        return key

    def __contains__(self, code: str) -> bool:
        return code.upper() in self._spellings

    @cached_property
    def codes(self) -> list[str]:
        return sorted(self._spellings.values())

    def family(self, code: str) -> list[Posting]:
        """In order: every event that the history of the class depends on."""
        return self._families[self._head(code)] if code in self else []

    def fingerprint(self, code: str) -> str:
        """Changes whenever its history may have. It replays nothing."""
        return hashlib.sha256(" ".join(posting["digest"] for posting in self.family(code)).encode()).hexdigest()

    def history(self, code: str) -> list[Change]:
        """Oldest first, with the events that are pending, cancelled or adjust nothing.

        It is empty for a new code that a pending event is still to create: `family` has that event.
        """
        if code not in self:
            return []
        head = self._head(code)
        if head not in self._histories:
            self._histories[head] = self._replayed(head)
        return self._histories[head].get(code.upper(), [])

    def _replayed(self, head: str) -> dict[str, list[Change]]:
        histories: dict[str, list[Change]] = {}
        states: dict[str, ClassState] = {}
        for posting in self._families[head]:
            arrivals, outbid = [], is_outbid(posting, self._families[head])
            for given in (each for each in posting["classes"] if self._head(each["code"]) == head):
                found = states.get(given["code"].upper())
                before = starting_state(found, posting, given)
                own, *moved = [before] if outbid else states_after(before, posting, given)
                states[given["code"].upper()] = own
                histories.setdefault(given["code"].upper(), []).append(Change(posting, given, found, before, own))
                arrivals += [Change(posting, given, found, before, each) for each in moved]
            # Last, as one class may take the code that another gives up.
            for change in arrivals:
                code = change.after.code.upper()
                states[code] = joined(states.get(code), change.after)
                histories.setdefault(code, []).append(change._replace(after=states[code]))
        return histories

    def state(self, code: str, day: str) -> ClassState | None:
        """None for a code that no event had given to any series by then."""
        changes = self.history(code)
        past = [each for each in changes if each.posting["day"] <= day]
        if past:
            return past[-1].after
        return changes[0].before if changes and changes[0].given["code"].upper() == code.upper() else None

    @cached_property
    def _by_company(self) -> dict[str, dict[str, None]]:
        codes: dict[str, dict[str, None]] = {}
        for posting in self.postings:
            others = [*posting["companies"], *filter(None, [posting["new_underlying"]])] if applies(posting) else []
            for key in {key for company in (posting["underlying"], *others) for key in keys_of(company)}:
                codes.setdefault(key, {}).update(dict.fromkeys(codes_of(posting)))
        return codes

    def classes_on(self, company: Company, day: str, but: Iterable[str] = ()) -> Iterator[ClassState]:
        """Those that are on its shares that day, or deliver them in a basket."""
        near = {code for key in keys_of(company) for code in self._by_company.get(key, ())}
        for code in sorted(near.difference(but)):
            state = self.state(code, day)
            if state and not state.ended and (is_same(state.underlying, company) or state.delivers(company)):
                yield state
