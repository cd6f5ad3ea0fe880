"""A table's heading: one or two rows, with any row of units, and which column is which."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calc.errors import quoted
from calc.fields import Text
from calc.tables.choices import Choices, chosen, column_ids, table_key
from calc.tables.layout import Layout
from calc.tables.meanings import CHOSEN, MONTH, MONTH_NAME, UNDER_OTHER_WORDS, Column, Vocabulary
from calc.tables.unit_words import PRODUCTS, stated

_FORMAT_HINT = re.compile(
    r"(?:[-()\[\]/ ]|yyyy|yy|mmm?|dd|units?:?|uom|text|date|uwi|n/a|days?|hours|hrs)+", re.IGNORECASE
)
_ANOTHER_FIGURE = re.compile(
    r"\bcum|ytd|to date|budget|forecast|water|inject|inventory|flare|fuel", re.IGNORECASE
)
_PRINTED = re.compile(
    r"print|\brun\b|generat|export|prepar|as of|creat|issued|download|updat|\bdated?\b", re.IGNORECASE
)
_STARTS_WITH_PRODUCT = re.compile(
    r"(?:monthly |product:? |crude |natural |raw )*(oil|gas)(?:$| ?[(,-]| (?:prod|vol|well|in\b|by\b))",
    re.IGNORECASE,
)


class Heading(NamedTuple):
    layout: Layout
    delimiter: str
    row: int
    last_row: int  # of those that belong to it
    cells: list[str]
    columns: list[Column]
    key: str = ""  # for the user's choices
    titles: Sequence[str] = ()
    is_stacked: bool = False  # whether the row above is part of it
    from_titles: Mapping[str, str] = {}  # a month or product that has no column
    clash: str = ""  # where two columns could each be one field
    rivals: Mapping[int, str] = {}  # columns that lost to a better one, and for which field

    @property
    def names(self) -> list[str]:
        """Of the field in each column; "" where there is none."""
        return [column.name for column in self.columns]

    @property
    def is_spread(self) -> bool:
        """Whether a row holds several months or products, or leaves one of them to its heading."""
        return bool(self.from_titles) or any(column.kind or column.month for column in self.columns)

    @property
    def missing(self) -> list[str]:
        layout = self.layout
        given = {*self.names, *self.from_titles}
        for column in self.columns:
            given |= {
                layout.month if column.month else "",
                layout.kinds.column if column.kind and layout.kinds else "",
            }
        missing = [name for name in layout.required if name not in given]
        return (
            [*missing, " or ".join(layout.one_of)]
            if layout.one_of and given.isdisjoint(layout.one_of)
            else missing
        )

    @property
    def known(self) -> int:
        return sum(bool(column.name) for column in self.columns)

    def also_fits(self, layout: Layout) -> bool:
        vocabulary = Vocabulary(layout)
        return {vocabulary.meaning(cell).name for cell in self.cells}.issuperset(layout.required)


class Rows(NamedTuple):
    """A possible heading in its surroundings."""

    number: int
    cells: list[str]
    above: list[str]  # empty unless it is to be tried as part of the heading
    below: list[str]
    titles: list[str]


def read_heading(
    vocabulary: Vocabulary, rows: Rows, delimiter: str, kind: str, choices: Choices
) -> Heading | None:
    """None where `above` was given and adds nothing."""
    cells, columns, titles = rows.cells, list(map(vocabulary.meaning, rows.cells)), rows.titles
    if rows.above:
        cells, columns, unused = _stacked(vocabulary, rows.above, cells)
        if len(unused) == sum(map(bool, rows.above)):
            return None
        titles = [*titles, *unused]
    key = table_key(kind, cells)
    for place, column_id in enumerate(column_ids(cells) if choices else ()):
        if (meaning := chosen(choices, key, column_id).get("meaning")) is not None:
            columns[place] = vocabulary.chosen(cells[place], meaning) or columns[place]
    heading = Heading(
        vocabulary.layout, delimiter, rows.number, rows.number, cells, columns, key, titles, bool(rows.above)
    )
    if heading.known and _is_row_of_units(rows.below, columns, vocabulary):
        for place, (column, words) in enumerate(zip(columns, rows.below, strict=False)):
            if column.name in vocabulary.numbers and not _FORMAT_HINT.fullmatch(words):
                columns[place] = column._replace(unit_words=f"{column.unit_words} ; {words}".strip(" ;"))
        heading = heading._replace(last_row=rows.number + 1)
    return _settled(_shaped(heading, vocabulary)) if heading.known else heading


def _is_row_of_units(cells: Sequence[str], columns: Sequence[Column], vocabulary: Vocabulary) -> bool:
    filled = [(cell, column.name) for cell, column in zip(cells, columns, strict=False) if cell]
    if any(
        name and name not in vocabulary.numbers and not _FORMAT_HINT.fullmatch(cell) for cell, name in filled
    ):
        return False
    if any(re.match(r"[-$(]*[\d.,]+(?:$|[ %)])", cell) and stated(cell).unknown for cell, _ in filled):
        return False
    has_words = any(name and name not in vocabulary.numbers for name in (column.name for column in columns))
    return any(
        stated(cell).looks_like_a_unit or (has_words and name and cell.strip("()[]").isalpha())
        for cell, name in filled
    )


def _stacked(
    vocabulary: Vocabulary, above: list[str], below: list[str]
) -> tuple[list[str], list[Column], list[str]]:
    """The two rows read as one, and the upper cells that have no part in it."""
    width = max(len(above), len(below))
    above, below = (row + [""] * (width - len(row)) for row in (above, below))
    has_units = any(stated(cell).looks_like_a_unit and not stated(cell).unknown for cell in above)
    has_units = has_units or all(
        _is_placed_as_a_unit(upper, vocabulary.meaning(lower), vocabulary)
        for upper, lower in zip(above, below, strict=True)
        if upper
    )
    cells: list[str] = []
    columns: list[Column] = []
    unused, group = [], ""
    for upper, lower in zip(above, below, strict=True):
        group = upper or (group if lower else "")  # a merged cell's text stands only in its first column
        joined = lower if group == lower else f"{group} {lower}".strip()
        both, alone = vocabulary.meaning(joined), vocabulary.meaning(lower)
        said = stated(group)
        is_shared = bool(columns) and (columns[-1].name == both.name or not said.looks_like_a_unit)
        if both.name and (upper or is_shared):
            text, column = joined, both
        elif alone.name in vocabulary.numbers and (upper or not said.looks_like_a_unit) and group:
            text, column = _under(group, lower, alone, has_units and bool(upper), vocabulary.layout)
        else:
            text, column = (lower, alone) if alone.name or not upper else (joined, Column())
        if column.name not in vocabulary.numbers and alone.name and said.looks_like_a_unit:
            text, column = lower, alone  # as with "Units:" in one cell and "bbl" in the next
        if upper and (not column.name or (text == lower and upper != lower)):
            unused.append(upper)
        cells.append(text)
        columns.append(column)
    return cells, columns, unused


def _is_placed_as_a_unit(upper: str, column: Column, vocabulary: Vocabulary) -> bool:
    """A lone word over a figure. With a capital it is as often a group's title, except over a bare volume."""
    if column.name not in vocabulary.numbers:
        return bool(_FORMAT_HINT.fullmatch(upper))
    is_bare = column.name == "volume" and not stated(column.unit_words).units
    return bool(re.fullmatch(r"[(\[]?[A-Za-z]+\.?[)\]]?" if is_bare else "[a-z]+", upper))


