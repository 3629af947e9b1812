"""A notice as HTML: its body, for a page of the site, and a document that stands alone."""

import re
from collections.abc import Callable
from html import escape
from math import ceil
from pathlib import Path

from markdown_it import MarkdownIt
from markupsafe import Markup

from monep.notice import prose
from monep.notice.bilingual import Speaker, environment, template_file
from monep.notice.edition import Edition
from monep.notice.wording import Block, Equation, Table, Text
from monep.render.formula import as_html
from monep.render.markdown import equation_text, spaced, title

# Users' text is escaped already. With HTML, links and images off, no slip in a template can fetch anything either.
_MARKDOWN = MarkdownIt("zero").enable(["heading", "list", "emphasis", "escape", "entity"])
_ACROSS, _FEWEST_ROWS, _MOST_ROWS = 4, 6, 20
_CLASSES = {"t": ' class="t"', "n": "", "b": ' class="b"'}


class HtmlWriter:
    def __init__(self, speaker: Speaker, overrides: Path | None) -> None:
        self.environment = environment(speaker, overrides, escape)
        self.css = "\n".join(
            template_file(f"notice/{name}.css", overrides).read_text("utf-8-sig") for name in ("notice", "print")
        )
        self.screen_css = template_file("notice/screen.css", overrides).read_text("utf-8-sig")

    def body(self, edition: Edition, texts: dict[str, Text]) -> str:
        """Cited notices are still marked in it: see `linked`."""
        contents = {
            language: Markup("\n".join(_block(b, text) for b in text.blocks)) for language, text in texts.items()
        }
        template = self.environment.get_template("notice/body.html")
        return template.render(edition=edition, title=title(edition, texts["fr"]), contents=contents, **texts)

    def document(self, edition: Edition, texts: dict[str, Text], body: str, styled: bool) -> str:
        """The PDF is made from the unstyled one, with style sheets that are parsed once for all notices."""
        css = Markup(f"{self.css}\n{self.screen_css}") if styled else ""
        template = self.environment.get_template("notice/document.html")
        context = {"title": title(edition, texts["fr"]), "body": Markup(linked(body, lambda _: None)), "css": css}
        return template.render(edition=edition, **context, **texts) + "\n"


def linked(body: str, address_of: Callable[[str], str | None]) -> str:
    """The body, with a link on each cited notice that has an address."""

    def link(match: re.Match[str]) -> str:
        address = address_of(match[1])
        return (
            f'<a class="cited" href="{address}">{match[1]}</a>' if address else f'<span class="cited">{match[1]}</span>'
        )

    return re.sub(f"{prose.CITED}(.*?){prose.END_CITED}", link, body)


def _block(block: Block, text: Text) -> str:
    if isinstance(block, Equation):
        say = text.speaker.number
        parts = (escape(part) if isinstance(part, str) else as_html(*part, say) for part in block.parts)
        return f'<p class="formula" role="math" aria-label="{escape(equation_text(block, text))}">{spaced(parts)}</p>'
    if not isinstance(block, Table):
        return str(_MARKDOWN.render(block)).rstrip()
    if not block.in_columns:
        size = "wide" if len(block.headers) > 5 else "narrow"
        return f'<div class="table {size}" tabindex="0">{_table(block, block.rows)}</div>'
    height = min(max(ceil(len(block.rows) / _ACROSS), _FEWEST_ROWS), _MOST_ROWS)
    tables = [f"<div>{_table(block, block.rows[i : i + height])}</div>" for i in range(0, len(block.rows), height)]
    bands = ("".join(tables[start : start + _ACROSS]) for start in range(0, len(tables), _ACROSS))
    return "\n".join(f'<div class="columns">{band}</div>' for band in bands)


def _table(table: Table, rows: list[list[str]]) -> str:
    classes = [_CLASSES[column] for column in table.columns]

    def row(tag: str, cells: list[str]) -> str:
        pairs = zip(classes, cells, strict=True)
        return f"<tr>{''.join(f'<{tag}{style}>{escape(cell)}</{tag}>' for style, cell in pairs)}</tr>"

    body = "\n".join(row("td", cells) for cells in rows)
    return f"<table><thead>{row('th', table.headers)}</thead><tbody>\n{body}</tbody></table>"
