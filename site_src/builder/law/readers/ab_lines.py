"""The lines of one Alberta section as paragraphs, formulas, tables and quotations."""

import re
from collections import deque

from ..blocks import Block, Formula, Heading, MissingFormula, Paragraph, Quotation, Span, Table, Text
from ..nesting import Line

_MARKED = re.compile(r"(\((?:\d+|[a-z]+|[A-Z]+)(?:\.\d+)?\)) (.+)")
_FORMULA = re.compile(r"[A-Za-z]+%? = ")
_AMENDMENT = re.compile(r"AR \d+/\d{4} (s\d|Sched\.)")
_NUMBER_PAIR = re.compile(r"\d+ \d+")
_QUOTES_NEXT = re.compile(r"(adding|substituting) the following\b.*:$")
_FLATTENED_SCRIPT = re.compile(r"(?P<sup>(?<=\bm)3\b)|(?<=\bH)2(?=S%)|(?<=\bCO)2(?=%)")
_LOST_IMAGE = "![]()"


def lines_of(source_lines: list[str]) -> list[Line]:
    queue = deque(source_lines)
    lines = []
    while queue:
        marked = _MARKED.fullmatch(queue[0])
        if not marked:
            lines.append(Line("", _unmarked(queue)))
            continue
        queue.popleft()
        lines.append(Line(marked[1], Paragraph(_text(marked[2]))))
        if _QUOTES_NEXT.search(marked[2]):
            lines.append(Line("", _quotation(queue)))
        elif marked[2].endswith("formula:") and queue and queue[0] == "where":
            queue.appendleft(_LOST_IMAGE)
    return lines


def _unmarked(queue: deque[str]) -> Block:
    line = queue.popleft()
    if line == _LOST_IMAGE:
        return MissingFormula()
    if line == "|":
        return _table(queue)
    if line == "Table":
        return Heading(Text(line), "minor")
    if _FORMULA.match(line):
        denominator = [queue.popleft()] if queue and queue[0] != "where" else []
        return Formula("", (line, *denominator))
    if _NUMBER_PAIR.fullmatch(line):
        pairs = [line]
        while queue and _NUMBER_PAIR.fullmatch(queue[0]):
            pairs.append(queue.popleft())
        return Table([], [[Text(number) for number in pair.split()] for pair in pairs])
    return Paragraph(_text(line), "amendment" if _AMENDMENT.match(line) else "")


def _table(queue: deque[str]) -> Table:
    """A cell is a line that ends in a bar, or two lines if it wrapped. A lone bar starts a row."""
    rows: list[list[Text]] = [[]]
    while queue and (queue[0].endswith("|") or (len(queue) > 1 and queue[1].endswith(" |"))):
        cell = queue.popleft()
        if cell == "|":
            rows.append([])
        else:
            cell = cell if cell.endswith("|") else f"{cell} {queue.popleft()}"
            rows[-1].append(Text(cell.removesuffix("|").strip()))
    head = [row for row in rows if row and not row[0].string[:1].isdigit()]
    return Table(head, [row for row in rows[len(head) :] if row])


def _quotation(queue: deque[str]) -> Quotation:
    """Quoted provisions carry another regulation's markers, and run to the end of their sentence."""
    lines: list[Text] = []
    while queue and not (lines and lines[-1].string.endswith((".", ", and"))):
        lines.append(_text(queue.popleft()))
    return Quotation(lines)


def _text(line: str) -> Text:
    scripts = _FLATTENED_SCRIPT.finditer(line)
    return Text(line, [Span(*match.span(), "sup" if match["sup"] else "sub") for match in scripts])
