"""Fills a calculator's prices from the price table, and picks out those that the user may add to it.

The page sends each price control as a cell: `field` (with `row` and `column` in a table input), the `origin`
of its value, and its `basis`, which is the month and deciding choice as typed when that value arrived.
"""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from calc import Calculator, registry
from calc.amounts import plain, with_unit
from calc.dates import Month
from calc.errors import UnreadableValue
from calc.fields import Choice, Field, PriceBy, is_blank
from calc.table import Table
from site_src.browser.built_in_prices import BUILT_IN, source_of

PriceTable = Mapping[str, Mapping[str, str]]  # by month, then by column
Cell = Mapping[str, Any]

# Where a cell's value came from. MOVED is the example's too, once the month or choice has been touched.
EMPTY, EXAMPLE, MOVED, TABLE, OWN = "", "example", "moved", "table", "own"


class Place(NamedTuple):
    """Where in the price table a field's figure stands."""

    month: Month
    column: str
    choice: str = ""

    def __str__(self) -> str:
        return f"{self.month.name} ({self.choice.lower()})" if self.choice else self.month.name


class Figure(NamedTuple):
    text: str
    source: str
    is_built_in: bool


class PriceCell:
    """One price control. `values` are those of its form, or of its row in a table input."""

    def __init__(self, calculator: Calculator, inputs: dict[str, Any], cell: Cell) -> None:
        self._fields = {field.name: field for field in calculator.inputs}
        self.values, self.field = inputs, self._fields[cell["field"]]
        if isinstance(self.field, Table):
            self.values = inputs[self.field.name][cell["row"]]
            self._fields = {column.name: column for column in self.field.columns}
            self.field = self._fields[cell["column"]]
        self.origin: str = cell["origin"]
        self.is_blank = is_blank(self.values[self.field.name])
        self.month: Month | None = _read(self._fields["month"], self.values["month"])
        self.place = self._place(self.values)
        self.first_place = self._place(cell["basis"])

    @property
    def has_moved(self) -> bool:
        return (self.place and self.place[:2]) != (self.first_place and self.first_place[:2])

    def holds(self, figure: Figure) -> bool:
        held = _read(self.field, self.values[self.field.name])
        return held is not None and held == _read(self.field, figure.text)

    def _place(self, typed: Mapping[str, str]) -> Place | None:
        month, price = _read(self._fields["month"], typed.get("month")), self.field.price
        if not isinstance(price, PriceBy):
            return Place(month, price) if month else None
        decider = self._fields[price.field]
        assert isinstance(decider, Choice)
        choice = _read(decider, typed.get(price.field))
        if not month or choice not in price.prices:
            return None
        return Place(month, price.prices[choice], decider.options[choice])


def fill(
    calculator: Calculator, inputs: Mapping[str, Any], table: PriceTable, cells: Sequence[Cell]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The inputs with their prices filled, and what the page should show for each cell."""
    filled = {
        name: list(map(dict, typed)) if isinstance(typed, list) else typed for name, typed in inputs.items()
    }
    shown, months = [], set()
    for cell in (PriceCell(calculator, filled, each) for each in cells):
        shown.append(_settle(cell, _figure(calculator, table, cell.place)))
        cell.values[cell.field.name] = shown[-1].get("value", cell.values[cell.field.name])
        months.add(cell.month)
    return filled, {"cells": shown, "months": _named(months)}


def to_keep(
    calculator: str, inputs: dict[str, Any], table: PriceTable, cells: Sequence[Cell]
) -> dict[str, Any]:
    """The prices that the user entered. An example's may be made up, so they are named and left out."""
    declared = registry.calculator(calculator)
    prices: dict[str, dict[str, str]] = {}
    left_out: dict[str, None] = {}
    for cell in (PriceCell(declared, inputs, each) for each in cells):
        label, place = cell.field.label, cell.place
        if cell.is_blank or cell.origin == TABLE:
            continue
        if cell.origin != OWN:
            left_out[label] = None
            continue
        if not place:
            return {"problem": f"{label} needs {'its choice made' if cell.month else 'a valid month'} first"}
        try:
            price = cell.field.parse(cell.values[cell.field.name])
        except UnreadableValue as error:
            return {"problem": f"{label}: {error}"}
        figure = _figure(declared, table, place)
        # A built-in price kept as the user's own would lose its source.
        if figure and figure.is_built_in and cell.holds(figure):
            continue
        if Decimal(prices.setdefault(str(place.month), {}).setdefault(place.column, plain(price))) != price:
            return {"problem": f"{label} has two different figures for {place}"}
    return {"problem": "", "prices": prices, "left_out": list(left_out)}


def _settle(cell: PriceCell, figure: Figure | None) -> dict[str, Any]:
    was_emptied_by_user = cell.origin == OWN and not cell.has_moved
    is_open = cell.origin in (TABLE, MOVED) or (cell.origin == EXAMPLE and cell.has_moved)
    if figure and (is_open or (cell.is_blank and not was_emptied_by_user)):
        return {"origin": TABLE, "value": figure.text, "note": f"Filled in from {figure.source}."}
    lack = f"Your price table has none for {cell.place}." if cell.place else ""
    if cell.origin == TABLE:
        why = lack or f"Its price depends on {'a choice not yet made' if cell.month else 'the month'}."
        return {"origin": TABLE, "value": "", "note": f"Cleared. {why}"}
    if figure and cell.holds(figure):
        return {"origin": cell.origin, "note": f"The same as in {figure.source}."}
    origin, warning = cell.origin, ""
    if cell.has_moved and not cell.is_blank:
        if cell.origin != OWN:
            was_for = f", for {cell.first_place}" if cell.first_place else ""
            origin, warning = MOVED, f"This is still the example’s price{was_for}. {lack}".strip()
        elif cell.first_place and cell.place:
            warning = f"This was entered for {cell.first_place}. Check it for {cell.place}."
    shown = {"origin": origin, "note": warning, "warns": bool(warning)}
    if not figure:
        return shown
    amount = with_unit(_read(cell.field, figure.text) or figure.text, cell.field.unit)
    note = f"{warning} It is {amount} in {figure.source}.".strip()
    return shown | {"note": note, "offer": figure.text, "offer_label": f"Use {amount}"}


def _figure(calculator: Calculator, table: PriceTable, place: Place | None) -> Figure | None:
    if not place:
        return None
    if own := table.get(str(place.month), {}).get(place.column):
        return Figure(own, f"your price table for {place}", is_built_in=False)
    built_in = BUILT_IN.get(calculator.id.partition("-")[0], {})
    if text := built_in.get(str(place.month), {}).get(place.column):
        return Figure(text, f"the built-in prices for {place}: {source_of(place.column)}", is_built_in=True)
    return None


def _named(months: set[Month | None]) -> str:
    known = [month.name for month in months if month]
    return "their months" if len(known) > 1 else "".join(known)


@lru_cache(maxsize=1024)  # Every keystroke asks again about the same few texts.
def _read(field: Field, typed: str | None) -> Any:
    """None if it is blank or unreadable, which the calculator itself reports."""
    text = field.default if is_blank(typed) else typed
    try:
        return None if text is None else field.parse(text)
    except UnreadableValue:
        return None
