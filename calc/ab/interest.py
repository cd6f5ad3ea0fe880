"""Section 31: interest at prime plus one, compounded monthly."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, HUNDRED, ONE, ZERO, round_to
from calc.dates import Month, long_date
from calc.trace import Trace

PREMIUM = ONE
DAYS_IN_YEAR = 365
EXPIRY = date(2014, 6, 30)


class Kind(NamedTuple):
    label: str
    months_after: int  # interest starts on the first of this month after production
    start_cite: str
    end_cite: str


KINDS = {
    "invoice": Kind("An invoice paid late", 4, "ab-gas:31(2)(b)(i)", "ab-gas:31(2)(b)(ii)"),
    "underpayment": Kind(
        "An underpayment found on recalculation", 3, "ab-gas:31(2)(a)(i)", "ab-gas:31(2)(a)(ii)"
    ),
    "overpayment": Kind("An overpayment found on recalculation", 3, "ab-gas:31(3)(a)", "ab-gas:31(3)(b)"),
}


def first_day(kind: Kind, month: Month, trace: Trace) -> date:
    day = month.plus(kind.months_after).day(1)
    return trace.step(
        "Interest starts",
        day,
        kind.start_cite,
        "the first of the month that is {} months after {}",
        kind.months_after,
        month.name,
    )


def monthly_rate(month: Month, primes: Mapping[date, Decimal], trace: Trace) -> Decimal:
    """Section 31(4)(b): the prime rate on the first of the month holds for all of it."""
    prime = primes[max(day for day in primes if day <= month.day(1))]
    working = "prime of {}% on {} + 1%"
    return trace.step(
        "Yearly rate", prime + PREMIUM, "ab-gas:31(4)(b)", working, prime, long_date(month.day(1)), unit="%"
    )


@dataclass
class Ledger:
    """A debt as it stands from day to day."""

    principal: Decimal
    compounded: Decimal = ZERO  # unpaid interest that itself bears interest
    accrued: Decimal = ZERO  # unpaid interest that does not, or not yet
    overpaid: Decimal = ZERO

    @property
    def owing(self) -> Decimal:
        return self.principal + self.compounded + self.accrued

    def accrue(self, first: date, last: date, rate: Decimal, trace: Trace) -> Decimal:
        balance, days = self.principal + self.compounded, (last - first).days + 1
        interest = balance * rate * days / (HUNDRED * DAYS_IN_YEAR)
        interest = trace.rounded(
            f"Interest, days {first.day} to {last.day}",
            interest,
            CENTS,
            "ab-gas:31(4)(a)",
            "{} × {}% × {} ÷ 365",
            balance,
            rate,
            days,
            unit="$",
        )
        self.accrued += interest
        return interest

    def pay(self, day: date, payment: Decimal, trace: Trace) -> None:
        """Section 32: interest is paid off before the amount itself."""
        before, left = self.owing, payment
        self.compounded, left = _paid_down(self.compounded, left)
        self.accrued, left = _paid_down(self.accrued, left)
        self.principal, left = _paid_down(self.principal, left)
        self.overpaid += left
        working = "{} − {}, interest first" + (", but not below zero" if left else "")
        trace.step(
            f"Owing after the payment of {long_date(day)}",
            self.owing,
            "ab-gas:32(c)",
            working,
            before,
            payment,
            unit="$",
        )

    def compound(self, trace: Trace) -> None:
        balance = self.principal + self.compounded
        trace.step(
            "Balance at month end", self.owing, "ab-gas:31(4)(c)", "{} + {}", balance, self.accrued, unit="$"
        )
        self.compounded, self.accrued = self.compounded + self.accrued, ZERO


def _paid_down(debt: Decimal, payment: Decimal) -> tuple[Decimal, Decimal]:
    used = min(debt, payment)
    return debt - used, payment - used


class InterestMonth(NamedTuple):
    month: Month
    days: int
    rate: Decimal
    interest: Decimal
    paid: Decimal
    owing: Decimal


def run_interest(
    ledger: Ledger,
    first: date,
    last: date,
    primes: Mapping[date, Decimal],
    payments: Mapping[date, Decimal],
    compound: bool,
    trace: Trace,
) -> list[InterestMonth]:
    """Both end days bear interest, and a payment lowers the balance from the next day."""
    months = []
    while first <= last:
        month = Month.of(first)
        end = min(month.last_day, last)
        trace.group(month.name)
        rate, days = monthly_rate(month, primes, trace), (end - first).days + 1
        interest = paid = round_to(ZERO, CENTS)
        for stop in sorted({end, *(day for day in payments if first <= day <= end)}):
            interest += ledger.accrue(first, stop, rate, trace)
            if stop in payments:
                ledger.pay(stop, payments[stop], trace)
                paid += payments[stop]
            first = stop + timedelta(days=1)
        if compound and first <= last:
            ledger.compound(trace)
        months.append(InterestMonth(month, days, rate, interest, paid, ledger.owing))
    return months
