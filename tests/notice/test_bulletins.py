"""The five notices of 2003-04 carry the facts and the sections of the bulletins."""

import re

import pytest

from desk import spaced

RIGHTS = ["Opération sur titre", "Conditions d’ajustement", "Soulte", "Informations complémentaires"]
ORANGE = [
    *("Calendrier de l’offre", "Conditions de cotation", "Rappel de l’offre", "Ajustement"),
    *("Détermination de la parité d’échange", "Ajustement des prix d’exercice", "Modification de la quotité"),
    *("Soulte", "Informations complémentaires"),
]
FACTS = {
    "2003-077": "24 mars 2003 / 24 March 2003|FTE/FT3|2003-851|25 mars 2003|20 bons|19 actions|14,50 €|10,50 €|€14.50"
    "|1/6|l’article 13 de l’instruction NI-3-01|Article 14|Clearnet SBF SA|01 49 27 13 00",
    "2003-136": "27 mai 2003|RXL/RX3|2003-1565|2 juin 2003|3 actions nouvelles pour 7|1/6"
    "|Only expiries with open positions are adjusted|The subscription price|not yet known",
    "2003-204": "2003-2936|2003-194 du 11 septembre 2003|au plus tard le 20 octobre 2003|FR0010017004|P/M 2.3.4"
    "|712 441 375|712,441,375|86,28 %|(COB), qui n’a pas exercé|25 / 11 ≈ 2,27272727|nouvelle quotité de 4 actions"
    "|**reçoit 0,30 €**|**receives €0.30**|nearest whole number",
    "2003-259": "2003-3962|2003-4022|2003-247|9 jours de bourse|8 janvier 2004|Hypothèse 1|Hypothèse 2|95 %|28,60 €"
    "|0,5441|29,60|CA0137161059|(AMF)|articles 18 et 19|la classe d’options PECHINEY de type américain (PEC)|0,01 €",
    "2004-041": "2004-821|2004-823|2004-029|27 avril 2004|FR0010064741|1 495 264 412|441 753 829|70,62 %|71,13 %"
    "|R = 40 / (7 + 195.00 / B)|0,10 €|1er janvier 2003",
}


def markdown(shipped, number):
    return shipped.read(f"site/notices/{number}/{number}.md")


@pytest.mark.parametrize("number", FACTS)
def test_the_facts_of_the_bulletin_are_in_our_notice(shipped, number):
    text = spaced(markdown(shipped, number))
    assert [fact for fact in FACTS[number].split("|") if fact not in text] == []


@pytest.mark.parametrize(("number", "titles"), [("2003-077", RIGHTS), ("2003-136", RIGHTS), ("2003-204", ORANGE)])
def test_the_sections_are_the_bulletins_in_french_then_in_english(shipped, number, titles):
    sections = re.findall(r"^### (\d+)\) (.*)", markdown(shipped, number), re.MULTILINE)
    assert [title for _, title in sections[: len(titles)]] == titles
    assert [int(rank) for rank, _ in sections] == [*range(1, len(titles) + 1)] * 2


def test_french_has_its_unbreakable_spaces(shipped):
    french = markdown(shipped, "2003-259").partition("## Texte français")[2].partition("## English")[0]
    assert "28,60\u00a0€" in french
    assert "95\u202f%" in french
    assert re.findall(r".{10} [:;%€].{10}", french) == []
