"""A table that stays in Python. The page asks for the few rows that it is showing."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from calc.amounts import shown
from calc.statement import SetAside

Case = tuple[str, Mapping[str, str]]


class Column(NamedTuple):
    label: str
    kind: str = "text"  # or "figure", or "prose", which wraps


class Entry(NamedTuple):
    cells: Sequence[object]
    case: Case | None = None  # makes the first cell a link to the calculator
    tone: str = ""  # "estimate" or "wrong"


class Finder(NamedTuple):
    label: str
    find: Callable[[str], Sequence[int]]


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
        }

    def window(self, query: str, start: int, stop: int) -> dict[str, Any]:
        """How many rows the query finds, and some of them."""
        if (query := query.strip()) != self._query:
            self._query = query
            self._found = self._finder.find(query) if query and self._finder else range(self._count)
        rows = [
            entry._asdict() | {"cells": ["" if cell is None else shown(cell) for cell in entry.cells]}
            for entry in map(self._entry, self._found[start:stop])
        ]
        return {"count": len(self._found), "rows": rows}


def problem_listing(title: str, problems: Sequence[SetAside]) -> Listing:
    columns = [Column("File"), Column("Row", "figure"), Column("Column"), Column("Cause", "prose")]
    return Listing(title, columns, len(problems), lambda index: Entry(problems[index]))
