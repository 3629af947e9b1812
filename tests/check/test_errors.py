"""What `monep check` refuses in a file that reads well."""

import pytest

from desk import ANNOUNCEMENT, CANCELLATION, EQUALISATION, RESULT, correction, event, offer, series, whole_life

VA1 = event()["classes"][0]
DIVIDEND = {"kind": "special_dividend", "amount": 2}
UNPRICED = {"cum_price": 20, "series": [series(settlement_price=None)]}


@pytest.mark.parametrize(
    ("keys", "cause", "at"),
    [
        ({"action": DIVIDEND | {"amount": 20}}, "at or above the share's price", "amount: 20"),
        ({"action": DIVIDEND | {"ordinary_dividend": 18}}, "at or above the share's price", "amount: 2"),
        ({"action": {"kind": "capital_return", "amount": 25}}, "at or above the share's price", "amount: 25"),
        ({"action": {"kind": "split", "old_shares": 25, "new_shares": 1}}, "rounds to 0", "lot: 12"),
        ({"action": {"kind": "split", "old_shares": 1, "new_shares": 3700}}, "rounds to 0", "- '18.00'"),
        ({"action": offer(offered_shares=0)}, "gives nothing", "offered_shares: 0"),
        ({"action": offer(scenarios=[{"min_stake": 0}] * 2)}, "same min_stake", "- min_stake: 0"),
        ({"action": {"kind": "identity_change"}}, "nothing changes", "action:"),
        ({"action": event()["action"] | {"par_value": 9}}, "not the premium", "subscription_price: 8"),
        ({"classes": [VA1, VA1 | {"code": "va1"}]}, "two classes have the code", "- code: va1"),
        ({"result": {"exchange_rate": "1.08"}}, "which way", "exchange_rate: '1.08'"),
        ({"result": {"exchange_rate": "1 EUR = 1.08 USD"}}, "no amount needs", "exchange_rate: 1 EUR = 1.08 USD"),
        (
            {"action": DIVIDEND | {"currency": "CHF"}, "result": {"exchange_rate": "1 EUR = 1.08 USD"}},
            "between CHF and EUR",
            "exchange_rate: 1 EUR = 1.08 USD",
        ),
        ({"currency": "GBX", "action": DIVIDEND | {"amount": "£2"}}, "no unit is guessed", "amount: £2"),
        ({"result": UNPRICED}, "no settlement price", "- class: VA1"),
        ({"offer": {"reopened": True}}, "belongs to an offer", "offer:"),
        (
            {"action": offer(), "offer": {"calendar": {"opens": "2026-05-20", "closes": "2026-05-19"}}},
            "is before opens",
            "closes: '2026-05-19'",
        ),
        ({"articles": {"ofer": [1]}}, "did you mean 'offer'?", "ofer:"),
    ],
)
def test_facts_that_admit_no_figure_are_refused(desk, keys, cause, at):
    first = desk.refusal(event(**keys)).splitlines()[0]
    assert cause in first
    assert first.endswith(f" @ {at}")


