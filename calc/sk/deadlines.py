"""Deadlines counted in days, months or years, and the day on which a notice counts as received."""

from collections.abc import Collection
from datetime import date, timedelta

from calc.dates import Month, long_date
from calc.sk.business_days import business_day_after, full_date, last_business_day_of_next_month
from calc.trace import Trace

THIRTY_DAYS = timedelta(days=30)
# By method: the business days that pass before a notice counts as received.
SERVICE_DAYS = {"mail": (5, "sk-crown:66(2)"), "electronic": (2, "sk-crown:66(3)")}


def _months_after(day: date, months: int) -> date:
    """The same day of a later month, or that month's last day if it is too short."""
    later = Month.of(day).plus(months)
    return later.day(min(day.day, later.last_day.day))


def _thirty_days_after(label: str, day: date, cite: str, trace: Trace) -> date:
    return trace.step(label, day + THIRTY_DAYS, cite, "{} + 30 days", long_date(day))


def eor_invoice_due(invoiced: date, trace: Trace) -> date:
    return _thirty_days_after("Invoice payable by", invoiced, "sk-crown:33", trace)


def eor_estimate_reviewed_by(filed: date, trace: Trace) -> date:
    return _thirty_days_after("The minister reviews the estimate by", filed, "sk-crown:35", trace)


def eor_return_due(year_end: date, trace: Trace) -> date:
    """Section 40. A year that ends with a month is followed by three whole months."""
    due, cite = _months_after(year_end, 3), "sk-crown:40"
    if year_end == Month.of(year_end).last_day and due != Month.of(due).last_day:
        trace.note(
            "The three months were taken as whole calendar months. Counted to the same day of the month, "
            f"they would end on {long_date(due)}.",
            cite,
        )
        due = Month.of(due).last_day
    return trace.step("Return due", due, cite, "Three months after {}", long_date(year_end))


def provisional_royalty_due(invoiced: Month, trace: Trace, extra_holidays: Collection[date] = ()) -> date:
    return last_business_day_of_next_month(
        "Provisional royalty due", invoiced, "sk-crown:53(7)", trace, extra_holidays
    )


def collected_interest_due(received: date, trace: Trace) -> date:
    month = Month.of(received)
    return trace.step(
        "Interest passed on by", month.last_day, "sk-crown:57(3)", "The last day of {}", month.name
    )


def refund_limit(overpaid: date, trace: Trace) -> date:
    """Subsections 64(3) and (4). The fourth anniversary is still in time."""
    last, working = _months_after(overpaid, 48), "Four years from {}"
    return trace.step("Last day to tell the minister", last, "sk-crown:64(3)", working, long_date(overpaid))


def debt_certifiable_from(owing: date, trace: Trace) -> date:
    return _thirty_days_after("Unpaid for 30 days on", owing, "sk-crown:formA", trace)


def deemed_receipt(method: str, sent: date, trace: Trace, extra_holidays: Collection[date] = ()) -> date:
    """Subsections 66(2) and (3). The day of sending is not counted."""
    (days, cite), day = SERVICE_DAYS[method], sent
    for count in range(1, days + 1):
        day = business_day_after(day, trace, extra_holidays)
        trace.step(f"Business day {count}", day, cite, full_date(day))
    return trace.step("Deemed received", day, cite, "{} business days after {}", days, long_date(sent))
