"""Which incentive volume a well earns (sections 12, 14, 25 and 26), and its reductions (15 and 27)."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import HUNDRED, ZERO, trimmed
from calc.case import Case
from calc.dates import long_date
from calc.sk.classification import FOURTH_TIER_FROM
from calc.sk.exploratory import EXPLORATORY_GAS, EXPLORATORY_OIL, ExploratoryRules, passes_exploratory_tests
from calc.sk.gas import GAS_INCENTIVE_VOLUME
from calc.sk.oil import LARGEST_INCENTIVE_VOLUME
from calc.sk.zones import LAYERS, SYSTEMS
from calc.trace import Trace


class Grant(NamedTuple):
    well_class: str
    volume: Decimal
    cite: str

    def record(self, unit: str, trace: Trace) -> Decimal:
        return trace.step("Volume for this class of well", self.volume, self.cite, self.well_class, unit=unit)


DEEP_BELOW = Decimal(1700)  # 12(b)(i)(A), in metres
EXPLORATORY = Grant("Non-deep exploratory vertical oil well", Decimal(4000), "sk-crown:14(a)")
HORIZONTAL = Grant("Non-deep horizontal oil well", Decimal(6000), "sk-crown:14(b)")
DEEP_DEVELOPMENT = Grant("Deep development vertical oil well", Decimal(8000), "sk-crown:14(c)")
DEEP_EXPLORATORY = Grant("Deep exploratory vertical oil well", LARGEST_INCENTIVE_VOLUME, "sk-crown:14(d)(i)")
DEEP_HORIZONTAL = Grant("Deep horizontal oil well", LARGEST_INCENTIVE_VOLUME, "sk-crown:14(d)(ii)")
NO_OIL_GRANT = Grant("Oil well with no incentive volume", ZERO, "sk-crown:14")

HORIZONTAL_GAS_FROM, HORIZONTAL_GAS_BEFORE = date(2010, 6, 1), date(2013, 4, 1)  # 26(b)
EXPLORATORY_GAS_WELL = Grant("Qualifying exploratory gas well", GAS_INCENTIVE_VOLUME, "sk-crown:26(a)")
HORIZONTAL_GAS_WELL = Grant("Horizontal gas well", GAS_INCENTIVE_VOLUME, "sk-crown:26(b)")
NO_GAS_GRANT = Grant("Gas well with no incentive volume", ZERO, "sk-crown:26")

OIL_REDUCTION_CITES = {
    "requested": "sk-crown:15(2)(a)",
    "zones": "sk-crown:15(2)(b)",
    "agreed": "sk-crown:15(3)",
}
GAS_REDUCTION_CITES = {"requested": "sk-crown:27(a)", "zones": "sk-crown:27(b)"}
_APPROVED = "Approved as such by the minister"


def is_deep(case: Case, trace: Trace) -> bool:
    """Clause 12(b)."""
    label, system = "Deep oil well", LAYERS[case["zone"]].system
    if SYSTEMS.index(system) > SYSTEMS.index("mississippian"):
        working = f"This {system.capitalize()} zone was laid down before the Bakken, so depth does not matter"
        return trace.step(label, True, "sk-crown:12(b)(ii)", working)
    if system != "mississippian":
        return trace.step(label, False, "sk-crown:12(d)", f"A {system.capitalize()} zone is never deep")
    if case["zone"] == "bakken":
        trace.note(
            "The Bakken counts as Mississippian, so its depth decides.", "sk-circular:I(deep-oil-well)"
        )
    depth = case["depth"]
    if depth > DEEP_BELOW:
        deep, finding = True, "more than 1,700 m"
    else:
        deep = bool(case["lesser_depth_approved"])
        finding = f"not more than 1,700 m, {'but a' if deep else 'and no'} lesser depth is approved"
    working = "A Mississippian zone whose top, at {} m, is {}"
    return trace.step(label, deep, "sk-crown:12(b)(i)", working, depth, finding)


def _is_drilled_in_time(case: Case, cite: str, trace: Trace) -> bool:
    drilled = case["drilled"]
    working = f"Is {long_date(drilled)} on or after October 1, 2002?"
    return trace.step("Drilled late enough", bool(drilled >= FOURTH_TIER_FROM), cite, working)


def _is_exploratory(rules: ExploratoryRules, case: Case, trace: Trace) -> bool:
    """The tests, or else the closing words of the definition: the minister's approval."""
    label = "Exploratory well"
    if case.get("approved_as") == "exploratory":
        return trace.step(label, True, rules.definition, _APPROVED)
    if case["orientation"] == "vertical" and passes_exploratory_tests(rules, case, trace):
        return trace.step(label, True, rules.definition, "It passes every test")
    case.need("approved_as", why="is needed, as the well is not exploratory by the tests alone")
    failure = "It fails a test" if case["orientation"] == "vertical" else "It is not vertical"
    return trace.step(label, False, rules.definition, f"{failure}, and is not approved as exploratory")


