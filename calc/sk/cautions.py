"""Notes for a figure that rests on a fact which is easy to leave out, or on wording that came later."""

from decimal import Decimal

from calc.dates import Month
from calc.trace import Trace

GAS_PRICE_RULE_PUBLISHED = Month(2013, 4)  # SR 17/2013, which replaced section 23


def note_incentive_balance(granted: Decimal, produced: Decimal, cite: str, trace: Trace) -> None:
    """Each of the two figures is zero when left blank, and neither means much without the other."""
    if granted and not produced:
        trace.note(
            "No earlier production was entered, so the whole incentive volume was taken as left.", cite
        )
    elif produced and not granted:
        trace.note("Earlier production was entered with no incentive volume, so it was not used.", cite)


def note_credit_class(oil_type: str, tier: str, src_class: str, trace: Trace) -> None:
    if tier != "third" or src_class != "standard":
        return
    trace.note(
        "The standard credit was used, but third tier southwest designated oil nearly always has the higher "
        "one: both go by February 9, 1998. Check the credit class."
        if oil_type == "southwest"
        else "The standard credit was used. Third tier oil has the higher one if its vertical well, gas well "
        "or waterflood dates from February 9, 1998 or later.",
        "sk-crown:2(qq)",
    )


def note_gas_price_rule(month: Month, trace: Trace) -> None:
    if month < GAS_PRICE_RULE_PUBLISHED:
        trace.note(
            "Section 23 was replaced in April 2013. We have neither its earlier wording nor the day that the "
            "change took effect, so this month may have been priced otherwise.",
            "sk-crown:23",
        )
