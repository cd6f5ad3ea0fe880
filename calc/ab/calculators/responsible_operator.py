from calc.ab.allocation import FACILITIES, RECIPIENTS
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice
from calc.trace import Trace

_DESTINATIONS = {
    "onward": "A processing plant, reprocessing plant or gathering system in Alberta",
    "outside": "A delivery point outside Alberta",
    "other": "Anywhere else, such as a sales pipeline or a mainline straddle plant",
}


def _rule(case: Case, trace: Trace) -> Outputs:
    facility = FACILITIES[case["facility"]]
    destination = case["destination"] if case["facility"] == "gathering" else ""
    if destination == "onward":
        trace.step(
            "Its operator is responsible", False, "ab-gas:24(c)(i)", "the quantities pass to another facility"
        )
        trace.note("It must still pass on whatever a plant downstream allocates to it.", "ab-gas:25(1)(c)")
        trace.note(
            "Quantities disposed of before they reach a plant are available for sale even so.",
            "ab-gas:1(ss)(iv)",
        )
        return {"responsible": False}
    if destination != "outside":
        verb = "obtained at" if case["facility"] in ("plant", "reprocessing") else "delivered from"
        trace.step("Available for sale", True, facility.available_cite, f"{verb} a {facility.label.lower()}")
    cite = "ab-gas:24(c)(ii)" if destination == "outside" else facility.responsible_cite
    trace.step("Its operator is responsible", True, cite, "unless the Minister directs otherwise")
    recipients = ", ".join(RECIPIENTS[kind] for kind in facility.recipients).capitalize()
    trace.step(
        "May allocate to",
        recipients,
        facility.allocation_cite,
        "a well group's share then goes to its clients",
    )
    trace.handoff("Work out the allocation factors", "ab-allocation", {"facility": case["facility"]})
    return {"responsible": True, "recipients": recipients}


CALCULATOR = Calculator(
    id="ab-responsible-operator",
    title="Who must allocate these quantities?",
    summary="Whether a facility's operator answers for a month's quantities, and where it may allocate them.",
    task="classify",
    pages=("ab-gas:24", "ab-gas:25", "ab-gas:1"),
    inputs=(
        Choice(
            "facility",
            "Facility that the quantities come from",
            options={key: each.label for key, each in FACILITIES.items()},
        ),
        Choice("destination", "Delivered to", conditional=True, options=_DESTINATIONS),
    ),
    outputs=(
        Output("responsible", "Its operator is responsible", headline=True),
        Output("recipients", "May allocate to"),
    ),
    rule=_rule,
)
