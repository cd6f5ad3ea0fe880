"""A table's cells, held by column so that each distinct cell is read only once."""

from array import array
from collections.abc import Collection, Iterable, Iterator, MutableSequence, Sequence
from itertools import compress

from calc.tables.findings import Findings
from calc.tables.headings import Heading
from calc.tables.meanings import CHOSEN


class Columns:
    """The rows under a heading, as text. A row is known by its index here."""

    def __init__(self, name: str, heading: Heading, findings: Findings) -> None:
        self.name = name
        self.findings = findings
        self.fields = {field.name: field for field in heading.layout.fields}
        self.footnotes: list[str] = []
        self.overlong: set[int] = set()  # the numbers of rows whose cells have slipped sideways
        self.written = heading  # as in the file, even once columns of months or products have become rows
        # In such a table, each row's group; and for each group, the written column of each field.
        self.groups: list[int] = []
        self.sources: list[dict[str, int]] = [
            {name: place for place, name in enumerate(heading.names) if name}
        ]
        self.written_places: dict[int, int] = {}  # likewise for the columns that are no field's
        self.used_too: dict[int, str] = {}  # by written place, such columns that say something of another
        self._narrowest = 0  # the fewest cells in a full row so far; 0 before there is one
        self.start(heading)

    def start(self, heading: Heading) -> None:
        """With no rows."""
        self.heading, self.names = heading, heading.names
        self.numbers: MutableSequence[int] = array("L")  # each row's number in the file
        self.columns: dict[int, list[str]] = {
            place: []
            for place, name in enumerate(self.names)
            if name or heading.layout.keeps_others or place in heading.rivals
        }
        # Most cells repeat, so each column keeps one copy of each. Wells repeat too little to pay for that.
        self._distinct: dict[int, dict[str, str]] = {
            place: {} for place in self.columns if self.names[place] != "well_id"
        }

    def __len__(self) -> int:
        return len(self.numbers)

    def has(self, name: str) -> bool:
        return name in self.names

    def title(self, name: str, index: int | None = None) -> str:
        """The column's heading as the user wrote it, for one row or the first."""
        source = self.sources[self.groups[index] if self.groups and index is not None else 0]
        return self.written.cells[source[name]] if name in source else name

    def cells(self, name: str) -> list[str]:
        return self.columns[self.names.index(name)] if self.has(name) else [""] * len(self)

    def distinct(self, name: str) -> Collection[str]:
        """Each of the column's cells at least once."""
        return self.distinct_at(self.names.index(name)) if self.has(name) else [""]

    def distinct_at(self, place: int) -> Collection[str]:
        return self._distinct.get(place, self.columns[place])

    def others(self) -> dict[int, list[str]]:
        return {place: cells for place, cells in self.columns.items() if not self.names[place]}

    def unexplained(self) -> Iterator[tuple[int, str]]:
        """The place and heading of each column that serves no purpose, and that the user has not left out."""
        for place in self.others():
            written = self.written_places.get(place, place)
            if written not in self.used_too and self.written.columns[written].fit != CHOSEN:
                yield place, self.heading.cells[place]

    def rivals(self, name: str) -> list[list[str]]:
        """The cells of other columns whose headings could also mean this."""
        return [self.columns[place] for place, field in self.heading.rivals.items() if field == name]

    def replace(self, place: int, cells: list[str]) -> None:
        self.columns[place] = cells
        if place in self._distinct:
            self._distinct[place] = dict(zip(cells, cells, strict=True))

    def release(self) -> None:
        """Free the cells. Rows can still be set aside."""
        self.columns.clear()
        self._distinct.clear()

    def skip(self, reasons: Sequence[str]) -> None:
        """Drop and count each row that has a reason, unless its cells have slipped."""
        if self.overlong:
            reasons = [
                "" if n in self.overlong else why for n, why in zip(self.numbers, reasons, strict=True)
            ]
        if any(reasons):
            self.findings.skipped.update(filter(None, reasons))
            self.keep([not reason for reason in reasons])

    def keep(self, wanted: Sequence[bool]) -> None:
        self.numbers = array("L", compress(self.numbers, wanted))
        self.groups = list(compress(self.groups, wanted))
        for place, cells in self.columns.items():
            self.replace(place, list(compress(cells, wanted)))

    def append(self, first: int, rows: list[list[str]]) -> None:
        """`first` is the first row's number."""
        if not any(rows):
            return
        numbers: Iterable[int] = range(first, first + len(rows))
        if set(map(len, rows)) != {len(self.names)}:
            numbers, rows = self._squared(numbers, rows)
        else:
            self._narrowest = len(self.names)
        self.numbers.extend(numbers)
        for place, cells in enumerate(zip(*rows, strict=True)):
            if place in self._distinct:
                self.columns[place] += map(self._distinct[place].setdefault, cells, cells)
            elif place in self.columns:
                self.columns[place] += cells

    def drop_empty_columns(self) -> None:
        """Those left by a delimiter at the end of each line."""
        for place in self.others():
            if not self.heading.cells[place] and not any(self._distinct[place]):
                del self.columns[place]

    def _squared(self, numbers: Iterable[int], rows: list[list[str]]) -> tuple[list[int], list[list[str]]]:
        width = len(self.names)
        filled = {number: row for number, row in zip(numbers, rows, strict=True) if "".join(row).strip()}
        if self.heading.delimiter:
            # A delimiter at the end of every line is harmless. On some lines only, it is a split value.
            lengths = (self._narrowest, *map(len, filled.values()))
            self._narrowest = min((length for length in lengths if length >= width), default=0)
            usual = max(width, self._narrowest)
            self.overlong.update(
                number for number, row in filled.items() if len(row) > usual or "".join(row[width:]).strip()
            )
        blanks = [""] * width
        return list(filled), [row if len(row) == width else (row + blanks)[:width] for row in filled.values()]
