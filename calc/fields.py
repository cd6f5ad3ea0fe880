"""The kinds of single value that a calculator can ask for."""

import re
from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, TypeVar, dataclass_transform

from calc.amounts import HUNDRED, ZERO, plain, with_unit
from calc.dates import Month, long_date, parse_date, parse_month
from calc.errors import UnreadableValue, quoted
from calc.numerals import parse_number

T = TypeVar("T")
When = TypeVar("When", Month, date)


class PriceBy(NamedTuple):
    """The price that fills a field depends on another field's choice."""

    field: str
    prices: Mapping[str, str]


class Usual(NamedTuple):
    """A bare figure outside this range is queried if, read in the `other` unit, it would be in or near it."""

    low: int
    high: int
    other: str
    is_vouched_for: Callable[[Decimal, Mapping[str, object]], bool] | None = None  # by what else was typed


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def folded(text: object) -> str:
    """A name or choice without its letter case, spacing and punctuation."""
    return re.sub(r"[\s_,()'’]+|(?<=\w)[-–‑]|\.(?!\d)", "", str(text)[:200].lower())


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(field,))
def field_kind(kind: type[T]) -> type[T]:
    """A dataclass without generated methods or a generated docstring, which slow the browser's start."""
    kind.__doc__ = kind.__doc__ or kind.__name__
    return dataclass(init=False, eq=False, repr=False, kw_only=True)(kind)


@field_kind
class Field:
    kind: ClassVar[str]

    name: str = field(kw_only=False)
    label: str = field(kw_only=False)
    former_label: str = ""  # as a released version had it, which users' files may have as a heading
    unit: str = ""
    help: str = ""
    default: str | None = None  # as typed; stands in for a blank
    assumes: str = ""  # what the default takes for granted, where that can decide an amount
    optional: bool = False  # may be blank: read it with `case.get`
    conditional: bool = False  # asked for, and shown, only when the rule reads it
    needed_last: bool = False  # a single case without it still shows the rest: read it with `case.lacks`
    group: str = ""  # the heading that it stands under on the form
    presets: Mapping[str, str] = field(default_factory=dict)  # usual values, and what each means
    price: str | PriceBy = ""  # the column of the user's price table that can fill it

    def __init__(self, name: str, label: str, **options: Any) -> None:
        options |= {"name": name, "label": label}
        for each in fields(self):
            default = each.default if each.default_factory is MISSING else each.default_factory()
            vars(self)[each.name] = options.pop(each.name, default)
        if wrong := [*options, *(name for name, value in vars(self).items() if value is MISSING)]:
            raise TypeError(f"{name} has unknown or missing options: {wrong}")

    @property
    def required(self) -> bool:
        return self.default is None and not self.optional and not self.conditional

    def parse(self, value: object) -> Any:
        raise NotImplementedError

    def parse_beside(self, value: object, others: Mapping[str, object]) -> Any:
        """For a field whose reading depends on what was typed in the others."""
        return self.parse(value)

    def describe(self) -> dict[str, Any]:
        """The declaration as JSON."""
        said = {"unit": self.unit, "help": self.help, "default": self.default}
        return {"name": self.name, "label": self.label, "kind": self.kind, "required": self.required} | {
            key: value for key, value in (said | self.limits()).items() if value
        }

    def limits(self) -> dict[str, Any]:
        return {}


def grouped(heading: str, *members: Field) -> list[Field]:
    """The same fields, under one heading on the form."""
    return [replace(each, group=heading) for each in members]


@field_kind
class Number(Field):
    kind = "number"

    minimum: Decimal | int = ZERO
    maximum: Decimal | int = 10**12
    positive: bool = False
    whole: bool = False
    monthly: bool = False  # one month's volume, so a daily rate can stand for it
    usual: Usual | None = None
    by_product: Mapping[str, str] | None = None  # its unit, where the input `product` decides that

    def parse(self, value: object) -> Decimal:
        """In the field's own unit only. `Case` also takes others, and keeps a record of converting them."""
        return self.check(parse_number(value, self.unit))

    def check(self, number: Decimal) -> Decimal:
        if self.positive and number <= 0:
            raise UnreadableValue("must be more than zero")
        if number < self.minimum:
            raise UnreadableValue(
                f"must be at least {self._limit(self.minimum)}" if self.minimum else "cannot be negative"
            )
        if number > self.maximum:
            raise UnreadableValue(f"must be at most {self._limit(self.maximum)}")
        if self.whole and number != int(number):
            raise UnreadableValue("must be a whole number")
        return Decimal(int(number)) if self.whole else number

    def _limit(self, limit: Decimal | int) -> str:
        return with_unit(Decimal(limit), self.unit) if self.unit else str(limit)

    def limits(self) -> dict[str, Any]:
        from calc.units import offered_units  # a first result does without it

        units = offered_units(self.unit, with_daily=self.monthly)
        return {"minimum": str(self.minimum), "maximum": str(self.maximum), "units": units}


