"""What the site's lists know of an event. It is plain data, so that a build need not open an unchanged event."""

from collections.abc import Sequence
from datetime import date
from typing import Literal, TypedDict

from monep.check.register import Entry, entry_of
from monep.dossier import Dossier
from monep.model.texts import Prose, Words
from monep.notice import prose, statements
from monep.notice.edition import VIEWS, Edition
from monep.notice.wording import Text, Wording
from monep.render import data
from monep.render.data import Json
from monep.render.press import template_faults

Status = Literal["pending", "effective", "cancelled", "not_adjusted", "no_result", "draft"]
Bilingual = dict[str, str]


class NoticeRecord(TypedDict):
    number: str
    date: str
    stage: str
    corrects: str | None
    subject: Bilingual
    has_figures: bool
    words: str  # What the search indexes.


class Record(TypedDict):
    id: str
    entry: Entry
    digests: dict[str, str]
    warnings: list[tuple[str, int, str, bool]]
    owes_correction: bool
    notices: list[NoticeRecord]  # For a draft, those that the preview shows.
    draft: bool
    sample: bool
    kind: str
    subject: Bilingual
    underlying: Json
    new_underlying: Json | None
    companies: list[Json]  # The others that the action names.
    bidder_classes: list[str]
    method: str
    ratio: str | None
    classes: list[Json]
    currency: str
    outcome: Literal["awaited", "known", "not_adjusted", "cancelled"]
    effective: str | None
    results_date: str | None
    awaited: list[str]


def status_of(record: Record, as_of: date) -> Status:
    outcome, effective, results = record["outcome"], record["effective"], record["results_date"]
    if record["draft"]:
        return "draft"
    if outcome == "cancelled" or outcome == "not_adjusted":
        return outcome
    today = as_of.isoformat()
    is_past = effective <= today if effective else results is not None and results < today
    if not is_past:
        return "pending"
    return "effective" if outcome == "known" else "no_result"


def due_date(record: Record) -> str | None:
    return record["effective"] or record["results_date"]


def standing(editions: Sequence[Edition]) -> Edition:
    """The event as it stands: its latest facts, as far as the furthest stage that was published may see them."""
    last = editions[-1]
    furthest = max((each for each in editions if each.view in VIEWS), key=lambda each: VIEWS.index(each.view))
    return Edition(last.event_id, furthest.notice, last.facts, furthest.earlier, last.settings, last.draft)


def record_of(dossier: Dossier, editions: Sequence[Edition], wording: Wording) -> Record:
    """`editions` are the dossier's, or else its drafts."""
    now = standing(editions)
    event, calculation = now.event, now.calculation
    with template_faults():
        notices = [_notice(edition, wording.texts(edition)) for edition in editions]
        subject = wording.topics(now)
    cancelled = editions[-1].view == "cancellation"
    is_final = not now.missing and (now.view != "announcement" or not event.action.conditional)
    figures = data.figures(calculation)
    classes = [
        {name: value for name, value in each.items() if name != "strikes"}
        | {"style": given.style, "standard_lot": data.plain(given.standard_lot)}
        | ({"new_code": given.code, "new_lot": None, "basket": None} if cancelled else {})
        for given, each in zip(event.classes, figures["classes"], strict=True)
    ]
    return Record(
        id=dossier.id,
        entry=entry_of(dossier),
        digests=dossier.digests,
        warnings=list(dossier.warnings),
        owes_correction=bool(dossier.superseded),
        notices=notices,
        draft=now.draft,
        sample=event.sample,
        kind=event.action.kind,
        subject=subject,
        underlying=data.company(event.underlying),
        new_underlying=None if cancelled else figures["new_underlying"],
        companies=list(map(data.company, event.action.companies())),
        bidder_classes=[code for each in event.action.companies() for code in getattr(each, "classes", ())],
        method="none" if cancelled else calculation.method,
        ratio=None if cancelled else figures["ratio"],
        classes=classes,
        currency=event.currency,
        outcome="cancelled"
        if cancelled
        else "not_adjusted"
        if calculation.unchanged
        else "known"
        if is_final
        else "awaited",
        effective=data.plain(event.effective),
        results_date=data.plain(now.schedule.results),
        awaited=[] if cancelled or calculation.unchanged else _awaited(now),
    )


def _awaited(now: Edition) -> list[str]:
    awaited = ["offer.result"] if now.view == "announcement" and now.event.action.conditional else []
    awaited += now.missing
    return awaited if now.event.effective else [*awaited, "effective"]


def _notice(edition: Edition, texts: dict[str, Text]) -> NoticeRecord:
    return NoticeRecord(
        number=edition.number,
        date=edition.notice.date.isoformat(),
        stage=edition.notice.stage,
        corrects=edition.target.number if edition.target else None,
        subject={language: text.subject for language, text in texts.items()},
        has_figures=edition.has_figures,
        words=_words(edition, texts),
    )


def _words(edition: Edition, texts: dict[str, Text]) -> str:
    """What tells a notice apart: names, codes, free text, titles and the terms of the trade that it uses.

    Its tables and stock sentences are left out: whole notices take gigabytes to index.
    """
    found = [each.number for each in edition.references]
    for _, value in (*statements.facts(edition), *statements.heading(edition)):
        if isinstance(value, Words | Prose):
            found += [value.fr, value.en]
    companies = [edition.event.underlying, *edition.event.action.companies(), edition.calculation.new_underlying]
    found += [word for each in filter(None, companies) for word in (each.name, each.symbol, each.isin) if word]
    found += [code for each in edition.event.classes for code in (each.code, each.new_code) if code]
    if edition.event.offer and edition.event.offer.ex_offer:
        found.append(edition.event.offer.ex_offer.isin)
    for text in texts.values():
        lines = [prose.plain(block) for block in text.blocks if isinstance(block, str)]
        whole = " ".join(lines).lower()
        found += [text.subject, *(line.partition(") ")[2] for line in lines if line.startswith("### "))]
        found += [term for term in text.speaker.label("search.terms").split(", ") if term.lower() in whole]
    return " ".join(dict.fromkeys(" ".join(found).split()))
