"""Notices written outside the site: `monep render` and `monep review`."""

from argparse import Namespace
from collections.abc import Iterable, Iterator
from pathlib import Path

from monep.check.lock import Lock
from monep.cli.archive import checked
from monep.cli.event import report
from monep.dossier import Dossier
from monep.issued import embargo
from monep.issued.store import Store
from monep.ledger.rivals import cite
from monep.notice import prose
from monep.notice.edition import Edition
from monep.problems import Problem
from monep.read.archive import Archive
from monep.render.working import working
from monep.site.cache import Cache
from monep.site.printer import Printer
from monep.site.survey import prevailing_for
from monep.system import today, write_whole


def render(arguments: Namespace) -> None:
    archive = Archive.around(arguments.file)
    dossier = Dossier(arguments.file, archive)
    report(dossier.warnings)
    embargo.mark_held(dossier.editions, embargo.horizon(archive.settings))
    editions = dossier.editions or dossier.draft_editions(today())
    cite(editions, prevailing_for(dossier, archive, arguments.file))
    printer, store = Printer(archive, Cache(None), "", not arguments.no_pdf), Store(archive, Lock(archive))
    print(*_written(editions, printer, store, arguments.out), sep="\n")


def _as_issued(store: Store, number: str, pdf: bool) -> dict[str, bytes]:
    files = store.read(number).files
    return {name: files[name] for name in (f"{number}.{kind}" for kind in ("md", "html", "pdf")[: 2 + pdf])}


def _written(editions: Iterable[Edition], printer: Printer, store: Store, out: Path) -> list[Path]:
    """Nothing is written unless every notice can be. One that is stored is copied, once it is out."""
    files: dict[str, bytes] = {}
    for edition in editions:
        is_issued = (
            not edition.held and edition.number in store and edition.number in printer.archive.locked(edition.event_id)
        )
        files |= _as_issued(store, edition.number, printer.with_pdf) if is_issued else printer.files(edition)
    for name, data in files.items():
        write_whole(out / name, data)
    return [out / name for name in files]


def review(arguments: Namespace) -> None:
    survey = checked(since=arguments.since)
    printer = Printer(survey.archive, Cache(None), "", not arguments.no_pdf)
    parts: list[str] = []
    for entry in (record["entry"] for record in survey.records):
        if entry["notices"] and all(each["number"] in survey.settled for each in entry["notices"]):
            continue
        dossier = survey.open(entry)
        unlocked = [each for each in dossier.editions if each.number not in survey.settled]
        editions = unlocked or dossier.draft_editions(today())
        _written(editions, printer, survey.store, arguments.out)
        own = [each for each in (*survey.problems, *survey.answered) if each.file == entry["file"]]
        parts += _summary(dossier, editions, dict.fromkeys((*dossier.warnings, *dossier.answered, *own)))
    summary = arguments.out / "summary.md"
    write_whole(summary, "\n\n".join(["# Notices to review", *(parts or ["Every notice is locked."])]).encode() + b"\n")
    print(summary)


def _summary(dossier: Dossier, editions: list[Edition], warnings: Iterable[Problem]) -> Iterator[str]:
    def named(edition: Edition) -> str:
        held = f", **under embargo until {edition.notice.date}**" if edition.held else ""
        return f"{prose.escape(edition.number)} ({edition.notice.stage}{held})"

    yield f"## {prose.escape(dossier.id)}"
    yield f"Notices: {', '.join(map(named, editions))}"
    reasons, given = dossier.latest.event.accept, set()
    for each in warnings:
        text = prose.escape(str(each._replace(warning=False)))
        reason = reasons.get(each.name or "")
        given.add(each.name)
        yield f"**Accepted:** {text}  \n**Because:** {prose.escape(reason)}" if reason else f"**Warning:** {text}"
    for name in (name for name in reasons if name not in given):
        yield f"**Accepted, though it is not given:** {name}  \n**Because:** {prose.escape(reasons[name])}"
    lines = [*working(dossier.calculation).split("\n"), *(["", *dossier.readings] if dossier.readings else [])]
    yield "\n".join(f"    {line}" for line in lines)
