"""A postponement after the result makes its prices void."""

import pytest

from desk import ANNOUNCEMENT, EQUALISATION, RESULT, correction, event, whole_life

POSTPONED = correction({"effective": "2026-06-08"})
NEW_RESULT = {"number": "2026-010", "date": "2026-06-05", "stage": "result"}


@pytest.mark.parametrize(
    "postponement",
    [
        POSTPONED,
        POSTPONED | {"corrects": "2026-001"},
        ANNOUNCEMENT | {k: POSTPONED[k] for k in ("number", "date", "changes")},
    ],
)
def test_a_postponement_withdraws_the_result(desk, postponement):
    facts = whole_life(notices=[ANNOUNCEMENT, RESULT, postponement])
    notices = desk.notices(facts)
    assert "0.80000000" in notices["2026-002"]
    assert "The result published in notice 2026-002 is withdrawn" in notices["2026-008"]
    assert "0.80000000" not in notices["2026-008"]
    assert "stands" not in notices["2026-008"] or postponement["corrects"] == "2026-001"
    figures = desk.compute(facts)
    assert (figures["ratio"], figures["missing"], figures["series"]) == (None, ["result.cum_price"], [])
    assert desk.warnings(facts) == ""


def test_a_new_result_follows_a_postponement_with_its_own_price(desk):
    stale = event(notices=[ANNOUNCEMENT, RESULT, POSTPONED, NEW_RESULT])
    assert "needs result.cum_price; the postponement withdrew" in desk.refusal(stale)
    fresh = event(notices=[ANNOUNCEMENT, RESULT, POSTPONED, NEW_RESULT | {"changes": {"result": {"cum_price": 16}}}])
    assert "0.83333333" in desk.notices(fresh)["2026-010"]  # (16 + 4) / 24
    assert desk.warnings(fresh) == ""


@pytest.mark.parametrize(
    "facts",
    [
        event(effective="2026-05-30", notices=[RESULT, correction({"effective": "2026-06-01"})]),
        whole_life(notices=[RESULT, EQUALISATION, POSTPONED]),
        event(action={"kind": "split", "old_shares": 4, "new_shares": 5}, result=None, notices=[RESULT, POSTPONED]),
    ],
    ids=["the same eve", "after the payments", "no price"],
)
def test_a_new_date_that_voids_no_price_leaves_the_result(desk, facts):
    assert desk.compute(facts)["ratio"] == "0.80000000"
    assert "withdrawn" not in desk.notices(facts)["2026-008"]


def test_a_postponement_locked_by_the_first_release_keeps_its_result(desk):
    desk.write("format 1\n\n2026-008 event = event\n", "events/published.lock")
    assert desk.compute(event(notices=[RESULT, POSTPONED]))["ratio"] == "0.80000000"
