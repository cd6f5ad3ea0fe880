"""Saskatchewan's 2012 regulations: ten Parts and an Appendix of a table and three forms."""

import re
from collections import deque

from ...errors import BuildError
from ..blocks import Block, Heading, Paragraph, Table, Text
from ..model import Provision
from ..nesting import Line, Nester
from .markdown import bare, inline, lines_of, paragraphs_of, rows_of

_TAILS = {
    "sk-crown:12(c)(iv)(B)(III)": "sk-crown:12(c)",
    "sk-crown:25(b)(iv)(B)(III)": "sk-crown:25(b)",
    "sk-crown:formB(3)": "sk-crown:formB",
    "sk-crown:formC(1)": "sk-crown:formC(1)",
    "sk-crown:formC(6)(b)": "sk-crown:formC",
}
_PART = re.compile(r"(PART ([IVX]+))(?:\s+(.+))?")
_SECTION = re.compile(
    r"(?:- )?(?:\*\*)?(\d+(?:\.\d+)?)(\(1\))?(?:\*\*)? (?=[A-Z*])(?!\w+ \d{4} )(.+)", re.DOTALL
)
_APPENDIX_PAGE = re.compile(r"((TABLE|FORM) (\w))(?:\n(.+))?")


def read(source: str) -> Provision:
    # A Part's title and the next section's heading are sometimes run together as "**Title****Heading**".
    queue = deque(paragraphs_of(source.replace("****", "**\n\n**")))
    root = Provision("sk-crown", "document")
    while queue and not _PART.fullmatch(bare(queue[0])):
        root.content.append(_front_block(queue.popleft()))
    nester = Nester(_TAILS)
    outer = part = root
    while queue:
        if bare(queue[0]) == "Appendix":
            outer = root.adopt(Provision("sk-crown:appendix", "appendix", bare(queue.popleft())))
        elif match := _PART.fullmatch(bare(queue[0])):
            queue.popleft()
            title = match[3] or bare(queue.popleft())
            part = outer.adopt(Provision(f"{outer.cite}:part{match[2]}", "part", match[1], title))
        else:
            section, lines = _open_section(queue) if outer is root else _open_appendix_page(queue)
            while queue and not _at_boundary(queue):
                lines += lines_of([queue.popleft()])
            nester.fill(part.adopt(section), lines)
    nester.check_all_used()
    return root


def _front_block(paragraph: str) -> Block:
    if "\t" in paragraph:
        return Table([], rows_of(paragraph), "Printed table of contents")
    if paragraph.startswith("#"):
        return Heading(Text(bare(paragraph)), "minor")
    return Paragraph(inline(paragraph))


def _at_boundary(queue: deque[str]) -> bool:
    words = bare(queue[0])
    if words == "Appendix" or _PART.fullmatch(words) or _APPENDIX_PAGE.fullmatch(words):
        return True
    is_heading = queue[0].startswith(("#", "**")) and len(queue) > 1 and _SECTION.match(queue[1])
    return bool(is_heading or _SECTION.match(queue[0]))


def _open_section(queue: deque[str]) -> tuple[Provision, list[Line]]:
    lines = []
    if not _SECTION.match(queue[0]):
        lines.append(Line("", Heading(Text(bare(queue.popleft())), "marginal")))
    opening = queue.popleft() if queue else ""
    match = _SECTION.match(opening)
    if not match:
        raise BuildError(f"a section should start at “{opening[:40]}”")
    number, subsection, words = match.groups("")
    lines.append(Line(subsection, Paragraph(inline(words))))
    return Provision(f"sk-crown:{number}", "section", number), lines


def _open_appendix_page(queue: deque[str]) -> tuple[Provision, list[Line]]:
    opening = bare(queue.popleft())
    match = _APPENDIX_PAGE.fullmatch(opening)
    if not match or not queue:
        raise BuildError(f"a form or table should start at “{opening[:40]}”")
    marker, unit, label, authority = match.groups("")
    lines = lines_of([authority] if authority else [])
    lines.append(Line("", Heading(Text(bare(queue.popleft())), "title")))
    return Provision(f"sk-crown:{unit.lower()}{label}", "section", marker), lines
