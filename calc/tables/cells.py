"""Reading a cell in the light of its file: its decimal mark, and the order of its day and month."""

import re
from collections.abc import Collection, Iterable
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple
from unicodedata import normalize

from calc.amounts import plain
from calc.dates import Month
from calc.errors import UnreadableValue, quoted
from calc.fields import DateField, Field, MonthField, Number
from calc.numerals import parse_number
from calc.tables.date_order import date_order, spelled_out
from calc.tables.export import FORMULA_STARTS
from calc.tables.formats.grid import UNREADABLE, UNSAVED

_LOOKALIKES = {
    **dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a\0")),
    **dict.fromkeys(map(ord, "\xa0\u202f"), " "),
    **{code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},  # full-width forms
}
_AS_TEXT = re.compile(r'="([^"]*)"')
_SIMPLE_NUMBER = re.compile(r"[0-9]{1,12}(?:\.[0-9]{1,10})?")
_DECIMAL_COMMA = re.compile(r",(?:\d\d?|\d{4,})(?![\d.,])|(?:(?<![\d.,])0|\d{4}|\d[. ]\d{3}),\d")
_DECIMAL_POINT = re.compile(r"\.(?:\d\d?|\d{4,})(?![\d.,])|(?:(?<![\d.,])0|\d{4}|\d[, ]\d{3})\.\d")
_EITHER_WAY = re.compile(r"[^\d.,]*[1-9]\d{0,2}[.,]\d{3}(?:[^\d.,][^.,]*)?")
_POINT_THOUSANDS = re.compile(r"[^\d.,]*[1-9]\d{0,2}(?:\.\d{3})+(?:[^\d.,][^.,]*)?")

REMARK = re.compile(
    r"#(?![\w/!?]+$)|[-=_`]{3}|\(?\d+ (rows|records)"
    r"|(notes?|source|generated|printed|exported|prepared|page|end of)\b",
    re.IGNORECASE,
)


class Bad(NamedTuple):
    """Stands in a column of values for a cell that cannot be read."""

    cause: str


class NumberStyle(NamedTuple):
    decimal_comma: bool = False
    in_doubt: bool = False  # whether 1,234 and 1.234 could be read either way


def cleaned(cell: str) -> str:
    """Without padding, invisible characters, or the marks that keep a spreadsheet from altering text."""
    text = (cell if cell.isascii() and cell.isprintable() else _composed(cell)).strip()
    if text[:1] == "'" and (text[1:2].isdigit() or text[1:].startswith(FORMULA_STARTS)):
        return text[1:]
    wrapped = text[:1] == "=" and _AS_TEXT.fullmatch(text)
    return wrapped[1] if wrapped else text


def _composed(cell: str) -> str:
    return normalize("NFC", cell.translate(_LOOKALIKES))  # a Mac may save é as two characters


def number_style(figures: Iterable[str], delimiter: str) -> NumberStyle:
    """Decided from the file's figures that can be read only one way. A worksheet has no delimiter."""
    text = "\n".join(figures)
    if not delimiter or (delimiter != ";" and ("," not in text or _DECIMAL_POINT.search(text))):
        return NumberStyle()
    commas, points = bool(_DECIMAL_COMMA.search(text)), bool(_DECIMAL_POINT.search(text))
    return NumberStyle(commas, commas == points if delimiter == ";" else commas and delimiter == ",")


def read_cells(field: Field, cells: Collection[str], style: NumberStyle, order: str = "") -> dict[str, Any]:
    """Each distinct cell's value: a `Bad` where it has none, and None where it may be and is blank."""
    blank = Bad("is blank") if field.required else field.default and field.parse(field.default)
    if isinstance(field, MonthField | DateField):
        order = order or date_order(cells, isinstance(field, MonthField))
    values: dict[str, Any] = {}
    is_quick = type(field).parse is Number.parse and style == NumberStyle()
    for cell in cells:
        try:
            if is_quick and _SIMPLE_NUMBER.fullmatch(cell):
                values[cell] = field.check(Decimal(cell))  # type: ignore[attr-defined]
            else:
                text = cleaned(cell)
                values[cell] = field.parse(_unambiguous(field, text, style, order)) if text else blank
        except UnreadableValue as error:
            values[cell] = Bad(str(error))
    return values


def are_tidy(cells: Collection[str], longest: int) -> bool:
    """Whether every one of these names stands for itself, checked all at once."""
    text = "|" + "|".join(cells) + "|"
    marks = ["||", *(mark for mark in ("| ", " |", "|'", "|=") if mark.strip("|") in text)]
    is_tidy = text.isprintable() and not any(mark in text for mark in marks)
    is_tidy = is_tidy and (text.isascii() or _composed(text) == text)
    return is_tidy and max(map(len, cells), default=0) <= longest


def as_given(value: object, cell: str) -> object:
    """A cell in plain form, free of its file's conventions; as it stands if blank or unreadable."""
    text = cleaned(cell)
    if text and isinstance(value, Decimal | date):
        return value
    return typed(value) if text and isinstance(value, Month | int | str) else text


def typed(value: object) -> str:
    """A value that was read, as it would be typed into a calculator."""
    return "" if value is None else ("yes" if value else "no") if isinstance(value, bool) else plain(value)


def unreadable(cell: str, cause: str) -> str:
    """A figure's cell, marked so that reading it gives this cause."""
    return f"{cell}{UNREADABLE}{cause}"


def styled_number(text: str, unit: str, style: NumberStyle) -> Decimal:
    if text.startswith("="):
        raise UnreadableValue(_why_unsaved(text))
    if UNREADABLE in text:
        cell, _, cause = text.partition(UNREADABLE)
        raise UnreadableValue(f"{quoted(cell)} {cause}")
    if text[-1:] == "-" and text[:1].isdigit():
        text = f"-{text[:-1]}"  # as accounting systems print it
    if style.in_doubt and _EITHER_WAY.fullmatch(text):
        raise UnreadableValue(
            f"{quoted(text)} is ambiguous: it could be thousands or a decimal, and the file's other "
            "figures do not settle which; write it without a separator, or with a fourth decimal"
        )
    if style.decimal_comma and not style.in_doubt and _POINT_THOUSANDS.fullmatch(text):
        text = text.replace(".", "")
    return parse_number(text, unit, decimal_comma=style.decimal_comma)


def _why_unsaved(text: str) -> str:
    formula = quoted(text.removesuffix(UNSAVED))
    return f"{formula} is a formula with no saved value; recalculate and save the file, or type the value"


def _unambiguous(field: Field, text: str, style: NumberStyle, order: str) -> object:
    if text.endswith(UNSAVED):
        raise UnreadableValue(_why_unsaved(text))
    if isinstance(field, Number):
        is_as_typed = style == NumberStyle() and text[0] != "=" and UNREADABLE not in text
        return text if is_as_typed else styled_number(text, field.unit, style)
    return spelled_out(text, order) if isinstance(field, MonthField | DateField) else text
