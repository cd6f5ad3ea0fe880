"""Tables on a page: those ruled into cells, and those set in columns without rules."""

import re
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from ...blocks import Table, Text
from ..lines import joined
from .formulas import UNREADABLE, extracted_text, fractions_in
from .page import Box, Word, box_around
from .rows import Row, pieces_of, rows_of, text_of

_TOUCH = 2.5  # Points. Rules that come this close are joined.
_COLUMN_GAP = 2.2  # Of the type size.
_MARKER = re.compile(r"\(?[\w.]{1,7}\)|\d{1,2}\.|[A-Za-z]\.|[IVX]+\.|\W|Note:|[A-Z]+:")


class Grid(NamedTuple):
    box: Box
    xs: list[float]
    ys: list[float]
    cells: list[list[Box | None]]  # None where a cell from above or from the left runs on.
    rules: list[Box]


def grids_in(rules: list[Box]) -> list[Grid]:
    grids = []
    for group in touching([rule.grown(_TOUCH / 2) for rule in rules]):
        own = [rules[index] for index in group]
        level = [rule for rule in own if rule.width > max(rule.height, 4)]
        upright = [rule for rule in own if rule.height > max(rule.width, 4)]
        box = box_around(own)
        ys = _distinct([box.top, box.bottom, *((rule.top + rule.bottom) / 2 for rule in level)])
        xs = _distinct([box.left, box.right, *((rule.left + rule.right) / 2 for rule in upright)])
        if len(xs) > 2 and len(ys) > 1 and len(level) > 1:
            grids.append(Grid(box, xs, ys, _cells(xs, ys, level, upright), own))
    return grids


def touching(boxes: list[Box]) -> list[list[int]]:
    """The boxes' indexes, in groups that are joined to one another."""
    left = set(range(len(boxes)))
    groups = []
    while left:
        group = [left.pop()]
        for index in group:
            met = [other for other in left if boxes[index].meets(boxes[other])]
            left.difference_update(met)
            group += met
        groups.append(sorted(group))
    return groups


def _distinct(positions: list[float]) -> list[float]:
    distinct: list[float] = []
    for position in sorted(positions):
        if not distinct or position - distinct[-1] > 2 * _TOUCH:
            distinct.append(position)
    return distinct


def _cells(xs: list[float], ys: list[float], level: list[Box], upright: list[Box]) -> list[list[Box | None]]:
    def is_ruled(rules: list[Box], x: float, y: float) -> bool:
        return any(rule.meets(Box(x, y, x, y).grown(2 * _TOUCH)) for rule in rules)

    cells: list[list[Box | None]] = []
    found: list[Box] = []
    for top, bottom in pairwise(ys):
        cells.append([])
        for left, right in pairwise(xs):
            x, y = (left + right) / 2, (top + bottom) / 2
            if any(cell.meets(Box(x, y, x, y)) for cell in found):
                cells[-1].append(None)
                continue
            end = next((edge for edge in xs if edge >= right and is_ruled(upright, edge, y)), xs[-1])
            foot = next((edge for edge in ys if edge >= bottom and is_ruled(level, x, edge)), ys[-1])
            found.append(Box(left, top, end, foot))
            cells[-1].append(found[-1])
    return cells


def _words_by_cell(grid: Grid, words: list[Word]) -> list[list[list[Word]]]:
    left = list(words)
    rows: list[list[list[Word]]] = []
    for row in grid.cells:
        rows.append([])
        for cell in row:
            rows[-1].append([word for word in left if cell and cell.holds(word)])
            left = [word for word in left if word not in rows[-1][-1]]
    rows[-1][-1] += left
    return rows


def ruled_table(grid: Grid, words: list[Word], rules: list[Box]) -> Table | None:
    """None if a cell holds a stacked formula, or it is unclear where its rows divide."""
    if fractions_in(words, [rule for rule in rules if rule not in grid.rules]):
        return None
    if any(UNREADABLE.search(word.string) for word in words):
        return None
    rows: list[list[Text]] = []
    is_bold = []
    for cells in _words_by_cell(grid, words):
        lines = [[text_of(line) for line in rows_of(cell)] for cell in cells]
        if _holds_rows([[line.string for line in cell] for cell in lines]):
            if _spans(grid) or len({len(cell) for cell in lines}) > 1:
                return None
            rows += map(list, zip(*lines, strict=True))
        else:
            rows.append([joined(cell) for cell in lines])
        is_bold.append(all("strong" in word.kinds for cell in cells for word in cell))
    spans = _spans(grid)
    depth = is_bold.index(False) if False in is_bold else 0
    while depth and any(row < depth < row + down for (row, _), (down, _) in spans.items()):
        depth += 1
    table = Table(rows[:depth], rows[depth:]) if 0 < depth < len(rows) else _table(rows)
    if any(row < len(table.head) < row + down for (row, _), (down, _) in spans.items()):
        table = Table([], rows)
    table.spans = spans
    return table


def _spans(grid: Grid) -> dict[tuple[int, int], tuple[int, int]]:
    spans = {}
    for row, cells in enumerate(grid.cells):
        for column, cell in enumerate(cells):
            if cell:
                span = (grid.ys.index(cell.bottom) - row, grid.xs.index(cell.right) - column)
                if span != (1, 1):
                    spans[row, column] = span
    return spans


def _holds_rows(cells: list[list[str]]) -> bool:
    """Figures one under another in a cell are rows with no rule between them, and not a wrapped line."""
    return any(sum(not re.search("[a-z]{5}|^[A-Za-z ]+$", line) for line in cell) > 1 for cell in cells)


def text_of_grid(grid: Grid, words: list[Word], rules: list[Box]) -> str:
    bars = [rule for rule in rules if rule not in grid.rules]
    rows: list[Sequence[str]] = []
    for row in _words_by_cell(grid, words):
        first, *rest = cells = [extracted_text(cell, bars).split("\n") for cell in row]
        if _holds_rows(cells) and len({len(cell) for cell in rest}) == 1:
            labels = first if len(first) == len(rest[0]) and _holds_rows([first]) else [" ".join(first)]
            rows += zip_longest(labels, *rest, fillvalue="")
        else:
            rows.append([" ".join(cell) for cell in cells])
    return "\n".join("\t".join(row) for row in rows)


def columns_of(row: Row) -> list[Row]:
    """A row's cells. The gap after a clause's marker, or a bullet, does not make one."""
    cells = pieces_of(row, _COLUMN_GAP)
    if len(cells) > 1 and _MARKER.fullmatch(text_of(cells[0]).string):
        cells[:2] = [cells[0] + cells[1]]
    return cells


def unruled_table(rows: list[Row]) -> Table | None:
    """None unless every row has a cell in every column."""
    cells = [columns_of(row) for row in rows]
    if len({len(row) for row in cells}) > 1:
        return None
    for before, after in pairwise(zip(*cells, strict=True)):
        if max(cell[-1].right for cell in before) > min(cell[0].left for cell in after):
            return None
    return _table([[text_of(cell) for cell in row] for row in cells])


def _table(rows: list[list[Text]]) -> Table:
    has_head = len(rows) > 1 and not any(
        re.fullmatch(r"[^A-Za-z]*\d[^A-Za-z]*", cell.string) for cell in rows[0]
    )
    return Table(rows[:1], rows[1:]) if has_head else Table([], rows)
