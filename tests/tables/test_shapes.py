import pytest

from calc import InputError
from calc.statement import Limits, Source, Statement
from tests.tables.saving import HEAD, PRICES, WELLS, as_xls, as_xlsx, statement, volumes

H = ",".join(HEAD)
LONG = f"{H}\nA,2015-09,oil,150\nA,2015-10,oil,140\nA,2015-09,gas,40\nA,2015-10,gas,30\n"
EXPECTED = {"A 09 oil": 150, "A 10 oil": 140, "A 09 gas": 40, "A 10 gas": 30}

SHAPES = {
    "by product": "UWI,Month,Oil (m3),Gas (e3m3),Water (m3)\nA,2015-09,150,40,9\nA,2015-10,140,30,9\nTotal,,290,70,18",
    "beside cumulatives": "UWI,Month,Oil Prod,Cum Oil,Gas Prod,Cum Gas\nA,Sep-15,150,900,40,80\n"
    "A,Oct-15,140,1040,30,110",
    "by month": "UWI,Product,Sep-15,Oct-15,Total\nA,oil,150,140,290\nA,gas,40,30,70\nTotal,oil,150,140,290",
    "by month, in figures": "UWI,Product,9/1/2015,10/1/2015\nA,oil,150,140\nA,gas,40,30",
    "by month, with the year above": "Production for 2015\nUWI,Product,Sep,Oct\nA,oil,150,140\nA,gas,40,30",
    "by both": "UWI,Oil 2015-09,Gas 2015-09,Oil 2015-10,Gas 2015-10\nA,150,40,140,30",
    "months over products": ",Sep 2015,,Oct 2015,\nUWI,Oil,Gas,Oil,Gas\nA,150,40,140,30",
    "products over months": "Well,Oil (m3),,Gas (e3m3),\n,201509,201510,201509,201510\nA,150,140,40,30",
    "products over figures": "Well,Month,Oil,,Gas,Water\n,,Volume,Price,Volume,Volume\nA,2015-09,150,270,40,9\n"
    "A,2015-10,140,270,30,9",
    "two groups": ",,Monthly,,Cumulative,\nWell,Month,Oil,Gas,Oil,Gas\nA,2015-09,150,40,900,80\n"
    "A,2015-10,140,30,1040,110",
    "two rows": LONG.replace(H, "Well,Production,Product,Gross\nID,Month,Type,Volume"),
    "two rows and units": LONG.replace(H, "Well,Production,,Gross\nID,Month,Product,Volume\n,,,m3 or e3m3"),
    "year and month": "Well,Year,Month,Oil,Gas\nA,2015,9,150,40\nA,2015,October,140,30",
    "a fuller second table": f"{H}\nA,2015-09,oil,150\nA,2015-09,gas,40\nwell,product,month,price,volume\n"
    "A,oil,2015-10,270,140\nA,gas,2015-10,,30",
    "a wide second table": f"{H}\nA,2015-09,oil,150\nA,2015-09,gas,40\n\nOctober\nWell,Month,Oil,Gas\nA,2015-10,140,30",
    "a table for each month": "September 2015\nWell,Oil,Gas\nA,150,40\n\nOctober 2015\nWell,Oil,Gas\nA,140,30",
    "a table for each product": "Oil (bbl)\nWell,Sep-15,Oct-15\nA,943.8,880.88\n\nGas (e3m3)\n"
    "Well,Sep-15,Oct-15\nA,40,30",
    "side by side": f"{H},,{H}\nA,2015-09,oil,150,,A,2015-09,gas,40\nA,2015-10,oil,140,,A,2015-10,gas,30",
    "pages": f"Alder Oil\n{LONG}".replace("A,2015-09,gas", f"Page 1\n\nAlder Oil\n{H}\nA,2015-09,gas"),
    "daily rows": LONG.replace("A,2015-09,oil,150", "A,2015-09-01,oil,75\nA,2015-09-02,oil,75"),
    "two-digit years": LONG.replace("2015-09", "30-Sep-15").replace("2015-10", "31/10/15"),
    "month ends": LONG.replace("2015-09", "9/30/15").replace("2015-10", "10/31/15"),
    "a dash": LONG + "A,2015-09,oil, $ - \n",
}


