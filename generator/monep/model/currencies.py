"""Currencies, their signs and exchange rates. Pence are a currency of their own."""

import re
from decimal import Decimal
from typing import NamedTuple

from monep.model.numbers import parse_quantity, written
from monep.problems import quoted

PENCE_PER_POUND = 100
_SIGNS = {
    "EUR": ("€", "euro", "euros"),
    "GBP": ("£",),
    "GBX": ("p", "pence"),
    "USD": ("$", "us$"),
    "JPY": ("¥",),
    "INR": ("₹",),
}


class ExchangeRate(NamedTuple):
    """1 `base` = `rate` `quote`."""

    base: str
    rate: Decimal
    quote: str

    def __str__(self) -> str:
        return f"1 {self.base} = {written(self.rate)} {self.quote}"


def parse_currency(text: str) -> str:
    if text == "GBp":  # Market data writes pence so.
        return "GBX"
    if text.lower() in _SIGNS["EUR"]:
        return "EUR"
    if not re.fullmatch("[A-Za-z]{3}", text):
        raise ValueError(f"{quoted(text)} is not a currency; use a three-letter code such as EUR, or GBX for pence")
    return text.upper()


def is_unit_of(unit: str, currency: str) -> bool:
    return ("GBX" if unit == "GBp" else unit.upper()) == currency or unit.lower() in _SIGNS.get(currency, ())


def main_unit(currency: str) -> str:
    return "GBP" if currency == "GBX" else currency


def parse_exchange_rate(text: str) -> ExchangeRate:
    """An equation, because a bare 1.085 does not say which way it runs."""
    match = re.fullmatch(r"1\s*([A-Za-z]{3})\s*=(.{1,60}?)([A-Za-z]{3})", text)
    if match:
        rate, unit = parse_quantity(match[2])
        if rate > 0 and not unit:
            return ExchangeRate(parse_currency(match[1]), rate, parse_currency(match[3]))
    raise ValueError(f"{quoted(text)} does not say which way the rate runs; write it like 1 EUR = 1.0850 USD")
