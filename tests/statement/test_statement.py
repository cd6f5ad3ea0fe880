from datetime import date
from decimal import Decimal

import pytest

import calc
from calc.statement import Source, Statement, layouts
from calc.statement.classifying import FACTS

A = "111/06-27-050-25W3/00"
# The circular's well: 100 m³ in May brings it to the 3,925.3 m³ with which the circular's month opens.
MAY, JUNE, JULY = (
    f"{A},2013-{month},oil,{volume},238.75," for month, volume in (("05", 100), ("06", 150.2), ("07", 150.2))
)
HEAD = "well_id,well_type,land,oil_type,oil_tier,gas_tier,src_class,owner,interest\n"
B = "B,oil,crown,southwest,third,,higher,"


def column(statement, name):
    return [str(getattr(row, name)) for row in statement.rows()]


def places(statement):
    return [problem[:3] for problem in statement.problems]


def test_months_are_worked_in_date_order_and_carry_the_incentive(make):
    statement = make(JULY, MAY, JUNE)
    assert column(statement, "share") == ["2.50000", "12.48434", "21.12118"]
    assert statement.rows(1, 2)[0].payment == Decimal("2980.64")
    assert statement.complete


@pytest.mark.parametrize("name", ["SKWI111062705025W300", "111062705025w300", "11/6-27-50-25W3/0"])
def test_a_well_is_matched_across_spellings(make, name):
    assert column(make(MAY.replace(A, name)), "well_id") == [A]


def test_a_list_may_mix_names_and_spellings(make):
    wells = f"{HEAD}11/6-27-50-25w3/0{B[1:]},\nW1  east{B[1:]},\nW2{B[1:]},"
    statement = make(
        *(f"{name},2015-09,oil,5,," for name in ("w2", "w1 East", "111062705025W300")), wells=wells
    )
    assert column(statement, "well_id") == ["11/6-27-50-25w3/0", "W1  east", "W2"]


def test_production_may_come_in_several_files():
    heading = "well_id,month,product,volume,wellhead_price,heating_value\n"
    wells = "well_id,well_type,land,oil_type,oil_tier,incentive_volume,cumulative_volume\n"
    wells += f"{A},oil,crown,non-heavy,4,4000,3825.3"
    files = [Source("june", heading + JUNE), Source("may", heading + MAY), Source("again", heading + MAY)]
    statement = Statement(
        Source("wells", wells), files, Source("prices", "month,nop\n2013-05,242\n2013-06,242")
    )
    assert column(statement, "share") == ["2.50000", "12.48434"]
    assert "again, row 2: is an exact duplicate of row 2 of may" in str(statement.problems[0])


def test_rows_are_added_before_the_rate_is_set(make):
    statement = make("B,2015-09,oil,52.1,204.18,", "b,2015-09,oil,40.2,204.18,", "B,2015-09,oil,-5,204.18,")
    assert column(statement, "payment") == ["2336.12"]


def test_prices_that_differ_are_averaged_by_volume(make):
    assert column(make("B,2015-09,oil,100,300,", "B,2015-09,oil,50,330,"), "wellhead_price") == ["310.00"]


def test_an_exact_duplicate_is_reported_and_counted_once(make):
    statement = make(*["B,2015-09,oil,87.3,204.18,"] * 2)
    assert column(statement, "payment") == ["2336.12"]
    assert "duplicate of row 2" in str(statement.problems[0])


@pytest.mark.parametrize("heading", ["facility", "delivered to"])
def test_equal_volumes_at_two_places_are_no_duplicate(make, heading):
    statement = make(
        production=f"well_id,month,product,volume,{heading}\nB,2015-09,oil,40,X\nB,2015-09,oil,40,Y"
    )
    assert (column(statement, "volume"), statement.problems) == (["80.0"], [])


def test_production_by_owner_is_not_added_up(make):
    statement = make(production="well_id,month,product,volume,owner\nB,2015-09,oil,40,X\nB,2015-09,oil,40,Y")
    assert (len(statement), places(statement)) == (
        0,
        [("production", 2, "owner"), ("production", 3, "owner")],
    )


