"""A member's questions, asked in Chromium."""

import re
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from desk import ANNOUNCEMENT, ROOT, event, files_of, offer, spaced
from monep.site import search as indexing

AMBRECOURT = "events/ambrecourt-rights-issue/"
PAGES = [
    *("", "fr/", "pending/", "archive/", "archive/2003/?kind=offer", "classes/", "classes/FTE/", "non-standard/"),
    *("notices/2003-204/", "fr/notices/2026-S09/", "notices/2026-S07/", AMBRECOURT, "events/kerbrume-mixed-offer/"),
    *("search/?q=orange", "method/", "fr/data/", "classes/BRM/?strike=60", "fr/classes/AUV1/"),
    *("events/brumelac-special-dividend/", "fr/events/lacbrune-merger/"),
]


def search(page, query):
    page.goto("./")
    page.get_by_role("searchbox").fill(query)
    page.keyboard.press("Enter")
    expect(page.locator("#search-status")).to_have_text(re.compile("Results|No result"))
    return page.locator("#results a").all_inner_texts()


def numbers(titles):
    return [title.partition(" ")[0] for title in titles]


def test_what_is_pending_by_keyboard_alone(visit, shipped):
    page = visit(shipped)
    for name in "Pending", "Chantiers de Kerbrume":
        for _ in range(30):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.innerText") == name:
                break
        assert page.evaluate("getComputedStyle(document.activeElement).outlineStyle") != "none"
        with page.expect_navigation():
            page.keyboard.press("Enter")
    assert page.url.endswith("/site/events/kerbrume-mixed-offer/")
    expect(page.get_by_text("The notices have yet to give")).to_be_visible()


def test_an_exact_number_code_or_isin_comes_first(visit, shipped):
    page = visit(shipped)
    firsts = {"2003-204": "2003-204", "2026-s07": "2026-S07", "OG3": "OG3", "ov2": "OV2", "FR0000124158": "2004-041"}
    firsts |= {"CA0137161059": "2003-259", "ALC": "2003-259", "FR0000133308": "2003-077", "FR0010017004": "2003-204"}
    assert {query: numbers(search(page, query))[0] for query in firsts} == firsts


def test_words_are_found_blind_to_accents(visit, shipped):
    page = visit(shipped)
    assert set(numbers(search(page, "societe verreries"))) == {"2026-S06", "2026-S07", "2026-S08", "2026-S09"}
    assert set(numbers(search(page, "télécom"))) == {"2003-077", "2003-204", "2004-041"}
    assert "2003-204" in numbers(search(page, "quotite orange"))
    for query in "d’Aubelune", "aubelune", "d'aubel":
        assert set(numbers(search(page, query))) == {"2026-S14", "2026-S15"}


def test_what_the_archive_does_not_hold_finds_nothing_rather_than_something_else(visit, shipped):
    page = visit(shipped)
    for query in "AXA", "2003-999", "FR0000120628", "orange banane":
        assert search(page, query) == []


def test_codes_that_are_also_words_and_names_that_are_also_markup_are_found(visit, desk):
    name = "Units <ABC> & {{ 7*7 }} &amp; Cie"
    for code in "ALL", "ON", "ALLA":
        facts = {"classes": [{"code": code, "style": "american"}], "underlying": {"name": name}, "action": offer()}
        desk.write(event(**facts, notices=[ANNOUNCEMENT | {"number": f"N-{len(code)}"}]), f"events/{code}.yaml")
    desk.build()
    page = visit(desk)
    assert numbers(search(page, "ALL"))[:2] == ["ALL", "N-3"]
    assert numbers(search(page, "ON"))[:2] == ["ON", "N-2"]
    assert f"N-2 · {name} (ON)" in search(page, "units")


def test_letters_with_no_plain_twin_are_found_by_the_nearest_ones(visit, desk):
    names = {"norrevag": "Nørrevåg", "lodzkie": "Łódzkie", "weissbrau": "Weißbräu", "baerlund": "Bærlund"}
    for code, name in names.items():
        facts = {"classes": [{"code": f"C{len(code)}{code[0]}", "style": "american"}], "underlying": {"name": name}}
        desk.write(event(**facts, notices=[ANNOUNCEMENT | {"number": f"N-{code[0]}"}]), f"events/{code}.yaml")
    desk.build()
    page = visit(desk)
    for query, name in names.items():
        assert numbers(search(page, query)) == numbers(search(page, name)) == [f"N-{query[0]}"]


