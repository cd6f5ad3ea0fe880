from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.sk import inputs
from calc.sk.business_days import WEEKDAYS, last_business_day_of_next_month, royalty_due_date
from calc.sk.payment_inputs import EXTRA_HOLIDAYS, HOLIDAYS, extra_holidays, holiday_rows
from calc.sk.royalty import note_edition
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    month, extra = case["month"], extra_holidays(case)
    note_edition(month, trace)
    trace.group("Payment")
    due = royalty_due_date(month, trace, extra)
    trace.group("The month's other dates")
    prices_set_by, working = month.plus(1).day(15), "The 15th of the month after {}"
    trace.step("HOP, NOP and SOP set by", prices_set_by, "sk-crown:8", working, month.name)
    trace.step("PGP set by", prices_set_by, "sk-crown:19(1)", working, month.name)
    interests_due = last_business_day_of_next_month(
        "Working interest information due", month, "sk-crown:62(3)", trace, extra
    )
    return {
        "due_date": due,
        "weekday": WEEKDAYS[due.weekday()],
        "prices_set_by": prices_set_by,
        "working_interests_due": interests_due,
        "holidays": holiday_rows(month.plus(1).day(1), due, extra),
    }


CALCULATOR = Calculator(
    id="sk-due-date",
    title="When a month's royalty is due",
    summary="The day to pay by, allowing for weekends and holidays, and the month's other deadlines.",
    task="payment",
    pages=("sk-crown:50", "sk-crown:62", "sk-crown:8", "sk-crown:19", "sk-crown:33", "sk-crown:37"),
    inputs=(inputs.MONTH, EXTRA_HOLIDAYS),
    outputs=(
        Output("due_date", "Royalty due on or before", headline=True),
        Output("weekday", "Day of the week"),
        Output("prices_set_by", "The minister sets the month's prices by"),
        Output("working_interests_due", "Working interest information, or a change to it, due"),
        HOLIDAYS,
    ),
    rule=_rule,
)
