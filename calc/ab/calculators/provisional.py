from dataclasses import replace
from decimal import Decimal

from calc.ab import prices
from calc.ab.account_inputs import AccountDate, Dollars, InvoiceMonth, notes_rounded_dollars
from calc.ab.inputs import MONTH, read_prices
from calc.ab.penalties import within_grace
from calc.ab.provisional import SUBSTANCES, provisional_compensation, provisional_price, sulphur_month_price
from calc.amounts import trimmed
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number, grouped
from calc.table import Table
from calc.trace import Trace

_MOST = 10**9
_REFERENCE_PRICES = {each.name: each for each in (prices.GAS_REFERENCE, *prices.REFERENCE.values())}


def _price(case: Case, trace: Trace) -> Decimal:
    substance = SUBSTANCES[case["substance"]]
    if case["substance"] == "sulphur" and case["sulphur_basis"] == "sales":
        price = sulphur_month_price([(row["revenue"], row["tonnes"]) for row in case["sales"]], trace)
    elif case["substance"] == "sulphur":
        price = case[substance.price]
    else:
        (price,) = read_prices(case, trace, _REFERENCE_PRICES[substance.price])
    return provisional_price(substance, price, trace)


def _quantity(case: Case, trace: Trace) -> Decimal:
    """Only gas can be in excess at a meter station."""
    if case["substance"] != "gas" or case["cause"] == "unallocated":
        quantity: Decimal = case["quantity"]
        return quantity
    case.need("received", "traced")
    received, traced = case["received"], case["traced"]
    quantity = trimmed(max(received - traced, Decimal(0)))
    return trace.step(
        "Excess", quantity, "ab-gas:26(2)", "{} − {}, but not below zero", received, traced, unit="GJ"
    )


def _correction(case: Case, quantity: Decimal, price: Decimal, trace: Trace) -> Outputs:
    if case["allocated"] > quantity:
        case.refuse("allocated", "is more than the quantity that was charged")
    trace.group("The part allocated later")
    _, charged = provisional_compensation(SUBSTANCES[case["substance"]], case["allocated"], price, trace)
    ordinary = case["ordinary"]
    reduction = trace.step(
        "Reduction", charged - ordinary, "ab-gas:26(6)", "{} − {}", charged, ordinary, unit="$"
    )
    if reduction <= 0:
        return {"reduction": reduction}
    trace.note(
        "The Crown pays no interest on the reduction, but refunds underpayment interest charged on it.",
        "ab-gas:26(7)",
    )
    if not (corrected := case.get("corrected_on")):
        return {"reduction": reduction}
    if case["invoice_month"] <= case["month"]:
        case.refuse("invoice_month", "must be after the production month")
    if corrected < case["month"].day(1):
        case.refuse("corrected_on", "is before the production month")
    return {
        "reduction": reduction,
        "interest_free": within_grace(case["invoice_month"], corrected, "ab-gas:26(8)", trace),
    }


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    quantity, price = _quantity(case, trace), _price(case, trace)
    share, amount = provisional_compensation(SUBSTANCES[case["substance"]], quantity, price, trace)
    trace.note("No allowable costs come off provisional compensation.", "ab-gas:26(3)(c)")
    correction = _correction(case, quantity, price, trace) if case.get("allocated") else {}
    return {"amount": amount, "share": share, "price": price, **correction}


CALCULATOR = Calculator(
    id="ab-provisional",
    title="Provisional compensation on unallocated quantities",
    summary="The 35% charge on gas or products that nobody allocated, and its reversal once they are.",
    task="royalty",
    pages=("ab-gas:26",),
    inputs=(
        MONTH,
        Choice("substance", "Substance", options={key: each.label for key, each in SUBSTANCES.items()}),
        Choice(
            "cause",
            "Cause",
            conditional=True,
            default="unallocated",
            options={
                "unallocated": "A facility left it unallocated",
                "excess": "A meter station received more than was traced",
            },
        ),
        Number(
            "quantity",
            "Unallocated quantity",
            conditional=True,
            maximum=_MOST,
            help="GJ for gas and ethane, m³ for other liquids, tonnes for sulphur.",
        ),
        Number("received", "Received at the meter station", unit="GJ", conditional=True, maximum=_MOST),
        Number("traced", "Shown as received from facilities", unit="GJ", conditional=True, maximum=_MOST),
        *(replace(price, conditional=True) for price in _REFERENCE_PRICES.values()),
        Choice(
            "sulphur_basis",
            "Sulphur price from",
            conditional=True,
            default="minister",
            options={"minister": "The Minister's figure", "sales": "All clients' sales"},
        ),
        Number(
            "sulphur_price",
            "The month's sulphur price",
            unit="$/tonne",
            conditional=True,
            maximum=5000,
            help="Not the yearly default price.",
        ),
        Table(
            "sales",
            "The month's arm's-length sales by all clients",
            conditional=True,
            columns=(
                Dollars("revenue", "Net revenue", minimum=-_MOST, maximum=_MOST),
                Number("tonnes", "Sulphur sold", unit="t", positive=True, maximum=_MOST),
            ),
        ),
        *grouped(
            "If it was allocated later",
            Number("allocated", "Quantity allocated later", optional=True, maximum=_MOST),
            Dollars("ordinary", "Ordinary compensation on that quantity", conditional=True),
            AccountDate("corrected_on", "Date the correction was filed", conditional=True, optional=True),
            InvoiceMonth("invoice_month", "Month in which the charge was invoiced", conditional=True),
        ),
    ),
    outputs=(
        Output("amount", "Provisional compensation", "$", headline=True),
        Output("share", "Crown's share, in the quantity's unit"),
        Output("price", "Price for each unit", "$"),
        Output("reduction", "Reduction after the later allocation", "$"),
        Output("interest_free", "The reduction escapes late-payment interest"),
    ),
    rule=_rule,
)
