"""The formula sheet: an oil half and a gas half, each a table with numbered notes."""

import re

from ...errors import BuildError
from ..blocks import Heading, Text
from ..model import Provision
from ..nesting import Line, Nester
from .markdown import lines_of, paragraphs_of


def read(source: str) -> Provision:
    # "Note:" introduces all the notes, though it shares a line with the first.
    source = re.sub(r"^(?:- )?(Note:) (?=1\))", r"\1\n\n", source, flags=re.MULTILINE)
    before, *halves = re.split(r"^#+ (.+)$", source, flags=re.MULTILINE)
    if len(halves) != 4:
        raise BuildError("it should have two headings, one for oil and one for gas")
    root = Provision("sk-formulas", "document")
    root.content += [line.block for line in lines_of(paragraphs_of(before))]
    for name, heading, body in zip(("oil", "gas"), halves[::2], halves[1::2], strict=True):
        half = root.adopt(Provision(f"sk-formulas:{name}", "section"))
        title = Line("", Heading(Text(heading.strip()), "title"))
        Nester({}).fill(half, [title, *lines_of(paragraphs_of(body))])
    return root
