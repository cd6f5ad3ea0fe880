"""Rows that may not be what they seem: a change and not a month's volume, or one owner's part of it."""

import re
from collections.abc import Sequence
from itertools import compress
from typing import Any

from calc.amounts import HUNDRED, plain
from calc.dates import Month
from calc.errors import quoted
from calc.fields import folded
from calc.statement.produced import Produced
from calc.statement.wording import some
from calc.tables.cells import cleaned
from calc.tables.typed_table import TypedTable

_ADJUSTING = re.compile(
    r"\b(?:adj|adjust(?:ment|ing)s?|ppa|prior[- ](?:period|month)|true[- ]?up|correction|late)\b",
    re.IGNORECASE,
)
_AMENDING = re.compile(r"\b(?:amend|revis|restat|replac|corrected|resubmi)", re.IGNORECASE)
_DENIED = re.compile(r"\b(?:no|not|non|without)\b", re.IGNORECASE)
_NOT_PRODUCED = re.compile(
    r"budget|forecast|void(?:ed)?|cancell?ed|deleted|superseded|cumulative|ytd", re.IGNORECASE
)
_TELLS_ROWS_APART = re.compile(
    r"(?<![a-z])(?:type|kind|status|scenario|case|version|rev(?:ision)?|amendment|entry|category|basis|source)"
    r"(?![a-z])"
)
_YES = ("y", "yes", "true", "x", "1")


def adjusting_rows(sheet: TypedTable, lags: Sequence[int | None]) -> dict[int, str]:
    """By index, why a row looks like a change to a month. A table's shortest lag is taken as its usual one."""
    usual = max(min((lag for lag in lags if lag is not None), default=0), 0)
    late = {
        index: f"it was booked {lag} month{'s' * (lag > 1)} after production"
        for index, lag in enumerate(lags)
        if lag and lag > usual
    }
    return late | _marked(sheet, _ADJUSTING)


def amending_rows(sheet: TypedTable) -> set[int]:
    return set(_marked(sheet, _AMENDING))


def booking_lags(sheet: TypedTable, months: Sequence[Month | None]) -> list[int | None]:
    """The months from each row's production to its accounting month, if the table gives one."""
    if not sheet.has("accounting_month"):
        return []
    booked = sheet.values("accounting_month")
    for faults in sheet.faults.values():
        faults.pop("accounting_month", None)  # a period such as P13 says nothing against the volume
    return [late.since(month) if late and month else None for late, month in zip(booked, months, strict=True)]


def _marked(sheet: TypedTable, words: re.Pattern[str]) -> dict[int, str]:
    marked: dict[int, str] = {}
    for place, cells in sheet.others().items():
        title = sheet.heading.cells[place]
        is_flag = bool(words.search(title.replace("_", " "))) and "factor" not in title.lower()
        marks = {
            cell: f"it has {quoted(cell)} under {quoted(title)}"
            for cell in set(cells)
            if (words.search(cell) and not _DENIED.search(cell))
            or (is_flag and cleaned(cell).lower() in _YES)
        }
        if marks:
            marked |= {
                index: marks[cells[index]] for index in compress(range(len(cells)), map(marks.get, cells))
            }
    return marked


def doubt_marked_rows(sheet: TypedTable) -> None:
    """A whole cell that says that its row is a plan, or has been withdrawn."""
    for place, title in sheet.unexplained():
        if mark := next(filter(_NOT_PRODUCED.fullmatch, sheet.distinct_at(place)), None):
            sheet.findings.doubt(
                f"{sheet.name}: rows with {quoted(mark)} under {quoted(title)} were counted as production. "
                "Remove them; or if they are production, set that column to not used."
            )


def doubt_unlike_rows(rows: Sequence[Produced]) -> None:
    """Rows are added as parts of a month. Those of another type or version may each be the whole of it."""
    sheet = rows[0].sheet
    indexes = [row.index_in_sheet for row in rows if row.sheet is sheet and row.volume]
    if len(indexes) < 2 or any(row.volume < 0 for row in rows):
        return
    days = list(map(sheet.day, indexes))
    if None in days and len(set(days)) > 2:
        sheet.findings.doubt(
            f"{sheet.name}: a row for a whole month was added to that well’s daily rows, as at "
            f"{sheet.place(indexes[days.index(None)], sheet)}. Remove it if it is their total, or give it a day."
        )
    facilities = sheet.cells("facility") if sheet.has("facility") else None
    parts = [(day, facilities and facilities[index]) for day, index in zip(days, indexes, strict=True)]
    for place, title in sheet.unexplained() if len(set(parts)) < len(parts) else ():
        cells = sheet.columns[place]
        kinds = {folded(cells[index]) for index in indexes if not _ADJUSTING.search(cells[index])}
        if len(kinds) > 1 and _TELLS_ROWS_APART.search(re.sub("(?<=[a-z])(?=[A-Z])", " ", title).lower()):
            sheet.findings.doubt(
                f"{sheet.name}: rows of one well’s month that differ under {quoted(title)} were added. Remove those "
                "that are not more production; or if all are, set that column to not used."
            )


def doubt_net_volumes(sheets: Sequence[TypedTable], months: Sequence[Produced]) -> None:
    """The rate needs the whole well's volume, and a row that names a part owner may hold only that part."""
    suspect = {each for each in sheets if each.has("owner") and "gross" not in each.title("volume").lower()}
    named: dict[Any, list[str]] = {}
    for month in months if suspect else ():
        for row in month.rows:
            if row.sheet in suspect and (owner := folded(row.cell("owner"))):
                parts = {each.portion for each in row.well.every_holding if folded(each.owner) == owner}
                if parts and (part := sum(parts) if row.well.periods is None else min(parts)) < HUNDRED:
                    named.setdefault(row.sheet, []).append(f"{row.well.name} ({plain(part)}%)")
    for sheet, wells in named.items():
        sheet.findings.doubt(
            f"{sheet.name}: rows name an owner who holds only part of the well, so the volume may be that owner’s "
            f"net: {some(wells)}. It was taken as the whole well’s. If it is, head its column “Gross volume”."
        )