def _under(upper: str, lower: str, column: Column, has_units: bool, layout: Layout) -> tuple[str, Column]:
    """A figure's heading, under words that do not make a known heading with it."""
    said = stated(upper)
    if column.name == layout.spread and _ANOTHER_FIGURE.search(upper):
        return f"{upper} {lower}", Column()
    if len(upper.split()) <= 3 and (said.looks_like_a_unit or has_units or said.is_net):
        return f"{upper} {lower}", column._replace(unit_words=f"{column.unit_words} ; {upper}".strip(" ;"))
    return lower, column._replace(fit=max(column.fit, UNDER_OTHER_WORDS))


def _shaped(heading: Heading, vocabulary: Vocabulary) -> Heading:
    """Whether products and months run down the rows or across the columns."""
    layout, columns = heading.layout, heading.columns
    if not layout.spread:
        return heading
    from_titles: dict[str, str] = {}
    if layout.kinds and layout.kinds.column not in heading.names:
        columns = [_with_kind_of_unit(each) if each.name == layout.spread else each for each in columns]
        columns = _with_kinds_of_neighbours(columns, layout.spread)
    for tag, name in (("month", layout.month), ("kind", layout.kinds.column if layout.kinds else "")):
        columns = _across(columns, tag, name, layout)
        if name and not any(each.name == name or getattr(each, tag) for each in columns):
            found = (
                _months_in(heading.titles) if tag == "month" else _kinds_in(heading.titles, vocabulary.kinds)
            )
            from_titles |= {name: found.pop()} if len(found) == 1 else {}
    years = {
        year
        for title in heading.titles
        if not _PRINTED.search(title)
        for year in re.findall(r"\b20\d\d\b", title)
    }
    if len(years) == 1:
        year = years.pop()
        columns = [
            each._replace(month=f"{each.month} {year}") if each.month.isalpha() else each for each in columns
        ]
    return heading._replace(columns=columns, from_titles=from_titles)


