"""Sections 18, 20, 21, 31 and 32."""

from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

import holidays
import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from tests.ab.cited_runs import outputs, refused, result

cents = st.integers(0, 10**9).map(lambda number: Decimal(number).scaleb(-2))


@pytest.mark.parametrize("year", range(2002, 2009))
def test_december_is_due_on_alberta_s_last_working_day_of_march(year):
    calendar = holidays.country_holidays("CA", subdiv="AB", categories=("public", "government", "optional"))
    expected = max(
        day for day in (date(year + 1, 3, n) for n in range(1, 32)) if calendar.is_working_day(day)
    )
    assert result("ab-due-date", 1, month=f"{year}-12").outputs["due_date"] == expected


def test_other_months_stay_due_on_a_weekend():
    found = result("ab-due-date", 1, month="2006-06")
    assert found.outputs["due_date"] == date(2006, 9, 30)
    assert "weekend" in found.notes[0]


def test_the_user_can_name_the_last_open_day():
    assert outputs("ab-due-date", 1, last_open_day="2007-03-29")["due_date"] == "2007-03-29"
    assert refused("ab-due-date", 1, last_open_day="2007-04-02") == ["last_open_day"]


def test_a_payment_received_on_the_due_date_is_on_time():
    assert outputs("ab-due-date", received="2005-09-30")["on_time"] == "yes"
    assert outputs("ab-due-date", received="2005-10-01")["days_late"] == "1"


@pytest.mark.parametrize("calculator_id", ["ab-due-date", "ab-interest", "ab-provisional", "ab-solution-gas"])
@pytest.mark.parametrize("month", ["2002-09", "2009-01"])
def test_months_outside_the_regulation_are_refused(calculator_id, month):
    assert refused(calculator_id, month=month) == ["month"]


@pytest.mark.parametrize("second", ["2005-12", "2006-01"])
def test_the_annual_adjustment_takes_each_month_of_one_year_once(second):
    invoices = [{"month": month, "amount": "10"} for month in ("2005-12", second)]
    assert refused("ab-annual-adjustment", invoices=invoices) == ["invoices.month"]


@pytest.mark.parametrize(
    ("costs", "allowed", "over_cap"),
    [
        ("1284499.99", "1284499.99", "0.00"),
        ("1284500", "1284500.00", "0.00"),
        ("1284500.01", "1284500.00", "0.01"),
    ],
)
def test_costs_stop_at_the_year_s_compensation(costs, allowed, over_cap):
    found = outputs("ab-allowable-costs", costs=costs)
    assert (found["allowed"], found["over_cap"]) == (allowed, over_cap)


def test_credited_savings_cannot_make_costs_negative():
    assert outputs("ab-allowable-costs", savings_reduction="31760.40")["allowed"] == "200000.00"
    assert outputs("ab-allowable-costs", savings_reduction="300000")["allowed"] == "0.00"


@pytest.mark.parametrize("ground", ["owns_facility", "owns_gas", "pays_for_owner", "pays_fees"])
def test_any_one_tie_to_the_facility_permits_a_reallocation(ground):
    what = "custom" if ground == "pays_fees" else "capital"
    assert (
        outputs("ab-cost-reallocation", what=what, **{"owns_gas": "no", ground: "yes"})["permitted"] == "yes"
    )
    assert outputs("ab-cost-reallocation", what=what, **{"owns_gas": "no", ground: "no"})["permitted"] == "no"


def test_deposit_edges():
    assert outputs("ab-deposit", allowable_costs="5000000")["deposit"] == "0.00"
    assert outputs("ab-deposit", basis="minister", minister_amount="700000")["decrease"] == "2000.00"
    assert refused("ab-deposit", 1, prices=[{"price": "6"}] * 11) == ["prices"]


@given(cents, st.lists(cents, min_size=5, max_size=5))
def test_a_debt_is_touched_only_when_those_before_it_are_paid(payment, debts):
    owing = dict(zip(("fees", "penalties", "interest", "deposit", "compensation"), debts, strict=True))
    found = result("ab-payment-order", payment=payment, **owing).outputs
    rows = found["debts"]
    assert sum(row["applied"] for row in rows) + found["credit"] == payment
    assert [row["applied"] + row["left"] for row in rows] == debts
    assert not any(later["applied"] for n, row in enumerate(rows) if row["left"] for later in rows[n + 1 :])


