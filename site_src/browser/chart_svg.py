"""Draws a chart as SVG. Floats here only place pixels; every figure that is written comes from a Decimal."""

from collections.abc import Callable, Iterator, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import lru_cache
from itertools import pairwise

from calc.amounts import ONE, ZERO, shown, trimmed
from calc.charts import Chart, Mark, Point
from site_src.browser.markup import escape

WIDTH, HEIGHT = 400, 236
LEFT, RIGHT, TOP, BOTTOM = 50, 382, 28, 194
MOST_LABELS = 5
CHARACTER_WIDTH, BOLD_CHARACTER_WIDTH = 6.6, 7.6

Place = Callable[[Point], tuple[float, float]]


def chart_html(chart: Chart, every_label: Sequence[str] = ()) -> str:
    """With `every_label`, the bottom has a place for each, and a line breaks where it lacks one."""
    points = [point for series in chart.series for point in series.points] + [
        mark.point for mark in chart.marks
    ]
    if not points:
        return ""
    has_bars = any(series.style == "bar" for series in chart.series)
    y_ticks = _ticks([ZERO, *(y for _, y in points)])
    x_of, x_ticks, slot = _x_axis([*every_label, *(x for x, _ in points)], has_bars)
    y_of = _scale(y_ticks, BOTTOM, TOP)

    def place(point: Point) -> tuple[float, float]:
        return x_of(point[0]), y_of(point[1])

    parts = [
        f'<text x="0" y="12">{escape(chart.y_label)}</text>',
        f'<text x="{(LEFT + RIGHT) // 2}" y="{HEIGHT - 5}" text-anchor="middle">{escape(chart.x_label)}</text>',
        *(
            f'<path class="grid" d="M{LEFT} {y_of(tick):.1f}H{RIGHT}"/>'
            f'<text x="{LEFT - 6}" y="{y_of(tick) + 4:.1f}" text-anchor="end">{_short(tick)}</text>'
            for tick in y_ticks
        ),
        *(
            f'<text x="{x:.1f}" y="{BOTTOM + 17}" text-anchor="middle">{escape(text)}</text>'
            for x, text in x_ticks
        ),
        *_series(chart, place, slot, y_of(ZERO), bool(every_label)),
        *(_mark(mark, place, order, has_bars) for order, mark in enumerate(chart.marks)),
    ]
    keys = "".join(
        f'<li class="series-{n % 5}">{escape(each.label)}</li>' for n, each in enumerate(chart.series)
    )
    legend = f'<ul class="legend">{keys}</ul>' if len(chart.series) > 1 else ""
    spoken = escape(
        ". ".join([f"Chart of {chart.y_label} by {chart.x_label}", *(mark.label for mark in chart.marks)])
    )
    return (
        f'<figure class="chart"><figcaption>{escape(chart.title)}</figcaption>'
        f'<svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{spoken}">{"".join(parts)}</svg>{legend}</figure>'
    )


def _ticks(values: Sequence[Decimal]) -> list[Decimal]:
    """Round figures that span the values."""
    low, high = min(values), max(values)
    rough = (high - low) / MOST_LABELS or ONE
    step = next(size for factor in (1, 2, 5, 10) if (size := ONE.scaleb(rough.adjusted()) * factor) >= rough)
    first = int((low / step).to_integral_value(ROUND_FLOOR))
    last = int((high / step).to_integral_value(ROUND_CEILING))
    return [step * count for count in range(first, max(last, first + 1) + 1)]


def _scale(ticks: Sequence[Decimal], start: int, end: int) -> Callable[[Decimal | str], float]:
    low = float(ticks[0])
    pixels_per_unit = (end - start) / (float(ticks[-1] - ticks[0]))
    return lambda value: start + (float(value) - low) * pixels_per_unit


def _x_axis(
    values: Sequence[Decimal | str], has_bars: bool
) -> tuple[Callable[[Decimal | str], float], list[tuple[float, str]], float]:
    """Where a value falls, the labels with their places, and the room for one value's bars."""
    numbers = [value for value in values if isinstance(value, Decimal)]
    if len(numbers) == len(values) and not has_bars:
        ticks = _ticks(numbers)
        x_of = _scale(ticks, LEFT, RIGHT)
        return x_of, [(x_of(tick), _short(tick)) for tick in ticks], 0
    labels = list(dict.fromkeys(values))
    slot = (RIGHT - LEFT) / len(labels)
    places = {label: LEFT + slot * (order + 0.5) for order, label in enumerate(labels)}
    widest = max(len(shown(label)) for label in labels) * CHARACTER_WIDTH + 10
    shown_labels = labels[:: int(widest // slot) + 1]
    return places.__getitem__, [(places[label], shown(label)) for label in shown_labels], slot


def _series(chart: Chart, place: Place, slot: float, baseline: float, has_gaps: bool) -> Iterator[str]:
    bars = [series for series in chart.series if series.style == "bar"]
    width = min(slot * 0.8 / max(len(bars), 1), 36)
    for order, series in sorted(enumerate(chart.series), key=lambda pair: pair[1].style != "bar"):
        pixels = list(map(place, series.points))
        if series.style == "bar":
            shift = width * (bars.index(series) - len(bars) / 2)
            outline = "".join(
                f"M{x + shift:.1f} {baseline:.1f}V{y:.1f}h{width:.1f}V{baseline:.1f}z" for x, y in pixels
            )
            yield f'<path class="bars series-{order % 5}" d="{outline}"/>'
        elif pixels:
            # The closing h0 makes a lone point show as a dot.
            line = f"{pixels[0][0]:.1f} {pixels[0][1]:.1f}" + "".join(
                f"{'h0M' if has_gaps and x - before > 1.5 * slot else 'L'}{x:.1f} {y:.1f}"
                for (before, _), (x, y) in pairwise(pixels)
            )
            yield f'<path class="line series-{order % 5}" d="M{line}h0"/>'


def _mark(mark: Mark, place: Place, order: int, has_bars: bool) -> str:
    x, y = place(mark.point)
    half_width = len(mark.label) * BOLD_CHARACTER_WIDTH / 2
    label_x = max(min(x, WIDTH - half_width), min(LEFT + half_width, WIDTH / 2))
    label_y = y + 20 + 14 * order if y < TOP + 20 + 14 * order else y - 12 - 14 * order
    leader = ""
    if has_bars:
        # No bar reaches above the plot, so the label stands there, on a line down to its point.
        label_y, leader = TOP - 4, f'<path class="leader" d="M{x:.1f} {TOP}V{y:.1f}"/>'
    return leader + (
        f'<circle class="mark" cx="{x:.1f}" cy="{y:.1f}" r="5"/><text class="mark-label" x="{label_x:.1f}" '
        f'y="{label_y:.1f}" text-anchor="middle">{escape(mark.label)}</text>'
    )


@lru_cache(maxsize=64)  # Most keystrokes leave the axes as they were.
def _short(value: Decimal) -> str:
    for suffix, power in (("B", 9), ("M", 6), ("k", 3)):
        if abs(value) >= 10 ** max(power, 4):
            return shown(trimmed(value.scaleb(-power))) + suffix
    return shown(trimmed(value))
