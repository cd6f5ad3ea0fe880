"""Finding the vocabulary's units among other words: in a heading, a title or a cell."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from calc.errors import UnreadableValue
from calc.units import Unit, parse_unit, plain_spelling, refuse_unconvertible

# Those that a unit can be only for.
PRODUCTS = {"oil": "oil", "crude": "oil", "gas": "gas", "gaz": "gas", "huile": "oil", "ng": "gas"}

_LONGEST_UNIT = 6  # in words
# Said beside a figure without changing what it measures.
_REMARKS = re.compile(
    r"in|of|for|or|and|the|if|any|only|per month|a month|month(?:ly)?|gross|whole|well|total|raw|natural"
    r"|crude|oil|ga[sz]|huile|ng|nat|light|medium|heavy|clean|solution|soln|assoc(?:iated)?|casinghead|prodn"
    r"|actuals?|measured|metered|reported|prorated|allocated|produced|production|prod|vol|volumes?|metric|si|100%"
    r"|optional|required|known|est|estimated?|final|revised|amended|avg|average|weighted|realized|realised|received"
    r"|prd|calndr|wellhead|field|daily|rate|net|calendar|cal|cd|units?|uom|are|all|before|royalty|royalties|8/8(?:ths)?|[/&:=]"
)
_CONDITIONS = re.compile(r"(?:@|\bat )\s*\d.*|\b(?:see )?note \d$|\bsee notes?$")
# These name no one unit, but say that the figures are not metric.
_SYSTEMS = r"(?:imperial|(?:oil ?)?field|english|us(?: customary)?)"
_SYSTEM = re.compile(rf"^{_SYSTEMS}$|\b{_SYSTEMS} units?$")
_NET = re.compile(r"\bnet\b|\b(?:company|our|wi|owner'?s?) share\b|\bwi\b|\bworking interest\b")
_GROSS = re.compile(r"\bgross\b|\bwhole\b|100%|8/8")
_DAILY = re.compile(r"\bdaily\b|\b(?:per|a|cal|calendar|calndr) (?:calendar )?day\b|(?<!\S)/(?:d|day)\b")
# Only to tell a unit that is not understood from a remark. Nothing is passed for being absent here.
_OTHER_UNITS = re.compile(
    r"(?<![a-z])(?:(?:metric |short |long |k|mega)?ton(?:ne)?s?|kgs?|lbs?|pounds?|(?:us |imp\w* )?gal(?:lon)?s?"
    r"|[mk]{0,2}btus?|(?:de[ck]a)?therms?|dth|[kmg]wh|kilos?|ml|hl|drums?"
    r"|imperial|english|field units?|mt|eur(?:os?)?|gbp|aud|cents?|[€£¥¢]"
    r"|thousands?|millions?|hundreds?|[ch]cf|mmb|mb|yd3|acre f\w+t|[km]{1,2}\$|\$[km]{1,2})(?![a-z])"
    r"|(?<![\d,.])'?000'?s?(?!\d)"
)
_TOO_SHORT_FOR_A_TITLE = ("l", "bo", "cf", "e3", "cube", "cubes", "mj", "tj", "mbo", "kbo", "kcf")
_TITLE_MEASURES = ("volume", "energy", "price by volume", "price by energy", "heating value")
_COMPANY = re.compile(r"(?:\S+ ){1,3}(?:ltd|limited|inc|corp\w*|co|energy|resources|petroleum|lp)\b")
_LEAD_IN = re.compile(
    r"\b(volumes?|quantit\w+|production|figures|units?|prices?|amounts?|oil|gas)"
    r"(?: (?:are|is|shown|reported|stated|given))*(?: in |: ?| \()([^,;()]+)",
    re.IGNORECASE,
)
_IN_ANY_TITLE = re.compile(
    rf"(?i)\b(?:tonnes|gallons|mmbtu(?!/)|{_SYSTEMS} units)\b|\((?:imperial|oilfield)\)|^imperial$"
    rf"|\b(?:units?|uom|system|measure\w*)\W+{_SYSTEMS}\W*$"
)
_NOT_THE_MONTH_S = re.compile(r"\b(?:budget|forecast|projected|cumulative|ytd|(?:year|life) to date)\b")
_THE_MONTH_S_TOO = re.compile(r"\b(?:actuals?|monthly|vs|versus|and|with|by month)\b")
_NET_TITLE = re.compile(
    r"\bnet (?:\w+ )?(?:production|volumes?|oil|gas|to|share|of|basis)\b|^net$|\b(?:company|our|interest) share\b"
    r"|\b(?:production|volumes?|basis|figures)(?: are| is| shown|:|,)* net\b|: ?net$"
    r"|\b(?:(?:working|company) interest|wi) (?:production|volumes?|basis)\b"
)


class Stated(NamedTuple):
    """What some words say of a column's unit."""

    units: tuple[Unit, ...] = ()
    products: tuple[str, ...] = ()  # named beside them, in order
    unknown: str = ""  # words that are neither a unit nor a remark
    refusal: str = ""  # why no factor can help
    is_net: bool = False
    is_gross: bool = False
    is_daily: bool = False
    other_figure: str = ""  # a title's word, such as "budget", for what is not a month's production

    @property
    def looks_like_a_unit(self) -> bool:
        return bool(self.units or self.refusal or _OTHER_UNITS.search(self.unknown) or "$" in self.unknown)


