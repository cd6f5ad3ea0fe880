from calc.calculator import Calculator, Outputs
from calc.case import Case
from calc.fields import Number
from calc.sk import inputs
from calc.sk.month_price import month_price
from calc.sk.provisional import provisional_oil
from calc.sk.provisional_invoice import INVOICE_INPUTS, OUTPUTS, invoice
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    nop = month_price(case, "nop", "nop", case["month"], trace)
    k, amount = provisional_oil(case["imbalance"], nop, trace)
    return invoice(case, k, amount, trace, "nop")


CALCULATOR = Calculator(
    id="sk-provisional-oil",
    title="Provisional royalty on an oil imbalance",
    summary="What a facility operator owes when more oil is reported going out than coming in.",
    task="royalty",
    pages=("sk-crown:53",),
    inputs=(
        inputs.MONTH,
        Number(
            "imbalance",
            "Oil imbalance (OVI)",
            unit="m³",
            maximum=100_000_000,
            help="The facility's delivered volume less its received volume.",
        ),
        inputs.NOP,
        *INVOICE_INPUTS,
    ),
    outputs=OUTPUTS,
    rule=_rule,
)
