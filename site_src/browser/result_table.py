"""A table among a result's outputs, as HTML."""

import json
from collections.abc import Sequence

from calc.amounts import plain
from calc.calculator import Calculator, Output, Outputs, SideBySide
from calc.fields import Text
from calc.table import Table
from site_src.browser.markup import capitalized, escape

MOST_ROWS_UNFOLDED = 60


def table_html(calculator: Calculator, output: Output, outputs: Outputs) -> str:
    if not (columns := calculator.columns_of(output, outputs)):
        return ""
    rows = outputs[output.name]
    exact = escape(json.dumps([{name: plain(value) for name, value in row.items()} for row in rows]))
    headings = escape(json.dumps({column.name: _heading(column) for column in columns}))
    # Many balances for few periods read better as an account does, with the periods across the top.
    is_across = isinstance(output, SideBySide) or len(columns) > max(10, len(rows))
    table = (
        f'<div class="scroll" tabindex="0"><table class="result-table"><caption>{escape(output.label)}</caption>'
        f"{_cells(columns, rows, is_across, _takes_names(calculator))}</table></div>"
    )
    if len(rows) > MOST_ROWS_UNFOLDED:
        table = f"<details><summary>{escape(output.label)}: {len(rows)} rows</summary>{table}</details>"
    return (
        f'<output name="{output.name}" data-value="{exact}" hidden></output>{table}'
        f'<p class="table-tools"><button type="button" class="quiet" data-download-table="{output.name}" '
        f'data-headings="{headings}">Download as CSV<span class="unseen">: {escape(output.label)}</span></button></p>'
    )


def _heading(column: Output) -> str:
    return column.label + (f" ({column.unit})" if column.unit not in ("", "year") else "")


def _takes_names(calculator: Calculator) -> bool:
    """Whether its tables may hold the user's own names, which must stay as typed."""
    tables = (field for field in calculator.inputs if isinstance(field, Table))
    return any(isinstance(column, Text) for table in tables for column in table.columns)


def _cells(columns: Sequence[Output], rows: Sequence[Outputs], is_across: bool, as_given: bool) -> str:
    def text_of(column: Output, row: Outputs) -> str:
        return escape(column.cell(row) if as_given else capitalized(column.cell(row)))

    def cell(column: Output, row: Outputs) -> str:
        if not isinstance(row.get(column.name), str):
            return f'<td class="figure">{column.cell(row)}</td>'
        style = ' class="figure"' if is_across else ""
        return f"<td{style}>{text_of(column, row)}</td>"

    first, *others = columns
    if is_across:
        head = [escape(_heading(first)), *(text_of(first, row) for row in rows)]
        body = [(escape(_heading(column)), [cell(column, row) for row in rows]) for column in others]
        is_text = [True] + [False] * len(rows)
    else:
        head = [escape(_heading(column)) for column in columns]
        body = [(text_of(first, row), [cell(column, row) for column in others]) for row in rows]
        is_text = [
            column is first or any(isinstance(row.get(column.name), str) for row in rows)
            for column in columns
        ]
    headings = "".join(
        f'<th scope="col">{text}</th>' if at_left else f'<th scope="col" class="figure">{text}</th>'
        for text, at_left in zip(head, is_text, strict=True)
    )
    lines = "".join(f'<tr><th scope="row">{name}</th>{"".join(cells)}</tr>' for name, cells in body)
    return f"<thead><tr>{headings}</tr></thead><tbody>{lines}</tbody>"
