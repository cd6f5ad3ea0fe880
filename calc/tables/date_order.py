"""Dates that are all figures, or have a two-digit year: which part is the day, the month and the year."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from calc.dates import without_weekday
from calc.tables.choices import DATE_ORDERS

_TIME = r"(?:[ T]\d\d?:\d\d.*)?"
_FIGURES = re.compile(rf"(\d\d?)[-/.](\d\d?)[-/.](\d{{4}}|\d\d?){_TIME}")
_SHORT_YEAR = re.compile(
    rf"(\d\d?[-/. ]?[A-Za-z]{{3,9}}\.?|[A-Za-z]{{3,9}}\.?[- ]\d\d?(?=[-,]))[-/., ]*'?(\d\d){_TIME}"
)
_EXCEL_DAY = re.compile(r"([2-6]\d{4})(?:\.0+)?")  # 1954 to 2091
_EXCEL_EPOCH = date(1899, 12, 30)


def date_order(cells: Iterable[str], are_months: bool) -> str:
    """The one order that fits the column's dates; "" if they do not settle it."""
    written = {found.groups() for cell in cells if (found := _figures(cell))}
    readings = [{order: day for order in DATE_ORDERS if (day := _day(parts, order))} for parts in written]
    readings = [_in_the_past(each) if are_months else each for each in readings if each]
    fitting = [order for order in DATE_ORDERS if readings and all(order in each for each in readings)]
    if len(fitting) > 1 and are_months and len(readings) > 1:
        # A month is written as its first or last day.
        fitting = [order for order in fitting if _mark_months([each[order] for each in readings])]
    return fitting[0] if len(fitting) == 1 else ""


def has_ordered_dates(cells: Iterable[str]) -> bool:
    return any(map(_figures, cells))


def spelled_out(text: str, order: str) -> date | str:
    """The cell in a form that can be read without the rest of its column, where there is one."""
    text = without_weekday(text)
    if serial := _EXCEL_DAY.fullmatch(text):
        return _EXCEL_EPOCH + timedelta(int(serial[1]))
    if order and (figures := _FIGURES.fullmatch(text)):
        return _day(figures.groups(), order) or f"{text} ({DATE_ORDERS[order]})"
    if order != "ymd" and (named := _SHORT_YEAR.fullmatch(text)):
        return f"{named[1]} {_year(named[2])}"
    if named := re.fullmatch(r"(\d\d)[-/. ]([A-Za-z]{3,9})[-/. ](\d\d)", text):
        return f"{named[3]} {named[2]} {_year(named[1])}"
    return text


def _figures(cell: str) -> re.Match[str] | None:
    return _FIGURES.fullmatch(without_weekday(cell.strip()))


def _year(digits: str) -> int:
    return int(digits) + (0 if len(digits) == 4 else 2000 if int(digits) < 50 else 1900)


def _day(parts: tuple[str, ...], order: str) -> date | None:
    day, month, year = (parts[order.index(letter)] for letter in "dmy")
    try:
        return date(_year(year), int(month), int(day)) if len(year) > 1 else None
    except ValueError:
        return None


def _in_the_past(readings: dict[str, date]) -> dict[str, date]:
    """Production comes before its report, which rules out 30/09/15 as a day in 2030."""
    if "ymd" in readings and len(readings) > 1 and readings["ymd"].year > date.today().year + 1:
        return {order: day for order, day in readings.items() if order != "ymd"}
    return readings


def _mark_months(days: list[date]) -> bool:
    return all(day.day == 1 for day in days) or all((day + timedelta(1)).day == 1 for day in days)
