"""What WeasyPrint leaves out of a PDF's tags. This reads its private box tree."""

from collections.abc import Iterator
from typing import Any


def mark_languages(document: Any, pdf: Any) -> None:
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


def mark_formulas(document: Any, pdf: Any) -> None:
    """The bar of a fraction is a border, so the text alone has lost its division. The label has it."""
    import pydyf

    boxes = [box for page in document.pages for box in _paragraphs(page._page_box)]
    tags = [each for each in pdf.objects if isinstance(each, pydyf.Dictionary) and each.get("S") == "/P"]
    for tag, box in zip(tags, boxes, strict=True):
        if box.element.get("role") == "math":
            text = pydyf.String(box.element.get("aria-label"))
            tag.update(S="/Formula", Alt=text, ActualText=text)


def _paragraphs(box: Any) -> Iterator[Any]:
    """The boxes that are tagged as paragraphs, in the order in which their tags are made."""
    from weasyprint.formatting_structure.boxes import LineBox, TextBox

    if box.element is not None and box.element_tag == "p" and not isinstance(box, LineBox | TextBox):
        yield box
    for child in getattr(box, "children", ()):
        yield from _paragraphs(child)
