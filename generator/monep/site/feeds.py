"""The archive for machines: `api/v1/events.json`, the Atom feed and the calendar."""

import json
import re
import uuid
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from functools import cached_property
from urllib.parse import quote
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import icalendar

from monep.model.settings import Settings
from monep.notice.bilingual import Speaker
from monep.notice.locale import opening
from monep.render.data import API_VERSION, Json
from monep.site.catalogue import Catalogue
from monep.site.record import Bilingual, NoticeRecord, Record

_IN_FEED = 100
# Ids rest on what the lock keeps fixed, never on the site's address. Changing this would duplicate every entry.
_NAMESPACE = uuid.UUID("6d6f6e65-7000-4000-8000-000000000001")
_SHARED = ("sample", "kind", "subject", "underlying", "new_underlying", "method", "ratio", "currency", "classes")


def _event_address(record: Record) -> str:
    return f"events/{quote(record['id'], safe='')}/"


def events_json(catalogue: Catalogue, pdf: bool) -> bytes:
    """One event a line. Addresses run from the site's root."""

    def notice(each: NoticeRecord, record: Record) -> Json:
        number = each["number"]
        formats = ["json", "md", "html", *(["pdf"] if pdf else []), *(["csv", "xlsx"] if each["has_figures"] else [])]
        return {
            **{name: value for name, value in each.items() if name in ("number", "date", "stage", "corrects")},
            "corrected_by": [other["number"] for other in record["notices"] if other["corrects"] == number],
            "url": f"notices/{number}/",
            "files": {name: f"notices/{number}/{number}.{name}" for name in formats},
        }

    events = (
        {
            "id": record["id"],
            "url": _event_address(record),
            "status": catalogue.status[record["id"]],
            **{name: value for name, value in record.items() if name in _SHARED},
            "effective": record["effective"],
            "results_date": record["results_date"],
            "awaited": record["awaited"],
            "notices": [notice(each, record) for each in record["notices"]],
        }
        for record in catalogue.events
    )
    lines = ",\n".join(json.dumps(event, ensure_ascii=False) for event in events)
    return f'{{"version": "{API_VERSION}", "as_of": "{catalogue.as_of}", "events": [\n{lines}\n]}}\n'.encode()


def _said(notice: NoticeRecord, speaker: Speaker) -> Iterator[str]:
    """A notice's stage and figures, as short sentences."""

    def line(label: str, value: str) -> str:
        return f"{label}{speaker.either(' : ', ': ')}{value}"

    yield speaker.label(f"stage.{notice['stage']}")
    if (figures := notice["figures"]) is None:
        return
    if figures["method"] != "ratio":
        yield speaker.label(f"value.{figures['method']}")
    elif figures["ratio"]:
        yield line(speaker.label("ratio"), speaker.number(Decimal(figures["ratio"])))
    for code, old, new in figures["lots"]:
        if old and new and Decimal(old) != Decimal(new):
            lots = f"{speaker.number(Decimal(old))} → {speaker.number(Decimal(new))}"
            yield line(f"{speaker.either('quotité', 'lot')} {code}", lots)
    if amounts := [speaker.money(Decimal(each), figures["currency"]) for each in dict.fromkeys(figures["payments"])]:
        yield line(speaker.label("equalisation"), speaker.either(" à ", " to ").join(amounts))
    if figures["effective"]:
        yield line(speaker.label("effective"), speaker.day(date.fromisoformat(figures["effective"])))


