"""Inputs that several Alberta calculators share."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from calc.amounts import with_unit
from calc.case import Case
from calc.dates import Month
from calc.errors import InputError, Problem
from calc.fields import Field, MonthField, Number, Share, Year
from calc.trace import SILENT, Trace

FIRST_MONTH = Month(2002, 10)
LAST_MONTH = Month(2008, 12)

MONTH = MonthField(
    "month",
    "Production month",
    earliest=FIRST_MONTH,
    latest=LAST_MONTH,
    reach="this regulation covers October 2002 to December 2008. Later gas is under the Natural Gas Royalty "
    "Regulation, 2009 or the Natural Gas Royalty Regulation, 2017, which we do not have",
)
YEAR = Year("year", "Production year", minimum=FIRST_MONTH.year, maximum=LAST_MONTH.year)
CROWN_PERCENT = Share("crown_percent", "Crown percentage")
CLIENT_PERCENT = Share(
    "client_percent",
    "Royalty client's share",
    default="100",
    help="The part of the production that is allocated to this client.",
)

# Far from any price of these years, so a figure beyond them is probably in the other unit.
_HIGHEST_LIKELY_PER_GJ = 60
_LOWEST_LIKELY_PER_CUBIC_METRE = 20


def quantity(name: str, label: str, unit: str, help: str = "") -> Number:
    return Number(name, label, unit=unit, help=help, maximum=10**9)


def dollars(name: str, label: str, help: str = "") -> Number:
    """An amount that most cases do not have. Unlike a `Dollars` field, it is kept as typed."""
    return Number(name, label, unit="$", help=help, default="0", maximum=10**11)


def when_needed(*fields: Field) -> list[Field]:
    """The same fields, asked for only when the rule reads them."""
    return [replace(each, conditional=True) for each in fields]


def typed_anyway(case: Case, name: str) -> bool:
    """Whether a conditional input holds a figure that the rule has no use for. Only then is it shown."""
    was_asked = name in case.asked
    if case.get(name):
        return True
    if not was_asked:
        case.asked.discard(name)
    return False


def ask_together(*parts: Callable[[Trace], object]) -> None:
    """Try each part of a rule unrecorded, so that all they lack is named at once and stays on the form."""
    problems: list[Problem] = []
    for part in parts:
        try:
            part(SILENT)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(dict.fromkeys(problems))


def read_prices(case: Case, trace: Trace, *fields: Field) -> list[Decimal]:
    """Ask for par, select or reference prices together, and question any that seems to be in another unit."""
    case.need(*(each.name for each in fields))
    for each in fields:
        price = case[each.name]
        if (each.unit == "$/GJ" and price > _HIGHEST_LIKELY_PER_GJ) or (
            each.unit == "$/m³" and price < _LOWEST_LIKELY_PER_CUBIC_METRE
        ):
            typed = with_unit(price, each.unit)
            trace.note(f"{each.label}: {typed} is unusual. Check that it is in {each.unit}.", "ab-gas:6")
    return [case[each.name] for each in fields]
