"""A notice as a tagged PDF, in WeasyPrint's PDF/A-3 variant, with its figures attached."""

import gc
import io
import zlib
from collections.abc import Mapping
from contextlib import redirect_stdout
from datetime import date, datetime, time
from pathlib import Path
from typing import Any

import font_source_sans_pro

from monep.system import MissingLibraryError

_FONTS = Path(font_source_sans_pro.__file__).parent / "files"
_FACES = {"Regular": (400, "normal"), "It": (400, "italic"), "Semibold": (700, "normal")}
FONT_FACES = "".join(
    f'@font-face {{ font-family: "Notice Sans"; font-weight: {weight}; font-style: {style};'
    f'src: url("{(_FONTS / f"SourceSansPro-{name}.ttf").as_uri()}") }}'
    for name, (weight, style) in _FACES.items()
)


class PdfWriter:
    def __init__(self, css: str) -> None:
        try:
            with redirect_stdout(io.StringIO()):  # It prints advice of its own when Pango is missing.
                import weasyprint
        except OSError as error:
            raise MissingLibraryError from error
        from weasyprint.text.fonts import FontConfiguration
        from weasyprint.urls import URLFetcher

        self.weasyprint = weasyprint
        self.fonts = FontConfiguration()
        self.no_fetching = URLFetcher(allowed_protocols=())
        # The style sheet is the archive's own and may name files, such as a logo. The notice may fetch nothing.
        local = URLFetcher(allowed_protocols=("file", "data"))
        self.css = weasyprint.CSS(string=FONT_FACES + css, font_config=self.fonts, url_fetcher=local)

    def write(self, html: str, attachments: Mapping[str, bytes], day: date) -> bytes:
        """The same arguments give the same bytes: every date in the file is the notice's."""
        stamp = datetime.combine(day, time())
        attached = [
            self.weasyprint.Attachment(
                file_obj=io.BytesIO(data),
                url_fetcher=self.no_fetching,
                name=name,
                description=name,
                created=stamp,
                modified=stamp,
                relationship="Data",
            )
            for name, data in attachments.items()
        ]
        # Layout makes a million objects that all live until its end; collecting among them is wasted time.
        gc.disable()
        try:
            pdf: bytes = self.weasyprint.HTML(string=html, url_fetcher=self.no_fetching).write_pdf(
                stylesheets=[self.css],
                font_config=self.fonts,
                pdf_variant="pdf/a-3a",
                attachments=attached,
                finisher=_finish,
            )
        finally:
            gc.enable()
            gc.collect(0)  # All of it is young: the rest of the heap need not be scanned.
        return pdf


def _finish(document: Any, pdf: Any) -> None:
    _mark_languages(document, pdf)
    _compress_once(pdf)


def _compress_once(pdf: Any) -> None:
    """Left alone, pydyf compresses each stream at zlib's slowest level, and again to compute the file's identifier."""
    import pydyf

    def compressed(item: Any) -> Any:
        if isinstance(item, pydyf.Stream) and item.compress:
            plain = pydyf.Stream(item.stream).data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
            item.stream, item.compress = [zlib.compress(plain)], False
            item.extra["Filter"] = "/FlateDecode"
        return item

    for item in pdf.objects:
        compressed(item)
    add = pdf.add_object
    pdf.add_object = lambda item: add(compressed(item))  # Writing adds two streams of its own.


def _mark_languages(document: Any, pdf: Any) -> None:
    """WeasyPrint gives the language of the whole file only. Each child of `body` has a tag, on each of its pages."""
    import pydyf

    def behind(reference: bytes) -> Any:
        return pdf.objects[int(reference.split()[0])]

    tags = behind(behind(pdf.catalog["StructTreeRoot"])["K"][0])["K"]
    roots = [box for page in document.pages for box in page._page_box.children if box.element_tag == "html"]
    boxes = [box for root in roots for body in root.children for box in body.children]
    for tag, box in zip(tags, boxes, strict=True):
        if language := box.style["lang"]:
            behind(tag)["Lang"] = pydyf.String(language)
