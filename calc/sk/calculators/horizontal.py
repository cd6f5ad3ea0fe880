from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number, YesNo
from calc.sk import inputs
from calc.sk.measurements import angle_is_flat_enough, drop_is_flat_enough, is_long_enough
from calc.trace import Trace

MAX_METRES = 20_000


def _is_flat_enough(case: Case, trace: Trace) -> bool:
    if case["measured_by"] == "angle":
        return angle_is_flat_enough(case["angle"], trace)
    case.need("across", "drop")
    if max(case["across"], abs(case["drop"])) > case["length"]:
        case.refuse("length", "is shorter than the distance across or down that the section covers")
    return drop_is_flat_enough(case["across"], case["drop"], trace)


def _orientation(case: Case, has_section: bool, trace: Trace) -> str:
    horizontal, vertical = ("2(p)", "2(vv)") if case["well_type"] == "oil" else ("2(o)", "2(uu)")
    if has_section and case["ordered"]:
        found, clause, reason = (
            "horizontal",
            f"{horizontal}(i)",
            "A horizontal section, and the minister's order",
        )
    elif case["approved"]:
        found, clause, reason = "horizontal", f"{horizontal}(ii)", "Approved as such by the minister"
    else:
        missing = "No order" if has_section else "No horizontal section"
        found, clause, reason = "vertical", vertical, f"{missing}, and no other approval"
    return trace.step("The well counts as", found, f"sk-crown:{clause}", reason)


def _rule(case: Case, trace: Trace) -> Outputs:
    tests = [_is_flat_enough(case, trace), is_long_enough(case["length"], trace)]
    has_section = trace.step("Horizontal section", all(tests), "sk-crown:2(q)", "It must pass both tests")
    orientation = _orientation(case, has_section, trace)
    trace.handoff(
        "Classify the well", "sk-classify", {"well_type": case["well_type"], "orientation": orientation}
    )
    return {"orientation": orientation, "horizontal_section": has_section}


CALCULATOR = Calculator(
    id="sk-horizontal",
    title="Is the well horizontal?",
    summary="The 80° and 100 metre tests for a horizontal section, and the approval that is needed.",
    task="classify",
    pages=("sk-crown:2",),
    inputs=(
        inputs.WELL_TYPE,
        Number(
            "length",
            "Length in the productive zone",
            unit="m",
            positive=True,
            maximum=MAX_METRES,
            help="From where the wellbore first enters the zone to where it ends in the zone.",
        ),
        Choice(
            "measured_by",
            "What you know of its slope",
            options={"angle": "The angle", "offsets": "The distances across and down"},
            default="angle",
        ),
        Number(
            "angle",
            "Angle from straight down",
            unit="°",
            maximum=180,
            conditional=True,
            help="Of a straight line from the entry point to the end point. Level is 90°.",
        ),
        Number(
            "across", "Distance across, from entry to end", unit="m", maximum=MAX_METRES, conditional=True
        ),
        Number(
            "drop",
            "Distance down, from entry to end",
            unit="m",
            minimum=-MAX_METRES,
            maximum=MAX_METRES,
            conditional=True,
            help="The change in true vertical depth. Negative if the well climbs.",
        ),
        YesNo(
            "ordered",
            "Does a minister's order approve it as a horizontal well?",
            conditional=True,
            help="An order under section 17.1 of The Oil and Gas Conservation Act.",
        ),
        YesNo("approved", "Has the minister otherwise approved it as horizontal?", conditional=True),
    ),
    outputs=(
        Output("orientation", "The well counts as", headline=True),
        Output("horizontal_section", "Has a horizontal section", headline=True),
    ),
    rule=_rule,
)
