"""Sections 4 to 6 and 47 to 65. Expected figures are worked from the text."""

import random
import re
from collections import Counter
from datetime import date, timedelta
from fractions import Fraction
from pathlib import Path

import pytest

import calc
from site_src.builder.law import load_library


def outputs(calculator, **inputs):
    return calc.run(calculator, inputs).as_json()["outputs"]


def prime(day, rate):
    return {"date": day, "prime": rate}


@pytest.mark.parametrize(
    ("imbalance", "nop", "amount"),
    [
        ("10", "250", "1300"),  # K is 52.00
        ("10", "249.5", "1300"),  # NOP is rounded first
        ("0.05", "250", "7"),  # 6.50
        ("0.049", "250", "6"),
        ("100", "40", "1040"),  # K stays at 26.0
        ("0", "250", "0"),
        ("10", "0", "0"),
    ],
)
def test_provisional_oil(imbalance, nop, amount):
    assert outputs("sk-provisional-oil", month="2015-09", imbalance=imbalance, nop=nop)["amount"] == amount


@pytest.mark.parametrize(
    ("imbalance", "received", "amount"),
    # K is 48.21 at $3.00, so each thousand m³ charged costs $53.5131.
    [
        ("10", "20", "0"),
        ("10.1", "20", "433"),
        ("49.9", "500", "0"),
        ("50", "500", "0"),
        ("50.1", "500", "5"),
        ("50", "200", "1605"),
        ("10", "0", "0"),
        ("20", "0", "1070"),
    ],
)
def test_provisional_gas_on_both_sides_of_each_tolerance(imbalance, received, amount):
    found = outputs(
        "sk-provisional-gas", month="2015-09", imbalance=imbalance, received=received, pgp="2.995"
    )
    assert found["amount"] == amount


def test_an_amendment_is_invoiced_or_refunded_and_only_a_debt_has_a_due_date():
    case = {"month": "2015-09", "imbalance": "10", "nop": "250", "invoice_month": "2015-12"}
    more = outputs("sk-provisional-oil", **case, already_paid="1000")
    assert (more["owing"], more["due_date"]) == ("300.00", "2016-01-29")
    less = outputs("sk-provisional-oil", **case, already_paid="1450")
    assert less == {"amount": "1300", "k": "52.00", "refund": "150.00"}


def test_each_activity_is_on_its_side_of_the_balance():
    coming_in = (
        "opening inventory,production,receipts,purchased receipts,load recovery,process,storage recovery"
    )
    going_out = (
        "fuel,flared,vent,disposition,purchased disposition,injection,load injection,closing inventory"
    )
    going_out += ",shrinkage,fire,theft,spill,storage injection"
    rows = [{"activity": name, "volume": "1"} for name in coming_in.split(",")]
    rows += [{"activity": name, "volume": "100"} for name in going_out.split(",")]
    rows += [{"activity": "Inventory adjustment", "volume": "-0.5"}]
    found = outputs("sk-imbalance", product="oil", volumes=rows)
    assert found == {"imbalance": "1293.5", "received": "6.5", "delivered": "1300"}


LATE = {"amount": "36500", "due_by": "date", "primes": [prime("2014-12-15", "3"), prime("2015-06-15", "2")]}


@pytest.mark.parametrize(
    ("due", "paid", "interest"),
    # $6 a day until June 30, then $5.
    [
        ("2015-06-15", "2015-06-01", "0.00"),
        ("2015-06-15", "2015-06-15", "0.00"),
        ("2015-06-15", "2015-06-16", "6.00"),
        ("2015-06-15", "2015-06-30", "90.00"),
        ("2015-06-15", "2015-07-01", "95.00"),
        ("2015-06-30", "2015-07-01", "5.00"),
        ("2015-12-15", "2015-12-31", "80.00"),
    ],
)
def test_late_interest_at_the_edges_of_a_half_year(due, paid, interest):
    assert outputs("sk-late-interest", **LATE, due_date=due, paid_date=paid)["interest"] == interest


