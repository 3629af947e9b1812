"""An adjustment with its working, as `monep compute` prints it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from monep.adjust.contracts import Calculation
from monep.adjust.figures import AdjustedClass
from monep.adjust.formula import Formula, legend
from monep.adjust.rounding import TO_CENT, approximately
from monep.model.numbers import written
from monep.render.formula import as_text

_REASONS = {
    "worthless_right": "No adjustment: the right is worth nothing (S + d ≥ P).",
    "stake_not_reached": "No adjustment: the stake reaches no scenario.",
    "decision": "No adjustment, by decision.",
    "identity_change": "Only the underlying's name or codes change.",
    "all_cash": "An all-cash offer: the contracts are closed at fair value.",
    "cash_threshold": "The cash part is above the threshold: the contracts are closed at fair value.",
}


def working(calculation: Calculation) -> str:
    event = calculation.event
    sample = " (sample)" if event.sample else ""
    heading = [f"{event.underlying.name}{sample}: {event.action.kind}, under {event.rulebook}, in {event.currency}"]
    parts = (heading, _ratio(calculation), _lots(calculation), _strikes(calculation), _series(calculation))
    awaited = [f"Awaited: {', '.join(calculation.missing)}"] if calculation.missing else []
    return "\n\n".join(filter(None, ("\n".join(part) for part in (*parts, awaited))))


def _show(value: object) -> str:
    return written(value) if isinstance(value, Decimal) else "-" if value is None else str(value)


def _steps(name: str, formula: Formula) -> Iterator[str]:
    yield f"{name} = {as_text(formula, False, written)}"
    if formula.value is not None and legend(formula):
        yield f"{' ' * len(name)} = {as_text(formula, True, written)}"


def _ratio(calculation: Calculation) -> Iterator[str]:
    treatment, rules = calculation.treatment, calculation.rules
    several = len(treatment.outcomes) > 1
    for outcome in [treatment.outcome] if treatment.outcome else treatment.outcomes:
        if several:
            yield f"Scenario from a stake of {written(outcome.scenario.min_stake)}%"
        if outcome.ratio and calculation.method == "ratio" and not treatment.ratio:
            yield from _steps("R", outcome.ratio)
        elif calculation.method == "fair_value":
            yield from _steps("Offer price", outcome.price)
    if treatment.ratio:
        yield from _steps("R", treatment.ratio)
        if calculation.method == "ratio" and calculation.ratio:
            exact = rules.ratio_decimals == "exact"
            how = f"applied exactly, as {calculation.applied_ratio}" if exact else f"to {rules.ratio_decimals} decimals"
            yield f"  = {written(calculation.ratio)} ({how})"
        for term in legend(treatment.ratio):
            yield f"    {term.symbol}: {term.key} = {'unknown' if term.number is None else _show(term.number)}"
    if treatment.reason:
        yield _REASONS[treatment.reason]
    if treatment.lot_threshold and calculation.right_part:
        verdict = "below {}: the lot stays" if calculation.lot_stays else "at least {}: the lot changes"
        worth = TO_CENT(100 * calculation.right_part)
        yield f"The right is worth {worth}% of P, {verdict.format(treatment.lot_threshold)}."
    if calculation.new_underlying:
        yield f"New underlying: {calculation.new_underlying.name}"


def _lot_working(calculation: Calculation, each: AdjustedClass) -> str:
    if each.basket:
        shares, fraction, cash = each.basket
        return f"plus {shares} distributed shares, {written(fraction)} of one in cash, and {cash} in cash"
    unrounded = calculation.unrounded_lot(each.old_lot) if each.old_lot else None
    if calculation.method != "ratio" or calculation.lot_stays or unrounded is None:
        return ""
    step = written(calculation.rules.lot_step)
    return f"{_show(each.old_lot)} / R = {written(approximately(unrounded, 6)[0])}, to the nearest {step}"


def _lots(calculation: Calculation) -> Iterator[str]:
    rows = [
        [
            c.code if c.new_code == c.code else f"{c.code} > {c.new_code}",
            c.old_lot,
            c.new_lot,
            _lot_working(calculation, c),
        ]
        for c in calculation.classes
    ]
    return _table(["Class", "Old lot", "New lot", ""], rows)


def _strikes(calculation: Calculation) -> Iterator[str]:
    if calculation.method != "ratio" or calculation.applied_ratio is None:
        return
    pairs = zip(calculation.event.classes, calculation.classes, strict=True)
    lists = [("all", calculation.strikes), *((each.code, each.strikes) for given, each in pairs if given.strikes)]
    if rows := [[code, *strike] for code, strikes in lists for strike in strikes]:
        yield f"New strike = old × R, to the nearest {written(calculation.rules.strike_step)}"
        yield from _table(["Class", "Old strike", "New strike"], rows)


def _series(calculation: Calculation) -> Iterator[str]:
    if not calculation.series:
        return
    columns = {"Class": "class_code", "Expiry": "expiry", "Type": "type", "Old strike": "old_strike"}
    if calculation.method == "fair_value":
        columns |= {"Lot": "old_lot", "Fair value": "fair_value", "Per contract": "close_out"}
    else:
        columns |= {"New strike": "new_strike", "Q": "old_lot", "Q2": "new_lot", "Open": "open_interest"}
    if calculation.has_payment:
        columns |= {"c": "settlement_price", "Payment": "equalisation"}
        formula = as_text(calculation.payment_formula(), False, written)
        yield f"Payment per contract = {formula}. Negative: buyers receive and sellers pay."
    rows = [
        [*(getattr(s, name) for name in columns.values()), "" if s.adjusted else "unadjusted"]
        for s in calculation.series
    ]
    yield from _table([*columns, ""], rows)


def _table(headers: Sequence[str], rows: Sequence[Sequence[object]]) -> Iterator[str]:
    """The first column and a last one without a header are text; the others are figures."""
    lines = [list(headers), *(list(map(_show, row)) for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        cells = enumerate(zip(line, widths, strict=True))
        yield "  ".join(
            c.rjust(width) if index and headers[index] else c.ljust(width) for index, (c, width) in cells
        ).rstrip()
