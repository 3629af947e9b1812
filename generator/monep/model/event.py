"""An event file, format 1."""

from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import PlainValidator, ValidationInfo

from monep import limits
from monep.model.actions import KIND_SPELLINGS, KINDS, Action, Company
from monep.model.fields import (
    TYPE_SPELLINGS,
    Count,
    Currency,
    Date,
    ExchangeRate,
    Expiry,
    Flag,
    Format,
    Identifier,
    Lot,
    Number,
    Percent,
    Price,
    Record,
    SeriesPrice,
    Text,
    choose,
    key,
    one_of,
    percent,
    required,
    whole,
)
from monep.model.narrative import Articles, OfferStory, Paragraph, Reference, Restrictions
from monep.model.rulebook import RuleOverrides
from monep.model.settings import Parties
from monep.model.texts import Prose, Words

Stage = Literal["announcement", "result", "equalisation", "correction", "cancellation"]
_STAGES = one_of(
    announcement=("annonce",),
    result=("results", "resultat"),
    equalisation=("equalization", "soulte"),
    correction=("rectificatif",),
    cancellation=("annulation",),
)
_STYLES = one_of(american=("americain", "americaine"), european=("europeen", "europeenne"))
Volatility = Annotated[Decimal, percent(1, 1000)]


class OptionClass(Record):
    """The options of one style on the underlying."""

    code: Identifier = required("The class's code.")
    style: Annotated[Literal["american", "european"], _STYLES] = required("The style of exercise.")
    lot: Lot | None = key("Shares per contract, before the adjustment.")
    strikes: tuple[Price, ...] = key("Its strikes, if not the event's.", (), max_length=limits.ROWS)
    new_code: Identifier | None = key("Its code after the adjustment, if it changes.")
    standard_lot: Lot | None = key("The standard size, if not its lot before its first event in the archive.")


class Series(Record):
    """The options of one class, expiry, type and strike: a row of the series table."""

    class_code: Identifier = required("The code of its class.", alias="class")
    expiry: Expiry = required("2003-10, or a full date. A fair value needs the full date.")
    type: Annotated[Literal["call", "put"], one_of(**TYPE_SPELLINGS)] = required("Call or put.")
    strike: SeriesPrice = required("Before the adjustment.")
    open_interest: Count | None = key("Open contracts.")
    settlement_price: SeriesPrice | None = key("c: per share, before the adjustment.")
    lot: Lot | None = key("Its lot, if an earlier event left it with another than its class's.")
    volatility: Volatility | None = key("For a fair value: its own volatility, in percent a year.")


class Dividend(Record):
    """A dividend expected during the life of the options."""

    date: Date = required("Its ex-date.")
    amount: Price = required("Per share.")


class Valuation(Record):
    """The inputs of a fair value."""

    date: Date | None = key("The day on which the series are valued.")
    rate: Annotated[Decimal, percent(-20, 100)] | None = key("In percent a year, continuously compounded.")
    volatility: Volatility | None = key("In percent a year, for the series that have none of their own.")
    dividends: tuple[Dividend, ...] | None = key("Expected dividends. Write `[]` if there is none.")
    steps: Annotated[int, whole(1, 2000)] = key("Steps in the tree.", 500)


class Result(Record):
    """What is known only on the eve. An announcement never sees it."""

    cum_price: Price | None = key("P: the last price with the right attached.")
    bidder_price: Price | None = key("B: the last price of the bidder's share.")
    distributed_price: Price | None = key("X: the price of the distributed share.")
    stake: Percent | None = key("The stake that the bidder reached.")
    exchange_rate: ExchangeRate | None = key("If `action.currency` needs one: `1 EUR = 1.0850 USD`.")
    valuation: Valuation | None = key("If the contracts are closed at fair value.")
    series: tuple[Series, ...] = key(
        "A list, or the name of a CSV, TSV or xlsx table beside the event.", (), max_length=limits.ROWS
    )