def test_late_interest_agrees_with_counting_day_by_day():
    rng = random.Random(57)
    rates = {(year, month): rng.randint(100, 700) for year in range(2011, 2022) for month in (6, 12)}
    primes = [prime(date(*key, 15), f"{rate / 100:.2f}") for key, rate in rates.items()]
    for _ in range(60):
        due, late = date(2012, 5, 1) + timedelta(days=rng.randrange(2000)), rng.randint(1, 900)
        cents = rng.randrange(10**9)
        days = (due + timedelta(days=n) for n in range(1, late + 1))
        halves = Counter((day.year, 6) if day.month > 6 else (day.year - 1, 12) for day in days)
        exact = [Fraction(cents * (rates[key] + 300) * count, 10_000 * 365) for key, count in halves.items()]
        case = {"amount": f"{cents / 100:.2f}", "due_date": due, "paid_date": due + timedelta(days=late)}
        found = outputs("sk-late-interest", due_by="date", primes=primes, **case)
        assert Fraction(found["interest"]) * 100 == sum(int(part + Fraction(1, 2)) for part in exact)


OVERPAID = {"overpayment": "36500", "overpaid_date": "2015-06-15", "known_date": "2015-06-15"}


@pytest.mark.parametrize(
    ("known", "owing", "set_off", "refund"),
    [
        ("2019-06-15", "0", "0.00", "36500.00"),
        ("2019-06-16", "0", "0.00", "0.00"),
        ("2019-06-16", "500", "500.00", "0.00"),
        ("2016-01-04", "500", "500.00", "36000.00"),
        ("2016-01-04", "40000", "36500.00", "0.00"),
    ],
)
def test_the_four_year_limit_and_the_set_off(known, owing, set_off, refund):
    found = outputs("sk-refund", **OVERPAID | {"known_date": known, "royalty_owing": owing})
    assert (found["set_off"], found["refund"]) == (set_off, refund)


@pytest.mark.parametrize(
    ("changes", "interest"),
    # $3 a day at December's prime, $2 at June's.
    [
        ({}, "75.00"),
        ({"rate_basis": "adjusted"}, "65.00"),
        ({"overpaid_date": "2015-06-30", "known_date": "2015-07-01"}, "30.00"),
        ({"overpaid_date": "2015-07-01", "known_date": "2015-07-01"}, "18.00"),
        ({"refund_date": "2015-06-15"}, "0.00"),
    ],
)
def test_interest_on_an_overpayment(changes, interest):
    case = OVERPAID | {"with_interest": "yes", "refund_date": "2015-07-10", "primes": LATE["primes"]}
    assert outputs("sk-refund", **case | changes)["interest"] == interest


@pytest.mark.parametrize(
    ("produced", "paid", "earned", "refund"),
    [
        ("2012-02", "2012-04-13", "2012-01", "0.00"),
        ("2012-03", "2012-05-15", "2012-01", "700.00"),
        ("2022-03", "2022-05-13", "2012-01", "700.00"),
        ("2022-04", "2022-06-15", "2012-01", "0.00"),
        ("2015-03", "2015-05-31", "2015-06", "0.00"),
        ("2015-03", "2015-06-01", "2015-06", "700.00"),
    ],
)
def test_research_credits_have_two_clocks(produced, paid, earned, refund):
    case = {
        "credits": [{"month": earned, "amount": "700"}],
        "payments": [{"month": produced, "paid_date": paid, "amount": "900"}],
    }
    assert outputs("sk-research-credit", agreement="yes", **case)["refund"] == refund
    assert outputs("sk-research-credit", agreement="no", **case)["refund"] == "0.00"


def test_research_credits_go_to_payments_in_date_order_however_they_are_listed():
    credits = "2015-05\t100\n2015-07\t100"
    payments = "2015-05\t2015-07-15\t150\n2015-03\t2015-05-15\t150"
    found = outputs("sk-research-credit", agreement="yes", credits=credits, payments=payments)
    assert [row["refund"] for row in found["payments"]] == ["100.00", "100.00"]


