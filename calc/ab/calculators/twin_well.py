from calc.ab.conditions import Checklist, Condition
from calc.ab.deep_well_inputs import RELIEF
from calc.ab.deep_wells import ADJUSTMENT_BEGINS, DEFINITIONS, EXEMPTION_BEGINS, LAST_SPUD
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import long_date
from calc.fields import DateField
from calc.trace import Trace

_CITE = "ab-gas:sched8:3(1)(j)"
_CONDITIONS = (
    Condition(
        "same_place",
        "Both wells are in the same legal subdivision or spacing unit, whichever is smaller",
        f"{_CITE}(ii)",
        "The wells are too far apart.",
    ),
    Condition(
        "damaged",
        "It was drilled for gas that accidental damage kept the first well from recovering",
        f"{_CITE}(iii)",
        "It does not replace a damaged well.",
        help="In the Minister's opinion.",
    ),
)


def _rule(case: Case, trace: Trace) -> Outputs:
    case.need(*(condition.name for condition in _CONDITIONS))
    first, twin, checks = case["first_spudded"], case["twin_spudded"], Checklist(trace)
    if twin < first:
        case.refuse("twin_spudded", "is before the first well was spudded")
    begins, section = (EXEMPTION_BEGINS, 8) if case["relief"] == "exemption" else (ADJUSTMENT_BEGINS, 13)
    checks.test(
        "The twin was spudded late enough",
        twin >= begins,
        f"{_CITE}(i)",
        "{} against {}",
        long_date(twin),
        long_date(begins),
        failure=f"The twin was spudded before {long_date(begins)}.",
    )
    checks.test(
        "The first well was spudded in time",
        begins <= first <= LAST_SPUD,
        f"{DEFINITIONS[case['relief']]}(i)",
        "{} against {} to {}",
        *map(long_date, (first, begins, LAST_SPUD)),
        failure="The first well was spudded outside the dates for this relief.",
    )
    checks.ask(case, *_CONDITIONS)
    if checks.met and twin <= LAST_SPUD:
        trace.note(
            "If the Minister approves a transfer, the twin gets only the rest of the first well's period.",
            f"ab-gas:sched8:{section}(2)",
        )
        trace.handoff(
            "Follow the relief through the transfer", "ab-deep-gas-drawdown", {"relief": case["relief"]}
        )
    if twin > LAST_SPUD:
        trace.note(
            "Relief ends with December 2008, so this twin would get none.", f"ab-gas:sched8:{section}(2)(b)"
        )
    return {"twin": checks.met, "reason": checks.reason}


CALCULATOR = Calculator(
    id="ab-twin-well",
    title="Can deep well relief move to a twin well?",
    summary="Whether a replacement well is a twin, to which the Minister may transfer the relief.",
    task="classify",
    pages=("ab-gas:sched8:8", "ab-gas:sched8:13", "ab-gas:sched8:3"),
    inputs=(
        RELIEF,
        DateField("first_spudded", "Date the first well was spudded"),
        DateField("twin_spudded", "Date the new well was spudded"),
        *(condition.field for condition in _CONDITIONS),
    ),
    outputs=(Output("twin", "It is a twin well", headline=True), Output("reason", "Why not")),
    rule=_rule,
)
