"""The trimmed runtime reads and writes every kind of file, and refuses the same ones as CPython."""

import csv
import io
import zipfile
from datetime import datetime

import openpyxl
import pytest
from playwright.sync_api import expect

from calc import InputError
from calc.statement import BROWSER, Source, Statement
from tests.browser.file_pages import choose, downloaded, expect_no_result, sample, work
from tests.tables import saving

WELLS = list(csv.reader(io.StringIO(sample("wells").decode())))
PRODUCTION = list(csv.reader(io.StringIO(sample("production").decode())))


def text(rows, delimiter, encoding):
    written = io.StringIO()
    csv.writer(written, delimiter=delimiter).writerows(rows)
    return written.getvalue().encode(encoding)


def zipped(name, data):
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, data)
    return written.getvalue()


def production_workbook():
    """With real dates and numbers, and one formula that was never calculated."""
    book, written = openpyxl.Workbook(), io.BytesIO()
    book.active.append(PRODUCTION[1])
    for well, month, product, volume, *rest in PRODUCTION[2:]:
        book.active.append([well, datetime.fromisoformat(f"{month}-01"), product, float(volume), *rest])
    book.active["D3"] = "=70+1.2"
    book.save(written)
    return written.getvalue()


def readable_files():
    french = [[cell.replace(".", ",") for cell in row] for row in PRODUCTION]
    return [
        (text(WELLS, "\t", "utf-16"), text(PRODUCTION, ",", "utf-8-sig")),
        (text(WELLS, ",", "cp1252"), text(french, ";", "utf-16-be")),
        (text(WELLS, "|", "utf-32"), zipped("Vol.zip", zipped("Vol.CSV", sample("petrinex-illustrative")))),
        (text(WELLS, ",", "utf-16-le"), zipped("Société.xlsx", production_workbook())),
    ]


def unreadable_files():
    archive = zipped("a.csv", sample("production"))
    return [
        b"",
        b"%PDF-1.7",
        b"\xd0\xcf\x11\xe0 an old workbook",
        b"well_id,month,product\nA,2015-09,oil\n",
        b'well_id,month,product,volume\n"A"B,2015-09,oil,1\n',
        archive[:-30],
        archive[:40] + bytes(40) + archive[80:],
        zipped("xl/workbook.xml", "<"),
        zipped("a.zip", zipped("b.zip", zipped("c.zip", archive))),
        zipped("long.csv", "well_id,month,product,volume\n" + "A,2015-09,oil,1\n" * (BROWSER.rows + 1)),
    ]


def in_cpython(wells, production):
    files = {
        "wells": wells,
        "production": production,
        "prices": sample("prices"),
        "invoice": sample("invoice"),
    }
    return Statement(**{kind: Source(kind, data) for kind, data in files.items()}, limits=BROWSER)


def cells_of(workbook):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(workbook))}


def test_every_format_gives_the_digits_and_refusals_of_cpython(page, host):
    page.goto(f"{host.url}statement.html")
    choose(page, "prices", prices=sample("prices"))
    choose(page, "invoice", invoice=sample("invoice"))
    for order, (wells, production) in enumerate(readable_files()):
        assert not any("xlsx.pack" in path for path, _ in host.sent)
        choose(page, "wells", wells=wells)
        choose(page, "production", production=production)
        work(page)
        expected = in_cpython(wells, production)
        assert b"Soci\xc3\xa9t\xc3\xa9 Exemple" in expected.export()
        assert downloaded(page, "Export the rows") == expected.export()
        if order in (0, 3):
            assert cells_of(downloaded(page, "Export everything")) == cells_of(
                expected.export("statement", "xlsx")
            )
    expect(page.locator("[data-listing=problems]")).to_contain_text("formula with no saved value")

    for production in unreadable_files():
        with pytest.raises(InputError) as refusal:
            in_cpython(wells, production)
        choose(page, "production", production=production)
        work(page, "error")
        expect_no_result(page, str(refusal.value))


def test_each_format_s_reader_runs_in_the_browser(page, host):
    rows = [["well", "month", "Oil (bbl)"], ["A", datetime(2015, 9, 1).date(), 10]]
    files = {
        f"{number}.xls": save([rows[0], [f"W{number}", *rows[1][1:]]])
        for number, save in enumerate(saving.FORMATS.values())
    }
    wells = "well_id,well_type,land,oil_type,oil_tier\n" + "".join(
        f"W{number},oil,crown,heavy,new\n" for number in range(len(files))
    )
    production = saving.zipped(files)
    page.goto(f"{host.url}statement.html")
    choose(page, "wells", wells=wells.encode())
    choose(page, "prices", prices=saving.PRICES.encode())
    choose(page, "production", production=production)
    work(page)
    expected = saving.statement(production, wells)
    assert [str(row.volume) for row in expected.rows()] == ["1.6"] * len(files)
    assert downloaded(page, "Export the rows") == expected.export()
