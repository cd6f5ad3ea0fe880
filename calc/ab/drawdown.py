"""Schedule 8, sections 5, 6, 8, 10, 11 and 13: when deep well relief runs, and how it is used up."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calc.ab.inputs import LAST_MONTH
from calc.amounts import CENTS, HUNDRED
from calc.dates import Month, long_date
from calc.trace import Trace

YEARS = 10
TEN_YEAR_LIMIT = "The ten-year limit"
ADJUSTED_PERCENT = Decimal(5)


class Clauses(NamedTuple):
    start: str
    rate: str
    value: str
    end: str
    transfer: str


def _clauses(*pinpoints: str) -> Clauses:
    return Clauses(*(f"ab-gas:sched8:{pinpoint}" for pinpoint in pinpoints))


# By relief and by how it was granted.
CLAUSES = {
    ("exemption", "application"): _clauses("5(3)(a)(i)", "5(1.1)(a)", "5(3)(b)", "5(6)", "8(2)"),
    ("exemption", "no-application"): _clauses("5(3)(a)(ii)", "5(1.1)(a)", "5(3)(b)", "5(6)", "8(2)"),
    ("exemption", "determined"): _clauses("6(2)(a)", "6(2.1)(a)", "6(2)(b)", "6(3)", "8(2)"),
    ("adjustment", "application"): _clauses("10(4)(a)(i)", "10(2)", "10(4)(b)", "10(6)", "13(2)"),
    ("adjustment", "no-application"): _clauses("10(4)(a)(ii)", "10(2)", "10(4)(b)", "10(6)", "13(2)"),
    ("adjustment", "determined"): _clauses("11(2)(a)", "11(3)", "11(2)(b)", "11(4)", "13(2)"),
}


def first_month(produced: Month, applied: Month | None, clauses: Clauses, trace: Trace) -> Month:
    if applied is None:
        return trace.step("First month of relief", produced, clauses.start, "the month of first production")
    working = "the later of first production in {} and the application in {}"
    return trace.step(
        "First month of relief", max(produced, applied), clauses.start, working, produced.name, applied.name
    )


def last_possible_month(
    finished: date, abandoned: date | None, clauses: Clauses, trace: Trace
) -> tuple[Month, str]:
    """The month in which time runs out, whatever value is left, and why."""
    tenth_year = Month.of(finished).plus(12 * YEARS)
    trace.step("The ten years end in", tenth_year, clauses.end, "ten years after {}", long_date(finished))
    limits = [(LAST_MONTH, "The end of 2008"), (tenth_year, TEN_YEAR_LIMIT)]
    if abandoned:
        limits.append((Month.of(abandoned), "Abandonment"))
    last, cause = min(limits, key=lambda limit: limit[0])
    trace.step(
        "Last possible month",
        last,
        clauses.end,
        "the earliest of " + ", ".join(month.name for month, _ in limits),
    )
    return last, cause


def adjusted_royalty(
    compensation: Decimal, production_value: Decimal, clauses: Clauses, trace: Trace
) -> Decimal:
    """The adjustment reduces the rate to 5%; it never raises one."""
    at_five_percent = production_value * ADJUSTED_PERCENT / HUNDRED
    if at_five_percent > compensation:
        trace.note("Where the ordinary royalty is under 5%, we do not raise it.", clauses.rate)
    return trace.rounded(
        "Royalty at 5%",
        min(compensation, at_five_percent),
        CENTS,
        clauses.rate,
        "the lesser of {} × 5% and {}",
        production_value,
        compensation,
        unit="$",
    )


class Draw(NamedTuple):
    saved: Decimal
    used: Decimal


def draw(
    balance: Decimal, compensation: Decimal, reduced: Decimal, whole: bool, clauses: Clauses, trace: Trace
) -> Draw:
    """One month. `whole` uses up all the compensation, as section 3(2) reads, not just the saving."""
    saving = trace.step(
        "Royalty saved", compensation - reduced, clauses.rate, "{} − {}", compensation, reduced, unit="$"
    )
    charge = compensation if whole else saving
    used = trace.step(
        "Value used",
        min(charge, balance),
        "ab-gas:sched8:3(2)",
        "the lesser of {} and the {} left",
        charge,
        balance,
        unit="$",
    )
    if used < charge:
        saving = trace.rounded(
            "Royalty saved before the value ran out",
            saving * used / charge,
            CENTS,
            clauses.value,
            "{} × {} ÷ {}",
            saving,
            used,
            charge,
            unit="$",
        )
        trace.note(
            "In the month when the value runs out, only the part that it still covers gets relief.",
            clauses.value,
        )
    return Draw(saving, used)
