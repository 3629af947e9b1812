"""A venue's rules of adjustment, each with its source."""

from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Literal, NamedTuple

from monep.model.fields import (
    Context,
    Flag,
    Format,
    Name,
    Number,
    Parsed,
    Percent,
    ProperFraction,
    Record,
    Text,
    key,
    required,
    whole,
)
from monep.model.narrative import Articles
from monep.model.texts import Words


def _decimals(text: str, context: Context) -> object:
    return "exact" if text.lower() == "exact" else whole(0, 18).parse(text, context)


RatioDecimals = Annotated[int | Literal["exact"], Parsed(_decimals, "whole number, or `exact`")]


class RuleOverrides(Record):
    """Rules that differ from the rulebook's for one event."""

    ratio_decimals: RatioDecimals | None = key("Decimals that R is rounded to before it is applied.")
    strike_step: Number | None = key("New strikes are multiples of it.")
    lot_step: Number | None = key("New lots are multiples of it.")
    cash_threshold: Percent | None = key("An offer whose cash part is above it closes the contracts at fair value.")


class Rulebook(Record):
    """A file in `rulebooks/`. Its stem is the name that events use."""

    format: Format = required("The version of the file format.")
    title: Words = required("How a notice names the rules, with the article: `l’instruction NI-3-01`.")
    scope: Words | None = key("What follows the title at its first mention.")
    ratio_decimals: RatioDecimals = required("Decimals that R is rounded to before it is applied.")
    strike_step: Number = required("New strikes are multiples of it.")
    lot_step: Number = required("New lots are multiples of it.")
    equalisation: Flag = required("Whether a payment makes up for the rounding of the lot.")
    lot_threshold: ProperFraction | None = key("Rights and warrants change the lot only if worth this part of P.")
    cash_threshold: Percent | None = key("An offer whose cash part is above it closes the contracts at fair value.")
    calendar: Name = key("A financial calendar of the `holidays` package.", "XECB")
    articles: Articles = key("Articles to cite, by kind of action or under `equalisation`, `contract_terms`.", {})
    trading_rule: Words | None = key("The rule that trading restrictions rest on.")
    sources: dict[Name, Text] = key("Where each rule comes from, by key, and whether it is inferred.", {})


class Rules(NamedTuple):
    """The rules that decide the figures of one event."""

    ratio_decimals: int | Literal["exact"]
    strike_step: Decimal
    lot_step: Decimal
    equalisation: bool
    lot_threshold: Fraction | None
    cash_threshold: Decimal | None


def rules_in_force(rulebook: Rulebook, overrides: RuleOverrides | None) -> Rules:
    changed = {name: value for name, value in overrides or () if value is not None}
    return Rules(**{name: changed.get(name, getattr(rulebook, name)) for name in Rules._fields})
