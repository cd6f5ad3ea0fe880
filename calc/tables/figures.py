"""A column of numbers, each in its field's own unit."""

import re
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from itertools import compress
from typing import Any, NamedTuple

from calc.amounts import HUNDRED, ZERO, plain, shown, trimmed, with_unit
from calc.dates import Month
from calc.errors import UnreadableValue, quoted
from calc.fields import Field, Percent
from calc.tables.cells import Bad, cleaned, read_cells
from calc.tables.column_units import ColumnUnits, Context, Given

_DASH = re.compile(r"\$? ?[-–—−]{1,2} ?\$?")
_PERCENT = re.compile("%|pct|per ?cent", re.IGNORECASE)


class Figure(NamedTuple):
    value: Any
    working: str = ""  # how it was converted
    is_estimate: bool = False
    as_typed: str = ""  # with its unit, for a calculator to convert and to mark


# For a row's index, the days that a daily rate stands for.
Days = Callable[[int], int]


def read_figures(units: ColumnUnits, field: Field, days: Days) -> tuple[list[Any], dict[int, Figure]]:
    """Every row's value as it stands, and what takes its place in the rows that need more than that."""
    table, cells = units.table, units.table.cells(units.name)
    meanings = read_cells(field, table.distinct(units.name), units.style)
    values = list(map(meanings.__getitem__, cells))
    odd = {cell for cell, value in meanings.items() if type(value) is Bad}
    fractions = _possible_fractions(meanings) if isinstance(field, Percent) and units.is_plain_percent else {}
    if units.is_plain and not odd and not fractions:
        return values, {}
    contexts = units.contexts()
    unusual = {each for each in set(contexts) if (given := units.given(each)).conversion or given.fault}
    figures: dict[int, Figure] = {}
    known: dict[tuple[Context, str], Figure] = {}
    needs_more = (
        cell in odd or cell in fractions or each in unusual
        for cell, each in zip(cells, contexts, strict=True)
    )
    for index in compress(range(len(cells)), needs_more):
        cell, context = cells[index], contexts[index]
        if (figure := fractions.get(cell) or known.get((context, cell))) is None:
            text = cleaned(cell)
            figure, is_dated = (
                _figure(units, field, text, context, index, days) if text else (Figure(meanings[cell]), False)
            )
            if not is_dated:
                known[context, cell] = figure
        figures[index] = figure
    return values, figures


def _figure(
    units: ColumnUnits, field: Field, text: str, context: Context, index: int, days: Days
) -> tuple[Figure, bool]:
    """And whether it depends on the row's date."""
    kind, given = context[1], Given()
    field = units.by_kind.get(kind, field)
    try:
        if _DASH.fullmatch(text) and (dash := _dash(units, field)):
            return dash, False
        if isinstance(field, Percent) and "/" in text:  # 1/8 is the same share under any heading
            return Figure(field.parse(text)), False
        number, words = units.split(text)
        given = units.given(context, words)
        if given.fault:
            return Figure(Bad(given.fault)), False
        if not (change := given.conversion):
            return Figure(field.parse(number)), False
        count = days(index) if change.needs_days else None
        value = trimmed(change.apply(number, count))
        is_used = change.given.only_for in ("", kind) or not kind or not units.layout.month
        title = units.table.title(units.name, index)
        working = f"{shown(number)} {change.given.name} {change.factor(count)} = {with_unit(value, change.wanted.name)}"
        lead = "Estimate: " if change.is_estimate else ""
        as_typed = f"{plain(number)} {change.given.name}"
        if getattr(field, "by_product", None) and not change.given.only_for:
            as_typed = ""  # such a field takes only units that tell its product
        elif count and not getattr(field, "monthly", False):
            as_typed = f"{plain(number * count)} {change.given.name.removesuffix('/day')}"
        figure = Figure(field.parse(value), f"{lead}{title} is {working}.", change.is_estimate, as_typed)
        return (figure if is_used else Figure(figure.value)), change.needs_days
    except UnreadableValue as error:
        return Figure(Bad(str(error))), bool(given.conversion and given.conversion.needs_days)


def _dash(units: ColumnUnits, field: Field) -> Figure | None:
    """The accounting format's zero. It is no price, so there it is a blank."""
    table, layout = units.table, units.layout
    if layout.is_summed(units.name) or units.by_kind or field.default == "0":
        table.findings.note(f"{table.name}: a dash under {quoted(table.title(units.name))} was read as zero.")
        return Figure(field.parse(ZERO))
    return Figure(None) if layout.spread and field.optional else None


def _possible_fractions(meanings: dict[str, Any]) -> dict[str, Figure]:
    """Among cells that show a % sign, a bare 0.5 may be the same kind of cell without its format."""
    if not any("/" in cell or _PERCENT.search(cell) for cell in meanings):
        return {}
    return {
        cell: Figure(
            Bad(
                f"{quoted(cell)} has no % sign, so it could be {plain(value)}% or the "
                f"fraction for {plain(trimmed(value * HUNDRED))}%; write it with a % sign"
            )
        )
        for cell, value in meanings.items()
        if isinstance(value, Decimal)
        and 0 < value <= 1
        and cell.strip()
        and not _PERCENT.search(cell)
        and "/" not in cell
    }


def days_of_rates(
    months: Sequence[Any], dates: Sequence[date | None], subjects: Sequence[object]
) -> list[int | str]:
    """For each row, the days that its daily rate covers, or why that is not known.

    Where a well has several dates in a month, the table has a row for each day.
    """
    seen: dict[object, set[int]] = {}
    for subject, month, day in zip(subjects, months, dates, strict=True):
        if day:
            seen.setdefault((subject, month), set()).add(day.day)
    is_by_day = any(len(days) > 1 for days in seen.values())
    found: list[int | str] = []
    for subject, month in zip(subjects, months, strict=True):
        days = seen.get((subject, month), set())
        if not isinstance(month, Month):
            found.append("is a daily rate, which needs the row's month")
        elif not is_by_day:
            found.append(month.last_day.day)
        elif len(days) > 1 and max(days) - min(days) + 1 == len(days):
            found.append(1)
        else:
            found.append("is a daily rate, but the month's rows are not one for each day; give volumes")
    return found
