"""What the user chose or typed, read by the calculators' own fields."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from calc.amounts import HUNDRED, plain, round_to, trimmed, with_unit
from calc.case import Case
from calc.dates import Month, Span, long_date, parse_span
from calc.errors import InputError, UnreadableValue, quoted
from calc.fields import Field, Number
from calc.sk import inputs, well_inputs
from site_src.browser.owe.places import AREAS, TOWNS, WITHIN, area_of, town_named
from site_src.browser.owe.questions import QUESTIONS, UNKNOWN, Question

# These limits are inside the calculators' own, which leaves room to move a price or add up months.
_GAS_PRICES = (
    Number("price", "Price", unit="$/GJ", maximum=100),
    Number("price", "Price", unit="$/thousand m³", maximum=1500),
)
_FIELDS: Mapping[str, Field] = {
    "oil_volume": replace(inputs.OIL_VOLUME, maximum=100_000),
    "gas_volume": replace(inputs.GAS_VOLUME, maximum=100_000),
    "oil_price": replace(inputs.WELLHEAD_PRICE, positive=True, maximum=5000),
    "oil_incentive": inputs.OIL_CUMULATIVE_VOLUME,
    "gas_incentive": inputs.GAS_CUMULATIVE_VOLUME,
    "heating_value": replace(inputs.HEATING_VALUE, minimum=10),
}
_HEDGE = re.compile(r"^(about|around|roughly|approx\.?|approximately|maybe|~) ?", re.IGNORECASE)
_FRACTION = re.compile(r"(\d{1,4}) ?/ ?([1-9]\d{0,3})(?:ths?)?")


class Figure(NamedTuple):
    typed: str  # as a calculator takes it, unit and all
    value: Decimal
    unit: str


class Unreadable(Exception):
    def __init__(self, question: str, cause: str) -> None:
        super().__init__(cause[0].upper() + cause[1:] + ".")
        self.question = question


class Answers:
    """Each is read when first wanted, so one that no longer applies cannot get in the way."""

    def __init__(self, given: Mapping[str, Mapping[str, str]], today: date) -> None:
        self._given, self._today = given, today
        self._values: dict[str, Any] = {}

    def has(self, name: str) -> bool:
        """Whether the question was answered, if only with "I don't know"."""
        given, question = self._given.get(name, {}), QUESTIONS[name]
        if "text" in given:
            return bool(question.entry)
        choice = given.get("choice", "")
        return bool(question.unknown) if choice == UNKNOWN else choice in question.options

    def __getitem__(self, name: str) -> Any:
        """An option's name or what was typed, read; None if it is not known."""
        if name not in self._values:
            try:
                self._values[name] = self._read(QUESTIONS[name]) if self.has(name) else None
            except UnreadableValue as error:
                raise Unreadable(name, str(error)) from error
        return self._values[name]

    @property
    def month(self) -> Month:
        month: Month | None = self["month"]
        return month or Month.of(self._today).plus(-1)

    def typed(self, name: str) -> str:
        return " ".join(self._given.get(name, {}).get("text", "").split())

    def said(self, name: str) -> str:
        """The answer as it was understood."""
        question, value = QUESTIONS[name], self[name]
        if value is None:
            return "Not known"
        if isinstance(value, Figure):
            rounded = with_unit(trimmed(round_to(value.value, 2)), value.unit)
            is_own_unit = value.typed.endswith(f" {value.unit}") or not question.units
            return with_unit(value.value, value.unit) if is_own_unit else f"{_worded(value)} ({rounded})"
        if isinstance(value, Month | Span):
            return value.name
        if name == "place":
            return f"Near {value}" if value in TOWNS else AREAS.get(value) or str(value)
        return question.options[value].label

    def _read(self, question: Question) -> Any:
        name, given = question.id, self._given[question.id]
        if "text" not in given:
            choice = given["choice"]
            if name == "month" and choice != UNKNOWN:
                return Month.of(self._today).plus(-1 if choice == "last" else 0)
            return None if choice == UNKNOWN else choice
        text = _HEDGE.sub("", self.typed(name))
        if not text:
            raise UnreadableValue("type an answer, or say that you don’t know")
        match name:
            case "place":
                return _place(text)
            case "drilled":
                return self._drilled(text)
            case "month":
                return self._month(text)
            case "share":
                return _share(text)
        return self._figure(question, text, given.get("unit", ""))

    def _drilled(self, text: str) -> Span:
        if not (span := parse_span(text)):
            if len(text) < 6:
                raise UnreadableValue(f"{quoted(text)} is not a year; type all four digits, like 2019")
            day = well_inputs.DRILLED.parse(text)
            span = Span(long_date(day), day, day)
        if span.first > self._today:
            raise UnreadableValue(f"{span.name} is still to come; give the year in which drilling finished")
        return span

    def _month(self, text: str) -> Month:
        month: Month = inputs.MONTH.parse(text)
        if month.since(Month.of(self._today)) > 12:
            raise UnreadableValue(f"{month.name} is more than a year away; check the year")
        return month

    def _figure(self, question: Question, text: str, unit: str) -> Figure:
        """A unit that is typed wins over one that is ticked, and a bare figure is never given one."""
        has_words = any(map(str.isalpha, text))
        readings = [text] if has_words or not question.units else []
        if unit in question.units:
            readings.append(f"{text} {unit}")
        if not readings:
            raise UnreadableValue(f"choose the unit of {quoted(text)}")
        fields = [_FIELDS[question.id]] if question.id in _FIELDS else _GAS_PRICES
        causes = []
        for typed in readings:
            for field in fields:
                try:
                    case = Case([inputs.MONTH, field], {"month": self.month, field.name: typed})
                except InputError as error:
                    causes.append(error.problems[0].cause)
                else:
                    return Figure(typed, case[field.name], field.unit)
        telling = next((cause for cause in causes if "cannot be converted to $/GJ" not in cause), causes[0])
        if question.units and "is not a number" in telling:
            telling = "was not understood; type just the figure, and choose its unit"
        elif question.units and telling.startswith("must be at most"):
            telling = f"is too large: in metric units it {telling}"
        raise UnreadableValue(telling if telling.startswith("“") else f"{quoted(text)} {telling}")


def area_and_location(place: Any) -> tuple[str, Any]:
    """For an area, a town or a location."""
    if isinstance(place, str):
        area = TOWNS.get(place, place)
        return area, WITHIN[area]
    return area_of(place), place


def _place(text: str) -> Any:
    if town := town_named(text):
        return town
    if not any(map(str.isdigit, text)):
        raise UnreadableValue(f"we do not know {quoted(text)}; choose its area on the map")
    return well_inputs.LOCATION.parse(text)


def _share(text: str) -> Figure:
    if fraction := _FRACTION.fullmatch(text):
        text = f"{plain(trimmed(round_to(HUNDRED * int(fraction[1]) / int(fraction[2]), 6)))}%"
    share = inputs.INTEREST.parse(text)
    if inputs.INTEREST.caution(text):
        percent = plain(trimmed(share * HUNDRED))
        raise UnreadableValue(
            f"{quoted(text)} could be a decimal or a percentage; type {percent}% or {plain(share)}%"
        )
    if not share:
        raise UnreadableValue("a share must be above zero")
    return Figure(plain(share) + "%", share, "%")


def _worded(figure: Figure) -> str:
    for question in QUESTIONS.values():
        for unit, words in question.units.items():
            if figure.typed.endswith(f" {unit}") and unit.startswith("$"):
                return f"${figure.typed.removesuffix(f' {unit}').strip('$')}{words.removeprefix('dollars')}"
    return figure.typed
