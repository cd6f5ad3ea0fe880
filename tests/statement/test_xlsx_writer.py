"""Every workbook is read back by openpyxl, which shares no code with the writer."""

import io
from datetime import date, datetime
from decimal import Decimal

import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.tables import xlsx_writer
from calc.tables.export import Report
from calc.tables.source import no_progress


def read_back(*reports, progress=no_progress):
    return openpyxl.load_workbook(io.BytesIO(xlsx_writer.workbook_bytes(reports, progress)))


def test_each_kind_of_value_keeps_its_kind():
    row = [
        Decimal("-1234.50"),
        Decimal("0.00001"),
        Decimal("1E+3"),
        7,
        date(2015, 11, 13),
        None,
        "",
        "007",
        "unused",
    ]
    sheet = read_back(Report("Kinds", list("abcdefgh"), [row]))["Kinds"]
    assert [cell.value for cell in sheet[2]] == [
        -1234.5,
        0.00001,
        1000,
        7,
        datetime(2015, 11, 13),
        None,
        None,
        "007",
    ]
    assert [cell.number_format for cell in sheet[2][:2]] == ["#,##0.00", "General"]
    assert (sheet["A1"].font.b, sheet.freeze_panes) == (True, "A2")


def test_text_is_never_a_formula_an_error_or_markup():
    texts = ["=1+1", "#N/A", "</t></si>&amp;", " padded ", "two\r\nlines", "_x0041_", "Société"]
    sheet = read_back(Report("Text", texts, [texts, ["bell\x07", "\ud800", *texts[2:]]]))["Text"]
    for row in (sheet[1], sheet[2]):
        assert [(cell.value, cell.data_type) for cell in row] == [(text, "s") for text in texts]
    assert sheet["A2"].quotePrefix
    assert [cell.value for cell in sheet[3][:2]] == ["bell ", "?"]


def test_a_long_report_runs_on_to_more_sheets_and_reports_progress(monkeypatch):
    monkeypatch.setattr(xlsx_writer, "ROWS_PER_SHEET", 300)
    rows, stages = [(number,) for number in range(601)], []
    book = read_back(
        Report("Long", ["n"], rows),
        Report("Empty", ["n"], []),
        progress=lambda stage, *_: stages.append(stage),
    )
    assert book.sheetnames == ["Long", "Long 2", "Long 3", "Empty"]
    assert [row for sheet in book for row in list(sheet.values)[1:]] == rows
    assert stages[:3] == ["Writing Long", "Writing Long 2", "Writing Long 3"]


def test_columns_go_on_past_z():
    sheet = read_back(Report("Wide", list(map(str, range(703))), [range(703)]))["Wide"]
    assert [sheet[f"{letters}2"].value for letters in ("Z", "AA", "ZZ", "AAA")] == [25, 26, 701, 702]


CELLS = st.one_of(
    st.decimals(-(10**9), 10**9, places=5),
    st.text(st.characters(categories=["L", "N", "P", "S", "Zs"]), min_size=1),
)


@settings(max_examples=25)
@given(st.lists(st.tuples(CELLS, CELLS), max_size=5))
def test_any_table_comes_back(rows):
    expected = [tuple(cell if isinstance(cell, str) else float(cell) for cell in row) for row in rows]
    assert list(read_back(Report("Any", ["a", "b"], rows))["Any"].values)[1:] == expected
