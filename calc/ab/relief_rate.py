"""Schedule 8: the rate on a deep well's production, in a month when it has relief."""

from decimal import Decimal

from calc.case import Case
from calc.fields import Choice
from calc.trace import Trace

_RATES = {
    "exemption": (Decimal(0), "ab-gas:sched8:5(1.1)(a)"),
    "adjustment": (Decimal(5), "ab-gas:sched8:10(2)"),
}
RELIEF_IN_FORCE = Choice(
    "relief",
    "Deep well relief in force for the whole month",
    options={
        "none": "None",
        "exemption": "Deep gas exemption (0%)",
        "adjustment": "Tight gas adjustment (5%)",
    },
    default="none",
    help="Only if all of this production is from the qualifying interval.",
)


def relief_rate(case: Case, ordinary: Decimal, trace: Trace) -> Decimal | None:
    """The relief's rate, where there is one and it is below the ordinary rate."""
    if case["relief"] == "none":
        return None
    rate, cite = _RATES[case["relief"]]
    trace.note(
        "This takes the relief to be approved, in time, and with enough of its value left for the whole "
        "month. The deep gas drawdown calculator follows the value, and the month in which it runs out.",
        cite,
    )
    if rate >= ordinary:
        return None
    return trace.step("Rate under Schedule 8", rate, cite, "In place of {}%", ordinary, unit="%")
