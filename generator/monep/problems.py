"""Faults in the input, each with its file and line."""

from collections.abc import Iterable
from typing import NamedTuple

KeyPath = tuple[str | int, ...]


class Problem(NamedTuple):
    """One fault, or one warning, and where it stands."""

    file: str
    line: int
    message: str
    warning: bool = False

    @property
    def name(self) -> str | None:
        """A warning's stable name, with which its message ends."""
        return self.message.rpartition(" [")[2][:-1] if self.warning and self.message.endswith("]") else None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {'warning: ' if self.warning else ''}{self.message}"


class InputError(Exception):
    """The input cannot be used. `problems` holds every fault that was found, warnings included."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = in_order(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class Place(NamedTuple):
    """Internal. A line of a file."""

    file: str
    line: int

    def error(self, message: str) -> Problem:
        return Problem(self.file, self.line, message)

    def refusal(self, message: str) -> InputError:
        return InputError([self.error(message)])


def in_order(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """By file and line, each once: several notices can stumble on the same fact."""
    return tuple(sorted(dict.fromkeys(problems), key=lambda problem: (problem.file, problem.line)))


def has_errors(problems: Iterable[Problem]) -> bool:
    return any(not problem.warning for problem in problems)


def dotted(path: KeyPath) -> str:
    """`("classes", 0, "lot")` as `classes[0].lot`."""
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


def quoted(text: str) -> str:
    """A user's text for a one-line message."""
    shown = "".join(char if char.isprintable() else " " for char in text[:60])
    return f"'{shown}{'…' if len(text) > 60 else ''}'"


def nearest(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else all of them."""
    from difflib import get_close_matches

    choices = list(known)
    close = get_close_matches(word[:60].lower(), choices, n=1)
    return f"did you mean '{close[0]}'?" if close else f"use one of: {', '.join(choices)}"
