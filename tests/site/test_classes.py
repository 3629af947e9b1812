"""What the site says of a class: its page, its feed and its present terms."""

import csv
import io
import json
import shutil

import feedparser
import pytest

from desk import ANNOUNCEMENT, CANCELLATION, RESULT, ROOT, differences, event, files_of, offer
from markup import Markup

SPLIT = {"kind": "split", "old_shares": 1, "new_shares": 2}


@pytest.fixture
def forges(desk):
    """A rights issue with R = 0.92667899 on 27 July, then a dividend with R = 19.20 / 20.70 on 16 November."""
    shutil.copytree(ROOT / "tests/ledger/cases/two-adjustments", desk.root / "events", dirs_exist_ok=True)
    return desk


def rows(desk, address):
    return Markup(desk.page(address)).rows


def terms(desk):
    return {each["code"]: each for each in json.loads(desk.read("site/api/v1/contracts.json"))["classes"]}


def lots(desk, code):
    return [each["lot"] for each in terms(desk)[code]["generations"]]


def test_a_strike_is_traced_from_its_listing_through_each_adjustment(forges):
    forges.build()
    shown = rows(forges, "classes/FO1/")
    assert ["As listed", "27 July 2026 × 108", "16 November 2026 × 116"] in shown
    assert ["20.00", "18.53", "17.19"] in shown
    assert ["20.00", "18.55"] in shown, "the series listed between the two events"
    assert ["21.00", "19.46"] in shown, "those that expired before the second"
    assert ["20,00", "18,53", "17,19"] in rows(forges, "fr/classes/FO1/")


@pytest.mark.parametrize(
    ("day", "expected"),
    [
        ("2026-07-26", ["100"]),
        ("2026-07-27", ["100", "108"]),
        ("2026-11-16", ["100", "116", "108"]),
        ("2027-04-01", ["100"]),
    ],
)
def test_the_generations_are_those_alive_on_the_day(forges, day, expected):
    forges.build(as_of="2040-01-01")  # Nothing of another day's build may stay.
    forges.build(as_of=day)
    assert lots(forges, "FO1") == expected
    assert [row[2] for row in rows(forges, "non-standard/") if row[0] == "FO1"] == expected[1:]
    assert [row[1] for row in rows(forges, "classes/FO1/")[1 : 1 + len(expected)]] == expected


def test_a_warm_build_follows_a_change_to_an_earlier_event_of_the_class(forges):
    forges.build()
    forges.edit("events/forges-rights-2026.yaml", "strikes: [18.00,", "strikes: [16.00, 18.00,")
    forges.build()
    forges.build("--out", "cold", "--no-cache")
    assert ["16.00", "14.83"] in rows(forges, "classes/FO1/")
    assert differences(files_of(forges.site), files_of(forges.root / "cold")) == []


def test_the_csv_has_a_row_for_each_generation(forges):
    forges.build()
    listed = list(csv.DictReader(io.StringIO(forges.read("site/api/v1/contracts.csv"))))
    assert [(row["class"], row["standard"], row["lot"], row["notice"]) for row in listed] == [
        *(("FO1", "true", "100", ""), ("FO1", "false", "116", "2026-023"), ("FO1", "false", "108", "2026-023")),
        *(("FO3", "true", "10", ""), ("FO3", "false", "12", "2026-023")),
    ]
    assert (listed[2]["strikes"], listed[2]["deliverable"]) == ("18.55 20.41", "108 Forges de l'Ouest")


def test_series_are_followed_to_their_new_code_and_company(desk):
    moved = [{"code": "VA1", "style": "american", "lot": 12, "new_code": "AL1"}]
    desk.write(event(classes=moved, action=offer(offered_shares=2), result=None, notices=[ANNOUNCEMENT, RESULT]))
    desk.build(as_of="2026-05-30")
    assert [(each["status"], each["pending"]) for each in terms(desk).values()] == [
        ("named", ["event"]),
        ("current", ["event"]),
    ]
    desk.build()
    assert [(each["status"], each["underlying"]["name"]) for each in terms(desk).values()] == [
        ("current", "Albizane"),
        ("ended", "Verreries"),
    ]
    for code in "VA1", "AL1":
        assert ["18.00", "9.00"] in rows(desk, f"classes/{code}/")
    assert "This class has no series left" in desk.page("classes/VA1/")