@pytest.mark.parametrize("name", SHAPES)
def test_every_shape_gives_the_same_months(name):
    result = statement(SHAPES[name])
    assert (volumes(result), result.problems, result.doubts) == (EXPECTED, [], [])


@pytest.mark.parametrize("length", [240, 250, 254, 255, 256, 257, 500])
def test_a_second_table_is_found_wherever_it_starts(length):
    first = "".join(f"A,2015-09,oil,1,{number}\n" for number in range(length))
    result = statement(
        f"{H},facility\n{first}\nVolumes in barrels\nWell,Gross,,\nID,Volume,Product,Month\nB,629.2,oil,2015-09"
    )
    assert (volumes(result), result.complete) == ({"A 09 oil": length, "B 09 oil": 100}, True)


def test_tables_of_every_kind_can_share_a_file():
    file = Source("all.csv", f"{WELLS}\n{LONG}\n{PRICES}")
    result = Statement(file, file, file)
    assert (volumes(result), result.complete, result.cautions) == (EXPECTED, True, [])
    [caution] = statement(f"{LONG}\n{PRICES}").cautions
    assert "(from row 7) was not read: it is a price list" in caution


def test_a_price_under_a_product_or_month_goes_with_it():
    rows = statement(
        "Well,Product,Sep-15 volume,Sep-15 price,Oct-15 volume,Oct-15 price\nA,oil,150,270,140,260"
    ).rows()
    assert [(row.volume, row.wellhead_price) for row in rows] == [(150, 270), (140, 260)]


def test_a_blank_in_a_wide_table_is_no_zero_and_a_fault_names_its_own_column():
    result = statement("Well,Month,Oil,Gas\nA,2015-09,150,\nB,2015-09,5,x")
    assert volumes(result) == {"A 09 oil": 150, "B 09 oil": 5}
    assert "blank" in result.cautions[0]
    assert [(each.row, each.column) for each in result.problems] == [(3, "Gas")]


@pytest.mark.parametrize(
    "text",
    [
        "Well,Month,Oil,Gas Sales\nA,2015-09,150,40",
        "Well,Product,Sep-15,Octobre 2015,2015 10\nA,oil,150,140,3",
        "Well,Product,Sep,Oct\nA,oil,150,140",
        "Well,month,product,Oil volume\nA,2015-09,gas,5",
        f"A,2015-10,oil,140\n{H}\nA,2015-09,oil,150",
        f"{H}\nA,2015-09,oil,150\nIn barrels:\nB,2015-09,oil,629.2",
        f"Daily production\n{H}\nA,2015-09,oil,5",
        f"{H}\nA,01/09/2015,oil,150",
    ],
)
def test_what_may_have_been_dropped_or_guessed_is_not_complete(text):
    assert not statement(text).complete


@pytest.mark.parametrize(
    "save",
    [
        lambda rows, column: as_xlsx(
            rows, lambda sheet: sheet.merge_cells(None, 2, column + 1, 3, column + 1)
        ),
        lambda rows, column: as_xls(
            rows, lambda sheet: sheet.write_merge(1, 2, column, column, rows[1][column])
        ),
    ],
    ids=["xlsx", "xls"],
)
def test_a_merged_cell_speaks_for_each_row_but_a_volume_counts_once(save):
    rows = [HEAD, ["A", "2015-09", "oil", 150], ["B", "2015-09", "oil", 90]]
    assert volumes(statement(save(rows, 1))) == {"A 09 oil": 150, "B 09 oil": 90}
    result = statement(save(rows, 3))
    assert volumes(result) == {"A 09 oil": 150}
    assert "merged with row 2" in result.problems[0].cause


def test_only_the_petrinex_rows_that_are_kept_count_toward_the_limit():
    heading = "ProductionMonth,ActivityID,ProductID,FromToIDType,FromToID,Volume\n"
    text = heading + "2015-09,DISP,OIL,BT,X,5\n" * 600 + "2015-09,PROD,OIL,WI,A,150\n"
    assert volumes(statement(text, limits=Limits(rows=10, size=100_000))) == {"A 09 oil": 150}
    with pytest.raises(InputError, match="limit of 10 rows"):
        statement(text.replace("DISP,OIL,BT,X", "PROD,OIL,WI,A"), limits=Limits(rows=10, size=100_000))
