"""Expiries against days, both as ISO text. An expiry may be a whole month, whose day the archive does not know."""

from calendar import FRIDAY, THURSDAY
from datetime import date


def has_expired(expiry: str, day: str) -> bool:
    """For certain: the day is past it, or past its month."""
    return expiry < day[: len(expiry)]


def is_live(expiry: str, day: str, monthly: str | None) -> bool:
    """For certain. `monthly` is the rulebook's `monthly_expiry`; without it, none expires before the third Friday."""
    if expiry != day[:7]:
        return not has_expired(expiry, day)
    weekday = THURSDAY if monthly == "third_thursday" else FRIDAY
    return int(day[8:]) <= 15 + (weekday - date.fromisoformat(f"{expiry}-01").weekday()) % 7


def near_month(day: str, monthly: str | None) -> str | None:
    """Whether the series of the day's own month are `live` or `expired` on it. None if the rulebook does not tell."""
    return "live" if is_live(day[:7], day, monthly) else "expired" if monthly else None


def same_expiry(one: str, other: str) -> bool:
    return one.startswith(other) or other.startswith(one)


def years_after(day: str, years: int) -> str:
    """To compare with other days: it may be a 29 February that does not exist."""
    return f"{int(day[:4]) + years}{day[4:]}"
