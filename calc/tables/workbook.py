"""Reading xlsx. The only module that uses openpyxl, and it loads that on first use."""

import io
import re
import warnings
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING, Any

from calc.tables.grids import Grid
from calc.tables.headings import ROWS_ABOVE_HEADING
from calc.tables.source import FileError, Limits, check_rows

if TYPE_CHECKING:
    from zipfile import ZipFile

_UNCALCULATED = re.compile(rb"(?:</f>|<f [^<>]*/>)(?:<v ?/>|<v></v>)?</c>")


def _openpyxl(name: str) -> Any:
    try:
        import openpyxl
    except ImportError as error:
        cause = "reading a workbook needs openpyxl, which is not installed; run `pip install openpyxl`, or use CSV"
        raise FileError(name, cause) from error
    return openpyxl


def worksheets(name: str, data: bytes, archive: "ZipFile", limits: Limits) -> list[Grid]:
    """The visible sheets, with every cell as the text that a person would type for it."""
    # A formula that was never calculated reads as a blank, which would pass for a default.
    uncalculated = False
    for part in archive.infolist():
        xml = archive.open(part).read(part.file_size)  # fails if the part is larger than it declares
        if part.filename.startswith("xl/worksheets/"):
            check_rows(name, xml.count(b"</row>") - ROWS_ABOVE_HEADING - 1, limits)
            uncalculated = uncalculated or (b"<f" in xml and bool(_UNCALCULATED.search(xml)))
    values = _load(name, data, data_only=True)
    formulas = _load(name, data, data_only=False) if uncalculated else None
    shown = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    found = []
    for sheet in shown:
        label = name if len(shown) == 1 else f"{name} [{sheet.title}]"
        found.append(Grid(label, 0, ("",), partial(_rows, label, sheet, formulas and formulas[sheet.title])))
    return found


def _load(name: str, data: bytes, data_only: bool) -> Any:
    openpyxl = _openpyxl(name)
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        raise FileError(name, f"is a damaged workbook ({error}); save it again") from error
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs record a wrong size, which would cut rows off
    return book


def _rows(name: str, values: Any, formulas: Any, delimiter: str) -> Iterator[list[str]]:
    try:
        if formulas is None:
            yield from (list(map(_cell_text, row)) for row in values.rows)
        else:
            for row, written in zip(values.rows, formulas.rows, strict=True):
                yield [
                    _cell_text(source if cell.value is None and cell.data_type == "n" else cell)
                    for cell, source in zip(row, written, strict=True)
                ]
    except Exception as error:
        raise FileError(name, f"is a damaged workbook ({error}); save it again") from error


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, datetime):
        return value.date().isoformat()
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    # Excel shows 15 digits; what lies beyond them is binary noise.
    number = Decimal(value if isinstance(value, int) else f"{value:.15g}")
    if "%" in cell.number_format and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        return f"{number.scaleb(2):f}%"
    return f"{number:f}"
