"""What a user would otherwise assemble: plain MkDocs Material on the same Markdown, and a loop over WeasyPrint."""

import shutil
import sys
from pathlib import Path

_CONFIG = """site_name: Baseline
theme: {name: material, font: false}
nav: [index.md]
not_in_nav: notices/*
plugins: [search]
"""


def lay_out(site: Path, folder: Path) -> list[str]:
    """Takes the notices of a site that monep built. Gives the command that builds the baseline's."""
    (folder / "docs" / "notices").mkdir(parents=True)
    (folder / "mkdocs.yml").write_text(_CONFIG)
    (folder / "docs" / "index.md").write_text("# Notices\n")
    for path in site.glob("notices/*/*.md"):
        shutil.copy(path, folder / "docs" / "notices")
    return [sys.executable, "-m", "mkdocs", "build", "--quiet"]


def print_all(site: Path, out: Path) -> None:
    """The same HTML, font and PDF variant as monep's, one notice after another."""
    from weasyprint import CSS, HTML
    from weasyprint.text.fonts import FontConfiguration

    from monep.render.pdf import FONT_FACES

    fonts = FontConfiguration()
    faces = CSS(string=FONT_FACES, font_config=fonts)
    for path in sorted(site.glob("notices/*/*.json")):
        page = HTML(path.with_suffix(".html"))
        page.write_pdf(out / f"{path.stem}.pdf", stylesheets=[faces], font_config=fonts, pdf_variant="pdf/a-3a")


if __name__ == "__main__":
    print_all(Path(sys.argv[1]), Path())