def _is_deep_development(case: Case, trace: Trace) -> bool:
    """Clause 12(a), for a vertical well that is not exploratory."""
    label = "Deep development well"
    if case["approved_as"] == "deep-development":
        return trace.step(label, True, "sk-crown:12(a)(ii)", _APPROVED)
    if not is_deep(case, trace):
        return False
    if case["wellbore_use"] == "never":
        return trace.step(label, True, "sk-crown:12(a)(i)(A)", "Deep, and its wellbore was never used")
    deepened = bool(case["deepened"])
    working = f"A used wellbore, {'but' if deepened else 'and not'} deepened into a new zone by unused hole"
    return trace.step(label, deepened, "sk-crown:12(a)(i)(B)", working)


def oil_grant(case: Case, trace: Trace) -> Grant:
    """Section 14."""
    in_time = _is_drilled_in_time(case, "sk-crown:2(j)(i)(A)", trace)
    if case["orientation"] == "horizontal":
        if not in_time:
            approved = bool(case["approved_fourth_tier"])
            working = "The minister's decision"
            if not trace.step("Approved as fourth tier oil", approved, "sk-crown:2(j)(ii)", working):
                return NO_OIL_GRANT
        return DEEP_HORIZONTAL if is_deep(case, trace) else HORIZONTAL
    if not in_time:
        if case["deepened"]:
            case.refuse("drilled", "for a zone reached by deepening, enter the day that the deepening ended")
        return NO_OIL_GRANT
    if _is_exploratory(EXPLORATORY_OIL, case, trace):
        if is_deep(case, trace):
            return DEEP_EXPLORATORY
        if case.get("approved_as") != "deep-development":
            return EXPLORATORY
        trace.note(
            "This well is exploratory and is also approved as a deep development well. Both volumes count "
            "from its first oil, so it gets the larger, not their sum.",
            "sk-crown:12(a)(ii)",
        )
    return DEEP_DEVELOPMENT if _is_deep_development(case, trace) else NO_OIL_GRANT


def gas_grant(case: Case, trace: Trace) -> Grant:
    """Section 26. Both clauses cover the same first 25 million m³, so a well never has two volumes."""
    if not _is_drilled_in_time(case, "sk-crown:25(b)", trace):
        return NO_GAS_GRANT
    if case["orientation"] == "horizontal":
        in_period = bool(HORIZONTAL_GAS_FROM <= case["drilled"] < HORIZONTAL_GAS_BEFORE)
        working = f"Is {long_date(case['drilled'])} from June 1, 2010 to March 31, 2013?"
        if trace.step("Drilled in the horizontal well period", in_period, "sk-crown:26(b)", working):
            return HORIZONTAL_GAS_WELL
    return EXPLORATORY_GAS_WELL if _is_exploratory(EXPLORATORY_GAS, case, trace) else NO_GAS_GRANT


def after_ministers_reduction(
    volume: Decimal, cites: dict[str, str], unit: str, case: Case, trace: Trace
) -> Decimal:
    """Subsections 15(2) and (3), and section 27. The amount is the minister's to decide."""
    if not (reduction := case.get("reduction")):
        return volume
    if reduction > volume:
        case.refuse("reduction", f"is more than this well's volume of {volume:,} {unit}")
    cite = cites[case["reduction_ground"]]
    label = "After the minister's reduction"
    return trace.step(label, trimmed(volume - reduction), cite, "{} − {}", volume, reduction, unit=unit)


def after_eor_investment(volume: Decimal, portion: Decimal, trace: Trace) -> Decimal:
    """Subsection 15(1), by the formula in Part IV(B) of the circular."""
    adjusted, working = trimmed(volume * (HUNDRED - portion) / HUNDRED), "{} × (100% − {}%)"
    return trace.step("After EOR investment", adjusted, "sk-crown:15(1)", working, volume, portion, unit="m³")
