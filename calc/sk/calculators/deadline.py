from datetime import date

from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import Choice
from calc.sk import deadlines
from calc.sk.business_days import WEEKDAYS, full_date, is_business_day
from calc.sk.payment_inputs import EXTRA_HOLIDAYS, day_field, extra_holidays
from calc.sk.royalty import note_edition
from calc.trace import Trace

# By event: the input that starts the clock, and the rule.
_IN_CALENDAR_DAYS = {
    "eor-invoice": ("invoice_date", deadlines.eor_invoice_due),
    "eor-estimate": ("filed_date", deadlines.eor_estimate_reviewed_by),
    "eor-return": ("year_end", deadlines.eor_return_due),
    "collected-interest": ("received_date", deadlines.collected_interest_due),
    "overpayment": ("overpaid_date", deadlines.refund_limit),
    "certificate": ("owing_date", deadlines.debt_certifiable_from),
}


def _deadline(case: Case, trace: Trace) -> date:
    if case["event"] == "provisional-invoice":
        invoiced = Month.of(case["invoice_date"])
        return deadlines.provisional_royalty_due(invoiced, trace, extra_holidays(case))
    start, rule = _IN_CALENDAR_DAYS[case["event"]]
    deadline = rule(case[start], trace)
    if not is_business_day(deadline):
        trace.note(
            f"{full_date(deadline)} is not a business day. These regulations do not move this date, "
            "so it was left as it falls.",
            "sk-crown:2(c)",
        )
    return deadline


def _rule(case: Case, trace: Trace) -> Outputs:
    deadline = _deadline(case, trace)
    note_edition(Month.of(deadline), trace)
    if case["event"] in ("eor-invoice", "provisional-invoice"):
        known = {"due_by": "date", "due_date": deadline}
        trace.handoff("Work out interest if it is paid late", "sk-late-interest", known)
    return {"deadline": deadline, "weekday": WEEKDAYS[deadline.weekday()]}


CALCULATOR = Calculator(
    id="sk-deadline",
    title="Deadlines for invoices, returns and refunds",
    summary="The last day for an EOR invoice, review or return, a provisional royalty invoice, or a refund.",
    task="payment",
    pages=(
        *("sk-crown:33", "sk-crown:35", "sk-crown:40", "sk-crown:53", "sk-crown:57", "sk-crown:64"),
        *("sk-crown:67", "sk-crown:formA"),
    ),
    inputs=(
        Choice(
            "event",
            "Deadline for",
            options={
                "eor-invoice": "Paying an EOR year-end or audit invoice",
                "eor-estimate": "The minister's review of an EOR estimate",
                "eor-return": "Filing the annual EOR return",
                "provisional-invoice": "Paying a provisional royalty invoice",
                "collected-interest": "Passing on interest collected from a payer",
                "overpayment": "Reporting or suing for an overpayment",
                "certificate": "The 30 days before a debt can be certified",
            },
        ),
        day_field("invoice_date", "Date of the invoice", conditional=True),
        day_field("filed_date", "Day the estimate was filed", conditional=True),
        day_field("year_end", "Last day of the royalty year", conditional=True),
        day_field("received_date", "Day the payer remitted the interest", conditional=True),
        day_field("overpaid_date", "Day of the overpayment", conditional=True),
        day_field("owing_date", "Day the amount became owing", conditional=True),
        EXTRA_HOLIDAYS,
    ),
    outputs=(Output("deadline", "Last day", headline=True), Output("weekday", "Day of the week")),
    rule=_rule,
)
