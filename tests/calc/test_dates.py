from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.dates import Month, long_date, parse_date, parse_month
from calc.errors import UnreadableValue


@pytest.mark.parametrize(
    "typed",
    [
        *("2015-09", "2015/9", "09/2015", "201509", "Sept 2015", "sept. 2015", "September, 2015", "Sep-15"),
        *("2015 Sep", "Sep2015", "2015-09-30", "2015-09-01 00:00:00", "30/09/2015", date(2015, 9, 3)),
    ],
)
def test_months_as_people_type_them(typed):
    assert parse_month(typed) == Month(2015, 9)


@pytest.mark.parametrize(
    "typed", ["2015", "2015-13", "09/15", "15-Sep", "Ma 2015", "9/1/2015", "2015.1", 2015.1, "Sept"]
)
def test_doubtful_months_are_refused(typed):
    with pytest.raises(UnreadableValue):
        parse_month(typed)


@pytest.mark.parametrize(
    "typed",
    [
        "2002-10-13",
        "20021013",
        "Oct 13, 2002",
        "13th October 2002",
        "13-Oct-2002",
        "10/13/2002",
        datetime(2002, 10, 13, 8),
    ],
)
def test_dates_as_people_type_them(typed):
    assert parse_date(typed) == date(2002, 10, 13)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("01/10/2002", "January 10, 2002 or October 1, 2002"),
        ("1-Oct-02", "four-digit"),
        ("2003-02-29", "not a date"),
    ],
)
def test_doubtful_dates_are_refused_with_the_cause(typed, cause):
    with pytest.raises(UnreadableValue, match=cause):
        parse_date(typed)


@given(st.dates(date(1900, 1, 1), date(2099, 12, 31)), st.integers(-200, 200))
def test_what_is_shown_reads_back_and_months_count_both_ways(day, months):
    month = Month.of(day)
    assert parse_date(long_date(day)) == day
    assert parse_month(month.name) == parse_month(str(month)) == month
    assert month.plus(months).since(month) == months
    assert month.day(1) <= day <= month.last_day < month.plus(1).day(1)
