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

_BALANCE_COLUMNS = ("cumulative_volume", "cumulative_through", "balance_complete")


def closing_wells(wells: WellIndex, balances: Mapping[Well, Balance]) -> Report:
    """Every row and column of the user's list is kept, even those that were set aside or not used."""
    records = {sheet: _records(sheet) for sheet in wells.sheets}
    for well in wells.by_key.values():
        changes = _changes(well, balances.get(well))
        for sheet, index in well.rows:
            records[sheet][index] |= changes
    names = [name for sheet in wells.sheets for name in _titles(sheet).values()]
    columns = list(dict.fromkeys([*names, *_BALANCE_COLUMNS]))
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
        if title or any(cells):
            is_free = title and title not in titles.values()
            titles[place] = title if is_free else f"{title or 'column'} {place + 1}"
    return titles


def _records(sheet: TypedTable) -> list[dict[str, Any]]:
    titles = _titles(sheet)
    columns = [_tidied(sheet, place) for place in titles]
    return [dict(zip(titles.values(), row, strict=True)) for row in zip(*columns, strict=True)]


def _tidied(sheet: TypedTable, place: int) -> list[Any]:
    """Figures and dates in plain form, as the new file may not share the old one's conventions."""
    cells, field = sheet.columns[place], sheet.fields.get(sheet.heading.names[place])
    tidy: dict[str, Any] = {cell: cleaned(cell) for cell in set(cells)}
    if isinstance(field, Number | MonthField | DateField):
        values = read_cells(field, [cell for cell, text in tidy.items() if text], sheet.style)
        for cell, value in values.items():
            if isinstance(value, Bad):
                # In a file with other conventions an ambiguous figure could pass for a clear one.
                tidy[cell] += " (check)" if "ambiguous" in value.cause or "could be" in value.cause else ""
            elif value is None:
                tidy[cell] = ""
            elif field.unit == "%" and value <= 1:
                tidy[cell] = f"{value:f}%"
            else:
                tidy[cell] = value if isinstance(value, Decimal) else str(value)
    return list(map(tidy.__getitem__, cells))
