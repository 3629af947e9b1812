"""The portfolio page, and the data from which its scripts give the answers of `monep positions`."""

import json
from collections.abc import Iterator
from functools import partial

from monep.ledger.class_data import class_data
from monep.ledger.ledger import Ledger
from monep.model.actions import KINDS
from monep.notice.money import sign_of, usual_decimals
from monep.site.catalogue import Catalogue
from monep.site.listing import Lists
from monep.site.parts import Part
from monep.site.portfolio_spellings import spellings


def parts(catalogue: Catalogue, lists: Lists) -> Iterator[Part]:
    ledger, day = catalogue.ledger, catalogue.day
    yield lists.page("portfolio", "portfolio/", as_of=day, kinds=list(KINDS))
    yield Part("portfolio spellings", (), _spellings_module)
    stamps = {code.upper(): stamp[0] for code, stamp in catalogue.stamps.items()}
    codes = sorted(code.upper() for code in ledger.codes)
    currencies = sorted({posting["currency"] for posting in ledger.postings})
    samples = [code.upper() for code, terms in catalogue.terms.items() if terms["sample"]]
    indexed = day, codes, samples, currencies
    yield Part("portfolio index", indexed, partial(_index, *indexed), is_cached=False)
    for code in codes:
        yield Part(f"portfolio class {code}", stamps[code], partial(_class_file, ledger, code))


def _json(data: object) -> bytes:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()


def _spellings_module() -> Iterator[tuple[str, bytes]]:
    yield "assets/monep/portfolio/spellings.js", b"export default %s;\n" % _json(spellings())


def _index(day: str, codes: list[str], samples: list[str], currencies: list[str]) -> Iterator[tuple[str, bytes]]:
    """It tells a class that the archive lacks from one whose file did not come."""
    alone = len(currencies) == 1
    money = {
        each: {
            "decimals": usual_decimals(each),
            "signs": {"fr": sign_of(each, True, alone), "en": sign_of(each, False, alone)},
        }
        for each in currencies
    }
    yield "portfolio/classes.json", _json({"as_of": day, "codes": codes, "samples": samples, "currencies": money})


def _class_file(ledger: Ledger, code: str) -> Iterator[tuple[str, bytes]]:
    yield f"portfolio/classes/{code}.json", _json(class_data(ledger, code))
