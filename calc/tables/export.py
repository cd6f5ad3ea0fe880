"""Tables as files. No exported text can run as a spreadsheet formula."""

import codecs
import io
from collections.abc import Collection, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import islice
from types import NoneType
from typing import Any, BinaryIO

from calc.amounts import EXACT, plain
from calc.tables.report import Report as Report
from calc.tables.source import ROWS_PER_CHUNK, ROWS_PER_REPORT, FileError, Progress

FORMATS = ("csv", "xlsx")
FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")

# Semicolons and tabs are quoted too, as a spreadsheet may be set to split on them.
_SEPARATORS = '",;\t\r\n'


def file_bytes(reports: Sequence[Report], file_format: str, progress: Progress) -> bytes:
    written = io.BytesIO()
    write_file(reports, file_format, progress, written)
    return written.getvalue()


def write_file(reports: Sequence[Report], file_format: str, progress: Progress, stream: BinaryIO) -> None:
    """A workbook holds every report; a CSV file, the first. The stream must be empty, and readable too."""
    if file_format not in FORMATS:
        raise FileError(file_format, f"is not one of: {', '.join(FORMATS)}")
    if file_format == "xlsx":
        from calc.tables.xlsx_writer import workbook_bytes

        stream.write(workbook_bytes(reports, progress))
        return
    is_marked = False
    for data in _csv_chunks(reports[0], progress):
        # Excel needs the mark to read accents; plain ASCII is left without it, for programs that trip on it.
        if not is_marked and not data.isascii():
            stream.seek(0)
            earlier, is_marked = stream.read(), True
            stream.seek(0)
            stream.writelines((codecs.BOM_UTF8, earlier))
        stream.write(data)


def _csv_chunks(report: Report, progress: Progress) -> Iterator[bytes]:
    yield _lines([map(_csv_text, report.columns)])
    for start in range(0, len(report.rows), ROWS_PER_CHUNK):
        if not start % ROWS_PER_REPORT:
            progress(f"Writing {report.title}", start, len(report.rows))
        columns = islice(_columns(report.rows, slice(start, start + ROWS_PER_CHUNK)), len(report.columns))
        yield _lines(zip(*map(_csv_column, columns), strict=True))


def _columns(rows: Sequence[Sequence[Any]], some: slice) -> Iterable[Sequence[Any]]:
    """Rows that are made from columns can give those instead, which saves turning them twice."""
    return rows.by_column(some) if hasattr(rows, "by_column") else zip(*rows[some], strict=True)


def _lines(rows: Iterable[Iterable[str]]) -> bytes:
    return "\r\n".join([*map(",".join, rows), ""]).encode(errors="replace")


def _csv_column(cells: Sequence[Any]) -> Iterable[str]:
    """A column at a time, because nearly all are of one kind and need no look at each cell."""
    if not cells[0] and not isinstance(cells[0], int | Decimal) and cells.count(cells[0]) == len(cells):
        return [""] * len(cells)
    try:
        if isinstance(cells[0], str):
            distinct = set(cells)
            if _are_harmless(distinct):
                return cells
            return map({text: _csv_text(text) for text in distinct}.__getitem__, cells)
        figures = list(map(EXACT.to_sci_string, cells))
        if "E" not in "".join(figures):
            return figures
    except TypeError:
        if set(map(type, cells)) <= {Decimal, NoneType}:
            figures = ["" if cell is None else str(cell) for cell in cells]
            if "E" not in "".join(figures):
                return figures
    return map(_csv_cell, cells)


def _are_harmless(texts: Collection[str]) -> bool:
    joined = "".join(texts)
    if any(mark in joined for mark in _SEPARATORS):
        return False
    # Formulas and padding start with characters that sort before "0", or with "=" or "@".
    return (
        joined.isascii()
        and "=" not in joined
        and "@" not in joined
        and min(filter(None, texts), default="0") >= "0"
    )


def _csv_cell(value: object) -> str:
    return "" if value is None else _csv_text(value) if isinstance(value, str) else plain(value)


def _csv_text(text: str) -> str:
    if text.lstrip().startswith(FORMULA_STARTS) or text.startswith(("\t", "\r")):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if any(mark in text for mark in _SEPARATORS) else text
