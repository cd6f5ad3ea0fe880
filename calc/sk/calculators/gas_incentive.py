from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import grouped
from calc.sk import incentive_inputs, well_inputs
from calc.sk.exploratory import EXPLORATORY_GAS
from calc.sk.gas import GAS
from calc.sk.incentives import GAS_REDUCTION_CITES, after_ministers_reduction, gas_grant
from calc.sk.royalty import note_edition
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    note_edition(Month.of(case["drilled"]), trace)
    grant = gas_grant(case, trace)
    volume = grant.record(GAS.unit, trace)
    if volume:
        volume = after_ministers_reduction(volume, GAS_REDUCTION_CITES, GAS.unit, case, trace)
    if volume:
        trace.handoff(
            "See when it runs out", "sk-incentive-ledger", {"product": "gas", "incentive_volume": volume}
        )
        answer = {"well_type": "gas", "tier": "fourth", "incentive_volume": volume}
        trace.handoff("Work out a month's royalty", "sk-gas", answer)
    return {"incentive_volume": volume, "well_class": grant.well_class, "full_volume": grant.volume}


CALCULATOR = Calculator(
    id="sk-gas-incentive",
    title="Does my gas well get the incentive volume?",
    summary="The exploratory and horizontal well tests for 25 million m³ of gas at no more than 2.5%.",
    task="incentive",
    pages=("sk-crown:25", "sk-crown:26", "sk-crown:27", "sk-crown:28", "sk-crown:29"),
    inputs=(
        *grouped("The well", well_inputs.DRILLED, incentive_inputs.ORIENTATION, incentive_inputs.ZONE),
        *incentive_inputs.exploratory_inputs(EXPLORATORY_GAS),
        *grouped(
            "Minister's approval",
            incentive_inputs.approval_input({"exploratory": "A qualifying exploratory gas well"}),
        ),
        *grouped("Reduction", *incentive_inputs.reduction_inputs(GAS.unit, {})),
    ),
    outputs=(
        Output("incentive_volume", "Incentive volume", GAS.unit, headline=True),
        Output("well_class", "Class of well", headline=True),
        Output("full_volume", "Volume before any reduction", GAS.unit),
    ),
    rule=_rule,
)
