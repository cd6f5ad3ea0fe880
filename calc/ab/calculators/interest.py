from dataclasses import replace
from datetime import date
from decimal import Decimal

from calc.ab.account_inputs import AccountDate, Dollars, InvoiceMonth, notes_rounded_dollars
from calc.ab.compensation import NO_DOLLARS
from calc.ab.inputs import LAST_MONTH, MONTH
from calc.ab.interest import EXPIRY, KINDS, Ledger, first_day, run_interest
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import long_date
from calc.fields import Choice, DateField, Percent, YesNo
from calc.table import Table
from calc.trace import Trace

_COSTS_CITE = "ab-gas:31(4)(a.1)"


def _period(case: Case, trace: Trace) -> tuple[date, date]:
    kind, month = KINDS[case["kind"]], case["month"]
    if case["kind"] == "invoice":
        if case["paid"] < month.day(1):
            case.refuse("paid", "is before the production month")
        first = first_day(kind, month, trace)
        return first, trace.step(
            "Interest ends", case["paid"], kind.end_cite, "the day the balance is received"
        )
    if case["cause"] == "later-costs":
        if case["first_recalculation"].year <= month.year:
            case.refuse("first_recalculation", f"must be after the end of {month.year}")
        first = trace.step(
            "Interest starts",
            case["first_recalculation"],
            _COSTS_CITE,
            "the day costs were first recalculated",
        )
    else:
        first = first_day(kind, month, trace)
    invoiced = case["invoice_month"]
    if invoiced <= month or (case["cause"] == "later-costs" and invoiced.last_day < first):
        case.refuse("invoice_month", "is too early for this recalculation")
    return first, trace.step(
        "Interest ends", invoiced.last_day, kind.end_cite, "the last day of {}", invoiced.name
    )


def _primes(case: Case, first: date) -> dict[date, Decimal]:
    primes: dict[date, Decimal] = {}
    for row in case["primes"]:
        if primes.setdefault(row["from"], row["prime"]) != row["prime"]:
            row.refuse("from", "has another rate in an earlier row")
    if min(primes) > first.replace(day=1):
        case.refuse("primes", f"needs the rate in effect on {long_date(first.replace(day=1))}")
    return primes


def _payments(case: Case, last: date) -> dict[date, Decimal]:
    payments: dict[date, Decimal] = {}
    for row in case.get("payments") or ():
        if row["date"] < case["month"].day(1):
            row.refuse("date", "is before the production month")
        if row["date"] > last:
            row.refuse("date", f"is after interest ends on {long_date(last)}")
        payments[row["date"]] = payments.get(row["date"], NO_DOLLARS) + row["amount"]
    return payments


def _hand_on_underpayment(case: Case, owing: Decimal, trace: Trace) -> None:
    """Once invoiced, an underpayment is a debt on that invoice, which covers the second month before."""
    billed_with = case["invoice_month"].plus(-2)
    if case["month"] <= billed_with <= LAST_MONTH:
        inputs = {"kind": "invoice", "month": billed_with, "amount": owing}
        trace.handoff("Add interest if that invoice was paid late", "ab-interest", inputs)


