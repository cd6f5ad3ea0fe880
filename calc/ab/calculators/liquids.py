from dataclasses import replace

from calc.ab import inputs, liquid_lines, rate_inputs
from calc.ab.gas_lines import line_outputs
from calc.ab.prices import COMPONENTS, LIQUIDS
from calc.ab.rate_charts import par_chart
from calc.ab.rates import liquid_rate
from calc.ab.special_order import order_inputs
from calc.calculator import Calculator, Outputs
from calc.case import Case
from calc.charts import Chart
from calc.fields import Choice, grouped
from calc.trace import SILENT, Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    return liquid_lines.liquid_line(case, case["product"], case["volume"], case["form"], trace)._asdict()


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    liquid = case["product"]
    portions = rate_inputs.read_portions(case, [liquid], SILENT)
    return [par_chart(COMPONENTS[liquid], liquid, portions, lambda parts: liquid_rate(liquid, parts, SILENT))]


CALCULATOR = Calculator(
    id="ab-liquids",
    title="Royalty on propane, butanes or pentanes plus",
    summary="One month's rate, Crown share and compensation on a natural gas liquid, before allowable costs.",
    task="royalty",
    pages=tuple(f"ab-gas:sched{schedule}:{section}" for schedule in (3, 4, 5) for section in (2, 1)),
    inputs=(
        *grouped(
            "The liquid",
            inputs.MONTH,
            Choice(
                "product",
                "Product",
                options={liquid: COMPONENTS[liquid] for liquid in LIQUIDS},
                synonyms={"butane": "butanes", "c3": "propane", "c4": "butanes", "c5+": "pentanes"},
            ),
            inputs.quantity(
                "volume",
                "Volume obtained",
                "m³",
                "Leave out what a straddle plant takes from gas that has borne royalty.",
            ),
            liquid_lines.FORM,
            replace(
                rate_inputs.VINTAGE,
                label="New or old pentanes plus",
                conditional=True,
                help="New if it comes from new gas, or if the minister determined that it is new.",
            ),
            *(rate_inputs.NEW_PERCENT, liquid_lines.SPECIAL_PENTANES),
            *(inputs.CROWN_PERCENT, inputs.CLIENT_PERCENT),
        ),
        *grouped(
            "The minister's prices", *rate_inputs.rate_price_inputs(*LIQUIDS), *liquid_lines.VALUE_PRICES
        ),
        *order_inputs(*LIQUIDS),
    ),
    outputs=line_outputs("m³"),
    rule=_rule,
    charts=_charts,
)
