"""The plain-words pages in site_src/guide/, and the readings that we take of doubtful provisions."""

import re
import tomllib
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from textwrap import shorten
from typing import NamedTuple

from markdown_it.token import Token

from site_src.builder import prose
from site_src.builder.citations import anchor_of, document_of, is_citation
from site_src.builder.errors import BuildError
from site_src.builder.law import Library, Provision
from site_src.builder.site import SITE_SOURCE

GUIDE = SITE_SOURCE / "guide"
_LONGEST_TITLE = 60
_TOKENS_IN_BLOCK = 3  # open, inline, close


class Term(NamedTuple):
    name: str
    cite: str
    meaning: list[Token]


@dataclass(frozen=True)
class Guide:
    title: str
    summary: str
    body: list[Token]

    @property
    def terms(self) -> list[Term]:
        """Each entry of a definition list whose term links to a provision."""
        found = []
        for place, token in enumerate(self.body):
            if token.type == "dt_open" and (
                cites := list(filter(is_citation, prose.links_in(self.body[place + 1])))
            ):
                kinds = [each.type for each in self.body[place:]]
                meaning = self.body[place + kinds.index("dd_open") + 1 : place + kinds.index("dd_close")]
                found.append(Term(prose.plain_text([self.body[place + 1]]), cites[0], meaning))
        return found

    def landings(self, section: Provision) -> dict[int, list[str]]:
        """Where each clause's anchor stands when there is no official wording: by place in `body`."""
        linked: dict[str, int] = {}
        for place, token in enumerate(self.body):
            for cite in prose.links_in(token):
                # A term's own entry is a better landing than an earlier mention of it.
                if cite not in linked or self.body[place - 1].type == "dt_open":
                    linked[cite] = place
        anchors = defaultdict(list)
        for provision in section.walk():
            # Its own block; else its nearest parent's, short of the section; else its first child's.
            above = [each for each in provision.lineage() if each.kind == "provision"]
            places = (linked[each.cite] for each in (*above, *provision.walk()) if each.cite in linked)
            anchors[0 if provision is section else next(places, 0)].append(anchor_of(provision.cite))
        return anchors


@dataclass(frozen=True)
class Reading:
    title: str
    cites: list[str]
    body: list[Token]

    @property
    def slug(self) -> str:
        return re.sub(r"[^a-z0-9]+", "-", " ".join([*self.cites[:1], self.title]).lower()).strip("-")


@cache
def read_guide(path: Path) -> Guide:
    if not path.is_file():
        raise BuildError(f"The guide has no page {path.relative_to(SITE_SOURCE).as_posix()}.")
    tokens = prose.parse(path.read_text(encoding="utf-8"))
    title, summary = tokens[:_TOKENS_IN_BLOCK], tokens[_TOKENS_IN_BLOCK : 2 * _TOKENS_IN_BLOCK]
    if not summary or (title[0].tag, summary[0].tag) != ("h1", "p"):
        raise BuildError(f"The guide's {path.name} must open with a title and a summary paragraph.")
    return Guide(prose.plain_text(title), prose.plain_text(summary), tokens[2 * _TOKENS_IN_BLOCK :])


def guide_for(page: str, library: Library | None = None) -> Guide:
    """For the citation of a section, or of a whole document. What we have not explained has only a title."""
    if library and not is_explained(page, library):
        return Guide(_official_title(library.provisions[page], library), "", [])
    return read_guide(GUIDE / document_of(page) / f"{anchor_of(page) or 'index'}.md")


def is_explained(page: str, library: Library) -> bool:
    baseline = library.baseline(document_of(page))
    return baseline.is_followed and baseline.holds(page)


def _official_title(unit: Provision, library: Library) -> str:
    if unit.kind == "document":
        return library.documents[unit.cite].title
    if unit.heading or unit.repealed:
        return unit.heading or "Repealed"
    opening = next(filter(None, (each.text for each in unit.walk())), "No heading")
    return shorten(opening, _LONGEST_TITLE, placeholder="…")


@cache
def readings() -> list[Reading]:
    return [
        Reading(entry["title"], entry["cites"], prose.parse(entry["text"]))
        for path in sorted((GUIDE / "readings").glob("*.toml"))
        for entry in tomllib.loads(path.read_text(encoding="utf-8"))["reading"]
    ]
