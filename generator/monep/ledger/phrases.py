"""The ledger's things in a few words of English, for messages and for the terminal."""

from collections.abc import Iterable

from monep.ledger.posting import Posting, Terms
from monep.model.numbers import written
from monep.render.working_tables import delivered

_MOST_LISTED = 4


def cited(posting: Posting) -> str:
    return f"notice {posting['notice']} ({posting['file']})"


def few(items: Iterable[str]) -> str:
    listed = list(dict.fromkeys(items))
    if len(listed) > _MOST_LISTED:
        listed[_MOST_LISTED - 1 :] = [f"{len(listed) - _MOST_LISTED + 1} more"]
    return " and ".join(filter(None, (", ".join(listed[:-1]), *listed[-1:])))


def lot(terms: Terms) -> str:
    return "a lot that differs by strike" if terms.lot is None else f"a lot of {written(terms.lot)}"


def delivery(terms: Terms) -> str:
    return delivered(terms.deliverable) if terms.deliverable else "its lot of the underlying alone"


def described(terms: Terms) -> str:
    version = f" in version {terms.version}" if terms.version else ""
    return lot(terms) + version + (f", delivering {delivery(terms)}" if terms.deliverable else "")
