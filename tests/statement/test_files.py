"""Files as people save them, limits, and exports."""

import csv
import io
import sys
import zipfile
from datetime import datetime
from decimal import Decimal

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc import InputError
from calc.batch import Batch
from calc.sk.payment_inputs import Dollars
from calc.statement import BROWSER, COMMAND_LINE, Limits, Source, Statement, layouts
from calc.tables.cells import NumberStyle, read_cells
from calc.tables.source import ROWS_PER_CHUNK

HEAD = "well_id,month,product,volume,wellhead_price"
CLEAN = f"{HEAD}\nB,2015-09,oil,1087.3,204.18\n"
SEMICOLONS = HEAD.replace(",", ";")


def zipped(**members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name.replace("_", "."), data)
    return packed.getvalue()


def workbook(*rows, percent=None):
    book = openpyxl.Workbook()
    book.active.append(["A cover sheet"])
    sheet = book.create_sheet("Data")
    for row in rows:
        sheet.append(row)
    if percent:
        sheet[percent].number_format = "0.0%"
    book.save(saved := io.BytesIO())
    return saved.getvalue()


SAME_PRODUCTION = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "windows-1252": CLEAN.replace("volume", "Volume (m³)").encode("cp1252"),
    "old line ends": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": f"sep=;\n{SEMICOLONS}\nB;2015-09;oil;1.087,3;204,18 $",
    "separators": f'{HEAD}\nB,2015-09,oil,"1,087.3",$204.18',
    "own unit": CLEAN.replace("1087.3", "1087.3 m3"),
    "title and total": f"Oil; 2015\n\n{HEAD}\n,,,,\nB,2015-09,oil,1087.3,204.18\n\nTotal,,,1087.3,",
    "repeated heading": f"{CLEAN}{HEAD}\n",
    "row of units": CLEAN.replace("\nB", "\n,,,m³,$/m³\nB"),
    "trailing delimiter": CLEAN.replace("18\n", "18,\n"),
    "synonyms": "UWI, Production Month ,COMMODITY,Qty,Price ($/m3)\n b ,Sep-15,Crude Oil,1087.3,204.18",
    "excel day": CLEAN.replace("2015-09", "42248"),
    "zip in zip": zipped(inner_zip=zipped(Vol_csv=CLEAN, readme_txt="Hello")),
    "xlsx": workbook(
        ["Title"], HEAD.split(","), ["B", datetime(2015, 9, 1), "oil", 1087.3000000000002, 204.18]
    ),
}


@pytest.mark.parametrize("name", SAME_PRODUCTION)
def test_a_file_as_people_save_it_gives_the_same_statement(make, name):
    statement = make(production=SAME_PRODUCTION[name])
    assert statement.problems == []
    assert statement.export() == make(production=CLEAN).export()
    assert statement.rows()[0].volume == Decimal("1087.3")


@pytest.mark.parametrize(
    ("volume", "price", "expected"),
    [
        ("1,234", "204,18", "1.2"),
        ("1.234", "204,18", "1234.0"),
        ("1,234", "204.18", "1234.0"),
        ("1.234", "204.18", "1.2"),
        ("1,234", "204", None),
        ("1.234", "204", None),
    ],
)
def test_a_figure_that_reads_two_ways_needs_the_file_to_settle_it(make, volume, price, expected):
    statement = make(production=f"{SEMICOLONS}\nB;2015-09;oil;{volume};{price}")
    assert [str(row.volume) for row in statement.rows()] == ([expected] if expected else [])
    assert ["ambiguous" in problem.cause for problem in statement.problems] == ([] if expected else [True])


def test_one_clear_date_settles_the_order_of_day_and_month(make):
    statement = make("B,01/09/2015,oil,5,,", "G,30/09/2015,gas,5,,")
    assert [row.month for row in statement.rows()] == ["2015-09", "2015-09"]


def test_a_workbook_percentage_is_read_as_shown_and_an_unsaved_formula_is_not_blank(make):
    heading = ["well_id", "well_type", "land", "oil_type", "oil_tier", "src_class", "interest"]
    well = ["B", "oil", "crown", "southwest", "third", "higher"]
    assert make(wells=workbook(heading, [*well, 0.625], percent="G2")).rows()[0].payment == Decimal("2336.12")
    assert "formula" in make(wells=workbook(heading, [*well, "=60+2.5"])).problems[0].cause


def test_a_petrinex_download(make, samples):
    download = zipped(Vol_zip=zipped(Vol_CSV=(samples / "petrinex-illustrative.csv").read_bytes()))
    statement = make(wells=(samples / "wells.csv").read_bytes(), production=download)
    assert statement.problems == []
    assert [str(row.volume) for row in statement.rows()] == ["163.8", "71.2", "87.3", "87.3", "48.6", "688.4"]
    assert sorted(statement.skipped.values()) == [1, 1, 5]


