"""A table that stays in Python. The page asks for the few rows that it is showing."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from calc.amounts import shown
from calc.statement import SetAside

Case = tuple[str, Mapping[str, Any]]
Place = tuple[str, int]  # a table's name, and a row's number in it


class Column(NamedTuple):
    label: str
    # Or "figure"; "words" and "prose", which wrap; "under", which goes below its row; or "fix", a button.
    kind: str = "text"


class Fix(NamedTuple):
    """The rows of the user's files that a button opens for correction."""

    places: Sequence[Place]
    column: str = ""  # of the first, where one is at fault
    cause: str = ""


class Entry(NamedTuple):
    cells: Sequence[object]
    case: Case | None = None  # makes the first cell a link to the calculator
    tone: str = ""  # "estimate" or "wrong"
    fix: Fix | None = None
    about: Mapping[str, str] | None = None  # what the calculator says of the row that it was opened from


class Finder(NamedTuple):
    label: str
    find: Callable[[str], Sequence[int]]


FIX = Column("Correct", "fix")
FIRST_ROWS = 100


class Listing:
    def __init__(
        self,
        title: str,
        columns: Sequence[Column],
        count: int,
        entry: Callable[[int], Entry],
        finder: Finder | None = None,
    ) -> None:
        self._title, self._columns, self._count = title, columns, count
        self._entry, self._finder = entry, finder
        self._query = ""
        self._found: Sequence[int] = range(count)

    def describe(self) -> dict[str, Any]:
        return {
            "title": self._title,
            "columns": [column._asdict() for column in self._columns],
            "filter": self._finder.label if self._finder else "",
            "first": self.window("", 0, FIRST_ROWS),
        }

    def window(self, query: str, start: int, stop: int) -> dict[str, Any]:
        """How many rows the query finds, and some of them."""
        if (query := query.strip()) != self._query:
            self._query = query
            self._found = self._finder.find(query) if query and self._finder else range(self._count)
        rows = [
            entry._asdict()
            | {"cells": ["" if cell is None else shown(cell) for cell in entry.cells]}
            | {"fix": entry.fix and entry.fix._asdict()}
            for entry in map(self._entry, self._found[start:stop])
        ]
        return {"count": len(self._found), "rows": rows}


def problem_listing(title: str, problems: Sequence[SetAside]) -> Listing:
    def entry(index: int) -> Entry:
        file, row, column, cause = problems[index]
        return Entry([file, "Fix", str(row), column, cause], fix=Fix([(file, row)], column, cause))

    columns = [Column("File"), FIX, Column("Row", "figure"), Column("Column"), Column("Cause", "prose")]
    return Listing(title, columns, len(problems), entry)
