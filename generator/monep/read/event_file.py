"""An event file, with its facts as they stand at each notice."""

import hashlib
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from monep.model.currencies import parse_currency
from monep.model.event import Event
from monep.model.fields import Context
from monep.model.rulebook import Rulebook, Rules, rules_in_force
from monep.model.spelling import fold
from monep.problems import InputError, Place, Problem, quoted
from monep.read.archive import Archive, shown
from monep.read.binding import bind
from monep.read.lock_file import VINTAGE
from monep.read.text import decode, read_bytes
from monep.read.tree import Group, Items, locate, merged, parse_yaml

_UNCHANGEABLE = ("format", "notices", "sample", "accept")


class Facts(NamedTuple):
    """The event at one point of its life, with the tree that knows the line of each key."""

    event: Event
    rulebook: Rulebook
    tree: Group
    vintage: int = VINTAGE  # Of the rules that apply: see `Archive.vintage`.

    @property
    def rules(self) -> Rules:
        return rules_in_force(self.rulebook, self.event.rules)


class EventFile(NamedTuple):
    id: str
    facts: tuple[Facts, ...]  # One for each notice; a draft has one too.
    digests: dict[str, str]  # Of the file and of its tables, by path from the file's folder.
    warnings: tuple[Problem, ...] = ()
    readings: tuple[str, ...] = ()  # For the operator: which column of each table was read as what.


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def read_event_file(path: Path, archive: Archive) -> EventFile:
    return _Reader(path, archive).read()


class _Reader:
    def __init__(self, path: Path, archive: Archive) -> None:
        self.path = path
        self.archive = archive
        self.bounds = archive.root if path.absolute().is_relative_to(archive.root) else path.resolve().parent
        self.problems: list[Problem] = []
        self.digests: dict[str, str] = {}
        self.tables: dict[str, Items] = {}

    def read(self) -> EventFile:
        name = shown(self.path)
        tree = parse_yaml(decode(self.bytes_of(self.path.name, Place(name, 1)), name), name, self.problems)
        facts = [self.facts(tree)]
        notices = tree.get("notices")
        for index, notice in enumerate(notices if isinstance(notices, Items) else []):
            changes = notice.get("changes") if isinstance(notice, Group) else None
            if isinstance(changes, Group) and index == 0:
                self.problems.append(notice.places["changes"].error("the first notice has no changes; edit the facts"))
            elif isinstance(changes, Group):
                tree = self.changed(tree, changes)
                facts.append(self.facts(tree))
            elif index:
                facts.append(facts[-1])
        if self.problems:
            raise InputError(self.problems)
        return EventFile(self.path.stem, tuple(filter(None, facts)), self.digests)

    def bytes_of(self, relative: str, asked_at: Place) -> bytes:
        path = self.path.parent / relative
        if not path.resolve().is_relative_to(self.bounds):
            raise asked_at.refusal(f"{quoted(relative)} is a link that leads out of the archive; copy the file in")
        data = read_bytes(path, shown(path))
        self.digests[relative] = digest_of(data)
        return data

    def changed(self, tree: Group, changes: Group) -> Group:
        for key in _UNCHANGEABLE:
            if key in changes:
                self.problems.append(changes.places[key].error(f"'{key}' cannot be changed by a notice; take it out"))
        kinds = {fold(kind) for each in (tree, changes) if (kind := _text_at(each, "action", "kind"))}
        # The terms of one kind mean nothing to another.
        return merged(tree.without("action") if len(kinds) > 1 else tree, changes.without(*_UNCHANGEABLE))

    def facts(self, tree: Group) -> Facts | None:
        tree = self.with_table(tree)
        rulebook = event = None
        try:
            if name := _text_at(tree, "rulebook"):
                rulebook = self.archive.rulebook(name.strip(), tree.places["rulebook"])
        except InputError as error:
            self.problems += error.problems
        try:
            currency = _currency_at(tree, "currency")
            settings, paid_in = self.archive.settings, _currency_at(tree, "action", "currency") or currency
            context = Context(settings.date_order, currency, paid_in, settings.languages)
            event = bind(Event, tree, context)
        except InputError as error:
            self.problems += error.problems
        return Facts(event, rulebook, tree, self.archive.vintage(self.path.stem)) if event and rulebook else None

    def with_table(self, tree: Group) -> Group:
        """The tree, with the rows of its table in place of the table's name."""
        name = _text_at(tree, "result", "series")
        if name is None:
            return tree
        place = locate(tree, ("result", "series"))
        if name not in self.tables:
            try:
                self.tables[name] = self.table(name, place)
            except InputError as error:
                self.problems += error.problems
                self.tables[name] = Items()
        tree = tree.without()
        tree["result"] = tree["result"].without()
        tree["result"]["series"] = self.tables[name]
        return tree

    def table(self, name: str, asked_at: Place) -> Items:
        from monep.read.table import read_table

        path = PureWindowsPath(name)  # It takes either kind of slash.
        if path.anchor or ".." in path.parts or not name.isprintable() or len(name) > 200:
            raise asked_at.refusal(f"result.series: {quoted(name)} must lie beside the event file, or below it")
        if not (self.path.parent / path.as_posix()).is_file():
            raise asked_at.refusal(f"result.series: there is no file {quoted(name)} beside the event; check its name")
        return read_table(self.bytes_of(path.as_posix(), asked_at), shown(self.path.parent / path.as_posix()))


def _text_at(tree: Group, *path: str) -> str | None:
    node: object = tree
    for step in path:
        node = node.get(step) if isinstance(node, Group) else None
    return node if isinstance(node, str) else None


def _currency_at(tree: Group, *path: str) -> str | None:
    with suppress(ValueError):  # The model reports it.
        return parse_currency((_text_at(tree, *path) or "").strip())
    return None
