"""Plain text as paragraphs, however it was saved and whether or not its lines are wrapped."""

import codecs
import re
from collections import Counter, deque

from ...errors import BuildError
from ..blocks import MissingFormula, Table, Text
from .lines import Line, block_line
from .paragraphs import CLOSED, MARKER, SECTION, Vocabulary, cites_next, join_wrapped

_LOST_IMAGE = "![]()"
_WIDEST_WRAP = 140
_TITLE = re.compile(r"(?i:part|division|schedule) [\dIVX.]+$")


def decode(data: bytes) -> str:
    try:
        text = data.decode(_encoding_of(data))
    except UnicodeDecodeError as error:
        if text := _as_windows_text(data, error):
            return re.sub(r"\r+\n?", "\n", text)
        raise BuildError(
            "it is cut off, or is not text in UTF-8 or UTF-16. Save it again as UTF-8"
        ) from error
    return re.sub(r"\r+\n?", "\n", text.lstrip("\ufeff"))


def _as_windows_text(data: bytes, error: UnicodeDecodeError) -> str:
    """Nothing if it is binary, or is UTF-8 with a fault in it."""
    if (
        error.encoding != "utf-8"
        or error.reason == "unexpected end of data"
        or re.search(rb"[\0-\x08]", data)
    ):
        return ""
    try:
        return data.decode("cp1252") if data.decode("utf-8", "ignore").isascii() else ""
    except UnicodeDecodeError:
        return ""


def _encoding_of(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def lines_of(source: str) -> list[Line]:
    rows = _without_running_heads(source)
    if _is_wrapped(rows):
        rows = _unwrapped(rows)
    queue = deque(row.strip(" \xa0") for row in rows if row.strip())
    lines = []
    while queue:
        if queue[0] == "|":
            lines += _barred_table(queue)
        elif _cells(queue[0]) and len(queue) > 1 and len(_cells(queue[0])) == len(_cells(queue[1])):
            cells = []
            while queue and _cells(queue[0]):
                cells.append([Text(cell.strip()) for cell in _cells(queue.popleft())])
            lines.append(block_line(Table(cells[:1], cells[1:])))
        elif (row := queue.popleft()) == _LOST_IMAGE:
            lines.append(block_line(MissingFormula()))
        else:
            lines.append(Line(Text(re.sub(r"\s{2,}|\t", " ", row.strip()))))
    return lines


def _cells(row: str) -> list[str]:
    """A tab after a marker or a section's number does not make a table."""
    cells = row.strip("\t").split("\t")
    is_marked = (
        len(cells) == 2
        and re.fullmatch(r"([\d.]+)?\([\w.]+\)|[\d.]+", cells[0])
        and re.search("[a-z]{3}", cells[1])
    )
    return row.split("\t") if len(cells) > 1 and not is_marked else []


def _barred_table(queue: deque[str]) -> list[Line]:
    """A cell is a line that ends in a bar, or two lines if it wrapped. A lone bar starts a row."""
    rows: list[list[Text]] = []
    while queue and (queue[0].endswith("|") or (len(queue) > 1 and queue[1].endswith(" |"))):
        cell = queue.popleft()
        if cell == "|":
            rows.append([])
        else:
            cell = cell if cell.endswith("|") else f"{cell} {queue.popleft()}"
            rows[-1].append(Text(cell.removesuffix("|").strip()))
    rows = [row for row in rows if row]
    depth = next((index for index, row in enumerate(rows) if row[0].string[:1].isdigit()), 1)
    return [block_line(Table(rows[:depth], rows[depth:]))] if rows else []


def _without_running_heads(source: str) -> list[str]:
    """Text that was taken from a PDF has a form feed between its pages."""
    pages = [page.strip("\n").split("\n") for page in source.split("\f") if page.strip()]
    if len(pages) < 3:
        return [row for page in pages for row in page]

    def pattern(row: str) -> str:
        return " ".join(sorted(re.sub(r"Section \S+|\d+", "", row).split()))

    edges = ([row for row in page if row.strip()] for page in pages)
    counts = Counter(key for rows in edges for key in {pattern(row) for row in rows[:3] + rows[-2:]})
    for page in pages:
        for edge in (0, -1):
            while (
                page
                and not CLOSED.search(page[edge])
                and (not pattern(page[edge]) or counts[pattern(page[edge])] > max(2, len(pages) / 3))
            ):
                page.pop(edge)
    return [row for page in pages for row in page]


def _is_wrapped(rows: list[str]) -> bool:
    lengths = sorted(len(" ".join(row.split())) for row in rows if row.strip())
    runs_on = sum(row.strip()[:1].islower() and len(row.split()) > 1 for row in rows)
    return bool(lengths) and lengths[len(lengths) * 99 // 100] < _WIDEST_WRAP and runs_on > len(lengths) / 12


def _unwrapped(rows: list[str]) -> list[str]:
    rows = [row.strip() if "\t" in row else " ".join(row.split()) for row in rows]
    lengths = sorted(len(row) for row in rows if row)
    width = lengths[len(lengths) * 9 // 10]
    vocabulary = Vocabulary(rows)
    paragraphs: list[list[str]] = []
    for previous, row, following in zip(["", *rows], rows, [*rows[1:], ""], strict=False):
        if (previous and row and _runs_on(previous, row, following, width)) or (
            row and paragraphs and _runs_over_gap(paragraphs[-1][-1], row)
        ):
            paragraphs[-1].append(row)
        elif row:
            paragraphs.append([row])
    return [join_wrapped([Text(row) for row in paragraph], vocabulary).string for paragraph in paragraphs]


def _runs_over_gap(previous: str, row: str) -> bool:
    """A page break leaves blank lines in the middle of a sentence."""
    return cites_next(previous) or (
        len(previous) > 40
        and previous[-1].isalpha()
        and row[0].islower()
        and " " in row
        and not CLOSED.search(previous)
    )


def _runs_on(previous: str, row: str, following: str, width: int) -> bool:
    if cites_next(previous):
        return True
    if re.match(r"(\d\d? [A-Z][a-z]{2} \d{4}|(RSA )?\d{4},?) (c|SR)|AR \d+/\d+ s", row):
        return previous.endswith(";") or not CLOSED.search(previous)
    is_heading = row[0].isupper() and not CLOSED.search(row) and SECTION.match(following)
    if is_heading or MARKER.match(row) or SECTION.match(row) or _TITLE.match(row) or "\t" in previous + row:
        return False
    if CLOSED.search(previous):
        return previous[-1] == "." and len(previous) + len(row.split()[0]) >= 0.9 * width
    return (
        len(previous) + len(row.split()[0]) > 0.7 * width
        or (row[0].islower() and row != "where" and len(previous) > 0.5 * width)
        or bool(re.match(r"s\.?\d", row))
    )