@lru_cache(maxsize=2000)
def stated(text: str) -> Stated:
    """For words that ought to be a unit, so that every one of them is accounted for."""
    spelling = _CONDITIONS.sub("", plain_spelling(text[:200]))
    found = list(_units_among(_words(spelling)))
    others = [word for word, unit in found if not unit]
    rest = _NET.sub("", _DAILY.sub("", " ".join(others))).replace("per month", "")
    units = tuple(unit for _, unit in found if unit)
    is_a_system = not units and _SYSTEM.search(spelling) and spelling != "field"
    return Stated(
        units,
        tuple(dict.fromkeys(PRODUCTS[word] for word in others if word in PRODUCTS)),
        spelling if is_a_system else " ".join(word for word in rest.split() if not _REMARKS.fullmatch(word)),
        _refusal(_NET.sub("", spelling)),
        bool(_NET.search(spelling)),
        bool(_GROSS.search(spelling)),
        bool(_DAILY.search(" ".join(others))),
    )


def stated_in_titles(titles: Sequence[str], subject: str) -> Stated:
    """For running text, where most words are no unit. The subject is "volume" or "price"."""
    units: list[Unit] = []
    products: list[str] = []
    said = Stated()
    for title in titles:
        spelling = plain_spelling(title[:300])
        words, at = _words(spelling), 0
        for text, unit in _units_among(words):
            if (
                unit
                and _is_meant(text, unit, words, at)
                and ("price" in unit.measure) == (subject == "price")
            ):
                units.append(unit)
            elif text in PRODUCTS:
                products.append(PRODUCTS[text])
            at += len(text.split())
        refusal = _refusal(_NET.sub("", spelling))
        basis = re.sub(r"gross ?(?:/|or) ?net:?", ":", spelling)
        is_other = subject == "volume" and not _THE_MONTH_S_TOO.search(spelling)
        other = is_other and _NOT_THE_MONTH_S.search(spelling)
        said = said._replace(
            other_figure=other[0] if other else said.other_figure,
            unknown=said.unknown or _unknown_in(title, subject),
            refusal=said.refusal or (refusal if ("dollars" in refusal) == (subject == "price") else ""),
            is_net=said.is_net or (bool(_NET_TITLE.search(basis)) and not _GROSS.search(basis)),
            is_daily=said.is_daily or (subject == "volume" and _speaks_of_daily_rates(spelling)),
        )
    return said._replace(units=tuple(units), products=tuple(dict.fromkeys(products)) if units else ())


def titles_say(titles: Sequence[str]) -> list[Stated]:
    """All that they say of units; nothing for most titles."""
    return [
        said for subject in ("volume", "price") if (said := stated_in_titles(titles, subject)) != Stated()
    ]


def _words(spelling: str) -> list[str]:
    words = []
    for word in re.sub(r"[;:|=&]|,(?!\d{3})|\.(?!\d)|[–—]", " ", re.sub(" ?/ ?", "/", spelling)).split():
        parts = word.split("/")
        # "m3/e3m3" and "oil/gas" offer two things; "m3/d" and "$/m3" are one.
        is_pair = len(parts) == 2 and all(part in PRODUCTS or _is_volume(part) for part in parts)
        words += parts if is_pair else [word]
    return words


def _is_volume(text: str) -> bool:
    return bool((unit := parse_unit(text)) and unit.measure == "volume")


def _units_among(words: Sequence[str]) -> Iterator[tuple[str, Unit | None]]:
    """The longest runs that are units, and the other words singly."""
    at = 0
    while at < len(words):
        runs = (words[at:end] for end in range(min(at + _LONGEST_UNIT, len(words)), at, -1))
        run, unit = next(((run, unit) for run in runs if (unit := _unit(run))), (words[at : at + 1], None))
        yield " ".join(run), unit
        at += len(run)


def _unit(words: Sequence[str]) -> Unit | None:
    text = " ".join(words)
    return parse_unit(text) if re.search(r"[a-z$%]", text) and words[0] not in ("a", "an") else None


def _is_meant(text: str, unit: Unit, words: Sequence[str], at: int) -> bool:
    """Not, that is, part of a name such as Big Barrel Energy."""
    if unit.measure not in _TITLE_MEASURES:
        return False
    if at and words[at - 1] in ("in", "units", "unit"):
        return True
    return text not in _TOO_SHORT_FOR_A_TITLE and not _COMPANY.match(" ".join(words[at:]))


def _speaks_of_daily_rates(spelling: str) -> bool:
    return bool(
        re.search(r"daily (?:av|rate)|(?:average|avg) daily|\bper (?:calendar )?day|day rate", spelling)
    )


def _unknown_in(title: str, subject: str) -> str:
    if subject == "volume" and (other := _IN_ANY_TITLE.search(title)):
        return other[0]
    for lead in _LEAD_IN.finditer(title[:300]):
        about, words = lead[1].lower(), lead[2].strip(" .")
        if about not in ("figures", "units") and about.startswith(("price", "amount")) != (
            subject == "price"
        ):
            continue
        said = stated(" ".join(words.split()[:3]))
        is_announced = about.startswith(("volume", "quantit", "units")) and subject == "volume"
        is_a_name = words[:1].isupper() and not words.isupper() and not words.endswith("s")
        is_one_word = len(words.split()) == 1 and words.isalpha() and not is_a_name
        if (
            said.unknown
            and not said.units
            and (_OTHER_UNITS.search(said.unknown) or (is_announced and is_one_word))
        ):
            return words
    return ""


def _refusal(spelling: str) -> str:
    try:
        refuse_unconvertible(spelling)
    except UnreadableValue as error:
        return str(error)
    return ""
