"""Columns that were not used. Each is named, and one that may change the result leaves it in doubt."""

import re

from calc.errors import quoted
from calc.fields import Number
from calc.tables.cells import cleaned
from calc.tables.meanings import squeezed
from calc.tables.typed_table import TypedTable

HOW_TO_SETTLE = "Rename it or set its meaning; if it does not matter, set it to not used."

_REMARK_COLUMNS = ("", "case", "comment", "comments", "name", "note", "notes", "source")
_REVISED = re.compile(
    r"(?=.*(?:vol|qty|quantity|oil|gas|prod))(?!.*(?:date|price)).*(?:revised|amended|corrected|restated|adjust)"
)
_BASIS = re.compile(r"grossnet|netgross|grossornet")
_NOTHING = re.compile(r"[0.,%$ -]*|n/?a|no(?:ne)?", re.IGNORECASE)
_WHOLE = re.compile(r"(?:100|1)(?:\.0*)? ?%?")
_FIGURE = re.compile(r"[-$( ]*[\d.,/ ]+[^\d-]*3?")
_INTEREST = r"^(?:w ?i|(?:working|owner|decimal) interest)(?: ?%| pct)?$"
_SHORTEST_MISSPELT = 7


def report_unused_columns(table: TypedTable) -> None:
    places = (table.written_places.get(place, place) for place in table.others())
    titles = (table.written.cells[place] for place in places if place not in table.used_too)
    if unused := [quoted(title) for title in titles if title.lower() not in _REMARK_COLUMNS]:
        table.findings.note(f"{table.name}: these columns were not used: {', '.join(unused)}.")
    for place, title in table.unexplained():
        if why := _why_it_may_matter(table, place, title):
            table.findings.doubt(f"{table.name}: {quoted(title)} was not used, but {why}. {HOW_TO_SETTLE}")


def _why_it_may_matter(table: TypedTable, place: int, title: str) -> str:
    layout, words = table.heading.layout, " ".join(re.findall(r"[a-z%]+", title.lower()))
    cells = (cell for cell in map(cleaned, table.distinct_at(place)) if not _NOTHING.fullmatch(cell))
    if layout.spread and _REVISED.match(words) and any(cell[:1] in "-(0123456789" for cell in cells):
        return f"may correct the {layout.spread}"
    if layout.gross and _BASIS.search(squeezed(title)) and any(cell[0] in "Nn" for cell in cells):
        return "says that some volumes are net, where the rate needs the whole well’s"
    for name, (cost, before_costs) in layout.deductions.items():
        is_gross = table.has(name) and re.search(before_costs, table.title(name).lower())
        if is_gross and re.search(cost, words) and any(map(_FIGURE.fullmatch, cells)):
            return f"may be a cost to take from {quoted(table.title(name))}"
    if (name := table.heading.rivals.get(place, "")) in layout.rates:
        is_the_same = table.title(name).lower().startswith(words[:4])  # in another unit
        return "" if is_the_same or not any(cells) else f"may add to {quoted(table.title(name))}"
    for name, field in table.fields.items():
        pattern = layout.lookalikes.get(name) or (
            _INTEREST if (name, field.unit) == ("interest", "%") else ""
        )
        is_misspelt = isinstance(field, Number) and (_is_a_slip(title, name) or _is_cut_short(words, name))
        is_alike = is_misspelt or (pattern and re.search(pattern, words))
        is_needed = name not in layout.needed_with or table.has(layout.needed_with[name])
        if is_alike and is_needed and not table.has(name) and place not in table.heading.rivals:
            telling = [cell for cell in cells if field.unit != "%" or not _WHOLE.fullmatch(cell)]
            if any(not isinstance(field, Number) or _FIGURE.fullmatch(cell) for cell in telling):
                return f"may be the {name} column, which the table lacks"
    return ""


def _is_cut_short(words: str, name: str) -> bool:
    return " " in words and name.replace("_", " ").startswith(words)


def _is_a_slip(written: str, name: str) -> bool:
    """Whether one letter is wrong, missing, extra or out of place."""

    def less_one(text: str) -> set[str]:
        return {text, *(text[:at] + text[at + 1 :] for at in range(len(text)))}

    return len(name) >= _SHORTEST_MISSPELT and not less_one(squeezed(written)).isdisjoint(
        less_one(squeezed(name))
    )
