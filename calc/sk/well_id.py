"""Unique well identifiers (UWIs) and land locations, read as people write them."""

import re
from typing import NamedTuple

from calc.errors import UnreadableValue, quoted

_LONGEST_TEXT = 80
_SURVEY_LIMITS = {"legal subdivision": 16, "section": 36, "township": 126, "range": 34, "meridian": 6}

_GAP = r"[-‐‑‒–—−/\\.,_\s]"
_PREFIX = rf"(?:SK{_GAP}*)?(?:WI{_GAP}*)?"
# The leading 1 only names the survey system, and is often dropped.
_EXCEPTION = r"1?([0-9A-Z]{2})"
_MERIDIAN = rf"{_GAP}*W{_GAP}*([0-9])M?"
_EVENT = rf"{_MERIDIAN}{_GAP}*([0-9]{{1,2}})"
_PADDED = rf"([0-9]{{2}}){_GAP}*([0-9]{{2}}){_GAP}*([0-9]{{3}}){_GAP}*([0-9]{{2}})"
_TOWNSHIP_RANGE = rf"([0-9]{{1,3}}){_GAP}+([0-9]{{1,2}})"
_SEPARATED = rf"([0-9]{{1,2}}){_GAP}+([0-9]{{1,2}}){_GAP}+{_TOWNSHIP_RANGE}"

# Without separators only the full widths tell the parts apart, so a lost digit is refused, not misread.
_PADDED_UWI = re.compile(rf"{_PREFIX}(?:1|(?=..{_GAP}))([0-9A-Z]{{2}}){_GAP}*{_PADDED}{_EVENT}")
_SEPARATED_UWI = re.compile(rf"{_PREFIX}{_EXCEPTION}{_GAP}+{_SEPARATED}{_EVENT}")

_QUARTER = rf"(?:[NS][EW]{_GAP}*(?:1/4|¼)?{_GAP}*)?"
_WITHIN_TOWNSHIP = rf"(?:{_PREFIX}{_EXCEPTION}{_GAP}+)??{_QUARTER}(?:[A-D]?[0-9]{{1,2}}{_GAP}+){{0,2}}"
_LAND = re.compile(rf"{_WITHIN_TOWNSHIP}{_TOWNSHIP_RANGE}{_MERIDIAN}(?:/[0-9]{{1,2}})?")
_THREE_NUMBERS = re.compile(rf"{_TOWNSHIP_RANGE}{_GAP}+([0-9])")
_LAND_WORDS = re.compile(
    r"(?<![A-Z])(?:TOWNSHIP|TWP|TP|T|RANGE|RGE|RG|R|SECTION|SEC|LSD|MERIDIAN|MER|OF|THE|IN)(?![A-Z])"
)
_RANGE_BEFORE_TOWNSHIP = re.compile(
    r"(?<![A-Z])(?:RANGE|RGE|RG|R)(?![A-Z]).*(?<![A-Z])(?:TOWNSHIP|TWP|TP|T)(?![A-Z])"
)
# Of several words before one number, as in "Sec Twp Rge 27-50-25", the first is its label.
_LABEL = re.compile(
    r"(?<![A-Z])(?:(?P<section>LSD|SECTION|SEC|[NS][EW])|(?P<township>TOWNSHIP|TWP|TP|T)"
    r"|(?P<range>RANGE|RGE|RG|R))(?![A-Z])[^0-9]*"
)
_NUMBERS_FROM_LABEL = {"section": (4, 5), "township": (3,), "range": (2,)}
_QUARTER_OR_EVENT = re.compile(rf"([NS][EW]){_GAP}*1/4|(W{_GAP}*[0-9]M?)/[0-9]+")
_SPELLED_OUT = {"WEST": "W", "FIRST": "1", "1ST": "1", "SECOND": "2", "2ND": "2", "THIRD": "3", "3RD": "3"}


class Location(NamedTuple):
    township: int
    range: int
    meridian: int  # west of this one

    def __str__(self) -> str:
        return f"Township {self.township}, Range {self.range}, W{self.meridian}"


