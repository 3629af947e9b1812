"""Figures that exchanges published, against ours."""

import json
from decimal import Decimal
from pathlib import Path

import pytest
import yaml

from desk import ROOT, monep

CASES = yaml.load(Path(__file__).with_name("published_cases.yaml").read_bytes(), yaml.BaseLoader)
# Bulletin du MONEP 2003-204, section 6: old strike > new strike.
ORANGE_STRIKES = """
2.50>5.7 2.60>5.9 2.80>6.4 2.90>6.6 3.00>6.8 3.25>7.4 3.50>8 3.75>8.5 4.00>9.1 4.20>9.5 4.25>9.7 4.40>10 4.50>10.2
4.60>10.5 4.75>10.8 4.80>10.9 5.00>11.4 5.25>11.9 5.50>12.5 5.75>13.1 6.00>13.6 6.50>14.8 7.00>15.9 7.50>17
8.00>18.2 8.50>19.3 9.00>20.5 9.50>21.6 10.00>22.7 10.50>23.9 11.00>25 11.50>26.1 12.00>27.3 12.50>28.4 13.00>29.5
13.50>30.7 14.00>31.8 14.50>33 15.00>34.1 15.50>35.2 16.00>36.4 16.50>37.5 17.00>38.6 17.50>39.8 18.00>40.9
19.00>43.2
"""


def decimals(texts):
    return [Decimal(text) for text in texts]


def computed(name):
    return json.loads(monep(ROOT, "compute", f"events/{name}.yaml", "--json").out)


def test_no_published_case_has_been_dropped():
    assert len(CASES) == 28


@pytest.mark.parametrize("name", CASES)
def test_ratio_lots_and_strikes_are_those_that_the_exchange_published(desk, name):
    case = CASES[name]
    ours, theirs = desk.compute(case["event"]), case["published"]
    assert Decimal(ours["ratio"]) == Decimal(theirs["ratio"]), case["source"]
    assert decimals(each["new"] for each in ours["strikes"]) == decimals(theirs["new_strikes"]), case["source"]
    if theirs["new_lots"]:
        assert decimals(each["new_lot"] for each in ours["classes"]) == decimals(theirs["new_lots"]), case["source"]


def test_orange_has_the_bulletins_46_strikes_and_its_lot():
    ours = computed("2003/orange-exchange-offer")
    published = [decimals(pair.split(">")) for pair in ORANGE_STRIKES.split()]
    assert len(published) == 46
    assert [decimals(each.values()) for each in ours["strikes"]] == published
    assert ours["ratio"] == "2.27272727"
    assert [(each["old_lot"], each["new_lot"]) for each in ours["classes"]] == [("10", "4")] * 2


def test_oranges_example_pays_the_buyer_30_cents(desk):
    row = "{class: OGE, expiry: 2003-10, type: call, strike: 9.00, open_interest: 1, settlement_price: 0.33}"
    text = (ROOT / "events/2003/orange-exchange-offer.yaml").read_text("utf-8")
    (ours,) = desk.compute(f"{text}result:\n  series: [{row}]\n")["series"]
    expected = {"class": "OGE", "expiry": "2003-10", "type": "call", "old_strike": "9.00", "new_strike": "20.5"}
    assert ours.items() >= (expected | {"equalisation": "-0.30"}).items()


@pytest.mark.parametrize(
    ("name", "missing"),
    [
        ("2003/france-telecom-warrants", {"result.cum_price"}),
        ("2003/rexel-rights-issue", {"result.cum_price", "action.subscription_price"}),
        ("2003/pechiney-mixed-offer", {"result.bidder_price", "result.stake"}),
        ("2004/wanadoo-mixed-offer", {"result.bidder_price"}),
    ],
)
def test_a_price_that_a_bulletin_does_not_give_stays_unknown(name, missing):
    ours = computed(name)
    assert ours["ratio"] is None
    assert set(ours["missing"]) == missing
    assert {each["new_lot"] for each in ours["classes"]} == {None}
