"""From a rate to a royalty share, and from a share to the money owed for it."""

from decimal import Decimal
from typing import NamedTuple

from calc.amounts import CENTS, HUNDRED, VOLUME_PLACES, ZERO, excess, round_to
from calc.trace import Trace

NO_DOLLARS = round_to(ZERO, CENTS)
OTHER_PRODUCT_RATE = Decimal(30)  # section 10(5)(g)

# Schedule 1, section 7
UNPROCESSED_PERCENT = Decimal(80)
CONSERVATION_PRICE_OFFSET = Decimal("0.3791")
GAS_REFERENCE_USES = {
    "fuel": "ab-gas:sched1:7(2)(a)",
    "straddle": "ab-gas:sched1:7(2)(a)",
    "sold-then-processed": "ab-gas:sched1:7(2)(b)",
}
EXPORTED_USE = "exported-then-processed"


class Interest(NamedTuple):
    """How much of the production one client answers for, in percent."""

    crown: Decimal
    client: Decimal

    def of(self, quantity: Decimal) -> Decimal:
        return quantity * self.crown * self.client / HUNDRED**2


INTEREST_WORKING = "{} × {}% Crown × {}% client's share"


def royalty_share(
    quantity: Decimal, interest: Interest, rate: Decimal, cite: str, unit: str, trace: Trace
) -> Decimal:
    share, working = interest.of(quantity) * rate / HUNDRED, f"{INTEREST_WORKING} × {{}}%"
    return trace.rounded(
        "Royalty share", share, VOLUME_PLACES, cite, working, quantity, *interest, rate, unit=unit
    )


def value_of(share: Decimal, price: Decimal, cite: str, trace: Trace, label: str = "Compensation") -> Decimal:
    working = "{} × {}"
    if price < 0:
        working += ", but not below zero"
        trace.note(
            "The allowances exceed the price: check them. We read compensation as stopping at zero.", cite
        )
    return trace.rounded(label, share * max(price, ZERO), CENTS, cite, working, share, price, unit="$")


def unprocessed_price(price: Decimal, cite: str, trace: Trace) -> Decimal:
    """Sections 7(2) and 7(3) of Schedule 1, which differ in the price that they start from."""
    reduced = price * UNPROCESSED_PERCENT / HUNDRED
    return trace.step("Price for unprocessed gas", reduced, cite, "80% × {}", price, unit="$/GJ")


def conservation_gas_cost(gj: Decimal, gas_reference: Decimal, trace: Trace) -> Decimal:
    """Schedule 1, section 7(5)."""
    cite, working = "ab-gas:sched1:7(5)", "0.5 × ({} × 0.8) × ({} − 0.3791)"
    if gas_reference < CONSERVATION_PRICE_OFFSET:
        working += ", but not below zero"
        trace.note("The formula gives a negative cost of conservation gas. We read it as zero.", cite)
    cost = Decimal("0.5") * (gj * Decimal("0.8")) * excess(gas_reference, CONSERVATION_PRICE_OFFSET)
    return trace.rounded("Cost of conservation gas", cost, CENTS, cite, working, gj, gas_reference, unit="$")


def after_reductions(value: Decimal, conservation: Decimal, allocable: Decimal, trace: Trace) -> Decimal:
    """The closing words of Schedule 1, section 7(1): first conservation gas, then allocable costs."""
    cite = "ab-gas:sched1:7(1)"
    for name, cost in (("cost of conservation gas", conservation), ("allocable costs", allocable)):
        if not cost:
            continue
        working = "{} − {}"
        if cost > value:
            working += ", but not below zero"
            trace.note(f"This gas could not absorb ${cost - value:,.2f} of the {name}.", cite)
        label = f"Compensation after the {name}"
        value = trace.rounded(label, excess(value, cost), CENTS, cite, working, value, cost, unit="$")
    return value


def other_product_share(quantity: Decimal, interest: Interest, trace: Trace) -> Decimal:
    """Sections 10(5)(g) and 17(4)(a): the Crown has a share, but is paid nothing for it."""
    share = royalty_share(quantity, interest, OTHER_PRODUCT_RATE, "ab-gas:10(5)(g)", "", trace)
    trace.step("Compensation", NO_DOLLARS, "ab-gas:17(4)(a)", "None is payable on other products", unit="$")
    return share
