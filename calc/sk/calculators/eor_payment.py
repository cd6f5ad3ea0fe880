from dataclasses import replace

from calc.amounts import HUNDRED, with_unit
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Percent, Text
from calc.sk.eor import inputs, rates
from calc.sk.eor.sheet import Sheet
from calc.sk.inputs import WELLHEAD_PRICE
from calc.table import Table
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    listed = sum(payer["interest"] for payer in case["payers"])
    if listed > HUNDRED:
        case.refuse("payers", f"the shares add up to {with_unit(listed, '%')}, which is more than 100%")
    if listed < HUNDRED:
        text = (
            f"These payers hold {with_unit(listed, '%')} of the oil, so the total is not the whole royalty."
        )
        trace.note(text, "sk-crown:32(c)")
    if case["rate"] > HUNDRED:
        trace.note("The rate is above 100%. Section 32 sets no cap; check the figures.", "sk-crown:32(a)")
    share = rates.crown_share(case["rate"], case["crown_oil"], trace)
    rows: list[Outputs] = []
    for payer in case["payers"]:
        name = payer.get("payer") or f"Payer {payer.row}"
        trace.group(name)
        own, payment = rates.payer_amounts(share, payer["interest"], payer["wellhead_price"], trace)
        rows.append({"payer": name, "payer_share": own, "payment": payment})
    trace.group("All payers")
    total = Sheet(trace).total("Total payment", "sk-crown:32(d)", *(row["payment"] for row in rows))
    return {"total": total, "share": share, "payers": rows}


CALCULATOR = Calculator(
    id="sk-eor-payment",
    title="Each payer's EOR royalty",
    summary="From a year's EOR rate to the Crown's share of the oil, and each payer's part of it in dollars.",
    task="eor",
    pages=("sk-crown:32",),
    inputs=(
        Percent("rate", "Crown royalty rate for the year", maximum=10**12),
        inputs.oil("crown_oil", "EOR oil allocated to Crown lands", help="For the whole royalty year."),
        Table(
            "payers",
            "Royalty payers",
            max_rows=200,
            columns=(
                Text("payer", "Payer", optional=True, max_length=80),
                Percent("interest", "Share of the EOR oil"),
                replace(WELLHEAD_PRICE, help="The payer's monthly prices, averaged by its volumes."),
            ),
        ),
    ),
    outputs=(
        Output("total", "Total payment", "$", headline=True),
        Output("share", "Crown royalty share", "m³", headline=True),
        Output(
            "payers",
            "By payer",
            columns=(
                Output("payer", "Payer"),
                Output("payer_share", "Share", "m³"),
                Output("payment", "Payment", "$"),
            ),
        ),
    ),
    rule=_rule,
)
