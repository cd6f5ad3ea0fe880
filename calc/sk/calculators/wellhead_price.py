from decimal import Decimal

from calc.amounts import CENTS, trimmed
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, MonthField, Number, grouped
from calc.sk import inputs
from calc.sk.payment_inputs import Dollars
from calc.sk.royalty import note_edition
from calc.sk.wellhead import PER_M3, Sale, arms_length_sales, price_from_sales, pricing_month
from calc.table import Table
from calc.trace import Trace

_MAX_PRICE = inputs.MAX_OIL_PRICE


def _sale(row: Case) -> Sale:
    sold = (row["month"], row["buyer"], row["volume"], row["price"], row.get("resale_price"))
    sale = Sale(row.row, *sold, row["trucking"], row["other_transport"])
    if sale.resale_price is not None and not sale.at_arms_length:
        row.refuse("resale_price", "applies only to an arm's-length sale that was made to move the oil")
    return sale


def _ministers_price(case: Case, name: str, cite: str, working: str, trace: Trace) -> Outputs:
    price = trimmed(case[name], CENTS)
    return {"wellhead_price": trace.step("Well-head price", price, cite, working, unit=PER_M3)}


def _fair_price(case: Case, trace: Trace, cite: str = "sk-crown:11(5)") -> Outputs:
    return _ministers_price(case, "fair_price", cite, "The minister's fair price", trace)


def _from_sales(case: Case, trace: Trace) -> Outputs:
    month, sales = case["month"], [_sale(row) for row in case["sales"]]
    used = pricing_month(month, sales, trace)
    if used is None:
        case.refuse(
            "sales",
            f"has no sale in {month.name} and no arm's-length sale after it; "
            "add the next one, or choose a price from the minister",
        )
    counted = arms_length_sales([sale for sale in sales if sale.month == used], trace)
    if not counted:
        case.need("fair_price", why=f"is needed, as no sale in {month.name} was at arm's length")
        return _fair_price(case, trace, "sk-crown:11(5)(a)")
    clause = "sk-crown:11(2)(a)" if used == month else "sk-crown:11(2)(b)"
    return {"sales_month": used, **price_from_sales(counted, clause, trace)}


def _price(case: Case, trace: Trace) -> Outputs:
    if case["basis"] == "assigned":
        trace.note("The royalty is adjusted once the actual price is reported.", "sk-crown:11(3)(c)")
        working = "Assigned by the minister, from oil of similar quality"
        return _ministers_price(case, "assigned_price", "sk-crown:11(3)(a)", working, trace)
    return _fair_price(case, trace) if case["basis"] == "fair" else _from_sales(case, trace)


def _payment(case: Case, price: Decimal, trace: Trace) -> Outputs:
    earlier = None if case["basis"] == "assigned" else case.get("price_paid_on")
    if earlier is not None:
        case.need("payer_share", why="is needed to work out the adjustment")
    if (share := case.get("payer_share")) is None:
        return {}

    def priced(label: str, at: Decimal, cite: str) -> Decimal:
        return trace.rounded(label, share * at, CENTS, cite, "{} × ${}", share, at, unit="$")

    payment = priced("Payment", price, "sk-crown:10(d)")
    if earlier is None:
        return {"payment": payment}
    paid = priced("Paid at the assigned price", earlier, "sk-crown:11(3)(b)")
    change = trace.step(
        "Adjustment", payment - paid, "sk-crown:11(3)(c)(i)", "{} − {}", payment, paid, unit="$"
    )
    return {"payment": payment, "adjustment": change}


def _rule(case: Case, trace: Trace) -> Outputs:
    note_edition(case["month"], trace)
    found = _price(case, trace)
    price = found["wellhead_price"]
    trace.handoff(
        "Use this price for the royalty", "sk-oil", {"month": case["month"], "wellhead_price": price}
    )
    return {**found, **_payment(case, price, trace)}


_SALES = Table(
    "sales",
    "Sales of this well's or project's oil",
    conditional=True,
    max_rows=200,
    help="List every sale in the month, whenever the oil was produced. If there was none, list later months.",
    columns=(
        MonthField("month", "Month sold"),
        Number("volume", "Volume", unit="m³", positive=True, maximum=1_000_000),
        Number("price", "Price", unit=PER_M3, maximum=_MAX_PRICE, usual=inputs.USUAL_OIL_PRICE),
        Dollars("trucking", "Trucking", help="The whole cost to the agreed delivery point, not per m³."),
        Dollars("other_transport", "Other transport", default="0", help="Only if the minister approved it."),
        Choice(
            "buyer",
            "Buyer",
            options={
                "arms-length": "At arm's length",
                "related": "A related person",
                "not-arms-length": "Unrelated, not at arm's length",
            },
            default="arms-length",
            assumes="a buyer is at arm's length",
            help="Related as under the Income Tax Act.",
        ),
        Number(
            "resale_price",
            "Resale price",
            unit=PER_M3,
            maximum=_MAX_PRICE,
            optional=True,
            help="The later arm's-length price, if the minister finds this sale was made to move the oil.",
        ),
    ),
)

CALCULATOR = Calculator(
    id="sk-wellhead-price",
    title="Well-head price of oil",
    summary="The average sale price less transportation, or the minister's price, for one well and month.",
    task="price",
    pages=("sk-crown:11", "sk-crown:3"),
    inputs=(
        inputs.MONTH,
        Choice(
            "basis",
            "The price comes from",
            options={
                "sales": "Reported sales",
                "assigned": "The minister, as no price was reported",
                "fair": "The minister's fair price",
            },
            default="sales",
        ),
        _SALES,
        Number("assigned_price", "Assigned price", unit=PER_M3, maximum=_MAX_PRICE, conditional=True),
        Number("fair_price", "The minister's fair price", unit=PER_M3, maximum=_MAX_PRICE, conditional=True),
        *grouped(
            "Payment at this price",
            Number("payer_share", "Payer's royalty share", unit="m³", maximum=1_000_000, optional=True),
            Number(
                "price_paid_on",
                "Assigned price already paid on",
                unit=PER_M3,
                maximum=_MAX_PRICE,
                optional=True,
                conditional=True,
                help="If the price was reported late, this gives the adjustment.",
            ),
        ),
    ),
    outputs=(
        Output("wellhead_price", "Well-head price", PER_M3, headline=True),
        Output("average_price", "Average sale price", PER_M3),
        Output("transport", "Allowable transportation", PER_M3),
        Output("volume_sold", "Oil sold at arm's length", "m³"),
        Output("sales_month", "Month of the sales used"),
        Output("payment", "Payment", "$"),
        Output("adjustment", "Adjustment: more to pay, or less if negative", "$"),
    ),
    rule=_rule,
)
