"""A long table is printed once, in an annex, and no page is left with a scrap."""

import re

import pytest
from pypdf import PdfReader

from desk import CANCELLATION, EQUALISATION, RESULT, correction, pdf_pages, series, whole_life
from markup import Markup


def ladder(expiries, strikes, **keys):
    months = [f"2027-{month:02}" for month in range(1, expiries + 1)]
    sides = [{"type": "call"}, {"type": "put", "settlement_price": "2.00"}]
    return [
        series(f"{10 + k}.00", expiry=month, **side, **keys)
        for month in months
        for k in range(strikes)
        for side in sides
    ]


def life(rows, notices):
    return whole_life(strikes=None, result={"cum_price": 20, "series": rows}, notices=notices)


def test_the_call_and_the_put_of_a_strike_share_a_row_under_their_class_expiry_and_lot(desk):
    """R = 0.8. A lot of 10 becomes 13 and pays 0.4 c; one of 9 becomes 11 and receives 0.2 c."""
    rows = [*ladder(2, 10), series("30.00", expiry="2027-01", type="put", lot=9), series("50.00", open_interest=0)]
    notice = desk.notices(life(rows, [EQUALISATION]))["2026-003"]
    text, _, annex = notice.partition("## Annexe 1")
    assert ("L’**annexe 1** donne" in text, "**Annex 1** gives" in text, "|" in text) == (True, True, False)
    assert annex.count("| 19,00 | 15,20 | 1,50 | +0,60 | 2,00 | +0,80 |") == 2
    assert "**VA1 · janv. 2027 · quotité 9 → 11 / VA1 · Jan 2027 · lot 9 → 11**" in annex
    assert "| 30,00 | 24,00 | | | 1,50 | −0,30 |" in annex
    assert "50,00" not in annex
    assert annex.count("the seller pays the buyer") == 1


def test_expiries_with_the_same_strikes_share_a_table_in_the_result(desk):
    annex = desk.notices(life([*ladder(2, 10), series("30.00")], [RESULT]))["2026-002"].partition("## Annexe 1")[2]
    assert "VA1 · Jan 2027, Feb 2027 · lot 10 → 13" in annex
    assert annex.count("| 19,00 | 15,20 |") == 1
    assert "| C | 30,00 | 24,00 |" in annex


def test_corrected_and_repaid_amounts_have_an_annex_too(desk):
    """At 24, R = 7/9: the payment is c / 9."""
    desk.set("languages: [en]")
    mended = correction({"result": {"cum_price": 24}}, "2026-003")
    notices = desk.notices(life(ladder(2, 10), [EQUALISATION, mended, CANCELLATION]))
    assert notices["2026-008"].count("| 19.00 | +0.60 | +0.17 | −0.43 | +0.80 | +0.22 | −0.58 |") == 2
    assert notices["2026-009"].count("| 19.00 | +0.17 | −0.17 | +0.22 | −0.22 |") == 2


@pytest.mark.slow
def test_1000_series_take_at_most_16_pages_each_with_its_headers(desk):
    desk.ok("render", desk.write(life(ladder(10, 50), [RESULT, EQUALISATION])), "--out", "out")
    assert len(pdf_pages(desk.root / "out/2026-002.pdf")) <= 16
    pages = pdf_pages(desk.root / "out/2026-003.pdf")
    assert len(pages) <= 16
    rows = [re.findall(r"(\d+),00 \d+,\d\d 1,50 \+0,60 2,00 \+0,80", page) for page in pages]
    assert [int(strike) for found in rows for strike in found] == [*range(10, 60)] * 10
    for page in (page for page, found in zip(pages, rows, strict=True) if found):
        assert re.search(r"lot 10 → 13 Prix d’exercice Strike Call Put Ancien Old .*?Soulte Payment \d+,00", page)
    reader = PdfReader(desk.root / "out/2026-003.pdf")
    tags = [
        each.get("/S") for each in map(reader.get_object, range(1, reader.trailer["/Size"])) if isinstance(each, dict)
    ]
    assert tags.count("/TD") == 500 * 6
    assert tags.count("/TH") >= 10 * 10


@pytest.mark.slow
@pytest.mark.parametrize("count", [3, 5, 7, 9, 11, 22])
def test_wherever_a_page_ends_no_caption_is_stranded_and_no_scrap_is_left(desk, count):
    desk.set("languages: [en]")
    note = {"en": "\n\n".join(["A line."] * count)}
    facts = life(ladder(1, 3), [RESULT | {"note": note}]) | {"strikes": ["10.00"]}
    desk.ok("render", desk.write(facts), "--out", "out")
    pages = [page.extract_text().splitlines() for page in PdfReader(desk.root / "out/2026-002.pdf").pages]
    bodies = [[line for line in page if not re.search(r"Page \d|Notice.2026|AVIS AUX", line)] for page in pages]
    assert [body[-1] for body in bodies if body[-1].endswith(":")] == []
    assert min(map(len, bodies)) >= 5


def test_each_cell_of_a_wide_table_has_its_header_for_a_phone(desk):
    desk.notices(whole_life())
    html = desk.read("out/2026-003.html")
    assert '<td class="b" data-label="Payment per contract">0.60</td>' in html
    assert "Payment per contract" in Markup(html).rows[-2]


@pytest.mark.parametrize(("strike", "across"), [("20.00", 4), ("120000.00", 2)])
def test_wide_figures_are_set_in_fewer_columns(desk, strike, across):
    desk.notices(life([series(strike, expiry=f"{2027 + year}-01") for year in range(31)], [RESULT]))
    assert f'class="columns across-{across}"' in desk.read("out/2026-002.html")
