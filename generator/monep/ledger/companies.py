"""Whether two events speak of one company. Only its name is sure to be given."""

import re

from monep.ledger.posting import Company
from monep.model.spelling import fold

_LEGAL_FORM = re.compile(
    r"( (s a|sa|se|sca|ag|n v|nv|s p a|spa|ab|asa|oyj|plc|ltd|limited|ltee|inc|corp|corporation|co))+$"
)


def _name(company: Company) -> str:
    return _LEGAL_FORM.sub("", fold(company["name"]))


def keys_of(company: Company) -> set[str]:
    """Any company that `is_same` shares one of these."""
    keys = {f"name {_name(company)}"}
    keys |= {f"isin {company['isin']}"} if company["isin"] else set()
    return keys | ({f"symbol {company['symbol'].upper()}"} if company["symbol"] else set())


def is_same(one: Company, other: Company) -> bool:
    """A symbol passes from one company to another, so it counts only beside a word of the name."""
    if one["name"] == other["name"] or (one["isin"] and one["isin"] == other["isin"]):
        return True
    first, second = _name(one), _name(other)
    if first == second:
        return True
    same_symbol = bool(one["symbol"]) and (one["symbol"] or "").upper() == (other["symbol"] or "").upper()
    shares_a_word = any(len(word) > 3 for word in set(first.split()) & set(second.split()))
    return same_symbol and shares_a_word and not (one["isin"] and other["isin"])


def completed(company: Company, known: Company) -> Company:
    """With the symbol and the ISIN that an earlier event gave, where this one leaves them out."""
    return Company(
        name=company["name"], symbol=company["symbol"] or known["symbol"], isin=company["isin"] or known["isin"]
    )


def described(company: Company) -> str:
    codes = ", ".join(filter(None, (company["symbol"], company["isin"])))
    return f"{company['name']} ({codes})" if codes else company["name"]
