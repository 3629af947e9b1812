"""The same work on many events, on several cores, with its progress shown."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from monep.system import EnvironmentFault

T = TypeVar("T")
R = TypeVar("R")
_work: Callable[[Any], Any]


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def working(work: Callable[[T], R], tasks: Sequence[T], jobs: int, label: str) -> Iterator[Iterator[R]]:
    """Starts the tasks and gives their results in order, so that the caller can do something else meanwhile."""
    jobs = min(jobs, len(tasks))
    if jobs < 2:
        yield _with_progress(map(work, tasks), len(tasks), label)
        return
    # A fork starts at once, but is safe only on Linux and without threads; the preview has some.
    forks = sys.platform == "linux" and threading.active_count() == 1
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("fork" if forks else "spawn"), _start, (work,))
    try:
        results = pool.map(_run, tasks, chunksize=min(1 + len(tasks) // (100 * jobs), 20))
        yield _with_progress(results, len(tasks), label)
    except BrokenExecutor:
        raise EnvironmentFault("a worker was killed, perhaps for lack of memory; try again with --jobs 1") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(work: Callable[[Any], Any]) -> None:
    global _work
    _work = work
    gc.freeze()  # What was inherited stays shared with the parent, and is never scanned again.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(task: Any) -> Any:
    return _work(task)


def _with_progress(results: Iterable[R], total: int, label: str) -> Iterator[R]:
    """Silent for short work. A terminal has one line, rewritten; a log has a line every few seconds."""
    terminal = sys.stderr.isatty()
    due, shown = time.monotonic() + 2, False
    for done, result in enumerate(results, 1):
        yield result
        if time.monotonic() >= due or (shown and done == total):
            end = "\r" if terminal and done < total else "\n"
            print(f"{label}: {done:,} of {total:,} events", end=end, file=sys.stderr, flush=True)
            due, shown = time.monotonic() + (0.2 if terminal else 5), True