FLAT = {"amount": "36500", "primes": [{"from": "2002-01-01", "prime": "9"}]}  # $10 a day


@pytest.mark.parametrize(
    ("paid", "interest"),
    [("2006-06-30", "0.00"), ("2006-07-01", "10.00"), ("2006-07-31", "310.00"), ("2006-08-01", "320.08")],
)
def test_interest_starts_the_day_after_the_invoice_is_due(paid, interest):
    assert outputs("ab-interest", paid=paid, **FLAT)["interest"] == interest


def test_the_minister_can_switch_off_compounding():
    assert outputs("ab-interest", paid="2006-10-08", compound="no", **FLAT)["interest"] == "1000.00"


@pytest.mark.parametrize(
    ("changed", "rates"), [("2006-08-01", ["6", "8", "8"]), ("2006-08-02", ["6", "6", "8"])]
)
def test_prime_is_read_on_the_first_of_the_month(changed, rates):
    primes = [{"from": changed, "prime": "7"}, {"from": "2006-07-01", "prime": "5"}]
    assert [month["rate"] for month in outputs("ab-interest", primes=primes)["months"]] == rates


def test_a_missing_prime_is_not_guessed():
    assert refused("ab-interest", primes=[{"from": "2006-07-02", "prime": "5"}]) == ["primes"]


def test_the_crown_pays_the_same_interest_on_an_overpayment():
    found = outputs("ab-interest", 1, kind="overpayment")
    assert (found["interest"], found["payer"]) == ("801.10", "The Crown")


def test_only_a_later_recalculation_of_costs_bears_interest():
    assert outputs("ab-interest", 1, cause="first-costs")["interest"] == "0.00"
    later = {"cause": "later-costs", "first_recalculation": "2006-06-21", "invoice_month": "2006-06"}
    assert outputs("ab-interest", 1, **later, **FLAT)["interest"] == "100.00"


def test_payments_before_interest_starts_or_beyond_the_debt():
    early = outputs(
        "ab-interest", paid="2006-07-10", payments=[{"date": "2006-06-30", "amount": "18250"}], **FLAT
    )
    assert early["interest"] == "50.00"
    large = outputs("ab-interest", payments=[{"date": "2006-07-10", "amount": "37000"}], **FLAT)
    assert (large["interest"], large["owing"], large["overpaid"]) == ("100.00", "0.00", "400.00")


@given(cents, st.integers(0, 1500), st.integers(0, 12))
def test_interest_agrees_with_a_day_by_day_count(amount, days, prime):
    balance, pending = Fraction(amount), Fraction(0)
    for day in (date(2006, 7, 1) + timedelta(n) for n in range(days + 1)):
        if day.day == 1:
            balance, pending = balance + pending, 0
        pending += balance * (prime + 1) / 36500
    found = result(
        "ab-interest", amount=amount, paid=day, primes=[{"from": "2002-01-01", "prime": prime}]
    ).outputs
    assert abs(Fraction(found["owing"]) - balance - pending) <= Fraction(len(found["months"]), 100)
    assert found["owing"] == amount + found["interest"]


def test_a_payment_dated_before_production_is_refused():
    assert refused("ab-due-date", month="2005-06", received="2005-05-31") == ["received"]
    assert refused("ab-interest", paid="2006-02-28") == ["paid"]
    assert refused("ab-interest", payments=[{"date": "2006-02-28", "amount": "1"}]) == ["payments.date"]


def test_the_crown_pays_no_interest_on_provisional_compensation_but_refunds_what_it_took():
    found = outputs(
        "ab-interest", 1, kind="overpayment", cause="provisional", amount="5000", interest_paid="12.50"
    )
    assert (found["interest"], found["owing"]) == ("0.00", "5012.50")
    assert outputs("ab-interest", 1, kind="underpayment", cause="provisional")["interest"] == "801.10"


def test_a_month_after_2008_names_the_later_regulations():
    with pytest.raises(calc.InputError, match=r"Regulation, 2009 or .* Regulation, 2017"):
        calc.run("ab-due-date", {"month": "2010-01"})
