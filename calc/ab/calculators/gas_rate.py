from calc.ab import inputs, rate_inputs
from calc.ab.prices import COMPONENTS
from calc.ab.rate_charts import gas_charts
from calc.ab.rate_inputs import read_gas, read_production
from calc.ab.rates import curve_rate, gas_rate
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.charts import Chart
from calc.fields import grouped
from calc.trace import SILENT, Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    gas = read_gas(case, trace)
    outputs = {"rate": gas_rate(gas, trace), "surcharge": gas.surcharge or None}
    if gas.daily_gas is not None:
        outputs["full_rate"] = gas_rate(gas._replace(daily_gas=None), SILENT)
    if len(gas.portions) == 1:
        outputs |= {f"{key}_rate": curve_rate(key, gas.portions[0], SILENT) for key in gas.gj}
    carried = {name: case.get(name) for name in sorted(case.asked | {"month"})}
    trace.handoff("Find what is owed on this gas", "ab-gas-royalty", carried)
    return outputs


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    production = read_production(case)
    charts = gas_charts(read_gas(case, SILENT), production)
    # An oil well event with too much oil has no reduction at any gas volume.
    return charts[:1] if not production and case.get("oil_volume") else charts


CALCULATOR = Calculator(
    id="ab-gas-rate",
    title="Gas royalty rate",
    summary="The Crown's percentage of natural gas or residue gas, from its five components, "
    "with the low-productivity reduction.",
    task="royalty",
    pages=("ab-gas:sched1:2", "ab-gas:sched1:3", "ab-gas:sched1:3.1", "ab-gas:6"),
    inputs=(
        *grouped("The gas", inputs.MONTH, rate_inputs.VINTAGE, rate_inputs.NEW_PERCENT),
        *grouped("Heat content", *rate_inputs.HEAT_CONTENT),
        *grouped("Par and select prices", *rate_inputs.rate_price_inputs(*COMPONENTS)),
        *grouped("Low productivity", *rate_inputs.PRODUCTION),
        *grouped("Gas over bitumen", *rate_inputs.SURCHARGE),
    ),
    outputs=(
        Output("rate", "Royalty rate", "%", headline=True),
        Output("full_rate", "Rate without the low-productivity reduction", "%"),
        Output("surcharge", "C% × AF, included in the rate", "%"),
        *(Output(f"{key}_rate", f"{name} rate", "%") for key, name in COMPONENTS.items()),
    ),
    rule=_rule,
    charts=_charts,
)
