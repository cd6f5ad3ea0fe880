"""From a grid and its first heading to typed tables."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, groupby

from calc.errors import quoted
from calc.tables import unseen
from calc.tables.blocks import Block, Finder, Row
from calc.tables.edits import Editor
from calc.tables.filler import drop_rows_without_data
from calc.tables.findings import Findings
from calc.tables.formats.grid import MAX_COLUMNS, Grid
from calc.tables.headings import Heading
from calc.tables.readings import ROWS_SAMPLED, Reading, add_dates, add_units, heading_reading
from calc.tables.source import ROWS_PER_REPORT, FileError, Limits, Progress, check_rows
from calc.tables.spread import join_year_and_month, unspread
from calc.tables.typed_table import TypedTable
from calc.tables.unit_notes import query_asides, report_units, unused_words
from calc.tables.unused import report_unused_columns

# Skips the rows that its caller has no use for. It may be called several times as a table grows.
Sift = Callable[[TypedTable], None]

MAX_TABLES = 500  # in one grid
_ROWS_BETWEEN_SIFTS = 40_000


class Loader:
    """For the files of one kind, whose rows count together toward the limit."""

    def __init__(
        self,
        finder: Finder,
        findings: Findings,
        limits: Limits,
        progress: Progress,
        sift: Sift | None,
        editor: Editor | None,
    ) -> None:
        self.finder, self.findings, self.limits, self.progress, self.sift = (
            finder,
            findings,
            limits,
            progress,
            sift,
        )
        self.editor = editor
        self.rows = 0
        self.readings: list[Reading] = []
        self.passed: list[tuple[str, str]] = []  # the name and kind of each other table among those wanted

    def tables(self, grid: Grid, first: Heading, above: Sequence[Row]) -> list[TypedTable]:
        found = []
        others = []
        for count, (_, blocks) in enumerate(
            groupby(self.finder.blocks(grid, first), key=lambda block: block.heading.row)
        ):
            if count > MAX_TABLES:
                raise FileError(
                    grid.name, f"goes past the limit of {MAX_TABLES} tables; put them under one heading"
                )
            heading = (block := next(blocks)).heading
            name = grid.name if heading is first else f"{grid.name} (from row {heading.row})"
            if self.finder.wants(heading.layout):
                found.append(table := self._filled(name, grid, heading, chain([block], blocks)))
                self._finish(table, grid)
                unseen.report_rows_above(table, above if heading is first else ())
            else:
                others.append((name, heading.layout.kind))
        if found:
            self.passed += others
        if found and grid.guessed:
            self.findings.note(
                f"{grid.name} is not UTF-8, so it was read as Windows-1252 (Western European), as in "
                f"{quoted(grid.guessed)}. If that looks wrong, save the file as CSV UTF-8 or as xlsx."
            )
        return found

    def _filled(self, name: str, grid: Grid, heading: Heading, blocks: Iterator[Block]) -> TypedTable:
        table = TypedTable(name, grid, heading, self.findings, self.finder.choices)
        sift_at, report_at = self._sift_at(heading, 0), 0
        if self.editor:
            self.editor.open(table, grid)
        for count, (_, number, written, left) in enumerate(blocks):
            rows = self.editor.edited(number, written) if self.editor else written
            if not count:
                self._begin(name, heading, rows[:ROWS_SAMPLED])
            if number >= report_at:
                self.progress(f"Reading {name}", number - heading.last_row - 1, grid.length)
                report_at = number + ROWS_PER_REPORT
            self.findings.skipped.update(left)
            table.append(number, rows)
            if len(table) >= sift_at:
                drop_rows_without_data(table)
                if self.sift and not heading.is_spread:
                    self.sift(table)
                check_rows(name, self.rows + len(table), self.limits)
                sift_at = max(self._sift_at(heading, len(table)), len(table) + _ROWS_BETWEEN_SIFTS)
        return table

    def _sift_at(self, heading: Heading, kept: int) -> int:
        """A table that keeps only known columns is a large one, most of whose rows will be skipped."""
        room = self.limits.rows - self.rows + 1
        return room if heading.layout.keeps_others else min(max(2 * kept, _ROWS_BETWEEN_SIFTS), room)

    def _begin(self, name: str, heading: Heading, rows: Sequence[Row]) -> None:
        self.readings.append(heading_reading(name, heading, rows))
        if len(heading.cells) > MAX_COLUMNS:
            raise FileError(name, f"goes past the limit of {MAX_COLUMNS} columns", heading.row)
        if heading.clash:
            raise FileError(name, heading.clash, heading.row)

    def _finish(self, table: TypedTable, grid: Grid) -> None:
        table.drop_empty_columns()
        drop_rows_without_data(table)
        join_year_and_month(table)
        if grid.marks:
            unseen.mark_merged_figures(table, self.editor.marks(grid.marks) if self.editor else grid.marks)
        if table.heading.is_spread:
            unspread(table, self.limits)
            join_year_and_month(table)
        if grid.marks:
            unseen.report_formulas(table)
        if self.sift:
            self.sift(table)
        self.rows += len(table)
        check_rows(table.name, self.rows, self.limits)
        if grid.marks:
            unseen.report_marks(table, grid.marks)
        add_dates(self.readings[-1], table)
        table.settle_units()
        add_units(self.readings[-1], table)
        report_units(table)
        query_asides(table, [*(grid.marks.asides if grid.marks else ()), *unused_words(table)])
        report_unused_columns(table)
