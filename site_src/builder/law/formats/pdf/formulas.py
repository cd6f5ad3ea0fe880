"""Finds stacked formulas, and writes out their characters in the order in which they are read."""

import re
from dataclasses import replace
from typing import NamedTuple

from .page import Box, Word, box_around
from .rows import rows_of, text_of

# A tall bracket is drawn in pieces, of which the top one stands for it. Symbol fonts use private codes.
_TALL_BRACKETS = str.maketrans(
    "\uf8eb\uf8f6\uf8ee\uf8f9\uf8f1\uf8fc\uf0e6\uf0f6\uf0e9\uf0f9\uf0ec\uf0fc⎛⎞⎡⎤⎧⎫",
    "()[]{}" * 3,
    "\uf8ec\uf8ed\uf8ef\uf8f0\uf8f2\uf8f3\uf8f4\uf8f7\uf8f8\uf8fa\uf8fb\uf8fd\uf8fe"
    "\uf0e7\uf0e8\uf0ea\uf0eb\uf0ed\uf0ee\uf0ef\uf0f7\uf0f8\uf0fa\uf0fb\uf0fd\uf0fe⎜⎝⎟⎠⎢⎣⎥⎦⎨⎩⎪⎬⎭",
)
_SYMBOLS = str.maketrans("\uf028\uf029\uf02b\uf02d\uf03d\uf05b\uf05d\uf0b4\uf0b8\uf0a3\uf0b3", "()+−=[]×÷≤≥")
UNREADABLE = re.compile("[\ue000-\uf8ff\ufffd⎛-⎭]")
_SINGLE_TERM = re.compile(r"[\w.%]+|\([^()]*\)")


class Fraction(NamedTuple):
    bar: Box
    above: list[Word]
    below: list[Word]

    @property
    def box(self) -> Box:
        return box_around([self.bar, *(word.box for word in self.above + self.below)])


def fractions_in(words: list[Word], rules: list[Box]) -> list[Fraction]:
    """Rules with a term close above and below, each no wider than the rule. Underlined wording has none below."""
    fractions = []
    for bar in sorted(
        (rule for rule in rules if rule.width > 3 and rule.height < 2.5), key=lambda r: r.width
    ):
        near = [word for word in words if bar.left < word.right - 1 and word.left + 1 < bar.right]
        above = [word for word in near if -0.1 < (bar.top - word.baseline) / word.size < 0.9]
        below = [word for word in near if 0.3 < (word.baseline - bar.top) / word.size < 1.5]
        if above and below and _is_term(above, bar, words) and _is_term(below, bar, words):
            widest = max(box_around([word.box for word in term]).width for term in (above, below))
            if widest > 0.5 * bar.width or bar.width < 60:
                fractions.append(Fraction(bar, above, below))
    return fractions


def _is_term(term: list[Word], bar: Box, words: list[Word]) -> bool:
    box = box_around([word.box for word in term])
    if box.left < bar.left - 3 or box.right > bar.right + 3:
        return False
    # A line of prose that merely passes under an underlined phrase runs on beyond it.
    return term[0].baseline < bar.top + 1 or not any(
        word not in term
        and abs(word.baseline - term[0].baseline) < 1
        and word.string[:1].isalpha()
        and word.box.meets(box.grown(0.5 * word.size))
        for word in words
    )


def extracted_text(words: list[Word], rules: list[Box]) -> str:
    """The words line by line. A fraction's bar is written as a stroke, with brackets round a term that needs them."""
    words = [word for word in words if word.string.translate(_TALL_BRACKETS)]
    for bar, above, below in fractions_in(words, rules):
        top, bottom = ([word for word in term if word in words] for term in (above, below))
        if top and bottom:
            size = max(word.size for word in top + bottom)
            string = f"{_term(top)} / {_term(bottom)}"
            words = [word for word in words if word not in top + bottom]
            words.append(Word(string, bar.left, bar.right, bar.top + 0.3 * size, size))
    return "\n".join(_line(line) for line in _levelled(words))


def _term(words: list[Word]) -> str:
    term = " ".join(_line(line) for line in _levelled(words))
    return term if _SINGLE_TERM.fullmatch(term) else f"({term})"


def _levelled(words: list[Word]) -> list[list[Word]]:
    """Lines, with each bracket on the line that it encloses."""
    brackets = [word for word in words if not word.string.translate(_TALL_BRACKETS).strip("()[]{}")]
    lines: list[list[Word]] = []
    for row in rows_of([word for word in words if word not in brackets] or brackets):
        if lines and row[0].baseline - lines[-1][0].baseline < 0.6 * row[0].size:
            lines[-1] += row
        else:
            lines.append(row)
    for bracket in brackets if len(brackets) < len(words) else []:
        drop = 0.6 * bracket.size if UNREADABLE.match(bracket.string) else 0
        min(lines, key=lambda line: abs(line[0].baseline - bracket.baseline - drop)).append(bracket)
    return lines


def _line(words: list[Word]) -> str:
    legible = [
        replace(word, string=word.string.translate(_TALL_BRACKETS).translate(_SYMBOLS)) for word in words
    ]
    return re.sub(r"(?<=[(\[]) | (?=[)\]])", "", text_of(sorted(legible, key=lambda word: word.left)).plain)
