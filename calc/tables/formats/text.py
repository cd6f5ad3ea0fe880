"""Text files: their encodings and delimiters."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from functools import partial

from calc.tables.formats.grid import Grid
from calc.tables.source import FileError

DELIMITERS = (",", "\t", ";", "|")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FALLBACK = "crownshare-windows-1252"
_BYTES_CHECKED_AT_ONCE = 1_000_000
_CELL_END = re.compile(rb'[,;|"\t\r\n]')


def text_grid(name: str, data: bytes) -> Grid:
    lines = max(data.count(b"\n"), data.count(b"\r") if b"\r" in data[:100_000] else 0)
    encoding = encoding_of(name, data)
    guessed = _first_cell_not_utf_8(data) if encoding == "utf-8-sig" else ""
    rows = partial(_text_rows, data, encoding)
    return Grid(name, lines, DELIMITERS, rows, partial(decoded, data, encoding), guessed)


def decoded(data: bytes, encoding: str) -> str:
    return data.decode(encoding, _FALLBACK)


def encoding_of(name: str, data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    if start.count(0) > 1:
        for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
            if high_bytes.count(0) > 0.8 * len(high_bytes):
                return encoding
        raise FileError(name, "is not a CSV file, a spreadsheet or a zip")
    return "utf-8-sig"


def _first_cell_not_utf_8(data: bytes) -> str:
    start = len(data) if data.isascii() else 0
    while start < len(data):
        stop = start + _BYTES_CHECKED_AT_ONCE
        try:
            start += codecs.utf_8_decode(data[start:stop], "strict", stop >= len(data))[1]
        except UnicodeDecodeError as error:
            at = start + error.start
            before, after = data[max(at - 20, 0) : at], data[at : at + 20]
            return (_CELL_END.split(before)[-1] + _CELL_END.split(after)[0]).decode("utf-8", _FALLBACK)
    return ""


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """Bytes that are not UTF-8 are Windows-1252, which also reads a file that mixes the two."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_FALLBACK, _as_windows_1252)


def _text_rows(data: bytes, encoding: str, delimiter: str) -> Iterator[list[str]]:
    lines = io.TextIOWrapper(io.BytesIO(data), encoding, _FALLBACK, newline="")
    # Strict, or a stray quotation mark would swallow the rows after it unseen.
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
