"""Section 11. Expected figures are worked from the text."""

import random
from fractions import Fraction

import pytest

import calc


def sale(month, volume, price, trucking="0", **more):
    return {"month": month, "volume": volume, "price": price, "trucking": trucking} | more


def run(*sales, **inputs):
    return calc.run("sk-wellhead-price", {"month": "2015-03", "sales": list(sales)} | inputs)


def price(*sales, **inputs):
    return run(*sales, **inputs).as_json()["outputs"]["wellhead_price"]


def test_both_averages_are_weighted_by_volume():
    sales = sale("2015-03", "100", "300", "1500"), sale("2015-03", "50", "330", "0", other_transport="300")
    assert price(*sales) == "298.00"


def test_the_months_own_sales_shut_out_all_others():
    assert (
        price(sale("2015-02", "9", "100"), sale("2015-03", "9", "200"), sale("2015-04", "9", "300"))
        == "200.00"
    )


def test_a_month_with_no_sale_takes_price_and_transport_from_the_first_later_one():
    sales = sale("2015-07", "9", "500"), sale("2015-02", "9", "100"), sale("2015-05", "10", "400", "70")
    assert price(*sales) == "393.00"
    assert run(*sales).steps[-1].cite == "sk-crown:11(2)(b)"


@pytest.mark.parametrize(("trucking", "expected"), [("99.90", "0.01"), ("100", "0.00"), ("250", "0.00")])
def test_the_price_is_never_negative(trucking, expected):
    assert price(sale("2015-03", "10", "10", trucking)) == expected


@pytest.mark.parametrize("buyer", ["related", "not-arms-length"])
def test_other_sales_are_left_out_and_alone_need_a_fair_price(buyer):
    tied = sale("2015-03", "40", "90", "900", buyer=buyer)
    assert price(tied, sale("2015-03", "10", "300", "50")) == "295.00"
    with pytest.raises(calc.InputError, match="fair_price: is needed, as no sale in March 2015"):
        price(tied, sale("2015-04", "10", "300"))
    assert price(tied, fair_price="287.5") == "287.50"


def test_a_sale_made_to_move_the_oil_takes_the_later_price():
    assert (
        price(sale("2015-03", "10", "200", "30", resale_price="320"), sale("2015-03", "20", "290"))
        == "299.00"
    )


def test_a_fair_price_replaces_the_sales_and_can_lower_the_payment():
    case = {"basis": "fair", "fair_price": "250", "payer_share": "2", "price_paid_on": "260.25"}
    found = run(sale("2015-03", "10", "300"), **case).as_json()["outputs"]
    assert found == {"wellhead_price": "250.00", "payment": "500.00", "adjustment": "-20.50"}


@pytest.mark.parametrize(
    ("sales", "inputs", "message"),
    [
        ([sale("2015-02", "9", "100")], {}, "sales: has no sale in March 2015"),
        ([sale("2015-03", "0", "100")], {}, "row 1, volume: must be more than zero"),
        ([sale("2015-03", "9", "100", "")], {}, "row 1, trucking: is missing"),
        ([sale("2015-03", "9", "100")], {"price_paid_on": "90"}, "payer_share: is needed"),
        ([], {"basis": "assigned"}, "assigned_price: is needed"),
    ],
)
def test_refusals(sales, inputs, message):
    with pytest.raises(calc.InputError, match=message):
        run(*sales, **inputs)


def test_the_price_is_net_proceeds_over_volume_to_within_its_rounding():
    rng = random.Random(11)
    for _ in range(100):
        loads = [
            (f"{rng.uniform(20, 90):.1f}", f"{rng.uniform(150, 600):.2f}", f"{rng.uniform(0, 900):.2f}")
            for _ in range(rng.randint(1, 6))
        ]
        exact = [tuple(map(Fraction, load)) for load in loads]
        expected = sum(v * p - cost for v, p, cost in exact) / sum(v for v, _, _ in exact)
        found = Fraction(price(*(sale("2015-03", *load) for load in loads)))
        assert abs(found - expected) <= Fraction(1, 10**5)
