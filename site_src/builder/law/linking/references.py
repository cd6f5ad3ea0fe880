"""Links every internal reference of a document, and names those that do not resolve."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from ...citations import page_of
from ..blocks import Span, Text
from ..model import Provision
from .grammar import Phrase, find_phrases
from .resolve import Resolver, UnresolvedError, between

Exceptions = Mapping[tuple[str, str], str | None]

# Where the source's own words mislead: (provision, phrase) and what is meant, or None if nothing of ours.
EXCEPTIONS: Exceptions = {
    # The source drops "of" from "section 15 of the Act".
    ("sk-crown:52", "section 15"): None,
    # The source drops "of this Regulation", which clause (b) has just above. Schedule 1 has no 6(12).
    ("ab-gas:sched1:3.1(1)", "section 6(12)(b)"): "ab-gas:6(12)(b)",
    # The source twice shortens "Part 1 of the Well Licence".
    ("sk-circular:V(A)", "Part 1"): None,
}
# These sections amend other regulations, and every number in them is the other regulation's.
AMENDING_SECTIONS = {"ab-gas:34", "ab-gas:35"}
# Opening or closing words that give a whole list of sections to another enactment.
_LIST_ELSEWHERE = re.compile(
    r"(?:following (?:\w+ )?(?:provisions|sections|offences)|… )[^:…]{0,30}?\b(?:of|under|pursuant to) "
    r"(?:[Tt]he (?:[A-Z][\w’]* |and |of )*(?:Act|Code|Regulations?)|that Act)\b"
    r"|\bas they (?:read|existed)\b[^:]*:$"
)


def link_references(root: Provision, exceptions: Exceptions = EXCEPTIONS) -> list[tuple[str, str]]:
    """Returns the place and words of each reference that leads to nothing."""
    provisions = {provision.cite: provision for provision in root.walk()}
    unlinked = []
    resolvers: dict[Provision | None, Resolver] = {}
    for provision in provisions.values():
        if provision is root or page_of(provision.cite) in AMENDING_SECTIONS:
            continue
        # "That subsection" may point back to the words that lead into this clause, if no clause between cites any.
        above = resolvers.get(provision.parent) if provision.kind == "provision" else None
        if above and not any(sibling.links for sibling in above.here.children):
            resolver = resolvers[provision] = replace(above, here=provision)
        else:
            resolver = resolvers[provision] = Resolver(provisions, provision)
        for text in provision.texts:
            for phrase in find_phrases(text.string):
                key = (provision.cite, text.string[phrase.start : phrase.end])
                try:
                    if key in exceptions:
                        _link_exception(resolver, text, phrase, exceptions[key])
                    elif _is_elsewhere(resolver, phrase):
                        resolver.last_was_foreign = True
                    else:
                        link_phrase(resolver, text, phrase)
                except UnresolvedError:
                    if not phrase.may_be_foreign:
                        unlinked.append(key)
                        _link_the_rest(resolver, text, phrase)
                    resolver.first = resolver.last = None
    return unlinked


def _link_the_rest(resolver: Resolver, text: Text, phrase: Phrase) -> None:
    """One repealed section in a list does not cost the others their links."""
    for pinpoint in phrase.pinpoints if not phrase.within else ():
        if pinpoint.number:
            with suppress(UnresolvedError):
                link_phrase(resolver, text, phrase._replace(pinpoints=(pinpoint._replace(ends_range=False),)))


def _link_exception(resolver: Resolver, text: Text, phrase: Phrase, meant: str | None) -> None:
    if meant is None:
        return
    if meant not in resolver.provisions:
        raise UnresolvedError
    text.spans.append(Span(phrase.start, phrase.end, "ref", meant))
    resolver.here.refer_to(meant)


def _is_elsewhere(resolver: Resolver, phrase: Phrase) -> bool:
    points_back = any(each and each.pointer in ("that", "those") for each in (phrase, phrase.within))
    if phrase.enactment or phrase.is_past or (points_back and resolver.last_was_foreign):
        return True
    opens_an_item = (
        phrase.start == 0 and not phrase.within and phrase.pinpoints and phrase.pinpoints[0].number
    )
    parent = resolver.here.parent
    return bool(opens_an_item and parent and _LIST_ELSEWHERE.search(parent.text))


def link_phrase(resolver: Resolver, text: Text, phrase: Phrase) -> None:
    targets = resolver.targets(phrase)
    places = [(pinpoint.start, pinpoint.end) for pinpoint in phrase.pinpoints] or [(phrase.start, phrase.end)]
    if phrase.within and phrase.within.pinpoints:  # "section 5 of Schedule 1" reads as one link.
        places[-1] = (places[-1][0], phrase.within.pinpoints[-1].end if phrase.enactment else phrase.end)
    ends = (index for index, pinpoint in enumerate(phrase.pinpoints) if pinpoint.ends_range)
    ranges = {index: between(targets[index - 1], targets[index]) for index in ends}
    for index, target in enumerate(targets):
        for passed in ranges.get(index, ()):
            resolver.here.refer_to(passed.cite)
        text.spans.append(Span(*places[index], "ref", target.cite))
        resolver.here.refer_to(target.cite)
    resolver.first, resolver.last, resolver.last_was_foreign = targets[0], targets[-1], False
