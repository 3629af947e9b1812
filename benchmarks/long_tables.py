"""The result and payment notices of an ordinary class of 1,000 series, against the first release."""

import random
import sys
from collections.abc import Iterator
from pathlib import Path

from pypdf import PdfReader

from benchmarks.measuring import cost
from benchmarks.released import checkout

_EVENT = """\
format: 1
sample: true
rulebook: euronext
currency: EUR
underlying: {name: Papeteries de Lumorval}
classes: [{code: PL1, style: american, lot: 100}]
action: {kind: special_dividend, amount: 3.50}
effective: 2026-06-01
result: {cum_price: 64.37, series: series.csv}
notices:
"""
_NOTICES = {"result": "2026-05-29", "equalisation": "2026-06-01"}


def write_event(folder: Path, stage: str, expiries: int = 10, strikes: int = 50) -> Path:
    """An event with the one notice of that stage, and a call and a put at each strike."""
    chance = random.Random(2026)
    rows = ["class,expiry,type,strike,open_interest,settlement_price"]
    for month in range(6, 6 + expiries):
        expiry = f"{2026 + month // 12}-{1 + month % 12:02}"
        for strike in range(40, 40 + strikes):
            for side, worth in ("call", 64 - strike), ("put", strike - 64):
                price = f"{max(worth, 0) + chance.randint(0, 3)}.{chance.randint(1, 99):02}"
                rows.append(f"PL1,{expiry},{side},{strike}.00,{chance.randint(1, 900)},{price}")
    (folder / "series.csv").write_text("\n".join(rows) + "\n", "utf-8")
    path = folder / f"{stage}.yaml"
    path.write_text(f"{_EVENT}  - {{number: {stage}, date: {_NOTICES[stage]}, stage: {stage}}}\n", "utf-8")
    return path


def long_tables(folder: Path) -> Iterator[tuple[str, str, str, str]]:
    """Each time is that of the whole command, start-up included: the best of three runs, taken in turn."""
    commands = {"now": [sys.executable, "-m", "monep"], "released": checkout(folder)}
    for stage in _NOTICES:
        event = str(write_event(folder, stage))
        runs = [
            [
                cost([*command, "render", event, "--out", f"out-{name}"], folder).seconds
                for name, command in commands.items()
            ]
            for _ in range(3)
        ]
        ours, theirs = map(min, zip(*runs, strict=True))
        pages, before = (len(PdfReader(folder / f"out-{name}" / f"{stage}.pdf").pages) for name in commands)
        yield (
            f"`monep render` of the {stage} notice of 1,000 series",
            f"{pages} pages, {ours:.1f} s",
            f"{before} pages, {theirs:.1f} s (f253fe5)",
            f"{theirs / ours:.1f} times faster",
        )
