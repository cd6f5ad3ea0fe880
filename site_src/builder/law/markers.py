"""Depth from the whole sequence of markers, since "(i)" alone may be a letter or a numeral."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from ..errors import BuildError

Style = Literal["number", "letter", "roman", "capital", "capital-roman"]
Position = tuple[int, int]  # (c.1) is (3, 1).
Path = tuple[tuple[Style, Position], ...]

REGULATION_STYLES: tuple[Style, ...] = ("number", "letter", "roman", "capital", "capital-roman")
_FIRST = (1, 0)
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN = {"x" * (number // 10) + _UNITS[number % 10]: number for number in range(1, 40)}


class Level(NamedTuple):
    depth: int  # From 1.
    style: Style


def label_in(marker: str) -> str:
    """The marker without its punctuation: "a.1" for "(a.1)", "2" for "2)" or "2."."""
    return marker.strip("().")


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


def levels_of(markers: Sequence[str], styles: Sequence[Style], where: str) -> list[Level]:
    """Each marker's level under the only reading in which every list runs on without a gap."""
    readings: list[list[Path]] = [[()]]
    for marker in markers:
        label = label_in(marker)
        readings = [[*paths, path] for paths in readings for path in _next_paths(paths[-1], label, styles)]
        if not readings:
            raise BuildError(f"in {where}, {marker} does not follow from the markers before it")
    fewest = min(map(_lists_of_one, readings))
    best = [paths for paths in readings if _lists_of_one(paths) == fewest]
    if len(best) > 1:
        raise BuildError(f"in {where}, the markers can be nested in {len(best)} ways")
    return [Level(len(path), path[-1][0]) for path in best[0][1:]]


def _next_paths(path: Path, label: str, styles: Sequence[Style]) -> list[Path]:
    paths = []
    for depth, (style, (ordinal, inserted)) in enumerate(path):
        position = position_of(label, style)
        if position and position in ((ordinal + 1, 0), (ordinal, inserted + 1)):
            paths.append((*path[:depth], (style, position)))
    below = styles[styles.index(path[-1][0]) + 1 :][:1] if path else styles
    return paths + [(*path, (style, _FIRST)) for style in below if position_of(label, style) == _FIRST]


def _lists_of_one(paths: list[Path]) -> int:
    """Drafters do not write a list of one item, so a reading that needs one is the worse reading."""
    started = {path[:-1] for path in paths if path}
    continued = {path[:-1] for path in paths if path and path[-1][1] != _FIRST}
    return len(started - continued)
