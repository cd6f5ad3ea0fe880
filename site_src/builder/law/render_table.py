"""A table as HTML, in a region that scrolls by keyboard when it is wider than the page."""

from collections.abc import Sequence
from html import escape
from itertools import pairwise

from .blocks import Table, Text
from .render_text import Href, render_text

# On a phone, such a table sets each row as a block, with each cell under its column's heading.
STACKS = ' class="stacks"'
_PHONE_CHARACTERS = 42
_GAP_CHARACTERS = 2
# Wrapped in fewer characters than these, a phrase comes one word to a line, and a sentence is hard to follow.
_PHRASE_COLUMN, _SENTENCE_COLUMN = 17, 28
_SENTENCE = 50


def is_too_wide_for_a_phone(rows: Sequence[Sequence[str]]) -> bool:
    """The first row holds the headings, which may wrap more tightly than the cells."""
    widths = (
        max(*map(_readable_width, cells), min(len(heading), 9)) for heading, *cells in zip(*rows, strict=True)
    )
    return len(rows) > 1 and sum(width + _GAP_CHARACTERS for width in widths) > _PHONE_CHARACTERS


def _readable_width(cell: str) -> int:
    return _SENTENCE_COLUMN if len(cell) > _SENTENCE else min(len(cell), _PHRASE_COLUMN)


def cell_label(heading: str) -> str:
    return f' data-column-heading="{escape(heading)}"' if heading else ""


def render_table(table: Table, place: str, href: Href) -> str:
    width = max(map(len, table.head + table.rows))
    rows = [row + [Text("")] * (width - len(row)) for row in table.head + table.rows]
    depth = len(table.head)
    spans = table.spans or (_row_headings(rows, depth) if depth else {})
    covered = {
        (row + y, column + x)
        for (row, column), (down, across) in spans.items()
        for y in range(down)
        for x in range(across)
        if x or y
    }
    headings = [" ".join(row[x].plain for row in rows[:depth]).strip() for x in range(width)]
    # Only a merged row heading still reads rightly when the rows are stacked.
    can_stack = depth > 0 and all(x == 0 and across == 1 for (_, x), (_, across) in spans.items())
    body = [[cell.plain for cell in row] for row in rows[depth:]]
    stacks = can_stack and is_too_wide_for_a_phone([headings, *body])
    lines = []
    for y, row in enumerate(rows):
        scopes = ["col"] * width if y < depth else ["row" * bool(depth), *[""] * (width - 1)]
        cells = (
            _cell(
                cell, href, scopes[x], *spans.get((y, x), (1, 1)), label=headings[x] * (stacks and y >= depth)
            )
            for x, cell in enumerate(row)
            if (y, x) not in covered
        )
        lines.append(f"<tr>{''.join(cells)}</tr>\n")
    html = f"<thead>{''.join(lines[:depth])}</thead>" if depth else ""
    html += f"<tbody>{''.join(lines[depth:])}"
    label = escape(f"{table.label}, {place}")
    region = f'<div class="scroll" tabindex="0" role="region" aria-label="{label}">'
    return f"{region}<table{STACKS * stacks}>{html}</tbody></table></div>"


def _row_headings(rows: list[list[Text]], depth: int) -> dict[tuple[int, int], tuple[int, int]]:
    """A source with no merged cells leaves a row's heading empty where the one above still applies."""
    starts = [y for y in range(depth, len(rows)) if rows[y][0].string or y == depth]
    return {(start, 0): (end - start, 1) for start, end in pairwise([*starts, len(rows)])}


def _cell(text: Text, href: Href, scope: str, rows: int, columns: int, *, label: str) -> str:
    span = f' rowspan="{rows}"' * (rows > 1) + f' colspan="{columns}"' * (columns > 1)
    if scope and text.string:
        return f'<th scope="{scope}"{span}>{render_text(text, href)}</th>\n'
    return f"<td{span}{cell_label(label)}>{render_text(text, href)}</td>\n"
