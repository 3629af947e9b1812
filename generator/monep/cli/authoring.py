"""Commands that start things: a new archive, and the editor's schema."""

import json
import re
import shutil
import sys
import uuid
from argparse import Namespace
from importlib.metadata import distribution
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from monep.model.reference import key_reference
from monep.model.schema import event_schema
from monep.read.archive import CONFIG
from monep.shipped_files import SHIPPED, TEMPLATES
from monep.system import EnvironmentFault

SCHEMA = "docs/event.schema.json"
_AS_IN_THIS_PROJECT = (
    ".github/workflows/archive.yml",
    ".github/workflows/daily.yml",
    ".gitlab-ci.yml",
    ".gitattributes",
    "requirements.lock",
)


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
    texts = {SCHEMA: _schema_text(), "requirements.txt": f"-c requirements.lock\n{requirement or advice}\n"}
    texts[CONFIG] = sources.pop(CONFIG).read_text("utf-8").replace("ARCHIVE_ID", str(uuid.uuid4()))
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
    elif re.search(r"@ \w+\+file:", requirement):
        print(
            f"{(folder / 'requirements.txt').as_posix()}:2: warning: monep was installed from a repository on this "
            f"machine, which CI cannot reach; replace '{requirement}' with an address that it can, or with a wheel",
            file=sys.stderr,
        )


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
