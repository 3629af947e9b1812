"""What the desk owes to its members."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from monep.ledger.ledger import Ledger
from monep.ledger.posting import Posting
from monep.ledger.rivals import winners

_TEXTS = {
    "result": "Publish the result that notice {notice} promised.",
    "effective": "Say when the new terms of notice {notice} apply.",
    "payment": "Publish the equalisation payments that notice {notice} promised.",
    "cash_in_lieu": "Fix the cash in lieu of the fraction that notice {notice} left.",
    "correction": "Correct notice {notice}: later changes have altered its figures.",
    "held": "Notice {notice} is under embargo, and goes out with the first build of that day.",
    "losing_bid": "Cancel this offer (notice {notice}), or give its result: another has won, by notice {winner}.",
}
_NEVER = "9999"


class Item(NamedTuple):
    date: str | None  # When it is due, if the notices say.
    what: str
    event: str
    file: str
    underlying: str
    notice: str
    text: str
    overdue: bool


def agenda(ledger: Ledger, held: Collection[str], as_of: str) -> list[Item]:
    """By date. The ledger has the `held` notices too: what they will give is written, and no longer owed."""
    items = [
        Item(due, what, each["id"], each["file"], each["underlying"]["name"], notice, text, (due or _NEVER) < as_of)
        for each in ledger.postings
        for what, due, notice, winner in _owed(ledger, each, held)
        if (text := _TEXTS[what].format(notice=notice, winner=winner))
    ]
    return sorted(items, key=lambda item: (item.date or _NEVER, item.event))


def _owed(ledger: Ledger, posting: Posting, held: Collection[str]) -> Iterator[tuple[str, str | None, str, str]]:
    yield from (("held", each["date"], each["number"], "") for each in posting["notices"] if each["number"] in held)
    won = winners(ledger, posting, _NEVER) if posting["outcome"] == "awaited" else []
    for owed in posting["owed"]:
        if won and owed["what"] == "result":
            yield "losing_bid", won[0][1]["date"], owed["notice"], won[0][1]["number"]
        else:
            yield owed["what"], owed["due"], owed["notice"], ""
