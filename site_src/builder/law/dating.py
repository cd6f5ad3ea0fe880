"""Where an edition stands in time, from whatever its file or its publisher says of it."""

import re
from contextlib import suppress
from datetime import date, datetime
from typing import NamedTuple

_YEAR = re.compile(r"(?<![\d.])(?:19|20)\d\d(?![\d/])")
_REGULATION = re.compile(r"\b(\d{1,3})/((?:19|20)\d\d)\b")
_DAY = re.compile(r"\b\d{4}-\d\d-\d\d\b|\b[A-Z][a-z]+ \d{1,2}, \d{4}\b")


class Dating(NamedTuple):
    year: int | None = None
    day: date | None = None
    regulation: int | None = None  # The number of the last amending regulation of that year.

    def is_before(self, other: "Dating") -> bool:
        """False where that cannot be told."""
        for mine, theirs in zip(self._comparable, other._comparable, strict=True):
            if mine and theirs and mine != theirs:
                return mine < theirs
        return False

    @property
    def _comparable(self) -> tuple[int | None, ...]:
        return self.year, self.day.toordinal() if self.day else None, self.regulation


def dating_of(words: str) -> Dating:
    """The latest time that they name, as in "AR 220/2002, consolidated to AR 221/2008"."""
    year = max(map(int, _YEAR.findall(words)), default=None)
    numbers = (int(number) for number, made in _REGULATION.findall(words) if int(made) == year)
    days = (day for day in days_in(words) if day.year == year)
    return Dating(year, max(days, default=None), max(numbers, default=None))


def days_in(words: str) -> list[date]:
    days = []
    for written in _DAY.findall(words):
        with suppress(ValueError):
            days.append(
                datetime.strptime(written, "%Y-%m-%d" if written[0].isdigit() else "%B %d, %Y").date()
            )
    return days
