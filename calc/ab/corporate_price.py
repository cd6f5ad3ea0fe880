"""Schedule 1, sections 8 to 10: a client's own price for gas and ethane, and long-term contracts."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calc.ab.net_prices import PRICE_PLACES
from calc.ab.rates import weighted_average
from calc.amounts import CENTS, ZERO
from calc.dates import Month
from calc.trace import Trace

FLOOR_PERCENT = 90  # section 9(3)


def election_deadline(became_client: Month, trace: Trace) -> date:
    working = f"The 15th of the second month after {became_client.name}"
    return trace.step("Last day to elect", became_client.plus(2).day(15), "ab-gas:sched1:8(4)", working)


def withdrawal_deadline(year: int, trace: Trace) -> date:
    label = f"Last day to withdraw for {year}"
    return trace.step(label, date(year + 1, 3, 1), "ab-gas:sched1:8(10)", f"March 1 after {year}")


class Sale(NamedTuple):
    gj: Decimal
    value: Decimal
    transport: Decimal  # added to the value; negative where it lowers the price


def sales_average(sales: Sequence[Sale], trace: Trace) -> Decimal:
    """Section 9(2)."""
    cite = "ab-gas:sched1:9(2)"
    gj, value, transport = (sum(column, ZERO) for column in zip(*sales, strict=True))
    trace.step("Gas and ethane sold", gj, cite, "The sum of the rows", unit="GJ")
    trace.step("Value of the sales", value, cite, "The sum of the rows", unit="$")
    if transport:
        working = f"{{}} {'−' if transport < 0 else '+'} {{}}"
        label = "Value adjusted for transportation"
        value = trace.step(label, value + transport, cite, working, value, abs(transport), unit="$")
    return trace.rounded(
        "Average sale price", value / gj, PRICE_PLACES, cite, "{} ÷ {}", value, gj, unit="$/GJ"
    )


def average_reference_price(months: Sequence[tuple[Decimal, Decimal]], trace: Trace) -> Decimal:
    """Each month is its gas reference price and its quantity."""
    label = "Weighted average gas reference price"
    return weighted_average(label, months, PRICE_PLACES, "ab-gas:sched1:9(3)", "$/GJ", trace)


def price_floor(average_reference: Decimal, trace: Trace) -> Decimal:
    floor, cite = average_reference * FLOOR_PERCENT / 100, "ab-gas:sched1:9(3)"
    return trace.rounded("Floor", floor, PRICE_PLACES, cite, "90% × {}", average_reference, unit="$/GJ")


def corporate_price(average: Decimal, floor: Decimal, trace: Trace) -> Decimal:
    label, working = "Corporate average price", "The greater of {} and {}"
    return trace.step(label, max(average, floor), "ab-gas:sched1:9(3)", working, average, floor, unit="$/GJ")


def contract_adjustment(
    share: Decimal, contract_price: Decimal, at_reference_prices: Decimal, trace: Trace
) -> tuple[Decimal, Decimal]:
    """Section 10(3): the recalculated compensation, and how much more than before it is."""
    cite, working = "ab-gas:sched1:10(3)", "{} × {}"
    value = share * contract_price
    value = trace.rounded(
        "Recalculated compensation", value, CENTS, f"{cite}(a)", working, share, contract_price, unit="$"
    )
    change = value - at_reference_prices
    label = "Adjustment to the client's account"
    return value, trace.rounded(
        label, change, CENTS, f"{cite}(b)", "{} − {}", value, at_reference_prices, unit="$"
    )
