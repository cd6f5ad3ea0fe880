"""Schedule 8: the months in which a deep well has its relief, read from a case's dates."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calc.ab.deep_wells import ADJUSTMENT_BEGINS
from calc.ab.drawdown import CLAUSES, Clauses, first_month, last_possible_month
from calc.case import Case
from calc.dates import Month, long_date
from calc.trace import Trace


class Period(NamedTuple):
    first: Month
    last: Month
    limit: str  # what sets the last month
    transferred: date | None
    revoked: Month | None
    clauses: Clauses


def _revoked(case: Case, trace: Trace) -> Month | None:
    revoked: Month | None = case.get("revoked") if case["relief"] == "adjustment" else None
    if case["relief"] == "adjustment" and not revoked:
        trace.note("This assumes that the well stays within its production limits.", "ab-gas:sched8:14(1)")
    elif revoked and revoked < min(row["month"] for row in case["months"]):
        trace.note(
            f"Any royalty saved from {revoked.name} until the first row is owed as well.",
            "ab-gas:sched8:14(4)",
        )
    return revoked


def read_period(case: Case, trace: Trace) -> Period:
    clauses, finished = CLAUSES[case["relief"], case["basis"]], case["finished"]
    abandoned, transferred = case.get("abandoned"), case.get("transferred")
    if case["relief"] == "adjustment" and finished < ADJUSTMENT_BEGINS:
        case.refuse("finished", "the adjustment is only for wells spudded from September 1, 2006")
    if case["first_production"] < Month.of(finished):
        case.refuse("first_production", "is before drilling finished")
    for name, day in (("abandoned", abandoned), ("transferred", transferred)):
        if day and day < finished:
            case.refuse(name, "is before drilling finished")
    if abandoned and Month.of(abandoned) < case["first_production"]:
        case.refuse("abandoned", "is before the first month of production")
    if abandoned and transferred and abandoned < transferred:
        case.refuse(
            "abandoned", "is before the transfer; after a transfer, only the twin's abandonment counts"
        )
    applied = case["applied"] if case["basis"] == "application" else None
    first = first_month(case["first_production"], applied, clauses, trace)
    last, limit = last_possible_month(finished, abandoned, clauses, trace)
    return Period(first, last, limit, transferred, _revoked(case, trace), clauses)


def why_no_relief(row: Case, period: Period, balance: Decimal) -> tuple[str, str] | None:
    month, clauses, transferred = row["month"], period.clauses, period.transferred
    if month < period.first:
        return "relief has not begun", clauses.start
    if period.revoked and month >= period.revoked:
        return f"the adjustment is revoked from {period.revoked.name}", "ab-gas:sched8:14(4)"
    if month > period.last:
        return f"relief ended with {period.last.name}", clauses.end
    if transferred and row["well"] == "first" and month.day(1) >= transferred:
        return f"relief passed to the twin on {long_date(transferred)}", f"{clauses.transfer}(a)"
    if transferred and row["well"] == "twin" and month.last_day < transferred:
        return f"relief passes to the twin only on {long_date(transferred)}", f"{clauses.transfer}(b)"
    return None if balance else ("the value is used up", clauses.value)


def status_after(period: Period, month: Month, balance: Decimal) -> str:
    if period.revoked and period.revoked <= min(month, period.last):
        return "It was revoked"
    if not balance:
        return "The value is used up"
    if month >= period.last or period.first > period.last:
        return f"{period.limit} ended it"
    return "Not yet begun" if month < period.first else "Still running"
