"""A table input: rows of single values, given as mappings or pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import field
from typing import Any

from calc.case import Case
from calc.dates import parse_month
from calc.errors import InputError, Problem, UnreadableValue, quoted
from calc.fields import Field, field_kind, folded, is_blank

MAX_PASTED_CHARACTERS = 1_000_000

# A single pasted column has no delimiter: its commas belong to figures and dates.
_ONE_CELL = re.compile(r"[-($ ]*\d{1,3}(,\d+)*(\.\d+)?[) ]*|[A-Za-z.]+ \d{1,2}, \d{4} *|[^,]*")
_MONTH_HEADINGS = (
    "Month",
    "Date",
    "Period",
    "Production month",
    "Prod month",
    "Production date",
    "Prod date",
)
# Taken for a row, it would be deleted by hand, and its unit lost with it.
_HEADING_WITH_UNIT = re.compile(r"[^\W\d][^()]*\([^()]+\)")
_FIGURES = frozenset("0123456789.")


@field_kind
class Table(Field):
    """Returned as a list of `Case`, one a row; a table with no rows counts as blank."""

    kind = "table"

    columns: Sequence[Field]
    max_rows: int = 600
    headings: Mapping[str, str] = field(default_factory=dict)  # what else people call a column, to its name

    def parse(self, value: object) -> list[Case] | None:
        return self.parse_beside(value, {})

    def parse_beside(self, value: object, others: Mapping[str, object]) -> list[Case] | None:
        typed_rows = self.rows_from_text(value) if isinstance(value, str) else value
        if not isinstance(typed_rows, Sequence) or not all(isinstance(row, Mapping) for row in typed_rows):
            raise UnreadableValue("must be a list of rows, each mapping column names to values")
        self._check_size(typed_rows)
        rows: list[Case] = []
        problems: list[Problem] = []
        for number, typed in enumerate(typed_rows, 1):
            try:
                if not all(map(is_blank, typed.values())):
                    month = self._month_of_row(others.get("first_month"), len(rows))
                    rows.append(Case(self.columns, typed, self.name, number, month=month))
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(problems)
        return rows or None

    def _month_of_row(self, first_month: object, place: int) -> str | None:
        """For a daily rate in a row that names no month. A table of months runs on from the form's first."""
        try:
            first = parse_month(first_month) if first_month else None
        except UnreadableValue:
            return None
        is_by_month = any(column.name == "month" for column in self.columns)
        return first and str(first.plus(place if is_by_month else 0))

    def rows_from_text(
        self, text: str, first_column: int = 0, *, keep_empty: bool = False
    ) -> list[dict[str, str]]:
        """Cells go under their headings if the first line has them, else in order from `first_column`.

        With `keep_empty`, an empty line is an empty row, so that a paste's later figures land in their own rows.
        """
        every_line = _split_cells(text)
        lines = list(filter(any, every_line))
        heading = lines[0] if lines else []
        named = [self._column_headed(cell) for cell in heading]
        # One cell may match by chance, as with an owner called "Owner"; a heading has no figures in it.
        has_unit = any(_HEADING_WITH_UNIT.fullmatch(cell) for cell in heading) and not self._takes_words()
        if (any(named) or has_unit) and not any(
            re.fullmatch(r"[-$\d.,% /]*\d[% ]*", cell) for cell in heading
        ):
            names = self._heading_names(heading, named)
            units = self._heading_units(heading, names)
            lines, every_line = lines[1:], every_line[every_line.index(heading) + 1 :]
        else:
            names = [column.name for column in self.columns[first_column:]]
            units = {}
        self._check_size(lines)
        for number, cells in enumerate(lines, 1):
            if any(cell for place, cell in enumerate(cells) if place >= len(names) or not names[place]):
                raise UnreadableValue(f"row {number} has more cells than the table has columns")
        rows = [
            {
                name: cell + units.get(name, "") if cell[-1:] in _FIGURES else cell
                for name, cell in zip(names, cells, strict=False)
                if name
            }
            for cells in lines
        ]
        if not keep_empty or not rows:
            return rows
        places = [place for place, cells in enumerate(every_line) if any(cells)]
        self._check_size(every_line[: places[-1] + 1])
        by_place, empty = dict(zip(places, rows, strict=True)), {name: "" for row in rows for name in row}
        return [by_place.get(place, empty) for place in range(min(len(every_line), self.max_rows))]

    def _takes_words(self) -> bool:
        return any(column.kind in ("text", "choice") for column in self.columns)

    def _column_headed(self, cell: str) -> str | None:
        spellings = {key: column.name for column in self.columns for key in (column.label, column.name)}
        months = [column.name for column in self.columns if column.kind == "month"]
        usual = dict.fromkeys(_MONTH_HEADINGS, months[0]) if len(months) == 1 else {}
        by_spelling = {folded(key): name for key, name in {**usual, **self.headings, **spellings}.items()}
        return by_spelling.get(folded(cell)) or by_spelling.get(folded(_without_unit(cell)))

    def _heading_names(self, heading: list[str], named: list[str | None]) -> list[str]:
        for cell, name in zip(heading, named, strict=True):
            if cell and not name:
                known = ", ".join(column.name for column in self.columns)
                raise UnreadableValue(f"the heading {quoted(cell)} is not a known column; they are: {known}")
            if name and named.count(name) > 1:
                raise UnreadableValue(f"the heading {quoted(cell)} appears twice")
        return [name or "" for name in named]

    def _heading_units(self, heading: list[str], names: list[str]) -> dict[str, str]:
        """A heading's unit, where it is not its column's own, goes with each figure below it."""
        from calc.typed_units import unit_to_add

        columns = {column.name: column for column in self.columns}
        return {
            name: unit_to_add(columns[name], cell) for cell, name in zip(heading, names, strict=True) if name
        }

    def _check_size(self, rows: Sequence[object]) -> None:
        if len(rows) > self.max_rows:
            raise UnreadableValue(f"has {len(rows):,} rows; the limit is {self.max_rows:,}")

    def limits(self) -> dict[str, Any]:
        return {"columns": [column.describe() for column in self.columns], "max_rows": self.max_rows}


def _without_unit(heading: str) -> str:
    return re.sub(r"\([^()]*\)$", "", heading)


def _split_cells(text: str) -> list[list[str]]:
    if len(text) > MAX_PASTED_CHARACTERS:
        raise UnreadableValue(f"is longer than {MAX_PASTED_CHARACTERS:,} characters")
    text = text.lstrip("\ufeff")
    delimiter = next((mark for mark in "\t;" if mark in text), ",")
    if delimiter == "," and all(map(_ONE_CELL.fullmatch, text.splitlines())):
        delimiter = "\t"
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))
    except csv.Error as error:
        raise UnreadableValue(f"cannot be read as a table: {error}") from error
    return [[cell.strip() for cell in cells] for cells in lines]
