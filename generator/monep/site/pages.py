"""A page of the site: its content from a template, and the theme's frame around it."""

import re
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from html import escape, unescape
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from jinja2 import Environment

from monep.notice.bilingual import Speaker, environment
from monep.notice.locale import LANGUAGES
from monep.render.press import template_faults

# English has the contract's addresses; the French pages mirror them.
PREFIXES = {"en": "", "fr": "fr/"}
_SLOT = re.compile(r"@@([\w-]+)@@")


class Page(NamedTuple):
    address: str  # Within its language: `pending/`, `archive/2003/page-2.html`.
    language: str
    title: str
    content: str

    @property
    def file(self) -> str:
        path = PREFIXES[self.language] + self.address
        return path if path.endswith(".html") else f"{path}index.html"


def root_of(address: str, language: str) -> str:
    """The way up to the site's root. Every link is relative, so the site works under any base path."""
    return "../" * (PREFIXES[language] + address).count("/") or "./"


def slot(name: str) -> str:
    return f"@@{name}@@"


class Frame:
    """The theme's page in each language, rendered once, with slots. Filling them is all that a page costs."""

    def __init__(self, html: dict[str, str]) -> None:
        self.parts = {language: _SLOT.split(text) for language, text in html.items()}

    def around(self, page: Page) -> bytes:
        values = {
            "content": page.content,
            "title": escape(page.title),
            "root": root_of(page.address, page.language),
            "address": quote(page.address),
            f"at-{page.address.partition('/')[0]}": ' aria-current="true"',
        }
        parts = self.parts[page.language]
        return "".join(values.get(part, "") if index % 2 else part for index, part in enumerate(parts)).encode()


class PageWriter:
    def __init__(self, overrides: Path | None, **shared: object) -> None:
        self.speakers = {language: Speaker(language, overrides) for language in LANGUAGES}
        self.environments = {key: _environment(each, overrides, shared) for key, each in self.speakers.items()}

    def pages(self, template: str, address: str, **context: object) -> list[Page]:
        """The page in each language. Its template sets `title`."""
        pages = []
        for language, env in self.environments.items():
            root = root_of(address, language)
            with template_faults():
                module = env.get_template(f"site/{template}.html").make_module(
                    {"root": root, "home": root + PREFIXES[language], **context}
                )
            pages.append(Page(address, language, unescape(str(vars(module)["title"]).strip()), str(module)))
        return pages


def _environment(speaker: Speaker, overrides: Path | None, shared: dict[str, Any]) -> Environment:
    env = environment(speaker, overrides, escape)
    # A record has its dates and numbers as text.
    env.filters["day"] = cache(lambda text: speaker.day(date.fromisoformat(text)))
    env.filters["figure"] = lru_cache(4096)(lambda text: speaker.say(text and Decimal(text)))
    env.filters["decimal"] = Decimal
    env.filters["path"] = lambda name: quote(name, safe="")
    env.globals |= shared
    return env
