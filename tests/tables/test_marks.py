"""Struck figures, remarks and uncalculated formulas, in each format."""

import struct

import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from tests.tables.saving import (
    HEAD,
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

ROWS = [HEAD, ["A", "2015-09", "oil", 100], ["A", "2015-09", "oil", 90]]
WORDS = "Volumes in barrels"
LINE = '<style:text-properties style:text-line-through-style="solid"/>'
CELL = 'office:value="90">'


def ods(old="", new="", styles="", named=""):
    body = f'<table:table table:style-name="t">{"".join(map(ods_row, ROWS))}</table:table>'
    return zipped(parts_of(ods_of(body.replace(old, new), styles)) | {"styles.xml": f"<s>{named}</s>"})


def xml(*changes):
    data = as_xml_spreadsheet(ROWS).decode()
    for old, new in changes:
        data = data.replace(old, new)
    return data.encode()


def xls_with_comment():
    """xlwt writes no comment, so its three records take the place of a footer as long as they are."""
    records = struct.pack("<HHHHHH18x", 0x5D, 26, 0x15, 18, 0x19, 1)
    records += struct.pack("<HH10xH6xHHB", 0x1B6, 18, 0, 0x3C, len(WORDS) + 1, 0) + WORDS.encode()
    filler = b"x" * (len(records) - 7)
    data = as_xls(ROWS, lambda sheet: sheet.set_footer_str(filler))
    start = data.index(filler) - 7
    return data[:start] + records + data[start + len(records) :]


STRUCK = {
    "ods": ods(CELL, f'table:style-name="c" {CELL}', f'<style:style style:name="c">{LINE}</style:style>'),
    "ods, by a named style": ods(
        CELL,
        f'table:style-name="c" {CELL}',
        '<style:style style:name="c" style:parent-style-name="Void"/>',
        f'<style:style style:name="Void">{LINE}</style:style>',
    ),
    "ods, in the text": ods(
        ">90<",
        '><text:span text:style-name="c">90</text:span><',
        f'<style:style style:name="c">{LINE}</style:style>',
    ),
    "xls, as text": as_xls(ROWS, lambda sheet: sheet.write(2, 3, "90", xlwt.easyxf("font: struck_out on"))),
    "xlsx, in the text": as_xlsx(
        ROWS, lambda sheet: sheet.cell(3, 4, CellRichText(TextBlock(InlineFont(strike=True), "90")))
    ),
    "xml": xml(
        ("<Styles>", '<Styles><Style ss:ID="c"><Font ss:StrikeThrough="1"/></Style>'),
        ('<Cell><Data ss:Type="Number">90', '<Cell ss:StyleID="c"><Data ss:Type="Number">90'),
    ),
    "html": as_html(ROWS).replace(b">90<", b"><s>90</s><"),
    "html, by a class": b"<style>.c {text-decoration: line-through}</style>"
    + as_html(ROWS).replace(b"<td>90", b"<td class=c>90"),
}
REMARKS = {
    "ods comment": ods(
        "<text:p>volume", f"<office:annotation><text:p>{WORDS}</text:p></office:annotation><text:p>volume"
    ),
    "ods header": ods(
        styles='<style:style style:name="t" style:master-page-name="p"/>',
        named=f'<style:master-page style:name="p">'
        f"<style:header><text:p>{WORDS}</text:p></style:header></style:master-page>",
    ),
    "xls comment": xls_with_comment(),
    "xls header": as_xls(ROWS, lambda sheet: sheet.set_header_str(f"&C{WORDS}".encode())),
    "xml comment": xml(("volume</Data>", f"volume</Data><Comment><Data>{WORDS}</Data></Comment>")),
    "xml footer": xml(("</Table>", f'</Table><Footer Data="&amp;L{WORDS}"/>')),
    "html comment": as_html(ROWS).replace(b"volume", f"<comment>{WORDS}</comment>volume".encode()),
}


@pytest.mark.parametrize("name", STRUCK)
def test_a_struck_figure_is_set_aside(name):
    result = statement(STRUCK[name])
    assert volumes(result) == {"A 09 oil": 100}
    assert "struck through" in result.problems[0].cause


@pytest.mark.parametrize("name", REMARKS)
def test_a_unit_in_a_remark_is_a_doubt(name):
    assert [WORDS in each for each in statement(REMARKS[name]).doubts] == [True]


@pytest.mark.parametrize("save", [as_ods, as_xls, as_xml_spreadsheet, as_html])
def test_the_same_rows_unmarked_are_complete(save):
    assert statement(save(ROWS)).complete


@pytest.mark.parametrize(("other", "is_trusted"), [("TODAY()", False), ("50*2", True)])
def test_only_an_ordinary_formula_shows_that_a_zero_was_calculated(other, is_trusted):
    content = parts_of(ods(CELL, 'table:formula="of:=45*2" office:value="0">'))
    content["content.xml"] = content["content.xml"].replace(
        'office:value="100"', f'table:formula="of:={other}" office:value="100"'
    )
    parts = parts_of(as_xlsx(ROWS))
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace('fullCalcOnLoad="1"', "")
    sheet = parts["xl/worksheets/sheet1.xml"].replace("<v>90<", "<f>45*2</f><v>0<")
    parts["xl/worksheets/sheet1.xml"] = sheet.replace("<v>100<", f"<f>{other}</f><v>100<")
    assert [statement(zipped(each)).complete for each in (content, parts)] == [is_trusted] * 2


@pytest.mark.parametrize(("program", "is_trusted"), [(b"", False), (b"Microsoft Excel\0", True)])
def test_a_zero_in_a_resaved_xls_is_trusted_only_from_excel(program, is_trusted):
    data = as_xls(ROWS, lambda sheet: sheet.write(2, 3, xlwt.Formula("45*2")))
    data = data.replace(b"\3\0\0\0\0\0\xff\xff", bytes(8))
    summary = "SummaryInformation".encode("utf-16-le") + program
    assert statement(data + summary.ljust(512, b"\0")).complete == is_trusted
