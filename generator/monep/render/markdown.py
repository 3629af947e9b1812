"""A notice as Markdown."""

from collections.abc import Iterable, Iterator

from monep.notice import prose
from monep.notice.edition import Edition
from monep.notice.wording import Block, Equation, Table, Text
from monep.render.formula import as_text


def notice_markdown(edition: Edition, texts: dict[str, Text]) -> str:
    return "\n\n".join(_document(edition, texts["fr"], texts["en"])) + "\n"


def equation_text(equation: Equation, text: Text) -> str:
    say = text.speaker.number
    return spaced(part if isinstance(part, str) else as_text(*part, say) for part in equation.parts)


def spaced(parts: Iterable[str]) -> str:
    return " ".join(parts).replace("( ", "(").replace(" )", ")")


def title(edition: Edition, french: Text) -> str:
    return f"{french.speaker.label('title')}\u00a0{edition.number}"


def uncited(text: str) -> str:
    return text.replace(prose.CITED, "").replace(prose.END_CITED, "")


def _document(edition: Edition, fr: Text, en: Text) -> Iterator[str]:
    def both(french: str, english: str, style: str = "") -> str:
        return f"{style}{prose.escape(uncited(french))}{style}  \n{style}*{prose.escape(uncited(english))}*{style}"

    yield f"**{prose.escape(edition.settings.bulletin.upper())}**"
    yield f"{fr.date} / {en.date}"
    yield f"# {prose.escape(title(edition, fr))}"
    for french, english in zip(fr.marks, en.marks, strict=False):
        yield "> " + both(french, english).replace("\n", "\n> ")
    yield both(fr.classes, en.classes)
    yield both(fr.subject, en.subject, "**")
    if fr.references:
        yield both(fr.references, en.references)
    for text in fr, en:
        yield f"## {prose.escape(text.heading)}"
        yield from (_block(block, text) for block in text.blocks)
    yield "---"
    yield both(fr.legal, en.legal)


def _block(block: Block, text: Text) -> str:
    if isinstance(block, Equation):
        return f"> {prose.escape(equation_text(block, text))}"
    if isinstance(block, Table):
        rule = ["---" if column == "t" else "---:" for column in block.columns]
        rows = [list(map(prose.escape, row)) for row in (block.headers, *block.rows)]
        return "\n".join(f"| {' | '.join(row)} |" for row in (rows[0], rule, *rows[1:]))
    return block
