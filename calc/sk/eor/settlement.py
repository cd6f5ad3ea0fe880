"""Sections 37 and 41 to 43: instalments through the year, and the interest on settling it."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, with_unit
from calc.sk.interest import late_rate, simple_interest
from calc.trace import SILENT, Trace


class Timeline(NamedTuple):
    return_due: date
    return_received: date
    issued: date  # the invoice or the refund


def instalment(crown_revenue: Decimal, royalty: Decimal, estimated_revenue: Decimal, trace: Trace) -> Decimal:
    """Subsection 37(2): M × R ÷ Y."""
    amount, figures = crown_revenue * royalty / estimated_revenue, (crown_revenue, royalty, estimated_revenue)
    return trace.rounded("Instalment", amount, CENTS, "sk-crown:37(2)", "{} × {} ÷ {}", *figures, unit="$")


def invoice_interest(
    amount: Decimal, prime: Decimal, dates: Timeline, trace: Trace, *, charge_once: bool
) -> tuple[Decimal, Decimal]:
    """Section 41: what the operator owes for a late return, and what the royalty payers owe."""
    due, received, issued = dates
    rate = late_rate(prime, trace, "sk-crown:41(4)")
    label = "Operator's interest for a late return"
    if received <= due:
        operator = trace.step(label, Decimal("0.00"), "sk-crown:41(1)", "None, as it was on time", unit="$")
    else:
        operator = simple_interest(amount, rate, due, received, "sk-crown:41(1)", trace, label)
    not_yet_charged = max(due, received)
    start, other_start = (not_yet_charged, due) if charge_once else (due, not_yet_charged)
    payers = simple_interest(amount, rate, start, issued, "sk-crown:41(3)", trace, "Royalty payers' interest")
    if received > due:
        other = with_unit(operator + simple_interest(amount, rate, other_start, issued, "", SILENT), "$")
        trace.note(
            "The days that the return was late are charged to the operator alone, which is not our reading. "
            f"With 41(1) and 41(2) both applied as written, the interest would be {other}."
            if charge_once
            else "The days that the return was late bear interest twice: the operator's under 41(1) and the "
            f"payers' under 41(2). If they were charged only once, the interest would be {other}.",
            "sk-crown:41(1)",
        )
    return operator, payers


def refund_interest(amount: Decimal, prime: Decimal, dates: Timeline, trace: Trace) -> Decimal:
    """Section 43: at prime alone, and never from before the return came in."""
    rate = trace.step("Interest rate", prime, "sk-crown:43(3)", "Prime, with nothing added", unit="%")
    start, working = (
        max(dates.return_due, dates.return_received),
        "The later of the return's due date and its receipt",
    )
    trace.step("Interest runs from", start, "sk-crown:43(2)", working)
    return simple_interest(
        amount, rate, start, dates.issued, "sk-crown:43(2)", trace, "Interest on the refund"
    )
