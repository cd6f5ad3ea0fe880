from calc.ab.account_inputs import Dollars, notes_rounded_dollars
from calc.ab.allowable_costs import capped_costs, net_costs, settle_estimate
from calc.ab.compensation import NO_DOLLARS
from calc.ab.inputs import YEAR
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import grouped
from calc.trace import Trace


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    if case["assisted_equipment"] > case["costs"]:
        case.refuse("assisted_equipment", "is more than the year's costs")
    compensation = case["compensation"]
    costs = net_costs(case["costs"], case["assisted_equipment"], case["savings_reduction"], trace)
    allowed = capped_costs(costs, compensation, trace)
    net = trace.step(
        "Compensation after costs",
        compensation - allowed,
        "ab-gas:20(1)",
        "{} − {}",
        compensation,
        allowed,
        unit="$",
    )
    found = {"allowed": allowed, "net_compensation": net, "over_cap": costs - allowed}
    trace.handoff(
        "Find when the cost report is due",
        "ab-report-deadline",
        {"report": "capital-costs", "year": case["year"]},
    )
    if (estimated := case.get("estimated")) is None:
        return found
    change = settle_estimate(allowed, estimated, trace)
    return found | {"further_costs": max(NO_DOLLARS, change), "invoiced": max(NO_DOLLARS, -change)}


CALCULATOR = Calculator(
    id="ab-allowable-costs",
    title="A year's allowable costs",
    summary="The costs that a client may deduct for a year, after the cap, and how the estimate is settled.",
    task="royalty",
    pages=("ab-gas:20",),
    inputs=(
        YEAR,
        Dollars(
            "compensation",
            "The year's compensation",
            help="On gas, ethane, propane, butanes, pentanes plus and sulphur. "
            "Leave out field condensate and provisional compensation.",
        ),
        Dollars(
            "costs", "Actual costs", help="As the Minister determines them: the regulation has no formula."
        ),
        Dollars("estimated", "Estimated costs already deducted", optional=True),
        *grouped(
            "Costs that earned other credits",
            Dollars("assisted_equipment", "Costs of equipment credited under AR 275/89", default="0"),
            Dollars("savings_reduction", "The Minister's reduction for credited savings", default="0"),
        ),
    ),
    outputs=(
        Output("allowed", "Allowable costs", "$", headline=True),
        Output("net_compensation", "Compensation after costs", "$", headline=True),
        Output("over_cap", "Costs lost to the cap", "$"),
        Output("further_costs", "Further costs allowed", "$"),
        Output("invoiced", "Invoiced to the client", "$"),
    ),
    rule=_rule,
)