def test_older_notices_have_an_index_of_their_own_and_are_found_with_the_rest(visit, desk, monkeypatch):
    def publish(rank):
        facts = {
            "classes": [{"code": f"C{rank}", "style": "american"}],
            "underlying": {"name": f"Mines {'ABCDEFG'[rank] * 4}"},
        }
        desk.write(event(**facts, notices=[ANNOUNCEMENT | {"number": f"N-{rank}"}]), f"events/e{rank}.yaml")

    monkeypatch.setattr(indexing, "_BLOCK", 4)
    for rank in range(6):
        publish(rank)
    desk.build()
    older = files_of(desk.site / "pagefind-older")
    publish(6)
    desk.build()
    assert files_of(desk.site / "pagefind-older") == older != {}
    page = visit(desk)
    assert sorted(numbers(search(page, "mines"))) == [f"N-{rank}" for rank in range(7)]
    assert (numbers(search(page, "aaaa")), numbers(search(page, "gggg"))) == (["N-0"], ["N-6"])


def test_a_class_and_any_strike_that_it_has_had_lead_to_that_strike(visit, desk):
    shutil.copytree(ROOT / "tests/ledger/cases/two-adjustments", desk.root / "events", dirs_exist_ok=True)
    desk.build()
    page = visit(desk)
    for query in "fo1 17,19", "FO1 2027-03 call 18.530", "FO1 18.53":
        assert numbers(search(page, query))[0] == "FO1"
        expect(page.locator("#results li").first).to_contain_text("20.00 → 18.53 → 17.19")
    page.locator("#results a").first.click()
    expect(page.locator(".trace tbody tr:visible td")).to_have_text(["20.00", "18.53", "17.19"])
    page.get_by_label("A strike, at any date").fill("19.46")
    expect(page.locator(".trace tbody tr:visible td")).to_have_text(["21.00", "19.46"])
    page.get_by_label("A strike, at any date").fill("19")
    expect(page.locator("#strike-status")).to_have_text("No notice gives that strike.")


def test_a_search_leads_to_the_pdf(visit, shipped):
    page = visit(shipped)
    search(page, "pechiney")
    page.locator("#results a").first.click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF").click()
    assert download.value.suggested_filename == "2003-259.pdf"
    assert download.value.path().read_bytes() == (shipped.site / "notices/2003-259/2003-259.pdf").read_bytes()


def test_the_filter_is_kept_in_the_address_and_through_a_change_of_language(visit, shipped):
    page = visit(shipped, "archive/")
    listed = page.locator(".notices tbody td:first-child")
    page.get_by_label("Kind").select_option("offer")
    page.get_by_label("Status").select_option("no_result")
    expect(listed).to_have_text(["2004-041", "2003-259", "2003-204"])
    page.get_by_role("textbox", name="Company").fill("télécom")
    page.get_by_label("Sort").select_option("oldest")
    expect(listed).to_have_text(["2003-204", "2004-041"])
    page.get_by_role("link", name="Français").click()
    expect(page).to_have_url(re.compile(r"/site/fr/archive/\?company=.*&kind=offer&status=no_result&sort=oldest$"))
    expect(listed).to_have_text(["2003-204", "2004-041"])
    page.goto("archive/?year=2003&class=rx3")
    expect(listed).to_have_text(["2003-136"])


def test_a_filtered_row_is_the_same_as_a_built_one(visit, shipped):
    page = visit(shipped, "fr/archive/2026/")
    built = list(map(spaced, page.locator(".notices tbody tr").all_inner_texts()))
    page.goto("fr/archive/2026/?sort=")
    expect(page.locator("#filter-status")).to_contain_text(str(len(built)))
    assert list(map(spaced, page.locator(".notices tbody tr").all_inner_texts())) == built


