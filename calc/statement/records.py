"""What a statement reports besides its rows, apart from the code that only some statements load."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple


class InputFile(NamedTuple):
    kind: str  # the argument that it was given as
    name: str
    size: int  # in bytes
    sha256: str


class Difference(NamedTuple):
    well_id: str
    month: str
    product: str
    owner: str
    kind: str
    statement: Decimal | None
    invoice: Decimal | None
    difference: Decimal  # positive where the invoice is higher
    likely_cause: str
    row: int | None  # the index of its first row in the statement


class Billed(NamedTuple):
    """An invoice's line may cover several of the statement's rows."""

    invoice: Decimal | None  # None where it has no line
    statement: Decimal  # for all of those rows
    rows: int


class Adjustment(NamedTuple):
    well_id: str
    month: str
    product: str
    owner: str
    was: Decimal
    now: Decimal
    difference: Decimal  # negative for an overpayment
    cause: str
    refund_by: date | None  # for an overpayment
    flag: str  # where that day is near or past
