"""Every format of a notice, from its one text."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from jinja2 import TemplateError, TemplateSyntaxError

from monep.notice.edition import Edition
from monep.notice.wording import Text, Wording
from monep.problems import Place
from monep.read.archive import shown
from monep.render import data, sheets
from monep.render.html import HtmlWriter
from monep.render.markdown import notice_markdown
from monep.render.pdf import PdfWriter


class PrintJob(NamedTuple):
    """All that a PDF is made from, besides the style sheet."""

    html: str
    attachments: dict[str, bytes]
    day: date


class Proof(NamedTuple):
    texts: dict[str, Text]
    body: str
    files: dict[str, bytes]  # By name: Markdown, HTML, JSON and, where there are figures, CSV.
    job: PrintJob


@contextmanager
def template_faults() -> Iterator[None]:
    """An archive may override any template, so a fault in one is bad input, with its file and line."""
    try:
        yield
    except TemplateSyntaxError as error:
        place = Place(shown(Path(error.filename or "templates")), error.lineno)
        raise place.refusal(f"{error.message}; mend the template") from None
    except (TemplateError, TypeError, ValueError, AttributeError) as error:
        for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
            if (file := frame.f_code.co_filename).endswith((".j2", ".html")):
                # Jinja gives the template's own line only for what went through `render`.
                template = frame.f_globals.get("__jinja_template__")
                place = Place(shown(Path(file)), template.get_corresponding_lineno(line) if template else line)
                raise place.refusal(f"{error}; mend the template") from None
        raise


class Press:
    def __init__(self, overrides: Path | None, logo: str | None = None) -> None:
        self.wording = Wording(overrides)
        self.html = HtmlWriter(self.wording.speakers, overrides, logo)

    @cached_property
    def _pdf(self) -> PdfWriter:
        return PdfWriter(self.html.css)

    def proof(self, edition: Edition) -> Proof:
        with template_faults():
            texts = self.wording.texts(edition)
            body = self.html.body(edition, texts)
            alone, unstyled = (self.html.document(edition, texts, body, styled) for styled in (True, False))
        number = edition.number
        subject = {language: text.subject for language, text in texts.items()}
        figures = {f"{number}.json": data.dumped(data.notice_data(edition, subject))}
        if edition.has_figures:
            figures[f"{number}.csv"] = sheets.as_csv(edition)
        files = {f"{number}.md": notice_markdown(edition, texts).encode(), f"{number}.html": alone.encode()}
        return Proof(texts, body, files | figures, PrintJob(unstyled, figures, edition.notice.date))

    def pdf(self, job: PrintJob) -> bytes:
        return self._pdf.write(*job)
