"""Each kind and each rule, on figures that can be worked out by hand."""

import pytest

from desk import event, offer, series

RIGHTS = event()["action"]
SPIN_OFF = {"kind": "spin_off", "company": {"name": "Hydrogène"}, "held_shares": 8, "distributed_shares": 1}
SCENARIOS = offer(cash=9, scenarios=[{"min_stake": 50}, {"min_stake": 95, "extra_cash": 1}])
WARRANTS = {"kind": "warrant_allotment", "warrants_per_share": 2, "warrants_needed": 8, "new_shares": 1}
RETURN = {"kind": "capital_return", "amount": 2, "old_shares": 5, "new_shares": 4}


def lot_of(size):
    return [{"code": "VA1", "style": "american", "lot": size}]


@pytest.mark.parametrize(
    ("action", "result", "ratio"),
    [
        (RIGHTS, {}, "0.80000000"),
        (RIGHTS | {"dividend_disadvantage": 3}, {}, "0.85000000"),  # (20 + 11/2) / 30
        (WARRANTS | {"subscription_price": 10}, {}, "0.90000000"),  # n = 1/4: 22.5 / 25
        (offer(target_shares=3, offered_shares=4), {}, "0.75000000"),
        (offer(target_shares=2, cash=15), {"bidder_price": 10}, "0.80000000"),  # 2 / (1 + 1.5)
        (SCENARIOS, {"bidder_price": 10, "stake": 95}, "0.50000000"),  # 1 / (1 + 10/10)
        (SCENARIOS, {"bidder_price": 10, "stake": "94.99"}, "0.52631579"),  # 1 / 1.9
        ({"kind": "bonus_issue", "held_shares": 4, "new_shares": 1}, {}, "0.80000000"),
        ({"kind": "split", "old_shares": 2, "new_shares": 5}, {}, "0.40000000"),
        ({"kind": "split", "old_shares": 5, "new_shares": 2}, {}, "2.50000000"),
        ({"kind": "special_dividend", "amount": 2}, {}, "0.90000000"),
        ({"kind": "special_dividend", "amount": 2, "ordinary_dividend": 4}, {}, "0.87500000"),  # 14 / 16
        ({"kind": "capital_return", "amount": 2}, {}, "0.90000000"),
        (RETURN, {}, "1.12500000"),  # 1.25 × 18 / 20
        (RETURN | {"amount_per": "new_share"}, {}, "1.15000000"),  # (25 − 2) / 20
        (SPIN_OFF | {"method": "ratio", "cash": 1}, {"distributed_price": 16}, "0.85000000"),  # (20 − 2 − 1) / 20
    ],
)
def test_the_ratio_of_each_kind(desk, action, result, ratio):
    assert desk.compute(event(action=action, result={"cum_price": 20} | result))["ratio"] == ratio


@pytest.mark.parametrize(("price", "new_lot", "payment"), [("10", "120", "0.00"), ("10.03", "100", "-24.93")])
def test_rights_change_the_lot_from_exactly_a_sixth_of_the_price(desk, price, new_lot, payment):
    """At 10, R = 25/30. At 10.03, R = 25.015/30, and the payment is 1.50 × (100 R − 100) = −24.925."""
    result = {"cum_price": 20, "series": [series()]}
    figures = desk.compute(event(action=RIGHTS | {"subscription_price": price}, classes=lot_of(100), result=result))
    assert (figures["classes"][0]["new_lot"], figures["series"][0]["equalisation"]) == (new_lot, payment)


@pytest.mark.parametrize(
    ("rulebook", "strike", "lot", "payment"),
    [
        ("monep-2003", "1000000.00", "30", "0.00"),  # R is exactly 1/3.
        ("euronext", "999999.99", "30", "0.00"),  # R is 0.33333333.
        ("eurex", "999999.99", "30", "0.00"),
        ("eurex-fractional", "999999.99", "30.0000", None),
    ],
)
def test_each_rulebook_rounds_in_its_own_way(desk, rulebook, strike, lot, payment):
    split = {"kind": "split", "old_shares": 1, "new_shares": 3}
    result = {"series": [series("3000000")]}
    (row,) = desk.compute(event(rulebook=rulebook, action=split, classes=lot_of(10), result=result))["series"]
    assert (row["new_strike"], row["new_lot"], row["equalisation"]) == (strike, lot, payment)


def test_halves_round_away_from_zero(desk):
    """5.35 / 2 = 2.675, which a float rounds down; 5.33 / 2 = 2.665 and 5 / 2, which half-even rounds down."""
    halved = desk.compute(event(action={"kind": "split", "old_shares": 1, "new_shares": 2}, strikes=["5.35", "5.33"]))
    assert [each["new"] for each in halved["strikes"]] == ["2.68", "2.67"]
    doubled = desk.compute(event(action={"kind": "split", "old_shares": 2, "new_shares": 1}, classes=lot_of(5)))
    assert doubled["classes"][0]["new_lot"] == "3"


def test_an_archive_can_add_its_own_rulebook(desk):
    rules = {"format": 1, "title": "House rules", "ratio_decimals": 1, "strike_step": 5, "lot_step": 10}
    desk.write(rules | {"equalisation": False}, "rulebooks/house.yaml")
    figures = desk.compute(event(rulebook="house", action={"kind": "split", "old_shares": 2, "new_shares": 3}))
    assert figures["ratio"] == "0.7"
    assert [each["new"] for each in figures["strikes"]] == ["15", "15"]  # 12.6 and 14
    assert figures["classes"][0]["new_lot"] == "20"  # 17.14


