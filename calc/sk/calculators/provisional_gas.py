from calc.calculator import Calculator, Outputs
from calc.case import Case
from calc.fields import Number
from calc.sk import inputs
from calc.sk.month_price import month_price
from calc.sk.provisional import provisional_gas
from calc.sk.provisional_invoice import INVOICE_INPUTS, OUTPUTS, invoice
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    pgp = month_price(case, "pgp", "pgp", case["month"], trace)
    k, amount = provisional_gas(case["imbalance"], case["received"], pgp, trace)
    return invoice(case, k, amount, trace, "pgp")


CALCULATOR = Calculator(
    id="sk-provisional-gas",
    title="Provisional royalty on a gas imbalance",
    summary="What a facility operator owes on unexplained gas, after the two tolerances.",
    task="royalty",
    pages=("sk-crown:53",),
    inputs=(
        inputs.MONTH,
        Number(
            "imbalance",
            "Gas imbalance (GVI)",
            unit="thousand m³",
            maximum=100_000_000,
            help="The facility's delivered volume less its received volume. 10,000 m³ is 10 here.",
        ),
        Number("received", "Received volume (RV)", unit="thousand m³", maximum=100_000_000),
        inputs.PGP,
        *INVOICE_INPUTS,
    ),
    outputs=OUTPUTS,
    rule=_rule,
)
