"""The Alberta King's Printer's house style."""

import re
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime

from ..blocks import Block, Formula, Heading, MissingFormula, Paragraph, Quotation, Span, Table, Text
from ..formats.lines import Line
from ..nesting import Item
from ..received import Particulars
from .house_style import HouseStyle, items_of, title_case

_AMENDMENT = re.compile(
    r"AR \d+/\d+ (ss?\d|Sched|Form)|(R?SA )?\d{4} (c[A-Z\d]|[A-Z]-)[\w.‑-]*(\(Supp\))? (ss?\d|Sched)"
)
_FORMULA = re.compile(r"[A-Za-z]+%? = ")
_NUMBER_PAIR = re.compile(r"\d+ \d+")
_QUOTES_NEXT = re.compile(
    r"(adding|substituting) the following\b.*:$|the following is (added|substituted)\b.*:$"
)
_FLATTENED_SCRIPT = re.compile(r"(?P<sup>(?<=\bm)3\b)|(?<=\bH)2(?=S%)|(?<=\bCO)2(?=%)")
_NAME = re.compile(r"[^a-z]{3,200} (ACT|REGULATION|RULES|CODE|ORDER)\b[^a-z]{0,60}")


def _items(lines: Sequence[Line], is_form: bool) -> list[Item]:
    queue = deque(lines)
    items: list[Item] = []
    while queue:
        line = queue.popleft()
        items += items_of(line, _AMENDMENT, numbered=is_form)
        marker, block, _ = items[-1]
        if not isinstance(block, Paragraph) or block.role:
            continue
        _restore_scripts(block.text)
        if not marker and not line.place and (flattened := _flattened(line, queue)):
            items[-1] = Item("", flattened, line.indent)
        elif _QUOTES_NEXT.search(block.text.string) and queue and not queue[0].block:
            items.append(Item("", _quotation(queue), line.indent))
        elif block.text.string.endswith("formula:") and queue and queue[0].string == "where":
            items.append(Item("", MissingFormula(), line.indent))
    return items


def _flattened(line: Line, queue: deque[Line]) -> Block | None:
    """A formula or a table that has lost its layout, in a format that cannot show it."""
    if line.string == "Table":
        return Heading(Text(line.string), "minor")
    if _FORMULA.match(line.string) and not re.search(r"[a-z]{3,} [a-z]{2,} [a-z]{2,}", line.string):
        is_divided = (
            queue and not queue[0].block and not re.search(r"[a-z]{3}|^\(\w+\) |^AR |=", queue[0].string)
        )
        return Formula("", (line.string, *([queue.popleft().string] if is_divided else [])))
    if _NUMBER_PAIR.fullmatch(line.string):
        pairs = [line.string]
        while queue and _NUMBER_PAIR.fullmatch(queue[0].string):
            pairs.append(queue.popleft().string)
        return Table([], [[Text(number) for number in pair.split()] for pair in pairs])
    return None


def _quotation(queue: deque[Line]) -> Quotation:
    """Quoted provisions carry another enactment's markers, and run to the end of their sentence."""
    lines: list[Text] = []
    while queue and not queue[0].block and not (lines and lines[-1].string.endswith((".", ", and"))):
        lines.append(queue.popleft().text)
        _restore_scripts(lines[-1])
    return Quotation(lines)


def _restore_scripts(text: Text) -> None:
    for match in _FLATTENED_SCRIPT.finditer(text.string):
        if (span := Span(*match.span(), "sup" if match["sup"] else "sub")) not in text.spans:
            text.spans.append(span)


def _particulars(cover: Sequence[Line]) -> Particulars:
    strings = [" ".join(line.string.replace("‑", "-").split()) for line in cover]
    whole = " ".join(strings)
    regulation = re.search(r"(?i)Alberta Regulation (\d+/(\d+))", whole)
    found = Particulars(province="Alberta", kind="regulation" if regulation else "act")
    names = [
        title_case(string)
        for string in strings
        if _NAME.fullmatch(string) and not re.search(r"\d/\d", string)
    ]
    if regulation:
        found.number = f"AR {regulation[1]}"
        found.title = next((name for name in names if not name.endswith("Act")), "")
        found.enabling_act = next(
            (title_case(s) for s in strings if re.fullmatch(r"(?i)[\w ,’'-]{3,80} Act", s)), ""
        )
        found.year = _year(regulation[2])
    else:
        found.title = next(iter(names), "")
        statutes = re.search(r"(Revised )?Statutes of Alberta,? (\d{4})", whole)
        if chapter := re.search(r"(?i)\bChapter ([A-Z]-[\d.]*\d|\d+)", whole):
            series = f"{'RSA' if statutes[1] else 'SA'} {statutes[2]} c" if statutes else "Chapter"
            found.number = f"{series} {chapter[1]}"
        found.year = int(statutes[2]) if statutes else None
    _add_edition(found, whole)
    return found


def _add_edition(found: Particulars, cover: str) -> None:
    parts = [found.number]
    if amended := re.search(
        r"(?i)(?:Consolidated up to|up to and including Alberta Regulation) (\d+/(\d+))", cover
    ):
        found.last_amendment, found.year = f"AR {amended[1]}", _year(amended[2])
        parts.append(f"consolidated to {found.last_amendment}")
    if current := re.search(r"Current as of (\w+ \d{1,2}, \d{4})", cover):
        with suppress(ValueError):
            found.current_as_of = datetime.strptime(current[1], "%B %d, %Y").date()
            found.year = found.current_as_of.year
        parts.append(f"current as of {current[1]}")
    found.edition = ", ".join(filter(None, parts))
    printer = "Queen's" if found.year and found.year < 2022 else "King's"
    found.copyright = f"© Alberta {printer} Printer" + (f", {found.year}." if found.year else ".")


def _year(digits: str) -> int:
    return int(digits) + (1900 if len(digits) == 2 else 0)


STYLE = HouseStyle(
    province="Alberta",
    signs=re.compile(
        r"(?i)Alberta Regulation \d|(Statutes|Assembly|Province) of Alberta|Consolidated up to \d"
    ),
    particulars=_particulars,
    items=_items,
    amendment=_AMENDMENT,
    colophon=re.compile(r"\*\d{10,13}\*|Printed on Recycled Paper"),
)
