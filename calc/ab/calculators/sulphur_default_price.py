from dataclasses import replace

from calc.ab import inputs
from calc.ab.sulphur import default_sulphur_price
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Number
from calc.table import Table
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    sales = [(row["net_revenue"], row["tonnes"]) for row in case["sales"]]
    trace.note("The minister's own figure governs: it covers every client's sales.", "ab-gas:sched6:1(b)")
    return {"price": default_sulphur_price(sales, trace)}


CALCULATOR = Calculator(
    id="ab-sulphur-default-price",
    title="Sulphur default price",
    summary="The year's average price over all clients' arm's-length sales, with no sale counted below zero.",
    task="price",
    pages=("ab-gas:sched6:5",),
    inputs=(
        inputs.YEAR,
        Table(
            "sales",
            "Arm's-length sales in the year",
            help="One row for each sale, because a loss on one is not set against the others.",
            columns=(
                replace(inputs.quantity("tonnes", "Sulphur sold", "t"), positive=True),
                Number("net_revenue", "Net revenue", unit="$", minimum=-(10**11), maximum=10**11),
            ),
        ),
    ),
    outputs=(Output("price", "Sulphur default price", "$/tonne", headline=True),),
    rule=_rule,
)
