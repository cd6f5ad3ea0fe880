"""Facts that an incentive calculator does not use itself, but hands on from classification to the royalty."""

from collections.abc import Mapping
from dataclasses import replace

from calc.case import Case
from calc.fields import Choice, grouped
from calc.sk import inputs
from calc.trace import Trace

CARRIED_INPUTS = grouped(
    "For the royalty, if you know",
    replace(
        inputs.OIL_TYPE,
        name="royalty_oil_type",
        label="Oil type to carry forward",
        optional=True,
        conditional=True,
    ),
    Choice(
        "royalty_project",
        "Project to carry forward",
        options=inputs.PROJECTS,
        optional=True,
        conditional=True,
        help="Its share of the oil is charged apart from the rest.",
    ),
)


def hand_over_to_royalty(case: Case, answer: Mapping[str, object], project: str | None, trace: Trace) -> None:
    """`sk-oil` would give the incentive to a project's oil too, so such a well goes to `sk-mixed-well`."""
    label, known = "Work out a month's royalty", {"oil_type": case.get("royalty_oil_type"), **answer}
    if project in (None, "none"):
        trace.handoff(label, "sk-oil", known)
    else:
        trace.handoff(label, "sk-mixed-well", known | {"project": project})
