"""Turns a column for each product or month into a row for each."""

import re

from calc.errors import quoted
from calc.tables.cells import cleaned, unreadable
from calc.tables.columns import Columns
from calc.tables.meanings import CHOSEN, MONTH_NAME, Column, squeezed
from calc.tables.source import Limits, check_rows
from calc.tables.unit_words import PRODUCTS, stated

BLANKS = "blank cells under a product or month"

_MONTH_LIKE = re.compile(rf"(?<![a-z]){MONTH_NAME}|^\d[\d\W]{{3,}}$|\b(?:19|20)\d\d\W?\d", re.IGNORECASE)
_NOT_A_VOLUME = re.compile(
    r"pri[cx]|\$|%|ratio|cut|cum|ytd|tier|type|value|revenue|grav|dens|heat|total|inj|lift", re.IGNORECASE
)

_ANOTHER_FLUID = re.compile(
    r"wat|wtr|h2o|\bbw|eau|cond|ngl|c[2-5]|pane|tane|sand|fluid|emul|liquid|steam|co2|h2s|gor|wor|sediment",
    re.IGNORECASE,
)


def join_year_and_month(table: Columns) -> None:
    """Where one column says 2015, and another 9 or September."""
    name = table.heading.layout.month
    years = [
        place
        for place in table.others()
        if squeezed(table.heading.cells[place]) in ("year", "productionyear", "prodyear")
    ]
    alone = re.compile(rf"0?[1-9]|1[0-2]|{MONTH_NAME}\.?", re.IGNORECASE)
    if (
        len(years) == 1
        and name
        and table.has(name)
        and any(alone.fullmatch(cleaned(cell)) for cell in table.distinct(name))
    ):
        pairs = zip(map(cleaned, table.cells(name)), map(cleaned, table.columns[years[0]]), strict=True)
        table.replace(
            table.names.index(name),
            [f"{month}/{year}" if alone.fullmatch(month) else month for month, year in pairs],
        )
        table.used_too[table.written_places.get(years[0], years[0])] = "year"


def unspread(table: Columns, limits: Limits) -> None:
    heading, layout = table.heading, table.heading.layout
    keys = {"month": layout.month, "kind": layout.kinds.column if layout.kinds else ""}
    figures = [place for place, name in enumerate(table.names) if name == layout.spread]
    _query_unused(table)
    for name, text in heading.from_titles.items():
        table.findings.caution(
            f"{table.name} has no {name} column, so {quoted(text)} was taken from its title."
        )
    names = list(dict.fromkeys([*filter(None, table.names), *filter(None, keys.values())]))
    sources = [_sources(heading.columns, heading.columns[place]) for place in figures]
    picks = _filled(table, figures)
    check_rows(table.name, len(picks), limits)
    new: list[list[str]] = []
    for name in names:
        if table.has(name):
            cells = [table.columns[each[name]] if name in each else [""] * len(table) for each in sources]
            new.append([cells[group][index] for index, group in picks])
        else:
            tag = "month" if name == layout.month else "kind"
            texts = [getattr(heading.columns[place], tag) or heading.from_titles[name] for place in figures]
            new.append([texts[group] for _, group in picks])
    others = table.others()
    new += ([cells[index] for index, _ in picks] for cells in others.values())
    numbers = [table.numbers[index] for index, _ in picks]
    places = {place: at for at, place in enumerate(others, len(names))}
    had_kinds = table.has(keys["kind"])
    table.start(
        heading._replace(
            cells=[*(table.title(name) for name in names), *(heading.cells[place] for place in others)],
            columns=[*map(Column, names), *(Column() for _ in others)],
            from_titles={},
            rivals={places[place]: name for place, name in heading.rivals.items() if place in places},
        )
    )
    table.numbers, table.groups, table.sources = numbers, [group for _, group in picks], sources
    table.written_places = {at: place for place, at in places.items()}
    for place, column in enumerate(new):
        table.replace(place, column)
    if had_kinds and (kind := heading.columns[figures[0]].kind):
        _check_kinds(table, keys["kind"], kind)


def _sources(columns: list[Column], figure: Column) -> dict[str, int]:
    """For one column of figures, where its rows find each field. The most particular column wins."""
    fitting = [
        (bool(each.kind) + bool(each.month), each.name, place)
        for place, each in enumerate(columns)
        if each.name and each.kind in ("", figure.kind) and each.month in ("", figure.month)
    ]
    return {name: place for _, name, place in sorted(fitting)}


def _filled(table: Columns, figures: list[int]) -> list[tuple[int, int]]:
    """Each row's index with each group that it has a figure for. A row with none stays, to be set aside."""
    picks = []
    blanks = 0
    for index, cells in enumerate(zip(*(table.columns[place] for place in figures), strict=True)):
        groups = [group for group, cell in enumerate(cells) if cell.strip()] or [0]
        blanks += len(figures) - len(groups)
        picks += [(index, group) for group in groups]
    if blanks:
        table.findings.skipped[BLANKS] += blanks
        count = "1 cell is" if blanks == 1 else f"{blanks:,} cells are"
        table.findings.caution(
            f"{table.name}: {count} blank under a product or month, so nothing was worked for that."
        )
    return picks


def _check_kinds(table: Columns, name: str, kind: str) -> None:
    """A column headed for oil is no place for a row of gas."""
    spread = table.heading.layout.spread
    is_other = {cell: stated(cell).products not in ((), (kind,)) for cell in table.distinct(name)}
    cause = f"is in a column for {kind}, but the row is of another product"
    pairs = zip(table.cells(name), table.cells(spread), strict=True)
    table.replace(
        table.names.index(spread),
        [unreadable(cell, cause) if is_other[each] else cell for each, cell in pairs],
    )


def _query_unused(table: Columns) -> None:
    """Beside columns that are production, one that looks like them and was not understood may be more."""
    columns = [each for each in table.heading.columns if each.name == table.heading.layout.spread]
    kinds = {each.kind for each in columns}
    for place, cells in table.others().items():
        title = table.heading.cells[place]
        is_settled = place in table.heading.rivals or table.heading.columns[place].fit == CHOSEN
        if is_settled or _NOT_A_VOLUME.search(title) or not re.search("[1-9]", "".join(cells)):
            continue
        products = {PRODUCTS[word] for word in re.findall("[a-z]+", title.lower()) if word in PRODUCTS}
        is_a_month = (
            columns[0].month
            and _MONTH_LIKE.search(title)
            and not re.search("(?i)water|days|hours|hrs", title)
        )
        if not products and not _ANOTHER_FLUID.search(title):
            products = {
                unit.only_for or ("gas" if unit.name.startswith(("thousand", "million")) else "oil")
                for unit in stated(title).units
                if unit.measure == "volume"
            }
        if is_a_month or ("" not in kinds and products - kinds):
            table.findings.doubt(
                f"{table.name}: {quoted(title)} may hold production, but its heading was not understood, so it "
                "was left out. Rename it, or set its meaning."
            )
