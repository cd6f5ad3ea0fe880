"""What the oil and gas calculators of section 53 share: the invoice, its due date and an amendment."""

from decimal import Decimal

from calc.calculator import Output, Outputs
from calc.case import Case
from calc.fields import MonthField, grouped
from calc.sk.deadlines import provisional_royalty_due
from calc.sk.payment_inputs import EXTRA_HOLIDAYS, Dollars, extra_holidays
from calc.sk.provisional import settle_amendment
from calc.sk.royalty import note_edition
from calc.trace import Trace

INVOICE_INPUTS = grouped(
    "The invoice",
    MonthField("invoice_month", "Month the invoice was issued", optional=True, help="To find the due date."),
    Dollars(
        "already_paid",
        "Paid before the reports were amended",
        optional=True,
        help="Provisional royalty only: leave out interest.",
    ),
    EXTRA_HOLIDAYS,
)
OUTPUTS = (
    Output("amount", "Provisional royalty", "$", headline=True),
    Output("k", "K"),
    Output("owing", "Still owing", "$"),
    Output("refund", "Refund", "$"),
    Output("due_date", "Due on or before"),
)


def invoice(case: Case, k: Decimal | None, amount: Decimal, trace: Trace, *price_names: str) -> Outputs:
    note_edition(case["month"], trace, *price_names)
    paid, invoiced = case.get("already_paid"), case.get("invoice_month")
    if invoiced and invoiced < case["month"]:
        case.refuse("invoice_month", "is before the production month")
    settled = {} if paid is None else settle_amendment(amount, paid, trace)
    owing, due = amount if paid is None else settled.get("owing"), None
    if invoiced and owing:
        due = provisional_royalty_due(invoiced, trace, extra_holidays(case))
        known = {"amount": owing, "due_by": "date", "due_date": due}
        trace.handoff("Work out interest if it is paid late", "sk-late-interest", known)
    return {"amount": amount, "k": k, "due_date": due, **settled}
