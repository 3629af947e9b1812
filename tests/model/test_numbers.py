from contextlib import suppress
from decimal import Decimal

import pytest
from babel.numbers import format_decimal
from hypothesis import given
from hypothesis import strategies as st

from monep.model.currencies import parse_exchange_rate
from monep.model.fields import Context, percent
from monep.model.numbers import parse_quantity


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("2.675", "2.675", ""),
        ("2.50", "2.50", ""),
        ("28,60", "28.60", ""),
        ("28,60\u00a0€", "28.60", "€"),
        ("€28.60", "28.60", "€"),
        ("97,95 %", "97.95", "%"),
        ("0,250", "0.250", ""),
        ("−0,5", "-0.5", ""),
        ("1,250.50", "1250.50", ""),
        ("1.250,50", "1250.50", ""),
        ("1’250.50", "1250.50", ""),
        *((space.join(("1", "495", "264", "412")), "1495264412", "") for space in " \u00a0\u2009\u202f,"),
    ],
)
def test_a_number_is_read_as_its_author_meant(text, number, unit):
    value, found = parse_quantity(text)
    assert (str(value), found) == (number, unit)


@pytest.mark.parametrize(
    "text", ["", "1,250", "nan", "inf", "1e3", "0x10", "1_000", "1.2.3", "12 34", "1,2,3", "--1", "٣", "9" * 21, "."]
)
def test_what_is_not_one_clear_number_is_refused(text):
    with pytest.raises(ValueError, match=r"ambiguous|not a number|limit"):
        parse_quantity(text)


@given(st.decimals("0.01", "1e12", places=2), st.sampled_from(["fr_FR", "en_GB", "de_DE"]))
def test_a_number_as_a_locale_writes_it_is_read_back(number, locale):
    assert parse_quantity(format_decimal(number, "#,##0.00", locale)) == (number, "")


@given(st.text("0123456789.,' -+e€\u202f", max_size=12))
def test_no_digit_is_lost_or_made_up(text):
    with suppress(ValueError):
        number, _ = parse_quantity(text)
        assert isinstance(number, Decimal)
        assert int("".join(map(str, number.as_tuple().digits))) == int("".join(filter(str.isdigit, text)))


@pytest.mark.parametrize(
    "text",
    [
        "1 SEK = 0.0850 CHF",
        "100 SEK = 8,50 CHF",
        "SEK 100 = CHF 8.50",
        "8.50 CHF per 100 SEK",
        "0.0850 chf = 1 sek",
        "CHF 8.50 / 100 SEK",
        "0.0850 CHF to the SEK",
    ],
)
def test_an_exchange_rate_is_read_in_any_spelling_that_has_a_direction(text):
    assert str(parse_exchange_rate(text)) == "1 SEK = 0.0850 CHF"


@pytest.mark.parametrize(
    "text", ["1.085", "EUR/USD 1.085", "3 SEK = 0.25 CHF", "1.000 JPY = 5.20 CHF", "1 EUR = 0 USD"]
)
def test_a_doubtful_exchange_rate_is_refused(text):
    with pytest.raises(ValueError, match=r"which way|ambiguous"):
        parse_exchange_rate(text)


@pytest.mark.parametrize("text", ["2.25", "2,25 % par an", "2.25% p.a.", "225 bp"])
def test_an_interest_rate_is_read_in_percent(text):
    assert percent(0, 100).parse(text, Context()) == Decimal("2.25")
