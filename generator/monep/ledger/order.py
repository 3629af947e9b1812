"""The order in which events take effect. On one day, an event comes after the one whose terms it starts from."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from monep.ledger.companies import is_same
from monep.ledger.generations import fits
from monep.ledger.posting import ClassPosting, Posting, Terms, applies, class_in, codes_of


def in_order(postings: Iterable[Posting]) -> list[Posting]:
    listed = sorted(postings, key=lambda p: (p["day"], p["notices"][0]["date"], p["notices"][0]["number"], p["id"]))
    return [posting for _, day in groupby(listed, lambda p: p["day"]) for posting in _of_one_day(list(day))]


def _of_one_day(postings: list[Posting]) -> Iterator[Posting]:
    on_code: dict[str, list[Posting]] = {}
    for posting in postings:
        for code in codes_of(posting):
            on_code.setdefault(code, []).append(posting)
    placed: set[int] = set()

    def place(posting: Posting) -> Iterator[Posting]:
        placed.add(id(posting))
        for other in (other for code in codes_of(posting) for other in on_code[code]):
            if id(other) not in placed and follows(posting, other) and not follows(other, posting):
                yield from place(other)
        yield posting

    for posting in postings:
        if id(posting) not in placed:
            yield from place(posting)


def follows(later: Posting, earlier: Posting) -> bool:
    """Whether it starts from what the other leaves, in every class that they share."""
    shared = [
        (left, each)
        for left in earlier["classes"]
        if (each := class_in(later, left["new_code"]) or class_in(later, left["code"]))
    ]
    if not shared:
        return False
    renamed = earlier["new_underlying"]
    if renamed and not is_same(later["underlying"], renamed):
        return False
    return all(_starts_from(each, left, earlier, later["moves"]) for left, each in shared)


def builds_on(later: Posting, earlier: Posting) -> bool:
    """Whether some of its series have terms that the other gave them. Standard ones may have been listed between."""
    cohorts = [cohort for each in earlier["classes"] for cohort in each["cohorts"] if cohort["after"]]
    pairs = [(Terms.from_json(each["before"]), Terms.from_json(each["after"] or {})) for each in cohorts]
    starts = [Terms.from_json(cohort["before"]) for each in later["classes"] for cohort in each["cohorts"]]
    changed = any(fits(end, start) and not fits(old, start) for old, end in pairs for start in starts)
    return changed or (applies(earlier) and follows(later, earlier))


def _starts_from(each: ClassPosting, left: ClassPosting, earlier: Posting, moves: bool) -> bool:
    stated = Terms.from_json(each["terms"])
    if each["code"].upper() != left["new_code"].upper():
        return False
    if earlier["outcome"] == "awaited":  # All that can be told is whether both start from the same terms.
        return not (earlier["moves"] and moves and fits(Terms.from_json(left["terms"]), stated))
    if not earlier["moves"]:
        return fits(Terms.from_json(left["terms"]), stated)
    starts = [Terms.from_json(cohort["before"]) for cohort in each["cohorts"]]
    ends = [Terms.from_json(cohort["after"]) for cohort in left["cohorts"] if cohort["after"]]
    if not all(any(fits(end, start) for end in ends) for start in starts):
        return False
    if not moves or not fits(Terms.from_json(left["terms"]), stated) or left["code"] != left["new_code"]:
        return True
    # The lot stayed, so only the strikes can tell.
    moved = {old: new for cohort in left["cohorts"] for old, new in (cohort["listed"] | cohort["tabled"]).items()}
    strikes = {old for cohort in each["cohorts"] for old in (*cohort["listed"], *cohort["tabled"])}
    return len(strikes.intersection(moved.values())) > len(strikes.intersection(moved))
