"""The well list again, with closing balances: next month's well list."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from calc.fields import DateField, MonthField, Number
from calc.statement.balances import Balance
from calc.statement.well_index import WellIndex
from calc.statement.wells import Well
from calc.tables.cells import Bad, cleaned, read_cells
from calc.tables.export import Report
from calc.tables.typed_table import TypedTable

BALANCE_COLUMNS = ("cumulative_volume", "cumulative_through", "balance_complete")


def closing_wells(wells: WellIndex, balances: Mapping[Well, Balance]) -> Report:
    """Every row and column of the user's list is kept, even those that were set aside or not used."""
    records = {sheet: tidy_records(sheet) for sheet in wells.sheets}
    for well in wells.by_key.values():
        changes = _changes(well, balances.get(well))
        for sheet, index in well.rows:
            records[sheet][index] |= changes
    names = [name for sheet in wells.sheets for name in _titles(sheet).values()]
    columns = list(dict.fromkeys([*names, *BALANCE_COLUMNS]))
    rows = [list(map(record.get, columns)) for sheet in wells.sheets for record in records[sheet]]
    return Report("Closing wells", columns, rows)


def _changes(well: Well, balance: Balance | None) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    if balance and balance.through:
        changes = {"cumulative_volume": balance.produced, "cumulative_through": str(balance.through)}
    own_product = (well.profile.classes.well_type, None)
    left_out = any(product in own_product or well.set_aside_at for _, product in well.gaps or ())
    if left_out or well.figures.balance_complete is False:
        changes["balance_complete"] = "no"
    elif changes:
        changes["balance_complete"] = "yes"
    return changes


def _titles(sheet: TypedTable) -> dict[int, str]:
    titles: dict[int, str] = {}
    for place, cells in sheet.columns.items():
        title = sheet.heading.names[place] or sheet.heading.cells[place]
        # A column of units has been applied, and must not be again.
        if (title or any(cells)) and not (place in sheet.used_too and not sheet.heading.names[place]):
            is_free = title and title not in titles.values()
            titles[place] = title if is_free else f"{title or 'column'} {place + 1}"
    return titles


def tidy_records(sheet: TypedTable) -> list[dict[str, Any]]:
    """Each row under the statement's own column names, so in its own units."""
    titles = _titles(sheet)
    columns = [_tidied(sheet, place) for place in titles]
    return [dict(zip(titles.values(), row, strict=True)) for row in zip(*columns, strict=True)]


def _tidied(sheet: TypedTable, place: int) -> list[Any]:
    """Figures and dates in plain form, as the new file may not share the old one's conventions."""
    name = sheet.heading.names[place]
    cells, field, units = sheet.columns[place], sheet.fields.get(name), sheet.units.get(name)
    if units and (not units.is_plain or units.has_units_in_cells):
        return _converted(sheet, name)
    tidy: dict[str, Any] = {cell: cleaned(cell) for cell in set(cells)}
    if isinstance(field, Number | MonthField | DateField):
        order = "" if isinstance(field, Number) else sheet.date_order(name)
        values = read_cells(field, [cell for cell, text in tidy.items() if text], sheet.style, order)
        # Bare figures that may all be fractions must stay in doubt. Interests were settled on reading.
        is_settled = name == "interest" or any(
            "%" in cell or (isinstance(each, Decimal) and each > 1) for cell, each in values.items()
        )
        for cell, value in values.items():
            if isinstance(value, Bad):
                # In a file with other conventions an ambiguous figure could pass for a clear one.
                tidy[cell] += " (check)" if "ambiguous" in value.cause or "could be" in value.cause else ""
            else:
                tidy[cell] = _written(value, field.unit if is_settled else "")
    return list(map(tidy.__getitem__, cells))


def _converted(sheet: TypedTable, name: str) -> list[Any]:
    """The new heading names no unit, so a figure that stayed in barrels would be read as m³."""
    unit, texts = sheet.fields[name].unit, map(cleaned, sheet.cells(name))
    return [
        f"{text} (check)" if name in sheet.faults.get(index, ()) else text and _written(value, unit)
        for index, (text, value) in enumerate(zip(texts, sheet.values(name), strict=True))
    ]


def _written(value: Any, unit: str) -> Any:
    if value is None:
        return ""
    if unit == "%" and value <= 1:
        return f"{value:f}%"
    return value if isinstance(value, Decimal) else str(value)
