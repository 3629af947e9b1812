"""Expiries against days, both as ISO text. An expiry may be a whole month, whose day the archive does not know."""

from datetime import date


def has_expired(expiry: str, day: str) -> bool:
    """For certain: the day is past it, or past its month."""
    return expiry < day[: len(expiry)]


def is_live(expiry: str, day: str) -> bool:
    """For certain. Monthly series expire on the third Friday, or at some venues later in the month."""
    if expiry != day[:7]:
        return not has_expired(expiry, day)
    first = date.fromisoformat(f"{expiry}-01")
    return int(day[8:]) <= 15 + (4 - first.weekday()) % 7


def same_expiry(one: str, other: str) -> bool:
    return one.startswith(other) or other.startswith(one)


def years_after(day: str, years: int) -> str:
    """To compare with other days: it may be a 29 February that does not exist."""
    return f"{int(day[:4]) + years}{day[4:]}"
