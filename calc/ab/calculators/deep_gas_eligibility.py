from datetime import date

from calc.ab.conditions import Checklist
from calc.ab.deep_well_inputs import DEEPEST
from calc.ab.deep_wells import (
    DEEP,
    QUESTIONS,
    application_deadline,
    check_deepening,
    check_well,
    qualifying_interval,
    relief_open_to,
)
from calc.ab.drawdown import CLAUSES, last_possible_month
from calc.ab.inputs import LAST_MONTH
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month, long_date
from calc.fields import DateField, Number, YesNo, grouped
from calc.trace import Trace


def _refuse_impossible(case: Case) -> None:
    if case["agreement_date"] > case["spudded"]:
        case.refuse("agreement_date", "is after drilling began; use the agreement that was then in force")
    if case["depth"] > case["drilled_depth"]:
        case.refuse("depth", "is below the bottom of the well")
    if case["zone_top"] > case["depth"]:
        case.refuse("zone_top", "is below the base of the gas interval")
    if (case.get("earlier_depth") or 0) >= case["drilled_depth"]:
        case.refuse("earlier_depth", "must be less than the depth now drilled")
    if (finished := case.get("finished")) and finished < case["spudded"]:
        case.refuse("finished", "is before the well was spudded")


def _application(relief: str, case: Case, trace: Trace) -> Outputs:
    if not (finished := case.get("finished")):
        return {}
    apply_by = application_deadline(relief, finished, trace)
    if not (applied := case.get("applied")):
        return {"apply_by": apply_by}
    section = f"ab-gas:sched8:{4 if relief == 'exemption' else 9}"
    on_time = trace.step(
        "Applied in time", applied <= apply_by, f"{section}(2)(a)", "received {}", long_date(applied)
    )
    if not on_time:
        trace.note(
            "The Minister may extend the time, or approve the relief without an application.", f"{section}(3)"
        )
    return {"apply_by": apply_by, "on_time": on_time}


def _why_no_month_is_left(relief: str, case: Case, trace: Trace) -> str:
    """A well can meet every test too late for any relief."""
    clauses, finished = CLAUSES[relief, "application"], case.get("finished")
    if not finished:
        trace.note(f"There is no relief for any month after {LAST_MONTH.name}.", clauses.end)
        return ""
    last, _ = last_possible_month(finished, None, clauses, trace)
    if Month.of(finished) > last:
        why = "drilling finished after that"
    elif (applied := case.get("applied")) and Month.of(applied) > last:
        why = "it starts no sooner than the month of the application, unless it is approved without one"
    else:
        return ""
    reason = f"No month of relief is left: it ends with {last.name}, and {why}."
    trace.note(reason, clauses.end)
    return reason


def _rule(case: Case, trace: Trace) -> Outputs:
    _refuse_impossible(case)
    relief, checks = relief_open_to(case, trace), Checklist(trace)
    check_well(relief, case, checks)
    if earlier_depth := case.get("earlier_depth"):
        check_deepening(relief, earlier_depth, case["zone_top"], checks)
        if relief == "adjustment" and case["unit_exempted"]:
            trace.note(
                "We count this well's own earlier exemption as a bar. Section 10(5)(b)(iii) suggests "
                "that only another well's is meant: on that reading, answer no for this well's own.",
                "ab-gas:sched8:3(1)(g.1)(vii)",
            )
    if not (interval := qualifying_interval(case["depth"], earlier_depth, trace)):
        checks.failures.append("The well has no qualifying interval.")
    if not checks.met:
        return {"eligible": False, "relief": "none", "reason": checks.reason}
    cite = "ab-gas:sched8:4(2)" if relief == "exemption" else "ab-gas:sched8:9(2)"
    trace.note(
        "The Minister must still approve it, and be satisfied that drilling was diligent and continuous.",
        cite,
    )
    if relief == "adjustment":
        trace.note(
            "Approval waits until the well seems unlikely to pass its production limits.",
            "ab-gas:sched8:9(5)",
        )
    if earlier_depth:
        cite = "ab-gas:sched8:5(2)" if relief == "exemption" else "ab-gas:sched8:10(3)"
        trace.note("Only zones below the deepest one drilled before get the relief.", cite)
    found = {"eligible": True, "relief": relief, "interval": interval, **_application(relief, case, trace)}
    if too_late := _why_no_month_is_left(relief, case, trace):
        return found | {"too_late": too_late}
    calculator = "ab-deep-gas-value" if relief == "exemption" else "ab-tight-gas-value"
    trace.handoff("Find what it is worth", calculator, {"depth": case["depth"]})
    return found


CALCULATOR = Calculator(
    id="ab-deep-gas-eligibility",
    title="Does a deep well qualify for relief?",
    summary="Whether a well can have the deep gas exemption or the tight gas adjustment, and when to apply.",
    task="classify",
    pages=("ab-gas:sched8:3", "ab-gas:sched8:4", "ab-gas:sched8:9", "ab-gas:16"),
    inputs=(
        *grouped(
            "Dates",
            DateField("spudded", "Date spudded, or deepening began"),
            DateField(
                "agreement_date",
                "Date the agreement's term began",
                help="For the exemption, the agreement must grant natural gas rights.",
            ),
            YesNo(
                "elected",
                "The licensee elected the adjustment in writing before that drilling began",
                conditional=True,
            ),
            DateField("finished", "Finished drilling date", optional=True, latest=date(2020, 12, 31)),
            DateField(
                "applied", "Date the Minister received the application", conditional=True, optional=True
            ),
        ),
        *grouped(
            "Vertical depths",
            Number("drilled_depth", "Depth drilled", unit="m", positive=True, maximum=DEEPEST),
            Number(
                "depth",
                "Base of the gas interval",
                unit="m",
                positive=True,
                maximum=DEEPEST,
                help="In the deepest zone that produces in paying quantities.",
            ),
            Number("zone_top", "Top of that zone", unit="m", positive=True, maximum=DEEPEST),
            Number(
                "specified_depth",
                "Any lesser depth that the Minister set for the zone",
                unit="m",
                optional=True,
                positive=True,
                maximum=DEEP,
            ),
            Number(
                "earlier_depth",
                "Depth before deepening",
                unit="m",
                optional=True,
                positive=True,
                maximum=DEEPEST,
            ),
        ),
        *grouped(
            "What can bar a well",
            *(question.field for question in QUESTIONS),
            Number(
                "gas_oil_ratio",
                "Initial gas-oil ratio",
                unit="m³/m³",
                conditional=True,
                maximum=10**9,
                help="Zero for oil alone.",
            ),
        ),
    ),
    outputs=(
        Output("eligible", "Can qualify", headline=True),
        Output("relief", "Relief", headline=True),
        Output("too_late", "But", headline=True),
        Output("reason", "Why not"),
        Output("interval", "Qualifying interval", "m"),
        Output("apply_by", "Apply by"),
        Output("on_time", "Applied in time"),
    ),
    rule=_rule,
)
