"""What a column holds, and the words by which a heading says so."""

import re
from typing import NamedTuple

from calc.factor_history.rows import Row
from calc.prices import NAMES, UNITS
from calc.units import parse_unit

TIERS = ("fourth", "third", "new", "old")

_LETTER = re.compile(r"([cdkx])g?")
_OIL_TYPES = {
    "nop": r"non ?heavy|\bother\b",  # first: it is "non-heavy oil other than southwest"
    "sop": r"south ?west|\bsw\b",
    "hop": r"heavy",
    "pgp": r"\bgas\b|\b[cdkx]g\b",
}
_TIERS = {"fourth": r"fourth|4th|tier 4", "third": r"third|3rd|tier 3", "new": r"\bnew\b", "old": r"\bold\b"}
_ANY_TIER = re.compile(r"\b(?:fifth|sixth|[5-9]th|first|second) tier|tier [125-9]")


class Column(NamedTuple):
    """A price, a factor if it has a `letter`, or with neither name nor letter, something that we do not read."""

    price_name: str = ""
    tier: str = ""
    letter: str = ""
    heading: str = ""

    @property
    def is_price(self) -> bool:
        return bool(self.price_name and not self.letter)


class Table(NamedTuple):
    columns: tuple[Column, ...]
    rows: list[Row]
    is_assumed: bool = False  # no heading named its prices


class Unplaced(Exception):
    """The sheet cannot be read with confidence. The argument says why."""


def words(heading: str) -> str:
    return " ".join(re.findall(r"[a-z0-9]+", heading.lower()))


def letter_in(word: str) -> str:
    found = _LETTER.fullmatch(word.lower())
    return found[1] if found else ""


def price_abbreviated(heading: str) -> str:
    return next((word for word in words(heading).split() if word in NAMES), "")


def price_described(heading: str) -> str:
    return price_abbreviated(heading) or _first_match(_OIL_TYPES, heading)


def tier_described(heading: str) -> str:
    if _ANY_TIER.search(words(heading)):
        raise Unplaced(f"has factors for “{heading}”, a tier that these rules do not know")
    return _first_match(_TIERS, heading)


def is_in_its_unit(price_name: str, unit: str) -> bool:
    return not unit or parse_unit(unit) == parse_unit(UNITS[price_name])


def price_column(price_name: str, unit: str) -> Column:
    """Until March 2012 gas was priced by volume, and the sheet keeps those columns."""
    heading = f"{price_name.upper()} {unit}".strip()
    if price_name in NAMES and is_in_its_unit(price_name, unit):
        return Column(price_name, heading=heading)
    if price_name in ("gp", "pgp"):
        return Column(heading=heading)
    raise Unplaced(f"gives the {price_name.upper()} in {unit}, where the minister sets it in $/m³")


def _first_match(patterns: dict[str, str], heading: str) -> str:
    text = words(heading)
    return next((name for name, pattern in patterns.items() if re.search(pattern, text)), "")
