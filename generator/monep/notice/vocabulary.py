"""The names that a wording template may use."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from markupsafe import Markup

from monep.adjust.formula import legend
from monep.adjust.rounding import EXACT, TO_CENT, approximately
from monep.model.fields import Record
from monep.notice import differences, prose, series_groups
from monep.notice.bilingual import Speaker
from monep.notice.blocks import Blocks
from monep.notice.edition import Edition
from monep.notice.locale import Numeric
from monep.notice.money import shared_decimals
from monep.notice.payments import nothing_is_due, paid_back, restated
from monep.notice.units import currency_of, unit_of


def vocabulary(edition: Edition, speaker: Speaker, blocks: Blocks) -> dict[str, Any]:
    event, calculation = edition.event, edition.calculation
    alone = event.currency == event.action_currency
    return {
        "edition": edition,
        "notice": edition.notice,
        "event": event,
        "action": event.action,
        "result": event.result,
        "name": event.underlying.name,
        "calc": calculation,
        "treatment": calculation.treatment,
        "rules": calculation.rules,
        "rulebook": edition.rulebook,
        "parties": edition.parties,
        "schedule": edition.schedule,
        "changes": differences.of(edition),
        "price": _money(edition, speaker, event.currency),
        "amount": _money(edition, speaker, event.action_currency),
        "cash": lambda value: speaker.money(value, event.currency, alone=alone),
        "term": lambda key: speaker.label(key, event.action.kind),
        "the": lambda key: speaker.with_article(key, event.action.kind),
        "plural": lambda one, many: one if len(event.classes) == 1 else many,
        "cited": lambda number: Markup(f"{prose.CITED}{prose.escape(number)}{prose.END_CITED}"),
        "legend": legend,
        "about": lambda value, decimals: approximately(value, decimals)[0],
        "in_percent": lambda part: TO_CENT(100 * part),
        "difference": EXACT.subtract,
        "gap": lambda first, second: abs(Fraction(first) - Fraction(second)),
        "by_expiry": series_groups.by_expiry,
        "by_terms": series_groups.by_terms,
        "strike_lists": lambda: series_groups.strike_lists(calculation),
        "valued_series": lambda: series_groups.valued(calculation),
        "nothing_is_due": lambda: nothing_is_due(calculation),
        "restated_amounts": lambda: restated(edition),
        "paid_back": lambda: paid_back(edition),
        "table": blocks.table,
        "strikes": blocks.strikes,
        "annex": blocks.annex,
        "equation": blocks.equation,
        "working": blocks.working,
    }


def _money(edition: Edition, speaker: Speaker, currency: str) -> Callable[[Numeric], str]:
    """The amounts per share that a notice gives in one currency all have the same decimals."""
    event = edition.event

    def amounts(record: Record) -> Iterator[Decimal]:
        for name, value in record:
            if isinstance(value, Decimal) and currency_of(unit_of(type(record), name), event) == currency:
                yield value

    given = (each for record in (event.action, event.result) if record for each in amounts(record))
    decimals = shared_decimals(given, currency)
    return lambda value: speaker.money(value, currency, decimals, alone=event.currency == event.action_currency)
