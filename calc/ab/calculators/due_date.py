from calc.ab.account import DECEMBER, days_late, invoice_deadline, note_weekend, payment_deadline
from calc.ab.account_inputs import AccountDate
from calc.ab.inputs import MONTH
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    month = case["month"]
    last_open_day = case.get("last_open_day") if month.month == DECEMBER else None
    if last_open_day and Month.of(last_open_day) != month.plus(3):
        case.refuse("last_open_day", f"must be in {month.plus(3).name}")
    invoice_by = invoice_deadline(month, trace)
    due = payment_deadline(month, trace, last_open_day)
    note_weekend(due, "ab-gas:18(3)", trace)
    dates = {"due_date": due, "invoice_by": invoice_by}
    if not (received := case.get("received")):
        return dates
    if Month.of(received) < month:
        case.refuse("received", "is before the production month")
    if late := days_late(received, due, trace):
        trace.handoff(
            "Work out the interest", "ab-interest", {"kind": "invoice", "month": month, "paid": received}
        )
    return dates | {"on_time": not late, "days_late": late}


CALCULATOR = Calculator(
    id="ab-due-date",
    title="Invoice and payment dates",
    summary="When a production month's invoice must be issued and paid, and whether a payment was on time.",
    task="payment",
    pages=("ab-gas:18", "ab-gas:3"),
    inputs=(
        MONTH,
        AccountDate(
            "last_open_day",
            "The Department's last open day in March",
            conditional=True,
            optional=True,
            help="Leave it blank for the last weekday.",
        ),
        AccountDate("received", "Date the Department received the payment", optional=True),
    ),
    outputs=(
        Output("due_date", "Payment due", headline=True),
        Output("invoice_by", "Invoice issued by"),
        Output("on_time", "Paid on time"),
        Output("days_late", "Days late"),
    ),
    rule=_rule,
)
