"""A workbook's number as the text that a person would type for it, with any unit that its format shows."""

import re
from collections.abc import Callable
from datetime import date, timedelta
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from functools import lru_cache, partial

from calc.tables.formats.grid import struck

BUILT_IN = {9: "0%", 10: "0.00%", 12: "# ?/?", 13: "# ??/??"} | dict.fromkeys(
    (*range(14, 18), 22, *range(27, 37), *range(50, 59)), "d-m-y"
)

_PLAIN = re.compile(r"-?\d{1,9}(?:\.\d{0,5}[1-9])?")
_TOKENS = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(general|e[-+]|.)', re.I | re.S)
_LAST_DAY = 2_958_465  # December 31, 9999


@lru_cache(maxsize=1000)
def number_writer(code: str, from_1904: bool = False, is_struck: bool = False) -> Callable[[str], str]:
    """For one format. The function takes the number as the file stores it."""
    if is_struck and getattr(write := number_writer(code, from_1904), "func", None) is not _day:
        return lambda stored: struck(write(stored))
    if re.fullmatch(r'[#\\" ]*\?+/[?\d]+', code):
        return _fraction
    before, pattern, after = _parts(code)
    if re.search("[dy]|mmm", pattern) and not re.search("[0#]", pattern.partition("s")[0]):
        return partial(_day, date(1904, 1, 1) if from_1904 else date(1899, 12, 30))
    if "%" in pattern:
        return partial(_figure, 2, "", "%")
    if "[" not in code and re.fullmatch(r"m+", pattern):
        return partial(_day, date(1904, 1, 1) if from_1904 else date(1899, 12, 30))
    before = before if _says_something(before) and before != "$" else ""
    after = f" {after}" if _says_something(after) and after != "$" else ""
    # Commas after the last digit show the figure in thousands, which is what the unit then speaks of.
    thousands = len(pattern) - len(pattern.rstrip(",")) if after else 0
    return partial(_figure, -3 * thousands, before, after) if before or after else _plain


def _parts(code: str) -> tuple[str, str, str]:
    """Of the section for positive numbers: the words before the figure, its pattern, and the words after."""
    words, pattern = ["", ""], ""
    has_digits = bool(re.search("[0#]", re.sub(r'"[^"]*"|\[[^\]]*\]|\\.', "", code).partition(";")[0]))
    is_time = ":" in code
    for text, escaped, currency, sign in _TOKENS.findall(code):
        if sign == ";":
            break
        is_word = sign not in "0#?.,%@" and len(sign) == 1 and has_digits and not is_time
        is_word = is_word or (sign.isdigit() and bool(words[1].strip()))
        if text or escaped or currency or is_word:
            words[bool(pattern)] += text or escaped or currency or sign
        else:
            pattern += "0" if len(sign) > 1 else sign.lower()
    return words[0].strip(" (+-"), pattern.strip(), words[1].strip(" )")


def _says_something(words: str) -> bool:
    return any(character.isalpha() or character in "%€£¥" for character in words)


def _plain(stored: str) -> str:
    return stored if _PLAIN.fullmatch(stored) else _figure(0, "", "", stored)


def _fraction(stored: str) -> str:
    """As it is shown, since 1/2 can only be a half where 0.5 may be a percentage."""
    text = _plain(stored)
    if not re.fullmatch(r"0\.\d+|1", text):
        return text
    return "{}/{}".format(*Fraction(text).limit_denominator(999_999).as_integer_ratio())


def _figure(shift: int, before: str, after: str, stored: str) -> str:
    try:
        # Excel shows 15 digits; what lies beyond them is binary noise.
        number = Decimal(stored if stored.isdigit() else f"{float(stored):.15g}")
        return f"{before}{number.scaleb(shift) if shift else number:f}{after}"
    except (ValueError, InvalidOperation):
        return stored


def _day(epoch: date, stored: str) -> str:
    try:
        days = float(stored)
    except ValueError:
        return stored
    return (
        (epoch + timedelta(int(days + 1e-8))).isoformat() if 1 <= days < _LAST_DAY - 1462 else _plain(stored)
    )
