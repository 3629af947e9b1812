"""`monep check`. It never uses the cache: it is the second opinion."""

import json
from argparse import Namespace
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from monep.check.glyphs import unprintable
from monep.cli.event import report
from monep.problems import InputError, Problem, has_errors, in_order
from monep.read.archive import Archive, shown
from monep.read.event_file import digest_of
from monep.render.pdf import BEYOND_THE_FONT, MissingGlyphsError
from monep.render.press import Press, PrintJob
from monep.site.cache import Cache
from monep.site.survey import Survey
from monep.site.workers import cores
from monep.system import MissingLibraryError


def check(arguments: Namespace) -> int:
    try:
        problems, count = _problems(arguments.files, arguments.since)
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


def _problems(files: list[Path], since: Path | None) -> tuple[Sequence[Problem], int]:
    """Named files are checked against the whole archive, but the faults of other events are left out."""
    archive = Archive.around(files[0]) if files else Archive.here()
    own = archive.event_files() if archive.config else []
    real = {path.resolve(): path for path in own}
    named = list(dict.fromkeys(real.get(path.resolve(), path.absolute()) for path in files))
    survey = Survey(
        archive, Cache(None), cores(), paths=own + [path for path in named if path.resolve() not in real], since=since
    )
    problems = in_order([*survey.problems, *_unprintable(survey)])
    if not files:
        return problems, len(own)
    names = {shown(path) for path in named}
    others = {shown(path) for path in own} - names

    def concerns(problem: Problem) -> bool:
        return problem.file not in others or any(name in problem.message for name in names)

    return list(filter(concerns, problems)), len(named)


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


def checked(as_of: date | None = None, unless: str | None = None, since: Path | None = None) -> Survey:
    """Of the archive that we are in. Its warnings are reported, but for those named `unless`."""
    survey = Survey(Archive.here(), Cache(None), cores(), as_of, since=since)
    if has_errors(survey.problems):
        raise InputError(survey.problems)
    report(each for each in survey.problems if not unless or each.name != unless)
    return survey


def _unprintable(survey: Survey) -> Iterator[Problem]:
    """Only text beyond the bundled font is laid out, so that most checks need no Pango."""
    for record in survey.records:
        new = [each for each in record["notices"] if each["number"] not in survey.lock.notices]
        if unusual := "".join(dict.fromkeys(BEYOND_THE_FONT.findall("".join(each["words"] for each in new)))):
            try:
                press = Press(survey.archive.templates)
                press.pdf(
                    PrintJob(
                        f'<html lang="en"><body><p>{unusual}<i>{unusual}</i></p></body></html>', {}, date(2000, 1, 1)
                    )
                )
            except MissingGlyphsError as error:
                tree = survey.open(record["entry"]).latest.tree
                yield unprintable(error.characters, tree, survey.archive, new[0]["number"])
            except MissingLibraryError:
                return
