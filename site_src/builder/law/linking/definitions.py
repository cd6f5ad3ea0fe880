"""Finds the terms that a document defines, and where each definition applies."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...citations import page_of
from ..blocks import Paragraph, Span, Text
from ..model import Definition, Provision
from .references import AMENDING_SECTIONS

_QUOTED = re.compile(r'[“"]([^”"]+)[”"]')
_DEFINING = re.compile(
    r'(?P<lead>(?:In|For the purposes? of) [^“"]{1,120}[,:] (?:the )?)?'
    r'(?P<terms>[“"][^”"]+[”"](?:(?:,? or|,? and|,) [“"][^”"]+[”"])*)'
)
_MEANS = re.compile(r'[“"][^”"]+[”"].{0,80}? (?:means|includes|has the same meaning)\b')
_CAPITALS = re.compile(r"([A-Z][A-Z -]+) means\b")
_IN_PASSING = re.compile(
    r"(?P<local>in this section )?called (?:an? |the )?“(?P<term>[^”]+)”|\(the “([^”]+)”\)"
)
_THIS = re.compile(
    r"(?<![\d)] of )\b(?:this|these) (section|subsection|Part|Division|Subdivision|Schedule|[Rr]egulation|Act)"
)
_END_OF_LEAD = re.compile(r'[“"]|\bexcept\b|\bother than\b|$')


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
        paragraphs = [block.text for block in provision.wording if isinstance(block, Paragraph)]
        if page_of(provision.cite) in AMENDING_SECTIONS:
            continue
        # Newer texts give their definitions no letters.
        for text in paragraphs[:1] + [each for each in paragraphs[1:] if _MEANS.match(each.string)]:
            for start, end, term, reach in _defined(provision, text, provisions):
                if reach != [root] or not any(each.term == term and each.reach == reach for each in meanings):
                    meanings.append(Meaning(term, provision, reach))
                    _mark(text, start, end)
    return meanings


def _defined(
    provision: Provision, opening: Text, provisions: dict[str, Provision]
) -> Iterator[tuple[int, int, str, list[Provision]]]:
    root = list(provision.lineage())[-1]
    if match := _DEFINING.match(opening.string):
        lead_in = (
            provision if match["lead"] or opening is not provision.texts[0] else provision.parent or root
        )
        for quoted in _QUOTED.finditer(opening.string, *match.span("terms")):
            yield *quoted.span(1), quoted[1], _reach(lead_in, provisions)
    elif match := _CAPITALS.match(opening.string):
        if not provision.marker:
            yield *match.span(1), match[1].lower(), [root]
    elif match := _IN_PASSING.search(opening.string):
        if not match["term"]:
            yield *match.span(3), match[3], [provision]
        else:
            section = provisions.get(page_of(provision.cite), provision)
            yield *match.span("term"), match["term"], [section if match["local"] else root]


def _reach(lead_in: Provision, provisions: dict[str, Provision]) -> list[Provision]:
    """What words such as "In this section and sections 4 to 14" cover."""
    opening = lead_in.texts[0] if lead_in.texts else Text("")
    end = next(_END_OF_LEAD.finditer(opening.string)).start()
    named = [span.value for span in opening.spans if span.kind == "ref" and span.start < end]
    count = max((lead_in.links.index(cite) + 1 for cite in named), default=0)  # With those inside a range.
    reach = [provisions[cite] for cite in lead_in.links[:count] if cite in provisions]
    for unit in _THIS.findall(opening.string[:end]):
        kind = "document" if unit.lower() in ("regulation", "act") else unit.lower()
        reach += [
            each
            for each in lead_in.lineage()
            if each.kind == kind or (kind, each.style) == ("subsection", "number")
        ]
    # Where it does not say, no further than its own section.
    return reach or [provisions.get(page_of(lead_in.cite), lead_in)]


def _mark(text: Text, start: int, end: int) -> None:
    # The source's bold stands for the same thing, and sometimes takes in the quotation marks.
    text.spans = [s for s in text.spans if not (s.kind == "strong" and s.start <= start and end <= s.end)]
    text.spans.append(Span(start, end, "dfn"))
