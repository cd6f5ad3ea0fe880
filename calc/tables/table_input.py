"""A calculator's table input, read from a file as the statement reads its own."""

from calc.errors import InputError, Problem, quoted
from calc.table import Table
from calc.tables.cells import as_given, typed
from calc.tables.grids import grids
from calc.tables.layout import Layout
from calc.tables.reader import NoHeading, Reader
from calc.tables.source import COMMAND_LINE, FileError, Source, bulk_work, no_progress


def table_rows(table: Table, source: Source) -> list[dict[str, str]] | str:
    """Rows of typed values; or the text of a file that is JSON or has no heading."""
    reader = Reader(COMMAND_LINE._replace(rows=100 * table.max_rows, size=20_000_000), no_progress)
    found = grids(source, reader.limits)
    text = found[0].text() if found and found[0].text else None
    if text and text.lstrip().startswith("["):
        return text
    with bulk_work():
        try:
            sheet = reader.one_table(source, Layout(f"the {table.name} table", table.columns, ()))
        except NoHeading:
            if not found:
                raise
            return "\n".join(map("\t".join, found[0].rows(""))) if text is None else text
        for place, cells in sheet.others().items():
            if any(map(str.strip, cells)):
                known = ", ".join(sheet.fields)
                cause = f"the heading {quoted(sheet.heading.cells[place])} is not one of: {known}"
                raise FileError(sheet.name, cause, sheet.heading.row)
        columns = {name: sheet.values(name) for name in sheet.heading.names if name}
    for index, faults in sorted(sheet.faults.items()):
        sheet.set_aside(index, faults)
    if problems := reader.findings.problems:
        raise InputError(Problem(each.file, each.cause, each.row, each.column) for each in problems)
    cells_by_name = {name: sheet.cells(name) for name in columns}
    return [
        {name: typed(as_given(values[index], cells_by_name[name][index])) for name, values in columns.items()}
        for index in range(len(sheet))
    ]
