"""Where each table in a grid starts: under its titles, below another table, or beside one."""

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from calc.fields import Choice, MonthField
from calc.tables.cells import REMARK, cleaned
from calc.tables.choices import Choices
from calc.tables.formats.grid import MAX_COLUMNS, ROWS_ABOVE_HEADING, Grid, Marks
from calc.tables.headings import Heading, Rows, read_heading
from calc.tables.layout import Layout
from calc.tables.meanings import Vocabulary
from calc.tables.source import ROWS_PER_CHUNK, FileError
from calc.tables.unit_words import titles_say

_FIGURE = re.compile(r"(?!20\d\d(?:0[1-9]|1[0-2])$)[-$(]*\d[\d,. ]*[%)]?")
_ROWS_HELD = 12  # kept back from each chunk, as the next table's titles and heading may start among them
_ROWS_AHEAD = 3

Row = list[str]


class Block(NamedTuple):
    """A run of rows under one heading."""

    heading: Heading
    number: int  # of its first row
    rows: list[Row]
    left_out: list[str]  # why, for each row that was passed over before it


def has_figure(row: Sequence[str]) -> bool:
    return any(map(_FIGURE.fullmatch, row))


def tidied(row: Sequence[str]) -> Row:
    return [" ".join(cleaned(cell[:200]).split()) for cell in row[: MAX_COLUMNS + 1]]


def title_of(row: Sequence[str]) -> str:
    return " ".join(dict.fromkeys(filter(None, tidied(row))))