@pytest.mark.parametrize(
    ("notices", "cause"),
    [
        ([ANNOUNCEMENT, RESULT | {"number": "2026-001"}], "used twice"),
        ([ANNOUNCEMENT, RESULT | {"date": "2026-05-25"}], "list them in order"),
        ([RESULT, ANNOUNCEMENT | {"date": "2026-05-29"}], "past its announcement"),
        ([CANCELLATION], "no earlier notice to cancel"),
        ([ANNOUNCEMENT, CANCELLATION, RESULT | {"date": "2026-06-03"}], "no notice can follow a cancellation"),
        ([ANNOUNCEMENT, correction({"effective": "2026-06-02"})], "must name an earlier notice"),
        ([ANNOUNCEMENT, RESULT | {"corrects": "2026-001"}], "only a correction has"),
        ([ANNOUNCEMENT, correction({"result": {"cum_price": 21}}, "2026-001")], "changes nothing that notice 2026-001"),
        ([ANNOUNCEMENT | {"changes": {"currency": "CHF"}}], "the first notice has no changes"),
        ([ANNOUNCEMENT, RESULT | {"changes": {"sample": True}}], "cannot be changed"),
        (
            [ANNOUNCEMENT, RESULT | {"changes": {"result": {"cum_price": "x"}}}],
            "not a number; write it like 28.60 @ cum",
        ),
    ],
)
def test_notices_must_tell_a_possible_story(desk, notices, cause):
    assert cause in desk.refusal(event(notices=notices))


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"result": None}, "the result notice 2026-002 needs result.cum_price"),
        ({"classes": [{"code": "VA1", "style": "american"}]}, "the result notice 2026-002 needs classes[0].lot"),
        ({"result": {"cum_price": 20}}, "the equalisation notice 2026-003 needs result.series;"),
        ({"result": UNPRICED}, "the equalisation notice 2026-003 needs result.series.settlement_price"),
        ({"result": {"cum_price": 20}, "only_open_expiries": True}, "the result notice 2026-002 needs result.series"),
        ({"rulebook": "eurex-fractional"}, "no equalisation payment, as its rulebook has none"),
    ],
)
def test_a_notice_whose_facts_are_missing_is_refused_naming_them(desk, keys, cause):
    assert cause in desk.refusal(whole_life(**keys))


def test_settlement_prices_may_come_after_the_result(desk):
    priced = EQUALISATION | {"changes": {"result": {"series": [series()]}}}
    assert desk.warnings(whole_life(result=UNPRICED, notices=[ANNOUNCEMENT, RESULT, priced])) == ""


@pytest.mark.parametrize(
    ("expect", "cause"),
    [
        ({"ratio": "0.8001"}, "the ratio is 0.80000000, not 0.8001"),
        ({"ratio": 1}, "the ratio is 0.80000000, not 1;"),
        ({"lot": 14}, "the new lot of VA1 is 15, not 14"),
        ({"lots": {"VA1": 16}}, "the new lot of VA1 is 15, not 16"),
        ({"lots": {"VB1": 15}}, "'VB1' is not a class"),
    ],
)
def test_a_second_persons_figure_fails_the_check_if_it_differs(desk, expect, cause):
    assert desk.warnings(event(expect={"ratio": "0.8", "lot": 15})) == ""
    assert cause in desk.refusal(event(expect=expect))


@pytest.mark.parametrize(
    ("name", "keys", "cause"),
    [
        ("other", {"notices": [ANNOUNCEMENT | {"number": "n-1"}]}, "n-1 is also used at events/event.yaml:"),
        ("sub/EVENT", {"notices": [RESULT]}, "the id 'EVENT' is also that of events/event.yaml"),
        ("other", {"notices": [RESULT], "classes": [VA1 | {"code": "va1"}]}, "is written VA1 at events/event.yaml:"),
        ("other", {"notices": [RESULT], "references": [{"number": "N-1", "date": "2026-05-25"}]}, "not 2026-05-25"),
        (
            "other",
            {"notices": [RESULT | {"date": "2026-05-22"}], "references": [{"number": "N-1"}]},
            "after the notice",
        ),
        ("other", {"notices": [RESULT], "references": [{"number": "2026-002"}]}, "cites itself"),
    ],
)
def test_two_events_must_agree(desk, name, keys, cause):
    desk.write(event(**keys), f"events/{name}.yaml")
    errors = desk.refusal(event(notices=[ANNOUNCEMENT | {"number": "N-1"}]))
    assert any(line.startswith(f"events/{name}.yaml:") and cause in line for line in errors.splitlines())


def test_a_named_file_is_checked_against_the_archive_without_the_faults_of_others(desk):
    desk.write("format: [", "events/half-typed.yaml")
    desk.ok("check", desk.write(event()))
    desk.write(event(), "events/twin.yaml")
    assert "2026-001 is also used" in desk.fails("check", "events/event.yaml")
