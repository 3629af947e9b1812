"""What each published notice said, against what it would say now."""

import json
import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path

from monep.model.numbers import written
from monep.model.texts import Prose
from monep.notice import statements
from monep.notice.edition import Edition
from monep.problems import Place, Problem
from monep.read import lock_file
from monep.read.archive import Archive, shown
from monep.read.event_file import digest_of
from monep.read.tree import locate
from monep.system import write_whole

_HEAD = "# What each published notice says. Written by `monep lock`; change it with `monep unlock` only.\nformat 1\n"
_MOST_SHOWN = 12


def lines_of(edition: Edition) -> list[str]:
    said = (*statements.heading(edition), *statements.facts(edition), *statements.figures(edition))
    return [f"{_name(subject)} = {_value(value)}" for subject, value in said]


def origin_of(edition: Edition) -> list[str]:
    return [f"{lock_file.READ_BY} = {lock_file.VINTAGE}", f"{lock_file.RULED_BY} = {edition.facts.vintage}"]


def seal(lines: Iterable[str]) -> str:
    """A digest to compare, so that an unchanged event need not be opened."""
    return digest_of("\n".join(sorted({line for line in lines if not line.startswith("lock.")})).encode())


def _name(subject: statements.Subject) -> str:
    return subject.name + (f"[{' '.join(map(_value, subject.about))}]" if subject.about else "")


def _value(value: object) -> str:
    if isinstance(value, Prose):
        return f"{_value(value.fr)} / {_value(value.en)}"
    if isinstance(value, str):
        return value if re.fullmatch(r"[\w.-]+", value) else json.dumps(value, ensure_ascii=False)
    if type(value) is tuple:
        return " ".join(map(_value, value)) or "none"
    if isinstance(value, bool):
        return str(value).lower()
    return written(value) if isinstance(value, Decimal) else str(value)


class Lock:
    def __init__(self, archive: Archive) -> None:
        self.path: Path = archive.events / "published.lock"
        self.notices: dict[str, list[str]] = {}
        self._first_lines: dict[str, int] = {}
        if self.path.exists():
            self._read(self.path.read_bytes().decode("utf-8-sig", "replace"))

    def _read(self, text: str) -> None:
        for number, line in enumerate(text.replace("\r\n", "\n").split("\n"), 1):
            notice, _, statement = line.partition(" ")
            if " = " in statement and notice[:1].isalnum():
                self.notices.setdefault(notice, []).append(statement)
                self._first_lines.setdefault(notice, number)
            elif notice == "format" and statement != "1":
                raise Place(shown(self.path), number).refusal("this lock is from a later monep; upgrade monep")
            elif line.strip() and notice not in ("#", "format"):
                raise Place(shown(self.path), number).refusal("this line is damaged; restore the file from git")

    def save(self) -> None:
        blocks = ("".join(f"{n} {line}\n" for line in dict.fromkeys(self.notices[n])) for n in sorted(self.notices))
        write_whole(self.path, "\n".join((_HEAD, *blocks)).encode(), durable=True)

    def vanished(self, number: str) -> Problem:
        return Place(shown(self.path), self._first_lines[number]).error(
            f"notice {number} is published, but no event has it any more; restore it, "
            "and issue a correction or a cancellation instead"
        )

    def breaches(self, edition: Edition) -> Iterator[Problem]:
        """What the notice would now say that it did not, old beside new."""
        locked = [line for line in self.notices[edition.number] if not line.startswith("lock.")]
        current = lines_of(edition)
        was, now = _only_in(locked, current), _only_in(current, locked)
        names = list(now | was)
        notice = locate(edition.facts.tree, ("notices", len(edition.earlier)))
        for name in names[:_MOST_SHOWN]:
            path = tuple(name.partition("[")[0].split("."))
            place = locate(edition.facts.tree, path) if path[0] in edition.facts.tree else notice
            yield place.error(
                f"notice {edition.number} is published, but {name} was {was.get(name, 'absent')} and is now "
                f"{now.get(name, 'absent')}; undo this and issue a correction, with the new facts under 'changes'"
            )
        if len(names) > _MOST_SHOWN:
            yield notice.error(
                f"notice {edition.number} differs from the lock in {len(names) - _MOST_SHOWN} more places"
            )


def _only_in(lines: list[str], others: list[str]) -> dict[str, str]:
    shared = set(others)
    return {name: value for name, _, value in (line.partition(" = ") for line in lines if line not in shared)}
