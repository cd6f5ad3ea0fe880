"""The tables in a PDF's text, or in text copied from one.

Such text keeps the order of a line's words, but not which heading stood over which. So it gives the prices
and each factor's letter, and `placing` finds the rest.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

from calc.factor_history.columns import Column, Table, Unplaced, letter_in, price_column
from calc.factor_history.rows import Line, Row, find_month, is_dash, is_figure
from calc.sk.royalty import FIRST_MONTH

Columns = tuple[Column, ...]

_PRICE = re.compile(r"hop|sop|nop|p?gp")
_TOKEN = re.compile(r"\((?:us|c|cad|cdn)? ?\$[^()]*\)|\$/\S+|[a-z0-9]+")
_FEWEST_FIGURES = 4  # in a line that must be a month's


def _factors(letters: str) -> Columns:
    return tuple(Column(letter=letter) for letter in letters)


_OIL_PRICES = (Column("hop"), Column("sop"), Column("nop"))
_GAS_PRICES = (Column(), Column(), Column("pgp"))
_OIL_FACTORS, _GAS_FACTORS = _factors("cdkxkxkx" * 3 + "kx"), _factors("cdkx" + "ckx" * 3)
_AS_IN_2015 = (_OIL_PRICES + _OIL_FACTORS, _GAS_PRICES + _GAS_FACTORS, _GAS_PRICES[2:] + _GAS_FACTORS)


def tables_in_words(lines: Sequence[Line]) -> list[Table]:
    tables: dict[Columns, Table] = {}
    headed: list[Columns] = []  # the latest first
    above: list[str] = []
    for line, may_end_page in _unwrapped(lines):
        row = _row(line)
        if not row:
            above.append(" ".join(line.cells).lower())
            continue
        if columns := _columns(above):
            # A footnote can name a price too, so only a line of letters ends the table above it.
            headed = [columns] if any(column.letter for column in columns) else [columns, *headed[:1]]
        above = []
        readings = [row, row._replace(cells=row.cells[:-1])] if may_end_page else [row]
        fits = [(each, read) for each in headed or _AS_IN_2015 for read in readings if _fits(read, each)]
        if fits:
            columns, row = fits[0]
            tables.setdefault(columns, Table(columns, [], is_assumed=not headed)).rows.append(row)
        elif row.month >= FIRST_MONTH and not all(map(is_dash, row.cells)):
            known = (
                f"its headings name {len(headed[0])} columns" if headed else "no headings say what they are"
            )
            raise Unplaced(f"{row.place} has {len(row.cells)} figures for {row.month.name}, but {known}")
    return list(tables.values())


def _unwrapped(lines: Sequence[Line]) -> Iterator[tuple[Line, bool]]:
    """Editors break a long row, and some viewers copy each cell as a line. True if a page number may end it."""
    held, may_end_page = Line("", []), False
    for line in filter(lambda line: line.cells, lines):
        is_bare = all(map(_is_cell, line.cells)) and not find_month(line.cells, 1)
        if is_bare and find_month([*held.cells[:2], *line.cells[:1]], 1):
            held.cells.extend(line.cells)
            may_end_page = len(line.cells) == 1 and line.cells[0].isdigit() and len(line.cells[0]) < 3
        else:
            yield held, may_end_page
            held, may_end_page = Line(line.place, list(line.cells)), False
    yield held, may_end_page


def _is_cell(word: str) -> bool:
    return is_figure(word) or is_dash(word)


def _row(line: Line) -> Row | None:
    dated = find_month(line.cells, 1)
    if dated and (cells := list(takewhile(_is_cell, line.cells[dated.stop :]))):
        return Row(line.place, dated.month, cells)
    figures = sum(map(is_figure, line.cells))
    if figures >= _FEWEST_FIGURES and figures > len(line.cells) / 3 and "$" not in "".join(line.cells):
        raise Unplaced(f"{line.place} has figures, but does not start with a month and year")
    return None


def _fits(row: Row, columns: Columns) -> bool:
    return len(row.cells) >= len(columns) and all(map(is_dash, row.cells[len(columns) :]))


def _columns(above: Sequence[str]) -> Columns:
    # A raised 3 breaks its line when it is copied.
    text = re.sub(r"m\n?([3³]?)\n\)", r"m\1)", "\n".join(above))
    lines = [_TOKEN.findall(line) for line in text.splitlines()]
    stream = [token for line in lines for token in line]
    by_line = [list(filter(_PRICE.fullmatch, line)) for line in reversed(lines)]
    names = max(by_line, key=len, default=[])
    names = names if len(names) > 1 else list(filter(_PRICE.fullmatch, stream))
    run = _heading_run(stream)
    if not names:
        return ()
    units = [_unit(token) for token in run if "$" in token]
    if len(units) != len(names):
        units = units * len(names) if len(set(units)) == 1 and len(names) > 1 else [""] * len(names)
    prices = iter([price_column(name, unit) for name, unit in zip(names, units, strict=False)])
    # The prices stand where their names or units do among the letters, or else before them all.
    for is_slot in (_PRICE.fullmatch, lambda token: "$" in token):
        if sum(bool(is_slot(token)) for token in run) == len(names):
            kept = [token for token in run if is_slot(token) or letter_in(token)]
            return tuple(next(prices) if is_slot(each) else Column(letter=letter_in(each)) for each in kept)
    return (*prices, *_factors("".join(map(letter_in, run))))


def _heading_run(stream: Sequence[str]) -> list[str]:
    """The longest stretch of nothing but letters, prices' names and units."""

    def belongs(token: str) -> bool:
        return bool(letter_in(token) or _PRICE.fullmatch(token) or "$" in token)

    runs = [list(run) for is_heading, run in groupby(stream, belongs) if is_heading]
    return max(reversed(runs), key=len, default=[])


def _unit(token: str) -> str:
    """A raised 3 is often lost, or copied apart."""
    return re.sub(r"(?<![a-z])m ?[3³]?$", "m³", token.strip("() ")).replace("gj", "GJ")
