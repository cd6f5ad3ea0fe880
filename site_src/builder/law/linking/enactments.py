"""Other Acts and regulations in the wording: linked when the site holds them, and otherwise listed."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...citations import page_of
from ..blocks import Span, Text
from ..model import Document, Provision
from .grammar import Phrase, find_phrases
from .references import AMENDING_SECTIONS, link_phrase
from .resolve import Resolver, UnresolvedError

_WORD = r"[A-Z][\w’'‑-]*,? |\((?:Pre.\d{4}|[A-Z][\w ]+)\) "
_KIND = r"(?:Act|Regulations?|Code)\b"
_SUFFIX = r"(?:, \d{4})?(?: \((?:Canada|Alberta|Saskatchewan|AR \d+/\d+)\))?"
_NAME = re.compile(
    rf"\b(?:the |(?=The ))(?P<name>(?!Minister |Lieutenant |Registrar )(?:(?:{_WORD})(?:and |of |on |for )?)+?"
    rf"{_KIND}(?: (?:Act|Regulations?)\b)?{_SUFFIX})"
)
_SHORT_NAME = re.compile(r"[“\"](?:the )?([^”\"]+)[”\"] means (?=[Tt]he )")
_NOT_OF_THE_NAME = re.compile(r"^the | \((?:alberta|saskatchewan|ar \d+/\d+)\)$|[’',]")


class _Mention(NamedTuple):
    start: int
    end: int
    name: str


class Shelf:
    """The newest edition of each document on the site, by the name that other texts call it."""

    def __init__(self, documents: Iterable[Document]) -> None:
        self._by_name = {(_key(each.title), each.province): each for each in documents}
        self._provisions = {each.id: {p.cite: p for p in each.root.walk()} for each in self._by_name.values()}
        # A title may be of any shape, where `_NAME` knows only the usual ones.
        titles = sorted(
            (each.title.removeprefix("The ") for each in self._by_name.values()), key=len, reverse=True
        )
        self.titles = re.compile(
            rf"\b(?:the |(?=The ))(?P<name>(?:The )?(?i:{'|'.join(map(_loosely, titles))})\b{_SUFFIX})"
        )

    def find(self, name: str, province: str) -> Document | None:
        """Both provinces have a Traffic Safety Act, so a name means the speaker's own unless it says otherwise."""
        named = re.search(r"\((Alberta|Saskatchewan)\)$", name)
        return self._by_name.get((_key(name), named[1] if named else province))

    def resolver_in(self, document: Document, here: Provision) -> Resolver:
        return Resolver(self._provisions[document.id], here, start=document.root)

    def link_outline(self, outline: Document) -> None:
        """It knows which enactments each provision names, but not which of their sections."""
        for provision in outline.root.walk():
            for name in list(outline.enactments.get(provision.cite, ())):
                if held := self.find(name, outline.province):
                    provision.refer_to(held.id)
                    outline.enactments[provision.cite].remove(name)


def names_in(wording: str) -> Iterator[re.Match[str]]:
    return (match for match in _NAME.finditer(wording) if not re.fullmatch(rf"The {_KIND}", match["name"]))


def link_enactments(document: Document, shelf: Shelf) -> None:
    """Those named in full or by a short name such as "the Act". The rest go into `document.enactments`."""
    short_names = _short_names(document)
    for provision in document.root.walk():
        elsewhere = []
        for text in provision.texts:
            mentions = _mentions(text.string, short_names, shelf)
            for mention in mentions:
                held = shelf.find(mention.name, document.province)
                if not held:
                    elsewhere.append(mention.name)
                elif held.id != document.id:
                    text.spans.append(Span(mention.start, mention.end, "ref", held.id))
                    provision.refer_to(held.id)
            if mentions and page_of(provision.cite) not in AMENDING_SECTIONS:
                _link_pinpoints(document, provision, text, mentions, shelf)
        if elsewhere:
            document.enactments[provision.cite] = list(dict.fromkeys(elsewhere))


def _link_pinpoints(
    document: Document, here: Provision, text: Text, mentions: list[_Mention], shelf: Shelf
) -> None:
    for phrase in find_phrases(text.string):
        mention = _mention_in(phrase, mentions)
        if not mention or not (held := shelf.find(mention.name, document.province)):
            continue
        try:
            link_phrase(shelf.resolver_in(held, here), text, phrase)
        except UnresolvedError:
            document.unlinked.append((here.cite, text.string[phrase.start : max(phrase.end, mention.end)]))


def _mention_in(phrase: Phrase, mentions: list[_Mention]) -> _Mention | None:
    if phrase.is_past or not (other := phrase.enactment):
        return None
    if other.pointer == "that":
        return max((each for each in mentions if each.end <= other.start), default=None)
    return next((each for each in mentions if other.start <= each.start < other.end), None)


def _mentions(wording: str, short_names: dict[str, str], shelf: Shelf) -> list[_Mention]:
    """Where two overlap, the longer."""
    found = [
        _Mention(*match.span("name"), _title(match["name"]))
        for match in (*names_in(wording), *shelf.titles.finditer(wording))
    ]
    for short, name in short_names.items():
        uses = re.finditer(rf"\b[Tt]he ({re.escape(short)})\b(?! [A-Z])", wording)
        found += [_Mention(*use.span(1), name) for use in uses]
    kept: list[_Mention] = []
    for mention in sorted(found, key=lambda each: (each.start, -each.end)):
        if not kept or kept[-1].end <= mention.start:
            kept.append(mention)
    return kept


def _key(name: str) -> str:
    return _NOT_OF_THE_NAME.sub("", " ".join(name.lower().split())).replace("‑", "-")


def _loosely(title: str) -> str:
    return re.sub("[’']", "[’']", re.escape(title))


def _title(name: str) -> str:
    """Saskatchewan's titles include "The"; before Alberta's it only starts a sentence."""
    return name.removeprefix("The ") if "(AR " in name else name


def _short_names(document: Document) -> dict[str, str]:
    defined = {
        short[1]: full["name"]
        for provision in document.root.walk()
        for text in provision.texts
        if (short := _SHORT_NAME.search(text.string)) and (full := _NAME.match(text.string, short.end()))
    }
    return ({"Act": document.enabling_act} if document.enabling_act else {}) | defined
