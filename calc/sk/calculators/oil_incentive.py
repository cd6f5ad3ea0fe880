from decimal import Decimal

from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import Number, Percent, YesNo, grouped
from calc.sk import incentive_inputs, well_inputs
from calc.sk.carried import CARRIED_INPUTS, hand_over_to_royalty
from calc.sk.classification import FOURTH_TIER_FROM
from calc.sk.exploratory import EXPLORATORY_OIL
from calc.sk.incentives import OIL_REDUCTION_CITES, after_eor_investment, after_ministers_reduction, oil_grant
from calc.sk.royalty import note_edition
from calc.trace import Trace


def _hand_over(case: Case, volume: Decimal, trace: Trace) -> None:
    ledger = {"product": "oil", "oil_type": case.get("royalty_oil_type"), "incentive_volume": volume}
    trace.handoff("See when it runs out", "sk-incentive-ledger", ledger)
    project, investment = case.get("royalty_project"), case.get("eor_investment")
    if investment:
        project = "both" if project in ("waterflood", "both") else "eor"
    elif investment is None and project in ("eor", "both") and case["drilled"] >= FOURTH_TIER_FROM:
        trace.note(
            "No EOR investment was entered. Any drilling investment that is counted in the project reduces "
            "this volume.",
            "sk-crown:15(1)",
        )
    hand_over_to_royalty(case, {"tier": "fourth", "incentive_volume": volume}, project, trace)


def _rule(case: Case, trace: Trace) -> Outputs:
    note_edition(Month.of(case["drilled"]), trace)
    grant = oil_grant(case, trace)
    volume = grant.record("m³", trace)
    if volume:
        volume = after_ministers_reduction(volume, OIL_REDUCTION_CITES, "m³", case, trace)
        if portion := case.get("eor_investment"):
            if case["drilled"] < FOURTH_TIER_FROM:
                case.refuse(
                    "eor_investment", "reduces the volume only of a well drilled after September 2002"
                )
            if volume != grant.volume:
                trace.note(
                    "The law sets no order for two reductions. The minister's was taken first.", "sk-crown:15"
                )
            volume = after_eor_investment(volume, portion, trace)
    if volume:
        _hand_over(case, volume, trace)
    return {"incentive_volume": volume, "well_class": grant.well_class, "full_volume": grant.volume}


CALCULATOR = Calculator(
    id="sk-oil-incentive",
    title="Which incentive volume does my oil well get?",
    summary="The deep, exploratory and horizontal well tests, and the volume of oil at no more than 2.5%.",
    task="incentive",
    pages=(
        *("sk-crown:12", "sk-crown:14", "sk-crown:15", "sk-crown:16", "sk-crown:17"),
        *("sk-circular:I", "sk-circular:II", "sk-circular:IV", "sk-circular:V"),
    ),
    inputs=(
        *grouped(
            "The well",
            *(well_inputs.DRILLED, incentive_inputs.ORIENTATION, incentive_inputs.ZONE),
            Number(
                "depth",
                "Depth to the top of the zone",
                unit="m",
                positive=True,
                maximum=10_000,
                conditional=True,
                help="From the kelly bushing, as the ministry records it.",
            ),
            YesNo(
                "deepened",
                "Was it deepened into this zone after September 2002?",
                conditional=True,
                help="Yes only if the zone is new to the wellbore and the deepened part had never been used.",
            ),
        ),
        *incentive_inputs.exploratory_inputs(EXPLORATORY_OIL),
        *grouped(
            "Minister's approvals",
            incentive_inputs.approval_input(
                {"exploratory": "An exploratory well", "deep-development": "A deep development well"}
            ),
            YesNo("lesser_depth_approved", "Has the minister approved this lesser depth?", conditional=True),
            YesNo(
                "approved_fourth_tier", "Has the minister approved its oil as fourth tier?", conditional=True
            ),
        ),
        *grouped(
            "Reductions",
            Percent(
                "eor_investment",
                "Share of the well's drilling investment counted in an EOR project",
                optional=True,
            ),
            *incentive_inputs.reduction_inputs(
                "m³", {"agreed": "A specially approved well, and the licence applicant agreed"}
            ),
        ),
        *CARRIED_INPUTS,
    ),
    outputs=(
        Output("incentive_volume", "Incentive volume", "m³", headline=True),
        Output("well_class", "Class of well", headline=True),
        Output("full_volume", "Volume before any reduction", "m³"),
    ),
    rule=_rule,
)