def test_a_class_and_a_series_may_have_their_own_strikes_and_lot(desk):
    classes = [*lot_of(12), {"code": "VA3", "style": "european", "lot": 100, "strikes": [25], "new_code": "VA4"}]
    figures = desk.compute(event(classes=classes, result={"cum_price": 20, "series": [series(lot=11)]}))
    assert figures["classes"][1]["strikes"] == [{"old": "25", "new": "20.00"}]
    assert figures["classes"][1]["new_code"] == "VA4"
    # 11 / 0.8 = 13.75, and 1.50 × (14 × 0.8 − 11) = 0.30.
    assert (figures["series"][0]["new_lot"], figures["series"][0]["equalisation"]) == ("14", "0.30")


@pytest.mark.parametrize(("only_open", "last_strike"), [(True, "20.00"), (False, "16.00")])
def test_an_expiry_without_open_positions_can_be_left_as_it_is(desk, only_open, last_strike):
    rows = [series(), series(type="put", open_interest=0), series(expiry="2026-12", open_interest=0)]
    figures = desk.compute(event(only_open_expiries=only_open, result={"cum_price": 20, "series": rows}))
    assert [row["new_strike"] for row in figures["series"]] == ["16.00", "16.00", last_strike]
    assert [row["equalisation"] for row in figures["series"]] == ["0.00", None, None]


@pytest.mark.parametrize(
    ("action", "result", "reason"),
    [
        (RIGHTS | {"subscription_price": 19, "dividend_disadvantage": 1}, {}, "worthless_right"),
        (SCENARIOS, {"stake": 49}, "stake_not_reached"),
        ({"kind": "identity_change", "new_name": "Cristallerie"}, {}, "identity_change"),
        ({"kind": "no_adjustment", "operation": {"fr": "Un rachat.", "en": "A buy-back."}}, {}, "decision"),
    ],
)
def test_some_events_change_no_figure(desk, action, result, reason):
    figures = desk.compute(event(action=action, result={"cum_price": 20, "series": [series()]} | result))
    assert (figures["method"], figures["reason"], figures["missing"]) == ("none", reason, [])
    (row,) = figures["series"]
    assert (row["new_strike"], row["new_lot"], row["equalisation"]) == ("20.00", "12", None)


def test_a_package_keeps_strikes_and_lot_and_adds_a_basket(desk):
    figures = desk.compute(event(action=SPIN_OFF | {"method": "package", "cash": "0.25"}, classes=lot_of(100)))
    assert [each["new"] for each in figures["strikes"]] == ["18.00", "20.00"]
    assert figures["classes"][0]["new_lot"] == "100"
    assert figures["classes"][0]["basket"] == {"shares": "12", "fraction": "0.5", "cash": "25.00"}


@pytest.mark.parametrize(
    ("contract", "paid_in", "amount", "rate"),
    [
        ("GBX", "GBP", "0.02", None),
        ("GBP", "GBX", "200", None),
        ("EUR", "USD", "2.50", "1 EUR = 1.25 USD"),
        ("EUR", "USD", "2.50", "1 USD = 0.8 EUR"),
        ("GBX", "USD", "0.03", "1 GBP = 1.5 USD"),
    ],
)
def test_an_amount_in_another_currency_is_converted(desk, contract, paid_in, amount, rate):
    """Each is worth 2 in the contract's currency."""
    action = {"kind": "special_dividend", "currency": paid_in, "amount": amount}
    figures = desk.compute(event(currency=contract, action=action, result={"cum_price": 20, "exchange_rate": rate}))
    assert figures["ratio"] == "0.90000000"


@pytest.mark.parametrize(
    ("action", "missing"),
    [
        ({"kind": "special_dividend", "currency": "USD", "amount": 2}, ["result.exchange_rate"]),
        ({"kind": "special_dividend", "amount": 2, "ordinary_dividend": None}, ["action.ordinary_dividend"]),
        ({"kind": "split", "old_shares": 2}, ["action.new_shares"]),
        (offer(cash=5), ["result.bidder_price"]),
        (SPIN_OFF | {"method": "ratio"}, ["result.distributed_price"]),
    ],
)
def test_nothing_missing_is_taken_as_zero(desk, action, missing):
    figures = desk.compute(event(action=action))
    assert (figures["ratio"], figures["missing"], figures["strikes"][0]["new"]) == (None, missing, None)


def test_an_unknown_lot_leaves_the_ratio_known(desk):
    figures = desk.compute(event(classes=[{"code": "VA1", "style": "american"}]))
    assert (figures["ratio"], figures["missing"]) == ("0.80000000", ["classes[0].lot"])


@pytest.mark.parametrize(("cash", "method"), [("67", "ratio"), ("67.01", "fair_value")])
def test_contracts_close_only_above_the_cash_threshold(desk, cash, method):
    facts = {"action": offer(cash=cash), "result": {"bidder_price": 33}}
    assert desk.compute(event(rules={"cash_threshold": 67}, **facts))["method"] == method
    assert desk.compute(event(**facts))["method"] == "ratio"


def test_compute_shows_its_working(desk):
    shown = desk.ok("compute", desk.write(event())).out
    for step in "R = (P + n × S) / ((1 + n) × P)", "(20.00 + 1 / 2 × 8)", "0.80000000", "12 / R = 15", "14.40":
        assert step in shown
