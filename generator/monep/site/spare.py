"""The site before last, kept to build the next one in, and the list of what the last build wrote.

Making and removing a large site's folders would be most of a warm build. The spare's files are hard links to the
site's, so it takes next to no room. Nothing here is trusted: `SiteFolder.keeps` looks at each file.
"""

import json
import shutil
from contextlib import suppress
from pathlib import Path

from monep.site.folder import Written
from monep.system import write_whole

WORTH_A_SPARE = 2000  # files


class Spare:
    def __init__(self, root: Path) -> None:
        self.folder = root / ".cache" / "monep-spare"
        self._site, self._list = self.folder / "site", self.folder / "written.json"

    def take(self, out: Path, place: Path) -> dict[str, Written]:
        """Moves it to the empty folder `place`. Gives the parts of the last site, if that was built in `out`."""
        with suppress(OSError, ValueError, TypeError, AttributeError):
            last_out, parts = json.loads(self._list.read_bytes())
            if last_out == str(out):
                written = {name: Written(*fields) for name, fields in parts.items()}
                with suppress(OSError):
                    self._site.replace(place)
                return written
        return {}

    def put_back(self, out: Path, parts: dict[str, Written], replaced: Path) -> None:
        if sum(len(part.names) for part in parts.values()) >= WORTH_A_SPARE:
            with suppress(OSError):  # It costs time, nothing else.
                write_whole(self._list, json.dumps([str(out), parts]).encode())
                replaced.rename(self._site)

    def remove(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
