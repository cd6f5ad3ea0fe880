"""Wells, interests, dates and headings as people write them. All wells and figures are illustrative."""

from decimal import Decimal

import pytest

from calc.batch import Batch
from calc.errors import InputError, UnreadableValue
from calc.numerals import parse_number
from calc.statement import Source
from tests.tables.saving import WELLS, as_xlsx, statement, volumes

H = "well_id,month,product,volume"
UWI, TWIN = "111/06-27-050-25W3/00", "121/06-27-050-25W3/00"


def listed(first, second="B"):
    return WELLS.replace("A,", f"{first},").replace("B,", f"{second},")


def petrinex(*wells):
    heading = "ProductionMonth,ActivityID,ProductID,FromToIDType,FromToID,Volume"
    return "\n".join([heading, *(f"2015-09,PROD,OIL,WI,{well},100" for well in wells)])


@pytest.mark.parametrize("place", ["06-27-050-25W3", "6-27-50-25 W3M", "LSD 6-27-50-25-3", "062705025W3"])
def test_a_location_finds_the_only_well_there(place):
    rows = f"{H}\n{place},2015-09,oil,100"
    assert volumes(statement(rows, listed(UWI))) == {f"{UWI} 09 oil": 100}
    assert "could be any of" in statement(rows, listed(UWI, TWIN)).problems[0].cause
    assert volumes(statement(petrinex(UWI), listed(place))) == {f"{place} 09 oil": 100}
    assert not statement(petrinex(UWI, TWIN), listed(place)).complete


def test_a_location_beside_a_uwi_does_not_take_its_neighbour():
    wells = f"UWI,Well name,well_type,land,oil_type,oil_tier\n{UWI},06-27-050-25W3,oil,crown,heavy,fourth"
    assert list(volumes(statement(petrinex(UWI, TWIN), wells)).values()) == [100]


@pytest.mark.parametrize(
    ("name", "is_near"),
    [
        *(
            (each, True)
            for each in ("111/27-06-050-25W3/00", "111/06-25-050-27W3/00", "111/06-27-025-50W3/00")
        ),
        *((each, True) for each in ("111/06-27-25-050W3/00", "106/11-27-050-25W3/00", "27-6-50-25W3")),
        ("111/09-14-050-25W3/00", False),
    ],
)
def test_a_listed_well_with_two_parts_swapped_is_a_near_match(name, is_near):
    other = "101/05-12-009-08W2/00"
    doubts = statement(petrinex(UWI, other), listed(name, other)).doubts
    assert [UWI in each for each in doubts] == [True] * is_near


@pytest.mark.parametrize("heading", ["interest", "Interest (fraction)"])
def test_interests_as_common_fractions(heading):
    shares = ["3/5", "1/8th", "1/6", "1/12", "1/200", "1/50"]
    wells = f"well_id,well_type,land,oil_type,oil_tier,owner,{heading}\n" + "\n".join(
        f"A,oil,crown,heavy,fourth,Owner {share},{share}" for share in shares
    )
    result = statement(f"{H}\nA,2015-09,oil,100", wells)
    assert result.complete
    assert sorted(round(float(row.interest), 3) for row in result.rows()) == [0.5, 2, 8.333, 12.5, 16.667, 60]
    assert parse_number("12 1/2%", "%") == Decimal("12.5")


@pytest.mark.parametrize("parts", [(2 / 3, 1 / 3), (1 / 6, 5 / 6), (1 / 12, 11 / 12), (1,)])
def test_interests_in_a_fraction_format_make_a_whole(parts):
    def as_fractions(sheet):
        for cell in sheet["G"]:
            cell.number_format = "# ??/??"

    rows = [["A", "oil", "crown", "heavy", "fourth", f"Owner {part}", part] for part in parts]
    heading = ["well_id", "well_type", "land", "oil_type", "oil_tier", "owner", "interest"]
    result = statement(f"{H}\nA,2015-09,oil,100", as_xlsx([heading, *rows], as_fractions))
    assert result.complete
    assert round(sum(row.interest for row in result.rows()), 8) == 100


@pytest.mark.parametrize("text", ["50/50", "40/60", "5/3", "1/0", "1/2%", "12 1/2", "1/8/2015"])
def test_what_only_looks_like_a_share_is_refused(text):
    with pytest.raises(UnreadableValue):
        parse_number(text, "%")


@pytest.mark.parametrize(
    "day",
    [
        "Wednesday, September 30, 2015",
        "Wed 30/09/15",
        "Wed. 30-Sep-15",
        "2015-09-30 (Wed)",
        "Tues 1 Sep 2015",
    ],
)
def test_a_date_with_its_weekday(day):
    assert volumes(statement(f'{H}\nA,"{day}",oil,100')) == {"A 09 oil": 100}


def test_a_batch_s_volume_may_be_headed_by_its_product():
    def royalty(headings, cells):
        text = f"month,land,oil_type,tier,wellhead_price,{headings}\n2015-09,crown,heavy,fourth,270,{cells}"
        batch = Batch("sk-oil", Source("cases", text))
        assert batch.complete
        return batch.rows()[0][batch.columns.index("payment")]

    assert royalty("Oil (bbl)", "629.2") == royalty("volume", "100") == royalty("Oil,volume", "heavy,100")


@pytest.mark.parametrize(
    ("headings", "cells", "price"),
    [
        ("Trucking ($/m³)", "4.5", "265.50"),
        ("Trucking rate per bbl", "1", "263.71"),
        ("Trucking $/m3,Other transport ($/m3)", "4,1", "265.00"),
        ("Trucking,Trucking ($/m3)", "450,4.5", "265.50"),
        ("Trucking,Trucking ($/m3)", "900,4.5", None),
    ],
)
def test_trucking_as_a_rate(headings, cells, price):
    sales = Source("sales", f"well_id,month,volume,price,{headings}\nA,2015-09,100,270,{cells}")
    result = statement(f"{H}\nA,2015-09,oil,100", sales=sales)
    assert result.complete == bool(price)
    if price:
        assert round(result.rows()[0].wellhead_price, 2) == Decimal(price)


@pytest.mark.parametrize(
    ("title", "headings", "is_complete"),
    [
        ("All prices and costs in $/m3", "Trucking,Memo", False),
        ("All prices and costs in $/m3", "Trucking ($),Memo", True),
        ("Prices in $/m3", "Trucking,Memo", True),
        ("", "Trucking (%),Memo", False),
        ("", "Trucking (per unit),Memo", False),
        ("", "Trucking ($/m3),Freight ($/bbl)", False),
        ("", "Trucking ($/m3),Trucking ($/bbl)", True),
    ],
)
def test_a_cost_that_may_be_a_rate_is_never_complete(title, headings, is_complete):
    sales = Source("sales", f"{title}\nwell_id,month,volume,price,{headings}\nA,2015-09,100,270,5,0.79")
    try:
        assert statement(f"{H}\nA,2015-09,oil,100", sales=sales).complete == is_complete
    except InputError as error:
        assert not is_complete and "is a rate" in str(error)
