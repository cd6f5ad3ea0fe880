from calc.ab.account_inputs import Dollars, notes_rounded_dollars
from calc.ab.deep_well_inputs import CONVERSION_FACTOR, CROWN_INTEREST
from calc.ab.deep_well_value import remaining_value
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.trace import Trace


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    value = remaining_value(
        case["maximum"], case["used"], case["conversion_factor"], case["crown_percent"], trace
    )
    trace.note(
        "The exemption still ends ten years after the finished drilling date, whatever value is left.",
        "ab-gas:sched8:5(6)",
    )
    trace.handoff("See how long it lasts", "ab-deep-gas-drawdown", {"relief": "exemption", "value": value})
    return {"value": value}


CALCULATOR = Calculator(
    id="ab-deep-gas-carryover",
    title="Deep gas exemption carried over from before 1994",
    summary="The remaining value of the exemption for an interval that was producing before January 1994.",
    task="incentive",
    pages=("ab-gas:sched8:5", "ab-gas:sched8:7"),
    inputs=(
        Dollars("maximum", "Maximum exemption under the pre-1994 Regulation", maximum=10**8),
        Dollars("used", "Royalty spared to the end of 1993", maximum=10**8),
        CONVERSION_FACTOR,
        CROWN_INTEREST,
    ),
    outputs=(Output("value", "Remaining value at January 1994", "$", headline=True),),
    rule=_rule,
)
