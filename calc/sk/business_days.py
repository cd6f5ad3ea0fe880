"""Business days (clause 2(c)) and the deadlines that are counted in them."""

from collections.abc import Collection
from datetime import date, timedelta
from functools import lru_cache

from calc.dates import Month, long_date
from calc.trace import Trace

BUSINESS_DAY_CITE = "sk-crown:2(c)"
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
SATURDAY = 5
ONE_DAY = timedelta(days=1)
LAST_YEAR_OF_TABLE_1 = 2013  # SR 96/2013 repealed it, and amended section 50
ADDED_HOLIDAY = "A holiday that you added"


def full_date(day: date) -> str:
    return f"{WEEKDAYS[day.weekday()]}, {long_date(day)}"


def _easter(year: int) -> date:
    """The Sunday after the Gregorian calendar's first full moon of spring."""
    golden, century = year % 19, year // 100
    moon = (19 * golden + 15 + century - century // 4 - (8 * century + 13) // 25) % 30
    if moon == 29 or (moon == 28 and golden > 10):
        moon -= 1
    full_moon = date(year, 3, 21) + timedelta(days=moon)
    return full_moon + timedelta(days=7 - full_moon.isoweekday() % 7)


def _monday_from(year: int, month: int, day: int) -> date:
    earliest = date(year, month, day)
    return earliest + timedelta(days=-earliest.weekday() % 7)


@lru_cache(maxsize=128)
def _public_holidays(year: int) -> dict[date, str]:
    found = {
        _monday_from(year, 2, 15): "Family Day",
        _easter(year) - 2 * ONE_DAY: "Good Friday",
        _monday_from(year, 5, 18): "Victoria Day",
        _monday_from(year, 8, 1): "Saskatchewan Day",
        _monday_from(year, 9, 1): "Labour Day",
        _monday_from(year, 10, 8): "Thanksgiving Day",
    }
    for month, day, name in (
        (1, 1, "New Year's Day"),
        (7, 1, "Canada Day"),
        (11, 11, "Remembrance Day"),
        (12, 25, "Christmas Day"),
    ):
        found[date(year, month, day)] = name
        if date(year, month, day).weekday() >= SATURDAY:
            found[_monday_from(year, month, day)] = f"{name} (observed)"
    return found


def holidays_between(first: date, last: date, extra_holidays: Collection[date] = ()) -> dict[date, str]:
    """Saskatchewan's public holidays and the user's own, in order, both ends included."""
    found = dict.fromkeys(extra_holidays, ADDED_HOLIDAY)
    for year in range(first.year, last.year + 1):
        found |= _public_holidays(year)
    return {day: name for day, name in sorted(found.items()) if first <= day <= last}


def why_closed(day: date, extra_holidays: Collection[date] = ()) -> str | None:
    """What keeps a day from being a business day, if anything does."""
    if holiday := _public_holidays(day.year).get(day):
        return holiday
    if day.weekday() >= SATURDAY:
        return "Weekend"
    return ADDED_HOLIDAY if day in extra_holidays else None


def is_business_day(day: date, extra_holidays: Collection[date] = ()) -> bool:
    return why_closed(day, extra_holidays) is None


def _doubtful_holiday(day: date) -> str | None:
    """Days on which many offices close, though they are not among the province's public holidays."""
    if (day.month, day.day) == (12, 26):
        return "Boxing Day"
    if (day.month, day.day) == (9, 30) and day.year >= 2021:
        return "the National Day for Truth and Reconciliation"
    return "Easter Monday" if day == _easter(day.year) + ONE_DAY else None


def _counts(day: date, trace: Trace, extra_holidays: Collection[date]) -> bool:
    """Whether a day is a business day, with a step for one that is not and a note for one in doubt."""
    reason = why_closed(day, extra_holidays)
    if reason is None:
        if name := _doubtful_holiday(day):
            trace.note(
                f"{long_date(day)} is {name}, which is not on our list of holidays. It was counted as a "
                "business day; add it as a holiday to see the other date.",
                BUSINESS_DAY_CITE,
            )
        return True
    trace.step(full_date(day), "not a business day", BUSINESS_DAY_CITE, reason)
    if day.weekday() < SATURDAY and reason != ADDED_HOLIDAY:
        trace.note(
            f"{reason} was taken as a holiday. The regulations do not list the holidays, so we use "
            "Saskatchewan's public holidays.",
            BUSINESS_DAY_CITE,
        )
    return False


def business_day_on_or_before(day: date, trace: Trace, extra_holidays: Collection[date] = ()) -> date:
    while not _counts(day, trace, extra_holidays):
        day -= ONE_DAY
    return day


def business_day_after(day: date, trace: Trace, extra_holidays: Collection[date] = ()) -> date:
    day += ONE_DAY
    while not _counts(day, trace, extra_holidays):
        day += ONE_DAY
    return day


def royalty_due_date(month: Month, trace: Trace, extra_holidays: Collection[date] = ()) -> date:
    """Subsection 50(3): a 15th that is not a business day moves the deadline earlier, never later."""
    fifteenth, cite = month.plus(2).day(15), "sk-crown:50(3)(a)"
    trace.step("The 15th of the second month", fifteenth, cite, "Two months after {}", month.name)
    if fifteenth.year <= LAST_YEAR_OF_TABLE_1:
        trace.note(
            "Section 50 was amended in December 2013, when a table of due dates was repealed. We have neither "
            "the table nor the day that the change took effect, so this month may have been due on another day.",
            "sk-crown:table1",
        )
    due = business_day_on_or_before(fifteenth, trace, extra_holidays)
    if due == fifteenth:
        return trace.step("Royalty due", due, cite, "{} is a business day", full_date(due))
    working = "The last business day before the 15th is a {}"
    return trace.step("Royalty due", due, "sk-crown:50(3)(b)", working, WEEKDAYS[due.weekday()])


def last_business_day_of_next_month(
    label: str, month: Month, cite: str, trace: Trace, extra_holidays: Collection[date] = ()
) -> date:
    """The deadline of subsections 53(7), 62(3) and 62(4)."""
    following = month.plus(1)
    due = business_day_on_or_before(following.last_day, trace, extra_holidays)
    working = "The last business day of {}, the month after {}"
    return trace.step(label, due, cite, working, following.name, month.name)
