"""Sections 34 to 44: the estimate, instalments, settlement and the royalty year."""

from datetime import date
from decimal import Decimal as D

import pytest

import calc
from site_src.builder.examples import examples_of
from site_src.builder.law import load_library

PROVISIONS = load_library(None).provisions
# At prime 7, $36,500 bears $10 a day on an invoice and $7 a day on a refund.
SHORTFALL = {"royalty": "136500", "instalments": "100000", "prime": "7"}
OVERPAID = SHORTFALL | {"royalty": "63500"}


def run(name, **changes):
    """The calculator's first example, with some inputs changed."""
    result = calc.run(f"sk-eor-{name}", examples_of(f"sk-eor-{name}")[0].inputs | changes)
    assert {part.cite for part in (*result.steps, *result.notes)} - {""} <= PROVISIONS.keys()
    return result


@pytest.mark.parametrize(
    ("received", "overlap", "operator", "payers"),
    [
        ("2015-03-31", "both", 0, 300),
        ("2015-04-01", "both", 10, 300),
        ("2015-04-01", "once", 10, 290),
        ("2015-03-02", "once", 0, 300),
    ],
)
def test_interest_either_side_of_the_filing_deadline(received, overlap, operator, payers):
    result = run("settlement", **SHORTFALL, return_received=received, issued="2015-04-30", overlap=overlap)
    assert (result.outputs["operator_interest"], result.outputs["payer_interest"]) == (operator, payers)
    other = {"both": "$300.00", "once": "$310.00"}[overlap]
    assert any(other in note for note in result.notes) == bool(operator)


@pytest.mark.parametrize(
    ("received", "interest"), [("2015-02-02", 210), ("2015-03-31", 210), ("2015-04-01", 203)]
)
def test_refund_interest_runs_from_the_later_of_deadline_and_receipt(received, interest):
    assert (
        run("settlement", **OVERPAID, return_received=received, issued="2015-04-30").outputs["interest"]
        == interest
    )


@pytest.mark.parametrize("amounts", [SHORTFALL, OVERPAID])
def test_settling_before_the_deadline_bears_no_interest(amounts):
    assert run("settlement", **amounts, issued="2015-03-30").outputs["interest"] == 0


@pytest.mark.parametrize("amounts", [SHORTFALL, OVERPAID])
@pytest.mark.parametrize(
    ("issued", "prime_date"),
    [
        ("2015-06-30", "2014-12-15"),
        ("2015-07-01", "2015-06-15"),
        ("2015-12-31", "2015-06-15"),
        ("2016-01-01", "2015-12-15"),
    ],
)
def test_the_day_of_issue_chooses_the_prime_rate(amounts, issued, prime_date):
    assert str(run("settlement", **amounts, issued=issued).outputs["prime_date"]) == prime_date


def test_a_later_credit_moves_the_prime_date_but_not_the_end_of_interest():
    found = run("settlement", **OVERPAID, issued="2015-06-30", credited="2015-07-02").outputs
    assert (found["prime_date"], found["interest"]) == (date(2015, 6, 15), 91 * 7)


@pytest.mark.parametrize(
    ("previous", "outcome", "amount"),
    [("136499.99", "invoice", "0.01"), ("136500", "nothing to settle", "0"), ("136500.01", "refund", "0.01")],
)
def test_an_audit_compares_with_the_last_calculation(previous, outcome, amount):
    found = run("settlement", **SHORTFALL, previous_calculation=previous).outputs
    assert (found["outcome"], found["amount"]) == (outcome, D(amount))


def test_an_exempt_project_files_nothing_and_pays_no_instalments():
    assert calc.run("sk-eor-estimate", {"arrangement": "exempt"}).outputs == {"required": "no"}
    assert calc.run("sk-eor-instalments", {"exempt": "yes"}).outputs == {"required": "no"}
    assert calc.run("sk-eor-settlement", {"exempt": "yes"}).outputs == {"outcome": "no return is required"}


