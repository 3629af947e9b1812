"""What a notice says in each language, from the wording templates. Every format is made from this one text."""

from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from jinja2 import Environment
from markupsafe import Markup

from monep.notice import prose
from monep.notice.bilingual import SHIPPED, Speaker, environment, is_overridden
from monep.notice.blocks import Annex, Block, Blocks
from monep.notice.edition import Edition
from monep.notice.locale import LANGUAGES
from monep.notice.vocabulary import vocabulary

_SHARED_PARTS = ("clauses", "tables", "annexes", "payment", "restated")


class Text(NamedTuple):
    """A notice in one language. All but `blocks` and `annexes` is plain text."""

    speaker: Speaker
    date: str
    classes: str
    subject: str
    references: str
    heading: str  # Empty, as is `legal`, where the notice has one language.
    legal: str
    marks: list[str]  # Draft, sample, the archive's disclaimer.
    blocks: list[Block]
    annexes: list[Annex]


class Wording:
    def __init__(self, overrides: Path | None) -> None:
        self.overrides = overrides
        self.speakers = {language: Speaker(language, overrides) for language in LANGUAGES}
        self.environments = {key: environment(each, overrides, prose.escape) for key, each in self.speakers.items()}

    def texts(self, edition: Edition) -> dict[str, Text]:
        """In each of the notice's languages, with the one that governs first."""
        return {language: self.text(edition, language) for language in edition.languages}

    def topics(self, edition: Edition) -> dict[str, str]:
        """The subject of the event itself, whatever the stage."""
        return {key: _line(self._context(edition, key)[0]["head"].topic()) for key in edition.languages}

    def _context(self, edition: Edition, language: str) -> tuple[dict[str, Any], Blocks]:
        env, speaker = self.environments[language], self.speakers[language]
        blocks = Blocks(speaker, edition.event.currency)
        context = {**env.globals, **vocabulary(edition, speaker, blocks)}
        # Each part is a set of macros. They share one context, so that any may call any other.
        parts = {name: name for name in _SHARED_PARTS} | {
            "method": f"methods/{edition.calculation.method}",
            "kind": f"kinds/{edition.event.action.kind}",
            "head": "head",
        }
        for name, template in parts.items():
            context[name] = self._part(env, f"wording/{template}.j2", context)
        return context, blocks

    def _part(self, env: Environment, path: str, context: dict[str, Any]) -> SimpleNamespace:
        """An archive's own file replaces the macros that it has, so one written for an earlier release lacks none."""
        layers = [SHIPPED + path, path] if is_overridden(path, self.overrides) else [path]
        modules = [env.get_template(layer).make_module(context, shared=True) for layer in layers]
        return SimpleNamespace(**{name: value for module in modules for name, value in vars(module).items()})

    def text(self, edition: Edition, language: str) -> Text:
        context, blocks = self._context(edition, language)
        head, is_translated = context["head"], len(edition.languages) > 1
        body = self.environments[language].get_template(f"wording/stages/{edition.notice.stage}.j2").render(context)
        return Text(
            speaker=blocks.speaker,
            date=blocks.speaker.day(edition.notice.date),
            classes=_line(head.classes()),
            subject=_line(head.subject()),
            references=_line(head.references()),
            heading=_line(head.heading()) if is_translated else "",
            legal=_line(head.legal()) if is_translated else "",
            marks=list(map(prose.plain, prose.laid_out(str(head.marks())))),
            blocks=blocks.resolved(body),
            annexes=blocks.annexes,
        )


def _line(markdown: Markup) -> str:
    return prose.plain(" ".join(prose.laid_out(str(markdown))))
