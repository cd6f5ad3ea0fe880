"""Rows under a heading that hold no data: empty ones, remarks, totals and repeated headings."""

import re
from itertools import compress

from calc.errors import quoted
from calc.fields import Number, Text
from calc.tables.cells import REMARK, cleaned
from calc.tables.columns import Columns
from calc.tables.unit_words import titles_say

_TOTAL = re.compile(r"(grand |sub-? ?)?(totals?|sum)\b.*|.* totals?:?", re.IGNORECASE)
_ONLY_TOTAL = re.compile(r"(grand |sub-? ?)?totals?:?", re.IGNORECASE)
_NAME_LIKE_TOTAL = re.compile(r"(total|sum) +\w", re.IGNORECASE)


def drop_rows_without_data(table: Columns) -> None:
    """A remark may name the table's units, so it is kept among the footnotes."""
    # Such a row is blank in a column that data rows fill, or repeats the heading there.
    suspects: set[int] = set()
    needed = [
        name for name in table.heading.layout.required if table.has(name) and not _is_across(table, name)
    ]
    for name in needed or [next(filter(None, table.names))]:
        cells, title = table.cells(name), table.title(name)
        distinct = table.distinct(name)
        # Blanks sort before any figure or letter, which spares most columns a look at each cell.
        if min(distinct, default="") >= "!" and "".join(distinct).isascii() and title not in distinct:
            continue
        if odd := {cell for cell in distinct if cell == title or not cell.strip(" \t\xa0\x1a")}:
            suspects.update(compress(range(len(cells)), map(odd.__contains__, cells)))
    others = {0, len(table) - 1} if len(table) else set()
    if table.heading.is_spread and needed:  # there a remark or a total can fill all that is needed
        others.update(
            index
            for index, cell in enumerate(table.cells(needed[0]))
            if " " in cell or "otal" in cell.lower()
        )
    if (month := table.heading.layout.month) and (
        labels := set(filter(_ONLY_TOTAL.fullmatch, table.distinct(month)))
    ):
        others.update(compress(range(len(table)), map(labels.__contains__, table.cells(month))))
    kinds = {index: _kind_of_row(table, index, index in suspects) for index in sorted(suspects | others)}
    if dropped := {index: kind for index, kind in kinds.items() if kind}:
        _keep_footnotes(table, dropped)
        table.findings.skipped.update(kind for kind in dropped.values() if kind != "empty")
        table.keep([index not in dropped for index in range(len(table))])


def _keep_footnotes(table: Columns, dropped: dict[int, str]) -> None:
    first, last = (
        next((index for index in order if index not in dropped), 0)
        for order in (range(len(table)), reversed(range(len(table))))
    )
    for index in (index for index, kind in dropped.items() if kind in ("remarks", "totals rows")):
        label, *rest = filter(None, (cleaned(cells[index]) for cells in table.columns.values()))
        text = " ".join([label, *(cell for cell in rest if re.search("[A-Za-z]", cell))])
        if not first < index < last:
            table.footnotes.append(text)
        elif dropped[index] == "remarks" and titles_say([text]) not in ([], titles_say(table.heading.titles)):
            table.findings.doubt(
                f"{table.name}, row {table.numbers[index]}: {quoted(text)} names a unit in the middle of the table, "
                "and was not applied. Put a heading under it, or give the table a column of units."
            )


def _is_across(table: Columns, name: str) -> bool:
    return table.heading.is_spread and name == table.heading.layout.spread


def _kind_of_row(table: Columns, index: int, has_blank: bool) -> str:
    filled = {place: text for place, cells in table.columns.items() if (text := cleaned(cells[index]))}
    if not filled:
        return "empty"
    if all(text == table.heading.cells[place] for place, text in filled.items()):
        return "repeated headings"
    first, *rest = filled
    is_a_figure = isinstance(table.fields.get(table.names[first]), Number) and filled[first][:1].isdigit()
    if not rest and not is_a_figure and (REMARK.match(filled[first]) or titles_say([filled[first]])):
        return "remarks"
    labels = [place for place in list(filled)[:3] if _TOTAL.fullmatch(filled[place])]
    if table.heading.layout.month and any(
        table.names[place] == table.heading.layout.month and _ONLY_TOTAL.fullmatch(filled[place])
        for place in labels
    ):
        return "totals rows"
    fields = [table.fields.get(table.names[place]) for place in filled if place not in labels]
    words = sum(field is not None and not isinstance(field, Number) for field in fields)
    # A company may be called Total, but then its row has other words in it too, or is a later
    # owner's row, or is a whole case that is named in a column of the user's own.
    named = {table.names[place] for place in labels if _NAME_LIKE_TOTAL.match(filled[place])}
    if ("owner" in named and words) or ("" in named and not has_blank):
        return ""
    is_plain = table.heading.is_spread and _ONLY_TOTAL.fullmatch(filled[first])
    if labels and (
        words <= has_blank or (is_plain and isinstance(table.fields.get(table.names[first]), Text))
    ):
        return "totals rows"
    return ""
