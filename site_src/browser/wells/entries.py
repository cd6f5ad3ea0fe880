"""What was typed for a well's month, as rows of a production file."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import plain
from calc.case import Case
from calc.errors import InputError
from calc.sk import inputs
from calc.tables.source import Source
from calc.typed_units import question_about
from site_src.browser.wells.records import VOLUMES, KeptWell, Row, given, in_force, table_bytes

Prices = Mapping[str, Row]  # well-head prices, by month and then by oil type

# In the order in which they are kept.
FIELDS = {
    name: replace(field, name=name, optional=True)
    for name, field in (
        ("oil", inputs.OIL_VOLUME),
        ("gas", inputs.GAS_VOLUME),
        ("wellhead_price", inputs.WELLHEAD_PRICE),
        ("heating_value", inputs.HEATING_VALUE),
    )
}
PRODUCTS = ("oil", "gas")
_HEADINGS = ("well_id", "month", "product", "volume", "wellhead_price")
_PLAIN = re.compile(r"[0-9]+(?:\.[0-9]+)?")


class Figure(NamedTuple):
    cell: str  # in the law's unit, or marked so that the statement sets its row aside
    problem: str = ""
    conversion: str = ""
    is_estimate: bool = False


def figure(name: str, typed: str, month: str) -> Figure:
    """Read as a calculator's field is, since a file's cell would depend on how the other cells are written."""
    if not typed or _PLAIN.fullmatch(typed):
        return Figure(typed)
    field = FIELDS[name]
    try:
        case = Case([field, replace(inputs.MONTH, earliest=None)], {name: typed, "month": month})
    except InputError as error:
        return Figure(f"{typed} (check)", f"{field.label}: {error.problems[0].cause}")
    if case.get(name) is None:
        return Figure("")
    converted = case.converted.get(name)
    if not converted or not converted.conversion:
        return Figure(plain(case[name]))
    return Figure(plain(case[name]), "", converted.working, converted.conversion.is_estimate)


def unit_query(name: str, typed: str, label: str = "") -> str:
    """For a bare figure that would be a usual one in barrels or Mcf, and is not in the law's unit."""
    field = replace(FIELDS[name], label=label or FIELDS[name].label)
    if (
        not field.usual
        or not _PLAIN.fullmatch(typed)
        or field.usual.low <= Decimal(typed) <= field.usual.high
    ):
        return ""
    return str(question_about(field, field.usual, Decimal(typed)) or "")


def typed_in(well: KeptWell, month: str, prices: Prices) -> Row:
    """A well with no price of its own takes the month's for its oil type."""
    typed = dict(zip(FIELDS, [*well["months"].get(month, ()), *[""] * len(FIELDS)], strict=False))
    if not typed["wellhead_price"] and month in prices:
        typed["wellhead_price"] = prices[month].get(given(in_force(well["rows"], month), "oil_type"), "")
    return typed


def production_rows(well: KeptWell, months: Iterable[str], prices: Prices) -> list[Row]:
    """A blank volume gives no row: it is not zero."""
    rows, well_id = [], given(well["rows"], "well_id")
    for month in months:
        typed = typed_in(well, month, prices)
        for product, other in (("oil", "wellhead_price"), ("gas", "heating_value")):
            if volume := figure(product, typed[product], month).cell:
                row = {"well_id": well_id, "month": month, "product": product, "volume": volume}
                if typed[other]:
                    row[other] = figure(other, typed[other], month).cell
                rows.append(row)
    return rows


def production_file(rows: list[Row]) -> Source:
    return Source(VOLUMES, table_bytes(rows, _HEADINGS))