@pytest.mark.parametrize(("old", "new"), [("163.8", "***"), ("PROD,OIL,SKWI191", "***,***,SKWI191")])
def test_a_confidential_petrinex_row_is_not_skipped(make, samples, old, new):
    production = (samples / "petrinex-illustrative.csv").read_text().replace(old, new)
    statement = make(wells=(samples / "wells.csv").read_bytes(), production=production)
    assert {problem.row for problem in statement.problems} == {2}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (HEAD, "no oil or gas production"),
        ("well_id,month,volume\nB,2015-09,5", "no column for product"),
        (CLEAN.replace("wellhead_price", "Volume"), "could each be"),
        (CLEAN.replace("204.18", '"204.18') + "B,2015-10,oil,5,5", "row 2: has a stray quotation mark"),
        (b"\xd0\xcf\x11\xe0 old", r"\.xls"),
        (b"\x89PNG\0\0\0\r", "a picture"),
        (zipped(a_csv=CLEAN)[:-30], "damaged"),
        (zipped(a_zip=zipped(a_zip=zipped(a_zip=zipped(a_csv=CLEAN)))), "nested zips"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_says_why(make, data, cause):
    with pytest.raises(InputError, match=cause):
        make(production=data)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (CLEAN + "B,2015-09,oil,1,1\n" * 10, "limit of 10 rows"),
        (workbook(HEAD.split(","), *[["B", "2015-09", "oil", 1, 1]] * 11), "limit of 10 rows"),
        (CLEAN + " " * 100_000, "is more than the limit"),
        (zipped(a_zip=zipped(a_csv=" " * 100_001)), "unpacks to more than the limit"),
    ],
    ids=["rows", "workbook rows", "size", "archive"],
)
def test_limits(make, data, cause):
    with pytest.raises(InputError, match=cause):
        make(production=data, limits=Limits(rows=10, size=100_000))
    assert COMMAND_LINE.rows >= 2_000_000
    assert BROWSER.rows >= 200_000


@pytest.mark.parametrize("owner", ["=1+1", "+1", "-1+1", "@SUM(A1)", "a;=1", "#N/A", 'Société, "A"'])
def test_exported_text_stays_text_and_comes_back(make, owner):
    quoted = owner.replace('"', '""')
    wells = f'well_id,well_type,land,oil_type,oil_tier,owner\nB,oil,crown,heavy,new,"{quoted}"'
    statement = make(wells=wells)
    [row] = csv.DictReader(io.StringIO(statement.export().decode("utf-8-sig")))
    assert row["owner"] == ("'" + owner if owner[0] in "=+-@" else owner)
    sheet = openpyxl.load_workbook(io.BytesIO(statement.export(file_format="xlsx")))["Statement"]
    cells = dict(zip((cell.value for cell in sheet[1]), sheet[2], strict=True))
    assert (cells["owner"].value, cells["owner"].data_type) == (owner, "s")
    assert (cells["payment"].value, cells["payment"].data_type) == (float(row["payment"]), "n")
    for file_format in ("csv", "xlsx"):
        assert make(wells=statement.export("closing", file_format)).rows() == statement.rows()


def test_only_reading_an_xls_workbook_needs_a_library(make, monkeypatch):
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    monkeypatch.setitem(sys.modules, "xlrd", None)
    statement = make()
    assert b"2336.12" in statement.export()
    assert statement.export(file_format="xlsx").startswith(b"PK")
    assert make(production=SAME_PRODUCTION["xlsx"]).complete
    with pytest.raises(InputError, match="pip install xlrd"):
        make(production=b"\xd0\xcf\x11\xe0 old")


@pytest.mark.parametrize("kind", ["wells", "production", "prices", "invoice"])
def test_a_template_has_only_columns_that_are_read(company, kind):
    names = (company / "templates" / f"{kind}.csv").read_text().strip().split(",")
    layout = getattr(layouts, kind.upper())
    assert set(layout.required) <= set(names) <= {field.name for field in layout.fields}


ODD_CELLS = [
    "",
    " ",
    "***",
    "0",
    "-1",
    "1e99",
    "1,5",
    "oil",
    "gas",
    "new",
    "n/a",
    "2015-08",
    "Total",
    '"',
    "\0",
    "yes",
]


