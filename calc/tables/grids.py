"""From bytes to rows of text cells: which format a file is, and what an archive holds."""

import io
import re
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from calc.tables.formats.grid import Grid, damaged
from calc.tables.formats.signatures import SAVE_AS, other_format, other_zipped_format
from calc.tables.formats.text import decoded, encoding_of, text_grid
from calc.tables.source import FileError, Limits, Source, check_size

if TYPE_CHECKING:
    from zipfile import ZipFile

MAX_ARCHIVE_DEPTH = 3
MAX_ARCHIVE_FILES = 200
# Real workbooks unpack to 5 to 30 times their size.
MAX_WORKBOOK_GROWTH = 100
WORKBOOK_ALLOWANCE = 30_000_000  # bytes that any may unpack to

_OLD_EXCEL = (b"\xd0\xcf\x11\xe0", b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00")
_MARKUP = re.compile(
    r"\s*<(?:[?!]|[\w:.-]+[^<>]*>\s*<|(?:html|table|h\d|p|div|b|title|style)\b)", re.IGNORECASE
)
_WEB_PAGE = re.compile(r"<(?:!doctype html|html|body|t[dh][\s>])", re.IGNORECASE)
_TABLE_ENDINGS = (
    *(".csv", ".tsv", ".tab", ".txt", ".dat", ".prn", ".zip", ".gz", ".7z", ".rar"),
    *(".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".numbers", ".dbf"),
)


class Unread(NamedTuple):
    """A file in a zip that is in no format that is read."""

    name: str
    cause: str

    @property
    def may_be_a_table(self) -> bool:
        return self.name.lower().endswith(_TABLE_ENDINGS)


class Contents(NamedTuple):
    grids: list[Grid]  # hidden sheets too
    unread: list[Unread]


class OtherFormat(FileError):
    """A whole file is in a format that is not read."""


def contents(source: Source, limits: Limits) -> Contents:
    data = source.data.encode(errors="replace") if isinstance(source.data, str) else bytes(source.data)
    check_size(source.name, len(data), limits)
    unpacker = _Unpacker(limits)
    return Contents(unpacker.open(source.name, data, depth=0), unpacker.unread)


def grids(source: Source, limits: Limits) -> list[Grid]:
    """Every text file and visible sheet."""
    return [grid for grid in contents(source, limits).grids if not grid.is_hidden]


class _Unpacker:
    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.size = 0
        self.files = 0
        self.unread: list[Unread] = []

    def open(self, name: str, data: bytes, depth: int) -> list[Grid]:
        if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return self._zip(name, data, depth)
        if data.startswith(_OLD_EXCEL):
            from calc.tables.formats import xls

            return xls.worksheets(name, data, self.limits)
        if kind := other_format(data):
            raise OtherFormat(name, f"is {kind}")
        try:
            encoding = encoding_of(name, data)
        except FileError as error:
            raise OtherFormat(name, error.problems[0].cause) from error
        start = decoded(data[:8000], encoding)
        if start.startswith("MIME-Version:"):
            raise OtherFormat(name, f"is a web archive (MHTML); open it in a spreadsheet and {SAVE_AS}")
        if _MARKUP.match(start):
            return self._markup(name, decoded(data, encoding).lstrip(), start)
        return [text_grid(name, data)]

    def _markup(self, name: str, text: str, start: str) -> list[Grid]:
        is_excel = bool(re.search(r"<(?:\w+:)?Workbook\b[^>]*office:spreadsheet", start))
        if is_excel or "opendocument.spreadsheet" in start:
            from calc.tables.formats.xml_sheets import OpenDocument, XmlSpreadsheet

            return (XmlSpreadsheet if is_excel else OpenDocument)(name, self.limits).read([text])
        if not _WEB_PAGE.search(text):
            raise OtherFormat(
                name, f"is XML, in a layout that is not read; open it in a spreadsheet and {SAVE_AS}"
            )
        from calc.tables.formats.html_table import page_grid

        return [page_grid(name, text, self.limits)]

    def _zip(self, name: str, data: bytes, depth: int) -> list[Grid]:
        import zipfile
        import zlib

        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
            members = archive.infolist()
            size = sum(member.file_size for member in members)
            self.size += size
            check_size(name, self.size, self.limits, "unpacks to")
            if any(each.flag_bits & 1 or each.compress_type not in (0, 8) for each in members):
                raise FileError(name, "has a password or an unusual compression; unpack it first")
            parts = {member.filename.lower().replace("\\", "/").lstrip("/") for member in members}
            if parts & {"[content_types].xml", "xl/workbook.xml", "content.xml"}:
                _check_growth(name, len(data), size)
                if (sheets := self._workbook(name, archive, parts)) is not None:
                    return sheets
            if kind := other_zipped_format(parts):
                raise OtherFormat(name, f"is {kind}")
            if "[content_types].xml" in parts:
                raise damaged(name)
            return list(self._members(name, archive, depth))
        except FileError:
            raise
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError) as error:
            raise FileError(name, "is a damaged zip or workbook; get it again") from error

    def _workbook(self, name: str, archive: "ZipFile", parts: set[str]) -> list[Grid] | None:
        from calc.tables.formats import xlsx
        from calc.tables.formats.xml_text import unpacked

        package = xlsx.Package(name, archive)
        if package.workbook:
            return xlsx.worksheets(package, self.limits)
        if "content.xml" not in archive.namelist():
            return None
        if "encryption-data" in package.text("meta-inf/manifest.xml"):
            raise FileError(name, "is a workbook with a password; save it without one")
        if "mimetype" in parts and "spreadsheet" not in package.text("mimetype"):
            return None
        from calc.tables.formats.xml_sheets import OpenDocument

        document = OpenDocument(name, self.limits)
        if "styles.xml" in archive.namelist():
            document.read_styles(unpacked(name, partial(archive.open, "styles.xml")))
        return document.read(unpacked(name, partial(archive.open, "content.xml")))

    def _members(self, name: str, archive: "ZipFile", depth: int) -> Iterator[Grid]:
        self.files += len(archive.infolist())
        if depth >= MAX_ARCHIVE_DEPTH or self.files > MAX_ARCHIVE_FILES:
            raise FileError(
                name, f"is past the limit of {MAX_ARCHIVE_FILES} files or {MAX_ARCHIVE_DEPTH} nested zips"
            )
        for member in archive.infolist():
            if member.is_dir() or _is_the_system_s(member.filename):
                continue
            path = f"{name}/{member.filename}"
            if not path.lower().endswith((*_TABLE_ENDINGS, ".htm", ".html", ".xml", ".fods", ".pdf")):
                self.unread.append(Unread(path, "does not have the name of a spreadsheet or CSV file"))
                continue
            # Asking for the declared size keeps a member that lies about it from unpacking further.
            inner = archive.open(member).read(member.file_size)
            try:
                yield from self.open(path, inner, depth + 1)
            except FileError as error:
                unread = Unread(path, error.problems[0].cause)
                if unread.may_be_a_table and not isinstance(error, OtherFormat):
                    raise
                self.unread.append(unread)


def _is_the_system_s(path: str) -> bool:
    file = path.rpartition("/")[2].lower()
    return path.startswith("__MACOSX/") or file.startswith(("._", "~$", ".~lock", ".ds_store", "thumbs.db"))


def _check_growth(name: str, packed: int, size: int) -> None:
    if size > max(packed * MAX_WORKBOOK_GROWTH, WORKBOOK_ALLOWANCE):
        raise FileError(
            name,
            f"unpacks to {size / 1e6:,.0f} MB, past the limit of {MAX_WORKBOOK_GROWTH} times a workbook's size; "
            "copy its table into a new workbook, or save it as CSV",
        )
