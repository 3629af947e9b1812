"""The archive for machines: `api/v1/events.json`, the Atom feed and the calendar."""

import json
import uuid
from datetime import UTC, date, datetime, timedelta
from urllib.parse import quote
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import icalendar

from monep.model.settings import Settings
from monep.notice.bilingual import Speaker
from monep.render.data import API_VERSION, Json
from monep.site.catalogue import Catalogue
from monep.site.record import Bilingual, NoticeRecord, Record

_IN_FEED = 100
# Ids rest on what the lock keeps fixed, never on the site's address. Changing this would duplicate every entry.
_NAMESPACE = uuid.UUID("6d6f6e65-7000-4000-8000-000000000001")
_SHARED = ("sample", "kind", "subject", "underlying", "new_underlying", "method", "ratio", "currency", "classes")


def _id(*parts: str) -> uuid.UUID:
    return uuid.uuid5(_NAMESPACE, "/".join(parts))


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


class Feeds:
    """`base` is the site's address, or empty: the feed's links are then relative, and the calendar has none."""

    def __init__(self, catalogue: Catalogue, settings: Settings, speakers: dict[str, Speaker], base: str) -> None:
        self.catalogue, self.settings, self.speakers, self.base = catalogue, settings, speakers, base
        self.disclaimer = f"{settings.disclaimer.fr} {settings.disclaimer.en}" if settings.disclaimer else ""

    def _both(self, label: str) -> str:
        return " / ".join(speaker.label(label) for speaker in self.speakers.values())

    def _title(self, record: Record, subject: Bilingual) -> str:
        mark = f"[{self._both('sample')}] " if record["sample"] else ""
        codes = ", ".join(each["code"] for each in record["classes"])
        return f"{mark}{record['underlying']['name']} ({codes}) – {subject['fr']} / {subject['en']}"

    def atom(self) -> bytes:
        def add(parent: Element, tag: str, text: str | None = None, **attributes: str) -> Element:
            child = SubElement(parent, tag, attributes)
            child.text = text
            return child

        latest = self.catalogue.notices[:_IN_FEED]
        feed = Element("feed", xmlns="http://www.w3.org/2005/Atom")
        add(feed, "id", _id("feed", self.settings.bulletin, self.settings.publisher.en).urn)
        add(feed, "title", self.settings.bulletin)
        if self.disclaimer:
            add(feed, "subtitle", self.disclaimer)
        add(feed, "updated", f"{latest[0][0]['date'] if latest else self.catalogue.as_of}T00:00:00Z")
        add(add(feed, "author"), "name", self.settings.bulletin)
        add(feed, "link", rel="self", href=f"{self.base}feed.xml")
        add(feed, "link", href=self.base or "./")
        for notice, record in latest:
            entry = add(feed, "entry")
            add(entry, "id", _id("notice", notice["number"], record["id"]).urn)
            add(entry, "title", f"{notice['number']} – {self._title(record, notice['subject'])}", type="text")
            add(entry, "updated", f"{notice['date']}T00:00:00Z")
            add(entry, "link", href=f"{self.base}notices/{notice['number']}/")
            add(entry, "summary", f"{self._both('stage.' + notice['stage'])}. {self.disclaimer}".strip(), type="text")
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
        entry = icalendar.Event()
        entry.add("uid", str(_id("event", record["id"], notices[0]["number"])))
        entry.add("sequence", len(notices) - 1)
        entry.add("dtstamp", datetime.fromisoformat(notices[-1]["date"]).replace(tzinfo=UTC))
        entry.add("dtstart", day)
        entry.add("dtend", day + timedelta(days=1))
        entry.add("status", "CANCELLED" if outcome == "cancelled" else "CONFIRMED")
        entry.add("summary", self._title(record, record["subject"]) + state)
        entry.add("description", f"{self.speakers['fr'].label('title')} {numbers}. {self.disclaimer}".strip())
        if self.base:
            entry.add("url", self.base + _event_address(record))
        return entry
