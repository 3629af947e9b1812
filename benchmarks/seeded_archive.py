"""A made-up archive of varied events over twenty years. The same seed gives the same files."""

import random
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path

import yaml

AS_OF = "2026-06-30"
_FIRST_DAY, _DAYS = date(2006, 7, 3), 7300
_SYLLABLES = ("al", "bré", "cor", "dun", "éli", "fay", "gor", "lum", "mir", "nov", "orv", "pel", "quer", "sab", "val")
_TRADES = ("Verreries", "Chantiers", "Mines", "Laboratoires", "Tramways", "Papeteries", "Société", "Forges")
_STAGES = ("announcement", "result", "equalisation")


def start(folder: Path) -> None:
    subprocess.run([sys.executable, "-m", "monep", "init", str(folder)], check=True, capture_output=True)


def fill(folder: Path, notices: int, seed: int = 2003) -> None:
    """A company has about five events, and an event one to three notices."""
    start(folder)
    chance, count, index = random.Random(seed), 0, 0
    while count < notices:
        stages = min(chance.choice((1, 2, 2, 3, 3)), notices - count)
        day = _FIRST_DAY + timedelta(days=_DAYS * count // notices)
        add_event(folder, index, day, stages, chance.randrange(max(notices // 10, 1)), chance.choice((12, 24, 48)))
        count, index = count + stages, index + 1


def _company(number: int) -> dict[str, str]:
    chance = random.Random(number)
    name = "".join(chance.choices(_SYLLABLES, k=3)).capitalize()
    return {"name": f"{chance.choice(_TRADES)} {name}", "symbol": f"S{number}"}


def _action(chance: random.Random, price: int) -> tuple[dict[str, object], dict[str, object]]:
    cum: dict[str, object] = {"cum_price": f"{price}.{chance.randrange(100):02}"}
    offer = {
        "kind": "offer",
        "bidder": _company(10**6 + chance.randrange(500)),
        "target_shares": 5,
        "offered_shares": 3,
    }
    subscription = {"new_shares": chance.randint(1, 3), "subscription_price": price * 3 // 4}
    spin_off = {"kind": "spin_off", "method": "ratio", "company": _company(2 * 10**6), "held_shares": 4}
    choices: list[tuple[dict[str, object], dict[str, object]]] = [
        ({"kind": "rights_issue", "held_shares": chance.randint(2, 9), **subscription}, cum),
        ({"kind": "warrant_allotment", "warrants_per_share": 1, "warrants_needed": 7, **subscription}, cum),
        (offer, {}),
        (offer | {"cash": 2 * price}, {"bidder_price": price}),
        ({"kind": "bonus_issue", "held_shares": chance.randint(5, 20), "new_shares": 1}, {}),
        ({"kind": "split", "old_shares": 2, "new_shares": chance.choice((3, 5, 7))}, {}),
        ({"kind": "special_dividend", "amount": f"{chance.randint(1, 3)}.50"}, cum),
        ({"kind": "capital_return", "amount": 2, "old_shares": 12, "new_shares": 11}, cum),
        (spin_off | {"distributed_shares": 1}, cum | {"distributed_price": price // 3}),
    ]
    return chance.choice(choices)


def add_event(folder: Path, index: int, day: date, stages: int, company: int, series: int) -> Path:
    chance = random.Random(index)
    day += timedelta(days=-day.weekday() % 7)  # A Monday.
    price = chance.randint(30, 120)
    action, result = _action(chance, price)
    strikes = [f"{price - 20 + step}.00" for step in range(chance.randint(10, 46))]
    path = folder / "events" / str(day.year) / f"event-{index}.yaml"
    path.parent.mkdir(exist_ok=True)
    event = {
        "format": 1,
        "sample": True,
        "rulebook": chance.choice(("monep-2003", "euronext", "eurex")),
        "currency": "EUR",
        "underlying": _company(company),
        "classes": [{"code": f"{s[0].upper()}{company}", "style": s, "lot": 100} for s in ("american", "european")],
        "strikes": strikes,
        "action": action,
        "effective": day + timedelta(days=3),
        "notices": [
            {
                "number": f"{day.year}-{3 * index + at + 1:05}",
                "date": day + timedelta(days=(0, 2, 3)[at]),
                "stage": stage,
            }
            for at, stage in enumerate(_STAGES[:stages])
        ],
    }
    if stages > 1:
        event["result"] = result | {"series": f"{path.stem}.csv"}
        rows = ["class,expiry,type,strike,open_interest,settlement_price"]
        for row in range(series):
            months, place = divmod(row // 2, len(strikes))
            expiry = f"{day.year + 2 + months // 12}-{1 + months % 12:02}"
            position = f"{chance.randint(1, 900)},{chance.randint(0, 8)}.{chance.randint(1, 99):02}"
            rows.append(f"A{company},{expiry},{('call', 'put')[row % 2]},{strikes[place]},{position}")
        path.with_suffix(".csv").write_text("\n".join(rows) + "\n", "utf-8")
    path.write_text(yaml.safe_dump(event, allow_unicode=True, sort_keys=False, default_flow_style=None), "utf-8")
    return path
