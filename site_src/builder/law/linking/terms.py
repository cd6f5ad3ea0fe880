"""Links the first use of each defined term in a section to the definition that applies there."""

import re
from collections.abc import Iterator

from ..blocks import Heading, Span, Text, texts_of
from ..model import Provision
from .definitions import Meaning
from .enactments import names_in
from .grammar import find_phrases
from .references import AMENDING_SECTIONS

# Defined, but so common or so plain that links on them would hide the ones that matter.
EVERYDAY_WORDS = {
    *("Act", "butanes", "document", "gas", "gathering", "licence", "oil", "pool", "propane", "unit"),
    *("state", "well", "zone"),
}
# 30(2) and 30(3) each define terms for all of Part VI, but for projects of different dates. These are the
# provisions that deal with one kind of project only. Elsewhere a term that both define is left unlinked.
REGIMES = {
    "sk-crown:30(2)": "sk-crown:30(2)",
    "sk-crown:32(a)(ii)": "sk-crown:30(2)",
    "sk-crown:30(3)": "sk-crown:30(3)",
    "sk-crown:32(a)(iii)": "sk-crown:30(3)",
    "sk-crown:32(a)(iv)": "sk-crown:30(3)",
}


class _Vocabulary:
    def __init__(self, meanings: list[Meaning]) -> None:
        self.by_form: dict[str, list[Meaning]] = {}
        for meaning in meanings:
            if meaning.term not in EVERYDAY_WORDS and len(meaning.term) > 2:
                for form in _forms(meaning):
                    self.by_form.setdefault(form, []).append(meaning)
        longest_first = "|".join(map(re.escape, sorted(self.by_form, key=len, reverse=True))) or "(?!)"
        self.pattern = re.compile(rf"(?<![\w‑-])(?:{longest_first})(?![\w‑-])")

    def uses(self, text: Text, here: Provision) -> Iterator[tuple[re.Match[str], Meaning]]:
        matches = list(self.pattern.finditer(text.string))
        taken = _taken(text) if matches else []
        for match in matches:
            if any(start < match.end() and match.start() < end for start, end in taken):
                continue
            if meaning := _nearest(self.by_form[match[0]], here):
                yield match, meaning


def link_terms(root: Provision, meanings: list[Meaning]) -> None:
    vocabulary = _Vocabulary(meanings)
    for section in root.walk():
        if section.kind != "section" or section.cite in AMENDING_SECTIONS:
            continue
        linked: set[str] = set()
        for provision, text in _in_reading_order(section):
            for match, meaning in vocabulary.uses(text, provision):
                cite = meaning.provision.cite
                if cite not in linked and meaning.provision not in provision.lineage():
                    linked.add(cite)
                    text.spans.append(Span(*match.span(), "term", cite))


def _forms(meaning: Meaning) -> set[str]:
    term = meaning.term
    forms = {term, term[:-1] + "ies" if re.search("[^aeiou]y$", term) else term + "s"}
    if not meaning.provision.marker:  # The circular defines in capitals and then uses either case.
        forms |= {form.title() for form in forms}
    return forms | {form[0].upper() + form[1:] for form in forms if " " in form}


def _in_reading_order(provision: Provision) -> Iterator[tuple[Provision, Text]]:
    wording = {id(block) for block in provision.wording}
    for item in provision.content:
        if isinstance(item, Provision):
            yield from _in_reading_order(item)
        elif id(item) in wording and not isinstance(item, Heading):
            yield from ((provision, text) for text in texts_of(item))


def _taken(text: Text) -> list[tuple[int, int]]:
    taken = [(span.start, span.end) for span in text.spans if span.kind in ("dfn", "ref", "url", "math")]
    taken += [(phrase.start, phrase.end) for phrase in find_phrases(text.string)]
    return taken + [match.span() for match in names_in(text.string)]


def _nearest(candidates: list[Meaning], here: Provision) -> Meaning | None:
    regime = _regime(here)
    candidates = [m for m in candidates if not regime or _regime(m.provision) in (None, regime)]
    for provision in here.lineage():
        if found := [meaning for meaning in candidates if provision in meaning.reach]:
            return found[0] if len(found) == 1 else None
    return None


def _regime(provision: Provision) -> str | None:
    return next((REGIMES[above.cite] for above in provision.lineage() if above.cite in REGIMES), None)
