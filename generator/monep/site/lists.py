"""The pages that list things: home, pending, the archive by year, and classes. None grows without bound."""

import json
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from markupsafe import Markup

from monep.model.actions import KINDS
from monep.site import feeds, search
from monep.site.catalogue import Catalogue
from monep.site.pages import PageWriter
from monep.site.parts import Maker, Part, fingerprint
from monep.site.record import Record

PAGE_SIZE = 100
_ON_HOME = 8


class Paging(NamedTuple):
    number: int
    pages: int
    previous: str | None
    next: str | None


def surroundings(catalogue: Catalogue, record: Record) -> dict[str, object]:
    """What an event's page shows of the rest of the archive, as plain data."""
    return {"arrivals": catalogue.arrivals(record["underlying"])}


def archive_parts(
    catalogue: Catalogue, writer: PageWriter, maker: Maker, introductions: dict[str, str], base: str, pdf: bool
) -> Iterator[Part]:
    """Everything but the files of each event. `base` is the site's address, or empty."""
    yield from _list_pages(catalogue, _Lists(catalogue, writer), introductions)
    whole = [(fingerprint(each), catalogue.status[each["id"]]) for each in catalogue.events], catalogue.as_of, base
    syndicated = feeds.Feeds(catalogue, writer.settings, writer.speakers, base)
    yield Part("events.json", whole, lambda: [("api/v1/events.json", feeds.events_json(catalogue, pdf))])
    yield Part("feeds", whole, lambda: [("feed.xml", syndicated.atom()), ("calendar.ics", syndicated.calendar())])
    yield Part("rows", whole, lambda: _filter_rows(catalogue))
    yield Part("exact", whole, lambda: search.exact_tables(catalogue))
    yield search.word_index(catalogue)


class _Lists:
    def __init__(self, catalogue: Catalogue, writer: PageWriter) -> None:
        self.catalogue, self.writer = catalogue, writer

    def inputs(self, value: Any) -> object:
        """The value, with each record in it stood for by its fingerprint and its status."""
        if isinstance(value, dict):
            if "entry" in value:
                return fingerprint(value), self.catalogue.status[value["id"]]
            return value["number"] if "words" in value else {key: self.inputs(each) for key, each in value.items()}
        return list(map(self.inputs, value)) if isinstance(value, list | tuple) else value

    def page(self, template: str, address: str, **context: object) -> Part:
        make: Callable[[], Any] = partial(self.writer.pages, template, address, **context)
        return Part(f"/{address}", self.inputs(context), make)

    def paged(self, template: str, folder: str, rows: Sequence[object], **context: object) -> Iterator[Part]:
        starts = range(0, len(rows) or 1, PAGE_SIZE)
        names = ["", *(f"page-{number}.html" for number in range(2, len(starts) + 1))]
        for index, start in enumerate(starts):
            previous = (names[index - 1] or "./") if index else None
            paging = Paging(index + 1, len(starts), previous, names[index + 1] if index + 1 < len(names) else None)
            page = rows[start : start + PAGE_SIZE]
            yield self.page(template, folder + names[index], rows=page, paging=paging, **context)


def _list_pages(catalogue: Catalogue, lists: _Lists, introductions: dict[str, str]) -> Iterator[Part]:
    years = {year: len(notices) for year, notices in catalogue.years.items()}
    filters = {"years": years, "kinds": list(KINDS)}
    yield lists.page(
        "home",
        "",
        introductions={language: Markup(html) for language, html in introductions.items()},
        pending=catalogue.pending[:_ON_HOME],
        pending_count=len(catalogue.pending),
        notices=catalogue.notices[:_ON_HOME],
        years=years,
    )
    yield lists.page("search", "search/", shards=search.shard_count(catalogue))
    yield lists.page("data", "data/")
    yield lists.page("archive", "archive/", rows=catalogue.notices[:PAGE_SIZE], year=None, paging=None, **filters)
    for year, notices in catalogue.years.items():
        yield from lists.paged("archive", f"archive/{year}/", notices, year=year, **filters)
    unresolved = sum(status == "no_result" for status in catalogue.status.values())
    yield from lists.paged("pending", "pending/", catalogue.pending, unresolved=unresolved)
    yield from lists.paged("non-standard", "non-standard/", catalogue.odd_classes, unresolved=unresolved)
    companies = {code: catalogue.company_of(code) for code in catalogue.classes}
    yield from lists.paged("classes", "classes/", [(c, companies[c], s) for c, s in catalogue.classes.items()])
    for code, steps in catalogue.classes.items():
        own = [step for step in steps if step.terms]
        arrivals = [each for each in catalogue.arrivals(companies[code]) if code not in each.codes]
        yield from lists.paged("class", f"classes/{code}/", own, code=code, company=companies[code], arrivals=arrivals)


def _filter_rows(catalogue: Catalogue) -> Iterator[tuple[str, bytes]]:
    """What the archive's filter reads: a file for each year, fetched only when it is needed."""
    for year, notices in catalogue.years.items():
        rows = [
            {
                "number": notice["number"],
                "date": notice["date"],
                "subject": notice["subject"],
                "company": event["underlying"]["name"],
                "others": [each["name"] for each in (*event["companies"], event["new_underlying"]) if each],
                "classes": list(dict.fromkeys(each[key] for key in ("code", "new_code") for each in event["classes"])),
                "kind": event["kind"],
                "status": catalogue.status[event["id"]],
                "sample": event["sample"],
            }
            for notice, event in notices
        ]
        yield f"archive/{year}/rows.json", json.dumps(rows, ensure_ascii=False, separators=(",", ":")).encode()
