"""What sets one printer's Acts and regulations apart from another's, and what they share."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..blocks import Formula, Heading, Paragraph, Text
from ..formats.lines import Line, cut
from ..formats.markdown import formula_in
from ..nesting import Item
from ..received import Particulars

_LABEL = r"\((?:\d{1,3}|[a-z]{1,7}|[A-Z]{1,5})(?:\.\d+)?\)"
_MARKER = re.compile(rf"({_LABEL})(?=\s|$|[“\"]|, ?{_LABEL} [Rr]ep|\((?:a|i|A|I)\) )")
_NUMBERED = re.compile(r"(\d{1,2}[.)])(?=\s)")
_FIRST_OF_LIST = re.compile(r"(\((?:a|i|A|I)\))(?=\s)")


class HouseStyle(NamedTuple):
    province: str
    signs: re.Pattern[str]  # On a cover, or in an amendment note.
    particulars: Callable[[Sequence[Line]], Particulars]  # From the cover.
    items: Callable[[Sequence[Line], bool], list[Item]]  # From a section's paragraphs; True if it is a form.
    amendment: re.Pattern[str]
    colophon: re.Pattern[str]  # Where the printer's imprint starts, after the last section.


def items_of(line: Line, amendment: re.Pattern[str] | None, *, numbered: bool = False) -> list[Item]:
    """One paragraph, with its marker taken off. "1." is a marker only where it is `numbered`."""
    if line.block:
        return [Item("", line.block, line.indent)]
    if amendment and amendment.match(line.string):
        return [Item("", Paragraph(Text(line.string.replace("\n", " ")), "amendment"))]
    match = _MARKER.match(line.string) or (_NUMBERED.match(line.string) if numbered else None)
    if not match:
        is_heading = line.is_heading and not line.string.endswith((".", ";", ":", ","))
        return [
            Item("", Heading(unstyled(line), "minor") if is_heading else Paragraph(line.text), line.indent)
        ]
    rest = cut(line.text, match.end())
    if inner := _FIRST_OF_LIST.match(rest.string):
        return [Item(match[1], Paragraph(Text(""))), Item(inner[1], Paragraph(cut(rest, inner.end())))]
    formula: Formula | None = formula_in(rest)
    return [Item(match[1], formula or Paragraph(rest), line.indent)]


def unstyled(line: Line) -> Text:
    """A heading's words, without the bold that made it a heading."""
    spans = [span for span in line.text.spans if span.kind not in ("strong", "em")]
    return Text(line.string.replace("\n", " "), spans)


def title_case(title: str) -> str:
    if not title.isupper():
        return title
    small = r"(?<!^)\b(A|An|And|Or|Of|The|For|In|On|To|By|With)\b"
    return re.sub(small, lambda match: match[0].lower(), re.sub(r"(?<=\w[’'])S\b", "s", title.title()))
