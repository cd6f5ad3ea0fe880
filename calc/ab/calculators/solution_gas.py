import re
from decimal import Decimal

from calc.ab import solution_gas as law
from calc.ab.conditions import Checklist
from calc.ab.inputs import FIRST_MONTH, LAST_MONTH, MONTH
from calc.amounts import ZERO
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import Choice, MonthField, Number, Text, folded
from calc.trace import Trace

_CITES = {
    "automatic": "ab-gas:sched8:2(2)",
    "approved": "ab-gas:sched8:2(3)",
    "carried-over": "ab-gas:sched8:2(6)",
}


def _automatic(case: Case, checks: Checklist) -> Month:
    case.need(
        "battery", *(each.name for each in (law.OIL_BATTERY, *law.QUALIFYING_BATTERY, law.QUALIFYING_EVENT))
    )
    if not (typed := re.fullmatch(r"(?:ab)?(?:bt)?([0-9]{1,7})", folded(case["battery"]))):
        case.refuse("battery", "must be up to seven digits, like 53394 or ABBT0053394")
    number = int(typed[1])
    checks.ask(case, law.OIL_BATTERY, *law.QUALIFYING_BATTERY, law.QUALIFYING_EVENT)
    checks.test(
        "The battery is not on the excluded list",
        number not in law.EXCLUDED_BATTERIES,
        "ab-gas:sched8:1(2)",
        f"battery {number}",
        failure=f"Battery {number} is on the excluded list.",
    )
    return checks.trace.step(
        "Last month of the period", LAST_MONTH, "ab-gas:sched8:2(5)(a)", "fixed by the regulation"
    )


def _approved(case: Case, checks: Checklist) -> Month:
    carried_over, first = case["route"] == "carried-over", case["first_month"]
    if carried_over and first >= FIRST_MONTH:
        case.refuse("first_month", "must be before October 2002 for an approval under the 1994 Regulation")
    cite = "ab-gas:sched8:2(6)(b)" if carried_over else "ab-gas:sched8:2(5)(b)"
    checks.ask(case, law.OIL_BATTERY, law.USEFUL, *([] if carried_over else [law.NOT_QUALIFYING_EVENT]))
    last = law.last_approved_month(first, cite, checks.trace)
    checks.test(
        "The month is in the period",
        first <= case["month"] <= last,
        cite,
        "{} against {} to {}",
        case["month"].name,
        first.name,
        last.name,
        failure="The month is outside the 120 months.",
    )
    if last > LAST_MONTH:
        checks.trace.note(
            "The period runs past December 2008, when this regulation stops applying.", "ab-gas:9(1)"
        )
    return last


def _exempt_quantity(case: Case, trace: Trace) -> Decimal:
    quantity: Decimal = case["quantity"]
    if case["route"] != "automatic":
        if (factor := case.get("factor")) is not None:
            return law.apportioned(quantity, factor, trace)
        trace.note(
            "With no factor entered, all the gas is exempt. That is right only if the Minister specified none.",
            "ab-gas:sched8:2(4)",
        )
    return trace.step("Exempt gas", quantity, _CITES[case["route"]], "all of it", unit="GJ")


def _rule(case: Case, trace: Trace) -> Outputs:
    checks, quantity = Checklist(trace), case["quantity"]
    last = (_automatic if case["route"] == "automatic" else _approved)(case, checks)
    if ended := case.get("terminated"):
        checks.test(
            "Before the termination",
            case["month"] < ended,
            "ab-gas:sched8:2(8)",
            "{} against {}",
            case["month"].name,
            ended.name,
            failure="The Minister has ended the exemption.",
        )
    exempt = _exempt_quantity(case, trace) if checks.met else ZERO
    liable = trace.step(
        "Gas that bears royalty", quantity - exempt, "ab-gas:16(1)", "{} − {}", quantity, exempt, unit="GJ"
    )
    return {
        "exempt": checks.met,
        "exempt_quantity": exempt,
        "royalty_quantity": liable,
        "last_month": last,
        "reason": checks.reason,
    }


CALCULATOR = Calculator(
    id="ab-solution-gas",
    title="Exemption for solution gas saved from the flare",
    summary="Whether a month's solution gas is exempt, how much of it, and until when.",
    task="incentive",
    pages=("ab-gas:sched8:2", "ab-gas:sched8:1", "ab-gas:16"),
    inputs=(
        MONTH,
        Number("quantity", "Solution gas", unit="GJ", maximum=10**9),
        Choice(
            "route",
            "Basis of the exemption",
            options={
                "approved": "The Minister approved the well event",
                "carried-over": "It was approved under the 1994 Regulation",
                "automatic": "A qualifying well event and battery",
            },
        ),
        MonthField(
            "first_month",
            "Month the Minister received the application",
            conditional=True,
            earliest=Month(1994, 1),
            latest=LAST_MONTH,
            help="For an approval under the 1994 Regulation, the first of its 120 months.",
        ),
        Number(
            "factor",
            "Apportionment factor",
            conditional=True,
            optional=True,
            maximum=1,
            help="Leave it blank if the Minister specified none.",
        ),
        Text("battery", "The Board's battery number", conditional=True, max_length=20),
        *(
            each.field
            for each in (law.OIL_BATTERY, *law.QUALIFYING_BATTERY, law.QUALIFYING_EVENT, law.USEFUL)
        ),
        MonthField(
            "terminated",
            "First month of any termination",
            optional=True,
            help="As the Minister's notice gives it.",
        ),
    ),
    outputs=(
        Output("exempt", "Exempt", headline=True),
        Output("exempt_quantity", "Exempt gas", "GJ", headline=True),
        Output("royalty_quantity", "Gas that bears royalty", "GJ"),
        Output("last_month", "Last month of the period"),
        Output("reason", "Why not"),
    ),
    rule=_rule,
)
