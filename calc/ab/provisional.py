"""Section 26: provisional compensation on quantities that nobody allocated."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, HUNDRED, ZERO, trimmed
from calc.trace import Trace

SHARE_PERCENT = Decimal(35)
LIQUIDS_PERCENT = Decimal(95)
PRICE_PLACES = 5


class Substance(NamedTuple):
    label: str
    unit: str
    price: str  # the input that holds its price
    cite: str
    percent: Decimal = HUNDRED


SUBSTANCES = {
    "gas": Substance("Natural gas or residue gas", "GJ", "gas_reference", "ab-gas:26(3)(b)(i)"),
    "ethane": Substance("Ethane", "GJ", "ethane_reference", "ab-gas:26(3)(b)(ii)"),
    "propane": Substance("Propane", "m³", "propane_reference", "ab-gas:26(3)(b)(iii)", LIQUIDS_PERCENT),
    "butanes": Substance("Butanes", "m³", "butanes_reference", "ab-gas:26(3)(b)(iv)", LIQUIDS_PERCENT),
    "pentanes": Substance(
        "Pentanes plus", "m³", "pentanes_reference", "ab-gas:26(3)(b)(v)(A)", LIQUIDS_PERCENT
    ),
    "mix": Substance(
        "A liquids mix of unreported proportions",
        "m³",
        "pentanes_reference",
        "ab-gas:26(3)(b)(v)(B)",
        LIQUIDS_PERCENT,
    ),
    "sulphur": Substance("Sulphur", "tonne", "sulphur_price", "ab-gas:26(3)(b)(vi)"),
}


def sulphur_month_price(sales: Sequence[tuple[Decimal, Decimal]], trace: Trace) -> Decimal:
    """Sections 26(4) and (5), from each sale's net revenue and tonnes."""
    added = " + ".join(["{}"] * len(sales))
    revenues, weights = [max(revenue, ZERO) for revenue, _ in sales], [tonnes for _, tonnes in sales]
    revenue = trace.step(
        "Net revenue, with a loss as zero", sum(revenues, ZERO), "ab-gas:26(5)", added, *revenues, unit="$"
    )
    tonnes = trace.step("Tonnes sold", sum(weights, ZERO), "ab-gas:26(4)(b)", added, *weights, unit="tonnes")
    return trace.rounded(
        "The month's sulphur price",
        revenue / tonnes,
        PRICE_PLACES,
        "ab-gas:26(4)",
        "{} ÷ {}",
        revenue,
        tonnes,
        unit="$/tonne",
    )


def provisional_price(substance: Substance, price: Decimal, trace: Trace) -> Decimal:
    working = "the month's price" if substance.percent == HUNDRED else "{} × {}%"
    value = trimmed(price * substance.percent / HUNDRED, CENTS)
    return trace.step(
        "Price", value, substance.cite, working, price, substance.percent, unit=f"$/{substance.unit}"
    )


def provisional_compensation(
    substance: Substance, quantity: Decimal, price: Decimal, trace: Trace
) -> tuple[Decimal, Decimal]:
    """The Crown's deemed share, and the compensation for it."""
    share = trimmed(quantity * SHARE_PERCENT / HUNDRED)
    unit = "tonnes" if substance.unit == "tonne" else substance.unit
    trace.step("Crown's share", share, "ab-gas:26(3)(a)", "{} × 35%", quantity, unit=unit)
    return share, trace.rounded(
        "Provisional compensation", share * price, CENTS, "ab-gas:26(3)(b)", "{} × {}", share, price, unit="$"
    )
