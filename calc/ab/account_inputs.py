"""Inputs for sums of money, years and the dates of an Alberta client's account."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from calc.ab.inputs import FIRST_MONTH
from calc.amounts import CENTS, round_to
from calc.case import Case
from calc.dates import Month
from calc.fields import DateField, MonthField, Number, field_kind

FIRST_DAY = FIRST_MONTH.day(1)
LAST_ACCOUNT_MONTH = Month(2035, 12)


@field_kind
class Dollars(Number):
    """A sum of money, taken to the cent."""

    unit: str = "$"
    maximum: Decimal | int = 10**11

    def parse(self, value: object) -> Decimal:
        return round_to(super().parse(value), CENTS)


@field_kind
class AccountDate(DateField):
    """A day on which something was filed or paid, which can be long after production ended."""

    earliest: date | None = FIRST_DAY
    latest: date | None = LAST_ACCOUNT_MONTH.last_day


@field_kind
class InvoiceMonth(MonthField):
    """The month in which an invoice was issued, as opposed to the production month that it covers."""

    earliest: Month | None = FIRST_MONTH
    latest: Month | None = LAST_ACCOUNT_MONTH


def by_month(rows: Sequence[Case]) -> dict[Month, Case]:
    """A table's rows in order of their `month`, which may not repeat."""
    found: dict[Month, Case] = {}
    for row in rows:
        if found.setdefault(row["month"], row) is not row:
            row.refuse("month", f"{row['month'].name} is already in row {found[row['month']].row}")
    return dict(sorted(found.items()))


def one_of(row: Case, first: str, second: str) -> str:
    """Which of two alternative columns a row fills."""
    if (row.get(first) is None) == (row.get(second) is None):
        row.refuse(first, f"give either the {first} or the {second}, and not both")
    return second if row.get(first) is None else first
