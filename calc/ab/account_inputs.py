"""Inputs for sums of money and the dates of an Alberta client's account, and checks on a table's rows."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal

from calc.ab.inputs import FIRST_MONTH
from calc.amounts import CENTS, round_to, with_unit
from calc.calculator import Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import DateField, MonthField, Number, field_kind
from calc.trace import Trace

FIRST_DAY = FIRST_MONTH.day(1)
LAST_ACCOUNT_MONTH = Month(2035, 12)
_MOST_LISTED = 3

_Rule = Callable[[Case, Trace], Outputs]


class _Rounded(Decimal):
    """A sum that rounding changed. A field has no trace to say so in, so the value carries the facts."""

    label: str
    typed: Decimal


@field_kind
class Dollars(Number):
    """A sum of money, rounded to the cent. A rule that reads one must be under `@notes_rounded_dollars`.

    Saskatchewan's field of the same name refuses a fraction of a cent instead.
    """

    unit: str = "$"
    maximum: Decimal | int = 10**11

    def parse(self, value: object) -> Decimal:
        typed = super().parse(value)
        if (cents := round_to(typed, CENTS)) == typed:
            return cents
        rounded = _Rounded(cents)
        rounded.label, rounded.typed = self.label, typed
        return rounded


def _roundings(case: Case) -> Iterator[str]:
    """Each sum that the rule read and that was not typed in whole cents."""
    for value in map(case.get, sorted(case.asked)):
        if isinstance(value, _Rounded):
            place = f" in row {case.row}" if case.row else ""
            yield f"{value.label}{place}, from {with_unit(value.typed, '$')} to {with_unit(value, '$')}"
        elif isinstance(value, list):
            for row in value:
                yield from _roundings(row)


def notes_rounded_dollars(rule: _Rule) -> _Rule:
    """The same rule, with a note of any `Dollars` input that was rounded."""

    def noting(case: Case, trace: Trace) -> Outputs:
        outputs = rule(case, trace)
        if changes := list(_roundings(case)):
            more = f"; and {len(changes) - _MOST_LISTED} more" if len(changes) > _MOST_LISTED else ""
            trace.note(f"Rounded to the cent: {'; '.join(changes[:_MOST_LISTED])}{more}.")
        return outputs

    return noting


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
