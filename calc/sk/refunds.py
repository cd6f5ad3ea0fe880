"""Money that comes back: research credits (section 51) and overpayments (sections 64 and 65)."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, ZERO, round_to
from calc.dates import Month, long_date
from calc.sk.royalty import FIRST_MONTH
from calc.trace import Trace

LAST_CREDIT_MONTH = Month(2022, 3)  # subsection 51(4)
NOTHING = round_to(ZERO, CENTS)


class Credit(NamedTuple):
    earned: Month
    amount: Decimal


class RoyaltyPaid(NamedTuple):
    paid: date
    produced: Month
    amount: Decimal


def credit_refunds(
    credits: Sequence[Credit], payments: Sequence[RoyaltyPaid], trace: Trace
) -> Iterator[tuple[RoyaltyPaid, Decimal]]:
    """Section 51. Taking the earliest payment first gives the largest refund that the credits allow."""
    used = NOTHING
    for payment in sorted(payments):
        trace.group(f"Paid {long_date(payment.paid)} for {payment.produced.name}")
        if not FIRST_MONTH <= payment.produced <= LAST_CREDIT_MONTH:
            working = "Not production of March 2012 to March 2022"
            yield payment, trace.step("Refund", NOTHING, "sk-crown:51(4)", working, unit="$")
            continue
        month = Month.of(payment.paid)
        earned = sum((credit.amount for credit in credits if credit.earned <= month), NOTHING)
        working = "{} earned by the end of {} − {} used"
        left = trace.step(
            "Credits available", earned - used, "sk-crown:51(6)", working, earned, month.name, used, unit="$"
        )
        refund, working = min(payment.amount, left), "The lesser of {} paid and {}"
        used += trace.step("Refund", refund, "sk-crown:51(3)", working, payment.amount, left, unit="$")
        yield payment, refund


def set_off_and_refund(
    overpayment: Decimal, owing: Decimal, in_time: bool, trace: Trace
) -> tuple[Decimal, Decimal]:
    """Subsections 64(1) to (3): royalty that was already owing is cleared first."""
    set_off, cite = min(overpayment, owing), "sk-crown:64(2)(a)"
    trace.step(
        "Applied to royalty owing", set_off, cite, "The lesser of {} and {}", overpayment, owing, unit="$"
    )
    if in_time:
        refund = overpayment - set_off
        return set_off, trace.step(
            "Refund", refund, "sk-crown:64(1)(a)", "{} − {}", overpayment, set_off, unit="$"
        )
    if set_off:
        trace.note("The four-year limit speaks only of refunds, so the set-off was still made.", cite)
    return set_off, trace.step("Refund", NOTHING, "sk-crown:64(3)", "Out of time, so nothing", unit="$")


def overpayment_rate(prime: Decimal, trace: Trace) -> Decimal:
    return trace.step("Interest rate", prime, "sk-crown:65(1)", "Prime, with nothing added", unit="%")
