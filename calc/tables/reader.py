"""Opens a user's files as sheets."""

from collections.abc import Callable, Sequence
from typing import Any

from calc.errors import quoted
from calc.tables.choices import Choices
from calc.tables.findings import Findings
from calc.tables.grids import Grid, grids
from calc.tables.headings import Heading, best_heading
from calc.tables.layout import Layout
from calc.tables.source import FileError, Limits, Progress, Source, check_rows
from calc.tables.typed_table import TypedTable

_REMARK_COLUMNS = ("", "case", "comment", "comments", "name", "note", "notes", "source")


class Reader:
    """One for each statement or batch: it holds the limits, and gathers the findings."""

    def __init__(
        self,
        limits: Limits,
        progress: Progress,
        choices: Choices | None = None,
        neighbours: Sequence[Layout] = (),
    ) -> None:
        self.choices = choices or {}
        self.neighbours = neighbours  # other kinds of table that may share a file
        self._readings: list[dict[str, Any]] = []
        self.limits = limits
        self.progress = progress
        self.findings = Findings()

    def readings(self) -> list[dict[str, Any]]:
        return self._readings

    def tables(
        self,
        sources: Source | Sequence[Source],
        *layouts: Layout,
        sift: Callable[[TypedTable], None] | None = None,
    ) -> list[TypedTable]:
        """Every file and worksheet in the sources that has one of the layouts."""
        found, rows = [], 0
        for source in [sources] if isinstance(sources, Source) else sources:
            fitting = self._fitting(source, layouts)
            expected = sum(max(grid.length - heading.row, 0) for grid, heading in fitting)
            check_rows(source.name, rows + expected, self.limits)
            for grid, heading in fitting:
                found.append(sheet := TypedTable(grid.name, heading, self.findings))
                rows += sheet.load(grid, self.limits, rows, self.progress)
                if sift:
                    sift(sheet)
                if grid.guessed:
                    self.findings.note(
                        f"{grid.name} is not UTF-8, so it was read as Windows-1252 (Western European), as in "
                        f"{quoted(grid.guessed)}. If that looks wrong, save the file as CSV UTF-8 or as xlsx."
                    )
                others = (heading.cells[place] for place in sheet.others())
                # A misspelt heading would otherwise leave its column at the default, unseen.
                if unused := [quoted(title) for title in others if title.lower() not in _REMARK_COLUMNS]:
                    self.findings.note(f"{grid.name}: these columns were not used: {', '.join(unused)}.")
        return found

    def one_table(self, source: Source, layout: Layout) -> TypedTable:
        sheet, *others = self.tables(source, layout)
        if others:
            raise FileError(
                source.name, f"has more than one table that fits: {sheet.name} and {others[0].name}"
            )
        if not len(sheet):
            raise FileError(sheet.name, "has no rows under its heading")
        return sheet

    def _fitting(self, source: Source, layouts: Sequence[Layout]) -> list[tuple[Grid, Heading]]:
        tried = [(grid, best_heading(grid, layouts)) for grid in grids(source, self.limits)]
        headed = [(grid, heading) for grid, heading in tried if heading]
        fitting = [(grid, heading) for grid, heading in headed if not heading.missing]
        if fitting and len(tried) > 1:
            read = [grid.name for grid, _ in fitting]
            passed = [grid.name for grid, _ in tried if grid.name not in read]
            self.findings.note(
                f"Read as {layouts[0].kind}: {', '.join(read)}."
                + (f" Passed over, for lack of its columns: {', '.join(passed)}." if passed else "")
            )
        if fitting:
            return fitting
        if not headed:
            _, fields, required, _, one_of, *_ = layouts[0]
            wanted = ", ".join([*required, *one_of] or [field.name for field in fields])
            raise NoHeading(source.name, f"is empty or has no heading row; {layouts[0].kind} needs: {wanted}")
        grid, closest = max(headed, key=lambda pair: pair[1].known)
        cause = f"has no column for {', '.join(closest.missing)}, which {closest.layout.kind} needs"
        raise FileError(grid.name, cause, closest.row)


class NoHeading(FileError):
    """No row names even one of the columns."""
