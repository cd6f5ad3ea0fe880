"""Finds reference phrases in wording. It knows how drafters cite, and nothing of what exists."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_UNIT = r"(?i:(?:sub)?(?:section|clause|paragraph))|Part|Division|Schedule|Form|Table"
_LABEL = r"\((?:\d+|[a-z]{1,4}|[A-Z]{1,4})(?:\.\d+)?\)"
# A figure that follows a list is not one more item of it: "clause 10(a) and 2.5%".
_NOT_A_QUANTITY = r"(?![\d.]*%|\.?\d| \d{3}\b| (?:days|months|years|metres|cubic|or more)\b)"
_NUMBER = rf"\d+(?:\.\d+)?\b{_NOT_A_QUANTITY}|(?:[IVX]+|[A-H])\b"
_PINPOINT = re.compile(rf"(?=[\dA-Z(])({_NUMBER})?((?:{_LABEL})*)")
_SEPARATOR = re.compile(r",? (and|or|to) |, ")
_START = re.compile(
    rf"\b(?P<unit>{_UNIT})s?(?: |(?=\())(?={_NUMBER}|{_LABEL})"
    rf"|\b(?P<pointer>that|(?P<plural>those)) (?P<pointed>{_UNIT})(?(plural)s)\b(?! [\d(])"
    r"|(?<=\bin )(?=\([a-z]\))|\b(?P<appendix>APPENDIX)\b|\bthe (?P<table>Table)\b(?! \d| of)"
)
_WITHIN = re.compile(
    rf" of (?:(?P<pointer>this|that|these) (?P<pointed>{_UNIT}|[Rr]egulations?)\b"
    rf"|(?P<unit>{_UNIT}) (?=[\dA-Z(])|(?P<appendix>the Appendix)"
    r"|(?P<other>[Tt]he (?:[A-Z\d]|pre.\d|former )))"
)


class Pinpoint(NamedTuple):
    """The pinpoint "30(2)(j)" has the number "30" and the labels "2" and "j"; "(3)(f)" has no number."""

    start: int
    end: int
    number: str
    labels: tuple[str, ...]
    ends_range: bool = False


class Phrase(NamedTuple):
    """In "sections 2 and 3 of Schedule 1": a unit, two pinpoints and the phrase that they are within.

    A phrase with a `pointer` ("this Schedule", "that subsection", "those clauses") has no pinpoints. The unit
    of another enactment, or of anything else that has a name of its own, is "other".
    """

    start: int
    end: int
    unit: str
    pinpoints: tuple[Pinpoint, ...] = ()
    within: "Phrase | None" = None
    pointer: str = ""

    @property
    def is_foreign(self) -> bool:
        return self.unit == "other" or bool(self.within and self.within.is_foreign)


def find_phrases(wording: str) -> Iterator[Phrase]:
    position = 0
    while match := _START.search(wording, position):
        if match["pointer"]:
            phrase = Phrase(*match.span(), match["pointed"].lower(), pointer=match["pointer"])
        elif match["appendix"]:
            phrase = Phrase(*match.span(), "appendix", pointer="this")
        elif match["table"]:
            phrase = Phrase(*match.span("table"), "section", pointer="this")
        else:
            phrase = _listed(wording, match.start(), match.end(), match["unit"] or "clause")
        yield phrase
        position = max(phrase.end, match.end())


def _listed(wording: str, start: int, position: int, unit: str) -> Phrase:
    pinpoints: list[Pinpoint] = []
    end = position
    ends_range = False
    while (match := _PINPOINT.match(wording, position)) and match[0]:
        number = match[1] or ""
        if pinpoints and number.isalpha() != pinpoints[0].number.isalpha():
            break
        labels = tuple(re.findall(r"[^()]+", match[2]))
        pinpoints.append(Pinpoint(position if pinpoints else start, match.end(), number, labels, ends_range))
        end = match.end()
        separator = _SEPARATOR.match(wording, end)
        if not separator:
            break
        position, ends_range = separator.end(), separator[1] == "to"
    within = _within(wording, end)
    return Phrase(start, within.end if within else end, unit.lower(), tuple(pinpoints), within)


def _within(wording: str, position: int) -> Phrase | None:
    match = _WITHIN.match(wording, position)
    if not match:
        return None
    if match["unit"]:
        return _listed(wording, match.start("unit"), match.end(), match["unit"])
    if match["pointer"]:
        pointer = "that" if match["pointer"] == "that" else "this"
        return Phrase(*match.span(), match["pointed"].lower().removesuffix("s"), pointer=pointer)
    return Phrase(*match.span(), "appendix" if match["appendix"] else "other", pointer="this")
