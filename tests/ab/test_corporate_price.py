from decimal import Decimal as D

import pytest

import calc
from tests.ab.royalty_cases import noted, outputs_of, refused, result_of, typed


def year_of_sales(first="", second=""):
    """The weighted reference price is (4 × 300 + 8 × 100) ÷ 400 = 5, so the floor is 4.50."""
    return {
        "year": "2007",
        "sales": [
            typed(f"month=2007-01 gj=300 value=1000 gas_reference=4 {first}"),
            typed(f"month=2007-02 gj=100 value=800 gas_reference=8 {second}"),
        ],
    }


@pytest.mark.parametrize(("transport", "price"), [("-4", "4.5"), ("0", "4.5"), ("4", "4.51")])
def test_floor(transport, price):
    result = result_of("ab-corporate-price", year_of_sales(f"transport={transport}"))
    assert result.outputs["price"] == D(price)
    assert noted(result, "floor sets") == (transport == "-4")


def test_the_ministers_average_replaces_the_monthly_prices():
    assert outputs_of("ab-corporate-price", year_of_sales("gas_reference="), "average_reference=6")[
        "price"
    ] == D("5.4")


def test_rows_of_one_month_are_weighted_together():
    assert outputs_of("ab-corporate-price", year_of_sales("", "month=2007-01 gas_reference=4"))["floor"] == D(
        "3.6"
    )


@pytest.mark.parametrize(
    ("second", "column"),
    [("month=2006-12", "month"), ("gas_reference=", "gas_reference"), ("month=2007-01", "gas_reference")],
)
def test_a_bad_row_is_named(second, column):
    with pytest.raises(calc.InputError, match=f"sales, row 2, {column}"):
        calc.run("ab-corporate-price", year_of_sales("", second))


def test_a_year_with_no_sales_is_refused():
    assert refused("ab-corporate-price", year_of_sales("gj=0", "gj=0")) == ["sales"]


ELECTION = typed("month=2006-01 carried_over=no client_month=2004-11 submitted=2005-01-15 associates=none")


@pytest.mark.parametrize(
    ("changes", "failed"),
    [
        ("", None),
        ("submitted=2005-01-16", "(4)"),
        ("client_month=2002-10 submitted=2002-12-15", None),
        ("client_month=2002-09 submitted=2002-10-15", "(3)"),
        ("carried_over=yes client_month=1995-01 month=2002-10", None),
        ("associates=elected", None),
        ("associates=same-month", None),
        ("associates=directed", "(3)(b)"),
        ("associates=unelected", "(3)(b)"),
        ("barred=yes", "(11)"),
        ("month=2005-01", None),
        ("month=2004-12", "(5)"),
        ("month=2008-12", None),
        ("associate_lost_month=2006-02", None),
        ("associate_lost_month=2006-01", "(6)"),
        ("failed_year=2005", None),
        ("failed_year=2006", "(7)"),
        ("failed_year=2007", None),
        ("merged_year=2006 month=2006-12", None),
        ("merged_year=2005", "(8)"),
        ("withdrawn_year=2006 withdrawal_date=2007-03-01", "(10)"),
        ("withdrawn_year=2005 withdrawal_date=2006-03-01", "(10)"),
        ("withdrawn_year=2006 withdrawal_date=2007-03-02", None),
        ("withdrawn_year=2007 withdrawal_date=2008-03-01", None),
    ],
)
def test_election(changes, failed):
    found = outputs_of("ab-price-election", ELECTION, changes)
    assert found["in_effect"] == ("no" if failed else "yes")
    assert found.get("reason", "").endswith(f"section 8{failed}") == bool(failed)


def test_a_year_after_a_failure_carries_the_doubt():
    assert noted(result_of("ab-price-election", ELECTION, "failed_year=2005"), "that year alone")
    assert noted(result_of("ab-price-election", ELECTION, "associate_lost_month=2005-01"), "valid again")


def test_a_month_before_the_submission_carries_the_doubt():
    assert noted(result_of("ab-price-election", ELECTION, "month=2004-12"), "month that it is submitted")
    assert not result_of("ab-price-election", ELECTION, "month=2005-01").notes


def test_a_client_that_could_never_elect_has_no_deadline():
    assert "deadline" not in outputs_of("ab-price-election", ELECTION, "client_month=2002-09")


def test_an_election_dated_before_the_regulation_is_refused():
    assert refused("ab-price-election", ELECTION, "submitted=2002-09-30") == ["submitted"]


@pytest.mark.parametrize(
    ("changes", "adjustment"),
    [
        ("", 50),
        ("contract_price=4", -50),
        ("approved=no", None),
        ("last_year=2004", None),
        ("election_year=2006", 50),
        ("election_year=2005", None),
    ],
)
def test_long_term_contract(changes, adjustment):
    inputs = typed("year=2005 approved=yes last_year=2005 share=100 contract_price=5 compensation=450")
    assert outputs_of("ab-long-term-contract", inputs, changes).get("adjustment") == adjustment
