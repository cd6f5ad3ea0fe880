from calc.amounts import HUNDRED
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number, YesNo
from calc.sk.measurements import PORTION_CITES, project_factor, project_oil
from calc.trace import Trace

MAX_RESERVES = 10**10


def _rule(case: Case, trace: Trace) -> Outputs:
    project, volume = case["project"], case.get("volume")
    if project == "eor" and case["heavy"]:
        working = "All heavy oil in the project is EOR oil, whatever the reserves"
        factor = trace.step("Share that is EOR oil", HUNDRED, "sk-crown:2(g)(ii)", working, unit="%")
    else:
        case.need("additional_reserves", "total_reserves")
        if case["additional_reserves"] > case["total_reserves"]:
            case.refuse("additional_reserves", "is more than the total remaining reserves, which include it")
        factor = project_factor(project, case["additional_reserves"], case["total_reserves"], trace)
        if factor * case["total_reserves"] != case["additional_reserves"] * HUNDRED:
            trace.note(
                "The law sets no rounding for this factor. If the minister has stated it, use that figure."
            )
    known = {"oil_type": "heavy"} if project == "eor" and case["heavy"] else {f"{project}_factor": factor}
    trace.handoff("Work out a well's royalty", "sk-mixed-well", {"project": project, **known})
    if volume is None:
        return {"factor": factor}
    portion = project_oil(project, factor, volume, trace)
    other = trace.step(
        "Other oil", volume - portion, PORTION_CITES[project], "{} − {}", volume, portion, unit="m³"
    )
    return {"factor": factor, "project_oil": portion, "other_oil": other}


CALCULATOR = Calculator(
    id="sk-project-factor",
    title="Incremental oil factor or EOR factor",
    summary="How much of a project's oil is incremental or EOR oil, from the minister's reserves.",
    task="classify",
    pages=("sk-crown:2", "sk-circular:IV"),
    inputs=(
        Choice(
            "project", "Project", options={"waterflood": "Waterflood", "eor": "Enhanced oil recovery (EOR)"}
        ),
        YesNo("heavy", "Is it heavy oil?", conditional=True),
        Number(
            "additional_reserves",
            "Additional recoverable reserves (AR)",
            unit="m³",
            maximum=MAX_RESERVES,
            conditional=True,
            help="What the minister attributes to the project.",
        ),
        Number(
            "total_reserves",
            "Total remaining recoverable reserves (TR)",
            unit="m³",
            positive=True,
            maximum=MAX_RESERVES,
            conditional=True,
            help="The minister's figure for the project's part of the pool.",
        ),
        Number("volume", "Oil produced within the project", unit="m³", maximum=10**8, optional=True),
    ),
    outputs=(
        Output("factor", "Factor", "%", headline=True),
        Output("project_oil", "Incremental or EOR oil", "m³", headline=True),
        Output("other_oil", "Other oil", "m³"),
    ),
    rule=_rule,
)