def test_a_payer_remits_to_the_operator_until_it_is_designated():
    found = outputs("sk-who-remits", takes_in_kind="yes", designated="no", unremitted="90", demanded="120")
    assert found == {"remits_to": "the operator", "operator_liable": "yes", "operator_owes": "90.00"}


@pytest.mark.parametrize(
    ("inputs", "applies"),
    [
        ({"month": "2012-02", "source": "crown"}, "no"),
        ({"month": "2012-03", "source": "crown"}, "yes"),
        ({"month": "2015-03", "source": "freehold"}, "no"),
        ({"month": "2015-03", "source": "unit", "crown_percent": "0"}, "no"),
        ({"month": "2015-03", "source": "minister", "crown_percent": "5", "volume": "80"}, "yes"),
    ],
)
def test_when_the_regulations_apply(inputs, applies):
    assert outputs("sk-application", **inputs)["applies"] == applies


DEBT = LATE | {"due_date": "2015-12-15", "paid_date": "2016-01-01"}
IN_KIND = {"product": "oil", "payer_share": "10", "in_kind_percent": "50", "delivered_elsewhere": "yes"}


@pytest.mark.parametrize(
    ("calculator", "inputs", "message"),
    [
        ("sk-late-interest", DEBT, "primes: needs a row for December 15, 2015"),
        ("sk-late-interest", DEBT | {"paid_date": "2030-01-01"}, "and 23 more"),
        ("sk-late-interest", DEBT | {"primes": [prime("2015-07-01", "3")]}, "row 1, date: must be a June 15"),
        ("sk-late-interest", DEBT | {"primes": [prime("2015-06-15", "3")] * 2}, "row 2, date: appears twice"),
        ("sk-late-interest", DEBT | {"amount": "10.005"}, "amount: has a fraction of a cent"),
        ("sk-late-interest", DEBT | {"due_by": "month", "month": "2016-02"}, "paid_date: is before"),
        ("sk-refund", OVERPAID | {"known_date": "2015-06-14"}, "known_date: is before"),
        (
            "sk-refund",
            OVERPAID | {"with_interest": "yes", "refund_date": "2015-06-14"},
            "refund_date: is before",
        ),
        ("sk-provisional-oil", {"month": "2015-09", "imbalance": "-1", "nop": "250"}, "cannot be negative"),
        ("sk-provisional-gas", {"month": "2015-09", "imbalance": "50", "pgp": "3"}, "received: is missing"),
        ("sk-imbalance", {"product": "oil", "volumes": "fuel\t-1"}, "row 1, volume: cannot be negative"),
        ("sk-in-kind", IN_KIND | {"deduction": "5.1"}, "deduction: is more than"),
        ("sk-zones", {"product": "oil", "zones": "Bakken\t1\nbakken\t2"}, "row 2, zone: appears twice"),
    ],
)
def test_refusals_name_the_field_and_the_cause(calculator, inputs, message):
    with pytest.raises(calc.InputError, match=message):
        calc.run(calculator, inputs)


def test_citations_on_every_branch_exist():
    rules = "business_days deadlines interest mixed primes provisional refunds wellhead"
    forms = "application deadline due_date imbalance in_kind late_interest mixed_well outage_estimate refund"
    forms += " research_credit service wellhead_price who_remits zones"
    folder = Path(calc.__file__).parent / "sk"
    paths = [folder / f"{name}.py" for name in rules.split()]
    paths += [folder / "calculators" / f"{name}.py" for name in forms.split()]
    cites = {cite for path in paths for cite in re.findall(r'"(sk-\w+:[^"]+)"', path.read_text("utf-8"))}
    cites |= {f"sk-crown:{section}(2)({clause})" for section in (63, 65) for clause in "ab"}
    assert len(cites) > 80
    assert not cites - load_library(None).provisions.keys()
