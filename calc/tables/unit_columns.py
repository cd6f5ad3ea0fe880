"""Columns whose cells name the units of another column."""

import re
from itertools import islice

from calc.fields import Field, Number
from calc.tables.cells import cleaned
from calc.tables.columns import Columns
from calc.tables.layout import Layout
from calc.tables.meanings import CHOSEN, squeezed
from calc.tables.unit_words import stated
from calc.units import parse_unit

_HEADING = re.compile(
    r"(?:volume|vol|qty|quantity|price|base)?(?:units?|(?:uo?m|units?ofmeasure(?:ment)?)(?:code|name)?|measure)"
    r"|units?system|currency|ccy|curr"
)
_MOST_UNITS = 20
_MOST_PRODUCTS = 1000
_NAME = re.compile(
    r"(?i:\bunit\b)|^[A-Z]\w+ [A-Z\d#]|^[\dA-Z-]*(?:\d{3}|-\d\d)|^U?\d+$|^(?i:n/?a|none|no|yes|-)$"
)

_WORD = re.compile(r"[A-Z][A-Za-z]{3,}")
# Saskatchewan oil fields, whose names their units bear.
_FIELDS = (
    *("weyburn", "midale", "steelman", "benson", "alida", "nottingham", "hastings", "pinto", "viewfield"),
    *("dollard", "instow", "battrum", "fosterton", "cantuar", "success", "dodsland", "coleville", "tatagwa"),
)


def unit_columns(table: Columns) -> dict[str, list[int]]:
    """For each field, the places of the columns that give its unit."""
    found: dict[str, list[int]] = {}
    declared = table.heading.layout.unit_column
    for place, name in enumerate(table.names):
        is_declared = bool(name) and name == declared
        if place not in table.columns or (name and not is_declared):
            continue
        written = table.sources[0].get(name, 0) if name else table.written_places.get(place, place)
        is_chosen = table.written.columns[written].fit == CHOSEN
        if (is_declared or not is_chosen) and _holds_units(table, place, is_chosen):
            for target in _targets(table, place, written):
                found.setdefault(target, []).append(place)
                table.used_too[written] = f"unit of {target}"
    if (kinds := table.heading.layout.kinds) and "volume" in kinds.fields and table.has(kinds.column):
        place = table.names.index(kinds.column)
        if any(stated(cleaned(cell)).units for cell in islice(table.distinct_at(place), _MOST_PRODUCTS)):
            found.setdefault("volume", []).append(place)  # as in "Oil (bbl)"
    return found


def _holds_units(table: Columns, place: int, is_chosen: bool) -> bool:
    title, cells = table.heading.cells[place], table.distinct_at(place)
    is_headed = bool(table.names[place] or _HEADING.fullmatch(squeezed(title)))
    if not is_headed and len(cells) > _MOST_UNITS:
        return False
    texts = [text for text in map(cleaned, cells) if text]
    if not is_headed:
        return any(re.search("[A-Za-z]{2}|[mM][3³]", text) for text in texts) and all(map(_is_a_unit, texts))
    units = [text for text in texts[:_MOST_UNITS] if _is_a_unit(text)]
    # In an oil field, "Unit" is as often a group of wells.
    if (
        texts
        and not units
        and not is_chosen
        and squeezed(title) == "unit"
        and _are_names(table, place, texts)
    ):
        table.findings.note(
            f"{table.name}: the {title} column holds names, so it was not read as units of measure."
        )
        return False
    return bool(texts)


def _are_names(table: Columns, place: int, texts: list[str]) -> bool:
    """A lone word could be either, unless it is a known name or the volumes say their unit elsewhere."""
    heading, layout = table.written, table.heading.layout
    figures = [at for at, name in enumerate(heading.names) if name == (layout.spread or "volume")]
    written = heading.cells.index(
        table.title(table.names[place]) if table.names[place] else table.heading.cells[place]
    )
    is_settled = bool(figures) and (
        written < figures[0] - 1 or all(stated(heading.columns[at].unit_words).units for at in figures)
    )
    return all(
        _NAME.search(text) or text.lower() in _FIELDS or (is_settled and _WORD.fullmatch(text))
        for text in texts
    )


def _is_a_unit(text: str) -> bool:
    said = stated(text)
    if not said.unknown:
        return said.looks_like_a_unit or (said.is_net and text.lower() != "wi") or text.lower() == "gross"
    return said.looks_like_a_unit and not said.units and len(text.split()) <= 2 and not re.search(r"\d", text)


def _targets(table: Columns, place: int, written: int) -> list[str]:
    """The figures of the kind that the units measure: the one to their left, or else all of them."""
    said = [stated(cleaned(cell)) for cell in list(table.distinct_at(place))[:_MOST_UNITS]]
    title = table.heading.cells[place].lower()
    measures = {unit.measure for each in said for unit in each.units}
    figures = {name: table.fields[name] for name in table.names if isinstance(table.fields.get(name), Number)}
    if measures <= {"money"} and (
        measures or "cur" in title or any("dollars" in each.refusal for each in said)
    ):
        return [name for name, field in figures.items() if field.unit.startswith("$")]
    if "price" in title or (measures and all("price" in each for each in measures)):
        fitting = [name for name, field in figures.items() if field.unit.startswith("$/")]
    else:
        wanted = {"volume", "energy"} if not measures or measures & {"volume", "energy"} else measures
        fitting = [name for name, field in figures.items() if _measure(field, table.heading.layout) in wanted]
    left = table.written.columns[written - 1].name if written else ""
    return [left] if left in fitting else fitting


def _measure(field: Field, layout: Layout) -> str:
    by_kind = layout.kinds.fields.get(field.name, {}) if layout.kinds else {}
    unit = parse_unit(next(iter(by_kind.values()), field).unit)
    return unit.measure if unit else ""
