from calc.ab import gas_lines, inputs, rate_inputs
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import grouped
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    price = gas_lines.net_gas_price(case, rate_inputs.read_heat_content(case), trace)
    return price._asdict()


CALCULATOR = Calculator(
    id="ab-gas-price",
    title="Net gas reference price",
    summary="The aggregate reference price of a gas, less its transportation allowance over one or more "
    "meter stations.",
    task="price",
    pages=("ab-gas:sched1:6", "ab-gas:sched1:4", "ab-gas:sched1:5", "ab-gas:sched1:1"),
    inputs=(
        *grouped("The gas", inputs.MONTH, *rate_inputs.HEAT_CONTENT),
        *grouped("Meter stations", *gas_lines.STATIONS),
        *grouped("In-stream prices", *gas_lines.ISC_PRICES),
    ),
    outputs=(
        Output("net_price", "Net gas reference price", "$/GJ", headline=True),
        Output("aggregate_price", "Aggregate gas reference price", "$/GJ", headline=True),
        Output("allowance", "Transportation allowance", "$/GJ", headline=True),
        Output("trigger_factor", "Royalty trigger factor"),
    ),
    rule=_rule,
)
