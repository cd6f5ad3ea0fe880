"""What a chart shows. Drawing it is the site's job."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal, NamedTuple

# Along the bottom stand either numbers, or labels such as months, evenly spaced in order of appearance.
Point = tuple[Decimal | str, Decimal]


class Series(NamedTuple):
    label: str
    points: Sequence[Point]
    style: Literal["line", "bar"] = "line"


class Mark(NamedTuple):
    """A labelled point, such as the user's own well."""

    label: str
    point: Point


class Chart(NamedTuple):
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    marks: Sequence[Mark] = ()


def spread(start: Decimal, end: Decimal, steps: int = 40) -> list[Decimal]:
    """Evenly spaced values at which to sample a curve, both ends included."""
    return [start + (end - start) * step / steps for step in range(steps + 1)]
