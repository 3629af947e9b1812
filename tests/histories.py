"""Seeded random histories of one company, as a careful desk would write them, and what its series went through.

Each event lists every live series on the terms that `monep compute` gave for the one before. So `Life` is the word of
the notices themselves, and owes nothing to the ledger.
"""

import random
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

import monep
from desk import as_yaml

RULEBOOKS = ("euronext", "eurex", "eurex-fractional", "monep-2003", "occ", "montreal", "nse", "asx", "hkex")
FIRST_DAY, LAST_DAY = date(2026, 1, 5), date(2026, 12, 18)
_DAYS = [date(2026, *day) for day in ((2, 10), (3, 10), (5, 12), (6, 9), (7, 14), (9, 15), (11, 10))]
_EXPIRIES = ("2026-03-20", "2026-06-19", "2026-09-18", "2027-03-19", "2027-06-18")
_BY_DELIVERABLE = ("occ", "montreal")


class Stage(NamedTuple):
    """A series from one day on."""

    day: date
    code: str
    strike: Decimal | None
    lot: Decimal
    version: int | None
    contracts: int = 1  # For one of the stage before.
    cash: Decimal = Decimal(0)  # To the buyer of one contract of the stage before.
    deliverable: dict | None = None  # As JSON, once it has been adjusted.
    value_before: Decimal | None = None  # Its settlement price on the eve.
    ratio: Decimal | None = None


class Life(NamedTuple):
    expiry: str
    type: str
    stages: list[Stage]

    def on(self, day):
        return [each for each in self.stages if each.day <= day][-1]

    def line(self, day, quantity, lot=True):
        now = self.on(day)
        terms = [now.lot, now.version] if lot else [None, None]
        cells = [now.code, self.expiry, self.type, now.strike, quantity, *terms, day]
        return ",".join("" if each is None else str(each) for each in cells)


HEADER = "class,expiry,type,strike,quantity,lot,version,held_on"


def book(lines):
    return "\n".join([HEADER, *lines]) + "\n"