@pytest.mark.parametrize("address", ["notices/2003-204/#text-en", "method/", "search/?q=orange"])
def test_the_language_switch_keeps_the_place(visit, shipped, address):
    page = visit(shipped, address)
    with page.expect_navigation():  # Until the page has loaded, with its scripts.
        page.get_by_role("link", name="Français").click()
    expect(page.locator("html")).to_have_attribute("lang", "fr")
    assert page.url.endswith(f"/site/fr/{address}")
    page.locator(".switch").click()
    expect(page.locator("html")).to_have_attribute("lang", "en")
    assert page.url.endswith(f"/site/{address}")


def test_a_buyer_receives_what_a_seller_pays(visit, shipped):
    """The notice gives −0.58 a contract for the first series."""
    page = visit(shipped, AMBRECOURT)
    cells = page.locator("#positions tbody td")
    page.get_by_label("Contracts").fill("25")
    expect(cells).to_have_text(["VA1 Jun 2026 call 18.00", "+25", "14.36", "125", "You receive €14.50"])
    page.locator("[name=side]").select_option("Short")
    expect(cells.last).to_have_text("You pay €14.50")


def test_pasted_positions_are_answered_without_leaving_the_browser(visit, shipped):
    page = visit(shipped, f"fr/{AMBRECOURT}")
    requests = []
    page.on("request", lambda request: request.url.endswith("/icon.svg") or requests.append(request))
    lines = [
        "VA1;juin 2026;achat;18,00;1 000",
        "va3\tSEP26\tP\t20\t10",
        "VA1 2026-12 call 24 5",
        "VA1 2026-06 call 19 1",
    ]
    page.locator("[name=positions]").fill("\n".join([*lines, "VA1 2026-06 call 18 1,5", "bonjour"]))
    expect(page.locator("#positions tbody td:last-child")).to_have_text(
        [
            *("Vous recevez 580,00 €", "Vous payez 4,80 €", "Échéance non ajustée", "Série absente de cette opération"),
            *("La quantité doit être un nombre entier", re.compile("Ligne illisible"), "Vous recevez 575,20 €"),
        ]
    )
    assert requests == []


def test_the_calculator_takes_futures_and_multiplied_positions(visit, shipped):
    """R = 1 − 4 / 1.165 / 62.40 = 0.94497634, so 62.5412 becomes 59.1000, and 100 shares 105.8228."""
    page = visit(shipped, "events/brumelac-special-dividend/")
    cells = page.locator("#positions tbody td")
    page.locator("[name=positions]").fill("BRMF;2026-12;future;;-3")
    expect(cells).to_have_text(["BRMF Dec 2026 future", "-3", "59.1000", "105.8228", "No payment"])
    page.locator("[name=positions]").fill("BRM 2026-12 call 60 1")
    expect(cells.last).to_contain_text("Several series fit")
    page.goto("events/nordgivre-split/")
    page.locator("[name=positions]").fill("NGV 2026-12 put 150 7")
    expect(cells).to_have_text(["NGV 150.00", "+7 → +14", "75.00", "100", "No payment"])


def test_what_became_of_my_contract_without_javascript(visit, shipped):
    page = visit(shipped, java_script_enabled=False)
    for name in "Classes", "OGE", "ORANGE":
        page.get_by_role("link", name=name, exact=True).first.click()
    expect(page.locator(".facts")).to_contain_text("ORANGE → FRANCE TELECOM")
    page.get_by_role("link", name="2003-204").first.click()
    expect(page.get_by_role("cell", name="43,2")).to_be_visible()


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (375, "dark")])
def test_pages_fit_the_screen_and_axe_finds_nothing_serious(visit, shipped, width, scheme):
    page = visit(shipped, viewport={"width": width, "height": 800}, color_scheme=scheme)
    red, *_ = re.findall(r"\d+", page.evaluate("getComputedStyle(document.body).backgroundColor"))
    assert (int(red) < 128) == (scheme == "dark")
    for address in PAGES:
        page.goto(address or "./", wait_until="networkidle")
        assert page.evaluate("document.documentElement.scrollWidth") <= width, address
        found = Axe().run(page).response["violations"]
        serious = [
            (each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")
        ]
        assert serious == [], address
