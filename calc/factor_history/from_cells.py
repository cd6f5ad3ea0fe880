"""A spreadsheet's tables. Each column stands under its own headings, which may be stacked and merged."""

import re
from collections.abc import Callable, Sequence

from calc.factor_history.columns import (
    Column,
    Table,
    Unplaced,
    letter_in,
    price_abbreviated,
    price_column,
    price_described,
    tier_described,
    words,
)
from calc.factor_history.rows import Line, Row, find_month, is_figure

_UNIT = re.compile(r"(?:us|c|cad|cdn)? ?\$ ?(?:/|per)[^()\[\]]+", re.IGNORECASE)
_MOST_HEADING_ROWS = 8


def is_headed_as_a_history(lines: Sequence[Line]) -> bool:
    """It names a factor, or has the month and year in two columns, where a plain list of prices does neither."""
    rows = [line.cells for line in lines if sum(map(bool, line.cells)) > 1]
    if any(_letter([cell]) for row in rows if not any(map(is_figure, row)) for cell in row):
        return True
    return any(
        dated.stop - dated.start == 2
        for row in rows
        if any(map(is_figure, row[2:])) and (dated := find_month(row, 3))
    )


def tables_in_cells(lines: Sequence[Line]) -> list[Table]:
    """There are none where no row of headings names a price."""
    tables: dict[tuple[Column, ...], Table] = {}
    above: list[list[str]] = []
    undated: list[Line] = []
    columns: tuple[Column, ...] = ()
    for line in lines:
        dated = find_month(line.cells, len(line.cells))
        figures = sum(map(is_figure, line.cells))
        if dated and figures > sum(map(is_figure, line.cells[dated.start : dated.stop])):
            columns, above = _columns(above[-_MOST_HEADING_ROWS:]) or columns, []
            if not columns:
                undated.append(line)
                continue
            cells = [*line.cells, *[""] * (len(columns) - len(line.cells))]
            cells[dated.start : dated.stop] = [""] * (dated.stop - dated.start)
            tables.setdefault(columns, Table(columns, [])).rows.append(Row(line.place, dated.month, cells))
        elif figures > 1 and not dated:
            undated.append(line)
        elif any(line.cells):
            above.append(line.cells)
    if undated and any(column.letter for columns in tables for column in columns):
        raise Unplaced(f"{undated[0].place} has figures, but no month and year or no headings above it")
    return [] if undated else list(tables.values())


def _columns(rows: Sequence[list[str]]) -> tuple[Column, ...]:
    # A title or a note fills one cell, or is merged across many.
    rows = [row for row in rows if len(set(row) - {""}) > 1 or _is_group_row(row)]
    width = max(map(len, rows), default=0)
    stacks = [[row[index] for row in rows if index < len(row) and row[index]] for index in range(width)]
    letters = [_letter(stack) for stack in stacks]
    factors = [index for index, letter in enumerate(letters) if letter]
    prices = _carried(price_described, [stacks[index] for index in factors])
    tiers = _carried(tier_described, [stacks[index] for index in factors])
    described = {
        index: Column(price, tier, letters[index], " ".join(stacks[index]))
        for index, price, tier in zip(factors, prices, tiers, strict=True)
    }
    columns = tuple(described.get(index) or _other_column(stack) for index, stack in enumerate(stacks))
    has_prices = any(column.is_price or price_abbreviated(column.heading) for column in columns)
    return columns if has_prices else ()


def _is_group_row(row: Sequence[str]) -> bool:
    text = words("".join(set(row)))
    return bool(re.fullmatch(r"(\w+ ){1,6}(oil|gas|tier)", text)) and not row[0]


def _letter(stack: Sequence[str]) -> str:
    own = words(re.sub(r"\(.*?\)|(?i:factor)", "", stack[-1])).split() if stack else []
    is_figure_itself = not own or "$" in stack[-1] or len(own) > 10
    return "" if is_figure_itself else letter_in(own[-1]) or letter_in(own[0])


def _carried(read: Callable[[str], str], stacks: Sequence[Sequence[str]]) -> list[str]:
    """A merged heading is written over its first column. One that is centred says nothing sure of any."""
    found = [next(filter(None, map(read, reversed(stack))), "") for stack in stacks]
    if not found or not found[0]:
        return [""] * len(found)
    for index in range(1, len(found)):
        found[index] = found[index] or found[index - 1]
    return found


def _other_column(stack: Sequence[str]) -> Column:
    heading = " ".join(stack)
    unit = found[0].strip() if (found := _UNIT.search(heading)) else ""
    name = price_abbreviated(heading) or ("gp" if "gp" in words(heading).split() else "")
    if not name and (unit or "price" in words(heading)):
        name = next(filter(None, map(price_described, reversed(stack))), "")
    is_other = re.search(r"formula|allowance|\bgca\b|source|change|\bwti\b", words(heading))
    return price_column(name, unit) if name and not is_other else Column(heading=heading)
