"""Competing offers: those for one company's shares that were open at the same time."""

from monep.ledger.companies import is_same
from monep.ledger.ledger import Ledger
from monep.ledger.posting import Issue, Posting, codes_of

_STILL_OPEN = "9999"


def _span(offer: Posting) -> tuple[str, str]:
    notices = offer["notices"]
    if offer["outcome"] == "awaited":
        return notices[0]["date"], _STILL_OPEN
    decided = next((each for each in notices if each["decides"]), None) if offer["outcome"] == "known" else None
    return notices[0]["date"], max(decided["date"], offer["effective"] or "") if decided else notices[-1]["date"]


def rivals(ledger: Ledger, offer: Posting) -> list[Posting]:
    """A bidder's own second offer is no rival."""
    if "offer" not in offer["kinds"]:
        return []
    opened, closed = _span(offer)
    near = {each["id"]: each for code in codes_of(offer) for each in ledger.family(code) if "offer" in each["kinds"]}
    return [
        each
        for each in sorted(near.values(), key=lambda each: (_span(each), each["id"]))
        if not is_same(each["companies"][0], offer["companies"][0])
        and is_same(each["underlying"], offer["underlying"])
        and _span(each)[0] <= closed
        and opened <= _span(each)[1]
    ]


def winners(ledger: Ledger, offer: Posting, day: str) -> list[tuple[Posting, Issue]]:
    """The rivals that had been carried out by that day, each with the notice that said so."""
    found = []
    for rival in rivals(ledger, offer):
        issued = [each for each in rival["notices"] if each["date"] <= day]
        if issued and issued[-1]["decides"]:
            deciding = [each for each in issued if each["decides"]]
            found.append((rival, next((n for n in reversed(deciding) if n["stage"] == "result"), deciding[0])))
    return found
