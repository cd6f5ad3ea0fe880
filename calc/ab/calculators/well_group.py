from calc.ab.allocation import WELL_GROUPS
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    events, (label, cite) = case["well_events"], WELL_GROUPS[case["link"]]
    together = case["link"] != "none" and events > 1
    working = label.lower() if together else "a well event in no larger group is a group by itself"
    groups = trace.step(
        "Well groups", 1 if together else events, cite if together else "ab-gas:22(2)", working
    )
    return {"groups": groups, "together": together}


CALCULATOR = Calculator(
    id="ab-well-group",
    title="Do these well events form one well group?",
    summary="Whether several well events are treated as one group or each as its own.",
    task="classify",
    pages=("ab-gas:22",),
    inputs=(
        Number("well_events", "Number of well events", whole=True, positive=True, maximum=100_000),
        Choice(
            "link",
            "What they have in common",
            options={key: label for key, (label, _) in WELL_GROUPS.items()},
        ),
    ),
    outputs=(Output("groups", "Well groups", headline=True), Output("together", "Grouped together")),
    rule=_rule,
)
