"""`monep new`: a commented event file."""

import os
from argparse import Namespace
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from monep.check.numbering import next_number
from monep.cli.authoring import SCHEMA
from monep.model.fields import parse_identifier
from monep.notice.bilingual import template_folders
from monep.read.archive import Archive, shown
from monep.render.press import template_faults
from monep.system import EnvironmentFault, today


def new(arguments: Namespace) -> None:
    archive = Archive.here()
    day = today(archive.settings.time_zone)
    number = next_number(archive, day.year)
    try:
        stem = parse_identifier(arguments.id or f"{number}-{arguments.kind.replace('_', '-')}")
    except ValueError as error:
        raise EnvironmentFault(f"--id: {error}") from None
    path = archive.events / f"{stem}.yaml"
    env = Environment(
        loader=FileSystemLoader(template_folders(archive.templates)),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    with template_faults():
        text = env.get_template(f"new/{arguments.kind}.j2").render(
            kind=arguments.kind,
            settings=archive.settings,
            number=number,
            today=day,
            rulebooks=", ".join(archive.rulebook_files()),
            schema=Path(os.path.relpath(archive.root / SCHEMA, path.parent)).as_posix(),
        )
    if arguments.stdout:
        print(text, end="")
        return
    if any(each.stem.casefold() == stem.casefold() for each in archive.event_files()):
        raise EnvironmentFault(f"an event already has the id {stem}; choose another with --id")
    path.parent.mkdir(exist_ok=True)
    with path.open("xb") as file:
        file.write(text.encode())
    print(shown(path))
