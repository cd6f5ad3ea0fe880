"""Depth from the whole sequence of markers, since "(i)" alone may be a letter or a numeral."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

Style = Literal["number", "letter", "roman", "capital", "capital-roman"]
Position = tuple[int, int]  # (c.1) is (3, 1).

REGULATION_STYLES: tuple[Style, ...] = ("number", "letter", "roman", "capital", "capital-roman")
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_TENS = ("", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx")
_ROMAN = {_TENS[number // 10] + _UNITS[number % 10]: number for number in range(1, 90)}

# What counts against a reading. Drafters do not write a list of one item, and seldom leave a gap or skip a style.
_LIST_OF_ONE = 1
_MISPLACED = 2
_OUT_OF_STYLE = 4
_GAP = 4
_LEFT_FLAT = 9
_LONGEST_GAP = 3  # Items, unless the indentation bears it out.
_SAME_INDENT = 6  # Points.
_MOST_READINGS = 40


class Level(NamedTuple):
    depth: int  # From 1.
    style: Style


class Mark(NamedTuple):
    marker: str
    indent: float | None = None
    last: str = ""  # Where it opens a run, as in "(2) to (6) Repealed", the run's last marker.


class _Open(NamedTuple):
    """A list that is still open, by its latest item."""

    style: Style
    label: str
    indent: float | None
    is_alone: bool


_Path = tuple[_Open, ...]
_Reading = tuple[Level | None, ...]


def label_in(marker: str) -> str:
    """The marker without its punctuation: "a.1" for "(a.1)", "2" for "2)" or "2."."""
    return marker.strip("().")


@lru_cache(maxsize=4096)
def position_of(label: str, style: Style) -> Position | None:
    """Where a label stands in a list of this style, or None if it cannot be of this style."""
    base, _, inserted = label.partition(".")
    ordinal = None
    if style == "number":
        ordinal = int(base) if base.isdigit() else None
    elif base.isupper() == style.startswith("capital"):
        base = base.lower()
        if style.endswith("roman"):
            ordinal = _ROMAN.get(base)
        elif re.fullmatch(r"([a-z])\1*", base):
            ordinal = 26 * (len(base) - 1) + ord(base[0]) - ord("a") + 1
    return None if ordinal is None else (ordinal, int(inserted or 0))


def follows(before: str, after: str) -> bool:
    """Of numbers such as 40, 40.1 and 40.11. Most printers count the inserted part as a decimal, but some as 9, 10."""
    (first, _, one), (second, _, other) = before.partition("."), after.partition(".")
    if int(first) != int(second):
        return int(first) < int(second)
    return one < other or bool(one and other and other[0] != "0" and int(one) + 1 == int(other))


def levels_of(marks: Sequence[Mark], styles: Sequence[Style] | None) -> list[Level | None]:
    """Each marker's level under the one best reading, or None where it fits no list or fits two equally well.

    `styles` is the order in which lists nest, or None if they may nest in any.
    """
    flat: set[int] = set()
    while len(best := _best_readings(marks, styles, flat)) > 1:
        flat.update(index for index, levels in enumerate(zip(*best, strict=True)) if len(set(levels)) > 1)
    return list(best[0])


def _best_readings(marks: Sequence[Mark], styles: Sequence[Style] | None, flat: set[int]) -> list[_Reading]:
    states: dict[_Path, tuple[int, list[_Reading]]] = {(): (0, [()])}
    for index, mark in enumerate(marks):
        following: dict[_Path, tuple[int, list[_Reading]]] = {}
        for path, (cost, readings) in states.items():
            steps = [] if index in flat else list(_steps(path, mark, styles))
            for after, extra in [*steps, (path, _LEFT_FLAT)]:
                level = None if after is path else Level(len(after), after[-1].style)
                least, tied = following.get(after, (cost + extra, []))
                if cost + extra <= least:
                    longer = [(*reading, level) for reading in readings]
                    following[after] = (cost + extra, (tied * (cost + extra == least) + longer)[:4])
        ranked = sorted(following.items(), key=lambda state: state[1][0])[:_MOST_READINGS]
        states = {path: state for path, state in ranked if state[0] <= ranked[0][1][0] + 2 * _LEFT_FLAT}
    totals = [(cost + _lists_of_one(path), readings) for path, (cost, readings) in states.items()]
    least = min(cost for cost, _ in totals)
    return list({reading: None for cost, readings in totals if cost == least for reading in readings})


def _lists_of_one(closed: _Path) -> int:
    return _LIST_OF_ONE * sum(item.is_alone for item in closed)


def _steps(path: _Path, mark: Mark, styles: Sequence[Style] | None) -> Iterator[tuple[_Path, int]]:
    """The ways in which this marker can go on with an open list or start a new one, each with its cost."""
    label = label_in(mark.marker)
    for depth, item in enumerate(path):
        shift = None if mark.indent is None or item.indent is None else abs(mark.indent - item.indent)
        skipped = _skipped(item.label, label, item.style)
        if skipped is not None and (skipped <= _LONGEST_GAP or (shift is not None and shift < _SAME_INDENT)):
            cost = _GAP * bool(skipped) + _MISPLACED * ((shift or 0) > _SAME_INDENT)
            yield (
                (*path[:depth], _opened(mark, item.style, is_alone=False)),
                cost + _lists_of_one(path[depth + 1 :]),
            )
    for style in REGULATION_STYLES:
        position = position_of(label, style)
        if not position or position[0] > 1 or (styles and any(item.style == style for item in path)):
            continue
        cost = _GAP * (position[0] == 1 and position[1] > 0)
        if path:
            above = path[-1]
            is_usual = (
                (above.style, style) in pairwise(styles)
                if styles
                else all(item.style != style for item in path)
            )
            is_level = mark.indent is not None and above.indent is not None and mark.indent < above.indent + 2
            cost += _OUT_OF_STYLE * (not is_usual) + _MISPLACED * is_level
            if above.style == style or (is_level and not is_usual):
                continue
        yield (*path, _opened(mark, style, is_alone=True)), cost


def _opened(mark: Mark, style: Style, *, is_alone: bool) -> _Open:
    if mark.last and _skipped(label_in(mark.marker), label_in(mark.last), style) is not None:
        return _Open(style, label_in(mark.last), mark.indent, False)
    return _Open(style, label_in(mark.marker), mark.indent, is_alone)


def _skipped(before: str, after: str, style: Style) -> int | None:
    """How many items are missing between two labels, or None if the second cannot come after the first."""
    first, second = position_of(before, style), position_of(after, style)
    if not first or not second:
        return None
    if first[0] == second[0]:
        return 0 if follows(f"0.{before.partition('.')[2]}", f"0.{after.partition('.')[2]}") else None
    return second[0] - first[0] - (not second[1]) if second[0] > first[0] else None
