"""Joins printed lines into paragraphs, across pages and through hyphens."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from ..blocks import Text
from .lines import Line, Place, cut, joined, with_addresses

MARKER = re.compile(r"(\((?:\d{1,3}|[a-z]{1,7}|[A-Z]{1,5})(?:\.\d+)?\)|\d{1,2}[.)]|•)(?=\s|$|,? ?\()")
SECTION = re.compile(r"(\d\d?[-‑])?\d{1,3}(\.\d+)?(\(1\) | (?=[A-Z“]))")
CLOSED = re.compile(r"[.;:][”’\")]?$|[;,] (and|or)$|^(and|or)$")
_CITES_NEXT = re.compile(r"(?i)\b(sub)*(section|clause|paragraph)s?$|[\d)] (to|and|or)$")
_GROUP = re.compile(
    r"(?i:part|division|subdivision|schedule|form|table) ([\d.]+|[IVXL.\d]+|[A-Z])$|(?i:appendix|schedule)$"
)
_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_PREFIXES = {"non", "off", "self", "semi", "well", "cross", "half"}


def cites_next(string: str) -> bool:
    """Whether a marker at the start of the next line would belong to a reference, and not open a clause."""
    return bool(_CITES_NEXT.search(string)) and not re.search(r"(?i)\b(this|that|the|of|a) \w+$", string)


class Vocabulary:
    """The document's own words, which tell a hyphen that belongs from one that only broke a line."""

    def __init__(self, strings: Iterable[str]) -> None:
        self.words: set[str] = set()
        is_broken = False
        for string in strings:
            words = _WORD.findall(string.lower())[is_broken:]
            is_broken = string.endswith(("-", "\xad"))
            self.words.update(words[: len(words) - is_broken])

    def keeps_hyphen(self, before: str, after: str) -> bool:
        first, second = re.search(r"[^\W\d_]*$", before), re.match(r"[^\W\d_]*", after)
        head, tail = (match[0] if match else "" for match in (first, second))
        if not head or not tail or (tail[0].isupper() and not head.isupper()):
            return True
        head, tail = head.lower(), tail.lower()
        if any(f"-{head}-{tail}-" in f"-{word}-" for word in self.words if "-" in word):
            return True
        if head + tail in self.words:
            return False
        return head in _PREFIXES or (min(len(head), len(tail)) > 2 and {head, tail} <= self.words)


def join_wrapped(texts: Sequence[Text], vocabulary: Vocabulary) -> Text:
    whole = texts[0]
    for text in texts[1:]:
        if re.search(r"\w[-\xad]$", whole.string) and not re.match(r"(and|or) ", text.string):
            if whole.string[-1] == "\xad" or not vocabulary.keeps_hyphen(whole.string[-40:-1], text.string):
                whole = cut(whole, 0, -1)
            whole = joined([whole, text], "")
        else:
            whole = joined([whole, text], "" if re.search(r"\w[/‑]$", whole.string) else " ")
    return whole


def paragraphs_of(lines: Sequence[Line], like: Sequence[Line] = ()) -> list[Line]:
    """Lines that have no place are paragraphs already. Spacing and spelling are learnt from `like`, if given."""
    placed = [(line, line.place) for line in lines if line.place]
    if not placed:
        return list(lines)
    setting = _Setting([(line, line.place) for line in like if line.place] or placed)
    vocabulary = Vocabulary(line.string for line in like or lines)
    runs: list[list[tuple[Line, Place]]] = []
    for line, place in placed:
        if runs and setting.runs_on(runs[-1], line, place):
            runs[-1].append((line, place))
        else:
            runs.append([(line, place)])
    hanging = Counter(_marker_kind(run[0][0]) for run in runs if len(run) > 1 and _hangs(run))
    hanging.subtract(_marker_kind(run[0][0]) for run in runs if len(run) > 1 and not _hangs(run))
    paragraphs = []
    for run in runs:
        first, place = run[0]
        hangs = _marker_kind(first) and hanging[_marker_kind(first)] > 0
        indent = run[1][1].left if len(run) > 1 else (hangs and place.second_word_left) or place.left
        text = with_addresses(join_wrapped([line.text for line, _ in run], vocabulary))
        paragraphs.append(replace(first, text=text, indent=indent))
    return paragraphs


def _marker_kind(line: Line) -> str:
    if MARKER.match(line.string) or SECTION.match(line.string):
        return "number" if line.string.lstrip("(")[0].isdigit() else "letter"
    return ""


