"""Schedule 8, sections 1 and 2: solution gas that would otherwise be flared."""

from collections.abc import Mapping
from decimal import Decimal

from calc.ab.conditions import Condition
from calc.amounts import trimmed
from calc.dates import Month
from calc.trace import Trace

EXCLUDED_BATTERIES = frozenset(  # section 1(2)
    (
        *(42292, 44804, 46486, 49988, 51889, 53394, 53444, 54091, 55748, 55934, 57765),
        *(57809, 370006, 1570064, 3220023, 4050104, 5950034, 6670009, 7500528, 7530010, 8870112, 9230005),
    )
)
APPROVAL_MONTHS = 120
DAILY_LIMIT = 15_000  # m³
MONTHS_OVER_LIMIT = 3
FIRST_TEST_MONTH = Month(2002, 8)

OIL_BATTERY = Condition(
    "oil_battery",
    "The gas goes to a crude oil battery",
    "ab-gas:sched8:1(1)(c)",
    "The battery is not a crude oil battery.",
    help="As the Board's records show it.",
)
QUALIFYING_BATTERY = (
    Condition(
        "early_oil",
        "The battery first delivered oil before March 1998",
        "ab-gas:sched8:1(1)(d)(i)",
        "The battery's first oil came too late.",
    ),
    Condition(
        "all_flared",
        "It received solution gas in November 1998, and all of that was flared or vented",
        "ab-gas:sched8:1(1)(d)(ii)",
        "The battery did not flare or vent all its gas of November 1998.",
    ),
    Condition(
        "delivered_gas",
        "It has delivered solution gas since April 1989 ended",
        "ab-gas:sched8:1(1)(d)(iii)",
        "The battery has delivered solution gas.",
        wanted=False,
    ),
)
QUALIFYING_EVENT = Condition(
    "qualifying_event",
    "In November 1998 the well event was an active oil well",
    "ab-gas:sched8:1(1)(e)",
    "The well event was not an active oil well in November 1998.",
    help="At some time that month the Board showed it as flowing, pumping, on gas lift or testing, "
    "and its fluid as oil or crude oil.",
)
NOT_QUALIFYING_EVENT = QUALIFYING_EVENT._replace(
    cite="ab-gas:sched8:1(1)(a)", wanted=False, failure="A qualifying well event cannot be an approved one."
)
USEFUL = Condition(
    "useful",
    "The gas is put to a useful purpose, and not injected",
    "ab-gas:sched8:2(3)(c)",
    "The gas is injected or not put to use.",
)
TERMINATION = (
    Condition(
        "recommended",
        "The Board recommends ending the exemption",
        "ab-gas:sched8:2(7)(b)",
        "The Board has not recommended it.",
    ),
    Condition(
        "minister_agrees",
        "The Minister thinks that the gas should not be exempt",
        "ab-gas:sched8:2(7)(c)",
        "The Minister does not think that it should end.",
    ),
)


def last_approved_month(first: Month, cite: str, trace: Trace) -> Month:
    return trace.step(
        "Last month of the period",
        first.plus(APPROVAL_MONTHS - 1),
        cite,
        "120 months, starting with {}",
        first.name,
    )


def apportioned(quantity: Decimal, factor: Decimal, trace: Trace) -> Decimal:
    return trace.step(
        "Exempt gas", trimmed(quantity * factor), "ab-gas:sched8:2(4)", "{} × {}", quantity, factor, unit="GJ"
    )


def daily_production(month: Month, volume: Decimal, hours: Decimal, trace: Trace) -> tuple[Decimal, bool]:
    """Section 1(1)(b), in m³ from thousands of m³; and whether it is over the limit before rounding."""
    label, cite = f"Average day in {month.name}", "ab-gas:sched8:1(1)(b)"
    if not hours:
        return trace.step(label, Decimal("0.00"), cite, "no hours of operation", unit="m³"), False
    per_day = volume * 1000 * 24 / hours
    return trace.rounded(
        label, per_day, 2, cite, "{} × 1,000 × 24 ÷ {}", volume, hours, unit="m³"
    ), per_day > DAILY_LIMIT


def earliest_termination(over: Mapping[Month, bool], trace: Trace) -> Month | None:
    """Sections 2(7)(a) and (8): the month after the first three in a row that are over the limit."""
    label, cite = "Over 15,000 m³ a day for three months running", "ab-gas:sched8:2(7)(a)"
    for first in sorted(over):
        if all(over.get(first.plus(later)) for later in range(MONTHS_OVER_LIMIT)):
            last = first.plus(MONTHS_OVER_LIMIT - 1)
            trace.step(label, True, cite, "{} to {}", first.name, last.name)
            return trace.step(
                "Earliest month without the exemption",
                last.plus(1),
                "ab-gas:sched8:2(8)",
                "the month after {}",
                last.name,
            )
    trace.step(label, False, cite, "no three consecutive months entered are all over it")
    return None