@pytest.mark.parametrize(
    ("row", "where", "cause"),
    [
        ("G,2015-09,gas,***,,", "volume", "confidential"),
        ("G,2015-09,gas,,,", "volume", "blank"),
        ("G,2015-09,gas,-4,,", "volume", "negative"),
        ("G,2015-09,gas,12 m3,,", "volume", "thousand m³"),
        ("G,2012-02,gas,5,,", "month", "before March 2012"),
        ("G,01/09/2015,gas,5,,", "month", "could be"),
        ("G,2030-05,gas,5,,", "month", "no usable PGP"),
        ("G,2015-09,oil,5,,", "well_id", "no oil_type or oil_tier"),
        ("G,2015-09,tar,5,,", "product", "not one of"),
        ("H,2015-09,gas,5,,", "well_id", "not in the well list"),
        ("G,2015-09,gas,1,234.5,,", "", "more cells"),
    ],
)
def test_a_bad_row_is_set_aside_and_the_rest_is_computed(make, row, where, cause):
    statement = make("B,2015-09,oil,87.3,204.18,", row)
    assert places(statement) == [("production", 3, where)]
    assert cause in statement.problems[0].cause
    assert column(statement, "payment") == ["2336.12"]
    assert "INCOMPLETE" in statement.verdict
    assert {total.status for total in statement.totals} == {"incomplete"}


def test_a_bad_row_marks_the_later_months_that_depend_on_it(make):
    assert column(make(MAY, JUNE.replace("150.2", "***"), JULY), "status") == ["ok", "incomplete"]


def test_a_bad_row_after_the_incentive_ran_out_marks_no_other_month(make):
    statement = make(MAY.replace(",100,", ",900,"), JUNE.replace("150.2", "***"), JULY)
    assert column(statement, "status") == ["ok", "ok"]


def test_a_month_without_its_price_still_uses_up_the_incentive(make):
    rows = (row.replace("2013-", "2030-") for row in (MAY, JUNE))
    statement = make(*rows, prices="month,nop\n2030-06,242")
    assert (column(statement, "share"), places(statement)) == (["12.48434"], [("production", 2, "month")])


def test_missing_prices_and_heating_values_are_marked_as_estimates(make):
    statement = make("B,2015-09,oil,87.3,,", "G,2015-09,gas,412.7,,")
    assert column(statement, "wellhead_price") == ["210", "94.71"]
    assert column(statement, "status") == ["estimate", "estimate"]
    assert statement.totals[0].estimated == statement.totals[0].payment > 0


def test_owners_share_a_well(make):
    statement = make(wells=f"{HEAD}{B}X,62.5\nB,,,,,,,Y,37.5")
    assert column(statement, "payment") == ["2336.12", "1401.67"]
    assert statement.due_dates == {"2015-09": date(2015, 11, 13)}
    assert statement.chart.series[0].points == [("2015-09", Decimal("3737.79"))]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (f"{B}X,62.5\n{B}Y,37.6", "100.1%"),
        (f"{B}X,60\n{B.replace('third', 'new')}Y,40", "earlier row of the same well"),
        (f"{B.replace('third', 'old')}X,60", "no old southwest oil"),
        (f"{B.replace('crown', '')}X,60", "is blank"),
        (f"{B}X,lots", "not a number"),
    ],
)
def test_a_well_that_cannot_be_right_is_set_aside_with_its_production(make, rows, cause):
    statement = make(wells=HEAD + rows)
    assert cause in statement.problems[0].cause
    assert (len(statement), places(statement)[-1]) == (0, ("production", 2, "well_id"))


def test_interests_that_may_be_fractions_stop_the_statement(make):
    with pytest.raises(calc.InputError, match=r"0\.625% or 62\.5%"):
        make(wells=f"{HEAD}{B}X,0.625")
    assert column(make(wells=f"{HEAD}{B}X,0.625%"), "interest") == ["0.625"]


def test_a_price_given_two_ways_is_not_used(make):
    statement = make(prices="month,sop\n2015-09,210\nSep-15,211")
    assert places(statement) == [("prices", 3, "sop"), ("production", 2, "month")]


def test_facts_stand_in_for_classes(make):
    wells = "well_id,well_type,land,interest,location,drilled,orientation\n"
    wells += "B,oil,crown,62.5,12-19W3,1999-05-04,vertical\n101/09-22-012-19W3/00,oil,crown,62.5,,1999-05-04,"
    rows = ("B,2015-09,oil,87.3,204.18,", "101092201219W300,2015-09,oil,87.3,204.18,")
    assert column(make(*rows, wells=wells + "V"), "payment") == ["2336.12", "2336.12"]
    assert "orientation" in make(*rows, wells=wells).problems[0].cause


