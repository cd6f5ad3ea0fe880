"""Files whose total would be wrong if a title, a column or a note were passed over, and ordinary ones like them."""

import io

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from calc import InputError
from calc.batch import Batch
from calc.cli import main
from calc.statement import Source
from tests.tables.saving import WELLS, statement, volumes

H, OIL = "well_id,month,product,volume", "A,2015-09,oil"


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{title}\n{H}\n{OIL},100"
            for title in (
                *(",,,Kilos", "Units,,,Firkins", ",,,Cumulative", "Units: Imperial", "Unit System:,Field"),
                *("Working Interest Volumes", "Gross/Net: Net", "2015 Budget", "Year-to-date volumes"),
            )
        ),
        *(
            f"{H},{heading}\n{OIL},100,{cell}"
            for heading, cell in (
                *(
                    ("Unit", "Hogshead"),
                    ("Unit", "Field"),
                    ("U/M", "TO"),
                    ("UoM Code", "BB6"),
                    ("Gross/Net", "N"),
                ),
                *(("Volume Basis", "WI Share"), ("Revised Volume", "110"), ("Status", "Void")),
            )
        ),
        f"{H} (field units)\n{OIL},100",
        f"{H},Type\n{OIL},100,Production\n{OIL},98,Sales",
        f"{H},Version\n{OIL},100,1\n{OIL},110,2",
        f"{H}\nA,2015-09-01,oil,4\nA,2015-09-02,oil,6\n{OIL},10",
        f"{H},Notes\n{OIL},100,volume is in barrels",
        "well,month,Oil,Water (bbl)\nA,2015-09,100,10",
        f"{H} (bbl)\n{OIL},100\n\n{H}\nB,2015-09,oil,100",
        f"{H} ($)\n{OIL},100",
        f"{H},Sale price,Trucking ($/m3)\n{OIL},100,275,5",
        "well,month,Days On,Oil (m3/d)\nA,2015-09,15,10",
        "well,month,Oil (m3),Marketable (e3m3)\nA,2015-09,100,10",
    ],
)
def test_production_that_may_be_something_else_is_never_complete(text):
    try:
        result = statement(text)
    except InputError as error:
        assert "production, row" in str(error)
    else:
        assert not result.complete


@pytest.mark.parametrize(
    "text",
    [
        *(f"{H} ({unit})\n{OIL},629.2" for unit in ("US bbl", "bls", "bbl's")),
        *(f"{H}{words}\n{OIL},100" for words in (" (kL)", " (mÂ³)", " (m3) (1)", " (see note 2)")),
        *(f"{title}\n{H}\n{OIL},100" for title in (",,,Actual", "Imperial Oil", "Actual vs budget")),
        *(f"{H},Unit\n{OIL},100,{name}" for name in ("WEYBURN", "Non-unit", "SK-U-0042")),
        f"{H},Notes\n{OIL},100,hauled 20 bbl of water",
        f"{H},Net price,Trucking ($/m3)\n{OIL},100,270,5",
        f"{H} (m3),Volume ($)\n{OIL},100,27000",
        f"{H} (m3),Unit\n{OIL},100,Alder",
        f"Unit,{H}\nAlder,{OIL},100",
        f"{H}\n{OIL},629.2\nTotal,,,629.2 bbl",
        f"{H}\nA,2015-09,Oil (bbl),629.2\nA,2015-09,Water (bbl),5",
        f"{H}\nA,2015-09,Light Oil,100",
        f"{H}\n{OIL},90\n{OIL},90-\n{OIL},100",
        f"{H},Ticket\n{OIL},60,T1\n{OIL},40,T2",
        f"{H},Type\n{OIL},90,Original\n{OIL},10,Adjustment",
        "well,month,Oil\nA,2015-09,100\nA,Subtotal,100",
        "well,Year,product,Sep\nA,2015,oil,100",
        "well,month,Days On,Cal Day Oil (m3/d)\nA,2015-09,15,3.333333333",
    ],
)
def test_ordinary_files_like_them_are_complete(text):
    result = statement(text)
    assert (volumes(result), result.complete) == ({"A 09 oil": 100}, True)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Solution Gas,Price,Clean Oil,Price", "10,2.5,100,270"),
        ("Oil,Price,NG,Price ($/GJ)", "100,270,10,2.5"),
    ],
)
def test_each_product_has_the_price_beside_it(headings, cells):
    result = statement(f"well,month,{headings}\nA,2015-09,{cells}")
    assert (volumes(result), result.complete) == ({"A 09 oil": 100, "A 09 gas": 10}, True)
    assert result.rows()[0].wellhead_price == 270


@pytest.mark.parametrize(
    ("heading", "cell", "is_complete"),
    [
        *((each, "60", False) for each in ("Our Share", "Interst", "WI BPO", "Holiday Volume", "BTU Factor")),
        ("incentive_volume,Cum Oil", "6000,5900", False),
        ("Cum Oil", "5900", True),
        ("Our Share", "100%", True),
        ("Interest Type", "Working", True),
    ],
)
def test_a_column_that_may_be_a_missing_one_is_a_doubt_until_it_is_left_out(heading, cell, is_complete):
    wells = WELLS.replace("heating_value", heading).replace("38", cell)
    result = statement(f"{H}\n{OIL},100", wells)
    assert result.complete == is_complete
    [wells_read] = (each for each in result.readings if each["table"] == "wells")
    left_out = {"*": {wells_read["columns"][-1]["id"]: {"meaning": ""}}}
    assert statement(f"{H}\n{OIL},100", wells, choices=left_out).complete


