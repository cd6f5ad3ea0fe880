"""Inputs that several Alberta calculators share."""

from calc.dates import Month
from calc.fields import MonthField, Percent

FIRST_MONTH = Month(2002, 10)
LAST_MONTH = Month(2008, 12)

MONTH = MonthField(
    "month",
    "Production month",
    earliest=FIRST_MONTH,
    latest=LAST_MONTH,
    reach="this regulation covers October 2002 to December 2008",
)
CROWN_PERCENT = Percent("crown_percent", "Crown percentage")
