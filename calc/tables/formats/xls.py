"""The .xls workbooks of Excel 97 to 2003, through xlrd."""

import io
import struct
from collections.abc import Iterator
from typing import Any

from calc.tables.formats.grid import UNSAVED, Grid, SheetBuilder, damaged, named_by_sheet
from calc.tables.formats.number_formats import BUILT_IN, number_writer
from calc.tables.formats.signatures import other_compound_format
from calc.tables.source import FileError, Limits

_TEXT, _NUMBER, _DATE, _BOOLEAN, _ERROR = range(1, 6)
_FORMULA_RECORD, _END_RECORD = 0x06, 0x0A
_ZERO, _EMPTY_TEXT = bytes(8), b"\3\0\0\0\0\0\xff\xff"
# Spreadsheet programs write this stream, and the libraries that cannot calculate do not.
_SAVED_BY_A_SPREADSHEET = "SummaryInformation".encode("utf-16-le")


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
        for index, sheet in enumerate(map(book.sheet_by_index, range(book.nsheets))):
            builder = SheetBuilder(name, sheet.name, limits)
            _copy(book, sheet, builder, xlrd.error_text_from_code)
            if _SAVED_BY_A_SPREADSHEET not in data:
                for row, column in _uncalculated(book, index):
                    builder.put(row + 1, column, f"=…{UNSAVED}")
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
                builder.put(row + 1, column, text)
    builder.is_hidden = bool(sheet.visibility)
    builder.marks.hidden_rows.update(row + 1 for row, each in sheet.rowinfo_map.items() if each.hidden)
    builder.marks.hidden_columns.update(column for column, each in sheet.colinfo_map.items() if each.hidden)
    for top, past_bottom, column, _ in sheet.merged_cells:
        builder.marks.merge(builder.file, column, top + 1, past_bottom)


def _uncalculated(book: Any, index: int) -> list[tuple[int, int]]:
    """Where the formulas are, if every one holds a placeholder. xlrd gives only their saved values."""
    formulas = list(_formulas(book.mem, book._sh_abs_posn[index]))
    is_worked = any(saved not in (_ZERO, _EMPTY_TEXT) for _, _, saved in formulas)
    return [] if is_worked else [(row, column) for row, column, _ in formulas]


def _formulas(stream: bytes, at: int) -> Iterator[tuple[int, int, bytes]]:
    record = 0
    while record != _END_RECORD and at + 4 <= len(stream):
        record, length = struct.unpack_from("<HH", stream, at)
        if record == _FORMULA_RECORD:
            yield struct.unpack_from("<HH2x8s", stream, at + 4)
        at += 4 + length
