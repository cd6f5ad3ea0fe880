"""A user's table, with each column read as its field's values."""

from collections.abc import Mapping
from datetime import date
from functools import cached_property
from itertools import chain, compress
from typing import Any

from calc.dates import Month
from calc.errors import UnreadableValue, quoted
from calc.fields import DateField, Field, MonthField, Number, Text
from calc.tables.cells import Bad, NumberStyle, are_tidy, number_style, read_cells
from calc.tables.choices import DATE_ORDERS, Choices, chosen, column_ids
from calc.tables.column_units import ColumnUnits
from calc.tables.columns import Columns
from calc.tables.date_order import date_order
from calc.tables.figures import days_of_rates, read_figures
from calc.tables.findings import Findings
from calc.tables.formats.grid import Grid
from calc.tables.headings import Heading
from calc.tables.source import SetAside
from calc.tables.unit_columns import unit_columns

WHOLE_ROW = ""  # the column of a fault that lies in no one cell

_DAY = DateField("day", "Day", optional=True)


class TypedTable(Columns):
    def __init__(self, name: str, grid: Grid, heading: Heading, findings: Findings, choices: Choices) -> None:
        super().__init__(name, heading, findings)
        self.file = grid.name
        self.conversions: dict[int, str] = {}  # by row, how its figures were converted
        self.estimated: set[int] = set()  # the rows where that gives an estimate
        self.as_typed: dict[str, dict[int, str]] = {}  # by column and row, such a figure with its unit
        self.units: dict[str, ColumnUnits] = {}
        self.month_of_all: Month | None = None  # where the caller knows it, and there is no column
        self._delimiter = "" if grid.has_typed_numbers else heading.delimiter or "\t"
        self._choices = choices

    def said(self, place: int) -> dict[str, str]:
        """The user's choices for a written column."""
        written = self.written
        if not self._choices:
            return {}
        return chosen(
            self._choices, written.key, written.columns[place].name, column_ids(written.cells)[place]
        )

    def settle_units(self) -> None:
        """Once the rows are in. Raises `FileError` for a column whose unit is not understood."""
        beside = unit_columns(self)
        for name in dict.fromkeys(self.names):
            if isinstance(self.fields.get(name), Number) and any(map(str.strip, self.distinct(name))):
                places = (source[name] for source in self.sources if name in source)
                units = {place: unit for place in places if (unit := self.said(place).get("unit"))}
                self.units[name] = ColumnUnits(self, name, self.style, units, beside.get(name, ()))
                if not self.units[name].is_plain:
                    for context in dict.fromkeys(self.units[name].contexts()):
                        self.units[name].given(context)

    def date_order(self, name: str) -> str:
        """One of `DATE_ORDERS`, or "" where the column does not need or does not show one."""
        source = self.sources[0]
        order = self.said(source.get(name, source.get(self.heading.layout.spread, 0))).get("date_order", "")
        is_month = isinstance(self.fields.get(name), MonthField)
        return order if order in DATE_ORDERS else date_order(self.distinct(name), is_month)

    def day(self, index: int) -> date | None:
        """The whole date in a row's month column, where it has one."""
        return self._days_by_cell[self.cells(self.heading.layout.month or "month")[index]]

    def values(self, name: str, field: Field | None = None) -> list[Any]:
        """A column's values. A cell that cannot be read gives None, and is entered in `faults`."""
        cells, field = self.cells(name), field or self.fields[name]
        if type(field) is Text and are_tidy(self.distinct(name), field.max_length):
            return cells
        if name in self.units and isinstance(field, Number):
            return self._figures(name, field)
        order = self.date_order(name) if isinstance(field, MonthField | DateField) else ""
        meanings = read_cells(field, self.distinct(name), self.style, order)
        if Bad in set(map(type, meanings.values())):
            bad = {cell: value.cause for cell, value in meanings.items() if isinstance(value, Bad)}
            for index in compress(range(len(cells)), map(bad.__contains__, cells)):
                self.faults.setdefault(index, {})[name] = bad[cells[index]]
            meanings |= dict.fromkeys(bad)
        return list(map(meanings.__getitem__, cells)) if self.has(name) else [meanings[""]] * len(self)

    @cached_property
    def faults(self) -> dict[int, dict[str, str]]:
        """By row, then by column, what is wrong. Rows are not skipped once this is in use."""
        mark = quoted(self.heading.delimiter.replace("\t", "tab"))
        cause = f"has more cells than the heading; put quotes round any value that holds {mark}"
        numbers = self.numbers if self.overlong else ()
        return {index: {WHOLE_ROW: cause} for index, number in enumerate(numbers) if number in self.overlong}

    @cached_property
    def style(self) -> NumberStyle:
        names = [name for name in self.names if isinstance(self.fields.get(name), Number)]
        return number_style(chain.from_iterable(map(self.distinct, names)), self._delimiter)

    def set_aside(self, index: int, causes: Mapping[str, str]) -> None:
        self.findings.problems += (
            SetAside(self.name, self.numbers[index], self.title(name, index), causes[name])
            for name in ([WHOLE_ROW] if WHOLE_ROW in causes else causes)
        )

    def place(self, index: int, seen_from: "TypedTable | None" = None) -> str:
        return f"row {self.numbers[index]}" + ("" if seen_from is self else f" of {self.name}")

    def _figures(self, name: str, field: Field) -> list[Any]:
        values, figures = read_figures(self.units[name], field, self._days_of_rate)
        as_typed = self.as_typed[name] = {}
        for index, (value, working, is_estimate, with_unit) in figures.items():
            if isinstance(value, Bad):
                self.faults.setdefault(index, {})[name], value = value.cause, None
            values[index] = value
            if working not in self.conversions.get(index, ""):
                self.conversions[index] = f"{self.conversions.get(index, '')} {working}".lstrip()
            if is_estimate:
                self.estimated.add(index)
                as_typed[index] = with_unit
        return values

    @cached_property
    def _days_by_cell(self) -> dict[str, date | None]:
        name = self.heading.layout.month or "month"
        found = read_cells(_DAY, self.distinct(name), self.style, self.date_order(name))
        return {cell: day if isinstance(day, date) else None for cell, day in found.items()}

    @cached_property
    def _days_of_rates(self) -> list[int | str]:
        layout = self.heading.layout
        if self.month_of_all:
            return [self.month_of_all.last_day.day] * len(self)
        if not layout.month:
            return ["is a daily rate; give the whole volume"] * len(self)
        cells, field = self.cells(layout.month), MonthField(layout.month, "Month")
        months = read_cells(field, self.distinct(layout.month), self.style, self.date_order(layout.month))
        # Each row of a batch is a case of its own; only rows that are added up can be a month's days.
        names = [name for name in layout.required if name not in (layout.month, layout.spread)]
        subjects = list(zip(*map(self.cells, names), strict=True) if layout.spread else range(len(self)))
        return days_of_rates(
            [months[cell] for cell in cells], list(map(self.day, range(len(self)))), subjects
        )

    def _days_of_rate(self, index: int) -> int:
        if isinstance(days := self._days_of_rates[index], str):
            raise UnreadableValue(days)
        return days
