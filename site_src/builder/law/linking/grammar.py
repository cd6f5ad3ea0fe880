"""Finds reference phrases in wording. It knows how drafters cite, and nothing of what exists."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_UNIT = r"(?i:(?:sub)?(?:section|clause|paragraph))|Part|Division|Subdivision|Schedule|Form|Table"
_LABEL = r"\((?:\d+|[a-z]{1,6}|[A-Z]{1,4})(?:\.\d+)?\)"
# A figure that follows a list is not one more item of it: "clause 10(a) and 2.5%".
_MEASURE = (
    r"(?:kilo|centi|milli)?(?:metre|gram|litre)|tonne|hour|day|week|month|year|cent|dollar|hectare|time"
)
_NOT_A_QUANTITY = rf"(?![\d.]*%|\.?\d|[ ,]\d{{3}}\b| (?:(?:{_MEASURE})s|cubic|per cent|percent|or more)\b)"
# Newer Saskatchewan texts number their sections by Part: "2-10".
_NUMBER = rf"\d+(?:[-‑]\d+)?(?:\.\d+)?\b{_NOT_A_QUANTITY}|(?:[IVX]+|[A-H])\b"
_PINPOINT = re.compile(rf"(?=[\dA-Z(])({_NUMBER})?((?:{_LABEL})*)")
_SEPARATOR = re.compile(r",? (and|or|to) |, ")
_START = re.compile(
    rf"\b(?P<unit>{_UNIT})s?(?: |(?=\((?!s\))))(?={_NUMBER}|{_LABEL})"
    rf"|\b(?P<pointer>that|(?P<plural>those)) (?P<pointed>{_UNIT})(?(plural)s)\b(?! [\d(])"
    r"|(?<=\bin )(?=\([a-z]\))|\b(?P<appendix>APPENDIX)\b|\bthe (?P<table>Table)\b(?! \d| of)"
)
_WITHIN = re.compile(
    rf" of (?:(?P<pointer>this|that|these) (?P<pointed>{_UNIT}|[Rr]egulations?|Act)\b"
    rf"|(?P<unit>{_UNIT}) (?=[\dA-Z(])|(?P<appendix>the Appendix)"
    r"|(?P<other>(?:[Tt]he|those) (?:[A-Z\d]|pre.\d|former |previous |regulations?\b|federal )|[A-Z][a-z]+ Regulation))"
    r"|(?P<attached> to [Tt]he [A-Z])(?=[\w ,]{0,60}\b(?:Act|Regulations?)\b)"
)
_JOINED = re.compile(r",? (?:and|or) |, ")
# An earlier wording is meant, which today's section may not hold.
_AS_IT_WAS = re.compile(r"[a-z]*(?: [A-Z(][\w’)]*){0,8},? as (?:it|they|that \w+|those \w+) (?:read|existed)")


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
    is_past: bool = False
    may_be_foreign: bool = False  # It is listed just before a phrase of another enactment.

    @property
    def enactment(self) -> "Phrase | None":
        """The first words of the other enactment that it lies in, if any."""
        return self if self.unit == "other" else self.within and self.within.enactment


def find_phrases(wording: str) -> list[Phrase]:
    """In "section 220 or subsection 249(3) of the Criminal Code", both are the Code's."""
    phrases: list[Phrase] = []
    start = 0  # Of the run of phrases that are listed together.
    for phrase in _each_alone(wording):
        if phrases and not _runs_into(phrases[-1], phrase, wording):
            start = len(phrases)
        run = phrases[start:]
        # Phrases of one unit would have been written as one list, if they were of one enactment.
        if phrase.enactment and any(each.unit != phrase.unit for each in run):
            phrases[start:] = [each._replace(within=phrase.enactment, is_past=phrase.is_past) for each in run]
        elif phrase.enactment:
            phrases[start:] = [each._replace(may_be_foreign=True) for each in run]
        phrases.append(phrase)
    return phrases


def _runs_into(phrase: Phrase, following: Phrase, wording: str) -> bool:
    is_open = phrase.pinpoints and phrase.pinpoints[0].number and not phrase.within
    return bool(is_open and _JOINED.fullmatch(wording, phrase.end, following.start))


def _each_alone(wording: str) -> Iterator[Phrase]:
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
        yield phrase._replace(is_past=bool(_AS_IT_WAS.match(wording, phrase.end)))
        position = max(phrase.end, match.end())


def _listed(wording: str, start: int, position: int, unit: str) -> Phrase:
    pinpoints: list[Pinpoint] = []
    end = position
    ends_range = False
    while (match := _PINPOINT.match(wording, position)) and match[0]:
        number = (match[1] or "").replace("‑", "-")
        if pinpoints and number.isalpha() != pinpoints[0].number.isalpha():
            break
        labels = tuple(re.findall(r"[^()]+", match[2]))
        pinpoints.append(Pinpoint(position if pinpoints else start, match.end(), number, labels, ends_range))
        end = match.end()
        separator = _SEPARATOR.match(wording, end)
        if not separator:
            break
        position, ends_range = separator.end(), separator[1] == "to"
    within = _within(wording, end, unit)
    return Phrase(start, within.end if within else end, unit.lower(), tuple(pinpoints), within)


def _within(wording: str, position: int, unit: str) -> Phrase | None:
    match = _WITHIN.match(wording, position)
    if not match or (match["attached"] and unit != "Schedule"):
        return None
    if match["unit"]:
        return _listed(wording, match.start("unit"), match.end(), match["unit"])
    if match["pointer"]:
        pointer = "that" if match["pointer"] == "that" else "this"
        pointed = match["pointed"].lower().removesuffix("s")
        if pointed in ("act", "regulation"):
            pointed = "other" if pointer == "that" else "regulation"
        return Phrase(*match.span(), pointed, pointer=pointer)
    return Phrase(*match.span(), "appendix" if match["appendix"] else "other", pointer="this")