class Finder:
    """Finds the headings of the layouts that are wanted, and of their neighbours."""

    def __init__(self, layouts: Sequence[Layout], neighbours: Sequence[Layout], choices: Choices) -> None:
        self.layouts = layouts
        self.choices = choices
        self._wanted = list(map(Vocabulary, layouts))
        self._neighbours = [each for each in neighbours if not self.wants(each)]
        self._others: list[Vocabulary] = []

    def wants(self, layout: Layout) -> bool:
        return any(layout is each for each in self.layouts)

    def first(self, grid: Grid) -> tuple[Heading | None, list[Row]]:
        """The first heading with all that a layout requires, else the closest; and the rows above it."""
        found: list[tuple[Heading, list[Row]]] = []
        for delimiter in grid.delimiters:
            rows = first_rows(grid, delimiter)
            found += ((each, rows[: each.row - 1]) for each in self._among(rows, delimiter, grid.title))
            if any(each.known > 1 and not each.missing for each, _ in found):
                break
        return min(found, key=lambda pair: _merit(pair[0]), default=(None, []))

    def neighbour(self, grid: Grid) -> Heading | None:
        """The heading of another kind of table that the grid starts with."""
        heading = Finder(self._neighbours, (), self.choices).first(grid)[0] if self._neighbours else None
        return heading if heading and not heading.missing else None

    def _among(self, rows: list[Row], delimiter: str, sheet: str) -> Iterator[Heading]:
        last = len(rows)
        for index, row in enumerate(rows[: ROWS_ABOVE_HEADING + 1]):
            if index > last:
                return
            if any(row) and (not index or not has_figure(row[:3])):
                titles = [sheet, *(title_of(each) for each in rows[:index])]
                for heading in self._at(self._wanted, rows, index, index + 1, delimiter, titles):
                    yield heading
                    if heading.known > 1 and not heading.missing:
                        # A fuller heading may follow a block of settings, but not a table's rows.
                        last = min(
                            last, index + (1 if len(heading.layout.required) > 1 or heading.known > 3 else 10)
                        )

    def _at(
        self,
        among: Sequence[Vocabulary],
        rows: list[Row],
        index: int,
        number: int,
        delimiter: str,
        titles: list[str],
    ) -> Iterator[Heading]:
        """`titles` has one for each row above, or fewer where the row above is none."""
        cells = tidied(rows[index])
        above = tidied(rows[index - 1]) if index and not has_figure(rows[index - 1]) else []
        below = tidied(rows[index + 1]) if index + 1 < len(rows) else []
        tried = [Rows(number, cells, [], below, list(filter(None, titles)))]
        if any(above[1:]) or (any(above) and not cells[0]):
            tried.append(
                Rows(
                    number, cells, above, below, [each for each in titles if each and each != title_of(above)]
                )
            )
        for vocabulary in among:
            kind = self.layouts[0].kind if self.wants(vocabulary.layout) else vocabulary.layout.kind
            found = [read_heading(vocabulary, each, delimiter, kind, self.choices) for each in tried]
            if found[-1] and found[0] and not found[-1].missing and found[-1].known:
                del found[:-1]  # the row above may have ruled a column out
            yield from filter(None, found)

    def blocks(self, grid: Grid, heading: Heading) -> Iterator[Block]:
        """Every row below this heading, under whichever heading it follows."""
        source = _chunks(grid, heading)
        rows: list[Row] = []
        number = heading.last_row + 1
        watch = _Watch(heading)
        left: list[str] = []
        for chunk in source:
            rows += chunk
            while found := self._next(rows, number, watch, len(rows) - (_ROWS_AHEAD if chunk else 0)):
                start, following = found
                yield Block(heading, number, rows[:start], left)
                end = following.last_row + 1 - number
                left = ["remarks" for row in rows[start : following.row - number] if any(row)]
                if _is_repeated(following, heading):
                    left.append("repeated headings")
                else:
                    heading, watch, left = following, _Watch(following), []
                rows, number = rows[end:], number + end
            done = max(len(rows) - _ROWS_HELD, 0) if chunk else len(rows)
            if (done and len(chunk) == ROWS_PER_CHUNK) or not chunk:
                yield Block(heading, number, rows[:done], left)
                rows, number, left = rows[done:], number + done, []

    def _next(self, rows: list[Row], number: int, watch: "_Watch", stop: int) -> tuple[int, Heading] | None:
        """Where the next heading's titles start among these rows, and that heading."""
        self._others = self._others or list(map(Vocabulary, self._neighbours))
        for index in watch.suspects(rows, stop):
            for among in (self._wanted, self._others):
                found = [
                    pair
                    for each in range(index, min(index + 2, len(rows)))
                    if not has_figure(rows[each]) and any(rows[each])
                    for pair in self._later(among, rows, each, number, watch.heading)
                ]
                if found:
                    return min(found, key=lambda pair: _merit(pair[1]))
            watch.clear(rows[index])
        return None

    def _later(
        self, among: Sequence[Vocabulary], rows: list[Row], index: int, number: int, earlier: Heading
    ) -> Iterator[tuple[int, Heading]]:
        starts = [_start_of_titles(rows, index, earlier.titles)]
        if starts[0] == index and index and not has_figure(rows[index - 1]):
            starts.append(_start_of_titles(rows, index - 1, earlier.titles))  # above a heading on two rows
        for is_stacked, start in enumerate(starts):
            titles = _titles(
                [title for title in map(title_of, rows[start : index - is_stacked]) if title], earlier
            )
            for heading in self._at(among, rows, index, number + index, earlier.delimiter, titles):
                # Where little is required, a row of words such as "oil" and "gas" could pass for a heading.
                is_apart = (
                    start < index
                    or set(heading.names) == set(earlier.names)
                    or len(heading.layout.required) > 1
                )
                is_placed = start < index if heading.is_stacked else not is_stacked
                if heading.known > 1 and not heading.missing and is_apart and is_placed:
                    yield start, heading


def _titles(own: list[str], earlier: Heading) -> list[str]:
    """A later table keeps the file's units unless it names its own, and on a new page keeps all its titles."""
    if titles_say(own):
        return own
    if all(REMARK.match(title) or title in earlier.titles for title in own):
        return list(earlier.titles)
    return [*(each for each in earlier.titles if titles_say([each])), *own]


