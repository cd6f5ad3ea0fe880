from datetime import date, timedelta

import holidays
import pytest

import calc
from calc.dates import Month
from calc.sk.business_days import holidays_between, royalty_due_date
from calc.trace import SILENT

PUBLIC = holidays.CA(subdiv="SK", years=range(2012, 2101))


def open_days(first, count):
    days = (first + timedelta(days=n) for n in range(count))
    return [day for day in days if day.weekday() < 5 and day not in PUBLIC]


def outputs(calculator, **inputs):
    return calc.run(calculator, inputs).as_json()["outputs"]


def test_the_holidays_are_those_of_an_independent_calendar():
    assert list(holidays_between(date(2012, 1, 1), date(2100, 12, 31))) == sorted(PUBLIC)


def test_every_month_is_due_on_the_last_open_day_up_to_the_15th():
    for month in map(Month(2012, 3).plus, range(12 * 88)):
        assert royalty_due_date(month, SILENT) == open_days(month.plus(2).day(1), 15)[-1]


@pytest.mark.parametrize(
    ("month", "due", "cite"),
    [
        ("2015-10", date(2015, 12, 15), "sk-crown:50(3)(a)"),
        ("2015-06", date(2015, 8, 14), "sk-crown:50(3)(b)"),  # a Saturday
        ("2017-02", date(2017, 4, 13), "sk-crown:50(3)(b)"),  # the day after Good Friday
        ("2022-02", date(2022, 4, 14), "sk-crown:50(3)(b)"),  # Good Friday
    ],
)
def test_the_due_date_cites_the_clause_that_set_it(month, due, cite):
    step = next(
        step for step in calc.run("sk-due-date", {"month": month}).steps if step.label == "Royalty due"
    )
    assert (step.value, step.cite) == (due, cite)


def test_added_holidays_move_the_date_and_are_listed():
    found = outputs(
        "sk-due-date", month="2015-09", extra_holidays=[{"date": "Nov 13, 2015"}, {"date": "2015-11-12"}]
    )
    assert found["due_date"] == "2015-11-10"  # the 11th is Remembrance Day
    assert [row["date"] for row in found["holidays"]][-4:] == [
        "2015-11-11",
        "2015-11-12",
        "2015-11-13",
        "2015-12-25",
    ]


def test_a_note_says_when_our_list_of_holidays_moved_the_date():
    assert any("Family Day" in note for note in calc.run("sk-due-date", {"month": "2015-12"}).notes)
    assert not calc.run("sk-due-date", {"month": "2015-09"}).notes


def test_a_month_before_the_regulations_is_refused():
    assert outputs("sk-due-date", month="2012-03")["due_date"] == "2012-05-15"
    with pytest.raises(calc.InputError, match="month: February 2012 is before"):
        outputs("sk-due-date", month="2012-02")


@pytest.mark.parametrize(("method", "count"), [("mail", 5), ("electronic", 2)])
def test_service_on_every_day_of_a_year(method, count):
    for sent in (date(2016, 12, 1) + timedelta(days=n) for n in range(400)):
        found = outputs("sk-service", method=method, sent_date=sent, to_operator="yes")
        assert found["received_date"] == str(open_days(sent + timedelta(days=1), 20)[count - 1])


def test_boxing_day_is_counted_with_a_warning_until_it_is_added():
    email = {"method": "electronic", "sent_date": "2014-12-23", "to_operator": "yes"}
    result = calc.run("sk-service", email)
    assert result.outputs["received_date"] == date(2014, 12, 26)
    assert any("Boxing Day" in note for note in result.notes)
    assert outputs("sk-service", **email, extra_holidays="2014-12-26")["received_date"] == "2014-12-29"


@pytest.mark.parametrize(
    ("inputs", "served", "received"),
    [
        ({"method": "personal"}, "yes", "2015-10-08"),
        ({"method": "electronic", "to_operator": "no"}, "no", None),
        ({"method": "mail", "shown": "never"}, "no", None),
        ({"method": "mail", "shown": "later", "arrived_date": "2015-10-21"}, "yes", "2015-10-21"),
        ({"method": "mail", "shown": "later", "arrived_date": "2015-10-13"}, "yes", "2015-10-16"),
    ],
)
def test_the_exceptions_to_deemed_service(inputs, served, received):
    found = outputs("sk-service", sent_date="2015-10-08", **inputs)
    assert (found["served"], found.get("received_date")) == (served, received)


@pytest.mark.parametrize(
    ("event", "field", "start", "deadline"),
    [
        ("eor-invoice", "invoice_date", "2016-02-01", "2016-03-02"),
        ("eor-invoice", "invoice_date", "2015-02-01", "2015-03-03"),
        ("eor-estimate", "filed_date", "2015-12-02", "2016-01-01"),
        ("eor-return", "year_end", "2015-11-30", "2016-02-29"),
        ("eor-return", "year_end", "2015-09-30", "2015-12-31"),
        ("eor-return", "year_end", "2015-09-29", "2015-12-29"),
        ("provisional-invoice", "invoice_date", "2013-02-28", "2013-03-28"),  # Good Friday, then a weekend
        ("provisional-invoice", "invoice_date", "2013-03-01", "2013-04-30"),
        ("collected-interest", "received_date", "2015-10-31", "2015-10-31"),
        ("overpayment", "overpaid_date", "2016-02-29", "2020-02-29"),
        ("overpayment", "overpaid_date", "2096-02-29", "2100-02-28"),
    ],
)
def test_other_deadlines(event, field, start, deadline):
    assert outputs("sk-deadline", event=event, **{field: start})["deadline"] == deadline
