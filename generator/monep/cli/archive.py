"""Commands on the archive as a whole: check, review, lock and unlock."""

import json
from argparse import Namespace
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from monep.check.lock import Lock, lines_of, origin_of
from monep.cli.event import report
from monep.cli.rendering import write_notices
from monep.dossier import Dossier
from monep.notice import prose
from monep.notice.edition import Edition
from monep.problems import InputError, Place, Problem, has_errors
from monep.read.archive import Archive, shown
from monep.read.event_file import digest_of
from monep.render.press import Press
from monep.render.working import working
from monep.site.cache import Cache
from monep.site.survey import Survey
from monep.site.workers import cores
from monep.system import write_whole


def _survey(archive: Archive, paths: list[Path] | None = None) -> Survey:
    """Never from the cache: these commands are the second opinion."""
    return Survey(archive, Cache(None), cores(), date.today(), paths)


def check(arguments: Namespace) -> int:
    try:
        problems, count = _problems(arguments.files)
    except InputError as error:
        problems, count = error.problems, 0
    report(problems)
    failed = has_errors(problems) or bool(arguments.strict and problems)
    if arguments.format == "gitlab":
        print(json.dumps(list(map(_code_quality, problems)), indent=1))
    elif arguments.format == "github":
        print(*map(_annotation, problems), sep="\n")
    if not failed and arguments.format != "gitlab":
        print(f"No errors (events: {count:,}, warnings: {len(problems):,})")
    return int(failed)


def _problems(files: list[Path]) -> tuple[Sequence[Problem], int]:
    """Named files are checked against the whole archive, but the faults of other events are left out."""
    archive = Archive.around(files[0]) if files else Archive.here()
    own = archive.event_files() if archive.config else []
    real = {path.resolve(): path for path in own}
    named = list(dict.fromkeys(real.get(path.resolve(), path.absolute()) for path in files))
    survey = _survey(archive, own + [path for path in named if path.resolve() not in real])
    if not files:
        return survey.problems, len(own)
    names = {shown(path) for path in named}
    others = {shown(path) for path in own} - names

    def concerns(problem: Problem) -> bool:
        return problem.file not in others or any(name in problem.message for name in names)

    return list(filter(concerns, survey.problems)), len(named)


def _annotation(problem: Problem) -> str:
    """A workflow command of GitHub Actions."""

    def escaped(text: str, special: str) -> str:
        return "".join(f"%{ord(char):02X}" if char in special else char for char in text)

    file, message = escaped(problem.file, "%\r\n:,"), escaped(problem.message, "%\r\n")
    return f"::{'warning' if problem.warning else 'error'} file={file},line={problem.line}::{message}"


def _code_quality(problem: Problem) -> dict[str, object]:
    """An issue of GitLab's code quality report."""
    return {
        "description": problem.message,
        "check_name": "monep",
        "fingerprint": digest_of(str(problem).encode()),
        "severity": "minor" if problem.warning else "blocker",
        "location": {"path": problem.file, "lines": {"begin": problem.line}},
    }


def _checked() -> Survey:
    survey = _survey(Archive.here())
    if has_errors(survey.problems):
        raise InputError(survey.problems)
    report(survey.problems)
    return survey


def _unlocked(survey: Survey) -> Iterator[tuple[Dossier, list[Edition]]]:
    """The events that have notices outside the lock, with those notices. A draft comes with none."""
    for entry in (record["entry"] for record in survey.records):
        if not entry["notices"] or any(each["number"] not in survey.lock.notices for each in entry["notices"]):
            dossier = survey.open(entry)
            yield dossier, [each for each in dossier.editions if each.number not in survey.lock.notices]


def review(arguments: Namespace) -> None:
    survey = _checked()
    press = Press(survey.archive.templates)
    parts = []
    for dossier, editions in _unlocked(survey):
        editions = editions or dossier.draft_editions(date.today())
        write_notices(press, editions, arguments.out, pdf=not arguments.no_pdf)
        listed = ", ".join(f"{prose.escape(each.number)} ({each.notice.stage})" for each in editions)
        figures = "\n".join(f"    {line}" for line in working(dossier.calculation).split("\n"))
        warnings = [f"**Warning:** {prose.escape(str(each._replace(warning=False)))}" for each in dossier.warnings]
        parts += [f"## {prose.escape(dossier.id)}", f"Notices: {listed}", *warnings, figures]
    summary = arguments.out / "summary.md"
    write_whole(summary, "\n\n".join(["# Notices to review", *(parts or ["Every notice is locked."])]).encode() + b"\n")
    print(summary)


def lock(_: Namespace) -> None:
    survey = _checked()
    new = {
        edition.number: lines_of(edition) + origin_of(edition)
        for _, editions in _unlocked(survey)
        for edition in editions
    }
    survey.lock.notices |= new
    survey.lock.save()
    print(
        f"Locked {', '.join(new) if 0 < len(new) <= 10 else f'{len(new):,} new notices'} in {shown(survey.lock.path)}"
    )


def unlock(arguments: Namespace) -> None:
    published = Lock(Archive.here())
    if published.notices.pop(arguments.number, None) is None:
        raise Place(shown(published.path), 1).refusal(f"notice {arguments.number} is not locked; check the number")
    published.save()
    print(
        f"Unlocked {arguments.number}. Members may hold the old version: say why in the commit, then run 'monep lock'."
    )
