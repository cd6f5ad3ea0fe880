"""Section 53: provisional royalty on oil or gas that left a facility without having come in."""

from decimal import Decimal

from calc.amounts import HUNDRED, ZERO, excess
from calc.sk.gas import GAS_CURVES, gas_price
from calc.sk.oil import OIL_CURVES
from calc.sk.royalty import k_factor
from calc.trace import Trace

# Clauses 53(1)(e) and (a).
RECEIVED_ACTIVITIES = (
    *("opening inventory", "production", "receipts", "purchased receipts", "load recovery"),
    *("inventory adjustment", "process", "storage recovery"),
)
DELIVERED_ACTIVITIES = (
    *("fuel", "flared", "vent", "disposition", "purchased disposition", "injection", "load injection"),
    *("closing inventory", "shrinkage", "fire", "theft", "spill", "storage injection"),
)
PRICE_CONVERSION_FACTOR = Decimal("37.0")  # subsection 53(4)
GAS_FREE_UP_TO = Decimal(10)  # clause 53(5)(a), in thousands of m³


def imbalance(delivered: Decimal, received: Decimal, unit: str, trace: Trace) -> Decimal:
    working = "{} − {}" + ("" if delivered >= received else " is below zero, so none")
    volume = excess(delivered, received)
    return trace.step("Imbalance", volume, "sk-crown:53(1)(f)", working, delivered, received, unit=unit)


def provisional_oil(ovi: Decimal, nop: Decimal, trace: Trace) -> tuple[Decimal, Decimal]:
    """Subsection 53(3): K, and the amount."""
    price = trace.rounded(
        "NOP", nop, 0, "sk-crown:7(f)", "{}, taken as the minister's price", nop, unit="$/m³"
    )
    k = k_factor(OIL_CURVES["non-heavy", "old"], price, trace)
    label, working = "Provisional royalty (POR)", "{} × {} ÷ 100 × {}"
    amount = ovi * k * price / HUNDRED
    return k, trace.rounded(label, amount, 0, "sk-crown:53(3)", working, ovi, k, price, unit="$")


def _gas_is_exempt(gvi: Decimal, rv: Decimal, trace: Trace) -> bool:
    small = gvi <= GAS_FREE_UP_TO
    working = "{} thousand m³ is {} 10 thousand m³"
    if trace.step(
        "Exempt as a small volume",
        small,
        "sk-crown:53(5)(a)",
        working,
        gvi,
        "not above" if small else "above",
    ):
        return True
    label, cite = "Exempt as under 10% of receipts", "sk-crown:53(5)(b)"
    if not rv:
        trace.note("With nothing received there is no percentage, so the 10% test does not exempt.", cite)
        return trace.step(label, False, cite, "Nothing was received")
    under = gvi * 10 < rv
    return trace.step(label, under, cite, "{} is {} 10% of {}", gvi, "under" if under else "not under", rv)


def provisional_gas(gvi: Decimal, rv: Decimal, pgp: Decimal, trace: Trace) -> tuple[Decimal | None, Decimal]:
    """Subsections 53(4) and (5): K, unless the gas is exempt, and the amount."""
    label, cite = "Provisional royalty (PGR)", "sk-crown:53(4)"
    if _gas_is_exempt(gvi, rv, trace):
        return None, trace.step(label, ZERO, "sk-crown:53(5)", "Exempt, so nothing", unit="$")
    price = gas_price(pgp, trace)
    k = k_factor(GAS_CURVES["old"], price, trace)
    charged = trace.step("Volume charged", gvi - rv / 10, cite, "{} − {} ÷ 10", gvi, rv, unit="thousand m³")
    amount = charged * k * price * PRICE_CONVERSION_FACTOR / HUNDRED
    return k, trace.rounded(label, amount, 0, cite, "{} × {} ÷ 100 × {} × 37.0", charged, k, price, unit="$")


def settle_amendment(amount: Decimal, paid: Decimal, trace: Trace) -> dict[str, Decimal]:
    """Subsections 53(9) to (11): what is owing or refunded once amended reports have changed the amount."""
    if amount >= paid:
        owing = trace.step(
            "Still owing", amount - paid, "sk-crown:53(9)(a)", "{} − {}", amount, paid, unit="$"
        )
        return {"owing": owing}
    trace.note("Interest that was paid for lateness is not refunded.", "sk-crown:53(10)")
    trace.note("This refund earns no interest, and the four-year limit does not apply.", "sk-crown:53(11)")
    refund = trace.step("Refund", paid - amount, "sk-crown:53(9)(b)", "{} − {}", paid, amount, unit="$")
    return {"refund": refund}
