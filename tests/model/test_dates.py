from contextlib import suppress
from datetime import date

import pytest
from babel.dates import format_date
from hypothesis import given
from hypothesis import strategies as st

from monep.model.dates import parse_date, parse_expiry

days = st.dates(date(1970, 1, 1), date(2069, 12, 31))


@pytest.mark.parametrize(
    "text",
    ["25/03/2003", "03/25/2003", "25 mars 2003", "March 25, 2003", "2003-3-25", "mardi 25 Mars 2003", "20030325"],
)
def test_a_date_is_read_in_either_language(text):
    assert parse_date(text) == date(2003, 3, 25)


def test_day_and_month_are_never_guessed():
    with pytest.raises(ValueError, match=r"ambiguous.*2003-10-03 or 2003-03-10"):
        parse_date("03/10/2003")
    assert (parse_date("03/10/2003", "dmy"), parse_date("03/10/2003", "mdy")) == (date(2003, 10, 3), date(2003, 3, 10))


@pytest.mark.parametrize(
    "text", ["2003-02-30", "25/03/03", "lundi 25 mars 2003", "0203-03-25", "demain", "2003-03", "2003-10-1²"]
)
def test_a_doubtful_date_is_refused(text):
    with pytest.raises(ValueError, match=text):
        parse_date(text)


@pytest.mark.parametrize("text", ["2003-10", "10/2003", "OCT03", "oct.-03", "octobre 2003", "Oct 2003"])
def test_an_expiry_month_is_read_in_either_language(text):
    assert str(parse_expiry(text)) == "2003-10"


@given(days, st.sampled_from(["fr_FR", "en_GB", "en_US"]), st.sampled_from(["medium", "long", "full"]))
def test_a_date_as_a_locale_writes_it_is_read_back(day, locale, length):
    assert parse_date(format_date(day, length, locale)) == day


@given(days, st.sampled_from(["fr_FR", "en_GB"]), st.sampled_from(["MMM-yy", "MMMM y", "MM/y", "MMMyy"]))
def test_an_expiry_as_a_spreadsheet_shows_it_is_read_back(day, locale, pattern):
    assert parse_expiry(format_date(day, pattern, locale)) == (day.year, day.month, 0)


@given(days, st.sampled_from(["%d/%m/%Y", "%m/%d/%Y"]))
def test_a_numeric_date_is_read_right_or_refused(day, pattern):
    with suppress(ValueError):
        assert parse_date(day.strftime(pattern)) == day


@pytest.mark.parametrize("text", ["202612", "Z26", "Dec'26", "déc. 26"])
def test_an_exports_month_is_read(text):
    assert str(parse_expiry(text)) == "2026-12"


@pytest.mark.parametrize(
    "text",
    [
        "Fri Dec 18 2026",
        "ven. 18/12/2026",
        "18DEC26",
        "18-Dec-26",
        "Dec 18 '26",
        "2026-12-18T00:00:00.000",
        "2026-12-18 17:30:00+01:00",
        "12/18/2026 12:00:00 AM",
    ],
)
def test_an_exports_day_is_read(text):
    assert str(parse_expiry(text)) == "2026-12-18"


@pytest.mark.parametrize(
    "text", ["261218", "12/26", "18/12/26", "26-Dec", "Thu Dec 18 2026", "2026-12-17T23:00:00Z", "46374"]
)
def test_a_doubtful_expiry_is_refused(text):
    with pytest.raises(ValueError, match=text):
        parse_expiry(text)
