"""Section 20: the Crown's share of gathering and processing costs."""

from decimal import Decimal

from calc.ab.conditions import Condition
from calc.amounts import CENTS, ZERO, excess
from calc.trace import Trace

# Section 20(15)(a): any one of these lets a client take over another's capital costs.
CAPITAL_RECIPIENTS = (
    Condition(
        "owns_facility",
        "It is an owner of the facility",
        "ab-gas:20(15)(a)(i)",
        "It is not an owner of the facility.",
    ),
    Condition(
        "owns_gas",
        "It owns gas or products processed there",
        "ab-gas:20(15)(a)(ii)",
        "It owns nothing processed there.",
    ),
    Condition(
        "pays_for_owner",
        "It pays royalty compensation for an owner of the facility",
        "ab-gas:20(15)(a)(iii)",
        "It pays for no owner.",
    ),
)
CUSTOM_RECIPIENT = Condition(
    "pays_fees",
    "It pays custom processing fees at the same facility",
    "ab-gas:20(15)(b)",
    "It pays no custom processing fees there.",
)


def net_costs(actual: Decimal, assisted: Decimal, savings: Decimal, trace: Trace) -> Decimal:
    """Sections 20(6) and (7): what is left once costs that earned other credits are taken out."""
    if assisted:
        actual = trace.step(
            "Costs without assisted equipment",
            actual - assisted,
            "ab-gas:20(6)",
            "{} − {}",
            actual,
            assisted,
            unit="$",
        )
    if savings:
        actual = trace.rounded(
            "Costs after the Minister's reduction",
            excess(actual, savings),
            CENTS,
            "ab-gas:20(7)",
            "{} − {}, but not below zero",
            actual,
            savings,
            unit="$",
        )
    return actual


def settle_estimate(allowed: Decimal, estimated: Decimal, trace: Trace) -> Decimal:
    """Section 20(4)(b): positive when the client may deduct more."""
    if allowed >= estimated:
        return trace.step(
            "Further costs allowed",
            allowed - estimated,
            "ab-gas:20(4)(b)(i)",
            "{} − {}",
            allowed,
            estimated,
            unit="$",
        )
    return -trace.step(
        "Invoiced to the client",
        estimated - allowed,
        "ab-gas:20(4)(b)(ii)",
        "{} − {}",
        estimated,
        allowed,
        unit="$",
    )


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
