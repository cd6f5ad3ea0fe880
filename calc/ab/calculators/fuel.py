from calc.ab.account_inputs import AccountDate
from calc.ab.fuel import CONDITIONS, USES, credit_deadline, fuel_relief
from calc.ab.inputs import LAST_MONTH
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, DateField
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    checks, use = fuel_relief(case, trace), USES[case["use"]]
    trace.step("Free of royalty", checks.met, use.cite, checks.reason or "every condition is met")
    if not checks.met:
        trace.note(
            "Unless the Minister directs otherwise, the Crown's share of unsold gas may be burned with "
            "the rest, but its royalty is still owed.",
            "ab-gas:15(6)",
        )
        return {"royalty_free": False, "treatment": "Royalty is payable", "reason": checks.reason}
    if not use.paid_first:
        return {"royalty_free": True, "treatment": "Nothing is payable"}
    trace.step("Paid first", True, "ab-gas:15(2)(a)", "the usual compensation is paid, then credited back")
    reported = case.get("reported_on")
    credit_by = credit_deadline(reported, trace) if reported else None
    return {"royalty_free": True, "treatment": "Pay first, then be credited", "credit_by": credit_by}


CALCULATOR = Calculator(
    id="ab-fuel",
    title="Is this fuel gas free of royalty?",
    summary="Whether gas burned as fuel bears royalty, and whether it must be paid first and credited later.",
    task="incentive",
    pages=("ab-gas:15",),
    inputs=(
        Choice("use", "What the fuel is for", options={key: use.label for key, use in USES.items()}),
        Choice(
            "fuel", "The fuel", conditional=True, options={"natural": "Natural gas", "residue": "Residue gas"}
        ),
        *(condition.field for condition in CONDITIONS),
        DateField("approved_on", "Date of the Minister's approval", conditional=True),
        DateField("withdrawn_on", "Effective date of any withdrawal", conditional=True, optional=True),
        AccountDate(
            "burned_on", "Day on which the fuel was burned", conditional=True, latest=LAST_MONTH.last_day
        ),
        AccountDate(
            "reported_on",
            "Date the Minister received a satisfactory fuel report",
            conditional=True,
            optional=True,
        ),
    ),
    outputs=(
        Output("royalty_free", "Free of royalty", headline=True),
        Output("treatment", "What happens", headline=True),
        Output("reason", "Why not"),
        Output("credit_by", "Credit due by"),
    ),
    rule=_rule,
)
