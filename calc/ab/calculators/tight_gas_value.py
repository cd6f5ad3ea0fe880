from decimal import Decimal

from calc.ab.account_inputs import Dollars, notes_rounded_dollars
from calc.ab.deep_well_inputs import CONVERSION_FACTOR, CROWN_INTEREST, DEEPEST, DEPTH
from calc.ab.deep_well_value import Adjustment, adjustment_value, value_chart
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.charts import Chart
from calc.fields import Number
from calc.trace import SILENT, Trace


def _value(case: Case, depth: Decimal, non_vertical: Decimal, trace: Trace) -> Adjustment:
    return adjustment_value(
        depth, non_vertical, case["conversion_factor"], case["exempted"], case["crown_percent"], trace
    )


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    depth, measured = case["depth"], case["measured_depth"]
    if measured < depth:
        case.refuse("measured_depth", "cannot be less than the vertical depth")
    non_vertical = trace.step(
        "Non-vertical depth",
        measured - depth,
        "ab-gas:sched8:3(1)(f.2)",
        "{} − {}",
        measured,
        depth,
        unit="m",
    )
    value, capped = _value(case, depth, non_vertical, trace)
    trace.handoff("See how long it lasts", "ab-deep-gas-drawdown", {"relief": "adjustment", "value": value})
    return {"value": value, "non_vertical_depth": non_vertical, "capped": capped}


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    non_vertical = outputs["non_vertical_depth"]
    return [value_chart(lambda depth: _value(case, depth, non_vertical, SILENT).value, case["depth"])]


CALCULATOR = Calculator(
    id="ab-tight-gas-value",
    title="Value of the deep tight gas adjustment",
    summary="The dollar limit of a deep tight gas well's 5% rate, from its vertical and measured depths.",
    task="incentive",
    pages=("ab-gas:sched8:10", "ab-gas:sched8:table1", "ab-gas:sched8:12", "ab-gas:sched8:11"),
    inputs=(
        DEPTH,
        Number(
            "measured_depth",
            "Measured depth",
            unit="m",
            positive=True,
            maximum=DEEPEST,
            help="The longest distance along the bore to the base of a paying gas interval.",
        ),
        CONVERSION_FACTOR,
        CROWN_INTEREST,
        Dollars("exempted", "Royalty already spared under a deep gas exemption", default="0"),
    ),
    outputs=(
        Output("value", "Value of the adjustment", "$", headline=True),
        Output("non_vertical_depth", "Non-vertical depth", "m"),
        Output("capped", "Limited by the cap"),
    ),
    rule=_rule,
    charts=_charts,
)
