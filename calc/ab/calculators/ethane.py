from calc.ab import gas_lines, inputs, prices, rate_inputs
from calc.ab.rate_charts import par_chart, production_charts
from calc.ab.rates import ethane_rate
from calc.ab.special_order import order_inputs
from calc.calculator import Calculator, Outputs
from calc.case import Case
from calc.charts import Chart
from calc.fields import grouped
from calc.trace import SILENT, Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    return gas_lines.ethane_line(case, trace)._asdict()


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    portions, daily_gas = rate_inputs.read_ethane(case, SILENT)
    charts = [par_chart("Ethane", "ethane", portions, lambda parts: ethane_rate(parts, daily_gas, SILENT))]
    # The methane prices that the second chart needs are asked for only when the reduction applies.
    if daily_gas is None:
        return charts
    production = rate_inputs.read_production(case)
    return charts + production_charts(
        "Ethane", production, lambda daily: ethane_rate(portions, daily, SILENT)
    )


CALCULATOR = Calculator(
    id="ab-ethane",
    title="Royalty on ethane for one month",
    summary="The rate, the Crown's share and the compensation on ethane taken out of the gas, "
    "before allowable costs.",
    task="royalty",
    pages=tuple(f"ab-gas:sched2:{section}" for section in (6, 2, 3, 4, 5, 1)),
    inputs=(
        *grouped(
            "The ethane",
            *(inputs.MONTH, gas_lines.ETHANE_QUANTITY, rate_inputs.VINTAGE, rate_inputs.NEW_PERCENT),
            *(inputs.CROWN_PERCENT, inputs.CLIENT_PERCENT),
        ),
        *grouped("Low productivity", *rate_inputs.PRODUCTION),
        *grouped(
            "How it is valued",
            *(gas_lines.CAP_ELECTION, gas_lines.ETHANE_PREPAYMENT, gas_lines.CORPORATE_PRICE),
            *gas_lines.STATIONS,
        ),
        *grouped(
            "The minister's prices",
            *rate_inputs.rate_price_inputs("ethane", "methane"),
            *inputs.when_needed(prices.REFERENCE["ethane"], prices.ISC_DEDUCTION["ethane"]),
        ),
        *order_inputs("ethane"),
    ),
    outputs=gas_lines.line_outputs("GJ"),
    rule=_rule,
    charts=_charts,
)
