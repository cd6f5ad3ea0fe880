from dataclasses import replace
from decimal import Decimal

from calc.amounts import CENTS, HUNDRED, VOLUME_PLACES, ZERO
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number, Percent, YesNo
from calc.sk import inputs
from calc.sk.gas import GAS
from calc.sk.oil import OIL
from calc.trace import Trace


def _deduction(case: Case, taken: Decimal) -> Decimal:
    deduction: Decimal = case["deduction"] if case["delivered_elsewhere"] else ZERO
    if deduction > taken:
        case.refuse("deduction", "is more than the volume taken in kind")
    return deduction


def _rule(case: Case, trace: Trace) -> Outputs:
    product = OIL if case["product"] == "oil" else GAS
    given, percent, unit, cite = case["payer_share"], case["in_kind_percent"], product.unit, "sk-crown:54(1)"
    share = trace.rounded(
        "Payer's share", given, VOLUME_PLACES, product.payer_cite, "{} as given", given, unit=unit
    )
    taken = share * percent / HUNDRED
    taken = trace.rounded("Taken in kind", taken, VOLUME_PLACES, cite, "{} × {}%", share, percent, unit=unit)
    deduction = _deduction(case, taken)
    clause = "sk-crown:54(3)" if deduction else "sk-crown:54(2)"
    working = "{} − {} for delivery expenses"
    deliver = trace.step("To deliver", taken - deduction, clause, working, taken, deduction, unit=unit)
    rest = trace.step("Paid for in cash", share - taken, cite, "{} − {}", share, taken, unit=unit)
    price = case["wellhead_price"] if rest else ZERO
    payment = trace.rounded(
        "Payment", rest * price, CENTS, product.payment_cite, "{} × ${}", rest, price, unit="$"
    )
    return {"deliver": deliver, "payment": payment}


CALCULATOR = Calculator(
    id="sk-in-kind",
    title="Royalty taken in kind",
    summary="The volume to deliver and the cash left to pay when the minister takes royalty in kind.",
    task="royalty",
    pages=("sk-crown:54",),
    inputs=(
        Choice("product", "Product", options={"oil": "Oil, in m³", "gas": "Gas, in thousand m³"}),
        Number("payer_share", "Payer's Crown royalty share", maximum=1_000_000, by_product=inputs.BY_PRODUCT),
        Percent("in_kind_percent", "Part that the minister takes in kind"),
        YesNo("delivered_elsewhere", "Is it delivered away from the place of production?"),
        Number(
            "deduction",
            "Volume allowed for delivery expenses",
            maximum=1_000_000,
            by_product=inputs.BY_PRODUCT,
            conditional=True,
            help="The minister decides, and may allow none.",
        ),
        replace(
            inputs.WELLHEAD_PRICE,
            unit="$",
            usual=None,
            conditional=True,
            help="Per m³ of oil or thousand m³ of gas.",
        ),
    ),
    outputs=(
        Output("deliver", "To deliver, in the unit entered", headline=True),
        Output("payment", "Payment on the rest", "$", headline=True),
    ),
    rule=_rule,
)