class Feeds:
    """`base` is the site's address, or empty: the feed's links are then relative, and the calendar has none."""

    def __init__(self, catalogue: Catalogue, settings: Settings, speakers: dict[str, Speaker], base: str) -> None:
        self.catalogue, self.settings, self.speakers, self.base = catalogue, settings, speakers, base
        self.disclaimer = (
            " ".join(dict.fromkeys(s.say(settings.disclaimer) for s in speakers.values()))
            if settings.disclaimer
            else ""
        )
        # An archive without an id keeps the ids that its readers already have.
        self._namespace = uuid.uuid5(_NAMESPACE, settings.archive_id) if settings.archive_id else _NAMESPACE

    def _id(self, *parts: str) -> uuid.UUID:
        return uuid.uuid5(self._namespace, "/".join(parts))

    @cached_property
    def _times(self) -> dict[str, str]:
        """A notice has a day but no hour. Those of one day are a second apart, so that readers keep their order."""
        days: dict[str, list[str]] = {}
        for notice, _ in self.catalogue.notices:
            days.setdefault(notice["date"], []).append(notice["number"])
        return {
            number: f"{day}T{rank // 3600:02}:{rank // 60 % 60:02}:{rank % 60:02}Z"
            for day, numbers in days.items()
            for rank, number in enumerate(
                sorted(numbers, key=lambda each: re.sub(r"\d+", lambda m: m[0].zfill(12), each))
            )
        }

    def _both(self, label: str) -> str:
        return " / ".join(speaker.label(label) for speaker in self.speakers.values())

    def _title(self, record: Record, subject: Bilingual) -> str:
        mark = f"[{self._both('sample')}] " if record["sample"] else ""
        codes = ", ".join(each["code"] for each in record["classes"])
        return f"{mark}{record['underlying']['name']} ({codes}) – {' / '.join(subject.values())}"

    def _summary(self, notice: NoticeRecord) -> str:
        texts = (". ".join(map(opening, _said(notice, speaker))) + "." for speaker in self.speakers.values())
        return f"{' / '.join(texts)} {self.disclaimer}".strip()

    def atom(self) -> bytes:
        def add(parent: Element, tag: str, text: str | None = None, **attributes: str) -> Element:
            child = SubElement(parent, tag, attributes)
            child.text = text
            return child

        latest = sorted(self.catalogue.notices, key=lambda each: self._times[each[0]["number"]], reverse=True)[
            :_IN_FEED
        ]
        names = self.settings.bulletin, self.settings.publisher.en
        feed = Element("feed", xmlns="http://www.w3.org/2005/Atom")
        add(feed, "id", self._id("feed", *(() if self.settings.archive_id else names)).urn)
        add(feed, "title", self.settings.bulletin)
        if self.disclaimer:
            add(feed, "subtitle", self.disclaimer)
        add(feed, "updated", self._times[latest[0][0]["number"]] if latest else f"{self.catalogue.as_of}T00:00:00Z")
        add(add(feed, "author"), "name", self.settings.bulletin)
        add(feed, "link", rel="self", href=f"{self.base}feed.xml")
        add(feed, "link", href=self.base or "./")
        for notice, record in latest:
            entry = add(feed, "entry")
            add(entry, "id", self._id("notice", notice["number"], record["id"]).urn)
            add(entry, "title", f"{notice['number']} – {self._title(record, notice['subject'])}", type="text")
            add(entry, "updated", self._times[notice["number"]])
            add(entry, "link", href=f"{self.base}notices/{notice['number']}/")
            add(entry, "summary", self._summary(notice), type="text")
            add(entry, "category", term=record["kind"])
        indent(feed)
        return bytes(tostring(feed, "utf-8", xml_declaration=True)) + b"\n"

    def calendar(self) -> bytes:
        calendar = icalendar.Calendar()
        calendar.add("prodid", "-//monep//Option adjustments//EN")
        calendar.add("version", "2.0")
        calendar.add("x-wr-calname", self.settings.bulletin)
        for record in self.catalogue.events:
            if record["effective"]:
                calendar.add_component(self._entry(record, date.fromisoformat(record["effective"])))
        return bytes(calendar.to_ical())

    def _entry(self, record: Record, day: date) -> icalendar.Event:
        notices, outcome = record["notices"], record["outcome"]
        state = f" – {self._both('status.' + outcome)}" if outcome in ("cancelled", "not_adjusted") else ""
        numbers = ", ".join(notice["number"] for notice in notices)
        title = " / ".join(speaker.either("Avis", "Notice") for speaker in self.speakers.values())
        entry = icalendar.Event()
        entry.add("uid", str(self._id("event", record["id"], notices[0]["number"])))
        entry.add("sequence", len(notices) - 1)
        entry.add("dtstamp", datetime.fromisoformat(notices[-1]["date"]).replace(tzinfo=UTC))
        entry.add("dtstart", day)
        entry.add("dtend", day + timedelta(days=1))
        entry.add("transp", "TRANSPARENT")  # It takes none of a member's time.
        entry.add("status", "CANCELLED" if outcome == "cancelled" else "CONFIRMED")
        entry.add("summary", self._title(record, record["subject"]) + state)
        entry.add("description", f"{title} {numbers}. {self.disclaimer}".strip())
        if self.base:
            entry.add("url", self.base + _event_address(record))
        return entry
