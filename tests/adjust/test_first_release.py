"""An archive whose lock the first release wrote: its events stay on the rules that they were locked under."""

import json
import shutil
from pathlib import Path

import pytest

from desk import Desk

LOCK = "events/published.lock"


@pytest.fixture
def stored(tmp_path):
    return Desk(shutil.copytree(Path(__file__).with_name("first_release"), tmp_path / "archive"))


def first_series(desk, name):
    row = json.loads(desk.ok("compute", f"events/{name}.yaml", "--json").out)["series"][0]
    return row["new_strike"], row["new_lot"], row["equalisation"]


def test_every_line_of_the_lock_stands_and_check_says_where_todays_rules_differ(stored):
    lock = stored.read(LOCK)
    warned = {
        line.partition(".yaml")[0]: line for line in stored.ok("check").err.splitlines() if "locked-rules" in line
    }
    assert sorted(warned) == [f"events/{name}" for name in ("early-dividend", "lepo", "pence", "swapped")]
    assert "is 0.10, where today's would give 0.01" in warned["events/lepo"]
    assert "is 530.53, where today's would give 531" in warned["events/pence"]
    stored.ok("lock")
    assert stored.read(LOCK) == lock


def test_a_locked_event_keeps_its_figures_and_the_same_file_unlocked_gets_todays(stored):
    """Pence: R = 540/570, 1000 / R = 1055.56, and 25 × (1056 R − 1000) = 10.53.

    The LEPO: 100 × 39.99 / 399.99 = 9.998, and 10 × 399.99 − 100 × 39.99 = 0.90.
    """
    assert first_series(stored, "lepo") == ("0.10", "10", "0.00")
    assert first_series(stored, "pence") == ("530.53", "1056", "10.53")
    (stored.root / LOCK).unlink()
    assert first_series(stored, "lepo") == ("0.01", "10", "0.90")
    assert first_series(stored, "pence") == ("531", "1056", "11")


def test_a_correction_locked_today_stays_on_the_events_rules(stored):
    notice = "{number: 2026-009, date: 2026-06-02, stage: correction, corrects: 2026-004, note: {fr: Rien., en: None.}}"
    stored.write(f"{stored.read('events/pence.yaml')}  - {notice}\n", "events/pence.yaml")
    stored.ok("lock")
    assert "2026-009 new_strike[560] = 530.53\n" in stored.read(LOCK)
    stored.ok("check")