class Expectation(Record):
    """What a second person worked out. A difference fails the check."""

    ratio: Number | None = key("R, compared at the decimals given and at no fewer than four.")
    lot: Number | None = key("The new lot of every class that `lots` does not name.")
    lots: dict[Identifier, Number] = key("The new lot, by class code.", {})


class Notice(Record):
    """One publication about the event."""

    number: Identifier = required("Unique in the archive.")
    date: Date = required("The day of publication.")
    stage: Annotated[Stage, _STAGES] = required("What the notice is for.")
    corrects: Identifier | None = key("For a correction: the number of the notice that it corrects.")
    changes: dict[str, Any] | None = key("A partial event, merged in from this notice on. A list is replaced whole.")
    references: tuple[Reference, ...] = key("Publications that this notice alone cites.", ())
    note: Prose | None = key("Free text for this notice, such as the reason for a correction.")


def _action(value: object, info: ValidationInfo) -> Action:
    """Only the model of the kind at hand is built, which keeps the start-up short."""
    if not isinstance(value, dict) or not isinstance(value.get("kind"), str):
        raise ValueError(f"needs a kind, one of: {', '.join(KINDS)}")
    kind = choose(value["kind"], KIND_SPELLINGS)
    return KINDS[kind].model_validate({**value, "kind": kind}, context=info.context)


class Event(Record):
    """A corporate event: one file in `events/`."""

    format: Format = required("The version of the file format.")
    rulebook: Identifier = required("`monep-2003`, `euronext`, `eurex`, `eurex-fractional`, or one in `rulebooks/`.")
    rules: RuleOverrides | None = key("Rules that differ from the rulebook's.")
    currency: Currency = required("The currency of strikes and prices. GBX is pence.")
    underlying: Company = required("The share that the options are on.")
    classes: tuple[OptionClass, ...] = required("The option classes concerned.", min_length=1)
    strikes: tuple[Price, ...] = key("The strikes that the classes share.", (), max_length=limits.ROWS)
    action: Annotated[Action, PlainValidator(_action)] = required("The corporate action and its terms.")
    effective: Date | None = key("The first trading day on the new terms.")
    only_open_expiries: Flag = key("Leave the expiries without open positions unadjusted.", False)
    result: Result | None = key("What is known only on the eve.")
    notices: tuple[Notice, ...] = key("In order. An event with none is a draft.", (), max_length=limits.NOTICES)
    expect: Expectation | None = key("A second person's figures. Never published.")
    accept: dict[Identifier, Text] = key("Warnings that are answered: the reason, by name. Never published.", {})

    sample: Flag = key("The event is made up: it is marked so, and does not name the archive's parties.", False)
    settings: Parties | None = key("Parties that differ from the archive's.")
    subject: Words | None = key("The subject line, if not the usual one for the kind.")
    references: tuple[Reference, ...] = key("Publications that the first notice cites.", ())
    articles: Articles = key("Articles of the rulebook to cite instead of its usual ones, by topic.", {})
    offer: OfferStory | None = key("For an offer: its calendar and circumstances.")
    restrictions: Restrictions | None = key("Conditions on trading.")
    considerations: tuple[Prose, ...] = key("Grounds for the adjustment, each as a clause without a full stop.", ())
    regulator_consulted: Flag = key("The regulator was consulted and did not object.", False)
    example: Series | None = key("A series and a supposed settlement price, for a worked example of the payment.")
    paragraphs: tuple[Paragraph, ...] = key("Free text for the announcement.", ())
    indicative_price: Price | None = key("The middle of the site's indicative table while a price is awaited.")

    @property
    def series(self) -> tuple[Series, ...]:
        return self.result.series if self.result else ()

    @property
    def action_currency(self) -> str:
        return getattr(self.action, "currency", None) or self.currency

    def class_of(self, series: Series) -> OptionClass | None:
        return next((each for each in self.classes if each.code.upper() == series.class_code.upper()), None)
