"""Users' text stays text in every output."""

import csv
import io
import json

import feedparser
import markdown
import pytest
import vobject
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt
from python_calamine import CalamineWorkbook

from desk import ANNOUNCEMENT, RESULT, correction, event, offer, pdf_pages, spaced, whole_life
from markup import Markup
from monep.notice import prose

NAME = "Nord | Sud A*B*C Units <ABC> {{ 7*7 }} L'Air & Cie &amp; _x_ `y` [z](w) \\n; @@root@@ </script>"
READERS = [
    MarkdownIt("commonmark").enable(["table", "strikethrough"]).render,
    markdown.Markdown(extensions=["tables"]).convert,
]


@pytest.fixture
def built(desk):
    renamed = correction({"underlying": {"name": NAME + "!"}})
    facts = {"underlying": {"name": NAME}, "action": offer(bidder={"name": NAME})}
    desk.write(event(**facts, notices=[ANNOUNCEMENT, RESULT, renamed]))
    return desk


@pytest.mark.slow
def test_a_name_shows_as_typed_in_markdown_html_and_pdf(built):
    built.ok("render", "events/event.yaml", "--out", "out")
    for number in "2026-001", "2026-002", "2026-008":
        stem = f"out/{number}"
        for html in built.read(f"{stem}.html"), *(read(built.read(f"{stem}.md")) for read in READERS):
            page = Markup(html)
            assert page.text.count("Nord") == page.text.count(NAME) > 5
            assert not page.tags & {"abc", "code", "script", "a"}
            if number == "2026-008":
                assert ["Name of the underlying", NAME, NAME + "!"] in page.rows
        assert NAME.replace(" ", "") in pdf_pages(built.root / f"{stem}.pdf")[0].replace(" ", "")


def test_a_name_shows_as_typed_on_each_page_and_in_the_feed_and_the_calendar(built):
    built.build()
    for path in built.site.rglob("index.html"):
        text = Markup(path.read_text("utf-8")).text
        assert text.count("Nord") == text.count(NAME), path
    assert NAME in Markup(built.page("classes/VA1/")).text
    assert NAME in feedparser.parse(built.read("site/feed.xml")).entries[0].title
    assert NAME in vobject.readOne(built.read("site/calendar.ics")).vevent.summary.value
    assert json.loads(built.read("site/notices/2026-001/2026-001.json"))["underlying"]["name"] == NAME


@pytest.mark.parametrize("name", ["=1+1", "+SUM(A1)", "-Nord", "@Sud"])
@pytest.mark.slow
def test_a_spreadsheet_takes_no_name_for_a_formula_and_no_amount_for_text(desk, name):
    classes = [{"code": "VA1", "style": "american", "lot": 9}]  # 1.50 × (11 × 0.8 − 9) = −0.30
    desk.write(whole_life(underlying={"name": name}, classes=classes))
    desk.build()
    row = next(csv.DictReader(io.StringIO(desk.read("site/notices/2026-003/2026-003.csv"))))
    assert (row["underlying"], row["equalisation"]) == (f"'{name}", "-0.30")
    titles, cells, *_ = (
        CalamineWorkbook.from_path(desk.site / "notices/2026-003/2026-003.xlsx").get_sheet_by_index(0).to_python()
    )
    assert (cells[titles.index("underlying")], cells[titles.index("equalisation")]) == (name, -0.3)


@given(st.text("ab1 .)-+=*_`~[]()<>&#;!|\\{}", min_size=1, max_size=12).map(spaced).filter(bool))
def test_any_text_comes_back_from_markdown_as_it_went_in(text):
    escaped = prose.escape(text)
    assert prose.plain(escaped) == text
    for read in READERS:
        page = Markup(read(escaped))
        assert (page.text, page.tags) == (text, {"p"})
