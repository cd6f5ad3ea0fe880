"""Tells a date that is still being typed from one that is wrong. Only its shape counts."""

from calc.dates import MONTH_NAMES
from calc.fields import DateField, Field, MonthField, Year


def is_half_typed(field: Field, text: str) -> bool:
    """Whether more characters could follow, in a month, a date or a year."""
    parts = "".join(each if each.isalnum() else " " for each in text.lower()[:100]).split()
    if not parts or not all(part[0].isdigit() or _begins_a_month(part) for part in parts):
        return False
    first, last = parts[0], parts[-1]
    if isinstance(field, Year):
        return len(parts) == 1 and len(last) < 4 and last.isdigit()
    if not isinstance(field, MonthField | DateField):
        return False
    is_month = isinstance(field, MonthField)
    if len(parts) == 1:
        return not last.isdigit() or len(last) < (6 if is_month else 8)
    if len(first) != 4 or not first.isdigit():
        return len(last) < 4 or not last.isdigit()  # the year comes last
    if len(parts) == 2:
        return not is_month or last in ("0", "1") or (last.isalpha() and len(last) < 3)
    return last in ("0", "1", "2", "3")


def _begins_a_month(word: str) -> bool:
    return any(name.lower().startswith(word) for name in MONTH_NAMES)
