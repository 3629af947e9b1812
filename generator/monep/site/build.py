"""One build of the site, from the survey to the swap. The theme's part is done for it, in between."""

import json
import sys
from collections.abc import Iterable
from contextlib import ExitStack
from datetime import date
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from monep.issued import store
from monep.notice.bilingual import template_folders
from monep.problems import InputError, Problem, has_errors
from monep.read.archive import Archive
from monep.render.styles import logo_file, style_sheet
from monep.site import feeds, lists, search
from monep.site.cache import Cache
from monep.site.catalogue import Catalogue
from monep.site.event_files import EventFiles, Task
from monep.site.folder import SiteFolder
from monep.site.pages import Frame, PageWriter
from monep.site.printer import Printer
from monep.site.record import Record, is_published
from monep.site.sitemap import sitemaps
from monep.site.staging import MARKER, Staging
from monep.site.survey import Survey
from monep.site.workers import cores, working
from monep.system import EnvironmentFault, today, write_whole

_PROBLEMS_SCRIPT = "assets/monep/problems.js"


class Options(NamedTuple):
    as_of: date | None = None
    pdf: bool = True
    jobs: int | None = None
    cache: bool = True
    preview: bool = False  # Drafts are shown, and a fault goes on the pages instead of stopping the build.


class Build:
    """Raises `InputError` before anything is written. `close` must be called whatever happens."""

    def __init__(self, archive: Archive, out: Path, options: Options) -> None:
        self.archive, self.options = archive, options
        self.as_of = options.as_of or today(archive.settings.time_zone)
        self.jobs = options.jobs or cores()
        self.cache = Cache.of(archive) if options.cache else Cache(None)
        for source in (
            archive.events,
            archive.root / "templates",
            archive.root / "rulebooks",
            archive.root / store.FOLDER,
        ):
            if out.resolve().is_relative_to(source):
                raise EnvironmentFault(f"{out} lies among the archive's sources; choose another folder")
        self.survey = Survey(archive, self.cache, self.jobs, options.as_of, preview=options.preview)
        self.problems = self.survey.problems
        if has_errors(self.problems) and not options.preview:
            raise InputError(self.problems)
        for problem in self.problems:
            print(problem, file=sys.stderr)
        faulty = {problem.file for problem in self.problems if not problem.warning}
        records = [record for record in self.survey.records if record["entry"]["file"] not in faulty]
        self.catalogue = Catalogue([each for each in records if options.preview or is_published(each)], self.as_of)
        keeps = archive.settings.keep_issued and all(each in self.survey.store for each in self.survey.lock.notices)
        self.writer = PageWriter(archive, with_pdf=options.pdf, statuses=self.catalogue.status, keeps_notices=keeps)
        self.held = [] if options.preview else [notice for record in records for notice in record["held"]]
        self.logo = archive.settings.logo and f"assets/monep/logo{Path(archive.settings.logo).suffix.lower()}"
        self.pdfs_made = 0
        self.staging = Staging(out)

    def finish(self, frame: Frame, introductions: dict[str, str], base: str, written: Iterable[str]) -> None:
        """Adds the archive to what the theme wrote, and puts the site in its place.

        `base` is the site's address, if it is known, and `written` those of the hand-written pages.
        """
        if has_errors(self.problems) and (self.staging.out / MARKER).exists():
            self.show_problems(self.staging.out, self.problems)  # The preview keeps its last good pages.
            return
        site, survey, catalogue = SiteFolder(self.staging.site, self.staging.out), self.survey, self.catalogue
        printer = Printer(self.archive, self.cache, survey.generator, self.options.pdf)
        event_files = EventFiles(printer, survey.store, survey.key, frame, site, self.as_of, survey.horizon)
        own = [f"events/{each['id']}/" for each in catalogue.events] + [
            f"notices/{n}/" for n in catalogue.numbers.values()
        ]
        addresses = [*written, *(prefix + address for prefix in self.writer.prefixes.values() for address in own)]
        # What is new goes first: its PDFs are the longest task.
        tasks = sorted(map(self._task, catalogue.events), key=lambda task: task.path not in survey.fresh)
        with working(event_files, tasks, self.jobs, "Rendering") as results, ExitStack() as stack:
            words = search.WordIndex(catalogue, self.cache, survey.generator, self.staging.work)
            stack.callback(words.stop)
            for page in lists.list_pages(catalogue, self.writer, introductions, search.shard_count(catalogue)):
                site.write(page.file, frame.around(page))
                addresses.append(page.prefix + page.address)
            syndicated = feeds.Feeds(catalogue, self.archive.settings, self.writer.speakers, base)
            whole = {
                "api/v1/events.json": feeds.events_json(catalogue, self.options.pdf),
                "feed.xml": syndicated.atom(),
                "calendar.ics": syndicated.calendar(),
                **dict(sitemaps(base, addresses)),
            }
            parts = whole, self._static_files(), lists.filter_rows(catalogue), search.exact_tables(catalogue)
            for name, data in chain.from_iterable(each.items() if isinstance(each, dict) else each for each in parts):
                site.write(name, data)
            self.pdfs_made = sum(results)
            for name, data in words.files().items():
                site.write(name, data)
        if self.options.preview:
            self.show_problems(self.staging.site, self.problems)
        self.staging.publish()
        for notice in self.held:
            print(f"Held back notice {notice['number']}, under embargo until {notice['date']}")

    def close(self) -> None:
        self.staging.close()

    def _task(self, record: Record) -> Task:
        cited = {each["number"].upper() for notice in record["entry"]["notices"] for each in notice["cites"]}
        links = {number: self.catalogue.numbers[number] for number in sorted(cited) if number in self.catalogue.numbers}
        arrivals = self.catalogue.arrivals(record["underlying"])
        path = self.survey.paths[record["entry"]["file"]]
        return Task(path, record, self.catalogue.status[record["id"]], links, arrivals)

    def _static_files(self) -> dict[str, bytes]:
        files = {"assets/monep/notice.css": style_sheet("notice", self.archive.templates).encode()}
        if self.logo:
            files[self.logo] = logo_file(self.archive.settings.logo or "", self.archive.root).read_bytes()
        for folder in reversed(template_folders(self.archive.templates)):
            static = folder / "site" / "static"
            files |= {p.relative_to(static).as_posix(): p.read_bytes() for p in static.rglob("*") if p.is_file()}
        return files

    @staticmethod
    def show_problems(site: Path, problems: tuple[Problem, ...]) -> None:
        """The preview's pages load this script, and list the errors that it holds."""
        errors = [str(problem) for problem in problems if not problem.warning]
        write_whole(site / _PROBLEMS_SCRIPT, f"export default {json.dumps(errors)};\n".encode())
