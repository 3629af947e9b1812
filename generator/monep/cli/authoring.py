"""Commands that start things: a new archive, a new event file, the editor's schema."""

import json
import os
import re
import shutil
from argparse import Namespace
from contextlib import suppress
from datetime import date
from importlib.metadata import distribution
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from monep.check.lock import Lock
from monep.model.fields import parse_identifier
from monep.model.reference import key_reference
from monep.model.schema import event_schema
from monep.notice.bilingual import template_folders
from monep.problems import InputError
from monep.read.archive import Archive, shown
from monep.read.text import decode, read_bytes
from monep.render.press import template_faults
from monep.shipped_files import SHIPPED, TEMPLATES
from monep.system import EnvironmentFault

_SCHEMA = "docs/event.schema.json"
_AS_IN_THIS_PROJECT = (".github/workflows/archive.yml", ".gitlab-ci.yml", ".gitattributes", "requirements.lock")


def _schema_text() -> str:
    return json.dumps(event_schema(), ensure_ascii=False, indent=1) + "\n"


def schema(arguments: Namespace) -> None:
    print(key_reference() if arguments.markdown else _schema_text(), end="")


def init(arguments: Namespace) -> None:
    folder: Path = arguments.folder
    starter = TEMPLATES / "archive"
    sources = {name: SHIPPED / name for name in _AS_IN_THIS_PROJECT}
    sources |= {path.relative_to(SHIPPED).as_posix(): path for path in (SHIPPED / "site_src").rglob("*.md")}
    sources |= {path.name.replace("gitignore", ".gitignore"): path for path in starter.iterdir()}
    requirement, wheel = _own_requirement()
    sources |= {f"vendor/{wheel.name}": wheel} if wheel else {}
    advice = "# Name where CI installs monep from: a wheel in this repository, or 'monep @ git+URL@COMMIT'."
    texts = {_SCHEMA: _schema_text(), "requirements.txt": f"-c requirements.lock\n{requirement or advice}\n"}
    if taken := sorted(name for name in (*sources, *texts) if (folder / name).exists()):
        raise EnvironmentFault(f"{folder} already has {', '.join(taken)}; choose an empty or a new folder")
    for name in (*sources, *texts):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if name in sources:
            shutil.copyfile(sources[name], folder / name)
        else:
            (folder / name).write_bytes(texts[name].encode())
    (folder / "events").mkdir(exist_ok=True)
    print(f"Started an archive in {folder}. Name your exchange in mkdocs.yml, then run 'monep new KIND' there.")
    if not requirement:
        print("For its CI, say in requirements.txt where monep is installed from.")


def _own_requirement() -> tuple[str | None, Path | None]:
    """How CI can install this very monep, and the wheel that it needs. By its name it would get a stranger's."""
    origin = json.loads(distribution("monep").read_text("direct_url.json") or "{}")
    url = origin.get("url", "")
    if "vcs_info" in origin:
        return f"monep @ {origin['vcs_info']['vcs']}+{url}@{origin['vcs_info']['commit_id']}", None
    if url.startswith("https:"):
        return f"monep @ {url}", None
    wheel = Path(url2pathname(urlsplit(url).path))
    return (f"./vendor/{wheel.name}", wheel) if wheel.suffix == ".whl" and wheel.is_file() else (None, None)


def new(arguments: Namespace) -> None:
    archive, today = Archive.here(), date.today()
    number = _next_number(archive, today.year)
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
            number=number,
            today=today,
            rulebooks=", ".join(archive.rulebook_files()),
            schema=Path(os.path.relpath(archive.root / _SCHEMA, path.parent)).as_posix(),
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


def _next_number(archive: Archive, year: int) -> str:
    """From the raw text, so that a file still being typed keeps its number."""
    texts = [f"number: {number}" for number in Lock(archive).notices]
    for path in archive.event_files():
        with suppress(InputError):
            texts.append(_notices_part(decode(read_bytes(path, path.name), path.name)))
    used = re.findall(rf"""number["']?\s*:\s*["']?{year}-(\d{{1,9}})(?![\w.-])""", "\n".join(texts))
    return f"{year}-{max(map(int, used), default=0) + 1:03}"


def _notices_part(text: str) -> str:
    """Without its references, which may bear numbers of another series."""
    return re.sub(r"(?m)^( *)references:.*(\n(\1 |\1- ).*)*", "", text)
