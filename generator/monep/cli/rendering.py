"""Notices written outside the site: `render`, and the files of `review`."""

from argparse import Namespace
from collections.abc import Iterable
from datetime import date
from pathlib import Path

from monep.cli.event import report
from monep.dossier import Dossier
from monep.notice.edition import Edition
from monep.read.archive import Archive
from monep.render.press import Press
from monep.system import write_whole


def render(arguments: Namespace) -> None:
    archive = Archive.around(arguments.file)
    dossier = Dossier(arguments.file, archive)
    report(dossier.warnings)
    editions = dossier.editions or dossier.draft_editions(date.today())
    for path in write_notices(Press(archive.templates), editions, arguments.out, pdf=not arguments.no_pdf):
        print(path)


def write_notices(press: Press, editions: Iterable[Edition], out: Path, pdf: bool) -> list[Path]:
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
