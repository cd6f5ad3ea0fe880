"""A calculator's table input, read from a file as the statement reads its own."""

import sys
from collections.abc import Callable

from calc.errors import InputError, Problem, quoted
from calc.table import Table
from calc.tables.cells import as_given, typed
from calc.tables.formats.text import decoded, encoding_of
from calc.tables.grids import grids
from calc.tables.layout import Layout
from calc.tables.reader import NoHeading, Reader
from calc.tables.source import COMMAND_LINE, FileError, Source, bulk_work, check_size, no_progress
from calc.tables.terminal import printable


def _to_the_terminal(text: str) -> None:
    print(f"Note: {printable(text)}", file=sys.stderr)


def table_rows(
    table: Table, source: Source, say: Callable[[str], object] = _to_the_terminal, product: str = ""
) -> list[dict[str, str]] | str:
    """Rows of typed values; or the text of a file that is JSON or has no heading.

    `say` is told of each conversion, and of whatever in the file was not read. `product` is the case's,
    where that decides a column's unit.
    """
    reader = Reader(COMMAND_LINE._replace(rows=100 * table.max_rows, size=20_000_000), no_progress)
    data = source.data.encode() if isinstance(source.data, str) else source.data
    if data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"["):
        check_size(source.name, len(data), reader.limits)
        return decoded(data, encoding_of(source.name, data))
    found = grids(source, reader.limits)
    text = found[0].text() if found and found[0].text else None
    with bulk_work():
        try:
            sheet = reader.one_table(source, _layout(table).for_product(product))
        except NoHeading:
            if not found:
                raise
            return "\n".join(map("\t".join, found[0].rows(""))) if text is None else text
        for place, cells in sheet.others().items():
            if any(map(str.strip, cells)) and place not in sheet.used_too:
                known = ", ".join(sheet.fields)
                cause = f"the heading {quoted(sheet.heading.cells[place])} is not one of: {known}"
                raise FileError(sheet.name, cause, sheet.heading.row)
        columns = {name: sheet.values(name) for name in sheet.heading.names if name}
    for index, faults in sorted(sheet.faults.items()):
        sheet.set_aside(index, faults)
    if problems := reader.findings.problems:
        raise InputError(Problem(each.file, each.cause, each.row, each.column) for each in problems)
    findings = reader.findings
    if findings.doubts:
        raise FileError(source.name, findings.doubts[0])
    for remark in (*findings.cautions, *findings.notes):
        say(remark)
    cells_by_name = {name: sheet.cells(name) for name in columns}
    return [
        {
            name: sheet.as_typed.get(name, {}).get(index)
            or typed(as_given(values[index], cells_by_name[name][index]))
            for name, values in columns.items()
        }
        for index in range(len(sheet))
    ]


def _layout(table: Table) -> Layout:
    month = "month" if any(column.name == "month" for column in table.columns) else ""
    return Layout(f"the {table.name} table", table.columns, (), month=month)
