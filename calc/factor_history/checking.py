"""From a sheet's table to its months' prices, each with its printed factors beside ours."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import round_to
from calc.dates import Month
from calc.errors import UnreadableValue
from calc.factor_history.columns import Column, Table, Unplaced, words
from calc.factor_history.placing import Figures, our_factors, placed
from calc.factor_history.rows import Row, is_dash, is_figure
from calc.numerals import parse_number
from calc.prices.table import IMPORTED, Price, PrintedFactor, Source
from calc.sk import inputs
from calc.sk.royalty import FIRST_MONTH

PRICE_FIELDS = {field.name: field for field in (inputs.HOP, inputs.SOP, inputs.NOP, inputs.PGP)}

_DECIMAL_COMMA = re.compile(r"\d+,(\d{1,2}|\d{4,})")
_LARGEST_FACTOR = 10**6


class Found(NamedTuple):
    place: str
    month: Month
    name: str
    price: Price


def checked(table: Table, file: str) -> list[Found]:
    _check_prices(table.columns)
    comma = any(_DECIMAL_COMMA.fullmatch(cell) for row in table.rows for cell in row.cells)
    figures = [_figures(row, table.columns, comma) for row in table.rows]
    columns = placed(table.columns, figures)
    found = [
        each
        for row, own in zip(table.rows, figures, strict=True)
        for each in _prices(row, columns, own, file)
    ]
    factors = [factor for each in found for factor in each.price.factors]
    if table.is_assumed and 2 * sum(factor.printed == factor.ours for factor in factors) <= len(factors):
        raise Unplaced(
            "has no headings, and its factors do not show which price is which; include the headings"
        )
    return found


def unread_headings(table: Table) -> list[str]:
    """Of the columns that have figures, in a month that matters, which are neither prices nor factors."""
    unread = {
        index: None
        for row in table.rows
        if row.month >= FIRST_MONTH
        for index, cell in enumerate(row.cells)
        if is_figure(cell) and not (index < len(table.columns) and any(table.columns[index][:3]))
    }
    headings = [table.columns[index].heading if index < len(table.columns) else "" for index in unread]
    if any(re.search(r"allowance|\bgca\b", words(heading)) for heading in headings):
        raise Unplaced("has a gas cost allowance among its factors; give that in a price list of its own")
    return [heading or f"column {index + 1}" for heading, index in zip(headings, unread, strict=True)]


def _check_prices(columns: Sequence[Column]) -> None:
    names = [column.price_name for column in columns if column.is_price]
    if not names:
        raise Unplaced("has no column for the HOP, SOP or NOP in $/m³, or the PGP in $/GJ")
    if twice := next((name for name in names if names.count(name) > 1), ""):
        raise Unplaced(f"has more than one column that could be the {twice.upper()}")


def _figures(row: Row, columns: Sequence[Column], decimal_comma: bool) -> Figures:
    figures: list[Decimal | None] = []
    for column, cell in zip(columns, row.cells, strict=False):
        if is_dash(cell) or not (column.is_price or column.letter):
            figures.append(None)
            continue
        field = PRICE_FIELDS[column.price_name] if column.is_price else None
        try:
            figure = parse_number(cell, field.unit if field else "", decimal_comma=decimal_comma)
            if field and not field.check(figure):
                raise UnreadableValue("must be more than zero")
            if abs(figure) > _LARGEST_FACTOR:
                raise UnreadableValue("is too large for a factor")
        except UnreadableValue as error:
            what = (column.letter or column.price_name).upper()
            raise Unplaced(f"{row.place}, {what} for {row.month.name}: {error}") from error
        # A workbook may hold more digits than it prints.
        places = {"c": 4, "d": 2, "k": 2, "x": 0}.get(column.letter)
        figures.append(figure if places is None else round_to(figure, places))
    return figures


def _prices(row: Row, columns: Sequence[Column], figures: Figures, file: str) -> Iterator[Found]:
    cells = list(zip(columns, figures, strict=True))
    said = [cell for column, cell in zip(columns, row.cells, strict=False) if column.heading == "source"]
    source = Source(IMPORTED, said[0][:300] if said and said[0] else file)
    for name, price in ((column.price_name, figure) for column, figure in cells if column.is_price):
        printed = [
            (column, figure)
            for column, figure in cells
            if column.letter and column.price_name == name and figure is not None
        ]
        if price is not None:
            factors = tuple(
                PrintedFactor(
                    *column[:3], figure, getattr(our_factors(name, column.tier, price), column.letter)
                )
                for column, figure in printed
            )
            yield Found(row.place, row.month, name, Price(price, source, factors))
        elif printed and row.month >= FIRST_MONTH:
            unit = PRICE_FIELDS[name].unit
            raise Unplaced(f"{row.place} has factors for {row.month.name}, but no {name.upper()} in {unit}")
