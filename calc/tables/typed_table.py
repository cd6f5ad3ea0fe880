"""A user's table, held by column so that each distinct cell is read only once."""

import csv
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import cached_property
from itertools import chain, compress, islice
from typing import Any

from calc.errors import quoted
from calc.fields import DateField, Field, Number, Text
from calc.tables.cells import Bad, NumberStyle, are_tidy, cleaned, number_style, read_cells
from calc.tables.findings import Findings
from calc.tables.grids import Grid
from calc.tables.headings import Heading
from calc.tables.source import (
    ROWS_PER_CHUNK,
    ROWS_PER_REPORT,
    FileError,
    Limits,
    Progress,
    SetAside,
    check_rows,
)
from calc.tables.units import FOREIGN_UNIT, check_unit

WHOLE_ROW = ""  # the column of a fault that lies in no one cell

_TOTAL = re.compile(r"(grand |sub-? ?)?(totals?|sum)\b.*|.* totals?:?", re.IGNORECASE)
_NAME_LIKE_TOTAL = re.compile(r"(total|sum) +\w", re.IGNORECASE)
_REMARK = re.compile(
    r"#(?![\w/!?]+$)|[-=_`]{3}|\(?\d+ (rows|records)"
    r"|(notes?|source|generated|printed|exported|prepared|page|end of)\b",
    re.IGNORECASE,
)
_UNIT = re.compile(r"(?:[-()\[\]$%/ ]|e3|10³|thousand|m[3³]|[gm]j|cad|yyyy|mm|dd)+", re.IGNORECASE)


