"""An enactment's cover and table of contents: where they end, and which sections they promise."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ..blocks import Table, Text
from ..formats.lines import Line, Piece, joined
from .house_style import unstyled
from .numbers import BY_PART, GROUP, NUMBERS, PAGE, STRAIGHT, Numbering, plain_number

_TITLE = re.compile(r"(?i)(table of )?contents")
_ENTRY = re.compile(rf"({NUMBERS})\.?\s+((?:\D|\d+[-‑][a-z]).*)", re.DOTALL)
_AFTER = re.compile(r"CHAPTER [A-Z\d]|(HER|HIS) MAJESTY|WHEREAS|Preamble$|An Act ")
_WORDING = re.compile(
    r"\(1\)|.*(?<!etc)[.:,]$| (In|For the purposes of) th(is|ese) | Th(is|ese) (Act|[Rr]egulation)"
)
_LABEL = "Printed table of contents"


class Divided(NamedTuple):
    cover: list[Line]
    contents: list[Line]
    preamble: list[Line]  # The long title and the enacting words.
    body: list[Line]
    numbering: Numbering


def divide(lines: list[Line]) -> Divided | None:
    """None if no section 1 can be found."""
    title = next((index for index, line in enumerate(lines) if _TITLE.fullmatch(line.string)), None)
    found = _first_section(lines, title)
    if not found:
        return None
    first, numbering = found
    if title is None or title > first:
        start = _start_of_titles(lines, first, 0)
        return Divided(lines[:start], [], [], lines[start:], numbering)
    start = _start_of_titles(lines, first, title + 1)
    after = (
        i for i in range(title + 2, start) if _AFTER.match(lines[i].string) and _has_entry(lines[title:i])
    )
    end = next(after, start)
    tables = [index for index in range(title, end) if lines[index].block]
    end = tables[-1] + 1 if tables else end
    return Divided(lines[: title + 1], lines[title + 1 : end], lines[end:start], lines[start:], numbering)


def _has_table(lines: Sequence[Line]) -> bool:
    return any(line.block for line in lines)


def _has_entry(lines: Sequence[Line]) -> bool:
    return any(line.block or _ENTRY.fullmatch(line.string) for line in lines)


def _first_section(lines: list[Line], title: int | None) -> tuple[int, Numbering] | None:
    """Not its entry in the table of contents, nor that of a schedule's section 1."""
    entry = ""
    for index, line in enumerate(lines):
        match = None if line.block else BY_PART.section.match(line.string)
        if not match or plain_number(match[1]) not in ("1", "0.1", "1-1"):
            continue
        rest = line.string[match.end() :]
        above = lines[index - 1]
        # Its first line may look like an entry, but then it has a heading, and soon comes to a stop.
        has_heading = above.is_bold or above.is_heading or above.string == entry
        stops = any(each.string.endswith((".", ":", ";", ",")) for each in lines[index : index + 3])
        stops = stops or (has_heading and line.opens_bold and not line.is_bold and title is None)
        if (_WORDING.match(rest) and "...." not in rest) or (
            stops and (title is None or (has_heading and (entry or _has_table(lines[title:index]))))
        ):
            return index, STRAIGHT if plain_number(match[1]) != "1-1" else BY_PART
        entry = entry or rest.strip()
    return None


def _start_of_titles(lines: list[Line], first: int, floor: int) -> int:
    """Where the Part and the headings that stand above section 1 begin."""
    start = first
    for index in range(first - 1, max(first - 9, floor - 1), -1):
        line = lines[index]
        if (
            line.block
            or _AFTER.match(line.string)
            or _ENTRY.match(line.string)
            or line.string.endswith((".", ":"))
        ):
            break
        if group := GROUP.fullmatch(line.string):
            if group["kind"].lower() in ("schedule", "appendix"):
                break
            start = index
            if group["kind"].lower() == "part":
                break
        elif index == first - 1 and (floor or index > 0):
            start = index
    return start


def table_of(lines: list[Line]) -> list[Table]:
    """The table of contents, to be shown. Columns are read one after the other."""
    tables = []
    for is_table, run in groupby(lines, key=lambda line: isinstance(line.block, Table)):
        if is_table:
            tables += [
                Table([], line.block.head + line.block.rows, _LABEL)
                for line in run
                if isinstance(line.block, Table)
            ]
        else:
            tables.append(Table([], _rows(list(_in_reading_order(list(run)))), _LABEL))
    return tables


def _in_reading_order(lines: list[Line]) -> Iterator[Line]:
    for _, run in groupby(lines, key=lambda line: line.place and line.place.page):
        page = list(run)
        rows = [line.place.pieces for line in page if line.place]
        gutter = _second_column(rows)
        if gutter is None:
            yield from page
            continue
        for is_second in (False, True):
            for row in rows:
                if texts := [piece.text for piece in row if (piece.left > gutter) == is_second]:
                    yield Line(joined(texts), place=page[0].place)


def _second_column(rows: list[list[Piece]]) -> float | None:
    """Where it starts: at the numbers in the right half of the page that have a title after them."""
    pieces = [piece for row in rows for piece in row]
    if not pieces:
        return None
    left, right = min(piece.left for piece in pieces), max(piece.right for piece in pieces)
    starts = [
        piece.left
        for row in rows
        for index, piece in enumerate(row)
        if piece.left > left + max(0.4 * (right - left), 120)
        and _ENTRY.fullmatch(" ".join(each.text.string for each in row[index:]))
    ]
    return min(starts) - 15 if starts else None


def _rows(lines: list[Line]) -> list[list[Text]]:
    rows: list[list[Text]] = []
    for line in lines:
        words = unstyled(line).string
        if entry := _ENTRY.fullmatch(words):
            rows.append([Text(entry[1]), Text(entry[2])])
        elif named := re.fullmatch(
            r"(?i)((?:part|division|subdivision|schedule) [\dIVXL.]+)(?: ([A-Z].*))?", words
        ):
            rows.append([Text(named[1]), Text(named[2] or "")])
        elif rows and not GROUP.fullmatch(words) and not PAGE.match(words) and _runs_on(rows[-1], line):
            rows[-1][1].string = f"{rows[-1][1].string} {words}".strip()
        else:
            rows.append([Text(""), Text(words)])
    return rows


def _runs_on(row: list[Text], line: Line) -> bool:
    if line.is_bold:
        return not row[0].string[:1].isdigit()
    return bool(line.place) or line.string[:1].islower() or not row[1].string or " " not in line.string


def listed_in(tables: Sequence[Table], numbering: Numbering) -> list[tuple[str, str]]:
    """Each section promised, as its schedule ("" for none) and its number; or a form or table, by name."""
    listed = []
    schedule = ""
    for table in tables:
        width = max(map(len, table.rows), default=0)
        for column in range(0, width, 2):
            for row in table.rows:
                words = " ".join(cell.string for cell in row[column : column + 2]).strip()
                if named := re.match(r"(?i)(schedule|appendix)\b(?: (\d[\d.]*|[A-Z]\b))?", words):
                    schedule = named[0].title()
                elif page := PAGE.match(words):
                    listed.append((schedule, page["marker"].title()))
                elif entry := _ENTRY.fullmatch(words):
                    listed += [(schedule, number) for number in numbering.numbers_in(entry[1])]
    return list(dict.fromkeys(listed))
