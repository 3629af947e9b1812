"""Figures that cannot be published: those that round to nothing, and those that a second person disputes."""

from collections.abc import Iterator
from decimal import Decimal

from monep.adjust.contracts import Calculation
from monep.adjust.rounding import Rounding
from monep.check.findings import Findings
from monep.model.event import Event
from monep.model.numbers import written
from monep.problems import KeyPath

_FEWEST_DECIMALS = 4


def strikes_of(event: Event) -> Iterator[tuple[KeyPath, Decimal]]:
    yield from ((("strikes", index), strike) for index, strike in enumerate(event.strikes))
    for number, each in enumerate(event.classes):
        yield from ((("classes", number, "strikes", index), strike) for index, strike in enumerate(each.strikes))
    yield from ((("result", "series", row), series.strike) for row, series in enumerate(event.series))


def vanishing(calculation: Calculation) -> Findings:
    event, ratio = calculation.event, written(calculation.ratio or Decimal(0))
    for path, strike in strikes_of(event):
        if calculation.new_strike(strike) == 0:
            yield path, f"the strike {written(strike)} × {ratio} rounds to 0; check the terms, or rules.strike_step"
    lots: list[tuple[KeyPath, Decimal | None]] = [(("classes", i, "lot"), c.lot) for i, c in enumerate(event.classes)]
    lots += [(("result", "series", row), series.lot) for row, series in enumerate(event.series)]
    for path, lot in lots:
        if lot and calculation.new_lot(lot) == 0:
            yield path, f"the lot {written(lot)} / {ratio} rounds to 0; check the terms, or rules.lot_step"


def disputed(calculation: Calculation) -> Findings:
    expect = calculation.event.expect
    if expect is None:
        return
    again = "go over the facts and both workings"
    if expect.ratio and calculation.applied_ratio and calculation.ratio:
        decimals = max(_FEWEST_DECIMALS, len(written(expect.ratio).partition(".")[2]))
        if expect.ratio not in (calculation.ratio, Rounding.to_decimals(decimals)(calculation.applied_ratio)):
            computed = written(calculation.ratio)
            yield ("expect", "ratio"), f"expect: the ratio is {computed}, not {written(expect.ratio)}; {again}"
    lots = {code.upper(): (code, lot) for code, lot in expect.lots.items()}
    for each in calculation.classes:
        code, lot = lots.pop(each.code.upper(), (None, expect.lot))
        if lot and each.new_lot and lot != each.new_lot:
            message = f"expect: the new lot of {each.code} is {written(each.new_lot)}, not {written(lot)}; {again}"
            yield ("expect", "lots", code) if code else ("expect", "lot"), message
    for code, _ in lots.values():
        yield ("expect", "lots", code), f"expect: '{code}' is not a class of this event; check the code"
    if calculation.method == "fair_value" and (expect.ratio or expect.lot or expect.lots):
        yield ("expect",), f"expect: the contracts are closed at fair value, with no ratio or new lot; {again}"
