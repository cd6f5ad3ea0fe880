from calc.ab import gas_lines, inputs, prices, rate_inputs
from calc.ab.special_order import order_inputs
from calc.calculator import Calculator, Outputs
from calc.case import Case
from calc.fields import grouped
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    return gas_lines.gas_line(case, trace)._asdict()


CALCULATOR = Calculator(
    id="ab-gas-royalty",
    title="Royalty on gas for one month",
    summary="The rate, the Crown's share and the compensation on natural gas or residue gas, "
    "before allowable costs.",
    task="royalty",
    pages=("ab-gas:sched1:7", "ab-gas:sched1:2", "ab-gas:sched1:6", "ab-gas:10", "ab-gas:12", "ab-gas:17"),
    inputs=(
        *grouped(
            "The gas",
            *(inputs.MONTH, rate_inputs.VINTAGE, rate_inputs.NEW_PERCENT),
            *(inputs.CROWN_PERCENT, inputs.CLIENT_PERCENT),
        ),
        *grouped("Heat content", *rate_inputs.HEAT_CONTENT, gas_lines.OTHER_GJ),
        *grouped("Low productivity", *rate_inputs.PRODUCTION),
        *grouped(
            "How it is valued",
            *(gas_lines.GAS_USE, gas_lines.WAIVED, gas_lines.PREPAYMENT),
            *(gas_lines.CAP_ELECTION, gas_lines.CORPORATE_PRICE, *gas_lines.STATIONS),
        ),
        *grouped("Par and select prices", *rate_inputs.rate_price_inputs(*prices.COMPONENTS)),
        *grouped("Reference prices", *inputs.when_needed(prices.GAS_REFERENCE), *gas_lines.ISC_PRICES),
        *grouped("Gas over bitumen and allocable costs", *rate_inputs.SURCHARGE, *gas_lines.REDUCTIONS),
        *order_inputs("gas"),
    ),
    outputs=gas_lines.line_outputs("GJ"),
    rule=_rule,
)
