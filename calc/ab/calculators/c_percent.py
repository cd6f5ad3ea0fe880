from dataclasses import replace

from calc.ab import inputs
from calc.ab.rate_inputs import COST_RECOVERED, FIRST_CONSERVATION_MONTH
from calc.ab.rates import c_percent, shut_in_months
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import MonthField
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    month, first, gap_from = case["month"], case["shut_in_month"], case.get("gap_month")
    if first > month:
        case.refuse("shut_in_month", "is after the production month")
    if gap_from and gap_from <= first:
        case.refuse("gap_month", "must be after the first month of the shut-in")
    months = shut_in_months(first, month, gap_from, trace)
    recovered = case["cost_recovered"]
    carried = {"month": month, "shut_in_months": months, "cost_recovered": recovered}
    trace.handoff("Use this in the gas rate", "ab-gas-rate", carried)
    return {"months": months, "c_percent": c_percent(months, recovered, trace)}


CALCULATOR = Calculator(
    id="ab-c-percent",
    title="C% for a pool that was shut in",
    summary="The months for which a gas-over-bitumen pool was shut in, and the extra percentage.",
    task="price",
    pages=("ab-gas:sched1:3.1",),
    inputs=(
        replace(
            inputs.MONTH,
            earliest=FIRST_CONSERVATION_MONTH,
            reach="adjustment factors were set for October 2004 to December 2008",
        ),
        MonthField(
            "shut_in_month",
            "First month of the shut-in",
            earliest=inputs.FIRST_MONTH.plus(-600),
            help="When the Board first shut in a well event in the pool, or one that it barred from "
            "producing was completed, whichever came first.",
        ),
        MonthField(
            "gap_month",
            "First month with no conservation gas",
            optional=True,
            earliest=FIRST_CONSERVATION_MONTH.plus(1),
            reach="conservation gas was first prescribed for October 2004",
            help="The first of two or more months in a row for which none was prescribed for the pool. "
            "Leave blank if it is still prescribed.",
        ),
        COST_RECOVERED,
    ),
    outputs=(Output("c_percent", "C%", "%", headline=True), Output("months", "Months counted")),
    rule=_rule,
)
