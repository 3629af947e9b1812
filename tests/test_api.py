"""The public Python API. What these tests use must keep working in every release."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import pytest

import monep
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
