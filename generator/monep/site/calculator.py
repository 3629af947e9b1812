"""The figures behind "What do I pay or receive?". The browser only looks them up and counts contracts."""

from collections.abc import Iterator

from monep.adjust.contracts import Calculation
from monep.adjust.figures import AdjustedClass, AdjustedSeries
from monep.model.dates import MONTH_NAMES, parse_expiry
from monep.model.fields import TYPE_SPELLINGS
from monep.notice.bilingual import Speaker
from monep.render.data import Json, plain


def calculator_data(calculation: Calculation, speaker: Speaker) -> Json | None:
    rows = list(_rows(calculation, speaker))
    if calculation.method == "none" or not any(row["lot"] != speaker.say(None) or row["cash"] for row in rows):
        return None
    return {
        "rows": rows,
        "expiries": {expiry: _spellings(expiry) for expiry in dict.fromkeys(s.expiry for s in calculation.series)},
        "types": {name: [name, *others] for name, others in TYPE_SPELLINGS.items()},
        "currency": calculation.event.currency,
    }


def _rows(calculation: Calculation, speaker: Speaker) -> Iterator[Json]:
    """The series; or, for a class without any, its strikes; or else the class alone."""
    unpaid = "later" if calculation.has_payment or calculation.method == "fair_value" else "none"
    for series in calculation.series:
        name = (series.class_code, speaker.expiry(series.expiry), speaker.label(series.type), series.old_strike)
        own_lot = series.old_lot not in (each.old_lot for each in calculation.classes if each.code == series.class_code)
        cash = series.cash_to_buyer
        yield _terms(calculation, series, speaker) | {
            "name": " ".join(map(speaker.say, name)) + (f" × {speaker.say(series.old_lot)}" if own_lot else ""),
            "key": [series.class_code, series.expiry, series.type, plain(series.old_strike) or ""],
            "code": series.new_class_code,
            "strike": speaker.say(series.new_strike),
            "cash": plain(cash),
            "why": "unadjusted" if not series.adjusted else "closed" if series.open_interest == 0 else unpaid,
        }
    with_series = {series.class_code for series in calculation.series}
    for each in calculation.classes:
        for old, new in () if each.code in with_series else each.strikes or [(None, None)]:
            yield _terms(calculation, each, speaker) | {
                "name": f"{each.code} {speaker.say(old)}" if old else each.code,
                "key": [each.code, None, None, plain(old)],
                "code": each.new_code,
                "strike": speaker.say(new),
                "cash": None,
                "why": unpaid,
            }


def _terms(calculation: Calculation, holder: AdjustedClass | AdjustedSeries, speaker: Speaker) -> Json:
    lot = speaker.say(holder.new_lot)
    if holder.basket:
        company = calculation.event.action.companies()[0].name
        lot += f" + {speaker.say(holder.basket.shares + holder.basket.fraction)} {company}"
        lot += f" + {speaker.money(holder.basket.cash, calculation.event.currency)}" if holder.basket.cash else ""
    return {"lot": lot}


def _spellings(expiry: str) -> list[str]:
    """How a pasted position may give it, without case, accents or separators."""
    year, month, day = parse_expiry(expiry)
    names = [f"{name}{digits}" for name in MONTH_NAMES[month - 1] for digits in (year, f"{year % 100:02}")]
    months = [f"{year}{month:02}", f"{month:02}{year}", *names]
    days = [f"{year}{month:02}{day:02}", f"{day:02}{month:02}{year}", *(f"{day}{name}" for name in names)]
    return months + days if day else months
