from dataclasses import replace
from datetime import date

from calc.amounts import CENTS, ZERO, round_to
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month, long_date
from calc.fields import Choice
from calc.sk import inputs
from calc.sk.business_days import royalty_due_date
from calc.sk.interest import half_years, late_rate
from calc.sk.payment_inputs import EXTRA_HOLIDAYS, Dollars, day_field, extra_holidays
from calc.sk.primes import PERIODS, PRIMES, interest_by_period
from calc.sk.royalty import note_edition
from calc.sk.totals import total
from calc.trace import Trace


def _due_date(case: Case, trace: Trace) -> date:
    if case["due_by"] == "date":
        given: date = case["due_date"]
        return given
    if case["paid_date"] < case["month"].day(1):
        case.refuse("paid_date", "is before the production month")
    return royalty_due_date(case["month"], trace, extra_holidays(case))


def _rule(case: Case, trace: Trace) -> Outputs:
    amount, due, paid = case["amount"], _due_date(case, trace), case["paid_date"]
    note_edition(Month.of(paid), trace)
    days, cite = max((paid - due).days, 0), "sk-crown:57(1)"
    trace.step("Days late", days, cite, "Due {}, received {}", long_date(due), long_date(paid))
    found = {"days": days, "due_date": due}
    if not days:
        return found | {"interest": round_to(ZERO, CENTS), "total": amount}
    periods = [(stretch, stretch.end) for stretch in half_years(due, paid)]
    interest, rows = interest_by_period(case, amount, periods, late_rate, "sk-crown:63", trace)
    owed = total("Amount with interest", [amount, interest], cite, "$", trace)
    return found | {"interest": interest, "total": owed, "periods": rows}


CALCULATOR = Calculator(
    id="sk-late-interest",
    title="Interest on late royalty",
    summary="Prime plus 3% from the due date to the day of payment, with the rate reset each half-year.",
    task="payment",
    pages=("sk-crown:57", "sk-crown:63", "sk-crown:52", "sk-crown:53"),
    inputs=(
        Dollars("amount", "Amount paid late", help="If it was paid in parts, work out each part by itself."),
        Choice(
            "due_by",
            "When it was due",
            options={"month": "The usual day for a production month", "date": "On a date that I know"},
            default="month",
            help="Give the date for a provisional royalty or EOR invoice, or a payer's debt to its operator.",
        ),
        replace(inputs.MONTH, conditional=True),
        day_field("due_date", "Due date", conditional=True),
        day_field(
            "paid_date",
            "Day it was remitted",
            help="For a payment to the minister, the ministry's records decide.",
        ),
        PRIMES,
        EXTRA_HOLIDAYS,
    ),
    outputs=(
        Output("interest", "Interest", "$", headline=True),
        Output("total", "Amount with interest", "$", headline=True),
        Output("days", "Days late"),
        Output("due_date", "Due date"),
        PERIODS,
    ),
    rule=_rule,
)
