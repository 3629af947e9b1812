"""The files of one event: its page, and the page and downloads of each notice. They are cached as one bundle."""

import json
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from monep.adjust.indicative import sensitivities
from monep.dossier import Dossier
from monep.notice.edition import Edition
from monep.problems import Place
from monep.read.archive import Archive
from monep.render import html, sheets
from monep.render.press import Press, PrintJob
from monep.site.cache import Cache, key_of
from monep.site.calculator import calculator_data
from monep.site.catalogue import Arrival
from monep.site.folder import SiteFolder
from monep.site.pages import Frame, Page, PageWriter
from monep.site.record import Record, Status, standing

_PAGES, _PDFS = "pages", "pdfs"  # A bundle's own two entries; the others are files of the site.


class Task(NamedTuple):
    """With the archive's key, everything that an event's files depend on."""

    path: Path
    record: Record
    status: Status
    links: dict[str, str]  # The cited notices that the archive holds, by their number in capitals.
    arrivals: list[Arrival]


class EventFiles:
    """Writes the files of the events that it is called with, in whichever process."""

    def __init__(
        self,
        archive: Archive,
        cache: Cache,
        keys: tuple[str, str],
        frame: Frame,
        site: SiteFolder,
        pdf: bool,
        today: date,
    ) -> None:
        self.archive, self.cache, self.frame, self.site, self.pdf, self.today = archive, cache, frame, site, pdf, today
        self.generator_key, self.archive_key = keys

    @cached_property
    def press(self) -> Press:
        return Press(self.archive.templates)

    @cached_property
    def writer(self) -> PageWriter:
        return PageWriter(self.archive.templates, with_pdf=self.pdf)

    def __call__(self, task: Task) -> int:
        """Gives the number of PDFs that had to be made."""
        record = task.record
        inputs = (record["id"], record["digests"], record["draft"] and str(self.today), self.pdf, *task[2:])
        key = key_of("bundle", self.archive_key, json.dumps(inputs))
        bundle = self.cache.get(key)
        pdfs = {name: self.cache.get(pdf_key) for name, pdf_key in json.loads(bundle[_PDFS]).items()} if bundle else {}
        made = 0
        if bundle is None or None in pdfs.values():
            bundle, jobs = self._render(task)
            self.cache.put(key, bundle)
            for name, pdf_key in json.loads(bundle[_PDFS]).items():
                pdfs[name] = pdfs.get(name) or self.cache.get(pdf_key)
                if pdfs[name] is None:
                    pdfs[name] = entry = {"pdf": self.press.pdf(jobs[name])}
                    self.cache.put(pdf_key, entry, compress=False)
                    made += 1
        del bundle[_PDFS]
        for page in (Page(*fields) for fields in json.loads(bundle.pop(_PAGES))):
            self.site.write(page.file, self.frame.around(page))
        for name, data in (bundle | {name: entry["pdf"] for name, entry in pdfs.items() if entry}).items():
            self.site.write(name, data)
        return made

    def _render(self, task: Task) -> tuple[dict[str, bytes], dict[str, PrintJob]]:
        dossier = Dossier(task.path, self.archive)
        if dossier.digests != task.record["digests"]:
            raise Place(task.record["entry"]["file"], 1).refusal("the event changed during the build; build again")
        editions = dossier.editions or dossier.draft_editions(self.today)
        bundle: dict[str, bytes] = {}
        jobs = {}
        pages = self._event_pages(task, dossier, editions)
        for edition in editions:
            folder, proof = f"notices/{edition.number}/", self.press.proof(edition)
            bundle |= {folder + name: data for name, data in proof.files.items()}
            if edition.has_figures:
                bundle[f"{folder}{edition.number}.xlsx"] = sheets.as_workbook(edition)
            if self.pdf:
                jobs[f"{folder}{edition.number}.pdf"] = proof.job
            pages += self._notice_pages(task, edition, editions, proof.body)
        bundle[_PAGES] = json.dumps(pages, ensure_ascii=False).encode()
        bundle[_PDFS] = json.dumps({name: self._pdf_key(job) for name, job in jobs.items()}).encode()
        return bundle, jobs

    def _pdf_key(self, job: PrintJob) -> str:
        """A PDF has its own key, so that a later notice, a status or a change to the site does not make it again."""
        attached = (part for pair in job.attachments.items() for part in pair)
        return key_of("pdf", self.generator_key, self.press.html.css, job.html, str(job.day), *attached)

    def _notice_pages(self, task: Task, edition: Edition, editions: list[Edition], body: str) -> list[Page]:
        later = editions[len(edition.earlier) + 1 :]
        known = task.links | {each.number.upper(): each.number for each in editions}
        return self.writer.pages(
            "notice",
            f"notices/{edition.number}/",
            event=task.record,
            status=task.status,
            edition=edition,
            notice=task.record["notices"][len(edition.earlier)],
            corrections=[each for each in later if each.original is edition.original],
            cancellation=next((each for each in later if each.view == "cancellation"), None),
            body=Markup(html.linked(body, lambda n: f"../{known[n.upper()]}/" if n.upper() in known else None)),
        )

    def _event_pages(self, task: Task, dossier: Dossier, editions: list[Edition]) -> list[Page]:
        now = standing(editions)
        is_on = task.status != "cancelled"
        return self.writer.pages(
            "event",
            f"events/{dossier.id}/",
            event=task.record,
            status=task.status,
            arrivals=task.arrivals,
            edition=now,
            superseded=dossier.superseded,
            calculators={key: is_on and calculator_data(now.calculation, s) for key, s in self.writer.speakers.items()},
            sensitivities=sensitivities(now.calculation, now.facts.event.indicative_price)
            if task.status in ("pending", "draft")
            else [],
        )