def _provisional_refund(case: Case, trace: Trace) -> Outputs:
    cite, amount, refunded = "ab-gas:26(7)", case["amount"], case["interest_paid"]
    trace.step("Interest", NO_DOLLARS, cite, "none on provisional compensation that is reduced", unit="$")
    working = "{} + {} of interest refunded"
    owing = trace.step("Owing", amount + refunded, cite, working, amount, refunded, unit="$")
    return {"interest": NO_DOLLARS, "owing": owing, "payer": "The Crown"}


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    payer = "The Crown" if case["kind"] == "overpayment" else "The royalty client"
    if case["kind"] != "invoice" and case["cause"] == "first-costs":
        trace.step("Interest", NO_DOLLARS, _COSTS_CITE, "none on the first recalculation of costs", unit="$")
        return {"interest": NO_DOLLARS, "owing": case["amount"], "payer": payer}
    if case["kind"] == "overpayment" and case["cause"] == "provisional":
        return _provisional_refund(case, trace)
    if case["kind"] == "overpayment" and case["cause"] == "compensation":
        trace.note(
            "The Crown pays no interest on provisional compensation that was reduced when the quantities were "
            "allocated. If that is the cause, choose it under what was recalculated.",
            "ab-gas:26(7)",
        )
    first, last = _period(case, trace)
    ledger, payments = Ledger(case["amount"]), _payments(case, last)
    for day in sorted(day for day in payments if day < first):
        ledger.pay(day, payments[day], trace)
    months = (
        run_interest(ledger, first, last, _primes(case, first), payments, case["compound"], trace)
        if first <= last
        else []
    )
    trace.group("In all")
    charges = [month.interest for month in months]
    working = " + ".join(["{}"] * len(charges)) or "none: it ends before it would start"
    interest = trace.step("Interest", sum(charges, NO_DOLLARS), "ab-gas:31(4)", working, *charges, unit="$")
    if interest:
        trace.note(
            "We count both end days, over a year of 365. The regulation sets no day count.", "ab-gas:31(4)"
        )
    if last > EXPIRY:
        trace.note("Our text expires on June 30, 2014. We carry its rule on past that day.", "ab-gas:37")
    if case["kind"] == "underpayment":
        _hand_on_underpayment(case, ledger.owing, trace)
    return {
        "interest": interest,
        "owing": ledger.owing,
        "payer": payer,
        "overpaid": ledger.overpaid or None,
        "months": [month._asdict() for month in months] or None,
    }


CALCULATOR = Calculator(
    id="ab-interest",
    title="Interest owed by or to the Crown",
    summary="Interest on a late invoice, an underpayment or an overpayment, month by month.",
    task="payment",
    pages=("ab-gas:31",),
    inputs=(
        Choice(
            "kind", "Interest on", default="invoice", options={key: kind.label for key, kind in KINDS.items()}
        ),
        replace(
            MONTH, help="For a late invoice, the month that it covers, even if it also bills older amounts."
        ),
        Dollars("amount", "Amount"),
        AccountDate("paid", "Date the balance is received", conditional=True),
        Choice(
            "cause",
            "What was recalculated",
            conditional=True,
            default="compensation",
            options={
                "compensation": "Royalty compensation",
                "first-costs": "The year's allowable costs, for the first time",
                "later-costs": "The year's allowable costs, again",
                "provisional": "Provisional compensation, once the quantities were allocated",
            },
        ),
        Dollars(
            "interest_paid",
            "Underpayment interest paid on that amount",
            conditional=True,
            default="0",
            help="Under 31(2)(a) only. The Crown refunds it.",
        ),
        AccountDate("first_recalculation", "Date costs were first recalculated", conditional=True),
        InvoiceMonth(
            "invoice_month", "Month in which the first invoice to show it was issued", conditional=True
        ),
        Table(
            "primes",
            "Prime rates of Alberta Treasury Branches",
            conditional=True,
            help="One row for the opening rate and one for each change. A rate holds until the next row.",
            columns=(DateField("from", "In effect from"), Percent("prime", "Prime rate", maximum=30)),
        ),
        Table(
            "payments",
            "Part payments",
            conditional=True,
            optional=True,
            max_rows=200,
            columns=(AccountDate("date", "Received"), Dollars("amount", "Amount")),
        ),
        YesNo(
            "compound",
            "Compound monthly",
            conditional=True,
            default="yes",
            help="No only if the Minister so directs.",
        ),
    ),
    outputs=(
        Output("interest", "Interest", "$", headline=True),
        Output("owing", "Owing with interest", "$", headline=True),
        Output("payer", "Paid by"),
        Output("overpaid", "Paid beyond the debt", "$"),
        Output(
            "months",
            "Month by month",
            columns=(
                *(Output("month", "Month"), Output("days", "Days"), Output("rate", "Rate", "%")),
                *(
                    Output("interest", "Interest", "$"),
                    Output("paid", "Paid", "$"),
                    Output("owing", "Owing", "$"),
                ),
            ),
        ),
    ),
    rule=_rule,
)
