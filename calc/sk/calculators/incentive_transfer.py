from dataclasses import replace

from calc.amounts import ZERO
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, YesNo
from calc.sk import inputs
from calc.sk.oil import LARGEST_INCENTIVE_VOLUME, OIL
from calc.sk.royalty import incentive_left
from calc.trace import Trace

CITE = "sk-circular:III"


def _is_a_listed_situation(case: Case, trace: Trace) -> bool:
    label = "A situation that the ministry considers"
    if not case["vertical"]:
        return trace.step(
            label, False, CITE, "The circular covers deep development and exploratory wells only"
        )
    match case["situation"]:
        case "recompleted":
            untouched = not case["produced_by_another"]
            working = f"A re-completion, and {'no other' if untouched else 'another'} well has used the rest"
            return trace.step(label, untouched, f"{CITE}(i)", working)
        case "multi-zone":
            return trace.step(label, True, f"{CITE}(ii)", "Both wells produce at once through one wellbore")
        case "commingled":
            allowed = bool(case["commingling_approved"])
            working = f"Commingled {'with' if allowed else 'without'} the minister's approval"
            return trace.step(label, allowed, f"{CITE}(iii)", working)
    return trace.step(label, False, CITE, "None of the three that the circular lists")


def _rule(case: Case, trace: Trace) -> Outputs:
    unused = incentive_left(OIL, case["incentive_volume"], case["cumulative_volume"], trace)
    eligible = bool(unused) and _is_a_listed_situation(case, trace)
    if eligible and case["approved"]:
        transferred, working = unused, "The minister approved the transfer of what is left"
        trace.note(
            "The minister may reduce the volume once a wellbore has produced from two zones.",
            "sk-crown:15(2)(b)",
        )
        trace.handoff(
            "See when it runs out", "sk-incentive-ledger", {"product": "oil", "incentive_volume": unused}
        )
    else:
        transferred = ZERO
        working = "Nothing moves until an application is approved" if eligible else "No transfer is open"
    trace.step("Volume transferred", transferred, CITE, working, unit="m³")
    return {"transferred": transferred, "eligible": eligible, "unused": unused}


CALCULATOR = Calculator(
    id="sk-incentive-transfer",
    title="Transfer of an incentive volume within a wellbore",
    summary="How much of a vertical oil well's volume is unused, and whether it may move to another zone.",
    task="incentive",
    pages=(CITE, "sk-crown:15"),
    inputs=(
        replace(
            inputs.OIL_INCENTIVE_VOLUME,
            default=None,
            positive=True,
            maximum=LARGEST_INCENTIVE_VOLUME,
            presets={
                "4000": "Exploratory, non-deep",
                "8000": "Deep development",
                "16000": "Deep exploratory",
            },
            help="The first well's whole volume, after any reduction.",
        ),
        replace(inputs.OIL_CUMULATIVE_VOLUME, label="Produced by the first well", default=None),
        YesNo(
            "vertical", "Is the first well a deep development or exploratory vertical well?", conditional=True
        ),
        Choice(
            "situation",
            "The second well, in the same wellbore, is",
            options={
                "recompleted": "A re-completion or plug-back to another zone",
                "multi-zone": "Another zone, producing at the same time",
                "commingled": "Commingled with the first",
                "other": "None of these",
            },
            conditional=True,
        ),
        YesNo(
            "produced_by_another", "Has another well in the wellbore used what was left?", conditional=True
        ),
        YesNo("commingling_approved", "Did the minister approve the commingling?", conditional=True),
        YesNo("approved", "Has the minister approved an application for the transfer?", conditional=True),
    ),
    outputs=(
        Output("transferred", "Volume transferred", "m³", headline=True),
        Output("eligible", "May be considered", headline=True),
        Output("unused", "Unused volume", "m³"),
    ),
    rule=_rule,
)
