"""Production months and dates, and reading them as people type them."""

import re
from datetime import date, timedelta
from typing import NamedTuple

from calc.errors import UnreadableValue, quoted

MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
FIRST_YEAR, LAST_YEAR = 1880, 2100

_TIME_OF_DAY = re.compile(r"[t ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?(am|pm|z)?$")
_WEEKDAY = r"\(?(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?\)?"
_WITH_WEEKDAY = re.compile(rf"^{_WEEKDAY}[-, ]*(?:the )?|[-, ]{{1,3}}{_WEEKDAY}$", re.IGNORECASE)
_ORDINAL = re.compile(r"(?<=\d)(st|nd|rd|th)\b( of\b)?")
_DATE_CHARACTERS = re.compile(r"[a-z0-9][-–‑/.,'’\sa-z0-9]{0,40}")


class Month(NamedTuple):
    year: int
    month: int

    @classmethod
    def of(cls, day: date) -> "Month":
        return cls(day.year, day.month)

    def plus(self, months: int) -> "Month":
        year, month = divmod(self.year * 12 + self.month - 1 + months, 12)
        return Month(year, month + 1)

    def since(self, earlier: "Month") -> int:
        return (self.year - earlier.year) * 12 + self.month - earlier.month

    def day(self, day: int) -> date:
        return date(self.year, self.month, day)

    @property
    def last_day(self) -> date:
        return self.plus(1).day(1) - timedelta(days=1)

    @property
    def name(self) -> str:
        return f"{MONTH_NAMES[self.month - 1]} {self.year}"

    def __str__(self) -> str:
        return f"{self.year}-{self.month:02}"


class Span(NamedTuple):
    """A year or a month, given where a date was asked for."""

    name: str
    first: date
    last: date


def long_date(day: date) -> str:
    return f"{MONTH_NAMES[day.month - 1]} {day.day}, {day.year}"


def parse_month(value: object) -> Month:
    """Reads 2015-09, Sept 2015, Sep-15, 09/2015, 201509, or any date in the month."""
    if isinstance(value, Month):
        return value
    # A float has lost the difference between 2015.1 and 2015.10.
    parts = [] if isinstance(value, float) else _parts(value, {6: (4, 6), 8: (4, 6, 8)})
    if len(parts) == 3:
        return Month.of(parse_date(value))
    if len(parts) == 2 and not re.fullmatch(r"\d{4}\.1", str(value).strip()):
        month, year = parts[::-1] if len(parts[0]) == 4 and parts[0].isdigit() else parts
        if month.isalpha() and len(year) == 2 and year.isdigit():
            year = ("20" if year < "50" else "19") + year
        if first := _date_or_none(year, month, "1"):
            return Month.of(first)
    raise UnreadableValue(f"{quoted(value)} is not a month; type it like 2015-09 or Sept 2015")


def parse_date(value: object) -> date:
    """Reads 2002-10-01, Oct 1, 2002, 1 October 2002, and 13/10/2002 where only one order fits."""
    parts = _parts(value, {8: (4, 6, 8)})
    readings: set[date | None] = set()
    if len(parts) == 3:
        first, second, third = parts
        if len(first) == 4 and first.isdigit():
            readings = {_date_or_none(first, second, third)}
        elif len(third) == 4:
            readings = {_date_or_none(third, first, second), _date_or_none(third, second, first)}
        else:
            raise UnreadableValue(f"{quoted(value)} needs a four-digit year; type it like 2002-10-01")
    days = sorted(day for day in readings if day)
    if len(days) > 1:
        raise UnreadableValue(
            f"{quoted(value)} could be {long_date(days[0])} or {long_date(days[1])}; type it like {days[0]}"
        )
    if not days:
        raise UnreadableValue(f"{quoted(value)} is not a date; type it like 2002-10-01 or Oct 1, 2002")
    return days[0]


def parse_span(value: object) -> Span | None:
    """Reads 2019, March 1996 or 1996-03. "Mar 96" could be a day without its year, and is not read."""
    if isinstance(value, Month):
        return Span(value.name, value.day(1), value.last_day)
    parts = _parts(value, {}) if isinstance(value, str | int) else []
    if len(parts) > 2 or not any(len(part) == 4 and part.isdigit() for part in parts):
        return None
    if len(parts) == 1:
        first = _date_or_none(parts[0], "1", "1")
        return Span(parts[0], first, date(first.year, 12, 31)) if first else None
    try:
        return parse_span(parse_month(value))
    except UnreadableValue:
        return None


def without_weekday(text: str) -> str:
    return _WITH_WEEKDAY.sub("", text, count=1) or text


def _parts(value: object, cuts_by_length: dict[int, tuple[int, ...]]) -> list[str]:
    text = value.isoformat()[:10] if isinstance(value, date) else str(value).strip().lower()[:100]
    text = _ORDINAL.sub("", _TIME_OF_DAY.sub("", without_weekday(text)))
    if not _DATE_CHARACTERS.fullmatch(text):
        return []
    if text.isdigit() and (cuts := cuts_by_length.get(len(text))):
        return [text[start:end] for start, end in zip((0, *cuts), cuts, strict=False)]
    return re.findall(r"[a-z]+|\d+", text)


def _date_or_none(year: str, month: str, day: str) -> date | None:
    named = [n for n, name in enumerate(MONTH_NAMES, 1) if len(month) > 2 and name.lower().startswith(month)]
    try:
        found = date(int(year), named[0] if named else int(month), int(day))
    except (ValueError, OverflowError):
        return None
    return found if FIRST_YEAR <= found.year <= LAST_YEAR else None
