"""What every format is read into."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from calc.tables.source import FileError, Limits, check_rows

MAX_COLUMNS = 500
MAX_EMPTY_CELLS = 500_000  # beyond those among the values
ROWS_ABOVE_HEADING = 100
UNSAVED = " (no saved value)"  # ends the text of a formula that was never calculated
UNREADABLE = " \u2014 "  # between a cell and what is wrong with where it stands
# A program that keeps every other formula's saved value still works these out.
ALWAYS_CALCULATED = r"(?:TODAY|NOW|RAND|RANDBETWEEN|OFFSET|INDIRECT|CELL|INFO)\("

_PAGE_CODE = re.compile(r'&(?:"[^"]*"|K\w{6}|\d+|[A-Z])')
_FIGURE = re.compile(r"[-($ ]*\.?\d")  # or a date, or a code such as a well's
_MOST_ASIDES = 100
_CELLS_PER_ROW = 20  # on average, at the limit of rows
_MAX_MERGED_CELLS = 1_000_000


class Marks:
    """What a sheet's text does not show. Rows count from 1, and columns from 0."""

    def __init__(self) -> None:
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.merged: dict[int, dict[int, int]] = {}  # by row and column, the row whose cell it repeats
        self.asides: list[str] = []  # comments, text boxes, and the printed page's header and footer

    def add_aside(self, text: str) -> None:
        if text.strip() and len(self.asides) < _MOST_ASIDES and text.strip() not in self.asides:
            self.asides.append(text.strip())

    def add_margin(self, text: str) -> None:
        """A header or footer, with Excel's codes for fonts and places."""
        self.add_aside(_PAGE_CODE.sub(" ", text))

    def merge(self, name: str, column: int, top: int, bottom: int) -> None:
        if len(self.merged) + bottom - top > _MAX_MERGED_CELLS:
            raise FileError(name, f"goes past the limit of {_MAX_MERGED_CELLS:,} merged rows; unmerge them")
        for row in range(top + 1, bottom + 1):
            self.merged.setdefault(row, {})[column] = top


class Grid(NamedTuple):
    """One text file or worksheet. `rows` starts afresh at each call."""

    name: str
    length: int  # in lines; 0 where that is not known before reading
    delimiters: tuple[str, ...]  # those worth trying; a worksheet has only ""
    rows: Callable[[str], Iterator[list[str]]]
    text: Callable[[], str] | None = None
    guessed: str = ""  # the first cell that was taken for Windows-1252, as it was read
    title: str = ""  # a worksheet's
    marks: Marks | None = None
    is_hidden: bool = False
    has_typed_numbers: bool = False  # so that no decimal mark is in question


def with_merges(rows: Iterable[list[str]], marks: Marks) -> Iterator[list[str]]:
    """A cell that is merged down stands in each of its rows."""
    tops = {top for cells in marks.merged.values() for top in cells.values()}
    held: dict[int, list[str]] = {}
    for number, row in enumerate(rows, 1):
        if number in marks.merged and any(row):
            row = list(row)
            for column, top in marks.merged[number].items():
                if column < len(held.get(top, ())):
                    row += [""] * (column + 1 - len(row))
                    row[column] = held[top][column]
        if number in tops:
            held[number] = row
        yield row


class SheetBuilder:
    """Gathers a sheet cell by cell, within the limits. Empty rows and cells cost nothing."""

    def __init__(self, file: str, title: str, limits: Limits) -> None:
        self.file, self.title, self.limits = file, title, limits
        self.is_hidden = False
        self.marks = Marks()
        self._rows: dict[int, list[str]] = {}
        self._room = (limits.rows + ROWS_ABOVE_HEADING) * _CELLS_PER_ROW

    def put(self, row: int, column: int, text: str, rows_down: int = 1) -> None:
        if not text:
            return
        column = min(column, MAX_COLUMNS)
        if row not in self._rows:
            check_rows(self.file, len(self._rows) - ROWS_ABOVE_HEADING, self.limits)
            check_rows(self.file, row - 2**20, self.limits)
        cells = self._rows.setdefault(row, [])
        if (more := column + 1 - len(cells)) > 0:
            self._room -= more
            if self._room < 0:
                raise FileError(self.file, "goes past the limit of cells in a sheet; split it")
            cells += [""] * more
        cells[column] = text
        if rows_down > 1:
            self.marks.merge(self.file, column, row, row + rows_down - 1)

    def grid(self, has_typed_numbers: bool = True) -> Grid:
        def rows(delimiter: str) -> Iterator[list[str]]:
            found = (self._rows.get(number, []) for number in range(1, max(self._rows, default=0) + 1))
            return with_merges(found, self.marks)

        return Grid(
            self.file, 0, ("",), rows, None, "", self.title, self.marks, self.is_hidden, has_typed_numbers
        )


def struck(figure: str) -> str:
    return f"{figure}{UNREADABLE}is struck through; delete it, or clear the line"


def struck_if_figure(text: str) -> str:
    return struck(text) if _FIGURE.match(text) else text


def named_by_sheet(sheets: list[Grid]) -> list[Grid]:
    """A file's only visible sheet goes by the file's name."""
    is_alone = sum(not sheet.is_hidden for sheet in sheets) == 1
    return [
        sheet if is_alone and not sheet.is_hidden else sheet._replace(name=f"{sheet.name} [{sheet.title}]")
        for sheet in sheets
    ]


def damaged(name: str) -> FileError:
    return FileError(name, "is a damaged workbook; open it and save it again, or get another copy")


def too_many_empty_cells(name: str) -> FileError:
    return FileError(name, f"goes past the limit of {MAX_EMPTY_CELLS:,} empty cells; save it as CSV")
