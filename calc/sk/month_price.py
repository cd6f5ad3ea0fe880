"""A price that may be left blank, because the price table knows the month's."""

from collections.abc import Mapping
from decimal import Decimal

from calc.case import Case
from calc.dates import Month, parse_month
from calc.errors import InputError, UnreadableValue
from calc.fields import Number, field_kind
from calc.prices import UNITS, Price, known_prices
from calc.trace import Trace

PRICE_CITES = {
    "hop": "sk-crown:7(c)",
    "sop": "sk-crown:7(g)",
    "nop": "sk-crown:7(f)",
    "pgp": "sk-crown:18(i)",
}
NOT_KNOWN = "is missing, and the price table has no"


@field_kind
class MonthPrice(Number):
    """Read it with `month_price`, which refuses a blank that the table cannot fill."""

    @property
    def required(self) -> bool:
        return False


def month_price(case: Case, field: str, name: str, month: Month | None, trace: Trace) -> Decimal:
    """What was typed in `field`, or else the month's HOP, SOP, NOP or PGP, as `name` says."""
    typed: Decimal | None = case.get(field)
    if typed is not None:
        return typed
    need_prices(case, {field: name}, month)
    assert month
    return take_price(known_prices().prices(month)[name], name, month, trace)


def is_near_the_months(figure: Decimal, typed: Mapping[str, object]) -> bool:
    """Whether a low oil price is one of a month in which prices were that low."""
    try:
        prices = known_prices().prices(parse_month(typed.get("month") or typed.get("first_month")))
    except UnreadableValue:
        return False
    names = ("hop",) if str(typed.get("oil_type")).lower().startswith("heavy") else ("sop", "nop")
    return any(prices[name].value / 2 <= figure <= prices[name].value * 2 for name in names if name in prices)


def need_prices(case: Case, names: dict[str, str], month: Month | None) -> None:
    """Names together every one of these fields that is blank and that the table cannot fill."""
    known = known_prices().prices(month) if month else {}
    lacking = {field: name for field, name in names.items() if case.get(field) is None and name not in known}
    if lacking:
        raise InputError(
            case.problem(field, f"{NOT_KNOWN} {name.upper()} for {month.name}" if month else "is missing")
            for field, name in lacking.items()
        )


def take_price(price: Price, name: str, month: Month, trace: Trace) -> Decimal:
    """Uses a price from the table, with a step that says whence."""
    label, cite = f"{name.upper()} for {month.name}", PRICE_CITES[name]
    if price.source.is_second_hand:
        trace.note(f"The {name.upper()} is from {price.source.text}. Check it against the ministry’s.", cite)
    return trace.step(label, price.value, cite, "From {}", price.source.text, unit=UNITS[name])
