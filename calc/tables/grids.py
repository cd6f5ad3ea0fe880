"""From bytes to rows of text cells: archives, encodings and delimiters."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from calc.tables.source import FileError, Limits, Source, check_size

DELIMITERS = (",", "\t", ";", "|")
MAX_ARCHIVE_DEPTH = 3
MAX_ARCHIVE_FILES = 200

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password; save it as plain .xlsx or CSV",
    b"%PDF": "a PDF; copy its table into a spreadsheet",
    b"\x1f\x8b": "a gzip file; unpack it first",
}
_FALLBACK = "crownshare-windows-1252"
_BYTES_CHECKED_AT_ONCE = 1_000_000
_CELL_END = re.compile(rb'[,;|"\t\r\n]')


class Grid(NamedTuple):
    """One text file or worksheet. `rows` starts afresh at each call."""

    name: str
    length: int  # in lines; 0 where that is not known before reading
    delimiters: tuple[str, ...]  # those worth trying; a worksheet has only ""
    rows: Callable[[str], Iterator[list[str]]]
    text: Callable[[], str] | None = None
    guessed: str = ""  # the first cell that was taken for Windows-1252, as it was read


def grids(source: Source, limits: Limits) -> list[Grid]:
    data = source.data.encode(errors="replace") if isinstance(source.data, str) else bytes(source.data)
    check_size(source.name, len(data), limits)
    return list(_Unpacker(limits).open(source.name, data, depth=0))


def _text(name: str, data: bytes) -> str:
    return data.decode(_encoding(name, data), _FALLBACK)


class _Unpacker:
    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.size = 0
        self.files = 0

    def open(self, name: str, data: bytes, depth: int) -> Iterator[Grid]:
        if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return self._archive(name, data, depth)
        lines = max(data.count(b"\n"), data.count(b"\r"))
        encoding = _encoding(name, data)
        guessed = _first_cell_not_utf_8(data) if encoding == "utf-8-sig" else ""
        rows = partial(_text_rows, data, encoding)
        return iter([Grid(name, lines, DELIMITERS, rows, partial(_text, name, data), guessed)])

    def _archive(self, name: str, data: bytes, depth: int) -> Iterator[Grid]:
        import zipfile
        import zlib

        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
            members = archive.infolist()
            self.size += sum(member.file_size for member in members)
            check_size(name, self.size, self.limits, "unpacks to")
            if any(each.flag_bits & 1 or each.compress_type not in (0, 8) for each in members):
                raise FileError(name, "has a password or an unusual compression; unpack it first")
            if "xl/workbook.xml" in archive.namelist():
                from calc.tables.workbook import worksheets

                yield from worksheets(name, data, archive, self.limits)
                return
            self.files += len(members)
            if depth >= MAX_ARCHIVE_DEPTH or self.files > MAX_ARCHIVE_FILES:
                raise FileError(
                    name, f"is past the limit of {MAX_ARCHIVE_FILES} files or {MAX_ARCHIVE_DEPTH} nested zips"
                )
            for member in members:
                if _is_table(member.filename):
                    # Asking for the declared size keeps a member that lies about it from unpacking further.
                    inner = archive.open(member).read(member.file_size)
                    yield from self.open(f"{name}/{member.filename}", inner, depth + 1)
        except FileError:
            raise
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError) as error:
            raise FileError(name, f"is a damaged zip or workbook ({error}); get it again") from error


def _is_table(path: str) -> bool:
    hidden = path.startswith("__MACOSX/") or path.rpartition("/")[2].startswith((".", "~$"))
    return not hidden and path.lower().endswith((".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".zip"))


def _encoding(name: str, data: bytes) -> str:
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise FileError(name, f"is {kind}")
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    if start.count(0) > 1:
        for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
            if high_bytes.count(0) > 0.8 * len(high_bytes):
                return encoding
        raise FileError(name, "is not a CSV, TSV, xlsx or zip file")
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
