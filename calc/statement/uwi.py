"""Well names as keys: one spelling for all spellings of a UWI, and what a partial one could be."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import combinations

from calc.errors import UnreadableValue
from calc.tables.source import ROWS_PER_CHUNK

# A key is 101051200908W200. Its stem lacks the event, and its location the exception too.
STEM, LOCATION = slice(14), slice(3, 14)

_FULL_UWIS = re.compile(
    r"(?:(?:SKWI)?1[0-9A-Z]{2}[0-9]{9}W[0-9]{3}\n|1[0-9A-Z]{2}/\d\d-\d\d-\d{3}-\d\dW\d/\d\d\n)++", re.ASCII
)
_PUNCTUATION = str.maketrans("", "", "-/")
_MERIDIAN = re.compile(r"W(?<!\nW)[^A-Z0-9\n]*\d")
_GAPS = re.compile(r"[\W_]+")
_PREFIX = re.compile(r"^(?:SK\W*)?(?:WI\W*)?")
_SQUEEZED = re.compile(r"(1[0-9A-Z]{2}[0-9]{9})W?([0-9])([0-9]{0,2})")
_LOCATION = re.compile(
    r"(?:LSD\W*)?(?:(\d\d?)\W+(\d\d?)\W+(\d{1,3})\W+(\d\d?)(?:\W*W\W*|\W+)|(\d\d)(\d\d)(\d{3})(\d\d)W)(\d) ?M?",
    re.ASCII,
)
_DIGITS = "0123456789"


def well_keys(names: Sequence[str | None]) -> list[str]:
    """One spelling for all spellings of a UWI. Any other name stands for itself, in any letter case."""
    keys: list[str] = []
    key_of = cache(_well_key)
    for start in range(0, len(names), ROWS_PER_CHUNK):
        some = names[start : start + ROWS_PER_CHUNK]
        keys += _quick_keys(some) or map(key_of, some)
    return keys


def is_whole(key: str) -> bool:
    return len(key) == 16 and key[12] == "W" and key[3:12].isdigit()


def written(key: str) -> str:
    """A key as people write a UWI."""
    if not is_whole(key):
        return key
    return f"{key[:3]}/{key[3:5]}-{key[5:7]}-{key[7:10]}-{key[10:14]}/{key[14:]}"


def could_be(name: str) -> list[str]:
    """The keys and stems that fit a UWI written without its leading 1, its W or its event."""
    if sum(map(str.isdigit, name)) < 6:
        return []
    text = _PREFIX.sub("", name.upper())
    squeezed = _GAPS.sub("", text)
    found = [
        _surveyed(f"{parts[1]}W{parts[2]}", parts[3])
        for spelling in (squeezed, "1" + squeezed)
        if (parts := _SQUEEZED.fullmatch(spelling))
    ]
    numbers = _GAPS.sub(" ", text.replace("W", " ")).split()
    if len(numbers) in (6, 7) and ("W" not in text or re.search(r"W\W*\dM?$", text)):
        found.append(_surveyed(f"{'-'.join(numbers[:5])}W{numbers[5]}", "".join(numbers[6:])))
    return list(dict.fromkeys(filter(None, found)))


def location_in(name: str) -> str:
    """As in a key, where the name is a legal subdivision and no more, such as 6-27-50-25W3."""
    found = _LOCATION.fullmatch(name.upper())
    return _location(*map(int, filter(None, found.groups()))) if found else ""


def swaps_of(key: str) -> Iterator[str]:
    """The locations that were meant, if two parts have changed places, as a section and a township may."""
    spelling = written(key)
    parts = [int(each) for each in re.findall("[0-9]{1,3}", spelling)]
    if len(parts) == 5:
        parts = [100, *parts]
    if len(parts) not in (6, 7) or not _MERIDIAN.search(spelling):
        return
    parts[0] %= 100
    for one, other in combinations(range(len(parts)), 2):
        swapped = parts.copy()
        swapped[one], swapped[other] = parts[other], parts[one]
        yield _location(*swapped[1:6])


def _location(subdivision: int, section: int, township: int, range_: int, meridian: int) -> str:
    return f"{subdivision:02}{section:02}{township:03}{range_:02}W{meridian}"


def slips_of(key: str) -> Iterator[str]:
    """What was meant, if one character is wrong, missing or extra, or two have changed places."""
    text = _GAPS.sub("", _PREFIX.sub("", key))
    for place in range(len(text) + 1 if 15 <= len(text) <= 17 else 0):
        head, tail = text[:place], text[place:]
        if len(text) == 15:
            yield from (head + digit + tail for digit in _DIGITS)
        elif len(text) == 17:
            yield head + tail[1:]
        else:
            yield from (head + digit + tail[1:] for digit in _DIGITS)
            yield head + tail[1:2] + tail[:1] + tail[2:]


def _surveyed(land: str, event: str) -> str:
    key = _parsed(f"{land}/{event or 0}")
    return key if event else key[STEM]


def _parsed(name: str) -> str:
    from calc.sk.well_id import parse_well_id

    with suppress(UnreadableValue):
        return parse_well_id(name).key.translate(_PUNCTUATION)
    return ""


def _quick_keys(names: Sequence[str | None]) -> list[str]:
    """The keys, if all are UWIs in the usual spellings or all are tidy names. Parsing is many times slower."""
    text = "\n".join(filter(None, names)).upper() + "\n"
    if text.count("\n") != len(names) or not all(names):
        return []
    if _FULL_UWIS.fullmatch(text):
        return text.replace("SKWI", "").translate(_PUNCTUATION).split()
    is_plain = not _MERIDIAN.search(f"\n{text}") and "  " not in text and text.replace("\n", "").isprintable()
    return text.split("\n")[:-1] if is_plain else []


def _well_key(name: str | None) -> str:
    if not name:
        return ""
    if usual := _quick_keys([name]):
        return usual[0]
    if _MERIDIAN.search(name.upper()):
        if key := _parsed(name):
            return key
        # With its W and its event, a UWI of 14 or 15 characters can be read only one way.
        if len(keys := could_be(name)) == 1 and is_whole(keys[0]):
            return keys[0]
    return " ".join(name.upper().split())
