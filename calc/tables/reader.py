"""Opens a user's files as typed tables, and accounts for whatever in them is not one."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from calc.tables.blocks import Finder, first_rows, side_by_side, title_of
from calc.tables.choices import Choices
from calc.tables.edits import Editor
from calc.tables.findings import Findings
from calc.tables.formats.grid import Grid
from calc.tables.grids import Contents, contents
from calc.tables.headings import Heading
from calc.tables.layout import Layout
from calc.tables.loading import Loader, Sift
from calc.tables.readings import ROWS_SAMPLED, Reading, heading_reading
from calc.tables.source import FileError, Limits, Progress, Source, check_rows
from calc.tables.typed_table import TypedTable
from calc.tables.unit_notes import imperial_headings, query_asides

_MONEY = re.compile(r"amount|royalt|payment|invoice|billed|total|due|\$", re.IGNORECASE)


class NoHeading(FileError):
    """No row names even one of the columns."""


class Reader:
    """One for each statement or batch: it holds the limits, and gathers the findings."""

    def __init__(
        self,
        limits: Limits,
        progress: Progress,
        choices: Choices | None = None,
        neighbours: Sequence[Layout] = (),
        editor: Editor | None = None,
    ) -> None:
        self.limits = limits
        self.progress = progress
        self.choices = choices or {}
        self.neighbours = neighbours  # other kinds of table that may share a file
        self.editor = editor
        self.findings = Findings()
        self._readings: list[Reading] = []
        self._read: set[str] = set()
        self._passed: dict[str, list[str]] = {}  # what was said of each grid that has not been read

    def readings(self) -> list[Reading]:
        """How each table was read, as JSON."""
        return self._readings

    def tables(
        self, sources: Source | Sequence[Source], *layouts: Layout, sift: Sift | None = None
    ) -> list[TypedTable]:
        """Every table in the sources that has one of the layouts. Rows that `sift` skips are not counted."""
        finder = Finder(layouts, self.neighbours, self.choices)
        loader = Loader(finder, self.findings, self.limits, self.progress, sift, self.editor)
        found = []
        try:
            for source in [sources] if isinstance(sources, Source) else sources:
                found += self._from_source(source, loader)
        except FileError as error:
            error.readings = [*self._readings, *loader.readings]
            raise
        self._readings += loader.readings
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

    def _from_source(self, source: Source, loader: Loader) -> list[TypedTable]:
        held = contents(source, self.limits)
        found: list[TypedTable] = []
        passed: list[tuple[Grid, Heading | None]] = []
        read: list[str] = []
        headed = list(self._headed(held, loader.finder))
        # Only then is it worth reading through a table of another kind, for one below it.
        has_none_on_top = not any(
            heading and heading.known and not heading.missing for _, heading, _ in headed
        )
        for grid, heading, above in headed:
            tables = []
            if heading and not heading.missing and heading.known:
                if not loader.sift or heading.layout.keeps_others:
                    check_rows(source.name, loader.rows + grid.length - heading.last_row, self.limits)
                earlier = (
                    loader.finder.neighbour(grid)
                    if sum(sum(map(bool, row)) > 1 for row in above) > 1
                    else None
                )
                is_later = (
                    earlier and earlier.last_row < heading.row - 1 and earlier.delimiter == heading.delimiter
                )
                tables = loader.tables(grid, earlier, ()) if earlier and is_later else []
                tables = tables or loader.tables(grid, heading, above)
            elif has_none_on_top and (other := loader.finder.neighbour(grid)):
                tables = loader.tables(grid, other, ())
            found += tables
            read += (table.name for table in tables)
            passed += [] if tables else [(grid, heading)]
        if not found:
            raise self._refusal(source, held, passed, loader)
        self._account(held, read, passed, loader)
        notes = [
            text for grid, heading in passed if not heading or heading.known < 2 for text in _prose(grid)
        ]
        for table in found:
            query_asides(table, [*notes, *imperial_headings(table, found)])
        return found

    def _headed(
        self, held: Contents, finder: Finder
    ) -> Iterator[tuple[Grid, Heading | None, list[list[str]]]]:
        for grid in held.grids:
            if grid.is_hidden:
                continue
            heading, above = finder.first(grid)
            parts = side_by_side(grid, heading) if heading and heading.rivals else []
            beside = [(part, *finder.first(part)) for part in parts]
            fitting = sum(bool(each and each.known and not each.missing) for _, each, _ in beside)
            yield from beside if fitting > (not (heading and heading.clash)) else [(grid, heading, above)]

    def _account(
        self, held: Contents, read: list[str], passed: Sequence[tuple[Grid, Heading | None]], loader: Loader
    ) -> None:
        findings, kind = self.findings, loader.finder.layouts[0].kind
        companions = tuple(f"[{name}]" for name in loader.finder.layouts[0].companions)
        passed = [(grid, heading) for grid, heading in passed if not grid.name.endswith(companions)]
        for name in read:
            self._read.add(name)
            for text in self._passed.pop(name, ()):
                findings.withdraw(text)
        if len(read) + len(passed) > 1:
            findings.note(f"Read as {kind}: {', '.join(read)}.")
        for name, other in loader.passed:
            self._pass_over(name, f"{name} was not read: it is {other}, which was not asked for here.", False)
        for grid, heading in passed:
            if heading and _is_nearly_production(heading):
                self._pass_over(
                    grid.name, f"{grid.name} was not read: it has no column for {heading.missing[0]}.", True
                )
            elif not _is_empty(grid):
                self._pass_over(
                    grid.name,
                    f"{grid.name} was not read: it lacks the columns of the tables asked for.",
                    False,
                )
        for grid in held.grids:
            if grid.is_hidden:
                findings.caution(
                    f"{grid.name} is a hidden sheet, and was not read. Unhide it if it should count."
                )
        for each in held.unread:
            (findings.doubt if each.may_be_a_table else findings.caution)(
                f"{each.name} was not read: it {each.cause}."
            )

    def _pass_over(self, name: str, text: str, is_in_doubt: bool) -> None:
        """Withdrawn if the table is later read as another kind."""
        if name not in self._read and (is_in_doubt or name not in self._passed):
            self._passed.setdefault(name, []).append(text)
            (self.findings.doubt if is_in_doubt else self.findings.caution)(text)

    def _refusal(
        self, source: Source, held: Contents, passed: Sequence[tuple[Grid, Heading | None]], loader: Loader
    ) -> FileError:
        layout = loader.finder.layouts[0]
        hidden = "".join(
            f"; {grid.name} is hidden, and was not read" for grid in held.grids if grid.is_hidden
        )
        headed = [(grid, heading) for grid, heading in passed if heading]
        grid, closest = max(headed, key=lambda pair: pair[1].known, default=(None, None))
        if grid and closest:
            rows = first_rows(grid, closest.delimiter)[closest.last_row :]
            loader.readings.append(heading_reading(grid.name, closest, rows[:ROWS_SAMPLED]))
        if grid and closest and closest.known:
            cause = (
                f"has no column for {', '.join(closest.missing)}, which {closest.layout.kind} needs{hidden}"
            )
            return FileError(grid.name, cause, closest.row)
        if held.unread:
            return FileError(held.unread[0].name, held.unread[0].cause)
        wanted = ", ".join(
            [*layout.required, *filter(None, [" or ".join(layout.one_of)])]
            or [field.name for field in layout.fields]
        )
        state = "has no heading that is known" if closest else "is empty"
        return NoHeading(source.name, f"{state}; {layout.kind} needs: {wanted}{hidden}")


def _is_nearly_production(heading: Heading) -> bool:
    """With one column short, and no sign of being an invoice or a list."""
    layout = heading.layout
    if not layout.spread or len(heading.missing) != 1 or heading.known < 3:
        return False
    return layout.spread in heading.names or not any(map(_MONEY.search, heading.cells))


def _prose(grid: Grid) -> list[str]:
    """What a sheet of notes, or a zip's read-me, says."""
    return [title_of(row) for row in first_rows(grid, grid.delimiters[0]) if 0 < sum(map(bool, row)) < 3]


def _is_empty(grid: Grid) -> bool:
    return (
        not any(map(any, islice(grid.rows(grid.delimiters[0]), 2**20)))
        if not grid.text
        else not grid.text().strip()
    )
