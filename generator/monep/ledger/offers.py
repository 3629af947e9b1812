"""Which offers compete, and which have won: those for one company's shares that were open at the same time."""

from collections.abc import Iterable

from monep.ledger.companies import is_same
from monep.ledger.posting import Posting

_STILL_OPEN = "9999"


def _span(offer: Posting) -> tuple[str, str]:
    notices = offer["notices"]
    if offer["outcome"] == "awaited":
        return notices[0]["date"], _STILL_OPEN
    decided = (
        next((each for each in notices if each["outcome"] == "known"), None) if offer["outcome"] == "known" else None
    )
    return notices[0]["date"], max(decided["date"], offer["effective"] or "") if decided else notices[-1]["date"]


def competing(offer: Posting, events: Iterable[Posting]) -> list[Posting]:
    """A bidder's own second offer is no rival."""
    if "offer" not in offer["kinds"]:
        return []
    opened, closed = _span(offer)
    near = {each["id"]: each for each in events if "offer" in each["kinds"]}
    return [
        each
        for each in sorted(near.values(), key=lambda each: (_span(each), each["id"]))
        if not is_same(each["companies"][0], offer["companies"][0])
        and is_same(each["underlying"], offer["underlying"])
        and _span(each)[0] <= closed
        and opened <= _span(each)[1]
    ]


def is_outbid(offer: Posting, events: Iterable[Posting]) -> bool:
    """No notice has ended it, but a rival has been carried out: it will adjust nothing."""
    return offer["outcome"] == "awaited" and any(each["outcome"] == "known" for each in competing(offer, events))
