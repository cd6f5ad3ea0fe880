import re
from datetime import date

import pytest
import xlwt

from calc import InputError
from calc.statement import Limits
from calc.tables.formats.number_formats import number_writer
from tests.tables.saving import (
    FORMATS,
    HEAD,
    as_csv,
    as_html,
    as_ods,
    as_xls,
    as_xlsx,
    as_xml_spreadsheet,
    ods_of,
    ods_row,
    parts_of,
    statement,
    volumes,
    zipped,
)

ROWS = [HEAD, ["A", date(2015, 9, 1), "oil", 150.5], ["B", date(2015, 9, 1), "oil", 90]]
EXPECTED = {"A 09 oil": 150.5, "B 09 oil": 90}
SHEET = "xl/worksheets/sheet1.xml"
PARTS = parts_of(as_xlsx(ROWS))


def everywhere(change):
    return zipped({name: change(xml) for name, xml in PARTS.items()})


def in_sheet(old, new):
    assert re.search(old, PARTS[SHEET])
    return zipped(PARTS | {SHEET: re.sub(old, new, PARTS[SHEET])})


def renamed(text):
    return (
        text.replace("worksheets/sheet1", "Tabs/First")
        .replace("workbook.xml", "book.xml")
        .replace("styles.xml", "Looks.xml")
    )


def with_strings(strings):
    sheet = re.sub(r'(<c r="A2")[^>]*>.*?</c>', r'\1 t="s"><v>1</v></c>', PARTS[SHEET])
    return zipped(PARTS | {SHEET: sheet, "xl/SharedStrings.xml": f"<sst><si/>{strings}</sst>"})


