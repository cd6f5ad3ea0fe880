from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number, YesNo
from calc.sk.classification import Finding
from calc.sk.measurements import has_gas_well_ratio
from calc.trace import Trace

DEFINITIONS = {"gas": "2(l)", "oil": "2(cc)"}
PRODUCTS = {"oil": "Oil", "gas": "Gas"}


def _cased(case: Case) -> Finding:
    changed = case["changed_objective"] not in ("none", case["objective"])
    objective = case["changed_objective" if changed else "objective"]
    if objective not in DEFINITIONS:
        return Finding("neither", "2(cc)(i)(A)", "Cased, with an objective other than oil or gas")
    source = "the operator's written notice" if changed else "the licence"
    clause = f"{DEFINITIONS[objective]}(i)(A)({'II' if changed else 'I'})"
    return Finding(objective, clause, f"Cased but not completed, and {source} names {objective}")


def _completed(case: Case, trace: Trace) -> Finding:
    if case["completed_for"] == "oil":
        if not case["part_of_gas_well"]:
            return Finding("oil", "2(cc)(i)(B)", "Completed to produce oil, and not part of a gas well")
        return Finding("gas", "2(cc)(i)(B)", "Part of a gas well in the same zone, so not an oil well")
    case.need("gas", "oil")
    if not case["gas"]:
        case.refuse("gas", "must be more than zero: a gas well must be able to produce gas")
    if has_gas_well_ratio(case["gas"], case["oil"], trace):
        return Finding("gas", "2(l)(i)(B)", "Completed to produce gas, and within the limit on oil")
    trace.note(
        "As written, this well fits neither definition. Ask the ministry how it is recorded.", "sk-crown:2(l)"
    )
    return Finding("neither", "2(l)(i)(B)", "Completed to produce gas, but with too much oil for a gas well")


def _rule(case: Case, trace: Trace) -> Outputs:
    if (approved := case["approved"]) != "none":
        finding = Finding(approved, f"{DEFINITIONS[approved]}(ii)", "Approved as such by the minister")
    else:
        finding = _cased(case) if case["stage"] == "cased" else _completed(case, trace)
    if finding.record("Well type", trace) in DEFINITIONS:
        trace.handoff("Classify the well", "sk-classify", {"well_type": finding.value})
    return {"well_type": finding.value}


CALCULATOR = Calculator(
    id="sk-well-type",
    title="Oil well or gas well?",
    summary="Which of the two a wellbore is, from its licence, its completion and its gas-oil ratio.",
    task="classify",
    pages=("sk-crown:2",),
    inputs=(
        Choice(
            "stage",
            "The wellbore is",
            options={"completed": "Completed in a zone", "cased": "Cased, but not completed or abandoned"},
            conditional=True,
        ),
        Choice(
            "objective", "Objective on the licence", options=PRODUCTS | {"other": "Other"}, conditional=True
        ),
        Choice(
            "changed_objective",
            "New objective, by written notice to the minister",
            options={"none": "No notice"} | PRODUCTS | {"other": "Other"},
            conditional=True,
        ),
        Choice("completed_for", "Completed to produce", options=PRODUCTS, conditional=True),
        YesNo("part_of_gas_well", "Is it part of a gas well in the same zone?", conditional=True),
        Number("gas", "Gas that it can produce", unit="thousand m³", maximum=10**7, conditional=True),
        Number("oil", "Oil that comes with that gas", unit="m³", maximum=10**7, conditional=True),
        Choice(
            "approved",
            "Approved by the minister as",
            options={"none": "No approval", "oil": "An oil well", "gas": "A gas well"},
            default="none",
        ),
    ),
    outputs=(Output("well_type", "Well type", headline=True),),
    rule=_rule,
)
