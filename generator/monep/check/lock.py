"""The lock: what each published notice said, as lines that can be compared with what it would say now."""

import json
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path

from monep.ledger import rivals
from monep.model.numbers import written
from monep.model.texts import Prose
from monep.notice import statements
from monep.notice.edition import Edition
from monep.problems import Place
from monep.read import lock_file
from monep.read.archive import Archive, shown
from monep.read.event_file import digest_of
from monep.system import write_whole

_HEAD = "# What each published notice says. Written by `monep lock`; change it with `monep unlock` only.\nformat 1\n"
# The lines of one notice that stand together, or else any one line.
_RUN = re.compile(r"([^\W_]\S*) .* = .*\n(?:\1 .* = .*\n)*|.*\n")


def lines_of(edition: Edition) -> list[str]:
    said = (*statements.heading(edition), *statements.facts(edition), *statements.figures(edition))
    return [f"{name_of(subject)} = {_value(value)}" for subject, value in said]


def origin_of(edition: Edition) -> list[str]:
    return [
        f"{lock_file.READ_BY} = {lock_file.VINTAGE}",
        f"{lock_file.RULED_BY} = {edition.facts.vintage}",
        f"{lock_file.WRITTEN_IN} = {' '.join(edition.languages)}",
        *(f"{rivals.LOCKED_AS} = {each.number} {each.date}" for each in edition.prevailing),
    ]


def statements_in(lines: Iterable[str]) -> list[str]:
    """Without the lines about the locking itself. A file system may spell an id's accents either way."""
    return [unicodedata.normalize("NFC", line) for line in lines if not line.startswith("lock.")]


def seal(lines: Iterable[str]) -> str:
    """A digest to compare, so that an unchanged event need not be opened."""
    text = "\n".join(sorted({line for line in lines if line[:5] != "lock."}))
    return digest_of(unicodedata.normalize("NFC", text).encode())


def name_of(subject: statements.Subject) -> str:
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
    def __init__(self, archive: Archive, path: Path | None = None) -> None:
        self.path: Path = path or archive.events / lock_file.NAME
        self.notices: dict[str, list[str]] = {}
        self._first_lines: dict[str, int] = {}
        if path or self.path.exists():
            self._read(self.path.read_bytes().decode("utf-8-sig", "replace"))

    def _read(self, text: str) -> None:
        line = 1
        for run in _RUN.finditer(text.replace("\r\n", "\n") + "\n"):
            if number := run[1]:
                lines = run[0][len(number) + 1 : -1].split(f"\n{number} ")
                self.notices.setdefault(number, []).extend(lines)
                self._first_lines.setdefault(number, line)
                line += len(lines)
                continue
            word, _, rest = run[0].strip().partition(" ")
            if word == "format" and rest != "1":
                raise Place(shown(self.path), line).refusal("this lock is from a later monep; upgrade monep")
            if word not in ("", "#", "format"):
                raise Place(shown(self.path), line).refusal("this line is damaged; restore the file from git")
            line += 1

    def save(self) -> None:
        blocks = ("".join(f"{n} {line}\n" for line in dict.fromkeys(self.notices[n])) for n in sorted(self.notices))
        write_whole(self.path, "\n".join((_HEAD, *blocks)).encode(), durable=True)

    def unchanged_since(self, earlier: "Lock") -> set[str]:
        return {
            number for number, lines in self.notices.items() if seal(earlier.notices.get(number, ())) == seal(lines)
        }

    def place(self, number: str) -> Place:
        return Place(shown(self.path), self._first_lines[number])

    def values(self, number: str, name: str) -> list[str]:
        start = f"{name} = "
        return list(dict.fromkeys(line[len(start) :] for line in self.notices[number] if line.startswith(start)))

    def conflicts(self, number: str) -> dict[str, list[str]]:
        """The names that have several values, as when two branches that each locked the number are merged."""
        values: dict[str, list[str]] = {}
        for name, _, value in (line.partition(" = ") for line in dict.fromkeys(statements_in(self.notices[number]))):
            values.setdefault(name, []).append(value)
        return {name: several for name, several in values.items() if len(several) > 1}
