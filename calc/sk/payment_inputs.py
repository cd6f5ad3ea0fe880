"""Inputs and outputs that the calculators of deadlines, interest and refunds share."""

from datetime import date
from decimal import Decimal

from calc.amounts import CENTS, round_to
from calc.calculator import Output, Outputs
from calc.case import Case
from calc.errors import UnreadableValue
from calc.fields import DateField, Number, field_kind
from calc.sk.business_days import WEEKDAYS, holidays_between
from calc.sk.royalty import FIRST_MONTH
from calc.table import Table

EXTRA_HOLIDAYS = Table(
    "extra_holidays",
    "Days to treat as holidays",
    columns=(DateField("date", "Date"),),
    optional=True,
    conditional=True,
    max_rows=100,
    group="Other holidays",
    help="Saskatchewan's ten public holidays are already counted. Boxing Day is not one of them.",
)
HOLIDAYS = Output(
    "holidays",
    "Holidays used",
    columns=(Output("date", "Date"), Output("weekday", "Day"), Output("holiday", "Holiday")),
)


def extra_holidays(case: Case) -> frozenset[date]:
    return frozenset(row["date"] for row in case.get("extra_holidays") or ())


def holiday_rows(first: date, last: date, extra: frozenset[date]) -> list[Outputs]:
    """The holidays of the year of `last`, and any earlier ones from `first` on."""
    listed = holidays_between(min(first, date(last.year, 1, 1)), date(last.year, 12, 31), extra)
    return [
        {"date": day, "weekday": WEEKDAYS[day.weekday()], "holiday": name} for day, name in listed.items()
    ]


def day_field(
    name: str, label: str, *, help: str = "", optional: bool = False, conditional: bool = False
) -> DateField:
    """A day on which these regulations were in force."""
    return DateField(
        name,
        label,
        help=help,
        optional=optional,
        conditional=conditional,
        earliest=FIRST_MONTH.day(1),
        reach="these regulations apply from then on",
    )


@field_kind
class Dollars(Number):
    """A sum that was billed or paid, so a whole number of cents."""

    unit: str = "$"
    maximum: Decimal | int = 10**10

    def check(self, number: Decimal) -> Decimal:
        if round_to(super().check(number), CENTS) != number:
            raise UnreadableValue("has a fraction of a cent; type it to two decimals")
        return round_to(number, CENTS)
