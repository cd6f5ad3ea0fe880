"""Sections 18, 21 and 32: a client's due dates, year-end adjustment, deposit and payments."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, ZERO, excess
from calc.dates import Month, long_date
from calc.trace import Trace

DECEMBER = 12
FRIDAY = 4
DEPOSIT_DIVISOR = 6


def invoice_deadline(month: Month, trace: Trace) -> date:
    return trace.step(
        "Invoice issued by",
        month.plus(2).last_day,
        "ab-gas:18(1)",
        "the last day of the second month after {}",
        month.name,
    )


def payment_deadline(month: Month, trace: Trace, last_open_day: date | None = None) -> date:
    last = month.plus(3).last_day
    if month.month != DECEMBER:
        return trace.step(
            "Payment due", last, "ab-gas:18(3)(b)", "the last day of the third month after {}", month.name
        )
    # No public holiday fell on the last weekday of March from 2003 to 2009.
    day = last_open_day or last - timedelta(days=max(last.weekday() - FRIDAY, 0))
    working = "the Department's last open day in {}" + (
        "" if last_open_day else ", taken as the last weekday"
    )
    return trace.step("Payment due", day, "ab-gas:18(3)(a)", working, Month.of(last).name)


def days_late(received: date, due: date, trace: Trace) -> int:
    """Section 3(1): what counts is the day on which the Department receives it."""
    days = max((received - due).days, 0)
    return trace.step(
        "Days late", days, "ab-gas:3(1)", "received {}, due {}", long_date(received), long_date(due)
    )


def note_weekend(due: date, cite: str, trace: Trace) -> None:
    if due.weekday() > FRIDAY:
        trace.note(
            f"{long_date(due)} is on a weekend. This regulation does not move the date, so neither do we.",
            cite,
        )


def annual_adjustment(actual: Decimal, invoices: Sequence[Decimal], trace: Trace) -> Decimal:
    """Section 18(5): positive when the client owes more."""
    invoiced = sum(invoices, ZERO)
    trace.step(
        "Invoiced for the year",
        invoiced,
        "ab-gas:18(5)",
        " + ".join(["{}"] * len(invoices)),
        *invoices,
        unit="$",
    )
    if actual >= invoiced:
        return trace.step(
            "Added to the next invoice",
            actual - invoiced,
            "ab-gas:18(5)(c)",
            "{} − {}",
            actual,
            invoiced,
            unit="$",
        )
    return -trace.step(
        "Credited on the next invoice",
        invoiced - actual,
        "ab-gas:18(5)(d)",
        "{} − {}",
        invoiced,
        actual,
        unit="$",
    )


def yearly_deposit(
    compensation: Decimal, costs: Decimal, long_term_price: Decimal, prices: Sequence[Decimal], trace: Trace
) -> Decimal:
    """Section 21(3). `prices` is last year's monthly prices, or their average alone."""
    cite = "ab-gas:21(3)"
    net = trace.rounded(
        "Compensation after allowable costs",
        excess(compensation, costs),
        CENTS,
        cite,
        "{} − {}, but not below zero",
        compensation,
        costs,
        unit="$",
    )
    total, count = sum(prices, ZERO), len(prices)
    if count > 1:
        trace.step(
            "Last year's prices together", total, cite, " + ".join(["{}"] * count), *prices, unit="$/GJ"
        )
    working = "{} ÷ 6 × {} ÷ " + (f"({{}} ÷ {count})" if count > 1 else "{}")
    deposit = net * long_term_price * count / (DEPOSIT_DIVISOR * total)
    return trace.rounded("Deposit", deposit, CENTS, cite, working, net, long_term_price, total, unit="$")


def deposit_change(deposit: Decimal, held: Decimal, trace: Trace) -> Decimal:
    """Section 21(6): positive when the client must pay more."""
    if deposit >= held:
        return trace.step(
            "Increase to pay", deposit - held, "ab-gas:21(6)(b)", "{} − {}", deposit, held, unit="$"
        )
    return -trace.step(
        "Decrease to credit", held - deposit, "ab-gas:21(6)(c)", "{} − {}", held, deposit, unit="$"
    )


class Debt(NamedTuple):
    label: str
    cite: str


PAYMENT_ORDER = {
    "fees": Debt("Arrears of fees", "ab-gas:32(a)"),
    "penalties": Debt("Penalties", "ab-gas:32(b)"),
    "interest": Debt("Interest", "ab-gas:32(c)"),
    "deposit": Debt("Deposit increase", "ab-gas:32(d)"),
    "compensation": Debt("Royalty compensation", "ab-gas:32(e)"),
}


def apply_payment(payment: Decimal, owing: Mapping[str, Decimal], trace: Trace) -> dict[str, Decimal]:
    """Section 32: how much of a payment goes to each debt."""
    applied: dict[str, Decimal] = {}
    for name, debt in PAYMENT_ORDER.items():
        left = payment - sum(applied.values())
        working = "the lesser of {} owing and {} left of the payment"
        applied[name] = trace.step(
            debt.label, min(owing[name], left), debt.cite, working, owing[name], left, unit="$"
        )
    return applied
