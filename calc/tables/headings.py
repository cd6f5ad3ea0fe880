"""Finding the heading row, under any title rows, and telling which column is which."""

import csv
import re
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from calc.errors import quoted
from calc.tables.grids import Grid
from calc.tables.layout import Layout
from calc.tables.source import FileError
from calc.tables.units import FOREIGN_UNIT, check_unit

ROWS_ABOVE_HEADING = 100
MAX_COLUMNS = 500

_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_UNIT_AT_END = re.compile(r"(?:per)?(?:e3m3|m3e3m3|103m3|m3|gj|mjm3|pct|percent|cad)$")


class Heading(NamedTuple):
    layout: Layout
    delimiter: str
    row: int
    cells: list[str]
    names: list[str]  # of the field in each column; "" where there is none

    @property
    def missing(self) -> list[str]:
        missing = [name for name in self.layout.required if name not in self.names]
        one_of = self.layout.one_of
        return [*missing, " or ".join(one_of)] if one_of and set(one_of).isdisjoint(self.names) else missing

    @property
    def known(self) -> int:
        return sum(map(bool, self.names))

    def places_of(self, name: str) -> list[int]:
        spellings = _spellings(self.layout)
        return [place for place, cell in enumerate(self.cells) if _meaning(cell, spellings)[0] == name]

    def also_fits(self, layout: Layout) -> bool:
        spellings = _spellings(layout)
        return {_meaning(cell, spellings)[0] for cell in self.cells}.issuperset(layout.required)


def best_heading(grid: Grid, layouts: Sequence[Layout]) -> Heading | None:
    """The row that names the most columns, among those with all that a layout requires if any has."""
    spellings = [(layout, _spellings(layout)) for layout in layouts]
    found: list[Heading] = []
    for delimiter in grid.delimiters:
        found += (
            Heading(layout, delimiter, row, cells, [_meaning(cell, known)[0] for cell in cells])
            for row, cells in _first_rows(grid, delimiter)
            for layout, known in spellings
        )
        if any(each.known > 1 and not each.missing for each in found):
            break
    best = min(found, key=lambda each: (bool(each.missing), -each.known, each.row), default=None)
    if best is None or not best.known:
        return None
    return best if best.missing else _settled(grid.name, best)


def _first_rows(grid: Grid, delimiter: str) -> list[tuple[int, list[str]]]:
    rows = []
    try:
        for row, cells in enumerate(islice(grid.rows(delimiter), ROWS_ABOVE_HEADING + 1), 1):
            # A heading holds no bare figure, which rules out nearly every other row at little cost.
            if row == 1 or not any(cell[:1].isdigit() and cell[-1].isdigit() for cell in cells[:3]):
                rows.append((row, [" ".join(cell[:200].split()) for cell in cells[: MAX_COLUMNS + 1]]))
    except csv.Error:
        pass  # another delimiter may fit; if not, reading the rows says what is wrong
    return rows


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]+", "", text.lower().replace("³", "3"))


def _spellings(layout: Layout) -> dict[str, tuple[str, int]]:
    """Each spelling's field, and its rank: 0 for the field's own name."""
    found: dict[str, tuple[str, int]] = {}
    for field in layout.fields:
        others = (
            *layout.synonyms.get(field.name, ()),
            field.label,
            _BRACKETED.sub("", field.label),
            field.former_label or field.label,
        )
        for rank, spelling in enumerate(others, 1):
            found.setdefault(_squeezed(spelling), (field.name, rank))
    return found | {_squeezed(field.name): (field.name, 0) for field in layout.fields}


def _meaning(cell: str, spellings: Mapping[str, tuple[str, int]]) -> tuple[str, int]:
    bare = _squeezed(FOREIGN_UNIT.sub("", _BRACKETED.sub("", cell.lower().replace("_", " "))))
    for spelling in (_squeezed(cell), bare, _UNIT_AT_END.sub("", bare)):
        if spelling and spelling in spellings:
            return spellings[spelling]
    return "", 0


def _settled(file: str, heading: Heading) -> Heading:
    """One column for each field, or a message: the wrong pick would change every figure."""
    if len(heading.cells) > MAX_COLUMNS:
        raise FileError(file, f"goes past the limit of {MAX_COLUMNS} columns", heading.row)
    spellings = _spellings(heading.layout)
    names = [""] * len(heading.cells)
    for name in dict.fromkeys(filter(None, heading.names)):
        (rank, place), *rivals = sorted(
            (_meaning(cell, spellings)[1], place)
            for place, cell in enumerate(heading.cells)
            if heading.names[place] == name
        )
        cell = heading.cells[place]
        # A list often has both a UWI and a well name; the order of the synonyms settles that.
        if rivals and (rivals[0][0] == rank or (rank and name != "well_id")):
            both = f"{quoted(cell)} and {quoted(heading.cells[rivals[0][1]])}"
            raise FileError(file, f"{both} could each be the {name} column; rename one", heading.row)
        field = next(each for each in heading.layout.fields if each.name == name)
        check_unit(file, field, cell, heading.row, cell)
        names[place] = name
    return heading._replace(names=names)
