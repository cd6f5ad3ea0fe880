"""Files that can be read two ways, where the wrong way gives a plausible total."""

from decimal import Decimal

import pytest

# June 2015, NOP 413: K 34.20 and X 2,565, so 200 m³ has a rate of 21.375% and a share of 42.75 m³.
WELL = "A,oil,crown,non-heavy,fourth"
WELLS = "well_id,well_type,land,oil_type,oil_tier,owner,interest,from,to\n"
SALES = "well_id,month,volume,price,trucking\n"


@pytest.fixture
def work(make):
    def work(*rows, owners=("X,100,,",), **options):
        wells = WELLS + "\n".join(f"{WELL},{owner}" for owner in owners)
        return make(
            *(rows or ["A,2015-06,oil,200,,"]), wells=wells, prices="month,nop\n2015-06,413", **options
        )

    return work


def paid(statement):
    return sum(line.payment for line in statement.lines())


@pytest.mark.parametrize(("answer", "price"), [("replace", 382), ("add", 392)])
def test_a_second_sales_file_is_asked_about(work, answer, price):
    sales = [f"{SALES}A,2015-06,100,410,800", f"{SALES}A,2015-06,100,390,800"]
    asked = work(sales=sales)
    assert not asked.complete
    assert [(each.table, each.earlier) for each in asked.questions] == [("sales2", "sales1")]
    answered = work(sales=sales, repeated=answer)
    assert answered.complete
    assert paid(answered) == Decimal("42.75") * price


def test_trucking_with_a_minus_sign_never_raises_the_price(work):
    [problem] = work(sales=f"{SALES}A,2015-06,100,410,-800").problems
    assert "no minus sign" in problem.cause
    refunded = work(sales=f"{SALES}A,2015-06,110,410,880\nA,2015-06,-10,410,-80")
    assert refunded.complete
    assert paid(refunded) == Decimal("42.75") * 402


def test_a_change_given_alone_is_not_a_refund_of_the_month(work):
    previous = work("A,2015-06,oil,200,400,").export()
    asked = work("A,2015-06,oil,12,400,", previous=previous)
    assert not asked.complete
    assert [each.option for each in asked.questions] == ["whole_months"]
    assert work("A,2015-06,oil,12,400,", previous=previous, whole_months=True).complete
    assert work("A,2015-06,oil,188,400,", previous=previous).complete


@pytest.mark.parametrize(
    ("last", "first", "is_complete"),
    [
        ("2015-06-14", "2015-06-15", False),
        ("2015-06-15", "2015-06-15", False),
        ("2015-05-31", "2015-06-01", True),
    ],
)
def test_an_interest_sold_within_a_month_is_not_charged_twice_unnoticed(work, last, first, is_complete):
    assert work(owners=[f"X,40,,{last}", f"Y,40,{first},"]).complete == is_complete


@pytest.mark.parametrize("price", ["price", "wellhead_price"])
def test_a_row_of_zeros_is_a_month_with_no_sale(work, price):
    statement = work(sales=f"{SALES.replace('price', price)}A,2015-06,0,0,0\nA,2015-07,100,300,0")
    assert statement.complete
    assert paid(statement) == Decimal("42.75") * 300


def test_a_sale_that_is_not_yet_priced_is_not_free(work):
    assert [each.column for each in work(sales=f"{SALES}A,2015-06,100,0,0").problems] == ["price"]


@pytest.mark.parametrize(
    ("rate", "is_complete"), [("0.045", False), ("0.045%", True), ("0.25", True), ("1", True)]
)
def test_an_eor_rate_saved_as_a_fraction_is_in_doubt(make, rate, is_complete):
    wells = f"well_id,well_type,land,oil_type,oil_tier,eor_factor,eor_rate\n{WELL},60,{rate}"
    assert make("A,2015-09,oil,200,400,", wells=wells).complete == is_complete


def test_a_sale_under_a_misspelt_owner_leaves_the_line_incomplete(work):
    sales = "well_id,month,owner,wellhead_price\nA,2015-06,Z,400\nA,2015-07,X,300"
    assert [line.status for line in work(sales=sales).lines()] == ["incomplete estimate"]


def test_a_repeated_sale_is_named_when_it_moves_the_average(work):
    twins = f"{SALES}A,2015-06,50,410,0\nA,2015-06,50,410,0"
    assert not [each for each in work(sales=twins).cautions if "repeats" in each]
    assert [each for each in work(sales=f"{twins}\nA,2015-06,100,390,0").cautions if "repeats" in each]


def test_a_balance_in_barrels_makes_its_wells_lines_estimates(make):
    wells = (
        f"well_id,well_type,land,oil_type,oil_tier,incentive_volume,cumulative_volume\n{WELL},4000,24500 bbl"
    )
    lines = make(
        "A,2015-09,oil,200,400,", "B,2015-09,oil,200,400,", wells=f"{wells}\nB{WELL[1:]},4000,3900"
    ).lines()
    assert [line.status for line in lines] == ["estimate", "ok"]