def _opens_section(previous: Line, line: Line) -> bool:
    is_numbered = SECTION.match(line.string) or (line.string[:1].isdigit() and CLOSED.search(previous.string))
    return line.opens_bold and bool(is_numbered)


def _hangs(run: list[tuple[Line, Place]]) -> bool:
    return run[1][1].left > run[0][1].left + 4


class _Setting:
    """How the document is set: its measure, and the distance between the lines of a paragraph."""

    def __init__(self, placed: list[tuple[Line, Place]]) -> None:
        prose = [(line, place) for line, place in placed if not line.block] or placed
        rights = sorted(place.right for _, place in prose)
        self.right = rights[len(rights) * 97 // 100]
        if len(prose) < 30:  # None of so few lines need be full.
            self.right = max(place.right for _, place in placed)
        wraps = Counter(
            round((place.baseline - before.baseline) / before.size, 2)
            for (_, before), (line, place) in pairwise(prose)
            if before.page == place.page
            and before.size
            and line.string[:1].islower()
            and self._is_full(before, place)
        )
        self.leading = max(wraps.most_common(1)[0][0], 1) if wraps else 1.2

    def _is_full(self, before: Place, after: Place) -> bool:
        """Whether the next word would not have fitted. Printers keep a number with the word before it."""
        return before.right + (after.first_word_right - after.left) + 1.5 * before.size > self.right

    def runs_on(self, run: list[tuple[Line, Place]], line: Line, place: Place) -> bool:
        previous, before = run[-1]
        if previous.block or line.block or _GROUP.match(previous.string):
            return False
        is_new_page = place.page != before.page
        if not is_new_page and place.baseline - before.baseline > (self.leading + 0.17) * max(
            before.size, place.size
        ):
            return False
        if abs(place.size - before.size) > 0.6:
            # The small note of a repeal may wrap.
            return (
                place.size < before.size
                and abs(place.left - before.left) < 2
                and not CLOSED.search(previous.string)
                and not line.is_bold
            )
        if line.is_bold and all(each.is_bold for each, _ in run):
            return not is_new_page and self._title_runs_on(before, line, place)
        if len(run) == 1 and previous.is_bold and not self._is_full(before, place):
            return False
        if (_opens_section(previous, line)) or (
            _GROUP.match(line.string) and abs(place.left - before.left) > 30
        ):
            return False
        return self._wording_runs_on(run, line, place, is_new_page=is_new_page)

    def _title_runs_on(self, before: Place, line: Line, place: Place) -> bool:
        is_centred = abs(place.left + place.right - before.left - before.right) < 8
        if _GROUP.match(line.string) or MARKER.match(line.string) or re.match(r"[A-Z]\. ", line.string):
            return False
        return is_centred or abs(place.left - before.left) < 2 or self._is_full(before, place)

    def _wording_runs_on(
        self, run: list[tuple[Line, Place]], line: Line, place: Place, *, is_new_page: bool
    ) -> bool:
        previous, before = run[-1]
        is_closed = bool(CLOSED.search(previous.string))
        is_full = self._is_full(before, place)
        is_aligned = abs(place.left - before.left) < 2
        if marker := MARKER.match(line.string):
            is_tabbed = (
                place.second_word_left - place.first_word_right > 0.75 * place.size
                and place.right < self.right - 3
            )
            is_hung = len(run) == 1 and abs(place.left - before.second_word_left) < 2
            is_set_apart = line.opens_bold or is_tabbed or not (is_aligned or is_hung)
            if cites_next(previous.string):
                return not (line.opens_bold or place.left < before.left - 2)
            if is_closed or is_set_apart or previous.string.endswith((" and", " or", " means", " includes")):
                return False
            return is_full and (
                not is_new_page or line.string[marker.end() :][:1] in ",(" or previous.string.endswith("),")
            )
        if not is_new_page:
            is_flush_right = abs(place.right - before.right) < 2
            is_near = place.left > before.left - 40 or is_flush_right
            has_room = before.right + 2 * (place.first_word_right - place.left) + 60 < self.right
            return is_near and not (
                has_room
                and (is_closed or not line.string[:1].islower())
                and not previous.string.endswith(";")
            )
        if len(run) > 1 and not is_aligned:
            return False
        if place.left < before.left - 2 and (is_closed or _marker_kind(previous)):
            return False
        return (is_full and not previous.string.endswith((":", ";")) and not line.is_bold) or (
            is_aligned
            and not is_closed
            and not line.is_bold
            and (is_full or line.string[:1].islower() or line.string[:1].isdigit())
        )
