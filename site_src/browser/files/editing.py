"""The user's own rows, for the page to show and correct."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from calc.errors import quoted
from calc.tables.cells import cleaned
from calc.tables.choices import DATE_ORDERS, Choices
from calc.tables.edits import Editor, WrittenTable
from calc.tables.readings import Reading
from site_src.browser.files.listing import FIX, Column, Entry, Finder, Fix, Listing, Place

MOST_ROWS_OPENED = 40  # a month of daily rows, and their well


def rows_to_correct(
    editor: Editor, places: Sequence[Place], rows_of_well: Callable[[str], Sequence[Place]]
) -> list[dict[str, Any]]:
    """As they stand in the file. A row's fault may lie in the well list, so its well's rows come too."""
    found = _written(editor, places[:MOST_ROWS_OPENED])
    if len(found) == 1:
        written, number, was = found[0]
        cells, place = _as_edited(editor, written, number, was), written.table.sources[0].get("well_id")
        related = rows_of_well(cleaned(cells[place])) if place is not None and place < len(cells) else ()
        found += _written(editor, [each for each in related if each != (written.table.name, number)])
    return [
        {
            "table": written.table.name,
            "row": number,
            "titles": list(map(written.title, range(max(len(was), len(written.table.written.cells))))),
            "was": was,
            "now": _as_edited(editor, written, number, was),
        }
        for written, number, was in found[:MOST_ROWS_OPENED]
    ]


def _written(editor: Editor, places: Sequence[Place]) -> list[tuple[WrittenTable, int, list[str]]]:
    found: dict[Place, tuple[WrittenTable, int, list[str]]] = {}
    for written in editor.tables:
        name = written.table.name
        numbers = {row for table, row in places if table == name}
        if numbers:
            rows = written.rows(numbers.intersection(written.table.numbers))
            found |= {(name, number): (written, number, cells) for number, cells in rows}
    return [found[place] for place in dict.fromkeys(places) if place in found]


def _as_edited(editor: Editor, written: WrittenTable, number: int, was: list[str]) -> Sequence[str]:
    edits = map(editor.edits.__getitem__, editor.applied)
    return next((each.now for each in edits if (each.table, each.row) == (written.table.name, number)), was)


def table_listing(editor: Editor, written: WrittenTable) -> Listing:
    """Every row that was read from one table."""
    name, width = written.table.name, len(written.table.written.cells)
    rows = [
        (number, _as_edited(editor, written, number, was))
        for number, was in written.rows(set(written.table.numbers))
    ]

    def entry(index: int) -> Entry:
        number, cells = rows[index]
        return Entry([str(number), "Change", *[*cells, *[""] * width][:width]], fix=Fix([(name, number)]))

    @cache
    def texts() -> list[str]:
        return [" ".join(cells).lower() for _, cells in rows]

    def find(query: str) -> list[int]:
        wanted = query.lower()
        return [index for index, text in enumerate(texts()) if wanted in text]

    columns = [Column("Row"), FIX, *(Column(written.title(place)) for place in range(width))]
    return Listing(f"The rows of {name}", columns, len(rows), entry, Finder("Filter by any cell", find))


def choices_said(readings: Sequence[Reading], choices: Choices) -> list[str]:
    """A choice may have been remembered from another month, so it is never applied unseen."""
    said = []
    for reading in readings:
        own = choices.get(reading["key"], {})
        columns = [
            f"{quoted(column['heading'] or column['id'])} ({_choice(own[column['id']], reading)})"
            for column in reading["columns"]
            if own.get(column["id"])
        ]
        if columns:
            said.append(f"{reading['table']} was read with your own choices for {', '.join(columns)}.")
    return said


def _choice(chosen: Any, reading: Reading) -> str:
    meaning = reading["meanings"].get(chosen.get("meaning"), "").lower()
    return "; ".join(filter(None, (meaning, chosen.get("unit"), DATE_ORDERS.get(chosen.get("date_order")))))
