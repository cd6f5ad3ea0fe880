"""Rows saved in each format, and a statement made from them. All wells and figures are illustrative."""

import csv
import io
import zipfile
from datetime import date
from decimal import Decimal
from html import escape
from typing import NamedTuple

import openpyxl
import xlwt

from calc.statement import Source, Statement

WELLS = """\
well_id,well_type,land,oil_type,oil_tier,gas_tier,heating_value
A,oil,crown,non-heavy,fourth,fourth,38
B,oil,crown,non-heavy,fourth,fourth,38
"""
PRICES = "month,hop,sop,nop,pgp\n2015-09,162,210,276,2.83\n2015-10,174,223,289,2.61\n"
HEAD = ["well_id", "month", "product", "volume"]


class Styled(NamedTuple):
    """A number whose unit is only in its format."""

    number: Decimal
    unit: str


def statement(production, wells=WELLS, **options):
    files = production if isinstance(production, list) else [Source("production", production)]
    return Statement(Source("wells", wells), files, Source("prices", PRICES), **options)


def volumes(result):
    return {f"{row.well_id} {row.month[5:]} {row.product}": float(row.volume) for row in result.rows()}


def zipped(members):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return packed.getvalue()


def parts_of(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name: archive.read(name).decode() for name in archive.namelist()}


def _text(cell):
    return f"{cell.number} {cell.unit}" if isinstance(cell, Styled) else str(cell)


def as_csv(rows, delimiter=","):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows([map(_text, row) for row in rows])
    return text.getvalue().encode()


def as_html(rows):
    lines = ("<tr>" + "".join(f"<td>{escape(_text(cell))}</td>" for cell in row) + "</tr>" for row in rows)
    return f"<html><body><table>{''.join(lines)}</table></body></html>".encode()


def as_xlsx(rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for number, row in enumerate(rows, 1):
        for place, cell in enumerate(row, 1):
            if isinstance(cell, Styled):
                book.active.cell(number, place, cell.number).number_format = f'#,##0.0" {cell.unit}"'
            elif cell != "":
                book.active.cell(number, place, cell)
    change(book.active)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def as_xls(rows, change=lambda sheet: None):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1", cell_overwrite_ok=True)
    for number, row in enumerate(rows):
        for place, cell in enumerate(row):
            if isinstance(cell, Styled):
                sheet.write(number, place, cell.number, xlwt.easyxf(num_format_str=f'0.0" {cell.unit}"'))
            elif isinstance(cell, date):
                sheet.write(number, place, cell, xlwt.easyxf(num_format_str="mmm-yy"))
            else:
                sheet.write(number, place, cell)
    change(sheet)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def ods_of(body, styles=""):
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "style", "number"))
    content = (
        f"<office:document-content {spaces}><office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{body}</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def ods_row(row, attributes=""):
    def cell(value):
        number = value.number if isinstance(value, Styled) else value
        kind = 'office:value-type="string"'
        if isinstance(number, date):
            kind = f'office:value-type="date" office:date-value="{value}"'
        elif not isinstance(number, str):
            kind = f'office:value-type="float" office:value="{number}"'
        return f"<table:table-cell {kind}><text:p>{escape(_text(value))}</text:p></table:table-cell>"

    return f"<table:table-row {attributes}>{''.join(map(cell, row))}</table:table-row>"


def as_ods(rows):
    return ods_of(f'<table:table table:name="Sheet1">{"".join(map(ods_row, rows))}</table:table>')


def as_xml_spreadsheet(rows):
    units = list({cell.unit: None for row in rows for cell in row if isinstance(cell, Styled)})

    def cell(value):
        if isinstance(value, Styled):
            return f'<Cell ss:StyleID="s{units.index(value.unit)}"><Data ss:Type="Number">{value.number}</Data></Cell>'
        kind = "String" if isinstance(value, str) else "DateTime" if isinstance(value, date) else "Number"
        return f'<Cell><Data ss:Type="{kind}">{escape(str(value))}</Data></Cell>'

    styles = "".join(
        f'<Style ss:ID="s{place}"><NumberFormat ss:Format="0.0&quot; {unit}&quot;"/></Style>'
        for place, unit in enumerate(units)
    )
    table = "".join(f"<Row>{''.join(map(cell, row))}</Row>" for row in rows)
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return (
        f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}"><Styles>{styles}</Styles>'
        f'<Worksheet ss:Name="Sheet1"><Table>{table}</Table></Worksheet></Workbook>'
    ).encode()


FORMATS = {
    "csv": as_csv,
    "tabs": lambda rows: as_csv(rows, "\t").decode().encode("utf-16"),
    "html": as_html,
    "xlsx": as_xlsx,
    "xls": as_xls,
    "ods": as_ods,
    "xml spreadsheet": as_xml_spreadsheet,
}
