"""The folder of a site being built. Paths are plain strings here: a large site has a hundred thousand files."""

# ruff: noqa: PTH103, PTH108, PTH123

import os
import stat
from contextlib import suppress
from pathlib import Path

from monep.system import EnvironmentFault


class SiteFolder:
    """A file that the last site has, byte for byte, is linked instead of written. That spares the disk, and keeps its
    date for the tools that upload a site."""

    def __init__(self, path: Path, last: Path) -> None:
        self._path, self._last = f"{path}/", f"{last}/"
        self._folders: set[str] = set()

    def write(self, name: str, data: bytes) -> None:
        path, folder = self._path + name, name.rpartition("/")[0]
        if folder not in self._folders:
            os.makedirs(self._path + folder, exist_ok=True)
            self._folders.add(folder)
        if self._linked(self._last + name, path, data):
            return
        try:
            with open(path, "xb") as file:
                file.write(data)
        except FileExistsError:
            raise EnvironmentFault(
                f"a hand-written page takes the address {name}, which is generated; rename it"
            ) from None

    @staticmethod
    def _linked(last: str, path: str, data: bytes) -> bool:
        """Compared through the link, because another build may replace the last site at any moment."""
        try:
            status = os.lstat(last)
            if status.st_size != len(data) or not stat.S_ISREG(status.st_mode):
                return False
            os.link(last, path)
        except OSError:
            return False
        with suppress(OSError), open(path, "rb", buffering=0) as file:
            if file.read(len(data) + 1) == data:
                return True
        os.unlink(path)
        return False
