"""What a person looking at the file would miss, or would take to have been counted. Said above the totals."""

from collections.abc import Sequence

from calc.errors import quoted
from calc.fields import Number
from calc.tables.blocks import has_figure
from calc.tables.cells import unreadable
from calc.tables.findings import some
from calc.tables.formats.grid import UNSAVED, Marks
from calc.tables.headings import Heading
from calc.tables.typed_table import TypedTable


def mark_merged_figures(table: TypedTable, marks: Marks) -> None:
    """A merged cell speaks for each of its rows, but a figure that is added up must count once."""
    for place, name in enumerate(table.names):
        if marks.merged and table.heading.layout.is_summed(name):
            cells = list(table.columns[place])
            for index, number in enumerate(table.numbers):
                if (top := marks.merged.get(number, {}).get(place)) and cells[index]:
                    cause = f"is merged with row {top}, and was counted there; give each row its own figure"
                    cells[index] = unreadable(cells[index], cause)
            table.replace(place, cells)


def report_marks(table: TypedTable, marks: Marks) -> None:
    if marks.hidden_rows and (rows := sorted(marks.hidden_rows.intersection(table.numbers))):
        which = (
            f"row {rows[0]} is hidden, and was"
            if len(rows) == 1
            else f"rows {some(list(map(str, rows)))} are hidden, and were"
        )
        table.findings.caution(f"{table.name}: {which} read like the rest. Delete any that should not count.")
    used = {place for source in table.sources for place in source.values()}
    if hidden := [quoted(table.written.cells[place]) for place in sorted(used & marks.hidden_columns)]:
        table.findings.caution(
            f"{table.name}: these columns are hidden, and were read like the rest: {some(hidden)}."
        )


def report_formulas(table: TypedTable) -> None:
    names = [name for name in filter(None, table.names) if UNSAVED in "".join(table.distinct(name))]
    if names:
        table.findings.caution(
            f"{table.name}: formulas under {some([quoted(table.title(name)) for name in names])} have no true saved "
            "value, so they were not used. Open the file in a spreadsheet, recalculate it and save it."
        )


def report_rows_above(table: TypedTable, above: Sequence[Sequence[str]]) -> None:
    """Titles are words. Rows as full as the table's, with figures, are more likely its data."""
    heading = table.written
    needed = [place for place, name in enumerate(heading.names) if name in heading.layout.required]
    rows = [
        str(number)
        for number, row in enumerate(above, 1)
        if has_figure(row) and sum(map(bool, row)) >= max(len(needed), 3)
    ]
    if rows:
        text = f"{table.name}: these rows above the heading hold figures, and were not read: {some(rows)}."
        is_like_data = any(_fits(above[int(number) - 1], needed, heading) for number in rows)
        (table.findings.doubt if is_like_data else table.findings.caution)(text)


def _fits(row: Sequence[str], needed: Sequence[int], heading: Heading) -> bool:
    is_figure = {place: isinstance(heading.layout.field(heading.names[place]), Number) for place in needed}
    return len(needed) > 2 and all(
        place < len(row) and row[place] and (has_figure([row[place]]) or not is_figure[place])
        for place in needed
    )