class History:
    """Writes its events into `folder`/events. `prefix` keeps several in one archive apart."""

    def __init__(self, folder, seed, rulebook=None, prefix="Q"):
        self.chance, self.folder, self.prefix = random.Random(seed), folder, prefix
        self.rulebook = rulebook or RULEBOOKS[seed % len(RULEBOOKS)]
        self.name, self.price = f"Quarzine {prefix}", Decimal(self.chance.randrange(200, 400))
        self.lives, self.paths, self.codes, self.lot = [], [], 0, Decimal(100)
        self.days = sorted(self.chance.sample(_DAYS, self.chance.randint(2, 4)))
        self._list(FIRST_DAY)
        for day in self.days:
            self._event(day)
            if self.chance.random() < 0.6:
                self._list(day + timedelta(days=1))

    def _list(self, day):
        version = 0 if self.rulebook.startswith("eurex") else None
        expiries = [each for each in _EXPIRIES if each > str(day)]
        wanted = [
            (self.chance.choice(expiries), self.chance.choice(("call", "put")), Decimal(int(self.price) + step))
            for step in self.chance.sample(range(-4, 5), 3)
        ] + [(expiries[-1], "call", Decimal(int(self.price) + 5))]
        if day == FIRST_DAY:
            wanted += [(expiries[-1], "future", None)] if self.rulebook not in _BY_DELIVERABLE else []
            wanted += [(expiries[-1], "call", Decimal("0.01"))] if self.rulebook in ("eurex", "asx") else []
        taken = {(life.expiry, life.type, life.stages[-1].strike) for life in self.lives}
        for expiry, kind, strike in wanted:
            if (expiry, kind, strike) not in taken:
                code = f"{self.prefix}{'F' if kind == 'future' else 'O'}"
                self.lives.append(Life(expiry, kind, [Stage(day, code, strike, self.lot, version)]))

    def _action(self):
        chance, price, dividend = self.chance, int(self.price), {"kind": "special_dividend"}
        choices = [
            {"kind": "split", "old_shares": 1, "new_shares": 2},
            {"kind": "split", "old_shares": chance.choice((2, 4)), "new_shares": 3},
            {"kind": "bonus_issue", "held_shares": chance.randint(3, 11), "new_shares": 1},
            dividend | {"amount": f"{price // 12}.35"},
            {"kind": "identity_change", "new_name": f"{self.name}a"},
        ]
        if self.rulebook in _BY_DELIVERABLE:
            spun = {"company": {"name": f"Fille {len(self.paths)}"}, "held_shares": 7, "distributed_shares": 2}
            choices.append({"kind": "spin_off", **spun})
        elif self.rulebook != "asx":
            rights = {"held_shares": chance.randint(2, 7), "new_shares": 2, "subscription_price": price * 2 // 3}
            choices.append({"kind": "rights_issue", **rights})
        if self.rulebook in ("euronext", "eurex", "monep-2003"):
            bidder = {"name": f"Repreneur {self.prefix} {len(self.paths)}"}
            choices.append({"kind": "offer", "bidder": bidder, "target_shares": 7, "offered_shares": 6})
        return chance.choice(choices)

    def _class(self, code, now, action):
        entry = {"code": code, "lot": str(now.lot)}
        entry |= {"style": "american"} if now.strike else {"instrument": "future"}
        if self.rulebook not in _BY_DELIVERABLE:
            return entry | {"lot": str(self.lot), "standard_lot": str(self.lot)}
        delivered = now.deliverable
        first = delivered["securities"][0] if delivered else None
        if delivered and (
            len(delivered["securities"]) > 1 or first["shares"] != str(now.lot) or Decimal(first["fraction"])
        ):
            entry["deliverable"] = {name: value for name, value in delivered.items() if value is not None}
        keeps_code = action["kind"] in ("special_dividend", "identity_change") or action.get("old_shares") == 1
        if code == f"{self.prefix}O" and not keeps_code:
            self.codes += 1
            entry["new_code"] = f"{code}{self.codes}"
        return entry

    def _event(self, day):
        live, action = [life for life in self.lives if life.expiry >= str(day)], self._action()
        classes = {life.stages[-1].code: life.stages[-1] for life in live}
        rows = [self._row(life) for life in live]
        number, eve = f"2026-{self.prefix}{len(self.paths)}", str(day - timedelta(days=1))
        content = {
            "format": 1,
            "sample": True,
            "rulebook": self.rulebook,
            "currency": "EUR",
            "underlying": {"name": self.name},
            "classes": [self._class(code, now, action) for code, now in classes.items()],
            "action": action,
            "effective": str(day),
            "result": {"cum_price": str(self.price), "series": rows},
            "notices": [{"number": f"{number}1", "date": eve, "stage": "result"}],
        }
        path = self.folder / "events" / f"{self.prefix}-{self.chance.randrange(10**6)}.yaml"
        path.parent.mkdir(exist_ok=True)
        path.write_text(as_yaml(content), "utf-8")
        adjustment = monep.compute(monep.load_event(path))
        figures = adjustment.as_json()
        if any(each.equalisation is not None for each in adjustment.series):
            content["notices"].append({"number": f"{number}2", "date": str(day), "stage": "equalisation"})
            path.write_text(as_yaml(content), "utf-8")
        for life, each, plain in zip(live, adjustment.series, figures["series"], strict=True):
            terms = each.new_class_code, each.new_strike, each.new_lot, each.new_version, each.position_factor
            paid = each.cash_to_buyer or Decimal(0), plain["deliverable"], each.settlement_price, adjustment.ratio
            life.stages.append(Stage(day, *terms, *paid))
        self.paths.append(path)
        if self.rulebook == "nse":
            self.lot = live[0].stages[-1].lot
        self.name = (figures["new_underlying"] or {"name": self.name})["name"]
        self.price = round(self.price * adjustment.ratio, 2)

    def _row(self, life):
        now = life.stages[-1]
        near_the_share = now.strike is None or now.strike < 1
        price = self.price - 1 if near_the_share else Decimal(self.chance.randrange(5, 900)) / 100
        row = {"class": now.code, "expiry": life.expiry, "open_interest": 10, "settlement_price": str(price)}
        row |= {"type": life.type, "strike": str(now.strike)} if now.strike else {}
        return row | {"lot": str(now.lot)} | ({} if now.version is None else {"version": now.version})

    def holdings(self, count):
        """Some series, each with a day on which it could be held, and a quantity."""
        found = []
        for life in self.chance.choices(self.lives, k=count):
            first, last = life.stages[0].day, min(date.fromisoformat(life.expiry), LAST_DAY)
            day = first + timedelta(days=self.chance.randint(0, (last - first).days))
            found.append((life, day, self.chance.randint(1, 300) * self.chance.choice((1, -1))))
        return found
