"""How a table was read, as plain data for a page or the command line to show, and the user to correct."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from calc.fields import DateField, MonthField, Number
from calc.tables.cells import cleaned
from calc.tables.choices import column_ids
from calc.tables.date_order import has_ordered_dates
from calc.tables.headings import Heading
from calc.tables.layout import Layout
from calc.tables.meanings import Vocabulary
from calc.tables.typed_table import TypedTable
from calc.units import offered_units

Reading = dict[str, Any]

SAMPLES = 3
ROWS_SAMPLED = 50


def heading_reading(name: str, heading: Heading, rows: Sequence[Sequence[str]]) -> Reading:
    """All that is known before the units and dates are settled. `rows` are the first few."""
    columns = [
        {
            "id": column_id,
            "heading": heading.cells[place],
            "meaning": f"{column.name}:{column.kind}" if column.kind and column.name else column.name,
            "month": column.month,
            "unit": column.unit_words,
            "units": _offered(heading.layout, column.name, column.kind),
            "date_order": "",
            "has_date_order": False,
            "samples": _samples(row[place] for row in rows if place < len(row)),
        }
        for place, (column_id, column) in enumerate(
            zip(column_ids(heading.cells), heading.columns, strict=True)
        )
    ]
    return {
        "table": name,
        "kind": heading.layout.kind,
        "key": heading.key,
        "row": heading.row,
        "from_titles": dict(heading.from_titles),
        "meanings": _meanings(heading.layout),
        "columns": columns,
    }


def add_dates(reading: Reading, table: TypedTable) -> None:
    for column, written in zip(reading["columns"], table.written.columns, strict=True):
        name = table.heading.layout.month if written.month else written.name
        if isinstance(table.fields.get(name), MonthField | DateField) and has_ordered_dates(
            table.distinct(name)
        ):
            column |= {"has_date_order": True, "date_order": table.date_order(name)}


def add_units(reading: Reading, table: TypedTable) -> None:
    for group, source in enumerate(table.sources):
        for name, place in source.items():
            if name in table.units:
                reading["columns"][place]["unit"] = table.units[name].described(group)
    for place, use in table.used_too.items():
        reading["columns"][place]["use"] = use


def _samples(cells: Iterable[str]) -> list[str]:
    return list(islice(dict.fromkeys(filter(None, (cleaned(cell[:60]) for cell in cells))), SAMPLES))


def _meanings(layout: Layout) -> dict[str, str]:
    """Each that a column can be given, with its label."""
    found = {"": "Not used"} | {field.name: field.label for field in layout.fields}
    return found | {
        f"{layout.spread}:{kind}": f"{found[layout.spread]} of {kind}" for kind in Vocabulary(layout).kinds
    }


def _offered(layout: Layout, name: str, kind: str) -> list[str]:
    if not isinstance(field := layout.field(name), Number):
        return []
    by_kind = layout.kinds.fields.get(name, {}) if layout.kinds else {}
    is_monthly = name in layout.gross and bool(layout.month)
    if kind or not by_kind:
        own = by_kind.get(kind, field).unit
        return ["%", "fractions"] if own == "%" else offered_units(own, with_daily=is_monthly)
    pairs = ["oil m³, gas thousand m³", "oil m³, gas m³", "oil bbl, gas Mcf", "oil bbl, gas MMcf"]
    return pairs + (["oil m³/day, gas thousand m³/day", "oil bbl/day, gas Mcf/day"] if is_monthly else [])
