"""The first release, from this repository's history, to measure against."""

import io
import subprocess
import sys
import tarfile
from pathlib import Path

COMMIT = "f253fe5"


def checkout(folder: Path) -> list[str]:
    """Unpacks it in the folder. Gives the command that runs it, with today's libraries."""
    repository, tree = Path(__file__).resolve().parent.parent, folder / COMMIT
    packed = subprocess.run(["git", "archive", COMMIT], cwd=repository, check=True, capture_output=True).stdout
    with tarfile.open(fileobj=io.BytesIO(packed)) as archive:
        archive.extractall(tree, filter="data")
    subprocess.run([sys.executable, "-m", "compileall", "-q", str(tree / "generator")], check=True)
    start = f"import sys; sys.path.insert(0, {str(tree / 'generator')!r}); from monep.cli.main import run; run()"
    return [sys.executable, "-c", start]
