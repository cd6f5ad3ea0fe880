from calc.ab.account_inputs import Dollars, notes_rounded_dollars
from calc.ab.compensation import NO_DOLLARS
from calc.ab.inputs import FIRST_MONTH, YEAR
from calc.ab.penalties import MOST_REPEAT_PERCENT, audit_penalty
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Percent, YesNo
from calc.trace import Trace


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    payable, paid = case["payable"], case["paid"]
    deficiency = max(NO_DOLLARS, payable - paid)
    trace.step(
        "Deficiency", deficiency, "ab-gas:30(1)", "{} − {}, but not below zero", payable, paid, unit="$"
    )
    repeated, percent = NO_DOLLARS, MOST_REPEAT_PERCENT
    if case["repeat"]:
        repeated, percent = case["repeated_part"], case["repeat_percent"]
        if case["year"] == FIRST_MONTH.year:
            case.refuse(
                "repeat", "needs a notice for an earlier year, and 2002 is the first under this regulation"
            )
        if repeated > deficiency:
            case.refuse("repeated_part", f"is more than the deficiency of ${deficiency:,}")
    if penalty := audit_penalty(deficiency, repeated, percent, trace):
        trace.note("The Minister may impose this penalty, but does not have to.", "ab-gas:30(1)(a)")
    return {"penalty": penalty, "deficiency": deficiency}


CALCULATOR = Calculator(
    id="ab-audit-penalty",
    title="Penalty after an audit",
    summary="The penalty that the Minister may impose when an audit finds a year's royalty underpaid.",
    task="payment",
    pages=("ab-gas:30",),
    inputs=(
        YEAR,
        Dollars("payable", "Compensation payable for the year", help="As the audit found it."),
        Dollars("paid", "Compensation paid for the year"),
        YesNo("repeat", "A notice for an earlier year named the same or a similar cause"),
        Dollars("repeated_part", "Part of the deficiency due to that cause", conditional=True),
        Percent(
            "repeat_percent",
            "Rate on that part",
            conditional=True,
            default="50",
            maximum=MOST_REPEAT_PERCENT,
            help="The Minister chooses it, up to 50%.",
        ),
    ),
    outputs=(
        Output("penalty", "Penalty that may be imposed", "$", headline=True),
        Output("deficiency", "Deficiency", "$"),
    ),
    rule=_rule,
)
