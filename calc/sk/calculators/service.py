from datetime import date

from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month, long_date
from calc.fields import Choice, YesNo
from calc.sk.business_days import WEEKDAYS
from calc.sk.deadlines import deemed_receipt
from calc.sk.payment_inputs import EXTRA_HOLIDAYS, HOLIDAYS, day_field, extra_holidays, holiday_rows
from calc.sk.royalty import note_edition
from calc.trace import Trace


def _is_served(case: Case, trace: Trace) -> bool:
    if case["method"] == "personal":
        return trace.step("Served", True, "sk-crown:66(1)(a)", "Handed over in person")
    if case["method"] == "electronic":
        allowed = case["to_operator"]
        reason = f"The recipient is {'' if allowed else 'not '}an operator or special operator"
        return bool(trace.step("Served", allowed, "sk-crown:66(1)(c)", reason))
    if case["shown"] == "never":
        return trace.step("Served", False, "sk-crown:66(2)", "Shown never to have arrived")
    return trace.step("Served", True, "sk-crown:66(1)(b)", "Mailed to the last known address")


def _later_arrival(case: Case, deemed: date, trace: Trace) -> date:
    arrived: date = case["arrived_date"]
    if arrived < case["sent_date"]:
        case.refuse("arrived_date", "is before the day it was sent")
    working = "The later of {} and the day it is shown to have arrived, {}"
    return trace.step(
        "Received", max(deemed, arrived), "sk-crown:66(2)", working, long_date(deemed), long_date(arrived)
    )


def _rule(case: Case, trace: Trace) -> Outputs:
    method, sent = case["method"], case["sent_date"]
    note_edition(Month.of(sent), trace)
    if not _is_served(case, trace):
        return {"served": False}
    if method == "personal":
        received, holidays = trace.step("Received", sent, "sk-crown:66(1)(a)", "The same day"), None
    else:
        extra = extra_holidays(case)
        received = deemed_receipt(method, sent, trace, extra)
        holidays = holiday_rows(sent, received, extra)
        if method == "mail" and case["shown"] == "later":
            received = _later_arrival(case, received, trace)
    weekday = WEEKDAYS[received.weekday()]
    return {"received_date": received, "served": True, "weekday": weekday, "holidays": holidays}


CALCULATOR = Calculator(
    id="sk-service",
    title="When a notice counts as received",
    summary="The day of deemed service for a notice that is mailed, sent electronically or handed over.",
    task="payment",
    pages=("sk-crown:66",),
    inputs=(
        Choice(
            "method",
            "How it was sent",
            options={
                "mail": "Ordinary or registered mail",
                "electronic": "Electronically",
                "personal": "In person",
            },
            synonyms={"email": "electronic", "registered mail": "mail", "ordinary mail": "mail"},
        ),
        day_field("sent_date", "Day it was sent or handed over"),
        YesNo("to_operator", "Is the recipient an operator or special operator?", conditional=True),
        Choice(
            "shown",
            "Has the recipient shown that the mail went astray?",
            options={"no": "No", "later": "It came later", "never": "It never came"},
            default="no",
            conditional=True,
            help="It counts only if the recipient was not at fault.",
        ),
        day_field("arrived_date", "Day it arrived", conditional=True),
        EXTRA_HOLIDAYS,
    ),
    outputs=(
        Output("received_date", "Counts as received on", headline=True),
        Output("served", "Served", headline=True),
        Output("weekday", "Day of the week"),
        HOLIDAYS,
    ),
    rule=_rule,
)
