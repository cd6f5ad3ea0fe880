"""A figure typed with a unit that is not its field's own: "1200 bbl", "$60 a barrel", "40 bopd"."""

import re
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import shown, trimmed, with_unit
from calc.dates import parse_month
from calc.errors import UnreadableValue, quoted
from calc.fields import Field, Number, Usual, folded
from calc.numerals import parse_number
from calc.trace import Question
from calc.units import Conversion, Unit, conversion, parse_unit, refuse_unconvertible

_LONGEST = 100
_BRACKETED = re.compile(r"\(([^()]*)\)$")


class Converted(NamedTuple):
    figure: Decimal
    value: Decimal
    conversion: Conversion | None  # None for another spelling of the field's own unit
    days: int | None = None

    @property
    def working(self) -> str:
        assert self.conversion
        return f"{with_unit(self.figure, self.conversion.given.name)} {self.conversion.factor(self.days)}"


def convert_typed(field: Number, typed: str, month: object) -> Converted | None:
    """None where no unit is recognised in it. `month` is the production month, as typed."""
    try:
        refuse_unconvertible(typed[:_LONGEST])
        if not (split := _figure_and_unit(typed)):
            return None
        digits, unit = split
        own = field.unit or _unit_by_product(field, unit)
        found = conversion(unit, own)
        days = _days_of(month, field) if found and found.needs_days else None
    except UnreadableValue as error:
        raise UnreadableValue(f"{quoted(typed)} {error}") from error
    figure = parse_number(digits, "$" if own.startswith("$") else "")
    value = trimmed(found.apply(figure, days)) if found else figure
    return Converted(figure, field.check(value), found, days)


def unit_to_add(column: Field, heading: str) -> str:
    """What to put after each figure that is pasted under a heading such as "Volume (bbl)"."""
    bracketed = _BRACKETED.search(heading)
    if not bracketed or not column.unit:
        return ""
    if folded(heading) == folded(column.label) or folded(bracketed[1]) == folded(column.unit):
        return ""
    try:
        refuse_unconvertible(bracketed[1])
        if not (unit := parse_unit(bracketed[1])):
            raise UnreadableValue(f"has a unit that is not understood; this column is in {column.unit}")
        return f" {unit.name}" if conversion(unit, column.unit) else ""
    except UnreadableValue as error:
        raise UnreadableValue(f"the heading {quoted(heading)} {error}") from error


def question_about(field: Number, usual: Usual, figure: Decimal) -> Question | None:
    """For a bare figure, if it would be a usual one in the other unit."""
    other = parse_unit(usual.other)
    found = other and conversion(other, field.unit)
    if not found or not usual.low // 2 <= found.apply(figure) <= usual.high:
        return None
    own, instead = with_unit(figure, field.unit), with_unit(figure, usual.other)
    word = {"oil": " (barrels)", "gas": " (thousands of cubic feet)"}[found.given.only_for]
    question = Question(
        f"{field.label} was read as {own}. Did you mean {instead}{word}? If so, enter {instead}."
    )
    question.field = field.name
    question.answers = {
        f"Yes, {instead}": f"{shown(figure)} {usual.other}",
        f"No, {own}": f"{shown(figure)} {field.unit}",
    }
    return question


def _figure_and_unit(typed: str) -> tuple[str, Unit] | None:
    """The longest figure that leaves a unit, so that "1 000 m3" is not one of a thousand m³."""
    if len(typed) > _LONGEST:
        return None
    for end in range(len(typed) - 1, 0, -1):
        figure, rest = typed[:end], typed[end:]
        if (
            figure[-1] in "0123456789."
            and rest[0] not in "0123456789³⁶^"
            and not re.search(r"[a-df-z]\d", figure)
        ):
            unit = parse_unit(rest)
            if unit and "$" in figure and unit.measure in ("volume", "energy"):
                unit = parse_unit(f"$/{rest.strip()}")
            if unit:
                return figure, unit
    return None


def _unit_by_product(field: Number, given: Unit) -> str:
    """Barrels can only be oil, and cubic feet gas. The calculator checks that against its product."""
    units = field.by_product or {}
    if given.only_for not in units:
        raise UnreadableValue(f"needs no unit: it is in {units['oil']} for oil, and {units['gas']} for gas")
    return units[given.only_for]


def _days_of(month: object, field: Number) -> int:
    if not field.monthly:
        raise UnreadableValue("is a daily rate; give the whole volume")
    try:
        return parse_month(month).last_day.day
    except UnreadableValue:
        raise UnreadableValue("is a daily rate, so it needs the production month") from None