class TypedTable:
    """The rows under a heading, less those that hold no data. A row is known by its index here."""

    def __init__(self, name: str, heading: Heading, findings: Findings) -> None:
        self.name = self.file = name
        self.conversions: dict[int, str] = {}
        self.estimated: set[int] = set()
        self.heading = heading
        self.findings = findings
        self.fields = {field.name: field for field in heading.layout.fields}
        self.numbers: list[int] = []  # each row's number in the file
        self.columns: dict[int, list[str]] = {
            place: [] for place, name in enumerate(heading.names) if name or heading.layout.keeps_others
        }
        # Most cells repeat, so each column keeps one copy of each. Wells repeat too little to pay for that.
        self._distinct: dict[int, dict[str, str]] = {
            place: {} for place in self.columns if heading.names[place] != "well_id"
        }
        self.overlong: set[int] = set()  # the numbers of rows whose cells have slipped sideways
        self._narrowest = 0  # the fewest cells in a full row so far; 0 before there is one

    def __len__(self) -> int:
        return len(self.numbers)

    def has(self, name: str) -> bool:
        return name in self.heading.names

    def title(self, name: str) -> str:
        """The column's heading as the user wrote it."""
        return self.heading.cells[self.heading.names.index(name)] if name and self.has(name) else name

    def cells(self, name: str) -> list[str]:
        return self.columns[self.heading.names.index(name)] if self.has(name) else [""] * len(self)

    def distinct(self, name: str) -> Collection[str]:
        """Each of the column's cells at least once."""
        if not self.has(name):
            return [""]
        place = self.heading.names.index(name)
        return self._distinct.get(place, self.columns[place])

    def others(self) -> dict[int, list[str]]:
        return {place: cells for place, cells in self.columns.items() if not self.heading.names[place]}

    def rivals(self, name: str) -> list[list[str]]:
        """The cells of other columns whose headings could also mean this."""
        return [self.columns[place] for place in self.heading.places_of(name) if place in self.others()]

    def day(self, index: int) -> date | None:
        """The whole date in a row's month column, where it has one."""
        [day] = read_cells(DateField("day", "Day"), [self.cells("month")[index]], self.style).values()
        return day if isinstance(day, date) else None

    def values(self, name: str, field: Field | None = None) -> list[Any]:
        """A column's values. A cell that cannot be read gives None, and is entered in `faults`."""
        cells, field = self.cells(name), field or self.fields[name]
        if type(field) is Text and are_tidy(self.distinct(name), field.max_length):
            return cells
        meanings = read_cells(field, self.distinct(name), self.style)
        if Bad in set(map(type, meanings.values())):
            bad = {cell: value.cause for cell, value in meanings.items() if isinstance(value, Bad)}
            for index in compress(range(len(cells)), map(bad.__contains__, cells)):
                self.faults.setdefault(index, {})[name] = bad[cells[index]]
            meanings |= dict.fromkeys(bad)
        return list(map(meanings.__getitem__, cells)) if self.has(name) else [meanings[""]] * len(self)

    def reread(self, index: int, name: str, field: Field) -> Any:
        """Read a faulty cell again, now that the rest of its row has shown what unit it is in."""
        [value] = read_cells(field, [self.cells(name)[index]], self.style).values()
        if isinstance(value, Bad):
            self.faults[index][name] = value.cause
            return None
        del self.faults[index][name]
        return value

    @cached_property
    def faults(self) -> dict[int, dict[str, str]]:
        """By row, then by column, what is wrong. Rows are not skipped once this is in use."""
        mark = quoted(self.heading.delimiter.replace("\t", "tab"))
        cause = f"has more cells than the heading; put quotes round any value that holds {mark}"
        numbers = self.numbers if self.overlong else ()
        return {index: {WHOLE_ROW: cause} for index, number in enumerate(numbers) if number in self.overlong}

    @cached_property
    def style(self) -> NumberStyle:
        names = [name for name in self.heading.names if isinstance(self.fields.get(name), Number)]
        return number_style(chain.from_iterable(map(self.distinct, names)), self.heading.delimiter)

    def set_aside(self, index: int, causes: Mapping[str, str]) -> None:
        self.findings.problems += (
            SetAside(self.name, self.numbers[index], self.title(name), causes[name])
            for name in ([WHOLE_ROW] if WHOLE_ROW in causes else causes)
        )

    def release(self) -> None:
        """Free the cells. Rows can still be set aside."""
        self.columns.clear()
        self._distinct.clear()

    def place(self, index: int, seen_from: "TypedTable | None" = None) -> str:
        return f"row {self.numbers[index]}" + ("" if seen_from is self else f" of {self.name}")

    def skip(self, reasons: Sequence[str]) -> None:
        """Drop and count each row that has a reason, unless its cells have slipped."""
        if self.overlong:
            reasons = [
                "" if n in self.overlong else why for n, why in zip(self.numbers, reasons, strict=True)
            ]
        if any(reasons):
            self.findings.skipped.update(filter(None, reasons))
            self._keep([not reason for reason in reasons])

    def _keep(self, wanted: Sequence[bool]) -> None:
        self.numbers = list(compress(self.numbers, wanted))
        for place, cells in self.columns.items():
            self.columns[place] = kept = list(compress(cells, wanted))
            if place in self._distinct:
                self._distinct[place] = dict(zip(kept, kept, strict=True))

    def load(self, grid: Grid, limits: Limits, earlier_rows: int, progress: Progress) -> int:
        """Read the rows, and return how many there were."""
        first = number = self.heading.row + 1
        for rows in _chunks(grid, self.heading):
            check_rows(self.name, earlier_rows + number - first + len(rows), limits)
            if not (number - first) % ROWS_PER_REPORT:
                progress(f"Reading {self.name}", number - first, grid.length)
            numbers: Iterable[int] = range(number, number + len(rows))
            number += len(rows)
            if set(map(len, rows)) != {len(self.heading.cells)}:
                numbers, rows = self._squared(numbers, rows)
            else:
                self._narrowest = len(self.heading.cells)
            self.numbers += numbers
            for place, cells in enumerate(zip(*rows, strict=True)):
                if place in self._distinct:
                    self.columns[place] += map(self._distinct[place].setdefault, cells, cells)
                elif place in self.columns:
                    self.columns[place] += cells
        for place in self.others():
            if not self.heading.cells[place] and not any(self._distinct[place]):
                del self.columns[place]  # left by a delimiter at the end of each line
        self._drop_rows_without_data()
        return number - first

    def _squared(self, numbers: Iterable[int], rows: list[list[str]]) -> tuple[list[int], list[list[str]]]:
        width = len(self.heading.cells)
        filled = {number: row for number, row in zip(numbers, rows, strict=True) if "".join(row).strip()}
        # A delimiter at the end of every line is harmless. On some lines only, it is a split value.
        lengths = (self._narrowest, *map(len, filled.values()))
        self._narrowest = min((length for length in lengths if length >= width), default=0)
        usual = max(width, self._narrowest)
        if self.heading.delimiter:
            self.overlong.update(
                number for number, row in filled.items() if len(row) > usual or "".join(row[width:]).strip()
            )
        return list(filled), [row[:width] + [""] * (width - len(row)) for row in filled.values()]

    def _drop_rows_without_data(self) -> None:
        # Such a row is blank in a column that data rows fill, or repeats the heading there.
        suspects: set[int] = set()
        for name in self.heading.layout.required or [next(filter(None, self.heading.names))]:
            cells, title = self.cells(name), self.title(name)
            if odd := {
                cell for cell in self.distinct(name) if cell == title or not cell.strip(" \t\xa0\x1a")
            }:
                suspects.update(compress(range(len(cells)), map(odd.__contains__, cells)))
        ends = {0, len(self) - 1} if len(self) else set()
        kinds = {index: self._kind_of_row(index, index in suspects) for index in suspects | ends}
        if dropped := {index: kind for index, kind in sorted(kinds.items()) if kind}:
            self.findings.skipped.update(kind for kind in dropped.values() if kind != "empty")
            self._keep([index not in dropped for index in range(len(self))])

    def _is_row_of_units(self, filled: Mapping[int, str]) -> bool:
        if not all(_UNIT.fullmatch(text) or FOREIGN_UNIT.search(text.lower()) for text in filled.values()):
            return False
        for place, text in filled.items():
            if field := self.fields.get(self.heading.names[place]):
                check_unit(self.name, field, text, self.numbers[0], self.heading.cells[place])
        return True

    def _kind_of_row(self, index: int, has_blank: bool) -> str:
        filled = {place: text for place, cells in self.columns.items() if (text := cleaned(cells[index]))}
        if not filled:
            return "empty"
        if all(text == self.heading.cells[place] for place, text in filled.items()):
            return "repeated headings"
        if index == 0 and self._is_row_of_units(filled):
            return "remarks"
        first, *rest = filled
        if _REMARK.match(filled[first]) and not rest:
            return "remarks"
        labels = [place for place in list(filled)[:3] if _TOTAL.fullmatch(filled[place])]
        fields = [self.fields.get(self.heading.names[place]) for place in filled if place not in labels]
        words = sum(field is not None and not isinstance(field, Number) for field in fields)
        # A company may be called Total, but then its row has other words in it too, or is a later
        # owner's row, or is a whole case that is named in a column of the user's own.
        named = {self.heading.names[place] for place in labels if _NAME_LIKE_TOTAL.match(filled[place])}
        if ("owner" in named and words) or ("" in named and not has_blank):
            return ""
        if labels and words <= has_blank:
            return "totals rows"
        return ""


def _chunks(grid: Grid, heading: Heading) -> Iterator[list[list[str]]]:
    rows, done = islice(grid.rows(heading.delimiter), heading.row, None), heading.row
    while True:
        chunk: list[list[str]] = []
        try:
            chunk += islice(rows, ROWS_PER_CHUNK)
        except csv.Error as error:
            cause = f"has a stray quotation mark or an overlong cell ({error})"
            raise FileError(grid.name, cause, done + len(chunk) + 1) from error
        if not chunk:
            return
        done += len(chunk)
        yield chunk
