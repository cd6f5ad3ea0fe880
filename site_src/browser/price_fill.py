"""Fills a calculator's prices from the price table, and picks out those that the user may add to it.

The page sends each price control as a cell (see `origins`). Its origin's `for` is the month and deciding choice
as typed when its value arrived, and `follows` says that the table keeps it up to date.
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
from calc.prices import known_prices
from calc.table import Table
from site_src.browser.origins import EXAMPLE, PUBLISHED, STAND_IN, TABLE, TYPED, Cell, Origin

PriceTable = Mapping[str, Mapping[str, str]]  # by month, then by column
Doubted = Sequence[Mapping[str, str]]  # the `month` and `column` of prices that may be an example's

_DOUBT = "your price table, but it is the same as an example’s made-up price"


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
    kind: str  # of origin


class PriceCell:
    """One price control. `values` are those of its form, or of its row in a table input."""

    def __init__(self, calculator: Calculator, inputs: dict[str, Any], cell: Cell) -> None:
        self._fields = {field.name: field for field in calculator.inputs}
        self.values, self.field = inputs, self._fields[cell["field"]]
        if isinstance(self.field, Table):
            self.values = inputs[self.field.name][cell["row"]]
            self._fields = {column.name: column for column in self.field.columns}
            self.field = self._fields[cell["column"]]
        self.origin: Origin = cell["origin"]
        self.kind: str = self.origin.get("kind", "")
        self.is_blank = is_blank(self.values[self.field.name])
        self.month: Month | None = _read(self._fields["month"], self.values["month"])
        self.place = self._place(self.values)
        self.first_place = self._place(self.origin.get("for", {}))

    @property
    def has_moved(self) -> bool:
        return (self.place and self.place[:2]) != (self.first_place and self.first_place[:2])

    def holds(self, figure: Figure) -> bool:
        held = _read(self.field, self.values[self.field.name])
        return held is not None and held == _read(self.field, figure.text)

    def origin_of(self, figure: Figure) -> Origin:
        deciders = ["month", *([self.field.price.field] if isinstance(self.field.price, PriceBy) else [])]
        basis = {name: self.values[name] for name in deciders}
        return {"kind": figure.kind, "for": basis} | ({"from": _DOUBT} if figure.kind == EXAMPLE else {})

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
    calculator: Calculator,
    inputs: Mapping[str, Any],
    table: PriceTable,
    cells: Sequence[Cell],
    doubted: Doubted = (),
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The inputs with their prices filled, and what the page should show for each cell."""
    filled = {
        name: list(map(dict, typed)) if isinstance(typed, list) else typed for name, typed in inputs.items()
    }
    shown, months = [], set()
    for cell in (PriceCell(calculator, filled, each) for each in cells):
        shown.append(_settle(cell, _figure(calculator, table, cell.place, doubted)))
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
        if cell.is_blank or (cell.kind != EXAMPLE and cell.origin.get("follows")):
            continue
        if cell.kind == EXAMPLE:
            left_out[label] = None
            continue
        if cell.kind == STAND_IN:
            return {"problem": f"{label} only stands in for the minister’s price. Type the real one first"}
        if not place:
            return {"problem": f"{label} needs {'its choice made' if cell.month else 'a valid month'} first"}
        try:
            price = cell.field.parse(cell.values[cell.field.name])
        except UnreadableValue as error:
            return {"problem": f"{label}: {error}"}
        figure = _figure(declared, table, place)
        # A built-in price kept as the user's own would lose its source.
        if figure and figure.kind == PUBLISHED and cell.holds(figure):
            continue
        if Decimal(prices.setdefault(str(place.month), {}).setdefault(place.column, plain(price))) != price:
            return {"problem": f"{label} has two different figures for {place}"}
    return {"problem": "", "prices": prices, "left_out": list(left_out)}


def _settle(cell: PriceCell, figure: Figure | None) -> dict[str, Any]:
    """`counts_as` is for the result, where an example's price is also the real one."""
    is_from_table = cell.kind in (TABLE, PUBLISHED) or cell.origin.get("from") == _DOUBT
    is_open = cell.origin.get("follows") or (cell.has_moved and (is_from_table or cell.kind == EXAMPLE))
    was_emptied_by_user = cell.kind == TYPED and not cell.has_moved
    if figure and (
        is_open or (cell.is_blank and not was_emptied_by_user) or (is_from_table and cell.holds(figure))
    ):
        origin = {**cell.origin_of(figure), "follows": True}
        return {"origin": origin, "value": figure.text, "note": f"Filled in from {figure.source}."}
    lack = f"Your price table has none for {cell.place}." if cell.place else ""
    is_lacking = bool(cell.place and not figure)
    if is_from_table and is_open:
        why = lack or f"Its price depends on {'a choice not yet made' if cell.month else 'the month'}."
        origin = {"kind": TABLE, "follows": True}
        return {"origin": origin, "value": "", "note": f"Cleared. {why}", "is_lacking": is_lacking}
    if figure and cell.holds(figure):
        same = {"counts_as": cell.origin_of(figure)} if cell.kind == EXAMPLE else {}
        return {"note": f"The same as in {figure.source}.", **same}
    shown: dict[str, Any] = {"note": "", "is_lacking": is_lacking}
    if is_from_table:
        source = "as published" if cell.kind == PUBLISHED else "from a price table"
        shown["note"] = f"It came with this case, {source}."
    elif cell.has_moved and not cell.is_blank and cell.kind == EXAMPLE:
        was_for = f", for {cell.first_place}" if cell.first_place else ""
        note = f"This is still the example’s price{was_for}. {lack}".strip()
        shown |= {"origin": {**cell.origin, "follows": True}, "note": note, "warns": True}
    elif cell.has_moved and not cell.is_blank and cell.first_place and cell.place:
        shown |= {
            "note": f"This was entered for {cell.first_place}. Check it for {cell.place}.",
            "warns": True,
        }
    if not figure:
        return shown
    amount = with_unit(_read(cell.field, figure.text) or figure.text, cell.field.unit)
    note = f"{shown['note']} It is {amount} in {figure.source}.".strip()
    return shown | {"note": note, "offer": figure.text, "offer_label": f"Use {amount}"}


def _figure(
    calculator: Calculator, table: PriceTable, place: Place | None, doubted: Doubted = ()
) -> Figure | None:
    if not place:
        return None
    month = str(place.month)
    if own := table.get(month, {}).get(place.column):
        is_doubted = any((each["month"], each["column"]) == (month, place.column) for each in doubted)
        return Figure(own, f"your price table for {place}", EXAMPLE if is_doubted else TABLE)
    if calculator.id.startswith("sk-") and (price := known_prices().price(place.month, place.column)):
        return Figure(plain(price.value), f"the prices for {place}: {price.source.text}", PUBLISHED)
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
