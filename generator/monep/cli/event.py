"""Commands on one event file, which may lie anywhere."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from monep.dossier import Dossier
from monep.notice.edition import Edition
from monep.problems import Problem
from monep.read.archive import Archive
from monep.render.data import figures
from monep.render.working import working
from monep.system import write_whole

if TYPE_CHECKING:
    from monep.render.press import Press


def report(problems: Iterable[Problem]) -> None:
    for problem in problems:
        print(problem, file=sys.stderr)


def compute(arguments: Namespace) -> None:
    dossier = Dossier(arguments.file, Archive.around(arguments.file), publishing=False)
    report(dossier.warnings)
    calculation = dossier.calculation
    print(json.dumps(figures(calculation), ensure_ascii=False, indent=2) if arguments.json else working(calculation))


def render(arguments: Namespace) -> None:
    from monep.render.press import Press

    archive = Archive.around(arguments.file)
    dossier = Dossier(arguments.file, archive)
    report(dossier.warnings)
    editions = dossier.editions or dossier.draft_editions(date.today())
    for path in write_notices(Press(archive.templates), editions, arguments.out, pdf=not arguments.no_pdf):
        print(path)


def write_notices(press: "Press", editions: Iterable[Edition], out: Path, pdf: bool) -> list[Path]:
    """Nothing is written unless every notice can be."""
    files: dict[Path, bytes] = {}
    for edition in editions:
        proof = press.proof(edition)
        files |= {out / name: data for name, data in proof.files.items() if name.endswith((".md", ".html"))}
        if pdf:
            files[out / f"{edition.number}.pdf"] = press.pdf(proof.job)
    for path, data in files.items():
        write_whole(path, data)
    return list(files)