@pytest.mark.parametrize("where", ["sheet", "comment", "header"])
@pytest.mark.parametrize("heading", ["volume", "volume (m3)"])
def test_a_unit_named_away_from_the_table_is_a_doubt_unless_the_heading_has_one(where, heading):
    book, words = openpyxl.Workbook(), "All volumes are in barrels"
    sheet = book.active
    sheet.append(["well_id", "month", "product", heading])
    sheet.append(["A", "2015-09", "oil", 100])
    if where == "sheet":
        book.create_sheet("Notes").append([words])
    elif where == "comment":
        sheet["D1"].comment = Comment(words, "")
    else:
        sheet.oddHeader.center.text = words
    book.save(saved := io.BytesIO())
    assert [words in each for each in statement(saved.getvalue()).doubts] == [True] * (heading == "volume")


@pytest.mark.parametrize("volume", [90, "90"])
def test_a_struck_through_volume_is_set_aside(volume):
    book = openpyxl.Workbook()
    for row in (H.split(","), ["A", "2015-09", "oil", volume], ["A", "2015-09", "oil", 100]):
        book.active.append(row)
    book.active["D2"].font, book.active["D3"].font = Font(strike=True), Font(strike=False, bold=True)
    book.save(saved := io.BytesIO())
    result = statement(saved.getvalue())
    assert volumes(result) == {"A 09 oil": 100}
    assert "struck through" in result.problems[0].cause


def test_a_listed_heating_value_in_btu_makes_the_gas_an_estimate():
    wells = WELLS.replace("heating_value", "heating_value (Btu/scf)").replace("38", "1000")
    rows = statement(f"{H},price\n{OIL},100,270\nA,2015-09,gas,500,", wells).rows()
    assert rows[1].status == "estimate"


def test_a_batch_column_takes_the_unit_of_its_row_s_product():
    text = "product,Payer share (bbl or Mcf),in_kind_percent,delivered_elsewhere\noil,629.2,100,no\ngas,354.9,100,no"
    batch = Batch("sk-in-kind", Source("cases", text))
    assert [row[batch.columns.index("deliver")] for row in batch.rows()] == [100, 10]


@pytest.mark.parametrize("heading", ["WI", "Interst", "incentive_vol"])
def test_a_batch_column_that_may_be_a_missing_input_is_a_doubt(heading):
    text = f"month,land,oil_type,tier,volume,wellhead_price,{heading}\n2015-09,crown,heavy,fourth,150,270,50"
    assert heading in Batch("sk-oil", Source("cases", text)).doubts[0]


def test_an_accent_saved_as_two_characters_is_the_same_name():
    wells = WELLS.replace("A,", "Rene\u0301,")
    assert volumes(statement(f"{H}\nRen\xe9,2015-09,oil,100", wells)) == {"René 09 oil": 100}


@pytest.mark.parametrize(
    ("rows", "doubt"),
    [
        ("oil,629.2 bbl,270\nB,2015-09,oil,50,270", "as in row 3"),
        ("oil,50,270\nB,2015-09,oil,9000 L,270", "as in row 2"),
        ("oil,629.2 bbl,270\nB,2015-09,gas,50,", "names no unit"),
        ("oil,629.2 bbl,43", "names no unit"),
        ("oil,629.2 bbl,270\nB,2015-09,oil,0,270\nB,2015-09,gas,5 e3m3,", ""),
        ("oil,100 m3,270\nB,2015-09,oil,50,270", ""),
    ],
)
def test_bare_cells_beside_converted_ones_are_a_doubt(rows, doubt):
    doubts = statement(f"{H},price\nA,2015-09,{rows}").doubts
    assert [doubt in each for each in doubts] == [True] * bool(doubt)


@pytest.mark.parametrize(("unit", "figure"), [("Btu/scf", "1000"), ("MMBtu/Mcf", "1")])
def test_a_heating_value_in_btu(unit, figure):
    """1.055056 GJ in each of 35.49 Mcf is 37.44394 GJ."""
    text = f"{H},heating_value{{}}\nA,2015-09,gas,500,{{}}"
    [row], [twin] = (
        statement(text.format(*each)).rows() for each in ((f" ({unit})", figure), ("", "37.44394"))
    )
    assert (row.payment, row.status) == (twin.payment, "estimate")


@pytest.mark.parametrize(("heading", "figure"), [("Volume (bbl)", "629.2"), ("Volume (bbl/d)", "20.9733333")])
def test_a_table_input_in_barrels_is_converted_and_marked(heading, figure, tmp_path, capsys):
    (file := tmp_path / "months.csv").write_text(f"month,{heading},wellhead_price\n2015-09,{figure},270\n")
    well = ["product=oil", "land=crown", "oil_type=non-heavy", "incentive_volume=6000"]
    assert main(["run", "sk-incentive-ledger", f"months=@{file}", *well]) == 0
    printed = capsys.readouterr().out
    assert "(left): 5,900" in printed
    assert "This is an estimate" in printed
