"""Numbers as people type them. What could be read two ways is refused."""

import re
from decimal import Context, Decimal
from functools import cache

from calc.errors import UnreadableValue, quoted

MAX_DIGITS = 24

_TYPOGRAPHY = str.maketrans(
    {
        "−": "-",
        "–": "-",
        "‑": "-",
        "\u00a0": " ",
        "\u202f": " ",
        "\u2009": " ",
        "\u200b": None,
        "\ufeff": None,
    }
)
_CURRENCY = re.compile(r"^([-+(]?) ?(?:(?:c|ca|cad|cdn) ?\$|\$|cad) ?")
_PLAIN = re.compile(r"(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?", re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}([, '’])\d{3}(\1\d{3})*(\.\d*)?", re.ASCII)
_GROUPED_BEFORE_COMMA = re.compile(r"[1-9]\d{0,2}([. '’])\d{3}(\1\d{3})*,\d+", re.ASCII)
_COMMA_DECIMAL = re.compile(r"\d*,\d+", re.ASCII)
_POINT_GROUPED = re.compile(r"[1-9]\d{0,2}(\.\d{3})+", re.ASCII)
_TRAILING_WORDS = re.compile(r"[\d.,' ]*\d\.? ?([a-z%$/°][a-z0-9%$/° ]*)")

_FRACTION = re.compile(r"(?:(\d\d?)[ -])?(\d{1,6}) ?[/⁄] ?([1-9]\d{0,5})(?:(?:th|nd|rd)s?)?( ?%)?", re.ASCII)

_CUBIC_METRES = r"m3|cubic met(?:re|er)s?"
_SPELLINGS = {
    "m³": _CUBIC_METRES,
    "thousand m³": rf"(?:thousand|[x×]? ?e3) ?(?:{_CUBIC_METRES})",
    "GJ": r"gj|gigajoules?",
    "%": r"%|per ?cent",
    "$": r"\$|cad|dollars?",
    "m": r"m|met(?:re|er)s?",
    "km": r"km|kilomet(?:re|er)s?",
    "hours": r"h|hrs?|hours?",
    "day": r"d|days?",
    "days": r"d|days?",
    "months": r"months?",
    "t": r"t|tonnes?",
    "tonne": r"t|tonnes?",
    "°": r"°|deg|degrees?",
}
_SAME_FIGURE = {"GJ/thousand m³": r"mj ?/ ?m3"}


def parse_number(value: object, unit: str = "", *, decimal_comma: bool = False) -> Decimal:
    """Read a number, with or without its own unit. `decimal_comma` is for files known to use one."""
    if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal):
        raise UnreadableValue(f"{quoted(value)} is not a number")
    if isinstance(value, int) and abs(value) >= 10**MAX_DIGITS:
        raise UnreadableValue(f"has more than {MAX_DIGITS} digits")
    typed = str(value)
    if len(typed) > 100:
        raise UnreadableValue(f"{quoted(typed)} is too long for a number")
    if unit == "%" and (fraction := _FRACTION.fullmatch(typed.strip().lower())):
        return _percentage(fraction)
    sign, digits = _split_sign(_without_unit(typed, unit))
    number = Decimal(sign + _plain_digits(digits, typed, unit, decimal_comma and isinstance(value, str)))
    written = format(number, "f")
    if sum(map(str.isdigit, written)) > MAX_DIGITS:
        raise UnreadableValue(f"{quoted(typed)} has more than {MAX_DIGITS} digits")
    return Decimal(written if number else written.lstrip("-"))


def _percentage(fraction: re.Match[str]) -> Decimal:
    """1/8 is of the whole, and 12 1/2% is already a percentage."""
    whole, over, under, sign = fraction[1], int(fraction[2]), int(fraction[3]), fraction[4]
    is_split = over + under == 100  # 40/60 is how two partners' shares are written
    if over > under or is_split or (whole and not sign) or (sign and not whole):
        raise UnreadableValue(
            f"{quoted(fraction[0])} could be read two ways; write it as a percentage, like 12.5%"
        )
    return Context(12).divide(int(whole) * under + over if whole else 100 * over, under)


def _without_unit(typed: str, unit: str) -> str:
    text = " ".join(typed.translate(_TYPOGRAPHY).lower().split())
    text = _CURRENCY.sub(r"\1", _plain_powers(text)) if unit.startswith("$") else _plain_powers(text)
    return _unit_pattern(unit).sub("", text) if unit else text


def _plain_powers(text: str) -> str:
    return text.replace("10³", "e3").replace("10^3", "e3").replace("m³", "m3").replace("m^3", "m3")


@cache
def _unit_pattern(unit: str) -> re.Pattern[str]:
    top, *bottoms = (
        f"(?:{_SPELLINGS.get(part) or re.escape(_plain_powers(part.lower()))})" for part in unit.split("/")
    )
    per = "".join(f" ?(?:/|per) ?{bottom}" for bottom in bottoms)
    # A price may carry its sign in front and only "/m³" behind, or only the sign.
    pattern = f"{top}?{per}|{top}" if unit.startswith("$/") else top + per
    return re.compile(f" ?(?:{pattern}|{_SAME_FIGURE.get(unit, pattern)})$")


def _split_sign(text: str) -> tuple[str, str]:
    if text.startswith("(") and text.endswith(")"):
        return "-", text[1:-1].strip()
    if text.startswith(("-", "+")):
        return text[0], text[1:].strip()
    return "", text


def _plain_digits(digits: str, typed: str, unit: str, decimal_comma: bool) -> str:
    if _GROUPED_BEFORE_COMMA.fullmatch(digits) or (decimal_comma and _COMMA_DECIMAL.fullmatch(digits)):
        return re.sub("[. '’]", "", digits).replace(",", ".")
    if decimal_comma and _POINT_GROUPED.fullmatch(digits):
        raise UnreadableValue(
            f"{quoted(typed)} could be thousands or a decimal, where other numbers have a decimal comma; "
            "write it without a point"
        )
    if _PLAIN.fullmatch(digits):
        return digits
    if _GROUPED.fullmatch(digits):
        return re.sub("[, '’]", "", digits)
    raise UnreadableValue(_why_unreadable(digits, typed, unit))


def _why_unreadable(digits: str, typed: str, unit: str) -> str:
    if _COMMA_DECIMAL.fullmatch(digits):
        return f"the comma in {quoted(typed)} is ambiguous; for a decimal, type {digits.replace(',', '.')}"
    if digits and not digits.strip("*"):
        return f"{quoted(typed)} marks a confidential figure, which is not zero"
    if unit and not re.search(r"\de[-+]?\d+$", digits) and _TRAILING_WORDS.fullmatch(digits):
        return f"{quoted(typed)} is not a number in {unit}"
    return f"{quoted(typed)} is not a number"
