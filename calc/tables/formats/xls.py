"""The .xls workbooks of Excel 97 to 2003, through xlrd."""

import io
import re
import struct
from collections.abc import Iterator
from typing import Any

from calc.tables.formats.grid import UNSAVED, Grid, SheetBuilder, damaged, named_by_sheet, struck_if_figure
from calc.tables.formats.number_formats import BUILT_IN, number_writer
from calc.tables.formats.signatures import other_compound_format
from calc.tables.source import FileError, Limits

_TEXT, _NUMBER, _DATE, _BOOLEAN, _ERROR = range(1, 6)
_FORMULA, _END, _HEADER, _FOOTER, _CONTINUED, _TEXT_BOX, _START = 0x06, 0x0A, 0x14, 0x15, 0x3C, 0x1B6, 0x809
_ZERO, _EMPTY_TEXT = bytes(8), b"\3\0\0\0\0\0\xff\xff"
_ALWAYS_CALCULATED = b"\x19\x01"  # starts a formula such as TODAY()
# Excel works out a library's formulas on opening them. LibreOffice may keep their zeros.
_EXCEL = re.compile(rb"Microsoft (?:Macintosh )?Excel\0")
_SUMMARY = "SummaryInformation".encode("utf-16-le")  # a stream that libraries seldom write


def worksheets(name: str, data: bytes, limits: Limits) -> list[Grid]:
    try:
        import xlrd  # type: ignore[import-untyped]
    except ImportError as error:
        cause = "is an .xls workbook, which needs xlrd; run `pip install xlrd`, or save it as .xlsx or CSV"
        raise FileError(name, cause) from error
    try:
        book = xlrd.open_workbook(
            file_contents=data, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
        sheets = []
        has_summary = _SUMMARY in data
        is_from_excel = has_summary and book.user_name != "Calc" and bool(_EXCEL.search(data))
        placeholders = () if is_from_excel else (_ZERO,) if has_summary else (_ZERO, _EMPTY_TEXT)
        for index, sheet in enumerate(map(book.sheet_by_index, range(book.nsheets))):
            builder = SheetBuilder(name, sheet.name, limits)
            _copy(book, sheet, builder, xlrd.error_text_from_code)
            _survey(book, index, builder, placeholders)
            sheets.append(builder.grid())
    except FileError:
        raise
    except Exception as error:  # xlrd has no one error type for a damaged file
        if "encrypted" in str(error):
            raise FileError(name, "is a workbook with a password; save it without one") from error
        other = other_compound_format(data)
        cause = f"is {other}" if other else "is a damaged .xls workbook; open it and save it as .xlsx or CSV"
        raise (FileError(name, cause) if other or data.startswith(b"\xd0") else damaged(name)) from error
    return named_by_sheet(sheets)


def _copy(book: Any, sheet: Any, builder: SheetBuilder, errors: dict[int, str]) -> None:
    codes = BUILT_IN | {key: each.format_str for key, each in book.format_map.items() if each.format_str}
    struck = {number for number, font in enumerate(book.font_list) if font.struck_out}
    writers = [
        number_writer(codes.get(style.format_key, ""), bool(book.datemode), style.font_index in struck)
        for style in book.xf_list
    ]
    for row in range(sheet.nrows):
        for column, (kind, value) in enumerate(zip(sheet.row_types(row), sheet.row_values(row), strict=True)):
            if kind in (_NUMBER, _DATE):
                write = writers[sheet.cell_xf_index(row, column)] if writers else number_writer("")
                builder.put(row + 1, column, write(repr(value)))
            elif kind in (_TEXT, _BOOLEAN, _ERROR):
                text = value if kind == _TEXT else errors[value] if kind == _ERROR else str(bool(value))
                if struck and book.xf_list[sheet.cell_xf_index(row, column)].font_index in struck:
                    text = struck_if_figure(text)
                builder.put(row + 1, column, text)
    builder.is_hidden = bool(sheet.visibility)
    builder.marks.hidden_rows.update(row + 1 for row, each in sheet.rowinfo_map.items() if each.hidden)
    builder.marks.hidden_columns.update(column for column, each in sheet.colinfo_map.items() if each.hidden)
    for top, past_bottom, column, _ in sheet.merged_cells:
        builder.marks.merge(builder.file, column, top + 1, past_bottom)


def _survey(book: Any, index: int, builder: SheetBuilder, placeholders: tuple[bytes, ...]) -> None:
    """What xlrd does not give: the words around the cells, and formulas that were never calculated."""
    unworked: list[tuple[int, int]] = []
    is_worked, before = False, 0
    for record, body in _records(book.mem, book._sh_abs_posn[index]):
        if record == _FORMULA:
            row, column, saved = struct.unpack_from("<HH2x8s", body)
            if saved in placeholders:
                unworked.append((row, column))
            elif saved != _EMPTY_TEXT and body[22:24] != _ALWAYS_CALCULATED:
                is_worked = True
        elif record in (_HEADER, _FOOTER):
            builder.marks.add_margin(_words(body[2:] if book.biff_version >= 80 else b"\0" + body[1:]))
        elif record == _CONTINUED and before == _TEXT_BOX:  # a comment is one too
            builder.marks.add_aside(_words(body))
        before = record
    for row, column in () if is_worked else unworked:
        builder.put(row + 1, column, f"=…{UNSAVED}")


def _words(body: bytes) -> str:
    return body[1:].decode("utf-16-le" if body[:1] == b"\1" else "latin-1", "replace")


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """A sheet's. A chart within it has its own start and end."""
    depth = 0
    while at + 4 <= len(stream):
        record, length = struct.unpack_from("<HH", stream, at)
        depth += (record == _START) - (record == _END)
        if record == _END and depth <= 0:
            return
        yield record, stream[at + 4 : at + 4 + length]
        at += 4 + length
