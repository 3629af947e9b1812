"""Figures as JSON. Every number is a string, so that no reader turns it into a float."""

import json
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from monep.adjust.contracts import Calculation
from monep.adjust.figures import AdjustedSeries
from monep.model.actions import Company, Offer
from monep.model.numbers import written
from monep.notice.edition import Edition

Json = dict[str, Any]
API_VERSION = "1"


def plain(value: object) -> Any:
    """A value of the model as JSON."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Decimal):
        return written(value)
    if isinstance(value, str | int | date | Fraction):
        return str(value)
    if type(value) is tuple:
        return list(map(plain, value))
    assert isinstance(value, Iterable)
    return {name: plain(item) for name, item in (value._asdict().items() if hasattr(value, "_asdict") else value)}


def dumped(data: object) -> bytes:
    return (json.dumps(data, ensure_ascii=False, indent=1) + "\n").encode()


def figures(calculation: Calculation) -> Json:
    """What `monep compute --json` prints."""
    treatment, event = calculation.treatment, calculation.event
    has_scenarios = isinstance(event.action, Offer) and event.action.scenarios
    scenario = treatment.outcome.scenario if treatment.outcome and has_scenarios else None
    return {
        "ratio": plain(calculation.ratio),
        "missing": list(calculation.missing),
        "method": calculation.method,
        "reason": treatment.reason,
        "ratio_fraction": plain(calculation.applied_ratio),
        "currency": event.currency,
        "scenario": plain(scenario),
        "new_underlying": calculation.new_underlying and company(calculation.new_underlying),
        "classes": plain(calculation.classes),
        "strikes": plain(calculation.strikes),
        "series": list(map(_series, calculation.series)),
    }


def notice_data(edition: Edition, subject: dict[str, str]) -> Json:
    event, notice = edition.event, edition.notice
    data = figures(edition.calculation) | {"missing": list(edition.missing)}
    if edition.view == "cancellation":
        data |= dict.fromkeys(("ratio", "ratio_fraction", "scenario", "new_underlying"))
        data |= {"method": "none", "reason": "cancelled", "classes": [], "strikes": []}
    return {
        "version": API_VERSION,
        "number": notice.number,
        "date": plain(notice.date),
        "stage": notice.stage,
        "corrects": edition.target.number if edition.target else None,
        "follows": [each.number for each in edition.earlier],
        "event": edition.event_id,
        "kind": event.action.kind,
        "subject": subject,
        "sample": event.sample,
        "rulebook": event.rulebook,
        "underlying": company(event.underlying),
        "effective": plain(event.effective),
        **data,
    }


def company(each: Company) -> Json:
    return {"name": each.name, "symbol": each.symbol, "isin": each.isin}


def _series(series: AdjustedSeries) -> Json:
    data = plain(series)
    return {"class": data.pop("class_code"), "new_class": data.pop("new_class_code"), **data}
