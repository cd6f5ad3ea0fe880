"""Schedule 8, section 14: the yearly production test of a deep tight gas well.

The formulas for QPR and AQPR are missing from our text, so both are inputs.
"""

from decimal import Decimal

from calc.amounts import HUNDRED, trimmed
from calc.dates import Month
from calc.trace import Trace

PERIOD_MONTHS = 12
GAS_PER_CONDENSATE = 1000
ACID_GAS_PERCENT = 15
FORMULA_DEPTH = 3500

# The share of QPR in the first period, the second, and every later one.
_LIMITS = (
    (Decimal(100), "ab-gas:sched8:14(6)"),
    (Decimal(80), "ab-gas:sched8:14(7)"),
    (Decimal(68), "ab-gas:sched8:14(8)"),
)


def days_in_period(first: Month) -> int:
    return (first.plus(PERIOD_MONTHS).day(1) - first.day(1)).days


def total_as_gas(gas: Decimal, condensate: Decimal, trace: Trace) -> Decimal:
    """Section 14(2), in m³ from thousands of m³ of gas and m³ of condensate."""
    total = trimmed(gas * 1000 + condensate * GAS_PER_CONDENSATE)
    return trace.step(
        "Production as gas",
        total,
        "ab-gas:sched8:14(2)",
        "{} × 1,000 + {} × 1,000",
        gas,
        condensate,
        unit="m³",
    )


def daily_average(total: Decimal, days: int, trace: Trace) -> Decimal:
    return trace.rounded(
        "Average day", total / days, 2, "ab-gas:sched8:14(5)", "{} ÷ {}", total, days, unit="m³"
    )


def qpr_clause(depth: Decimal, trace: Trace) -> str:
    clause, side = ("a", "not deeper") if depth <= FORMULA_DEPTH else ("b", "deeper")
    return trace.step(
        "Formula for QPR",
        f"14(6)({clause})",
        f"ab-gas:sched8:14(6)({clause})",
        "{} m is {} than 3,500 m",
        depth,
        side,
    )


def period_limit(period: int, qpr: Decimal, trace: Trace) -> Decimal:
    """`period` counts from zero."""
    percent, cite = _LIMITS[min(period, len(_LIMITS) - 1)]
    return trace.step(
        "Qualifying production rate",
        trimmed(qpr * percent / HUNDRED),
        cite,
        "{} × {}%",
        qpr,
        percent,
        unit="m³/day",
    )


def is_acid_gas(h2s: Decimal, co2: Decimal, trace: Trace) -> bool:
    return trace.step(
        "Acid gas over 15%", h2s + co2 > ACID_GAS_PERCENT, "ab-gas:sched8:14(9)", "{}% + {}%", h2s, co2
    )


def exceeds(total: Decimal, days: int, limit: Decimal, trace: Trace) -> bool:
    """Compared as totals, so that rounding the average cannot change the answer."""
    return trace.step(
        "Over the limit",
        total > limit * days,
        "ab-gas:sched8:14(1)",
        "{} against {} × {} days",
        total,
        limit,
        days,
    )
