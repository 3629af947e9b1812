"""The notices of one event: their order, their targets, and the facts that each needs."""

from collections.abc import Sequence

from monep.cautions.notices import Timing
from monep.check.facts import repeats
from monep.check.findings import Findings
from monep.model.event import Notice
from monep.notice import statements
from monep.notice.edition import VIEWS, Edition


def out_of_order(notices: Sequence[Notice]) -> Findings:
    for index, _ in repeats(notice.number.upper() for notice in notices):
        yield ("notices", index, "number"), f"the number {notices[index].number} is used twice; give each its own"
    for index, notice in enumerate(notices):
        here, earlier = ("notices", index), notices[:index]
        stages = {each.stage for each in earlier}
        if earlier and notice.date < earlier[-1].date:
            yield (
                (*here, "date"),
                f"{notice.date} is before the date of notice {earlier[-1].number}; list them in order",
            )
        if "cancellation" in stages:
            yield here, "no notice can follow a cancellation; start a new event"
        elif notice.stage == "cancellation" and not earlier:
            yield (*here, "stage"), "there is no earlier notice to cancel; delete the draft instead"
        elif notice.stage in VIEWS and stages.intersection(VIEWS[VIEWS.index(notice.stage) + 1 :]):
            yield (*here, "stage"), f"the event is past its {notice.stage}; issue a correction instead"
        if notice.stage != "correction" and notice.corrects:
            yield (*here, "corrects"), "only a correction has 'corrects'; write stage: correction"
        if notice.stage == "correction" and (notice.corrects or "").upper() not in {n.number.upper() for n in earlier}:
            known = ", ".join(each.number for each in earlier) or "there is none"
            given = f", not {notice.corrects}" if notice.corrects else ""
            yield (*here, "corrects"), f"'corrects' must name an earlier notice of this event ({known}){given}"


def unpublishable(edition: Edition) -> Findings:
    here, notice, calculation = ("notices", len(edition.earlier)), edition.notice, edition.calculation
    if edition.view == "equalisation" and not calculation.has_payment:
        cause = "its rulebook has none" if calculation.method == "ratio" else "no lot is rounded"
        yield (*here, "stage"), f"this event has no equalisation payment, as {cause}; take the notice out"
    elif edition.view != "announcement" and edition.missing:
        message = f"the {notice.stage} notice {notice.number} needs {', '.join(edition.missing)}"
        yield here, f"{message}; add what is missing, or hold the notice back"
    baseline = edition.baseline
    if edition.target and baseline and not notice.note and not statements.changes(baseline, edition):
        yield (
            here,
            f"this correction changes nothing that notice {edition.target.number} saw; add 'changes' or a 'note'",
        )
    for reference in edition.references[len(edition.earlier) :]:
        if reference.date and reference.date > notice.date:
            path = (*here, "references") if reference in notice.references else ("references",)
            yield path, f"the reference {reference.number} is dated after notice {notice.number}; check the dates"


def untimely(edition: Edition) -> Findings:
    here, notice, effective = ("notices", len(edition.earlier)), edition.notice, edition.event.effective
    if notice.stage in ("announcement", "result") and effective and effective < notice.date:
        yield (
            (*here, "date"),
            Timing.LATE_NOTICE(
                f"this {notice.stage} is dated after the new terms apply ({effective}); check the dates"
            ),
        )
    if notice.stage == "result" and not effective and not edition.calculation.unchanged:
        yield (
            here,
            Timing.NO_EFFECTIVE_DATE(
                "this result does not say when the new terms apply; add 'effective' to its changes"
            ),
        )


def superseded(editions: Sequence[Edition], latest: Edition) -> list[Edition]:
    """The last result and payment notices, where later changes have made their figures wrong."""
    stale = []
    for view in VIEWS[1:]:
        last = next((edition for edition in reversed(editions) if edition.view == view), None)
        if last and last.facts is not latest.facts and latest.view != "cancellation":
            current = dict(
                statements.figures(Edition(last.event_id, last.notice, latest.facts, last.earlier, last.settings))
            )
            if any(current.get(subject) != value for subject, value in statements.figures(last)):
                stale.append(last)
    return stale