@settings(max_examples=60)
@given(data=st.data())
def test_no_odd_cell_crashes_a_statement_or_a_batch(samples, data):
    files = {}
    for name in ("wells", "production", "prices", "invoice", "batch-sk-oil"):
        rows = [line.split(",") for line in (samples / f"{name}.csv").read_text("utf-8").splitlines()]
        for _ in range(data.draw(st.integers(0, 3))):
            row = rows[data.draw(st.integers(2, len(rows) - 1))]
            row[data.draw(st.integers(0, len(row) - 1))] = data.draw(st.sampled_from(ODD_CELLS))
        files[name] = Source(name, "\n".join(map(",".join, rows)))
    try:
        batch = Batch("sk-oil", files.pop("batch-sk-oil"))
        statement = Statement(**files)
    except InputError as error:
        assert error.problems[0].field in (*files, "batch-sk-oil")
        return
    assert statement.totals[0].payment == sum(row.payment for row in statement.rows())
    assert all(statement.export(what) for what in ("statement", "differences", "problems", "closing"))
    assert batch.export().count(b"\r\n") == len(batch) + 1


def test_a_field_s_own_check_sees_every_figure():
    values = read_cells(Dollars("paid", "Paid"), ["1", "2.005", "3"], NumberStyle())
    assert "fraction of a cent" in values["2.005"].cause


@pytest.mark.parametrize(("owner", "encoding"), [("Société", "cp1252"), ("Нефть", "cp1251"), ("油田", "gbk")])
def test_a_code_page_that_was_assumed_is_named(make, owner, encoding):
    wells = f"well_id,well_type,land,oil_type,oil_tier,owner\r\nB,oil,crown,heavy,new,{owner}"
    [note] = make(wells=wells.encode(encoding)).notes
    assert "wells is not UTF-8, so it was read as Windows-1252" in note
    assert f"“{owner.encode(encoding).decode('cp1252')}”" in note
    assert "CSV UTF-8" in note
    for marked in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le"):
        assert make(wells=wells.encode(marked)).notes == []


def test_a_long_utf_8_file_is_not_taken_for_a_code_page(make):
    for shift in ("", " "):
        title = shift + ("é" * 49_999 + "x\n") * 12
        assert not any("UTF-8" in note for note in make(production=title + CLEAN).notes)


def test_a_volume_in_a_unit_of_energy_is_refused(make):
    with pytest.raises(InputError, match="convert it to m³ for oil"):
        make(production=CLEAN.replace("volume", "Volume (GJ)"))


def test_a_gas_price_by_volume_is_refused(make):
    with pytest.raises(InputError, match=r"convert it to \$/GJ"):
        make(prices="month,PGP ($/e3m3)\n2015-09,104.71")


@pytest.mark.parametrize(
    ("unit", "warned"), [("m3", ["gas"]), ("10³m³", ["oil"]), ("m³ or thousand m³", []), ("gross", [])]
)
def test_a_volume_heading_that_suits_one_product_gives_a_note_on_the_other(make, unit, warned):
    heading = f"well_id,month,product,Volume ({unit}),Price ($/GJ),Heating value (MJ/m3)"
    notes = make(production=f"{heading}\nB,2015-09,oil,5,,\nG,2015-09,gas,5,,").notes
    assert [note.split()[1] for note in notes if " under " in note] == warned


def test_a_split_figure_is_seen_in_a_last_row_that_is_read_by_itself(make):
    rows = [f"B,2015-09,oil,{number},," for number in range(ROWS_PER_CHUNK)]
    [problem] = make(*rows, "G,2015-09,gas,1,234.5,,").problems
    assert "more cells" in problem.cause


def test_an_invoice_that_shows_volumes_is_not_added_to_production(make):
    invoice = "well_id,month,product,volume,amount\nB,2015-09,oil,18.3,2336.12"
    both = zipped(production_csv=CLEAN, invoice_csv=invoice)
    statement = make(production=both, invoice=both)
    assert (len(statement), statement.complete) == (0, False)
    assert "invoice.csv has an invoice's columns" in statement.problems[0].cause
    assert make(production=invoice, invoice=invoice).complete


def test_production_given_again_beside_petrinex_is_not_doubled(make, samples):
    files = {"a_csv": "petrinex-illustrative.csv", "b_csv": "production.csv"}
    both = zipped(**{name: (samples / file).read_bytes() for name, file in files.items()})
    statement = make(
        wells=(samples / "wells.csv").read_bytes(),
        production=both,
        prices=(samples / "prices.csv").read_bytes(),
    )
    only_in_one = ["61.8", "3.4", "96.3", "1204.7"]
    assert [str(row.volume) for row in statement.rows() if row.month == "2015-09"] == only_in_one
    assert all("counted twice" in problem.cause for problem in statement.problems)


def test_a_correction_in_another_file_is_added_with_a_note(make):
    statement = make(production=zipped(a_csv=CLEAN, b_csv=CLEAN.replace("1087.3", "-1000")))
    assert (statement.rows()[0].payment, statement.complete) == (Decimal("2336.12"), True)
    assert any(note.startswith("B: Rows from more than one") for note in statement.notes)
