"""A word or a fact either affects the result or is reported."""

import pytest

from desk import RESULT, event, offer, series

OPTIONS = event()["classes"][0]
FUTURES = {"code": "VAF", "instrument": "future", "lot": 100}
RIGHTS = event()["action"]
SPLIT = {"kind": "split", "old_shares": 1, "new_shares": 2}
PACKAGE = {"kind": "spin_off", "method": "package", "company": {"name": "H"}, "held_shares": 2, "distributed_shares": 1}
CASH = offer(offered_shares=0, cash=20)


def result(**keys):
    return {"result": {"cum_price": 20} | keys}


def valued(*days):
    valuation = {"date": "2026-06-01", "rate": 3, "volatility": 20, "steps": 20}
    valuation["dividends"] = [{"date": day, "amount": 1} for day in days]
    return {"action": CASH} | result(valuation=valuation, series=[series(expiry="2026-09-18")])


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"classes": [OPTIONS | {"price_step": 1}]}, "classes[0].price_step"),
        ({"classes": [OPTIONS, FUTURES | {"style": "european"}]}, "classes[1].style"),
        ({"classes": [OPTIONS, FUTURES | {"strikes": [19]}]}, "classes[1].strikes"),
        ({"classes": [FUTURES]}, "strikes"),
        ({"classes": [OPTIONS | {"new_code": "VA2"}], "action": CASH}, "classes[0].new_code"),
        ({"action": CASH, "only_open_expiries": True}, "only_open_expiries"),
        ({"action": CASH | {"new_name": "Cristal"}}, "action.new_name"),
        ({"action": RIGHTS | {"lapses": "2026-06-10"}}, "action.lapses"),
        ({"action": RIGHTS | {"rights_per_share": 2}}, "action.rights_per_share"),
        ({"action": {"kind": "capital_return", "amount": 2, "amount_per": "new_share"}}, "action.amount_per"),
        ({"action": PACKAGE, "rulebook": "nse"}, "action.method"),
        (result(bidder_price=20), "result.bidder_price"),
        (result(bidder_price=20) | {"action": CASH}, "result.bidder_price"),
        (result(stake=90), "result.stake"),
        (result(ex_price=16), "result.ex_price"),
        (result(distributed_price=3) | {"action": PACKAGE}, "result.distributed_price"),
        (result(distributed_prices={"H": 3}), "result.distributed_prices.H"),
        (result(fraction_price=3) | {"action": PACKAGE}, "result.fraction_price"),
        (result(fraction_prices={"H": 3}), "result.fraction_prices.H"),
        (result(ratio="0.5") | {"action": SPLIT, "rulebook": "occ"}, "result.ratio"),
        (result(valuation={"rate": 3}), "result.valuation"),
        (result(series=[series(volatility=20)]), "result.series[0].volatility"),
        ({"action": {"kind": "delisting", "price": 19}}, "result.cum_price"),
        (valued("2026-09-18", "2026-09-21"), "result.valuation.dividends[1]"),
        ({"rules": {"cash_threshold": 67}}, "rules.cash_threshold"),
        ({"rules": {"strike_step": 1}, "action": PACKAGE}, "rules.strike_step"),
        ({"rules": {"methods": {"split": "deliverable"}}}, "rules.methods.split"),
        ({"fixing": {"source": "ECB"}}, "fixing"),
        ({"example": series()}, "example"),
        ({"example": series(), "action": PACKAGE}, "example"),
        ({"indicative_price": 20, "action": SPLIT}, "indicative_price"),
        ({"articles": {"offer": [1]}}, "articles.offer"),
        ({"restrictions": {"cover_may_continue": True}}, "restrictions.cover_may_continue"),
        ({"regulator_consulted": True, "notices": [RESULT]}, "regulator_consulted"),
        ({"action": offer(), "offer": {"issuable_shares": 10}}, "offer.issuable_shares"),
        ({"action": offer(), "offer": {"stake_basis": "the votes"}}, "offer.stake_basis"),
    ],
)
def test_a_fact_without_effect_is_named(desk, keys, name):
    (warning,) = desk.warnings(event(**keys)).splitlines()
    assert f"warning: {name} is not used: " in warning
    assert "[unused-fact]" in warning


@pytest.mark.parametrize(
    "keys",
    [
        {"action": SPLIT},
        {"action": offer()} | result(stake=90, bidder_price=20),
        {"action": {"kind": "special_dividend", "amount": 2, "ordinary_dividend": 1}, "rulebook": "occ"},
        {"action": PACKAGE, "rulebook": "occ", "classes": [OPTIONS | {"new_code": "VA2"}]},
        {"action": SPLIT | {"kind": "reverse split", "old_shares": 4}},
        {"action": SPLIT | {"kind": "stock split"}},
    ],
)
def test_a_fact_that_is_rightly_there_gets_no_warning(desk, keys):
    assert desk.warnings(event(**keys)) == ""


@pytest.mark.parametrize(
    "action",
    [
        SPLIT | {"kind": "stock split", "old_shares": 4},
        SPLIT | {"old_shares": 2},
        {"kind": "ISIN change", "new_name": "Cristal"},
        SPLIT | {"new_name": "Verreries"},
    ],
)
def test_a_kind_that_its_terms_belie_gets_a_warning(desk, action):
    assert "[kind-and-terms]" in desk.warnings(event(action=action))


@pytest.mark.parametrize("words", ["reverse split", "Reverse_Split"])
def test_a_reverse_split_with_forward_terms_is_refused(desk, words):
    swapped = SPLIT | {"kind": words}
    for keys in {"action": swapped}, {"action": None, "actions": [SPLIT, swapped]}:
        assert "a reverse split leaves fewer shares, but here 1 old become 2 new" in desk.refusal(event(**keys))


@pytest.mark.parametrize("day", ["2026-05-11", "2026-06-01"])
def test_a_dividend_that_the_tree_would_leave_out_is_refused(desk, day):
    assert "does not come after the valuation date" in desk.refusal(event(**valued("2026-07-01", day)))
