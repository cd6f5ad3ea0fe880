"""Sections 29 and 30: penalties for late reports and for shortfalls found on audit."""

from collections.abc import Callable
from datetime import date, timedelta
from decimal import Decimal

from calc.amounts import CENTS, HUNDRED, ZERO, trimmed
from calc.dates import Month, long_date
from calc.trace import Trace

SMALL, MEDIUM, LARGE = Decimal("100.00"), Decimal("200.00"), Decimal("1000.00")
MOST_SURVEY_MONTHS = 7
GRACE_DAY = 15

AUDIT_PERCENT = Decimal(10)
MOST_REPEAT_PERCENT = Decimal(50)
LEAST_AUDIT_PENALTY = Decimal(1000)


def _by_calendar_month(amount: Decimal, due: date, filed: date, cite: str, trace: Trace) -> Decimal:
    """Section 2(1) makes every month a calendar one, so each that the delay touches is counted."""
    first, last = Month.of(due + timedelta(days=1)), Month.of(filed)
    months = trace.step("Months charged", last.since(first) + 1, cite, "{} to {}", first.name, last.name)
    return trace.step("Penalty", amount * months, cite, "{} × {}", amount, months, unit="$")


def _month_or_part(amount: Decimal, cite: str) -> Callable[[date, date, Trace], Decimal]:
    def penalty(due: date, filed: date, trace: Trace) -> Decimal:
        if due != Month.of(due).last_day and filed.day <= due.day:
            trace.note(
                f"We count calendar months. Counting months from the deadline would give ${amount:,} less.",
                cite,
            )
        return _by_calendar_month(amount, due, filed, cite, trace)

    return penalty


def _each_anniversary(due: date, filed: date, trace: Trace) -> Decimal:
    cite = "ab-gas:29(4)"
    passed = filed.year - due.year - (filed <= due.replace(year=filed.year))
    trace.step("Anniversaries passed", passed, cite, "of {}, before {}", long_date(due), long_date(filed))
    return trace.step(
        "Penalty", MEDIUM + MEDIUM * passed, cite, "{} + {} × {}", MEDIUM, MEDIUM, passed, unit="$"
    )


def _each_survey_month(due: date, filed: date, trace: Trace) -> Decimal:
    cite = "ab-gas:29(4.1)"
    passed = min(Month.of(filed).since(Month.of(due)) - 1, MOST_SURVEY_MONTHS)
    trace.step(
        "Further months passed",
        passed,
        cite,
        "whole months between {} and {}, at most 7",
        long_date(due),
        long_date(filed),
    )
    if passed == MOST_SURVEY_MONTHS:
        trace.note("If the first $200 counts as one of the 7 months, the penalty stops at $1,400.", cite)
    return trace.step(
        "Penalty", MEDIUM + MEDIUM * passed, cite, "{} + {} × {}", MEDIUM, MEDIUM, passed, unit="$"
    )


def _each_month_following(due: date, filed: date, trace: Trace) -> Decimal:
    trace.note("We charge for the rest of May. Starting with June would give $100 less.", "ab-gas:29(5)")
    return _by_calendar_month(SMALL, due, filed, "ab-gas:29(5)", trace)


def _once(due: date, filed: date, trace: Trace) -> Decimal:
    return trace.step("Penalty", LARGE, "ab-gas:29(8)", "a fixed amount, however late", unit="$")


# By subsection of section 29. Each takes a report that was filed after its deadline.
LATE_PENALTIES: dict[str, Callable[[date, date, Trace], Decimal]] = {
    "1": _month_or_part(SMALL, "ab-gas:29(1)"),
    "4": _each_anniversary,
    "4.1": _each_survey_month,
    "5": _each_month_following,
    "7": _month_or_part(LARGE, "ab-gas:29(7)"),
    "8": _once,
}


def within_grace(invoice_month: Month, filed: date, cite: str, trace: Trace) -> bool:
    """Sections 26(8), 29(2) and 29(6) each allow until the 15th of the month after the invoice."""
    last = invoice_month.plus(1).day(GRACE_DAY)
    return trace.step(
        "Filed in time for relief", filed <= last, cite, "{} against {}", long_date(filed), long_date(last)
    )


def last_day_charged(filed: date | None, yearly_filed: date, trace: Trace) -> date:
    """Section 29(3): the yearly sulphur report stops a monthly report's penalty a month later."""
    stop = Month.of(yearly_filed).plus(1).last_day
    if filed is None:
        return trace.step(
            "Penalty runs to", stop, "ab-gas:29(3)(b)", "the end of the month after the yearly report"
        )
    working = "the earlier of {} and the end of the month after the yearly report, {}"
    return trace.step(
        "Penalty runs to", min(filed, stop), "ab-gas:29(3)", working, long_date(filed), long_date(stop)
    )


def audit_penalty(deficiency: Decimal, repeated: Decimal, repeat_percent: Decimal, trace: Trace) -> Decimal:
    """Section 30: `repeated` is the part of the deficiency that an earlier notice had warned of."""
    rest = deficiency - repeated
    working = ("({} − {}) × 10%", deficiency, repeated) if repeated else ("{} × 10%", deficiency)
    parts = [
        trace.step(
            "Ordinary penalty",
            trimmed(rest * AUDIT_PERCENT / HUNDRED, CENTS),
            "ab-gas:30(1)(a)",
            *working,
            unit="$",
        )
    ]
    if repeated:
        higher = trimmed(repeated * repeat_percent / HUNDRED, CENTS)
        parts.append(
            trace.step(
                "Repeat penalty", higher, "ab-gas:30(2)", "{} × {}%", repeated, repeat_percent, unit="$"
            )
        )
    total, added = sum(parts, ZERO), " + ".join(["{}"] * len(parts))
    if total < LEAST_AUDIT_PENALTY:
        return trace.rounded(
            "Penalty", ZERO, CENTS, "ab-gas:30(3)", f"{added} is less than 1,000", *parts, unit="$"
        )
    if repeated and rest:
        trace.note(
            "We charge 10% on the part with a new cause, and test the two penalties together against $1,000.",
            "ab-gas:30(2)",
        )
    return trace.rounded(
        "Penalty", total, CENTS, "ab-gas:30(3)", f"{added}, which is at least 1,000", *parts, unit="$"
    )
