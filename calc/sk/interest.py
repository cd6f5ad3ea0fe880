"""Simple interest on actual days over 365, at the half-yearly rates of sections 41, 43, 63 and 65."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, HUNDRED
from calc.dates import long_date
from calc.trace import Trace

LATE_MARGIN = Decimal(3)  # clauses 41(4)(b) and 63(1)(b)
DAYS_IN_YEAR = 365


class Stretch(NamedTuple):
    """Days at one rate. `start` itself bears no interest, and `end` does."""

    start: date
    end: date

    @property
    def first_day(self) -> date:
        return self.start + timedelta(days=1)

    @property
    def days(self) -> int:
        return (self.end - self.start).days


def prime_date(day: date) -> date:
    """The June 15 or December 15 whose prime rate governs a day."""
    return date(day.year, 6, 15) if day.month >= 7 else date(day.year - 1, 12, 15)


def half_years(start: date, end: date) -> Iterator[Stretch]:
    """The days after `start`, up to and including `end`, cut after each June 30 and December 31."""
    while start < end:
        first = start + timedelta(days=1)
        last = min(end, date(first.year, 12, 31) if first.month >= 7 else date(first.year, 6, 30))
        yield Stretch(start, last)
        start = last


def note_low_prime(prime: Decimal, trace: Trace) -> None:
    if 0 < prime < Decimal("0.2"):
        trace.note(f"A prime of {prime}% is very low. Rates are read as percent: 2.85, not 0.0285.")


def late_rate(prime: Decimal, trace: Trace, cite: str = "sk-crown:63(1)") -> Decimal:
    """Subsections 41(4) and 63(1): the yearly rate on an amount paid late, in percent."""
    return trace.step("Interest rate", prime + LATE_MARGIN, cite, "Prime {} + 3", prime, unit="%")


def simple_interest(
    amount: Decimal, rate: Decimal, start: date, end: date, cite: str, trace: Trace, label: str = "Interest"
) -> Decimal:
    """Interest to the cent at one yearly rate, in percent. There is none unless `end` is after `start`."""
    working = "From {} to {}" if end >= start else "None, as {} is after {}"
    days = max((end - start).days, 0)
    trace.step("Days of interest", days, cite, working, long_date(start), long_date(end))
    interest = amount * rate * days / (HUNDRED * DAYS_IN_YEAR)
    return trace.rounded(label, interest, CENTS, cite, "${} × {}% × {} ÷ 365", amount, rate, days, unit="$")
