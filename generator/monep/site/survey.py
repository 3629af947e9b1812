"""The whole archive, read and checked. `check`, `lock` and `build` all start here."""

import json
from datetime import date
from functools import cached_property
from pathlib import Path

from monep.cautions import OUTLASTING_THE_LOCK
from monep.check import register
from monep.check.lock import Lock
from monep.dossier import Dossier
from monep.notice.wording import Wording
from monep.problems import InputError, Problem, in_order
from monep.read.archive import Archive, shown
from monep.read.event_file import digest_of
from monep.read.text import read_bytes
from monep.site.cache import Cache, archive_key, generator_key, key_of
from monep.site.record import Record, record_of
from monep.site.workers import working

# Below this, starting workers costs more than it saves.
_WORTH_WORKERS = 40


class Survey:
    """`records` has the events that could be read, drafts too; `problems` has every fault and warning."""

    def __init__(self, archive: Archive, cache: Cache, jobs: int, today: date, paths: list[Path] | None = None) -> None:
        self.archive = archive
        self.lock = Lock(archive)
        self.generator = generator_key()
        self.key = key_of(self.generator, archive_key(archive))
        paths = archive.event_files() if paths is None else paths
        reader = _Reader(archive, cache, self.key, today)
        found: dict[Path, Record | tuple[Problem, ...] | None] = {path: reader.cached(path) for path in paths}
        unread = [path for path in paths if found[path] is None]
        with working(reader, unread, jobs if len(unread) >= _WORTH_WORKERS else 1, "Reading") as results:
            found.update(zip(unread, results, strict=True))
        self.records = [each for each in found.values() if isinstance(each, dict)]
        self.paths = {each["entry"]["file"]: path for path, each in found.items() if isinstance(each, dict)}
        self.fresh = set(unread)
        problems = [problem for each in found.values() if isinstance(each, tuple) for problem in each]
        problems += [
            Problem(*warning)
            for record in self.records
            for warning in record["warnings"]
            if not self._is_settled(record) or Problem(*warning).name in OUTLASTING_THE_LOCK
        ]
        entries = [record["entry"] for record in self.records]
        problems += register.clashes(entries)
        problems += register.false_references(entries)
        problems += register.broken_promises(entries, self.lock, self.open, complete=len(entries) == len(paths))
        self.problems = in_order(problems)

    def _is_settled(self, record: Record) -> bool:
        """Nothing can be done about the warnings of a locked event, and years of them would bury a new one."""
        locked = all(notice["number"] in self.lock.notices for notice in record["notices"])
        return locked and not record["owes_correction"]

    def open(self, entry: register.Entry) -> Dossier:
        return Dossier(self.paths[entry["file"]], self.archive)


class _Reader:
    def __init__(self, archive: Archive, cache: Cache, key: str, today: date) -> None:
        self.archive, self.cache, self.key, self.today = archive, cache, key, today

    @cached_property
    def wording(self) -> Wording:
        return Wording(self.archive.templates)

    def cached(self, path: Path) -> Record | None:
        """The record, if neither the file nor a table of its has changed."""

        def digest(name: str) -> str:
            return digest_of(read_bytes(path.parent / name, name))

        try:
            entry = self.cache.get(key_of("record", self.key, shown(path), digest(path.name)))
            if entry is None:
                return None
            record: Record = json.loads(entry["record"])
            is_current = all(name == path.name or digest(name) == known for name, known in record["digests"].items())
        except InputError:
            return None
        return record if is_current else None

    def __call__(self, path: Path) -> Record | tuple[Problem, ...]:
        try:
            dossier = Dossier(path, self.archive)
            record = record_of(dossier, dossier.editions or dossier.draft_editions(self.today), self.wording)
        except InputError as error:
            return error.problems
        # A draft bears today's date. The key has the digest of the very bytes that were read.
        if not record["draft"]:
            key = key_of("record", self.key, shown(path), dossier.digests[path.name])
            self.cache.put(key, {"record": json.dumps(record).encode()})
        return record
