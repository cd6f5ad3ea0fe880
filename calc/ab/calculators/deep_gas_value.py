from calc.ab.deep_well_inputs import CONVERSION_FACTOR, CROWN_INTEREST, DEPTH
from calc.ab.deep_well_value import exemption_value, value_chart
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.charts import Chart
from calc.trace import SILENT, Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    value = exemption_value(case["depth"], case["conversion_factor"], case["crown_percent"], trace)
    trace.handoff("See how long it lasts", "ab-deep-gas-drawdown", {"relief": "exemption", "value": value})
    return {"value": value}


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    factor, crown_percent = case["conversion_factor"], case["crown_percent"]
    return [value_chart(lambda depth: exemption_value(depth, factor, crown_percent, SILENT), case["depth"])]


CALCULATOR = Calculator(
    id="ab-deep-gas-value",
    title="Value of the deep gas exemption",
    summary="The royalty that a deep well is spared, from its depth, if it first produced in 1994 or later.",
    task="incentive",
    pages=("ab-gas:sched8:5", "ab-gas:sched8:table1", "ab-gas:sched8:7", "ab-gas:sched8:6"),
    inputs=(DEPTH, CONVERSION_FACTOR, CROWN_INTEREST),
    outputs=(Output("value", "Value of the exemption", "$", headline=True),),
    rule=_rule,
    charts=_charts,
)
