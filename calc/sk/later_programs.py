"""Programs that came after our text. We know them second-hand, so each is named only where it may apply."""

from decimal import Decimal

from calc.dates import Month
from calc.trace import Trace

MORATORIUM_FIRST, MORATORIUM_LAST = Month(2021, 4), Month(2026, 3)
MULTI_LATERAL_FROM = Month(2024, 4)
HIGH_WATER_CUT_FROM = Month(2021, 4)
LOW_PRODUCTIVITY_FROM = Month(2025, 4)
WATERFLOOD_DEFERRAL_FROM = Month(2018, 12)

VERTICAL_WELL_VOLUMES = (4_000, 8_000)  # section 14 grants these to no horizontal well

_MORATORIUM = "associated gas moratorium (April 2021 to March 2026)"


def moratorium_covers(month: Month, well_type: str) -> bool:
    """No royalty or tax was collected on gas from wells other than gas wells."""
    return well_type != "gas" and MORATORIUM_FIRST <= month <= MORATORIUM_LAST


def moratorium_applies(month: Month, well_type: str, asked_for: bool, trace: Trace) -> bool:
    """For gas that would otherwise bear royalty or tax. With no text to go by, it is applied only when asked."""
    cite = "sk-crown:24"
    if not moratorium_covers(month, well_type):
        if asked_for:
            why = "it was not for gas wells" if well_type == "gas" else f"{month.name} is outside it"
            trace.note(f"The {_MORATORIUM} was not applied, as {why}.", cite)
        return False
    if not asked_for:
        trace.note(
            f"Under the {_MORATORIUM}, nothing was collected on gas from oil wells. We know of it only "
            "second-hand, so it is applied only if you ask for it.",
            cite,
        )
        return False
    trace.note(f"As you asked, the {_MORATORIUM} was applied. We know of it only second-hand.", cite)
    return trace.step(
        "Under the moratorium", True, cite, "Gas from an oil well in {}, as you asked", month.name
    )


def note_oil_programs(
    month: Month, tier: str, granted: Decimal, left: Decimal, trace: Trace, *, in_waterflood: bool = False
) -> None:
    """For oil that bears royalty or tax, from a well with `left` of the incentive volume that it was `granted`."""
    programs = []
    if month >= MULTI_LATERAL_FROM and tier == "fourth" and granted not in VERTICAL_WELL_VOLUMES:
        programs.append(
            "A multi-lateral well drilled from April 2024 to April 2028 may have a larger volume at 2.5%: "
            "if you know the volume granted, enter it as the incentive volume."
        )
    # A well within its drilling incentive is young, and these two programs are for worn wells.
    if month >= HIGH_WATER_CUT_FROM and not left:
        programs.append("A high water-cut well may have lower rates from April 2021.")
    if month >= LOW_PRODUCTIVITY_FROM and not left:
        programs.append("A low-productivity or reactivated well may have an incentive from 2025.")
    if month >= WATERFLOOD_DEFERRAL_FROM and in_waterflood:
        programs.append("The waterflood development program may defer part of a project’s royalty.")
    for program in programs:
        trace.note(f"{program} We have no text of that program, and do not apply it.")
