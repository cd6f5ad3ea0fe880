"""Land, units, projects, effective months, sales prices and restated months."""

from datetime import date
from decimal import Decimal

import pytest

from tests.statement.plain_well import HEAD, ON_150, ON_162, UWI, WELL, WELLS, production, said, total

SEPTEMBER = production(150)
TWO_MONTHS = f"{SEPTEMBER}\n{UWI},2015-10,oil,150,270"
PRICES = "month,nop,hop\n2015-09,276,162\n2015-10,276,162"
TRACTS = "unit_id,tract,land,tract_share,owner,interest,from,to\n"
IN_UNIT = f"well_id,well_type,oil_type,oil_tier,unit_id\n{UWI},oil,non-heavy,fourth,U1"


@pytest.fixture
def work(make):
    def work(more="", *rows, **files):
        wells = "\n".join([f"{HEAD},{more}", *rows]) if rows else WELLS
        return make(**{"wells": wells, "production": SEPTEMBER, "prices": PRICES} | files)

    return work


def payments(statement):
    return [str(row.payment) for row in statement.rows()]


@pytest.mark.parametrize("land", ["", "crown", "mixed"])
def test_a_split_well_has_the_rate_of_its_whole_month_on_each_land(work, land):
    # 22.43501 × 60% = 13.46101. Freehold: (14.95667 − 12.5)% × 150 = 3.68501; × 40% = 1.47400.
    statement = work("crown_percent", f"{WELL.replace('crown', land)},Alder,100,60")
    assert [(row.land, str(row.payment)) for row in statement.rows()] == [
        ("crown", "3634.47"),
        ("freehold", "397.98"),
    ]


def test_tracts_may_leave_the_owners_to_the_well_list(work):
    tracts = f"well_id,tract,land,tract_share\n{UWI},NE,crown,60\n{UWI},NW,freehold,40"
    assert payments(work(tracts=tracts)) == ["3634.47", "397.98"]


def test_a_tract_may_change_hands(work):
    tracts = f"{TRACTS}U1,1,crown,100,A,100,,2015-09\nU1,1,,,B,50,2015-10,"
    statement = work(wells=IN_UNIT, tracts=tracts, production=TWO_MONTHS)
    assert [(row.owner, str(row.payment)) for row in statement.rows()] == [("A", "6057.45"), ("B", "3028.73")]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("U1,1,crown,60,A,100,,\nU1,2,crown,41,A,100,,", "add up to 101%"),
        ("U1,1,crown,100,A,60,,\nU1,1,crown,100,B,60,,", "add up to 120%"),
        ("U1,1,crown,60,A,50,,\nU1,1,freehold,60,B,50,,", "both Crown and freehold"),
        ("U1,1,crown,60,A,50,,\nU1,1,crown,40,B,50,,", "2 ways"),
        ("U1,1,crown,100,A,50,2015-01,2015-09\nU1,1,crown,100,A,30,2015-09,", "overlap"),
        ("U1,1,crown,,A,100,,", "is blank"),
        ("U1,1,,100,A,100,,", "is blank"),
        ("U1,1,crown,100,A,100,2015-10,", "none of its tracts"),
        ("U2,1,crown,100,A,100,,", "no well in the well list"),
    ],
)
def test_tracts_that_cannot_be_right_charge_nothing(work, rows, cause):
    statement = work(wells=IN_UNIT, tracts=TRACTS + rows)
    assert (len(statement), statement.complete) == (0, False)
    assert cause in said(statement)


def test_tract_shares_that_may_be_fractions_are_in_doubt(work):
    statement = work(wells=IN_UNIT, tracts=f"{TRACTS}U1,1,crown,0.6,A,100,,\nU1,2,crown,0.4,A,100,,")
    assert (statement.complete, "fraction" in said(statement)) == (False, True)


@pytest.mark.parametrize(
    "files",
    [
        {
            "wells": IN_UNIT,
            "tracts": f"{TRACTS}U1,1,crown,100,A,100,,",
            "production": production(900, well="u1"),
        },
        {
            "wells": IN_UNIT.replace(UWI, "U1"),
            "tracts": f"{TRACTS}U1,1,crown,100,A,100,,",
            "production": production(900, well="U1"),
        },
        {
            "wells": WELLS.replace(UWI, "Midale Unit No. 1"),
            "production": production(900, well="Midale Unit No. 1"),
        },
    ],
)
def test_a_units_volume_given_as_one_well_is_queried(work, files):
    statement = work(**files)
    assert (statement.complete, "sets its rate" in said(statement)) == (False, True)


@pytest.mark.parametrize(
    ("columns", "cells", "lacks"),
    [
        ("project", "eor", "eor_factor"),
        ("project", "CO2 flood", "eor_factor"),
        ("project,eor_factor", "EOR,40", "eor_rate"),
        ("eor_factor", "40", "eor_rate"),
        ("project,eor_factor,eor_rate,crown_percent", "eor,40,5,50", "eor_freehold_rate"),
        ("project", "Water flood", "waterflood_factor"),
        ("project,waterflood_factor", "none,30", "has a waterflood factor"),
        ("project", "yes", "which kind"),
    ],
)
def test_a_project_well_is_never_charged_as_an_ordinary_one(work, columns, cells, lacks):
    statement = work(columns, f"{WELL},Alder,100,{cells}")
    assert (len(statement), statement.complete, lacks in said(statement)) == (0, False, True)


