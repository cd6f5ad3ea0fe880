"""One well's month in several tables, which may be the same production given twice."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import permutations

from calc.amounts import ZERO
from calc.statement.layouts import INVOICE
from calc.tables.source import Unworkable
from calc.tables.typed_table import TypedTable


class Overlaps:
    def __init__(self, sheets: Sequence[TypedTable]) -> None:
        # An invoice that shows volumes has all the columns of a production file.
        self._invoices = {sheet for sheet in sheets if sheet.heading.also_fits(INVOICE)}

    def check(self, well: str, parts: Iterable[tuple[TypedTable, Decimal]]) -> None:
        """Raises `Unworkable` where the volumes plainly overlap. Others are added, with a note."""
        totals: dict[TypedTable, Decimal] = {}
        for sheet, volume in parts:
            totals[sheet] = totals.get(sheet, ZERO) + volume
        for one, other in permutations(totals, 2):
            if one in self._invoices and other not in self._invoices:
                cause = (
                    f"{one.name} has an invoice's columns, and this month is also in {other.name}; if it is "
                    "not production, rename its volume column"
                )
                raise Unworkable("volume", cause)
            # Tables of one form may be two facilities' equal halves, and their rows show whether they are.
            if totals[one] == totals[other] != 0 and set(one.heading.names) != set(other.heading.names):
                cause = (
                    f"{one.name} and {other.name} give the same volume for this month, which would be counted "
                    "twice; keep it in one of them, or if both are real, put them in one table"
                )
                raise Unworkable("volume", cause)
        if len(totals) > 1:
            next(iter(totals)).findings.note_about(
                well,
                "Rows from more than one table were added for one month. Check that they do not overlap.",
            )
