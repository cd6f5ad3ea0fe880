"""What a section's page adds to its clauses: a list of them, and our readings where they apply."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from textwrap import shorten
from typing import NamedTuple

from markdown_it.token import Token

from site_src.builder import prose
from site_src.builder.citations import anchor_of, page_of
from site_src.builder.guide import Guide
from site_src.builder.law import Library, Provision

# A section with this many clauses, at every depth, gets a list of its contents.
LONG_SECTION = 12
_LEADING_CHARACTERS = 130


class Entry(NamedTuple):
    anchor: str
    marker: str
    words: str
    entries: list["Entry"]


def contents_of(section: Provision, library: Library) -> list[Entry]:
    """Its top clauses by their leading words, and its definitions by their terms."""
    if sum(1 for _ in section.walk()) <= LONG_SECTION:
        return []
    terms = defaultdict(list)
    for definition in library.definitions:
        if page_of(definition.cite) == section.cite:
            terms[definition.cite].append(definition.term)

    def entry(clause: Provision, below: Sequence[Provision]) -> Entry:
        leading = shorten(clause.text.partition(" … ")[0], _LEADING_CHARACTERS, placeholder=" …")
        words = ", ".join(terms[clause.cite]) or leading or "Repealed" * clause.repealed
        return Entry(anchor_of(clause.cite), clause.marker, words, [entry(each, ()) for each in below])

    top = [clause for clause in section.children if not clause.absent]
    while len(top) == 1 and top[0].children:
        top = top[0].children
    return [entry(clause, [each for each in clause.children if terms[each.cite]]) for clause in top]


def guide_contents(guide: Guide, section: Provision, library: Library) -> tuple[list[Entry], list[Token]]:
    """For a page without the wording: the guide's headings and the section's terms, and the guide with ids."""
    is_long = sum(1 for _ in section.walk()) > LONG_SECTION
    entries: list[Entry] = []
    body = list(guide.body)
    for place, token in enumerate(body):
        if token.type == "heading_open" and token.tag == "h2":
            words = prose.plain_text([body[place + 1]])
            anchor = "guide-" + re.sub(r"[^a-z0-9]+", "-", words.lower()).strip("-")
            body[place] = token.copy(attrs={"id": anchor})
            entries.append(Entry(anchor, "", words, []))
        elif token.type == "dt_open" and entries:
            cites = [cite for cite in prose.links_in(body[place + 1]) if page_of(cite) == section.cite]
            words = prose.plain_text([body[place + 1]])
            entries[-1].entries.extend(
                Entry(anchor_of(cite), library.provisions[cite].marker, words, []) for cite in cites[:1]
            )
    return entries if is_long else [], body


def with_marks(
    body: Sequence[Token], landings: Mapping[int, Sequence[str]], marks: Mapping[str, Sequence[str]]
) -> list[Token]:
    """The guide, with each clause's anchor on the block that explains it, and its marks after that block."""
    before: dict[int, list[str]] = defaultdict(list)
    after: dict[int, list[str]] = defaultdict(list)
    by_anchor = {anchor_of(cite): found for cite, found in marks.items()}
    for place, anchors in landings.items():
        before[place] += [f'<span class="anchor" id="{anchor}"></span>' for anchor in anchors]
        end = _end_of_block(body, place) if place else max(len(body) - 1, 0)
        after[end] += [mark for anchor in anchors for mark in by_anchor.get(anchor, ())]
    before.pop(0, None)

    def tokens() -> Iterator[Token]:
        for place, token in enumerate(body or [_html("")]):
            yield from map(_html, before[place])
            yield token
            yield from map(_html, dict.fromkeys(after[place]))

    return list(tokens())


def _end_of_block(body: Sequence[Token], place: int) -> int:
    """For the words at `place`: the end of their paragraph, of their term's meaning, or of their table."""
    opening = body[place - 1].type
    closing = {"dt_open": "paragraph_close", "td_open": "table_close", "th_open": "table_close"}.get(opening)
    end = next(at for at in range(place + 1, len(body)) if closing in (None, body[at].type))
    if body[end - 1].content.endswith(":") and end + 1 < len(body) and body[end + 1].nesting >= 0:
        # Words that lead into a formula, list or table stay with it.
        level = body[end + 1].level
        end = next(at for at in range(end + 1, len(body)) if body[at].level == level and body[at].nesting < 1)
    return end


def _html(content: str) -> Token:
    return Token("html_inline", "", 0, content=content)
