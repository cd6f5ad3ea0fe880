"""The incentive circular: an introduction, Parts I to VI and a worked example."""

import re
from dataclasses import dataclass, field

from ..blocks import Heading, Paragraph, Text
from ..markers import Style
from ..model import Provision
from ..nesting import Line, Nester
from .markdown import bare, inline, lines_of, paragraphs_of

_STYLES: tuple[Style, ...] = ("roman", "letter", "capital-roman")
_EXPLORATORY_WELL = "sk-circular:I(exploratory-vertical-oil-well)"
_TAILS = {
    f"{_EXPLORATORY_WELL}(iv)(b)(III)": _EXPLORATORY_WELL,
    "sk-circular:II(A)(ii)(b)": "sk-circular:II(A)",
    "sk-circular:appendix(b)": "sk-circular:appendix",
}
_TITLE_BLOCK = ("ACTS:", "REGULATIONS:", "TOPIC:")
_PART = re.compile(r"([IVX]+)\. (.+)")
_LETTERED = re.compile(r"([A-H])\. (.+)")
_DEFINITION = re.compile(r"\*\*([A-Z -]+)\*\* means")
_NOTE = re.compile(r"- (NOTE: |\d\) )")


@dataclass
class _Run:
    """Lines whose markers count on from one another. Every heading starts a new count."""

    top: Provision
    lines: list[Line] = field(default_factory=list)


def read(source: str) -> Provision:
    paragraphs = paragraphs_of(source)
    root = Provision("sk-circular", "document")
    while paragraphs and paragraphs[0].startswith(_TITLE_BLOCK):
        root.content.append(Paragraph(inline(paragraphs.pop(0))))
    nester = Nester(_TAILS, _STYLES)
    run = _Run(root.adopt(Provision("sk-circular:intro", "section")))
    for paragraph in paragraphs:
        if (
            paragraph.startswith("#")
            or _DEFINITION.match(paragraph)
            or re.fullmatch(r"\*\*[^*]+\*\*", paragraph)
        ):
            nester.fill(run.top, run.lines)
            run = _start_run(root, run.top, paragraph)
        elif _NOTE.match(paragraph):
            run.lines.append(Line("", Paragraph(inline(paragraph.removeprefix("- ")))))
        else:
            run.lines += lines_of([paragraph], bullets=True)
    nester.fill(run.top, run.lines)
    nester.check_all_used()
    return root


def _start_run(root: Provision, top: Provision, paragraph: str) -> _Run:
    page = root.children[-1]
    words = bare(paragraph)
    if match := _DEFINITION.match(paragraph):
        slug = match[1].lower().replace(" ", "-")
        return _Run(page.adopt(Provision(f"{page.cite}({slug})", "provision")), lines_of([paragraph]))
    if words == "APPENDIX":
        return _Run(root.adopt(Provision("sk-circular:appendix", "section", words)))
    if match := _PART.fullmatch(words):
        top, words = root.adopt(Provision(f"sk-circular:{match[1]}", "section", f"{match[1]}.")), match[2]
    elif match := _LETTERED.fullmatch(words):
        top, words = page.adopt(Provision(f"{page.cite}({match[1]})", "provision", f"{match[1]}.")), match[2]
    return _Run(top, [Line("", Heading(Text(words), "minor" if top.content else "title"))])
