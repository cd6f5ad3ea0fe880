"""Finds the terms that a document defines, and where each definition applies."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...citations import page_of
from ...errors import BuildError
from ..blocks import Paragraph, Span, Text
from ..model import Definition, Provision
from .references import AMENDING_SECTIONS

_QUOTED = re.compile(r"“([^”]+)”")
_DEFINING = re.compile(
    r"(?P<lead>(?:In|For the purposes of) [^“]{1,60}, (?:the )?)?(?P<terms>“[^”]+”(?: (?:or|and) “[^”]+”)*)"
)
_CAPITALS = re.compile(r"([A-Z][A-Z -]+) means\b")
_IN_PASSING = re.compile(
    r"(?P<local>in this section )?called (?:an? |the )?“(?P<term>[^”]+)”|\(the “([^”]+)”\)"
)
_THIS = re.compile(r"In (?:this|these) (section|Part|Schedule|[Rr]egulation)")


@dataclass(eq=False)
class Meaning:
    term: str
    provision: Provision
    reach: list[Provision]  # The definition applies in these provisions and below them.

    @property
    def definition(self) -> Definition:
        scope = next(p for p in self.reach[0].lineage() if all(p in other.lineage() for other in self.reach))
        return Definition(self.term, self.provision.cite, scope.cite)


def find_meanings(root: Provision) -> list[Meaning]:
    """Every definition, with its term marked in the wording. References must already be linked."""
    provisions = {provision.cite: provision for provision in root.walk()}
    meanings: list[Meaning] = []
    for provision in provisions.values():
        opening = next((block.text for block in provision.wording if isinstance(block, Paragraph)), None)
        if not opening or page_of(provision.cite) in AMENDING_SECTIONS:
            continue
        for start, end, term, reach in _defined(provision, opening, provisions):
            if not any(
                meaning.term == term and meaning.reach == reach for meaning in meanings if reach == [root]
            ):
                meanings.append(Meaning(term, provision, reach))
                _mark(opening, start, end)
    return meanings


def _defined(
    provision: Provision, opening: Text, provisions: dict[str, Provision]
) -> Iterator[tuple[int, int, str, list[Provision]]]:
    root = list(provision.lineage())[-1]
    if match := _DEFINING.match(opening.string):
        lead_in = provision if match["lead"] else provision.parent or root
        for quoted in _QUOTED.finditer(opening.string, *match.span("terms")):
            yield *quoted.span(1), quoted[1], _reach(lead_in, provisions)
    elif match := _CAPITALS.match(opening.string):
        if not provision.marker:
            yield *match.span(1), match[1].lower(), [root]
    elif match := _IN_PASSING.search(opening.string):
        if not match["term"]:
            yield *match.span(3), match[3], [provision]
        else:
            section = provisions[page_of(provision.cite)]
            yield *match.span("term"), match["term"], [section if match["local"] else root]


def _reach(lead_in: Provision, provisions: dict[str, Provision]) -> list[Provision]:
    """What words such as "In this section and sections 4 to 14" cover."""
    reach = [provisions[cite] for cite in lead_in.links if cite in provisions]
    if this := _THIS.match(lead_in.text):
        kind = this[1].lower().replace("regulation", "document")
        reach += [provision for provision in lead_in.lineage() if provision.kind == kind]
    if not reach:
        raise BuildError(f"{lead_in.cite} does not say where its definitions apply")
    return reach


def _mark(text: Text, start: int, end: int) -> None:
    # The source's bold stands for the same thing, and sometimes takes in the quotation marks.
    text.spans = [s for s in text.spans if not (s.kind == "strong" and s.start <= start and end <= s.end)]
    text.spans.append(Span(start, end, "dfn"))