class _Watch:
    """Spots rows that may be headings by one column, whose cells nearly all repeat."""

    def __init__(self, heading: Heading) -> None:
        self.heading = heading
        fields = {place: heading.layout.field(name) for place, name in enumerate(heading.names) if name}
        places = (
            place
            for kind in (MonthField, Choice, object)
            for place in fields
            if isinstance(fields[place], kind)
        )
        self._place = next(places)
        self._seen_in_data: set[str] = set()

    def suspects(self, rows: list[Row], stop: int) -> Iterator[int]:
        try:
            if self._seen_in_data.issuperset(map(itemgetter(self._place), rows)):
                return
        except IndexError:
            pass
        for index, row in enumerate(rows[: max(stop, 0)]):
            is_known = len(row) > self._place and row[self._place] in self._seen_in_data
            if any(row) and not (is_known and index and any(rows[index - 1])):
                if has_figure(row):
                    self.clear(row)
                elif sum(map(bool, row)) > 1:
                    yield index

    def clear(self, row: Row) -> None:
        if len(row) > self._place and row[self._place].strip():
            self._seen_in_data.add(row[self._place])


def _merit(heading: Heading) -> tuple[object, ...]:
    """Lowest for the best. Of two that know as much, the one that explains the row below it wins."""
    if not heading.known:
        return True, 0, -sum(map(bool, heading.cells)), heading.row
    return bool(heading.missing), -heading.known, -heading.last_row, heading.is_stacked


def _start_of_titles(rows: list[Row], index: int, earlier: Sequence[str]) -> int:
    start = index
    while start and index - start < _ROWS_HELD - _ROWS_AHEAD:
        row = rows[start - 1]
        if title_of(row) not in earlier and (sum(map(bool, tidied(row))) > 1 or has_figure(row)):
            # Lines straight under a table, and apart from what follows, are its footnotes.
            blanks = [at for at in range(start, index) if not any(rows[at])]
            return blanks[0] if blanks else start
        start -= 1
    return start


def _is_repeated(heading: Heading, earlier: Heading) -> bool:
    def what(each: Heading) -> tuple[object, ...]:
        return each.layout.kind, each.cells, each.columns, each.from_titles, titles_say(each.titles)

    return what(heading) == what(earlier)


def first_rows(grid: Grid, delimiter: str) -> list[Row]:
    rows: list[Row] = []
    with suppress(csv.Error):  # another delimiter may fit; if not, reading the rows says what is wrong
        rows += islice(grid.rows(delimiter), ROWS_ABOVE_HEADING + 2)
    return rows


def _chunks(grid: Grid, heading: Heading) -> Iterator[list[Row]]:
    """The last is empty."""
    rows, done = islice(grid.rows(heading.delimiter), heading.last_row, None), heading.last_row
    while True:
        chunk: list[Row] = []
        try:
            chunk += islice(rows, ROWS_PER_CHUNK)
        except csv.Error as error:
            cause = "has a stray quotation mark or an overlong cell"
            raise FileError(grid.name, cause, done + len(chunk) + 1) from error
        done += len(chunk)
        yield chunk
        if not chunk:
            return


def side_by_side(grid: Grid, heading: Heading) -> list[Grid]:
    """The grid cut at the empty columns of its heading, where those part its rival columns."""
    edges = [
        0,
        *(
            place + 1
            for place, cell in enumerate(heading.cells[:-1])
            if not cell and heading.cells[place + 1]
        ),
    ]
    spans = [
        (start, stop)
        for start, stop in zip(edges, [*edges[1:], MAX_COLUMNS], strict=True)
        if any(heading.cells[start:stop])
    ]
    return [_cut(grid, heading, start, stop) for start, stop in spans] if len(spans) > 1 else []


def _cut(grid: Grid, heading: Heading, start: int, stop: int) -> Grid:
    def rows(delimiter: str) -> Iterator[Row]:
        for number, row in enumerate(grid.rows(delimiter), 1):
            is_shared_title = number < heading.row and not any(row[1:])
            yield row if is_shared_title else row[start:stop]

    marks = grid.marks and Marks()
    if marks and grid.marks:
        marks.hidden_rows = grid.marks.hidden_rows
        marks.hidden_columns = {place - start for place in grid.marks.hidden_columns}
        marks.merged = {
            row: {place - start: top for place, top in cells.items()}
            for row, cells in grid.marks.merged.items()
        }
    name = f"{grid.name} (from column {start + 1})"
    return grid._replace(name=name, delimiters=(heading.delimiter,), rows=rows, marks=marks)
