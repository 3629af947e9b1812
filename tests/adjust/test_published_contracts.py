"""Futures, LEPOs, deliverables and subtracted strikes that venues published, against ours."""

import json
from decimal import Decimal
from functools import reduce
from pathlib import Path

import pytest
import yaml

from desk import Desk

CASES = yaml.load(Path(__file__).with_name("published_contracts.yaml").read_bytes(), yaml.BaseLoader)


def at(figures, path):
    return reduce(lambda node, step: node[int(step) if step.isdigit() else step], path.split("."), figures)


def test_no_published_case_has_been_dropped():
    assert len(CASES) == 58


@pytest.mark.parametrize("name", CASES)
def test_every_figure_is_the_published_one_and_no_fact_is_called_unused(tmp_path, name):
    case, desk = CASES[name], Desk(tmp_path)
    run = desk.ok("compute", desk.write(case["event"]), "--json")
    ours = {path: Decimal(at(json.loads(run.out), path)) for path in case["published"]}
    assert ours == {path: Decimal(figure) for path, figure in case["published"].items()}, case["url"]
    assert "[unused-fact]" not in run.err
    assert case["event"]["underlying"]["name"] in desk.ok("compute", "events/event.yaml").out
