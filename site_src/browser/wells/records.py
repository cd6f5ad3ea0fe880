"""A kept well, and the statement's tables that kept wells make."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NotRequired, TypedDict

from calc.amounts import plain
from calc.fields import folded
from calc.statement import layouts
from calc.statement.closing import tidy_records
from calc.statement.uwi import well_keys
from calc.statement.well_index import WellIndex
from calc.statement.well_list import read_wells
from calc.tables.export import Report, file_bytes
from calc.tables.reader import Reader
from calc.tables.source import BROWSER, Source, no_progress
from calc.tables.typed_table import TypedTable

Row = dict[str, str]  # with no blank cells

NAME = "well_name"
WELL_LIST, VOLUMES = "the well list", "the volumes"
# The statement knows a table by these headings, whether or not any row fills them.
_WELL_HEADINGS = ("well_id", "well_type", "land")
_TRACT_HEADINGS = ("tract_share",)


class KeptWell(TypedDict):
    """As saved/well-format.js defines it."""

    key: str
    rows: list[Row]
    months: dict[str, list[str]]
    openings: NotRequired[list[Row]]


def given(rows: Sequence[Row], column: str) -> str:
    """A well's later rows may leave its own columns blank."""
    return next((row[column] for row in rows if column in row), "")


def name_of(well: KeptWell) -> str:
    return given(well["rows"], NAME) or given(well["rows"], "well_id")


def in_force(rows: Sequence[Row], month: str) -> list[Row]:
    """The rows for a month, or for now if it is blank. The others follow, for what those leave out."""
    month = month or "9999"
    return sorted(rows, key=lambda row: not row.get("from", "") <= month <= row.get("to", "9999"))


def as_row(record: Mapping[str, object]) -> Row:
    return {name: plain(cell) for name, cell in record.items() if cell is not None and cell != ""}


def table_bytes(rows: Sequence[Row], first: Iterable[str] = ()) -> bytes:
    columns = list(dict.fromkeys([*first, *(name for row in rows for name in row)]))
    cells = [[row.get(name, "") for name in columns] for row in rows]
    return file_bytes([Report("Table", columns, cells)], "csv", no_progress)


def well_list(wells: Iterable[KeptWell]) -> Source:
    rows = [row for well in wells for row in well["rows"]]
    names = [NAME] if any(NAME in row for row in rows) else []
    return Source(WELL_LIST, table_bytes(rows, ["well_id", *names, *_WELL_HEADINGS]))


def tract_list(tracts: Sequence[Row]) -> list[Source]:
    return [Source("the tracts", table_bytes(tracts, _TRACT_HEADINGS))] if tracts else []


def new_reader() -> Reader:
    return Reader(BROWSER, no_progress, None, layouts.EVERY_LAYOUT)


def index_of(wells: Sequence[KeptWell], tracts: Sequence[Row], reader: Reader) -> WellIndex:
    listed = reader.tables(well_list(wells), layouts.WELLS)
    return read_wells(listed, reader.tables(tract_list(tracts), layouts.TRACTS))


def tidy_rows(sheet: TypedTable) -> list[Row]:
    """Choices too are written one way, so that a page can match them to its menus."""
    rows = list(map(as_row, tidy_records(sheet)))
    for name in filter(sheet.has, sheet.fields):
        if sheet.fields[name].kind == "choice":
            for row, value in zip(rows, sheet.values(name), strict=True):
                if value is not None:
                    row[name] = {True: "yes", False: "no"}.get(value, value)
    return list(map(as_row, rows))


def subjects_of(tracts: Sequence[Row]) -> list[str]:
    """The well or unit that each row divides."""
    keys = well_keys([row.get("well_id") for row in tracts])
    return [key or f"unit {folded(row.get('unit_id', ''))}" for key, row in zip(keys, tracts, strict=True)]


def tracts_in(rows: Sequence[Row], tracts: Sequence[Row]) -> list[Row]:
    """Those of the wells and units that these rows of a well list name."""
    if not tracts:
        return []
    units = [{"unit_id": row["unit_id"]} for row in rows if "unit_id" in row]
    wanted = set(subjects_of([*rows, *units]))
    return [row for row, subject in zip(tracts, subjects_of(tracts), strict=True) if subject in wanted]


def tracts_of(wells: Sequence[KeptWell], tracts: Sequence[Row]) -> list[Row]:
    return tracts_in([row for well in wells for row in well["rows"]], tracts)