@pytest.mark.parametrize(
    ("heading", "cell", "is_complete"), [("EOR", "Y", False), ("EOR", "N", True), ("Freehold %", "40", False)]
)
def test_an_unread_column_that_may_change_the_charge_is_in_doubt(work, heading, cell, is_complete):
    assert work(heading, f"{WELL},Alder,100,{cell}").complete == is_complete


def test_a_month_is_not_divided_by_a_day_within_it(work):
    assert "2015-09-16" in work("from", f"{WELL},Alder,100,2015-09-16").cautions[0]


def test_heavy_oil_in_an_eor_project_needs_no_tier(work):
    # 5% × 150 × 270
    assert payments(work("project,eor_rate", f"{UWI},oil,crown,heavy,,,Alder,100,eor,5")) == ["2025.00"]


def test_an_owner_may_hold_another_interest_in_project_oil(work):
    # 14.95667% × 90 = 13.46100; and 5% × 60 × 50%
    statement = work("eor_factor,eor_rate,eor_interest", f"{WELL},Alder,100,40,5,50")
    assert payments(statement) == ["3634.47", "405.00"]


def test_only_ordinary_oil_uses_up_an_incentive(work):
    statement = work(
        "eor_factor,eor_rate,incentive_volume,cumulative_volume", f"{WELL},Alder,100,40,5,4000,1000"
    )
    closing = statement.closing_balances()
    assert closing.rows[0][closing.columns.index("cumulative_volume")] == 1090


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([f"{WELL},A,50,2015-01,2015-09", f"{WELL},A,100,2015-10,9999-12-31"], ["3028.73", "6057.45"]),
        ([f"{WELL},A,50,,2015-09", f"{UWI},,,,,,B,100,2015-10,"], ["3028.73", "6057.45"]),
        ([f"{WELL},,,,", f"{UWI},,,,,,A,50,,2015-09", f"{UWI},,,,,,B,100,2015-10,"], ["3028.73", "6057.45"]),
        # 3.68501 × 270
        ([f"{WELL},A,100,,2015-09", f"{UWI},,freehold,,,,A,100,2015-10,"], ["6057.45", "994.95"]),
    ],
)
def test_owners_and_classes_have_effective_months(work, rows, expected):
    statement = work("from,to", *rows, production=TWO_MONTHS)
    assert (payments(statement), statement.complete) == (expected, True)
    assert payments(work(wells=statement.export("closing"), production=TWO_MONTHS)) == expected


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([f"{WELL},A,100,2015-01,", f"{WELL},A,30,2015-10,"], "overlap from 2015-10"),
        ([f"{WELL},A,100,2015-01,2015-10", f"{WELL},B,30,2015-10,"], "130% in 2015-10"),
        ([f"{WELL},A,100,2015-01,2015-09"], "no owner of this well is in force"),
    ],
)
def test_only_the_months_in_doubt_are_set_aside(work, rows, cause):
    statement = work("from,to", *rows, production=TWO_MONTHS)
    assert (payments(statement), statement.complete, cause in said(statement)) == (["6057.45"], False, True)


@pytest.mark.parametrize(
    ("interests", "is_complete"),
    [
        ("66.6667 16.6667 16.6667", True),
        ("66.67 16.67 16.67", True),
        ("33.34 33.34 33.34", False),
        ("50 51", False),
    ],
)
def test_interests_may_pass_100_only_by_their_rounding(work, interests, is_complete):
    rows = (f"{WELL},Owner {number},{each}," for number, each in enumerate(interests.split()))
    assert work("note", *rows).complete == is_complete


SALES = "well_id,month,owner,wellhead_price,volume,price,trucking,buyer\n"


@pytest.mark.parametrize(
    ("rows", "prices", "statuses"),
    [
        (["2015-09,A,280,,,,", "2015-09,,260,,,,"], ["280", "260"], "ok ok"),
        # (100 × 300 + 50 × 330 − 1,500) ÷ 150
        (["2015-09,,,100,300,1000,", "2015-09,,,50,330,500,"], ["300.00", "300.00"], "ok ok"),
        (["2015-09,,,100,300,0,", "2015-09,,,50,100,0,related"], ["300.00", "300.00"], "ok ok"),
        (["2015-11,A,,10,250,0,", "2015-10,A,,10,240,0,"], ["240.00", "276"], "ok estimate"),
        (["2015-09,,,100,300,,"], ["300.00", "300.00"], "estimate estimate"),
        (["2015-09,A,,100,***,0,", "2015-09,B,260,,,,"], ["276", "260"], "incomplete ok"),
        (["2015-09,,,50,100,0,related"], ["276", "276"], "incomplete incomplete"),
    ],
)
def test_sales_give_each_owner_a_price_and_add_no_volume(work, rows, prices, statuses):
    sales = SALES + "\n".join(f"101051200908W200,{row}" for row in rows)
    table = f"well_id,month,product,volume\n{UWI},2015-09,oil,150"
    statement = work("note", f"{WELL},A,50,", f"{WELL},B,50,", sales=sales, production=table)
    assert [(str(row.wellhead_price), row.volume) for row in statement.rows()] == [
        (each, 150) for each in prices
    ]
    assert " ".join(row.status.split()[0] for row in statement.rows()) == statuses


