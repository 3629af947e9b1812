"""How far long work has got. What is printed depends on the count alone, never on the clock."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

R = TypeVar("R")
_WIDTH = 30
_WORTH_A_LOG = 500


def with_progress(results: Iterable[R], total: int, label: str) -> Iterator[R]:
    """A terminal has a bar, which is wiped at the end. A log has a line at each tenth of a large archive."""
    if sys.stderr.isatty():
        yield from _with_bar(results, total, label)
        return
    for done, result in enumerate(results, 1):
        if total >= _WORTH_A_LOG and 10 * done // total > 10 * (done - 1) // total:
            print(f"{label}: {done:,} of {total:,} events", file=sys.stderr, flush=True)
        yield result


def _with_bar(results: Iterable[R], total: int, label: str) -> Iterator[R]:
    def draw(done: int) -> str:
        line = f"{label} [{'#' * (_WIDTH * done // total):.<{_WIDTH}}] {done:,} of {total:,} events"
        print(f"\r{line}", end="", file=sys.stderr, flush=True)
        return line

    line = draw(0) if total else ""
    try:
        for done, result in enumerate(results, 1):
            if done % (1 + total // 500) == 0:
                line = draw(done)
            yield result
    finally:
        print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
