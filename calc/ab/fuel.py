"""Section 15: gas burned as fuel on which no royalty is payable."""

from datetime import date
from typing import NamedTuple

from calc.ab.conditions import Checklist, Condition
from calc.case import Case
from calc.dates import Month, long_date
from calc.trace import Trace

APPROVED_BEFORE = date(1994, 1, 1)

_CLAUSE_OF_THE_USE = ""  # for a condition that several clauses share

CROWN_GAS = Condition(
    "crown_gas",
    "The gas being handled comes from a Crown lease",
    "ab-gas:15(1)(a)",
    "The gas being handled is not from a Crown lease.",
)
SAME_POOL = Condition(
    "same_pool",
    "The fuel comes from the same pool as that gas",
    "ab-gas:15(1)(a)",
    "The fuel is from another pool.",
    help="Fuel traded to a power plant for the operation's electricity and steam counts as burned in it.",
)
STRADDLE = Condition(
    "straddle_gas",
    "It comes from a field straddle plant and is burned at a gas processing plant",
    "ab-gas:15(3)",
    "Residue gas from a field straddle plant gets no relief at a gas processing plant.",
    wanted=False,
)
CONTRACT = Condition(
    "contract",
    "The scheme has a contract under section 9(a) of the Act",
    "ab-gas:15(1)(b)",
    "The scheme has no contract under section 9(a) of the Act.",
)
PROJECT_GAS = Condition(
    "project_gas",
    "The fuel was recovered under one of the Project's oil sands agreements",
    "ab-gas:15(1)(c)(i)",
    "The fuel is not from one of the Project's agreements.",
)
DEVELOPMENT_AREA = Condition(
    "development_area",
    "The oil sands come from the Project's development area",
    "ab-gas:15(1)(c)(ii)",
    "The oil sands are from outside the development area.",
)
SAME_AGREEMENT = Condition(
    "same_agreement",
    "The fuel and the oil sands come from the same agreement",
    "ab-gas:15(1)(d)",
    "The fuel and the oil sands are from different agreements.",
)
EXPERIMENT_GAS = Condition(
    "experiment_gas",
    "The fuel was recovered under the experimental project",
    "ab-gas:15(1)(e)",
    "The fuel was not recovered under the project.",
)
APPROVED = Condition(
    "approved",
    "The Minister has approved the relief",
    _CLAUSE_OF_THE_USE,
    "The Minister has not approved it.",
)
ROYALTY_OIL = Condition(
    "royalty_oil",
    "The experimental oil bears Crown royalty",
    "ab-gas:15(1)(f)",
    "The oil bears no Crown royalty.",
)
CROWN_WELL = Condition(
    "crown_well",
    "The well was drilled under a Crown agreement",
    "ab-gas:15(1)(g)",
    "The well was not drilled under a Crown agreement.",
    help="If the fuel is for oil sands or an experimental project listed above, try that use first.",
)
DIRECTED = Condition(
    "directed",
    "The Minister has directed that royalty be paid",
    _CLAUSE_OF_THE_USE,
    "The Minister has directed otherwise.",
    wanted=False,
)

CONDITIONS = (
    *(CROWN_GAS, SAME_POOL, STRADDLE, CONTRACT, PROJECT_GAS, DEVELOPMENT_AREA),
    *(SAME_AGREEMENT, EXPERIMENT_GAS, APPROVED, ROYALTY_OIL, CROWN_WELL, DIRECTED),
)


class Use(NamedTuple):
    label: str
    cite: str
    conditions: tuple[Condition, ...]
    paid_first: bool = False  # section 15(2)


USES = {
    "processing": Use("Gathering or processing natural gas", "ab-gas:15(1)(a)", (CROWN_GAS, SAME_POOL)),
    "reprocessing": Use("Reprocessing residue gas", "ab-gas:15(1)(a)", (CROWN_GAS, SAME_POOL)),
    "commercial-oil-sands": Use(
        "A commercial oil sands scheme", "ab-gas:15(1)(b)", (CONTRACT, APPROVED), paid_first=True
    ),
    "oil-sands-1997": Use(
        "An oil sands Project under AR 185/97", "ab-gas:15(1)(c)", (PROJECT_GAS, DEVELOPMENT_AREA, DIRECTED)
    ),
    "oil-sands-1984": Use(
        "Oil sands that pay royalty under AR 166/84", "ab-gas:15(1)(d)", (SAME_AGREEMENT, DIRECTED)
    ),
    "experimental-oil-sands": Use(
        "An experimental oil sands project under AR 347/92", "ab-gas:15(1)(e)", (EXPERIMENT_GAS, DIRECTED)
    ),
    "experimental-oil": Use(
        "An experimental oil project under AR 65/92",
        "ab-gas:15(1)(f)",
        (APPROVED, ROYALTY_OIL),
        paid_first=True,
    ),
    "well": Use("Drilling or producing a well", "ab-gas:15(1)(g)", (CROWN_WELL, DIRECTED)),
    "other": Use("Anything else", "ab-gas:15(1)", ()),
}
_OIL_USES = USES.keys() - {"processing", "reprocessing", "well", "other"}  # clauses (b) to (f)


def fuel_relief(case: Case, trace: Trace) -> Checklist:
    use, checks = case["use"], Checklist(trace)
    checks.test(
        "A use that section 15 lists",
        use != "other",
        USES[use].cite,
        USES[use].label,
        failure="Section 15 gives no relief for this use.",
    )
    if use in ("processing", "reprocessing"):
        case.need("fuel", *(condition.name for condition in USES[use].conditions))
    checks.ask(case, *(each._replace(cite=each.cite or USES[use].cite) for each in USES[use].conditions))
    if use == "reprocessing":
        checks.test(
            "The fuel is residue gas",
            case["fuel"] == "residue",
            USES[use].cite,
            "must be yes",
            failure="Only residue gas is relieved when burned for reprocessing.",
        )
    if use == "processing" and case["fuel"] == "residue":
        checks.ask(case, STRADDLE)
    if use == "commercial-oil-sands" and case["approved"]:
        _check_approval(case, checks)
    if not checks.met and use in _OIL_USES and DIRECTED.failure not in checks.failures:
        trace.note(
            "Fuel that misses this clause may still be free if it is for drilling or producing a well "
            "under a Crown agreement. Try that use too.",
            USES["well"].cite,
        )
    return checks


def _check_approval(case: Case, checks: Checklist) -> None:
    approved = case["approved_on"]
    checks.test(
        "Approved before 1994",
        approved < APPROVED_BEFORE,
        "ab-gas:15(1)(b)",
        "approved on {}",
        long_date(approved),
        failure="The approval was not given before 1994.",
    )
    if withdrawn := case.get("withdrawn_on"):
        burned = case["burned_on"]
        checks.test(
            "Burned before the approval was withdrawn",
            burned < withdrawn,
            "ab-gas:15(5)",
            "{} against {}",
            long_date(burned),
            long_date(withdrawn),
            failure="The approval had been withdrawn.",
        )


def credit_deadline(reported: date, trace: Trace) -> date:
    working = "the last day of the month after the report of {}"
    return trace.step(
        "Credit due by", Month.of(reported).plus(1).last_day, "ab-gas:15(2)(b)", working, long_date(reported)
    )
