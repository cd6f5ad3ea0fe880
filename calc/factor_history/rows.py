"""Tells a month's row from the headings and notes around it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from calc.dates import Month, parse_month
from calc.errors import UnreadableValue

_NO_FIGURE = re.compile(r"[-–—−]*|n/?a", re.IGNORECASE)
_FIGURE = re.compile(r"[-$]{0,2}\.?\d[\d,.]*(?:e-\d+)?", re.IGNORECASE)
_YEAR = re.compile(r"(?:19|20)\d\d")
_FOOTNOTE_MARKS = "*†‡"


class Line(NamedTuple):
    place: str  # such as "page 2, line 14"
    cells: list[str]


class Row(NamedTuple):
    place: str
    month: Month
    cells: list[str]  # one for each of its table's columns


class Dated(NamedTuple):
    month: Month
    start: int  # the cells that give the month
    stop: int


def is_dash(cell: str) -> bool:
    return bool(_NO_FIGURE.fullmatch(cell))


def is_figure(cell: str) -> bool:
    return bool(_FIGURE.fullmatch(cell))


def tidied(cell: str) -> str:
    return " ".join(cell.split()).rstrip(_FOOTNOTE_MARKS)


def find_month(cells: Sequence[str], within: int) -> Dated | None:
    """In one cell or two, starting in one of the first `within`."""
    first = next((index for index, cell in enumerate(cells) if cell), 0)
    for index, cell in enumerate(cells[:within]):
        pair = list(cells[index : index + 2])
        # Further along a row, two bare numbers are figures.
        may_pair = index == first or not all(map(is_figure, pair))
        if may_pair and any(map(_YEAR.fullmatch, pair)) and (month := _month(" ".join(pair))):
            return Dated(month, index, index + 2)
        if month := _month(cell):
            return Dated(month, index, index + 1)
    return None


def _month(text: str) -> Month | None:
    try:
        return parse_month(text)
    except UnreadableValue:
        return None
