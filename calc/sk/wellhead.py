"""Section 11: the well-head price of oil, from a well's sales."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, excess, round_to, trimmed
from calc.dates import Month
from calc.sk.totals import total
from calc.trace import Trace

PRICE_PLACES = 5  # the section sets no rounding
PER_M3 = "$/m³"
# By kind of buyer: whether the sale is at arm's length, why, and the clause.
BUYERS = {
    "arms-length": (True, "Taken to be unrelated, and in fact at arm's length", "sk-crown:3(b)"),
    "related": (False, "Related persons never deal at arm's length", "sk-crown:3(a)"),
    "not-arms-length": (False, "Unrelated, but in fact not at arm's length", "sk-crown:3(b)"),
}


class Sale(NamedTuple):
    row: int | None
    month: Month
    buyer: str
    volume: Decimal
    price: Decimal
    resale_price: Decimal | None  # where the minister finds that the sale was made to move the oil
    trucking: Decimal
    other_transport: Decimal

    @property
    def at_arms_length(self) -> bool:
        return BUYERS[self.buyer][0]


def pricing_month(month: Month, sales: Sequence[Sale], trace: Trace) -> Month | None:
    """The month whose sales set the price: the month itself if anything was sold in it."""
    if any(sale.month == month for sale in sales):
        return trace.step(
            "Month of the sales used", month, "sk-crown:11(2)(a)", "Oil was sold in {}", month.name
        )
    later = [sale.month for sale in sales if sale.month > month and sale.at_arms_length]
    if not later:
        return None
    working = "Nothing was sold in {}; this is the next month with an arm's-length sale"
    return trace.step("Month of the sales used", min(later), "sk-crown:11(1)(b)", working, month.name)


def arms_length_sales(sales: Sequence[Sale], trace: Trace) -> list[Sale]:
    for sale in sales:
        counted, reason, cite = BUYERS[sale.buyer]
        trace.step(f"Sale {sale.row} is at arm's length", counted, cite, reason)
        if not counted:
            trace.note(
                "A sale that is not at arm's length was left out, with its transport. The minister may set "
                "a fair price instead.",
                "sk-crown:11(5)",
            )
    return [sale for sale in sales if sale.at_arms_length]


def _proceeds(sale: Sale, cite: str, trace: Trace) -> Decimal:
    price, working = sale.price, "{} × ${}"
    if sale.resale_price is not None:
        price, working, cite = sale.resale_price, "{} × ${}, the later sale's price", "sk-crown:11(4)"
    value = trimmed(sale.volume * price, CENTS)
    return trace.step(f"Value of sale {sale.row}", value, cite, working, sale.volume, price, unit="$")


def _per_cubic_metre(label: str, dollars: Decimal, volume: Decimal, cite: str, trace: Trace) -> Decimal:
    quotient = dollars / volume
    # An exact quotient keeps the look of a price: 310.00, not 310.00000.
    places = CENTS if round_to(quotient, CENTS) == quotient else PRICE_PLACES
    return trace.rounded(label, quotient, places, cite, "{} ÷ {}", dollars, volume, unit=PER_M3)


def price_from_sales(sales: Sequence[Sale], clause: str, trace: Trace) -> dict[str, Decimal]:
    """`clause` is the citation of 11(2)(a) or (b). Both averages are weighted by volume."""
    price_cite = f"{clause}(i)"
    values = [_proceeds(sale, price_cite, trace) for sale in sales]
    value = total("Value of the oil sold", values, price_cite, "$", trace)
    volume = total("Oil sold", [sale.volume for sale in sales], price_cite, "m³", trace)
    average = _per_cubic_metre("Average price", value, volume, price_cite, trace)
    costs = [cost for sale in sales for cost in (sale.trucking, sale.other_transport) if cost]
    cost = total("Allowable transportation", costs, "sk-crown:11(1)(a)", "$", trace)
    transport = _per_cubic_metre("Transportation per m³", cost, volume, f"{clause}(ii)", trace)
    working = "{} − {}" + ("" if average >= transport else " is below zero, so zero")
    price = trimmed(excess(average, transport), CENTS)
    trace.step("Well-head price", price, clause, working, average, transport, unit=PER_M3)
    if price != round_to(price, CENTS):
        trace.note(
            "Section 11 sets no rounding, so five decimals were kept. A price rounded to the cent can give "
            "a slightly different payment.",
            "sk-crown:11(2)",
        )
    return {"wellhead_price": price, "average_price": average, "transport": transport, "volume_sold": volume}
