"""What a notice says in each language, from the wording templates. Every format is made from this one text."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from markupsafe import Markup

from monep.adjust.figures import AdjustedStrike
from monep.adjust.formula import Formula, Term, legend
from monep.adjust.rounding import EXACT, TO_CENT, approximately
from monep.notice import prose, statements
from monep.notice.bilingual import Speaker, environment
from monep.notice.edition import Edition
from monep.notice.locale import LANGUAGES


class Table(NamedTuple):
    headers: list[str]
    rows: list[list[str]]
    columns: str  # A letter for each: t for text, n for a number, b for a number that stands out.
    in_columns: bool = False  # A narrow table, which a page sets in several columns.


class Equation(NamedTuple):
    """Text and formulas in a row. A formula comes with whether it shows its numbers rather than its symbols."""

    parts: list[str | tuple[Formula, bool]]


Block = str | Table | Equation  # A string is a Markdown heading, paragraph or list.


class Text(NamedTuple):
    """A notice in one language. All but `blocks` is plain text."""

    speaker: Speaker
    date: str
    classes: str
    subject: str
    references: str
    heading: str
    legal: str
    marks: list[str]  # Draft, sample, the archive's disclaimer.
    blocks: list[Block]


class Wording:
    def __init__(self, overrides: Path | None) -> None:
        self.speakers = {language: Speaker(language, overrides) for language in LANGUAGES}
        self.environments = {key: environment(each, overrides, prose.escape) for key, each in self.speakers.items()}

    def texts(self, edition: Edition) -> dict[str, Text]:
        return {language: self.text(edition, language) for language in LANGUAGES}

    def topics(self, edition: Edition) -> dict[str, str]:
        """The subject of the event itself, whatever the stage."""
        contexts = {key: self._context(edition, key, _Blocks(each)) for key, each in self.speakers.items()}
        return {language: _line(context["head"].topic()) for language, context in contexts.items()}

    def _context(self, edition: Edition, language: str, blocks: "_Blocks") -> dict[str, Any]:
        env = self.environments[language]
        context = {**env.globals, **_vocabulary(edition, self.speakers[language], blocks)}
        # Each part is a set of macros. They share one context, so that any may call any other.
        parts = {
            "clauses": "clauses",
            "tables": "tables",
            "payment": "payment",
            "method": f"methods/{edition.calculation.method}",
            "kind": f"kinds/{edition.event.action.kind}",
            "head": "head",
        }
        for name, template in parts.items():
            context[name] = env.get_template(f"wording/{template}.j2").make_module(context, shared=True)
        return context

    def text(self, edition: Edition, language: str) -> Text:
        speaker = self.speakers[language]
        blocks = _Blocks(speaker)
        context = self._context(edition, language, blocks)
        head = context["head"]
        body = self.environments[language].get_template(f"wording/stages/{edition.notice.stage}.j2").render(context)
        return Text(
            speaker=speaker,
            date=speaker.day(edition.notice.date),
            classes=_line(head.classes()),
            subject=_line(head.subject()),
            references=_line(head.references()),
            heading=_line(head.heading()),
            legal=_line(head.legal()),
            marks=list(map(prose.plain, prose.laid_out(str(head.marks())))),
            blocks=[blocks.resolve(block) for block in prose.laid_out(body)],
        )


def _line(markdown: Markup) -> str:
    return prose.plain(" ".join(prose.laid_out(str(markdown))))


class _Blocks:
    """Tables and equations, which each format sets in its own way. The text holds a mark in their place."""

    def __init__(self, speaker: Speaker) -> None:
        self.speaker = speaker
        self.kept: list[Block] = []

    def keep(self, block: Block) -> Markup:
        self.kept.append(block)
        return Markup(f"{prose.BLOCK}{len(self.kept) - 1}")

    def resolve(self, block: str) -> Block:
        return self.kept[int(block[1:])] if block.startswith(prose.BLOCK) else block

    def text(self, value: object) -> str:
        text = prose.plain(str(value)) if isinstance(value, Markup) else self.speaker.say(value)
        return text.replace("\n\n", " ")

    def table(self, *columns: tuple[object, str, Iterable[object]] | None) -> Markup:
        """Each column is its header, its letter and its values; one that is false is left out."""
        kept = list(filter(None, columns))
        rows = [list(map(self.text, row)) for row in zip(*(values for _, _, values in kept), strict=True)]
        return self.keep(Table([self.text(each[0]) for each in kept], rows, "".join(each[1] for each in kept)))

    def strikes(self, old: str, new: str, strikes: Sequence[AdjustedStrike]) -> Markup:
        return self.keep(Table([old, new], [list(map(self.text, strike)) for strike in strikes], "nb", True))

    def equation(self, *parts: object) -> Markup:
        return self.keep(Equation([(part, False) if isinstance(part, Formula) else self.text(part) for part in parts]))

    def working(self, name: str, formula: Formula, result: object = None) -> Markup:
        """In symbols, then in numbers and with its result, as far as they are known."""
        parts: list[str | tuple[Formula, bool]] = [(Term(name, "", None), False) if name == "R" else name]
        parts += ["=", (formula, False)]
        if formula.value is not None and legend(formula):
            parts += ["=", (formula, True)]
        if formula.value is not None and result is not None:
            parts += ["=" if result == formula.value else "≈", self.text(result)]
        return self.keep(Equation(parts))


def _vocabulary(edition: Edition, speaker: Speaker, blocks: _Blocks) -> dict[str, Any]:
    """The names that a wording template may use."""
    event, calculation = edition.event, edition.calculation
    baseline = edition.baseline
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
        "changes": statements.changes(baseline, edition) if baseline else [],
        "price": lambda value: speaker.money(value, event.currency),
        "amount": lambda value: speaker.money(value, event.action_currency),
        "term": lambda key: speaker.label(key, event.action.kind),
        "plural": lambda one, many: one if len(event.classes) == 1 else many,
        "cited": lambda number: Markup(f"{prose.CITED}{prose.escape(number)}{prose.END_CITED}"),
        "legend": legend,
        "about": lambda value, decimals: approximately(value, decimals)[0],
        "in_percent": lambda part: TO_CENT(100 * part),
        "difference": EXACT.subtract,
        "gap": lambda first, second: abs(Fraction(first) - Fraction(second)),
        "table": blocks.table,
        "strikes": blocks.strikes,
        "equation": blocks.equation,
        "working": blocks.working,
    }
