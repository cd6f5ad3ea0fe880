"""What the user is told of a table's units."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from calc.errors import UnreadableValue, quoted
from calc.tables.cells import cleaned
from calc.tables.typed_table import TypedTable
from calc.tables.unit_words import stated, stated_in_titles
from calc.units import Conversion

# In Saskatchewan a price under this is nearly always for a barrel, and one over it for a cubic metre.
MOST_FOR_A_BARREL = 140

_DAYS_ON = re.compile(r"\b(?:days|hours|hrs)\b", re.IGNORECASE)
_CALENDAR = re.compile(r"\bcal|cd\b", re.IGNORECASE)
_OF_COSTS = re.compile(r"(?i)\b(?:costs?|charges|truck\w*|transport\w*|freight|haul\w*|figures|amounts)\b")
_SAID_OF_A_ROW = re.compile(r"\b(?:in|is|are) (?:bbls?|barrels|stb|m?mcf)\b")
_FEWEST_DAYS = 28


def report_units(table: TypedTable) -> None:
    """Each conversion; and beside barrels or cubic feet, each figure that does not say what it is in."""
    converted: list[Conversion] = []
    unstated: dict[tuple[str, str], str] = {}
    is_plain = all(units.is_plain and not units.has_units_in_cells for units in table.units.values())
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
        if units.has_units_in_cells:
            changes, bare = _units_in_cells(table, name)
            converted += changes
            unstated |= {(name, kind): quoted(table.title(name, index)) for kind, index in bare.items()}
    if imperial := [change for change in converted if change.given.only_for]:
        for (name, kind), title in unstated.items():
            _query_unstated(
                table, name, kind, title, any(each.given.measure == "volume" for each in imperial)
            )
    if any(change.needs_days for change in converted):
        _query_days_on(table)
    else:
        _query_daily_title(table)
    _query_other_figure(table)
    _query_costs(table)


def _units_in_cells(table: TypedTable, name: str) -> tuple[list[Conversion], dict[str, int]]:
    """Someone who writes "bbl" in one cell may mean it for the rest, which is a doubt.

    Gives the cells' conversions, and for each kind of row that has none, the index of one with no unit.
    """
    units = table.units[name]
    changes: dict[str, Conversion] = {}
    bare: dict[str, int] = {}
    rows = list(zip(units.contexts(), table.cells(name), strict=True))
    for (context, cell), index in dict(zip(reversed(rows), reversed(range(len(rows))), strict=True)).items():
        try:
            number, words = units.split(cleaned(cell))
        except UnreadableValue:
            continue
        kind = context[1]
        if change := words and units.given(context, words).conversion:
            changes[kind] = change
        elif number and not words and not (given := units.given(context)).unit and not given.fault:
            bare[kind] = min(index, bare.get(kind, index))
    for kind in sorted(bare.keys() & changes.keys()):
        index = bare.pop(kind)
        table.findings.doubt(
            f"{table.name}: only some cells under {quoted(table.title(name, index))} say {changes[kind].given.name}. "
            f"Those with no unit, as in row {table.numbers[index]}, were read in {units.field_for(kind).unit}. "
            "Write the unit in every cell, or set the column's unit."
        )
    return list(changes.values()), bare


def unused_words(table: TypedTable) -> Iterator[str]:
    """What its unused columns let slip of its units: a remark such as "in barrels", or water in barrels."""
    for place, title in table.unexplained():
        if re.match(r"(?i)water|wtr", title) and any(unit.only_for for unit in stated(title).units):
            yield title
        text = "\n".join(table.distinct_at(place)).lower()
        if any(word in text for word in ("bbl", "barrel", "stb", "mcf")):
            yield from islice(filter(_SAID_OF_A_ROW.search, text.splitlines()), 1)


def imperial_headings(table: TypedTable, others: Sequence[TypedTable]) -> Iterator[str]:
    """Those of the other tables in its file or workbook."""
    for other in others:
        if other is not table and other.file.partition(" [")[0] == table.file.partition(" [")[0]:
            for title, column in zip(other.written.cells, other.written.columns, strict=False):
                if column.name and any(unit.only_for for unit in stated(column.unit_words).units):
                    yield title


def _query_costs(table: TypedTable) -> None:
    """A title may say that a cost is for each m³, where its heading does not."""
    for name, units in table.units.items():
        place = table.sources[0].get(name)
        if place is None or not units.layout.has_rate(name) or units.is_chosen or not units.figures():
            continue
        for text in (
            () if table.written.columns[place].unit_words else (*table.written.titles, *table.footnotes)
        ):
            is_rate = any(
                unit.measure == "price by volume" for unit in stated_in_titles([text], "price").units
            )
            if is_rate and _OF_COSTS.search(text):
                table.findings.doubt(
                    f"{table.name}: {quoted(table.title(name))} was read as the whole cost, but the file says "
                    f"{quoted(text)}. Write $, $/m³ or $/bbl in its heading."
                )
                break


def query_asides(table: TypedTable, asides: Sequence[str]) -> None:
    """Words away from the table, as on a sheet of notes, may give the unit of a column that names none."""
    for name, units in table.units.items() if asides else ():
        own = units.field_for("oil").unit
        if (
            "m³" not in own
            or "GJ" in own
            or not units.is_plain
            or units.is_chosen
            or units.has_units_in_cells
        ):
            continue
        for text in asides:
            said = stated_in_titles([text], "price" if own.startswith("$") else "volume")
            is_net = said.is_net and name in units.layout.gross
            if any(unit.only_for or unit.is_daily for unit in said.units) or said.refusal or is_net:
                table.findings.doubt(
                    f"{table.name}: {quoted(table.title(name))} names no unit and was read as metric, but the "
                    f"file says {quoted(text)}. Set its unit, or write it in the heading."
                )
                break


def _query_other_figure(table: TypedTable) -> None:
    units = table.units.get(table.heading.layout.spread)
    word = units and not units.is_chosen and stated_in_titles(table.written.titles, "volume").other_figure
    if word and any(word in cell.lower() for cell in table.written.cells):
        return  # it is the title of other columns
    # A report for the year to date usually has a row for each month.
    if word and not (word.endswith(("ytd", "date")) and len(table.distinct(table.heading.layout.month)) > 1):
        table.findings.doubt(
            f"{table.name} has {quoted(word)} in its title, but its figures were read as each month’s production. "
            "If they are, set their unit; if not, remove the table."
        )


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
    """A rate for the days on production differs from one for the calendar only if the well was ever off."""
    is_said = any(_CALENDAR.search(each) for each in (*table.written.cells, *table.written.titles))
    for place, title in table.unexplained():
        if not _DAYS_ON.search(title):
            continue
        figures = [float(cell) for cell in table.distinct_at(place) if re.fullmatch(r"\d+\.?\d*", cell)]
        whole = _FEWEST_DAYS if "days" in title.lower() else 24 * _FEWEST_DAYS
        is_by_day = "days" not in title.lower() and max(figures, default=0) <= 24
        was_off = not is_said and not is_by_day and any(0 < each < whole for each in figures)
        (table.findings.doubt if was_off else table.findings.caution)(
            f"{table.name}: daily rates were taken as for every calendar day, and {quoted(title)} was not used. "
            "If they are for producing days, give volumes."
            + " If not, set that column to not used."
            * was_off
        )


def _query_daily_title(table: TypedTable) -> None:
    """A daily report with no days in it may hold rates."""
    units = table.units.get(table.heading.layout.spread)
    titles = [title for title in table.written.titles if re.search(r"(?i)\bdaily\b", title)]
    if titles and units and not units.is_chosen and not any(map(table.day, range(len(table)))):
        table.findings.doubt(
            f"{table.name} is titled {quoted(titles[0])}, but its figures were read as whole months; set their unit."
        )
