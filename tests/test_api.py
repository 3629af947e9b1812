"""The public Python API. What these tests use must keep working in every release."""

import subprocess
import sys
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

import monep
from chains import answer, case
from desk import ROOT, event, whole_life


def test_an_event_is_loaded_and_computed(desk):
    loaded = monep.load_event(desk.root / desk.write(whole_life()))
    assert (loaded.id, loaded.kind, loaded.underlying) == ("event", "rights_issue", "Verreries")
    assert (loaded.currency, loaded.warnings) == ("EUR", ())
    adjustment = monep.compute(loaded)
    assert (adjustment.method, adjustment.missing) == ("ratio", ())
    assert (adjustment.ratio, adjustment.applied_ratio) == (Decimal("0.8"), Fraction(4, 5))
    assert adjustment.strikes[0] == monep.AdjustedStrike(old=Decimal(18), new=Decimal("14.4"))
    assert (adjustment.classes[0].code, adjustment.classes[0].new_lot) == ("VA1", 13)
    assert (adjustment.series[0].equalisation, adjustment.series[0].cash_to_buyer) == (Decimal("0.6"), Decimal("-0.6"))
    assert adjustment.as_json() == desk.compute(whole_life())


def test_bad_input_raises_one_error_with_every_problem(desk):
    with pytest.raises(monep.InputError) as raised:
        monep.load_event(desk.root / desk.write(event(format=3, currency="euro cents")))
    assert [(problem.line, problem.warning) for problem in raised.value.problems] == [(1, False), (3, False)]
    assert raised.value.problems[0].file.endswith("events/event.yaml")


def test_it_imports_neither_mkdocs_nor_weasyprint():
    script = (
        "import sys; from monep import *; compute(load_event('events/samples/ambrecourt-rights-issue.yaml'));"
        "print(sorted({'mkdocs', 'weasyprint', 'jinja2', 'yaml'} & set(sys.modules)))"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True).stdout == "['yaml']\n"
    )


def test_a_book_is_followed_as_the_command_does(desk):
    case(desk, "two-adjustments")
    printed = answer(desk, "FO1,2027-03,call,20.00,100,")
    book = monep.follow_positions(desk.root / "book.csv", date(2026, 7, 1), date(2026, 12, 1), archive=desk.root)
    [position] = book.positions
    assert (type(book), type(position)) == (monep.Book, monep.Position)
    assert (position.strike, position.lot, position.quantity, position.cash) == (Decimal("17.19"), 116, 100, 97)
    assert [(step.notice, step.cash) for step in position.steps] == [("2026-005", -25), ("2026-023", 122)]
    assert (book.totals, book.incomplete, book.warnings) == ({"EUR": 97}, (), ())
    assert book.as_json() == printed
    with pytest.raises(monep.InputError, match="name an archive's root"):
        monep.follow_positions(desk.root / "book.csv", archive=desk.root / "events")
