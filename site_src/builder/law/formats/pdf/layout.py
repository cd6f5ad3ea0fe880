"""One page as lines, with its tables rebuilt, and a picture of whatever cannot be rebuilt for certain."""

import re
from collections.abc import Callable
from itertools import pairwise

from ...blocks import Block, Picture, Table
from ..lines import Line, Place, block_line
from .formulas import UNREADABLE, extracted_text, fractions_in
from .page import Box, Page, Word, box_around
from .rows import Row, line_of, rows_of, size_of, text_of
from .tables import columns_of, grids_in, ruled_table, text_of_grid, touching, unruled_table

Draw = Callable[[Box, str], Picture]
_MOST_RULES = 3000  # More than this is a map or a chart.
_BULLETS = {"\uf0b7": "•", "\uf0a7": "▪", "\uf0d8": "➢", "\uf0fc": "✓"}
_OPENING_MARKER = re.compile(r"(\d+(\.\d+)?)?\([\w.]{1,7}\)")
_SIGN = re.compile(r"[=×÷+−]| [x/–-] ")


def lines_of_page(page: Page, draw: Draw, *, body_from: float) -> list[Line]:
    """The cover and the table of contents, which stand above `body_from`, are only split into lines."""
    front = _take(page, page.box._replace(bottom=body_from))
    for graphics in (page.rules, page.images, page.drawings):
        graphics[:] = [box for box in graphics if box.top >= body_from]
    return [line_of(row, page.number) for row in rows_of(front)] + _body_lines(page, draw)


def _body_lines(page: Page, draw: Draw) -> list[Line]:
    if page.is_scan or len(page.rules) + len(page.drawings) > _MOST_RULES:
        return [_figure(page, page.box, draw(page.box, extracted_text(page.words, [])))]
    for word in page.words:
        word.string = _BULLETS.get(word.string, word.string)
    lines = _take_grids(page, draw) + _take_pictures(page, draw)
    lines += _lines_and_columns(page, draw)
    return sorted(lines, key=lambda line: (line.place.baseline, line.place.left) if line.place else (0, 0))


def _figure(page: Page, box: Box, block: Block, baseline: float | None = None) -> Line:
    return block_line(block, Place(page.number, box.left, box.right, baseline or box.top + 5, 0))


def _take(page: Page, box: Box) -> list[Word]:
    taken = [word for word in page.words if box.holds(word)]
    page.words = [word for word in page.words if not box.holds(word)]
    return taken


def _take_grids(page: Page, draw: Draw) -> list[Line]:
    lines = []
    for grid in grids_in(page.rules):
        words = _take(page, grid.box)
        rules = [rule for rule in page.rules if grid.box.meets(rule)]
        has_art = any(grid.box.grown(-3).meets(box) for box in page.images + page.drawings)
        for graphics in (page.rules, page.images, page.drawings):
            graphics[:] = [box for box in graphics if not grid.box.meets(box)]
        if words or has_art:
            table = None if has_art else ruled_table(grid, words, rules)
            lines.append(_figure(page, grid.box, table or draw(grid.box, text_of_grid(grid, words, rules))))
    return lines


def _take_pictures(page: Page, draw: Draw) -> list[Line]:
    """A picture runs right across the page, so that the words beside a fraction stay beside it."""
    seeds = [fraction.box for fraction in fractions_in(page.words, page.rules)]
    seeds += [word.box for word in page.words if UNREADABLE.search(word.string)]
    seeds += [
        box
        for box in page.images + page.drawings
        if min(box.width, box.height) > 2 and not _is_ground(box, page)
    ]
    seeds += _typed_fractions(page.words)
    seeds += _stacked(rows_of(page.words))
    bands = [Box(0, seed.top + 1, page.box.right, seed.bottom - 1) for seed in seeds]
    lines = []
    for group in touching(bands):
        band = box_around([bands[index] for index in group]).grown(1)
        words = _take(page, band)
        first = min(words, key=lambda word: word.left, default=None)
        baseline = None
        if (
            first
            and _OPENING_MARKER.fullmatch(first.string)
            and first.right < min(seeds[i].left for i in group)
        ):
            # A clause that opens with its formula keeps its marker.
            words.remove(first)
            page.words.append(first)
            baseline = first.baseline + 0.1
        box = box_around([seeds[index] for index in group] + [word.box for word in words])
        lines.append(_figure(page, box, draw(box, extracted_text(words, page.rules)), baseline))
    return lines


def _is_ground(box: Box, page: Page) -> bool:
    """A watermark, a frame or a tint behind the wording."""
    return sum(box.holds(word) for word in page.words) > 25


def _typed_fractions(words: list[Word]) -> list[Box]:
    """A bar may be typed as dashes or underscores. The equals sign tells it from a blank in a form."""
    bars = [word for word in words if re.fullmatch("[_—–─-]{3,}", word.string)]
    rules = [Box(bar.left, bar.middle, bar.right, bar.middle) for bar in bars]
    boxes = [fraction.box for fraction in fractions_in([word for word in words if word not in bars], rules)]
    signs = [word.middle for word in words if "=" in word.string]
    return [box for box in boxes if any(box.top < sign < box.bottom for sign in signs)]


def _stacked(rows: list[Row]) -> list[Box]:
    """Lines of a formula that are set too close together to be read one after the other."""
    return [
        box_around([word.box for word in upper + lower])
        for upper, lower in pairwise(rows)
        if lower[0].baseline - upper[0].baseline < 0.8 * min(size_of(upper), size_of(lower))
        and _SIGN.search(f"{text_of(upper).string} {text_of(lower).string}")
    ]


def _lines_and_columns(page: Page, draw: Draw) -> list[Line]:
    rows = rows_of(page.words)
    lines = []
    start = 0
    while start < len(rows):
        end = _end_of_columns(rows, start)
        run = rows[start:end]
        if sum(len(columns_of(row)) > 1 for row in run) < 2:
            lines.append(line_of(rows[start], page.number))
            start += 1
            continue
        box = box_around([word.box for row in run for word in row])
        extracted = "\n".join("\t".join(text_of(cell).plain for cell in columns_of(row)) for row in run)
        table: Table | None = unruled_table(run)
        lines.append(_figure(page, box, table or draw(box, extracted)))
        start = end
    return lines


def _end_of_columns(rows: list[Row], start: int) -> int:
    """Where a run of rows that are set in columns ends. A wrapped cell does not end it."""
    end = start
    gutter = 0.0
    while end < len(rows):
        row = rows[end]
        cells = columns_of(row)
        distance = (row[0].baseline - rows[end - 1][0].baseline) / size_of(row) if end > start else 0
        if len(cells) > 1 and distance < 3 and not _is_prose(row, cells):
            gutter = cells[1][0].left
        elif not (gutter and distance < 1.4 and (row[-1].right < gutter or row[0].left > gutter - 2)):
            break
        end += 1
    return end


def _is_prose(row: Row, cells: list[Row]) -> bool:
    """A form's line with a blank in it, a name in a formula with its meaning, or a section with its number apart."""
    first, second = (text_of(cell).string for cell in cells[:2])
    is_section = (
        row[0].kinds == ("strong",)
        and re.fullmatch(r"[\d.]+(\(1\))?", first)
        and "strong" not in cells[1][0].kinds
    )
    return "___" in text_of(row).string or bool(is_section or re.match(r"(is|are|means) ", second))
