"""The pages that list things: home, pending, the archive by year, and classes. None grows without bound."""

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup

from monep.model.actions import KINDS
from monep.site.catalogue import Catalogue
from monep.site.pages import Page, PageWriter

PAGE_SIZE = 100
_ON_HOME = 8


class Paging(NamedTuple):
    number: int
    pages: int
    previous: str | None
    next: str | None


def list_pages(catalogue: Catalogue, writer: PageWriter, introductions: dict[str, str], shards: int) -> Iterator[Page]:
    years = {year: len(notices) for year, notices in catalogue.years.items()}
    filters = {"years": years, "kinds": list(KINDS)}
    yield from writer.pages(
        "home",
        "",
        introductions={language: Markup(html) for language, html in introductions.items()},
        pending=catalogue.pending[:_ON_HOME],
        pending_count=len(catalogue.pending),
        notices=catalogue.notices[:_ON_HOME],
        years=years,
    )
    yield from writer.pages("search", "search/", shards=shards)
    yield from writer.pages("data", "data/")
    yield from writer.pages(
        "archive", "archive/", rows=catalogue.notices[:PAGE_SIZE], year=None, paging=None, **filters
    )
    for year, notices in catalogue.years.items():
        yield from _paged(writer, "archive", f"archive/{year}/", notices, year=year, **filters)
    unresolved = sum(status == "no_result" for status in catalogue.status.values())
    yield from _paged(writer, "pending", "pending/", catalogue.pending, unresolved=unresolved)
    yield from _paged(writer, "non-standard", "non-standard/", catalogue.odd_classes, unresolved=unresolved)
    companies = {code: catalogue.company_of(code) for code in catalogue.classes}
    yield from _paged(writer, "classes", "classes/", [(c, companies[c], s) for c, s in catalogue.classes.items()])
    for code, steps in catalogue.classes.items():
        own = [step for step in steps if step.terms]
        arrivals = [each for each in catalogue.arrivals(companies[code]) if code not in each.codes]
        context = {"code": code, "company": companies[code], "arrivals": arrivals}
        yield from _paged(writer, "class", f"classes/{code}/", own, **context)


def _paged(writer: PageWriter, template: str, folder: str, rows: Sequence[object], **context: object) -> Iterator[Page]:
    starts = range(0, len(rows) or 1, PAGE_SIZE)
    names = ["", *(f"page-{number}.html" for number in range(2, len(starts) + 1))]
    for index, start in enumerate(starts):
        previous = (names[index - 1] or "./") if index else None
        paging = Paging(index + 1, len(starts), previous, names[index + 1] if index + 1 < len(names) else None)
        page = rows[start : start + PAGE_SIZE]
        yield from writer.pages(template, folder + names[index], rows=page, paging=paging, **context)


def filter_rows(catalogue: Catalogue) -> Iterator[tuple[str, bytes]]:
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
