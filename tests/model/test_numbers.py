from contextlib import suppress
from decimal import Decimal

import pytest
from babel.numbers import format_decimal
from hypothesis import given
from hypothesis import strategies as st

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
