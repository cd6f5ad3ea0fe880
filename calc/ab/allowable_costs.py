"""Section 20: the Crown's share of gathering and processing costs."""

from decimal import Decimal

from calc.amounts import CENTS, ZERO
from calc.trace import Trace


def capped_costs(costs: Decimal, compensation: Decimal, trace: Trace) -> Decimal:
    """Section 20(5): costs, up to the compensation under section 17(3).

    The cap is a yearly one. Section 17(3) covers Schedules 1 to 6, so field condensate does not raise it.
    """
    cap = max(compensation, ZERO)
    return trace.rounded(
        "Allowable costs deducted",
        min(costs, cap),
        CENTS,
        "ab-gas:20(5)",
        "the lesser of costs of {} and compensation of {}",
        costs,
        cap,
        unit="$",
    )
