"""The royalty year (clause 30(1)(l) and section 44) and the months in it."""

from datetime import date, timedelta
from typing import NamedTuple

from calc.case import Case
from calc.dates import Month, long_date
from calc.errors import InputError
from calc.trace import Trace

MOST_MONTHS = 14  # that 53 weeks can touch


class Period(NamedTuple):
    """Both days are in it."""

    start: date
    end: date

    @property
    def days(self) -> int:
        return (self.end - self.start).days + 1

    @property
    def is_short(self) -> bool:
        return self.end < twelve_months_from(self.start)


def twelve_months_from(start: date) -> date:
    """The last day of a full year. From February 29 it is the next February 28."""
    return Month.of(start).plus(12).day(1) + timedelta(days=start.day - 2)


def read_period(case: Case) -> Period:
    start = case["year_start"]
    end = case.get("year_end") or twelve_months_from(start)
    if end < start:
        case.refuse("year_end", "is before the first day of the year")
    return Period(start, end)


def estimate_due(start: date, trace: Trace) -> date:
    """Section 34: the same day of the month before, or its last day if it has no such day."""
    month = Month.of(start).plus(-1)
    due = month.day(min(start.day, month.last_day.day))
    return trace.step("Estimate due", due, "sk-crown:34", "One month before {}", long_date(start))


def by_month(rows: list[Case]) -> dict[Month, Case]:
    """In order, with no month twice."""
    found: dict[Month, Case] = {}
    repeats = [row for row in rows if found.setdefault(row["month"], row) is not row]
    if repeats:
        raise InputError(row.problem("month", f"{row['month'].name} is listed twice") for row in repeats)
    return dict(sorted(found.items()))
