"""Cells that the user corrects without changing the file. Each correction is said above the totals."""

from collections.abc import Collection, Iterator, Sequence
from itertools import islice, zip_longest
from typing import NamedTuple

from calc.errors import quoted
from calc.tables.formats.grid import Grid, Marks
from calc.tables.typed_table import TypedTable


class Edit(NamedTuple):
    table: str
    row: int
    was: Sequence[str]  # as in the file: the edit holds only while the row still reads so
    now: Sequence[str]  # no cells, to leave the row out


class WrittenTable(NamedTuple):
    """A table that was read, with the way back to its rows as they stand in the file."""

    table: TypedTable
    grid: Grid

    def rows(self, numbers: Collection[int]) -> Iterator[tuple[int, list[str]]]:
        written = islice(self.grid.rows(self.table.written.delimiter), max(numbers, default=0))
        return ((number, _trimmed(row)) for number, row in enumerate(written, 1) if number in numbers)

    def title(self, place: int) -> str:
        cells = self.table.written.cells
        return cells[place] if place < len(cells) and cells[place] else f"Column {place + 1}"


class Editor:
    """One for each statement or batch. It keeps each table's grid, so give one only where rows may be edited."""

    def __init__(self, edits: Sequence[Edit] = ()) -> None:
        self.edits = edits
        self.tables: list[WrittenTable] = []
        self.applied: dict[int, str] = {}  # by place in `edits`, what it changed

    def open(self, table: TypedTable, grid: Grid) -> None:
        self.tables.append(WrittenTable(table, grid))

    def edited(self, first: int, rows: list[list[str]]) -> list[list[str]]:
        """A run of the open table's rows, of which the first has this number."""
        written = self.tables[-1]
        for place, edit in enumerate(self.edits):
            index = edit.row - first
            is_here = edit.table == written.table.name and 0 <= index < len(rows)
            if is_here and _trimmed(rows[index]) == _trimmed(edit.was):
                rows = [*rows[:index], _trimmed(edit.now), *rows[index + 1 :]]
                self.applied[place] = _described(edit, written)
                written.table.findings.caution(self.applied[place])
        return rows

    def marks(self, marks: Marks) -> Marks:
        """An edited cell of the open table has a value of its own, and is no longer part of a merged one."""
        own = Marks()
        own.merged = dict(marks.merged)
        for edit in map(self.edits.__getitem__, self.applied):
            if edit.table == self.tables[-1].table.name and edit.row in own.merged:
                changed = _changes(edit)
                own.merged[edit.row] = {
                    at: top for at, top in own.merged[edit.row].items() if at not in changed
                }
        return own


def _trimmed(cells: Sequence[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return list(cells[:end])


def _changes(edit: Edit) -> dict[int, tuple[str, str]]:
    pairs = enumerate(zip_longest(edit.was, edit.now, fillvalue=""))
    return {place: (was, now) for place, (was, now) in pairs if was != now}


def _described(edit: Edit, written: WrittenTable) -> str:
    start = f"{edit.table}, row {edit.row}"
    if not any(edit.now):
        return f"{start} was left out by hand."
    changes = (
        f"{written.title(place)} from {quoted(was) if was else 'blank'} to {quoted(now) if now else 'blank'}"
        for place, (was, now) in _changes(edit).items()
    )
    return f"{start} was changed by hand: {'; '.join(changes)}."