def test_the_well_list_takes_every_fact_that_the_classifier_does():
    assert {field.name for field in layouts.FACT_FIELDS} == {field.name for field in FACTS}


def test_closing_balances_open_the_next_month(make):
    closing = make(MAY).export("closing")
    assert column(make(JUNE, wells=closing), "share") == ["12.48434"]
    assert "already counts" in make(MAY, wells=closing).problems[0].cause
    assert "assumes no production" in make(JULY, wells=closing).rows()[0].note


def test_an_incomplete_closing_balance_says_so_next_month(make):
    statement = make(JUNE, wells=make(MAY.replace(",100,", ",***,")).export("closing"))
    assert (column(statement, "status"), statement.complete) == (["incomplete"], False)


def test_the_closing_list_keeps_bad_rows_and_unknown_columns(make):
    closing = make(wells=f"{HEAD.strip()},lease\n{B}X,60,L-1\nC,oil,moon,,,,,X,60,L-2").closing_balances()
    records = [dict(zip(closing.columns, row, strict=True)) for row in closing.rows]
    assert [(each["land"], each["lease"]) for each in records] == [("crown", "L-1"), ("moon", "L-2")]


def test_progress_is_reported_and_can_stop_the_work(make):
    def stop(stage, done, total):
        if stage == "Calculating":
            raise TimeoutError(total)

    with pytest.raises(TimeoutError, match="1"):
        make(progress=stop)


@pytest.mark.parametrize(("approved", "rate"), [("", "27.59527"), ("yes", "26.09527")])
def test_a_listed_tier_does_not_take_the_credit_of_the_tier_that_its_facts_give(make, approved, rate):
    # New southwest oil: 38.54 − 890 ÷ 87.3, less 0.75 under 2(qq)(ii)(B), or 2.25 if approved under (A)(IV).
    wells = "well_id,well_type,land,oil_tier,location,drilled,orientation,approved_credit\n"
    statement = make(wells=f"{wells}B,oil,crown,new,12-19W3,1999-05-04,vertical,{approved}")
    assert column(statement, "rate") == [rate]
    assert "B: Its facts give another oil_tier, third. The well list's was used." in statement.notes


@pytest.mark.parametrize(("src_class", "notes"), [("", 1), ("standard", 0), ("higher", 0)])
def test_third_tier_oil_with_no_credit_class_is_cautioned(make, src_class, notes):
    statement = make(wells=f"{HEAD}{B.replace('higher', src_class)}X,100")
    assert sum("The standard credit was used" in note for note in statement.notes) == notes


@pytest.mark.parametrize(("owner", "owners"), [("Total E&P", ["X", "Total E&P"]), ("Total:", ["X"])])
def test_an_owner_called_total_is_no_totals_row(make, owner, owners):
    assert column(make(wells=f"{HEAD}{B}X,60\nB,,,,,,,{owner},40"), "owner") == owners


def test_a_row_that_names_no_well_may_belong_to_any(make):
    statement = make(MAY, JUNE.replace(A, ""), JULY, "B,2015-09,oil,87.3,204.18,")
    assert column(statement, "status") == ["ok", "incomplete", "ok"]
    assert statement.closing_balances().rows[0][-1] == "no"


@pytest.mark.parametrize(("interest", "notes"), [("0.625", 1), ("0.625%", 0), ("62.5", 0)])
def test_fractions_under_a_percent_heading_are_cautioned(make, interest, notes):
    statement = make(wells=f"{HEAD.replace('interest', 'WI %')}{B}X,{interest}")
    assert sum("no interest is above 1" in note for note in statement.notes) == notes


def test_an_owner_has_one_total_whatever_the_letter_case(make):
    wells = f"{HEAD}{B}Acme Oil,60\nC,oil,crown,southwest,third,,higher,ACME OIL,60"
    statement = make("B,2015-09,oil,87.3,204.18,", "C,2015-09,oil,87.3,204.18,", wells=wells)
    (total,) = (each for each in statement.totals if each.by == "owner")
    assert (total.rows, total.payment) == (2, sum(row.payment for row in statement.rows()))
