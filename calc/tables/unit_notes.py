"""What the user is told of a table's units."""

import re

from calc.errors import quoted
from calc.tables.typed_table import TypedTable
from calc.units import Conversion

# In Saskatchewan a price under this is nearly always for a barrel, and one over it for a cubic metre.
MOST_FOR_A_BARREL = 140

_DAYS_ON = re.compile(r"\b(?:days|hours|hrs)\b", re.IGNORECASE)


def report_units(table: TypedTable) -> None:
    """Each conversion; and beside barrels or cubic feet, each figure that does not say what it is in."""
    converted: list[Conversion] = []
    unstated: dict[tuple[str, str], str] = {}
    is_plain = all(units.is_plain for units in table.units.values())
    for name, units in () if is_plain else table.units.items():
        for context in dict.fromkeys(units.contexts()):
            group, kind, _ = context
            if (place := table.sources[group].get(name)) is None:
                continue
            title = name if table.written.columns[place].month else quoted(table.written.cells[place])
            given = units.given(context)
            if change := given.conversion:
                converted.append(change)
                how = f"from {change.given.name} to {change.wanted.name} ({change.factor()})"
                estimate = ", so what rests on it is an estimate" if change.is_estimate else ""
                table.findings.note(f"{table.name}: {title} was converted {how}{estimate}.")
            elif not given.unit and not given.fault and not units.has_units_in_cells:
                unstated[name, kind] = title
    if imperial := [change for change in converted if change.given.only_for]:
        for (name, kind), title in unstated.items():
            _query_unstated(
                table, name, kind, title, any(each.given.measure == "volume" for each in imperial)
            )
    if any(change.needs_days for change in converted):
        _query_days_on(table)
    else:
        _query_daily_title(table)


def _query_unstated(table: TypedTable, name: str, kind: str, title: str, beside_volumes: bool) -> None:
    """Oil is often priced by the barrel and measured in m³, but seldom the other way round."""
    units = table.units[name]
    own, figures = units.field_for(kind).unit, units.figures(kind)
    is_price = own.startswith("$")
    if not figures or "m³" not in own or "GJ" in own or (is_price and kind == "gas"):
        return
    text = (
        f"{table.name}: {title} names no unit, beside figures in barrels or cubic feet. It was read in {own}; "
        "set its unit, or write it in the heading."
    )
    if is_price and min(figures) > MOST_FOR_A_BARREL:
        table.findings.note(text)
    elif is_price or beside_volumes:
        table.findings.doubt(text)
    else:
        table.findings.caution(text)


def _query_days_on(table: TypedTable) -> None:
    for title in filter(_DAYS_ON.search, (table.heading.cells[place] for place in table.others())):
        table.findings.caution(
            f"{table.name}: daily rates were taken as for every calendar day, and {quoted(title)} was not used. "
            "If they are for producing days, give volumes."
        )


def _query_daily_title(table: TypedTable) -> None:
    """A daily report with no days in it may hold rates."""
    units = table.units.get(table.heading.layout.spread)
    titles = [title for title in table.written.titles if re.search(r"(?i)\bdaily\b", title)]
    if titles and units and not units.is_chosen and not any(map(table.day, range(len(table)))):
        table.findings.doubt(
            f"{table.name} is titled {quoted(titles[0])}, but its figures were read as whole months; set their unit."
        )