WORKBOOKS = {
    **{name: save(ROWS) for name, save in FORMATS.items()},
    "strict": everywhere(lambda xml: xml.replace("schemas.openxmlformats.org", "purl.oclc.org/ooxml")),
    "prefixed": everywhere(lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")),
    "indented": everywhere(lambda xml: xml.replace("><", ">\r\n    <")),
    "single quotes": everywhere(lambda xml: xml.replace('"', "'")),
    "utf-16": everywhere(lambda xml: xml.encode("utf-16")),
    "other part names": zipped({renamed(name): renamed(xml) for name, xml in PARTS.items()}),
    "no addresses": in_sheet(r' r="\w+"', ""),
    "address last": in_sheet(r'<c( r="\w+")([^>]*)>', r"<c\2\1>"),
    "escapes": in_sheet("<t>A</t>", '<t xml:space="preserve">&#65;_x000D_</t>'),
    "comments": in_sheet("<t>A</t>", '<!-- <c r="D2"><v>1</v></c> --><t><![CDATA[A]]></t>'),
    "rich strings": with_strings("<si><r><rPr><b/></rPr><t>A</t></r><rPh><t>x</t></rPh></si>"),
    "stray cells": in_sheet("</row>", '<c r="XFD1" s="1"/></row>'),
    "formatted to the end": in_sheet(
        "</sheetData>", '<row r="1048576"><c r="A1048576" s="1"/></row></sheetData>'
    ),
    "worked formula": in_sheet("<v>90</v>", "<f>45*2</f><v>90</v>"),
    "1904": zipped(
        PARTS
        | {SHEET: PARTS[SHEET].replace("42248", "40786")}
        | {"xl/workbook.xml": PARTS["xl/workbook.xml"].replace("<workbookPr", '<workbookPr date1904="1"')}
    ),
    "html with spans": b"<h1>Report</h1><table><tr><th>well<th>month<th>product<th>Volume (m<sup>3</sup>)"
    b"<tr><td>A<td rowspan=2>Sep&nbsp;2015<td>oil<td x:num='150.5'>151<tr><td>B<td>oil<td>90</table>",
    "ods with repeats": ods_of(
        f"<table:table>{''.join(map(ods_row, ROWS))}"
        '<table:table-row table:number-rows-repeated="1048570">'
        '<table:table-cell table:number-columns-repeated="16384"/>'
        "</table:table-row></table:table>".replace(
            "<text:p>A<", "<office:annotation><text:p>Check</text:p></office:annotation><text:p>A<"
        )
    ),
}


@pytest.mark.parametrize("name", WORKBOOKS)
def test_every_format_gives_the_same_rows(name):
    result = statement(WORKBOOKS[name])
    assert (volumes(result), result.complete, result.cautions) == (EXPECTED, True, [])


@pytest.mark.parametrize(
    ("code", "stored", "text"),
    [
        ("General", "0.30000000000000004", "0.3"),
        ("0.00E+00", "1.5E3", "1500"),
        ("0.0%", "0.625", "62.5%"),
        ('0.0"%"', "62.5", "62.5 %"),
        ('_-"$"* #,##0.00_-;\\-"$"* #,##0.00_-;_-"$"* "-"??_-', "5", "5"),
        ("[$$-1009]#,##0.00", "5", "5"),
        ("[$USD]\\ 0.00", "5", "USD5"),
        ("#,##0\\ \\b\\b\\l", "5", "5 bbl"),
        ("0.0\\ \\m3", "5", "5 m3"),
        ('#,##0," e3m3"', "90000", "90.000 e3m3"),
        ('General" bbl/d"', "5", "5 bbl/d"),
        ("[$-409]mmm\\-yy;@", "42248", "2015-09-01"),
        ("yyyy-mm-dd hh:mm:ss.0", "42248.5", "2015-09-01"),
        ("[h]:mm", "30", "30"),
    ],
)
def test_a_number_is_read_with_what_its_format_shows(code, stored, text):
    assert number_writer(code)(stored) == text


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (zipped({"[Content_Types].xml": "", "xl/workbook.bin": "x"}), "binary Excel workbook"),
        (zipped({"[Content_Types].xml": "", "word/document.xml": "x"}), "Word document"),
        (zipped({"Index/Document.iwa": "x"}), "Apple Numbers"),
        (b"\xd0\xcf\x11\xe0" + bytes(600) + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"%PDF-1.7", "PDF"),
        (b"7z\xbc\xaf\x27\x1c", "7-Zip"),
        (b'[{"well_id": "A"}]', "JSON"),
        (b"<?xml version='1.0'?><Invoice><Line/></Invoice>", "XML"),
        (b"<!DOCTYPE html><p>Sign in", "web page"),
        (as_xls(ROWS)[:900], "damaged"),
        (as_xml_spreadsheet(ROWS)[:-20], "damaged"),
        (in_sheet("<row r=.3.*", ""), "damaged"),
        (with_strings(""), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_any_other_file_is_named_for_what_it_is(data, name, recwarn, capsys):
    with pytest.raises(InputError, match=name) as refusal:
        statement(data)
    assert not re.search("Error|<class|xlrd|expat", str(refusal.value))
    assert (list(recwarn), capsys.readouterr()) == ([], ("", ""))


def test_a_small_workbook_that_unpacks_hugely_is_refused():
    with pytest.raises(InputError, match="limit of 100 times"):
        statement(with_strings("<si><t>A</t></si>" * 2_000_000))
    with pytest.raises(InputError, match="limit of 100,000 different texts"):
        statement(with_strings("<si><t>A</t></si>" * 120_000), limits=Limits(10, 10**7))
    with pytest.raises(InputError, match="limit of 500,000 empty cells"):
        statement(in_sheet("</row>", "<c/>" * 600_000 + "</row>"))
    with pytest.raises(InputError, match="limit"):
        statement(
            ods_of(
                f"<table:table>{ods_row(HEAD, 'table:number-rows-repeated=' + repr('99999999'))}</table:table>"
            )
        )


def hide_xlsx_row(sheet):
    sheet.row_dimensions[3].hidden = True


def hide_xls_row(sheet):
    sheet.row(2).hidden = True


@pytest.mark.parametrize(
    "data",
    [
        as_xlsx(ROWS, hide_xlsx_row),
        as_xls(ROWS, hide_xls_row),
        as_html(ROWS).replace(b"<tr><td>B", b"<tr style='display: none'><td>B"),
        b'<Row ss:Hidden="1">'.join(as_xml_spreadsheet(ROWS).rsplit(b"<Row>", 1)),
        ods_of(
            "<table:table>{}{}{}</table:table>".format(
                *map(ods_row, ROWS, ["", "", 'table:visibility="filter"'])
            )
        ),
    ],
    ids=["xlsx", "xls", "html", "xml", "ods"],
)
def test_a_hidden_row_is_read_and_reported(data):
    result = statement(data)
    assert volumes(result) == EXPECTED
    assert "row 3 is hidden" in result.cautions[0]


def test_a_hidden_sheet_is_left_out_and_reported():
    def add(sheet):
        other = sheet.parent.copy_worksheet(sheet)
        other.title, other.sheet_state = "Old", "veryHidden"

    result = statement(as_xlsx(ROWS, add))
    assert (volumes(result), result.complete) == (EXPECTED, True)
    assert "[Old] is a hidden sheet" in result.cautions[0]


@pytest.mark.parametrize(
    "data",
    [
        in_sheet("<v>90</v>", "<f>45*2</f>"),
        in_sheet("<v>90</v>", "<f>45*2</f><v>0</v>"),
        in_sheet('t="n"><v>90</v>', 't="str"><f>45*2</f><v></v>'),
        as_xls(ROWS, lambda sheet: sheet.write(2, 3, xlwt.Formula("45*2"))),
        as_xml_spreadsheet(ROWS).replace(
            b'<Cell><Data ss:Type="Number">90', b'<Cell ss:Formula="=45*2"><Data ss:Type="Number">0'
        ),
        zipped(
            {
                name: xml.replace('office:value="90"', 'table:formula="of:=45*2" office:value="0"')
                for name, xml in parts_of(as_ods(ROWS)).items()
            }
        ),
    ],
    ids=["none", "zero", "empty", "xls", "xml", "ods"],
)
def test_a_formula_with_no_true_value_is_set_aside_and_reported(data):
    result = statement(data)
    assert (volumes(result), result.complete) == ({"A 09 oil": 150.5}, False)
    assert "formulas under “volume”" in result.cautions[0]


def test_a_zero_that_a_spreadsheet_calculated_is_believed():
    parts = parts_of(in_sheet("<v>90</v>", "<f>45*0</f><v>0</v>")) | {"xl/calcChain.xml": "<calcChain/>"}
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace('fullCalcOnLoad="1"', "")
    assert volumes(statement(zipped(parts)))["B 09 oil"] == 0


@pytest.mark.parametrize(
    ("name", "data", "is_complete"),
    [
        ("cover.pdf", "%PDF-1.7", True),
        ("notes.txt", "Hello", True),
        ("old.csv.bak", as_csv(ROWS), True),
        ("october.xlsb", zipped({"xl/workbook.bin": "x"}), False),
        ("october.csv", "well,month,product,Amt produced\nA,2015-10,oil,5", False),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_in_a_zip_that_was_not_read_is_reported(name, data, is_complete):
    result = statement(zipped({"september.ods": as_ods(ROWS), name: data}))
    assert (volumes(result), result.complete) == (EXPECTED, is_complete)
    assert f"{name} was not read" in [*result.doubts, *result.cautions][0]