@field_kind
class Percent(Number):
    """Typed and returned as percent: 12.5, not 0.125."""

    unit: str = "%"
    maximum: Decimal | int = HUNDRED


@field_kind
class Share(Percent):
    """An owner's part of a whole. Spreadsheets often hold one as a fraction, so a result notes one that may be."""

    def caution(self, typed: object) -> str:
        number = self.parse(typed)
        if not 0 < number <= 1 or any(sign in str(typed).lower() for sign in ("%", "cent")):
            return ""
        as_fraction = plain((number * HUNDRED).normalize())
        return f"{self.label} was read as {plain(number)}%. If you meant {as_fraction}%, enter {as_fraction}."


@field_kind
class Year(Number):
    """Returned as an int, which is shown without a thousands separator."""

    minimum: Decimal | int = 1950
    maximum: Decimal | int = 2100
    whole: bool = True

    def parse(self, value: object) -> Any:
        return int(super().parse(value))


@field_kind
class Choice(Field):
    kind = "choice"

    options: Mapping[str, str]  # value to label; either may be typed
    synonyms: Mapping[str, str] = field(default_factory=dict)  # other spelling to value

    @cached_property
    def _values(self) -> dict[str, str]:
        labels = {label: value for value, label in self.options.items()}
        spellings = {**self.synonyms, **labels, **{value: value for value in self.options}}
        return {folded(spelling): value for spelling, value in spellings.items()}

    def parse(self, value: object) -> Any:
        if (chosen := self._values.get(folded(value))) is None:
            raise UnreadableValue(f"{quoted(value)} is not one of: {', '.join(self.options)}")
        return chosen

    def limits(self) -> dict[str, Any]:
        return {"options": list(self.options)}


_YES_NO_SYNONYMS = {"y": "yes", "true": "yes", "1": "yes", "n": "no", "false": "no", "0": "no"}


@field_kind
class YesNo(Choice):
    """Returned as a bool."""

    options: Mapping[str, str] = field(default_factory=lambda: {"yes": "Yes", "no": "No"})
    synonyms: Mapping[str, str] = field(default_factory=lambda: _YES_NO_SYNONYMS)

    def parse(self, value: object) -> bool:
        return bool(super().parse(value) == "yes")


def _within(
    when: When, earliest: When | None, latest: When | None, reach: str, name: Callable[[When], str]
) -> When:
    reason = f": {reach}" if reach else ""
    if earliest and when < earliest:
        raise UnreadableValue(f"{name(when)} is before {name(earliest)}{reason}")
    if latest and when > latest:
        raise UnreadableValue(f"{name(when)} is after {name(latest)}{reason}")
    return when


@field_kind
class MonthField(Field):
    kind = "month"

    earliest: Month | None = None
    latest: Month | None = None
    reach: str = ""  # why other months are refused

    def parse(self, value: object) -> Month:
        return _within(parse_month(value), self.earliest, self.latest, self.reach, lambda month: month.name)

    def limits(self) -> dict[str, Any]:
        return {"minimum": str(self.earliest or ""), "maximum": str(self.latest or "")}


@field_kind
class DateField(Field):
    kind = "date"

    earliest: date | None = None
    latest: date | None = None
    reach: str = ""  # why other dates are refused

    def parse(self, value: object) -> date:
        return _within(parse_date(value), self.earliest, self.latest, self.reach, long_date)

    def limits(self) -> dict[str, Any]:
        return {"minimum": str(self.earliest or ""), "maximum": str(self.latest or "")}


@field_kind
class Text(Field):
    kind = "text"

    max_length: int = 200

    def parse(self, value: object) -> Any:
        text = str(value).strip()
        if len(text) > self.max_length:
            raise UnreadableValue(f"is longer than {self.max_length} characters")
        return text
