"""What each notice knows: the facts of its date, less those that its stage may not see."""

from collections.abc import Sequence
from functools import cached_property

from monep.adjust.contracts import PAYMENT_INPUTS, Calculation
from monep.adjust.schedule import Schedule, TradingDays, schedule
from monep.model.event import Event, Notice, Stage
from monep.model.narrative import Reference
from monep.model.settings import Parties, Settings
from monep.read.event_file import Facts

VIEWS: tuple[Stage, ...] = ("announcement", "result", "equalisation")


def seen_at(event: Event, view: Stage) -> Event:
    """The event without what a notice of this stage must not depend on."""
    result = event.result if view in ("result", "equalisation") else None
    if result and view == "result":
        unpriced = tuple(series.model_copy(update={"settlement_price": None}) for series in result.series)
        result = result.model_copy(update={"series": unpriced})
    private: dict[str, object] = {"expect": None, "accept": {}, "indicative_price": None}
    return event.model_copy(update={"result": result, "notices": (), **private})


class Edition:
    """One notice with all that it may say. Nothing in it depends on a later notice."""

    def __init__(
        self,
        event_id: str,
        notice: Notice,
        facts: Facts,
        earlier: Sequence["Edition"],
        settings: Settings,
        draft: bool = False,
    ) -> None:
        self.event_id = event_id
        self.notice = notice
        self.number = notice.number
        self.facts = facts
        self.earlier = tuple(earlier)
        self.settings = settings
        self.draft = draft
        self.held = False  # Under embargo: only a preview shows it.
        wanted = (notice.corrects or "").upper()
        self.target = next((edition for edition in earlier if edition.number.upper() == wanted), None)
        # The notice that this one is, or that it corrects at the end of a chain of corrections.
        self.original: Edition = self.target.original if self.target else self
        self.view: Stage = self.original.notice.stage
        self.event = seen_at(facts.event, self.view)
        self.rulebook = facts.rulebook
        self.calculation = Calculation(self.event, facts.rules)

    @cached_property
    def schedule(self) -> Schedule:
        return schedule(self.event, TradingDays(self.rulebook.calendar, self.settings.closures))

    @cached_property
    def parties(self) -> Parties:
        """A made-up event never speaks in the name of the archive's real institutions."""
        base = Parties.model_construct() if self.event.sample else self.settings
        own = self.event.settings
        return base.model_copy(update={name: getattr(own, name) for name in own.model_fields_set} if own else {})

    @property
    def references(self) -> tuple[Reference, ...]:
        cited = [Reference.model_construct(number=each.number, date=each.notice.date) for each in self.earlier]
        return (*(cited or self.event.references), *self.notice.references)

    @property
    def articles(self) -> dict[str, tuple[str, ...]]:
        known = self.rulebook.articles | self.event.articles
        return {topic: known.get(topic, ()) for topic in (self.event.action.kind, "contract_terms", "equalisation")}

    @property
    def baseline(self) -> "Edition | None":
        """The edition whose statements this one replaces, if it changes any."""
        if self.target:
            return next(edition for edition in reversed(self.earlier) if edition.original is self.original)
        return self.earlier[-1] if self.notice.changes and self.earlier else None

    @property
    def missing(self) -> tuple[str, ...]:
        """The keys that the figures of this stage need."""
        calculation = self.calculation
        if self.view == "equalisation":
            return calculation.missing + (() if self.event.series else ("result.series",))
        if self.view == "cancellation":
            return ()
        if self.view == "result" and self.event.only_open_expiries and not calculation.unchanged:
            needed = tuple(key for key in calculation.missing if key != PAYMENT_INPUTS[1])
            return needed if self.event.series or "result.series" in needed else (*needed, "result.series")
        return tuple(key for key in calculation.missing if key not in PAYMENT_INPUTS)

    @property
    def has_figures(self) -> bool:
        calculation = self.calculation
        if self.view == "cancellation" or calculation.method == "none":
            return False
        if calculation.method == "package":
            return any(each.basket for each in calculation.classes)
        return calculation.ratio is not None or any(series.fair_value is not None for series in calculation.series)
