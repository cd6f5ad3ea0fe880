"""One well's production of one product in one month."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from calc.dates import Month
from calc.statement.wells import Well
from calc.tables.cells import cleaned
from calc.tables.typed_table import TypedTable


class Remark(NamedTuple):
    """How a volume came about, where that is more than being read from one row."""

    note: str
    is_estimate: bool = False
    rows: Sequence["Produced"] = ()


class Produced(NamedTuple):
    """A row of a file, until `Corrections` has made a well's rows into its whole month."""

    well: Well
    month: Month
    product: str
    volume: Decimal
    price: Decimal | None
    heating_value: Decimal | None
    sheet: TypedTable
    index_in_sheet: int
    remark: Remark | None

    @property
    def rows(self) -> Sequence["Produced"]:
        return (self.remark and self.remark.rows) or [self]

    @property
    def source(self) -> str:
        """Such as "production.csv, rows 3, 4"."""
        numbers: dict[str, dict[str, None]] = {}
        for row in self.rows:
            numbers.setdefault(row.sheet.name, {})[str(row.sheet.numbers[row.index_in_sheet])] = None
        return "; ".join(
            f"{name}, row{'s' * (len(own) > 1)} {', '.join(own)}" for name, own in numbers.items()
        )

    def cell(self, name: str) -> str:
        return cleaned(self.sheet.cells(name)[self.index_in_sheet]) if self.sheet.has(name) else ""

    def set_aside(self, column: str, cause: str) -> None:
        """Names every row that it was made from."""
        for row in self.rows:
            row.sheet.set_aside(row.index_in_sheet, {column: cause})