class WellId(NamedTuple):
    exception: str
    subdivision: int
    section: int
    township: int
    range: int
    meridian: int
    event: int

    @property
    def key(self) -> str:
        """One spelling for all spellings of the well, such as 111/06-27-050-25W3/00."""
        land = f"{self.subdivision:02}-{self.section:02}-{self.township:03}-{self.range:02}W{self.meridian}"
        return f"{self.exception}/{land}/{self.event:02}"


def parse_well_id(text: object) -> WellId:
    """Reads 111/06-27-050-25W3/00, SKWI111062705025W300, 111062705025W300, 11/6-27-50-25w3/0 and the like."""
    if well := _well_id_or_none(text):
        return well
    if _LAND.fullmatch(_tidied(text)):
        cause = "names land, not one well: it needs both the location exception and the event"
    else:
        cause = "is not a well identifier"
    raise UnreadableValue(f"{quoted(text)} {cause}; type it like 111/06-27-050-25W3/00")


def parse_location(text: object) -> Location:
    """Reads a UWI, 06-27-050-25W3, NE 27-50-25 W3M, 50-25-3, or Twp 50, Rge 25, west of the 3rd."""
    if well := _well_id_or_none(text):
        return Location(well.township, well.range, well.meridian)
    tidy = _tidied(text)
    if _RANGE_BEFORE_TOWNSHIP.search(tidy):
        raise UnreadableValue(f"{quoted(text)} has the range first; type the township first, like 50-25W3")
    for word, short in _SPELLED_OUT.items():
        tidy = tidy.replace(word, short)
    bare = _LAND_WORDS.sub(" ", tidy).strip(" .")
    if not (found := _LAND.fullmatch(bare) or _THREE_NUMBERS.fullmatch(bare)):
        raise UnreadableValue(
            f"{quoted(text)} is not a location; type a UWI like 111/06-27-050-25W3/00, "
            "or the township, range and meridian like 50-25W3"
        )
    if not _labels_fit(tidy) or _has_lost_a_number(bare):
        raise UnreadableValue(
            f"{quoted(text)} has a part out of order or missing; "
            "end with the township, range and meridian, like 27-50-25W3"
        )
    return Location(*_surveyed(text, found.groups()[-3:]))


def _labels_fit(tidy: str) -> bool:
    """The last three numbers are read as township, range and meridian, so no label may say otherwise."""
    text = _QUARTER_OR_EVENT.sub(r"\1\2", tidy)  # their digits are no part of the land
    return all(
        len(re.findall("[0-9]+", text[label.end() :])) in _NUMBERS_FROM_LABEL[str(label.lastgroup)]
        for label in _LABEL.finditer(text)
    )


def _has_lost_a_number(bare: str) -> bool:
    """A location exception shows that a whole UWI was meant, and a gap in one would shift the township."""
    land = re.sub(f"^{_PREFIX}", "", bare).rpartition("W")[0]
    parts = re.findall("[NS][EW]|[0-9A-Z]+", land)
    return 2 < len(parts) < 5 and bool(re.fullmatch("1[0-9A-Z]{2}|00", parts[0]))


def _tidied(text: object) -> str:
    tidy = " ".join(str(text)[:1000].upper().split())
    return tidy if len(tidy) <= _LONGEST_TEXT else ""


def _well_id_or_none(text: object) -> WellId | None:
    tidy = _tidied(text)
    if not (found := _PADDED_UWI.fullmatch(tidy) or _SEPARATED_UWI.fullmatch(tidy)):
        return None
    subdivision, section, township, range_, meridian = _surveyed(text, found.groups()[1:6])
    return WellId("1" + found[1], subdivision, section, township, range_, meridian, int(found[7]))


def _surveyed(text: object, parts: tuple[str, ...]) -> list[int]:
    """The parts, which end with the meridian, as numbers that the land survey has."""
    numbers = list(map(int, parts))
    for number, (name, limit) in zip(reversed(numbers), reversed(_SURVEY_LIMITS.items()), strict=False):
        if not 1 <= number <= limit:
            raise UnreadableValue(f"{quoted(text)} has {name} {number}, but it must be from 1 to {limit}")
    return numbers