def test_a_sale_by_someone_who_is_no_owner_is_set_aside(work):
    assert "not an owner" in said(work(sales=f"{SALES}{UWI},2015-09,Birch,280,,,,"))


def test_an_adjustment_is_the_difference_of_two_whole_months(work):
    statement = work(production=production(150, 12), previous=work().export())
    [found] = statement.adjustments
    assert (found.was, found.now, statement.net_adjustment) == (ON_150, ON_162, Decimal("969.08"))
    assert statement.export("adjustments").startswith(b"well_id,month,product,owner,was,now,difference")


@pytest.mark.parametrize(
    ("today", "flag"),
    [("2016-01-01", ""), ("2019-08-01", "nears"), ("2019-11-13", "nears"), ("2019-11-14", "past")],
)
def test_an_overpayment_is_flagged_as_its_four_years_run_out(work, today, flag):
    previous = work(production=production(162)).export()
    [found] = work(previous=previous, as_of=date.fromisoformat(today)).adjustments
    assert (found.refund_by, found.flag.partition(" ")[0]) == (date(2019, 11, 13), flag)


def test_a_new_month_and_a_month_set_aside_are_no_adjustment(work):
    assert work(production=TWO_MONTHS, previous=work().export()).adjustments == []
    previous = work(production=TWO_MONTHS).export()
    assert work(production=TWO_MONTHS.replace("150", "***", 1), previous=previous).adjustments == []


OTHER = f"{WELL.replace(UWI, 'B')},Alder,100"


@pytest.mark.parametrize(
    ("listed", "now"),
    [
        ("2015-09", production(162)),  # the balance is already past the month
        ("", production(100, "5o")),
        ("", production(150, well=UWI.replace("05-12", "05-21"))),
        ("", production(150, month="Sep")),
    ],
)
def test_a_row_that_is_set_aside_is_not_a_refund(work, listed, now):
    head, also = "incentive_volume,cumulative_volume,cumulative_through", "\nB,2015-09,oil,150,270"
    previous = work(head, f"{WELL},Alder,100,4000,4000,", f"{OTHER},,,", production=SEPTEMBER + also).export()
    rows = f"{WELL},Alder,100,4000,4000,{listed}", f"{OTHER},,,"
    statement = work(head, *rows, production=now + also, previous=previous)
    assert (statement.adjustments, statement.complete) == ([], False)
    assert f"The change is not known for {UWI} 2015-09" in said(statement)


def test_a_well_that_is_left_out_is_adjusted_in_full(work):
    rows = f"{WELL},Alder,100,", f"{OTHER},"
    previous = work("notes", *rows, production=f"{SEPTEMBER}\nB,2015-09,oil,150,270").export()
    assert work("notes", *rows, previous=previous).net_adjustment == -ON_150


def test_a_restated_volume_needs_the_later_months_of_its_incentive(work):
    well = ("incentive_volume,cumulative_volume", f"{WELL},Alder,100,4000,3800")
    statement = work(*well, production=production(162), previous=work(*well, production=TWO_MONTHS).export())
    assert (statement.complete, "2015-10" in statement.doubts[0]) == (False, True)


def test_prices_are_optional_but_an_unreadable_one_is_not_replaced(work):
    statement = work(prices=None)
    assert (total(statement), "NOP for 2015-09: From" in said(statement)) == (ON_150, True)
    assert len(work(prices="month,nop\n2015-09,27b")) == 0


def test_the_freehold_credit_is_noted_and_offered_as_a_cause(work):
    # Third tier gas, 200 thousand m³, at a PGP of 5.40: 15.5% or 17.75% of it, at 5.40 × 37 − 10.
    files = {
        "production": "well_id,month,product,volume\nG,2015-09,gas,200",
        "prices": "month,pgp\n2015-09,5.40",
    }
    invoice = "well_id,month,product,amount\nG,2015-09,gas,6737.90"
    statement = work("note", "G,gas,freehold,,,third,A,100,", **files, invoice=invoice)
    assert (payments(statement), "$854.10 more" in said(statement)) == (["5883.80"], True)
    assert "gas workbook" in statement.differences()[0].likely_cause


@pytest.mark.parametrize("line", [f"{UWI},2022-01,gas,0", "other,2022-01,gas,0"])
def test_the_moratorium_is_offered_as_a_cause_and_applied_when_asked(work, line):
    files = {
        "production": f"well_id,month,product,volume\n{UWI},2022-01,gas,200",
        "prices": "month,pgp\n2022-01,4",
    }
    statement = work(**files, invoice=f"well_id,month,product,amount\n{line}")
    assert "associated gas moratorium" in statement.differences()[0].likely_cause
    assert payments(work("moratorium", f"{WELL},Alder,100,yes", **files)) == ["0.00"]
