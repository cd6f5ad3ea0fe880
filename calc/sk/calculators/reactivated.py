from dataclasses import replace

from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import Choice, MonthField, YesNo
from calc.sk import inputs
from calc.sk.carried import CARRIED_INPUTS, hand_over_to_royalty
from calc.sk.oil import REACTIVATED_RATE_BEFORE_CREDIT, last_reactivated_month
from calc.sk.royalty import note_edition, resource_credit
from calc.trace import Trace

_HISTORIES = {
    "idle": ("i", "Idle for all of 1993"),
    "same-wellbore": ("ii", "A vertical well in the wellbore of one that was idle for all of 1993"),
}


def _is_reactivated(case: Case, trace: Trace) -> bool:
    label = "Reactivated oil well"
    history = _HISTORIES.get(case["history"])
    if history and not case["oil_in_1993"]:
        working = f"{history[1]}, with no oil through the wellbore that year"
        return trace.step(label, True, f"sk-crown:2(kk)({history[0]})", working)
    approved = bool(case["approved"])
    working = f"It fails the 1993 tests, {'but is' if approved else 'and is not'} approved by the minister"
    return trace.step(label, approved, "sk-crown:2(kk)(iii)", working)


def _in_month(month: Month, last: Month, case: Case, trace: Trace) -> Outputs:
    if month < case["first_month"]:
        case.refuse("month", "is before the first month of production")
    note_edition(month, trace)
    left = max(last.since(month) + 1, 0)
    working = "{} to {}, counting both" if left else "{} is after {}"
    if not trace.step("Months left", left, "sk-crown:13(b)", working, month, last):
        return {"months_left": left}
    credit = resource_credit(month, case["src_class"], trace)
    cap = REACTIVATED_RATE_BEFORE_CREDIT - credit
    trace.step("Highest Crown rate", cap, "sk-crown:13", "5 − {}", credit, unit="%")
    return {"months_left": left, "cap": cap}


def _rule(case: Case, trace: Trace) -> Outputs:
    if not _is_reactivated(case, trace):
        return {"reactivated": False}
    working = "Third tier, fourth tier and EOR oil do not get this incentive"
    if not trace.step("Its oil is new oil", case["new_oil"], "sk-crown:13(a)", working):
        return {"reactivated": True, "months_left": 0}
    last, month = last_reactivated_month(case["first_month"], trace), case.get("month")
    answer = {"tier": "new", "reactivated_month": case["first_month"], "month": month}
    hand_over_to_royalty(case, answer | {"src_class": case["src_class"]}, case.get("royalty_project"), trace)
    return {"reactivated": True, "last_month": last, **(_in_month(month, last, case, trace) if month else {})}


CALCULATOR = Calculator(
    id="sk-reactivated",
    title="A reactivated oil well's 60 months",
    summary="Whether a well counts as reactivated, when its five years end, and its highest rate until then.",
    task="incentive",
    pages=("sk-crown:13", "sk-crown:2"),
    inputs=(
        Choice(
            "history",
            "The well in 1993",
            options={
                "idle": "Shut in or suspended all year",
                "same-wellbore": "A later vertical well in such a well's wellbore",
                "neither": "Neither",
            },
            help="A later well must first produce after 1993, from a zone that the idle well penetrated.",
        ),
        YesNo("oil_in_1993", "Did another well produce oil through the wellbore in 1993?", conditional=True),
        YesNo("approved", "Has the minister approved it as a reactivated well?", conditional=True),
        YesNo(
            "new_oil",
            "Is its oil new oil?",
            conditional=True,
            help="A reactivated well's oil is new unless it is third tier, fourth tier or EOR oil.",
        ),
        MonthField(
            "first_month",
            "Wellbore's first month of oil after 1993",
            earliest=Month(1994, 1),
            reach="the five years count from production in 1994 or later",
            conditional=True,
        ),
        replace(inputs.MONTH, label="Production month to check", optional=True, conditional=True),
        replace(inputs.SRC_CLASS, conditional=True, help="New oil has the higher credit only by approval."),
        *CARRIED_INPUTS,
    ),
    outputs=(
        Output("reactivated", "Reactivated oil well", headline=True),
        Output("last_month", "Last month of the incentive", headline=True),
        Output("cap", "Highest Crown rate in the month", "%", headline=True),
        Output("months_left", "Months left, counting this one"),
    ),
    rule=_rule,
)
