"""When each facility last reported each month to Petrinex, seen before any row is skipped."""

from contextlib import suppress
from datetime import date
from functools import lru_cache
from itertools import compress

from calc.dates import parse_date
from calc.errors import UnreadableValue
from calc.statement.produced import Produced
from calc.tables.cells import cleaned
from calc.tables.typed_table import TypedTable

_NAMES = ("facility", "month", "submitted")


class Submissions:
    def __init__(self) -> None:
        self.has_amendments = False
        self._latest: dict[tuple[str, str], date] = {}
        self._shut_in: set[tuple[str, str, date, str]] = set()

    def see(self, sheet: TypedTable) -> None:
        if not sheet.has("facility") or not sheet.has("submitted"):
            return
        for facility, month, cell in set(zip(*map(sheet.cells, _NAMES), strict=True)):
            if day := _day(cell):
                place = cleaned(facility), cleaned(month)
                known = self._latest.setdefault(place, day)
                self.has_amendments |= known != day
                self._latest[place] = max(known, day)
        rows = zip(*map(sheet.cells, (*_NAMES, "well_id")), strict=True)
        for facility, month, cell, well in compress(rows, map("SHUTIN".__eq__, sheet.cells("activity"))):
            if day := _day(cell):
                self._shut_in.add((cleaned(facility), cleaned(month), day, cleaned(well)))

    def later_than(self, row: Produced) -> date | None:
        """The day on which the row's facility reported its month again, if it did."""
        latest = self._latest.get((row.cell("facility"), row.cell("month")))
        own = _day(row.cell("submitted")) if latest else None
        return latest if latest and own and own < latest else None

    def shuts_in(self, row: Produced) -> bool:
        """Whether that later submission says that the well did not produce."""
        return (
            row.cell("facility"),
            row.cell("month"),
            self.later_than(row),
            row.cell("well_id"),
        ) in self._shut_in


@lru_cache(maxsize=4096)
def _day(cell: str) -> date | None:
    with suppress(UnreadableValue):
        return parse_date(cleaned(cell))
    return None