def _with_kind_of_unit(column: Column) -> Column:
    products = {unit.only_for for unit in stated(column.unit_words).units}
    return column._replace(kind=products.pop()) if len(products) == 1 and not column.kind else column


def _with_kinds_of_neighbours(columns: list[Column], spread: str) -> list[Column]:
    """Of two prices, each is for the product on its left; and one by the gigajoule is for gas."""
    names = [each.name for each in columns if not each.kind]
    found, kind = [], ""
    for column in columns:
        own = column.kind
        if column.name == spread:
            kind = own
        elif column.name and kind and not own:
            units = stated(column.unit_words).units
            is_for_gas = any(unit.measure == "price by energy" or unit.only_for == "gas" for unit in units)
            is_repeated = names.count(column.name) > 1 and names.count(column.name) == len(
                {each.kind for each in columns if each.name == spread}
            )
            own = "gas" if is_for_gas else kind if is_repeated and "price" in column.name else ""
        found.append(column._replace(kind=own))
    return found


def _across(columns: list[Column], tag: str, name: str, layout: Layout) -> list[Column]:
    """Keeps either the `name` column, or the figures that are headed by its values."""
    spread = layout.spread
    tags = {getattr(each, tag) for each in columns if each.name == spread}
    if not any(tags) or (any(each.name == name for each in columns) and "" in tags):
        return [_untagged(each, tag, layout) for each in columns]
    if any(each.name == name for each in columns) and len(tags) == 1:
        return columns  # the rows are checked against the heading
    return [
        Column() if each.name == name or (each.name == spread and not getattr(each, tag)) else each
        for each in columns
    ]


def _untagged(column: Column, tag: str, layout: Layout) -> Column:
    """With products in rows, "Oil price" is the price in $/m³, and "Gas price" is some other figure."""
    if not getattr(column, tag):
        return column
    field = layout.field(column.name)
    own = "gas" if field and "thousand" in field.unit else "oil"
    return (
        column._replace(kind="")
        if tag == "kind" and column.name != layout.spread and column.kind == own
        else Column()
    )


def _months_in(titles: Sequence[str]) -> set[str]:
    found = [month for title in titles if not _PRINTED.search(title) for month in MONTH.findall(title)]
    names = {
        month.lower()[:3]
        for title in titles
        for month in re.findall(rf"(?i)\b{MONTH_NAME}", title)
        if not _PRINTED.search(title)
    }
    return {month for month in found if not month.isalpha()} if len(names) <= 1 else set()


def _kinds_in(titles: Sequence[str], kinds: Sequence[str]) -> set[str]:
    starts = (_STARTS_WITH_PRODUCT.match(MONTH.sub("", title).strip(" -,:")) for title in titles)
    with_units = (said for said in map(stated, titles) if said.units and not said.unknown)
    named = {said.products[0] for said in with_units if len(said.products) == 1}
    return (named | {PRODUCTS[found[1].lower()] for found in starts if found}) & set(kinds)


def _settled(heading: Heading) -> Heading:
    """One column for each field, or a message: the wrong pick would change every figure."""
    places: dict[tuple[str, str, str], list[int]] = {}
    for place, column in enumerate(heading.columns):
        if column.name:
            places.setdefault((column.name, column.kind, column.month), []).append(place)
    columns, clash, rivals = list(heading.columns), "", {}
    for (name, _, _), same in places.items():
        best, *others = sorted(same, key=lambda place: heading.columns[place][1:3])
        for place in others:
            columns[place], rivals[place] = Column(), name
        if not others or (first := columns[best]).fit != (second := heading.columns[others[0]]).fit:
            continue
        # A list often has both a UWI and a well name; the order of the synonyms settles that.
        is_a_name = name in heading.layout.required and isinstance(heading.layout.field(name), Text)
        if first.rank == second.rank or (first.rank and not is_a_name) or first.fit == CHOSEN:
            both = f"{quoted(heading.cells[best])} and {quoted(heading.cells[others[0]])}"
            clash = clash or f"{both} could each be the {name} column; rename one, or set its meaning"
    return heading._replace(columns=columns, clash=clash, rivals=rivals)
