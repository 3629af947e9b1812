"""The archive's events, arranged to answer members' questions."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from monep.ledger.ledger import Ledger
from monep.model.spelling import fold
from monep.render.data import Json
from monep.site.record import NoticeRecord, Record, due_date, status_of

_MOST_ARRIVALS = 50


class Step(NamedTuple):
    """An event in the history of a class. `terms` is None where the class is only on the bidder's shares."""

    event: Record
    terms: Json | None


class OddClass(NamedTuple):
    code: str
    standard_lot: str
    lot: str
    baskets: list[Step]  # The spin-offs that added to what it delivers.
    last: Record


class Arrival(NamedTuple):
    """An offer that moves the classes of another company onto the bidder's shares."""

    id: str
    company: str
    codes: list[str]


class Catalogue:
    def __init__(self, records: Sequence[Record], as_of: date, ledger: Ledger | None = None) -> None:
        """A `ledger` of these very records saves replaying them again."""
        self.as_of = as_of
        self.ledger = ledger or Ledger(record["posting"] for record in records)
        self._places = {id(posting): place for place, posting in enumerate(self.ledger.postings)}
        self.events = sorted(records, key=self._when)
        self.status = {record["id"]: status_of(record, as_of) for record in records}
        listed = [(n["date"], place, n["number"], n, r) for r in records for place, n in enumerate(r["notices"])]
        listed.sort(key=lambda each: each[:3], reverse=True)
        self.notices: list[tuple[NoticeRecord, Record]] = [each[3:] for each in listed]
        self.numbers = {notice["number"].upper(): notice["number"] for notice, _ in self.notices}

    def _when(self, record: Record) -> int:
        return self._places[id(record["posting"])]

    @cached_property
    def pending(self) -> list[Record]:
        """By date, then those that have none yet."""
        coming = (record for record in self.events if self.status[record["id"]] in ("pending", "draft"))
        return sorted(coming, key=lambda record: due_date(record) is None)

    @cached_property
    def years(self) -> dict[str, list[tuple[NoticeRecord, Record]]]:
        years: dict[str, list[tuple[NoticeRecord, Record]]] = {}
        for notice, record in self.notices:
            years.setdefault(notice["date"][:4], []).append((notice, record))
        return years

    @cached_property
    def _offers(self) -> dict[str, list[Record]]:
        """The offers that move classes to a company's shares, by its ISIN and by its name."""
        offers: dict[str, list[Record]] = {}
        for record in self.events:
            if record["kind"] == "offer" and (bidder := record["new_underlying"]):
                for name in filter(None, (bidder["isin"], fold(bidder["name"]))):
                    offers.setdefault(name, []).append(record)
        return offers

    def arrivals(self, company: Json) -> list[Arrival]:
        """The latest ones. The same name is enough only where one side has no ISIN."""
        by_isin = self._offers.get(company["isin"], [])
        by_name = [
            record
            for record in self._offers.get(fold(company["name"]), [])
            if not (company["isin"] and (record["new_underlying"] or {})["isin"])
        ]
        latest = sorted(by_isin + by_name, key=self._when)[-_MOST_ARRIVALS:]
        return [Arrival(r["id"], r["underlying"]["name"], [each["code"] for each in r["classes"]]) for r in latest]

    @cached_property
    def classes(self) -> dict[str, list[Step]]:
        """The history of each class code, oldest first."""
        steps: dict[str, list[Step]] = {}
        for record in self.events:
            for terms in record["classes"]:
                for code in dict.fromkeys((terms["code"], terms["new_code"])):
                    steps.setdefault(code, []).append(Step(record, terms))
        spellings = {code.upper(): code for code in steps}
        for record in self.events:
            for code in record["bidder_classes"]:
                steps.setdefault(spellings.setdefault(code.upper(), code), []).append(Step(record, None))
        return {code: sorted(steps[code], key=lambda step: self._when(step.event)) for code in sorted(steps)}

    def company_of(self, code: str) -> Json:
        """The share that the class is on, as far as the notices in force say."""
        event, terms = self.classes[code][-1]
        if terms is None:
            return event["companies"][0]
        moved = self.status[event["id"]] == "effective" or terms["code"] != code
        return (event["new_underlying"] if moved else None) or event["underlying"]

    @cached_property
    def odd_classes(self) -> list[OddClass]:
        """Those that the adjustments in force have left with another lot than their standard, or with a basket."""
        standards: dict[str, str] = {}
        current: dict[str, OddClass] = {}
        for record, terms in self._class_events():
            code = terms["code"]
            standard = terms["standard_lot"] or standards.get(code) or terms["old_lot"]
            standards[code] = standard
            if self.status[record["id"]] != "effective":
                continue
            before = current.pop(code, None)
            lot = terms["new_lot"] or (before and before.lot)
            if record["method"] != "fair_value" and lot and standard:
                baskets = (before.baskets if before else []) + ([Step(record, terms)] if terms["basket"] else [])
                standards[terms["new_code"]] = standard
                current[terms["new_code"]] = OddClass(terms["new_code"], standard, lot, baskets, record)
        odd = (
            c for c in current.values() if c.baskets or Decimal(c.lot) != Decimal(c.standard_lot) or Decimal(c.lot) % 1
        )
        return sorted(odd, key=lambda each: each.code)

    def _class_events(self) -> Iterator[tuple[Record, Json]]:
        return ((record, terms) for record in self.events for terms in record["classes"])