@pytest.mark.parametrize(
    ("start", "end", "short", "estimate_due", "return_due"),
    [
        ("2014-10-01", "2015-09-30", "no", "2014-09-01", "2015-12-31"),
        ("2014-12-01", "2015-11-30", "no", "2014-11-01", "2016-02-29"),
        ("2015-03-31", "2016-03-29", "yes", "2015-02-28", "2016-06-29"),
        ("2015-03-31", "2016-03-30", "no", "2015-02-28", "2016-06-30"),
        ("2016-02-29", "2017-02-28", "no", "2016-01-29", "2017-05-31"),
    ],
)
def test_deadlines_follow_the_royalty_year(start, end, short, estimate_due, return_due):
    found = run("year", year_start=start, year_end=end).outputs
    assert [str(found[name]) for name in ("short", "estimate_due", "return_due")] == [
        short,
        estimate_due,
        return_due,
    ]


@pytest.mark.parametrize(
    ("changes", "allowed"),
    [
        ({"year_end": "2016-01-06"}, "yes"),
        ({"year_end": "2016-01-07"}, "no"),
        ({"consent": "no"}, "no"),
        ({"estimate_filed": "no"}, "no"),
        ({"estimate_filed": "no", "is_change": "no"}, "yes"),
        ({"consent": "no", "is_change": "no"}, "no"),
    ],
)
def test_another_year_needs_the_minister_and_is_at_most_53_weeks(changes, allowed):
    assert run("year", **changes).outputs["allowed"] == allowed


def months(*names, **values):
    return [{"month": name} | values for name in names]


def test_the_estimate_of_a_short_year_scales_the_escalation():
    rows = months("2015-01", "2015-02", "2015-03", eor_oil=1000, wellhead_price=100)
    result = run("estimate", year_end="2015-03-14", months=rows)  # 73 days: a fifth of 5%
    assert (
        next(step.value for step in result.steps if step.label == "Escalated unrecovered costs") == 2_373_500
    )


def test_each_revision_applies_from_its_own_month():
    revisions = [
        {"month": "2015-04", "estimated_royalty": 3, "estimated_crown_revenue": 100},
        {"month": "2015-02", "estimated_royalty": 2, "estimated_crown_revenue": 100},
    ]
    rows = months("2015-04", "2015-03", "2015-02", "2015-01", crown_revenue=9370)
    found = run("instalments", months=rows, revisions=revisions).outputs["months"]
    assert [row["instalment"] for row in found] == [412, D("187.4"), D("187.4"), D("281.1")]


WELL = {"well": "A", "volume": 50, "crown_eor_oil": 50, "reference_price": 242, "wellhead_price": 240}


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("estimate", {"opening_balance": ""}, "opening_balance: is needed"),
        ("estimate", {"year_end": "2015-11-30"}, "row 12, month: December 2015 is outside"),
        ("estimate", {"year_end": "2016-01-02"}, "no row for January 2016"),
        ("estimate", {"year_end": "2016-01-07"}, "the limit is 53 weeks"),
        ("estimate", {"commenced": "2015-02-01"}, "row 1, eor_oil: must be 0"),
        ("estimate", {"commenced": "2016-01-01"}, "commenced: is after"),
        ("estimate", {"days": 366}, "days: is more than the 365"),
        ("instalments", {"estimated_crown_revenue": 0}, "must be more than zero"),
        ("instalments", {"months": months("2015-01", "Jan 2015", crown_revenue=1)}, "row 2, month: .* twice"),
        ("instalments", {"months": months("2015-01", "2016-03", crown_revenue=1)}, "same royalty year"),
        ("instalments", {"months": months("2015-01", crown_revenue=1, eor_oil=1)}, "not both"),
        ("instalments", {"months": months("2015-01", eor_oil=1)}, "row 1, wellhead_price: is needed"),
        ("instalments", {"months": months("2012-02", crown_revenue=1)}, "before March 2012"),
        ("settlement", {"prime": ""}, "type the prime rate on June 15, 2015"),
        ("settlement", {"issued": "2015-03-26"}, "issued: is before the return"),
        ("settlement", {"return_received": "2014-12-30"}, "before the royalty year ended"),
        ("year", {"year_end": "2014-12-31"}, "year_end: is before"),
        ("payment", {"payers": [{"interest": 51, "wellhead_price": 1}] * 2}, "more than 100%"),
        ("fourth-tier", {"wells": months("2015-01", "2015-01", **WELL)}, "twice for this well"),
        ("fourth-tier", {"wells": months("2015-01", **WELL | {"volume": 49})}, "more than the well produced"),
        ("fourth-tier", {"eor_oil": 5}, "post_payout_ratio: is needed"),
    ],
)
def test_refusals(name, changes, message):
    with pytest.raises(calc.InputError, match=message):
        run(name, **changes)
