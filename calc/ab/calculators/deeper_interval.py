from dataclasses import replace

from calc.ab.conditions import Checklist, Condition
from calc.ab.deep_well_inputs import DEEPEST, RELIEF
from calc.ab.deep_wells import DEEP
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Number
from calc.trace import Trace

# Sections 6(1) and 11(1) letter their conditions alike, so the section is added when it is known.
_CONDITIONS = (
    Condition(
        "approved",
        "The well was approved for that relief",
        "(a)",
        "The well has no approval.",
        help="For the exemption, an approval under section 7 or 11 of the earlier gas regulations, "
        "or section 12 of AR 248/90, also counts.",
    ),
    Condition(
        "paying",
        "A qualifying pool in the deeper interval later gave gas in paying quantities",
        "(b)",
        "The deeper interval has not paid from a qualifying pool.",
        help="To the Minister's satisfaction.",
    ),
    Condition(
        "designated_unit",
        "That spacing unit overlapped a designated pool when drilling began",
        "(b)",
        "The spacing unit overlapped a designated pool.",
        wanted=False,
    ),
)


def _rule(case: Case, trace: Trace) -> Outputs:
    section = f"ab-gas:sched8:{6 if case['relief'] == 'exemption' else 11}"
    drilled, paying_base, checks = case["drilled_depth"], case["paying_depth"], Checklist(trace)
    checks.test(
        "Drilled below both 2,500 m and the paying interval",
        drilled > max(DEEP, paying_base),
        f"{section}(1)(a)",
        "{} m against 2,500 m and {} m",
        drilled,
        paying_base,
        failure="The well does not reach below both 2,500 m and its paying interval.",
    )
    checks.ask(case, *(each._replace(cite=f"{section}(1){each.cite}") for each in _CONDITIONS))
    if checks.met:
        trace.note(
            "If the Minister does so, relief starts with the deeper interval's first production.",
            f"{section}(2)(a)",
        )
        trace.handoff(
            "See how long it lasts", "ab-deep-gas-drawdown", {"relief": case["relief"], "basis": "determined"}
        )
    return {"may_determine": checks.met, "reason": checks.reason}


_DRILLED = Number("drilled_depth", "Vertical depth drilled", unit="m", positive=True, maximum=DEEPEST)

CALCULATOR = Calculator(
    id="ab-deeper-interval",
    title="Can a deeper interval get its own relief?",
    summary="Whether the Minister may treat an interval that paid only later as a deepening.",
    task="classify",
    pages=("ab-gas:sched8:6", "ab-gas:sched8:11"),
    inputs=(
        RELIEF,
        _DRILLED,
        replace(_DRILLED, name="paying_depth", label="Base of the deepest interval that paid at first"),
        *(condition.field for condition in _CONDITIONS),
    ),
    outputs=(
        Output("may_determine", "The Minister may grant it", headline=True),
        Output("reason", "Why not"),
    ),
    rule=_rule,
)