def test_a_code_that_another_company_reuses_has_a_history_of_its_own(desk):
    old = {
        "action": SPLIT,
        "effective": "2015-06-01",
        "notices": [{**ANNOUNCEMENT, "number": "A", "date": "2015-05-26"}],
    }
    desk.write(event(**old, result=None, underlying={"name": "Tramways"}), "events/old.yaml")
    desk.write(event(notices=[RESULT]))
    desk.build()
    now, _, before = Markup(desk.page("classes/VA1/")).text.partition("Another class had this code")
    assert ("Tramways" in now, "Tramways" in before) == (False, True)
    assert lots(desk, "VA1") == ["12", "15"]


@pytest.mark.parametrize(
    ("notices", "status"), [([ANNOUNCEMENT], "awaiting"), ([ANNOUNCEMENT, CANCELLATION], "current")]
)
def test_terms_that_no_notice_gave_are_not_shown_as_present(desk, notices, status):
    desk.write(event(notices=notices))
    desk.build()
    assert (terms(desk)["VA1"]["status"], lots(desk, "VA1")) == (status, ["12"])
    assert ("the present terms are not known" in desk.page("classes/VA1/")) == (status == "awaiting")


def test_a_class_has_a_feed_of_its_own_notices_under_the_same_ids(desk):
    other = {"underlying": {"name": "Mines"}, "classes": [{"code": "MI1", "style": "american", "lot": 10}]}
    desk.write(event(**other, notices=[ANNOUNCEMENT | {"number": "2026-101"}]), "events/other.yaml")
    desk.write(event(notices=[ANNOUNCEMENT, RESULT]))
    desk.build()
    whole, own = (feedparser.parse(desk.read(f"site/{name}feed.xml")) for name in ("", "classes/VA1/"))
    assert [entry.link for entry in own.entries] == ["../../notices/2026-002/", "../../notices/2026-001/"]
    assert {entry.id for entry in own.entries} < {entry.id for entry in whole.entries}
    assert own.feed.id != whole.feed.id


def test_competing_offers_link_to_each_other(desk):
    shutil.copytree(ROOT / "tests/ledger/cases/competing-bid", desk.root / "events", dirs_exist_ok=True)
    desk.build()
    loser, winner = (Markup(desk.page(f"events/{name}/")) for name in ("loser", "winner"))
    assert "Competing offers Offer by Alpha Effective" in loser.text
    assert "Competing offers Offer by Beta Cancelled" in winner.text
    assert ("../../events/winner/" in loser.links, "../../events/loser/" in winner.links) == (True, True)
    assert "stay as they were" not in loser.text


def test_a_losing_bid_left_open_does_not_make_the_terms_unknown(desk):
    shutil.copytree(ROOT / "tests/ledger/cases/competing-bid", desk.root / "events", dirs_exist_ok=True)
    desk.edit(
        "events/loser.yaml", "  - {number: 2026-004, date: 2026-10-01, stage: cancellation}", "effective: 2026-10-05"
    )
    desk.build()
    assert (terms(desk)["AC1"]["status"], lots(desk, "AC1")) == ("current", ["100", "50"])


def test_the_calculator_says_which_days_strike_it_wants(forges):
    forges.build()
    page = Markup(forges.page("events/forges-div-2026/"))
    assert "as it stands on 13 November 2026" in page.text
    assert "The adjustment of 27 July 2026 has already changed older positions" in page.text
    assert "../../portfolio/?class=FO1" in page.links
    assert "already changed" not in forges.page("events/forges-rights-2026/")
