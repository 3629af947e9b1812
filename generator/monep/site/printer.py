"""A notice's imprint, made afresh. `build`, `lock` and `render` share this, so they give the same bytes."""

import sys
from functools import cached_property

from monep.check.glyphs import unprintable
from monep.check.lock import lines_of, seal
from monep.issued.imprint import Imprint, PageText, Summary
from monep.issued.store import FORMAT
from monep.notice.edition import Edition
from monep.problems import InputError
from monep.read.archive import Archive
from monep.render import sheets
from monep.render.pdf import MissingGlyphsError
from monep.render.press import Press, PrintJob
from monep.site.cache import Cache, key_of
from monep.site.pages import PageWriter
from monep.site.search_words import words_of


class Printer:
    def __init__(self, archive: Archive, cache: Cache, generator_key: str, pdf: bool = True) -> None:
        self.archive, self.cache, self.generator_key, self.with_pdf = archive, cache, generator_key, pdf
        self.pdf_keys: dict[str, str] = {}  # In the cache, by notice.
        self.pdfs_made = 0

    @cached_property
    def press(self) -> Press:
        return Press(self.archive.templates, self.archive.settings.logo)

    @cached_property
    def writer(self) -> PageWriter:
        return PageWriter(self.archive, with_pdf=self.with_pdf)

    def files(self, edition: Edition) -> dict[str, bytes]:
        """The three that are for reading."""
        proof = self.press.proof(edition)
        return {n: data for n, data in proof.files.items() if n.endswith((".md", ".html"))} | self._pdf(
            edition, proof.job
        )

    def imprint(self, edition: Edition) -> Imprint:
        proof = self.press.proof(edition)
        files = proof.files | self._pdf(edition, proof.job)
        if edition.has_figures:
            files[f"{edition.number}.xlsx"] = sheets.as_workbook(edition)
        subject = {language: text.subject for language, text in proof.texts.items()}
        panels = self.writer.fragments("summary", edition=edition, subject=subject, home="../../")
        summary = {
            language: Summary(kicker=each["kicker"], headline=each["headline"], facts=each["facts"])
            for language, each in panels.items()
        }
        page = PageText(
            format=FORMAT,
            seal=seal(lines_of(edition)),
            body=proof.body,
            summary=summary,
            subject=subject,
            words=words_of(edition, proof.texts),
        )
        return Imprint(files, page)

    def _pdf(self, edition: Edition, job: PrintJob) -> dict[str, bytes]:
        """A PDF has its own key, so that a later notice, a status or a change to the site does not make it again."""
        if not self.with_pdf:
            return {}
        attached = (part for pair in job.attachments.items() for part in pair)
        key = key_of("pdf", self.generator_key, self.press.html.css, job.html, str(job.day), *attached)
        entry = self.cache.get(key)
        if entry is None:
            entry = {"pdf": self._printed(edition, job)}
            self.cache.put(key, entry, compress=False)
            self.pdfs_made += 1
        self.pdf_keys[edition.number] = key
        return {f"{edition.number}.pdf": entry["pdf"]}

    def _printed(self, edition: Edition, job: PrintJob) -> bytes:
        try:
            return self.press.pdf(job)
        except MissingGlyphsError as error:
            problem = unprintable(error.characters, edition.facts.tree, self.archive, edition.number)
            if not problem.warning:
                raise InputError([problem]) from None
            print(problem, file=sys.stderr)
            return error.pdf
