"""Internal. Where the files that come with the package are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# A wheel carries them inside the package; a checkout has them at its root.
SHIPPED = PACKAGE / "shipped" if (PACKAGE / "shipped").is_dir() else PACKAGE.parent.parent
TEMPLATES = SHIPPED / "templates"
RULEBOOKS = PACKAGE / "rulebooks"
