"""Finds the names of Acts and regulations in the wording."""

import re
from collections.abc import Iterator, Mapping

from ..blocks import Span
from ..model import Provision

_NAME = re.compile(
    r"\b(?:the |(?=The ))(?P<name>(?:[A-Z][\w]*,? |and |\(Pre.\d{4}\) )+?(?:Act|Regulations?)\b"
    r"(?:, \d{4})?(?: \((?:Canada|AR \d+/\d+)\))?)"
)
_SHORT_NAME = re.compile(r"“([^”]+)” means (?=[Tt]he )")


def names_in(wording: str) -> Iterator[re.Match[str]]:
    return (match for match in _NAME.finditer(wording) if match["name"] != "The Act")


def find_enactments(root: Provision, on_site: Mapping[str, str]) -> dict[str, list[str]]:
    """The other enactments that each provision names, in full or by a short name such as "the Act".

    `on_site` gives the document id for each title that the site holds. Those become links instead.
    """
    short_names = _short_names(root)
    mentions: dict[str, list[str]] = {}
    for provision in root.walk():
        names = []
        for text in provision.texts:
            for match in names_in(text.string):
                document_id = on_site.get(match["name"])
                if not document_id:
                    names.append(_title(match["name"]))
                elif document_id != root.cite:
                    text.spans.append(Span(*match.span("name"), "ref", document_id))
                    provision.refer_to(document_id)
            names += [name for pattern, name in short_names if pattern.search(text.string)]
        if names:
            mentions[provision.cite] = list(dict.fromkeys(names))
    return mentions


def _title(name: str) -> str:
    """Saskatchewan's titles include "The"; before Alberta's it only starts a sentence."""
    return name.removeprefix("The ") if "(AR " in name else name


def _short_names(root: Provision) -> list[tuple[re.Pattern[str], str]]:
    return [
        (re.compile(rf"\bthe {re.escape(short[1])}\b"), full["name"])
        for provision in root.walk()
        for text in provision.texts
        if (short := _SHORT_NAME.search(text.string)) and (full := _NAME.match(text.string, short.end()))
    ]
