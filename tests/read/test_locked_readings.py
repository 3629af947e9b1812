"""What the first release locked keeps that release's reading. Its own `monep lock` wrote the stored lock."""

import json
import shutil
import unicodedata
from pathlib import Path

import pytest

from desk import Desk, event

PAYMENTS = "  - {number: 2026-903, date: 2026-06-01, stage: equalisation}\n"


@pytest.fixture
def stored(tmp_path):
    return Desk(shutil.copytree(Path(__file__).parent.parent / "formats/readings-1", tmp_path / "archive"))


def figures(desk, name, key):
    return [each[key] for each in json.loads(desk.ok("compute", f"events/{name}.yaml", "--json").out)["series"]]


def test_locked_events_keep_their_figures_and_check_says_where_today_differs(stored):
    warnings = [line for line in stored.ok("check").err.splitlines() if line.endswith("[locked-reading]")]
    assert {line.partition(":")[0].removeprefix("events/") for line in warnings} == {
        "multiplier.csv",
        "thousand.yaml",
        "formula.xlsx",
        "percent.xlsx",
        "no-year.xlsx",
        "cancelled.xlsx",
        "hidden.xlsx",
    }
    assert any(
        "multiplier.csv:3: " in line and "lot is read as 110, where the notice has none" in line for line in warnings
    )
    assert figures(stored, "multiplier", "new_lot") == ["108", "108"]
    assert figures(stored, "thousand", "new_lot") == ["1"]
    assert figures(stored, "percent", "close_out") == ["4908.87"]


def test_a_table_that_no_locked_notice_has_seen_gets_todays_reading(stored):
    assert figures(stored, "announced", "new_lot") == ["108", "119"]


def test_prices_may_join_a_locked_table_in_todays_spellings(stored):
    stored.write("class,expiry,type,strike,open_interest,Settle\nBR9,2026-12,C,40,150,2.50\n", "events/unpaid.csv")
    stored.write(stored.read("events/unpaid.yaml") + PAYMENTS, "events/unpaid.yaml")
    assert "unpaid" not in stored.ok("check", "events/unpaid.yaml").err
    assert figures(stored, "unpaid", "equalisation") == ["-0.25"]


def test_a_correction_is_read_todays_way(stored):
    correction = "  - {{number: 2026-{}09, date: 2026-06-02, stage: correction, corrects: 2026-{}03, changes: {}}}\n"
    stored.write(stored.read("events/multiplier.csv"), "events/mended.csv")
    mended = correction.format(1, 1, "{result: {series: mended.csv}}")
    stored.write(stored.read("events/multiplier.yaml") + mended, "events/multiplier.yaml")
    assert figures(stored, "multiplier", "equalisation") == ["-0.25", "0.38"]
    stored.ok("check")
    again = correction.format(2, 2, "{classes: [{code: BR2, style: american, lot: 2.000}]}")
    stored.write(stored.read("events/thousand.yaml") + again, "events/thousand.yaml")
    assert "'2.000' is ambiguous" in stored.fails("check")


def test_without_the_lock_the_same_files_are_refused(stored):
    (stored.root / "events/published.lock").unlink()
    errors = stored.fails("check")
    assert all(cause in errors for cause in ("'1.000' is ambiguous", "never computed", "shows no year"))
    assert "locked-reading" not in errors


@pytest.mark.parametrize("locked_as", ["NFC", "NFD"])
@pytest.mark.parametrize("on_disk", ["NFC", "NFD"])
def test_a_locked_id_outlives_a_file_system_that_writes_its_accents_otherwise(desk, locked_as, on_disk):
    first = desk.write(event(), "events/société.yaml")
    desk.ok("lock")
    # The first release locked the id as the file system gave it.
    desk.edit(
        "events/published.lock",
        "société",
        json.dumps(unicodedata.normalize(locked_as, "société"), ensure_ascii=False)
        if locked_as == "NFD"
        else "société",
    )
    (desk.root / first).rename(desk.root / unicodedata.normalize(on_disk, first))
    desk.ok("check", "--strict")
