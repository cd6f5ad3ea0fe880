from collections.abc import Callable
from datetime import date

from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.errors import InputError
from calc.fields import Choice, DateField, Number, YesNo, grouped
from calc.sk import classification as rules
from calc.sk import inputs, well_inputs
from calc.sk.oil import OIL_CURVES
from calc.trace import SILENT, Trace

FIRST_RANGE_IN_W1 = 30
LAST_RANGE_IN_W2_AND_W3 = 30


def _name(tier: str, product: str) -> str:
    return f"{inputs.TIER.options[tier]} {product}"


def _conventional_oil(case: Case, trace: Trace, flood: date | None = None) -> dict[str, str]:
    kind = rules.oil_type(case, flood).record("Oil type", trace)
    tier = rules.oil_tier(case, kind, trace, flood).record("Oil tier", trace)
    if (kind, tier) not in OIL_CURVES:
        case.refuse("approved_oil_tier", "must name a tier: the law has no rate for old southwest oil")
    credit = rules.credit_class(case, tier, flood).record("Resource credit class", trace)
    name = _name(tier, f"{inputs.OIL_TYPE.options[kind].lower()} oil")
    return {"oil_class": name, "oil_type": kind, "oil_tier": tier, "src_class": credit}


def _hand_over(case: Case, oil: dict[str, str], project: Outputs, trace: Trace) -> None:
    """A well in a project has more than one category of oil, which only `sk-mixed-well` can price."""
    answer = {"oil_type": oil["oil_type"], "tier": oil.get("oil_tier"), "src_class": oil.get("src_class")}
    trace.handoff("Work out the oil royalty", "sk-mixed-well" if project else "sk-oil", {**answer, **project})
    carried = {"royalty_oil_type": oil["oil_type"], "royalty_project": project.get("project")}
    if answer["tier"] == "fourth" and case["well_type"] == "oil":
        known = {"drilled": case["drilled"], **carried}
        trace.handoff("Check for an incentive volume", "sk-oil-incentive", known)
    if answer["tier"] == "new" and case["well_type"] == "oil" and case["drilled"] < rules.THIRD_TIER_OIL_FROM:
        known = {"new_oil": True, "src_class": answer["src_class"], **carried}
        trace.handoff("Check for a reactivated well's cap", "sk-reactivated", known)


def _hand_over_waterflood(case: Case, own: dict[str, str], incremental: dict[str, str], trace: Trace) -> None:
    newest_first, tier = list(inputs.TIER.options), incremental["oil_tier"]
    other_type = incremental["oil_type"] != own["oil_type"]
    is_older = newest_first.index(tier) > newest_first.index(own["oil_tier"])
    if is_older or (other_type and own["oil_tier"] == "fourth"):
        trace.note(
            "The approved tier was not applied to the incremental oil, which leaves a pair of classes that "
            "the royalty calculators do not take together. Check what the approval covers.",
            "sk-crown:2(s)",
        )
        return
    flood = {"waterflood_tier": tier, "waterflood_src_class": incremental["src_class"]}
    _hand_over(case, own, {"project": "waterflood", "waterflood_southwest": other_type, **flood}, trace)


def _waterflood_oil(case: Case, trace: Trace) -> Outputs:
    trace.group("Oil that is not incremental")
    own = _conventional_oil(case, trace)
    own["oil_class"] += ", apart from the incremental oil"
    trace.group("Incremental waterflood oil")
    incremental = _conventional_oil(case, trace, case["project_commenced"])
    if case["drilled"] >= rules.FOURTH_TIER_FROM and case["drilled"] > case["project_commenced"]:
        trace.note(
            "If this is a vertical well with an incentive volume, drilled in an existing waterflood, the "
            "ministry counts none of its oil as incremental.",
            "sk-circular:IV(A)(i)",
        )
    _hand_over_waterflood(case, own, incremental, trace)
    trace.handoff("Find the incremental share", "sk-project-factor", {"project": "waterflood"})
    return own | {f"incremental_{name}": value for name, value in incremental.items()}


def _eor_oil(case: Case, trace: Trace) -> Outputs:
    kind = rules.oil_type(case)
    if kind.value == "heavy":
        trace.group("EOR oil")
        own = {"oil_class": "Heavy EOR oil, which has no tier", "oil_type": kind.record("Oil type", trace)}
        portion = rules.Finding("all", "2(g)(ii)", "Heavy oil produced within an EOR project")
    else:
        trace.group("Oil that is not EOR oil")
        own = _conventional_oil(case, trace)
        own["oil_class"] += ", apart from the EOR oil"
        trace.group("EOR oil")
        portion = rules.Finding("the EOR factor's share", "2(g)(i)", "Non-heavy oil within an EOR project")
        trace.note("The minister can approve more of it as EOR oil.", "sk-crown:2(g)(iii)")
    portion.record("How much is EOR oil", trace)
    rules.note_early_eor_project(case["project_commenced"], trace)
    _hand_over(case, own, {"project": "eor"}, trace)
    if kind.value != "heavy":
        trace.handoff("Find the EOR share", "sk-project-factor", {"project": "eor", "heavy": False})
    credit = rules.eor_credit_class(case, case["project_commenced"]).record("Resource credit class", trace)
    return own | {"eor_oil": portion.value, "eor_src_class": credit}


def _oil(case: Case, trace: Trace) -> Outputs:
    location = case["location"]
    if case.get("approved_oil_type") == "southwest" and rules.oil_type(case).value == "heavy":
        trace.note(
            "This oil is heavy by its place and zone, and southwest designated by approval. Section 7 gives "
            "factors for each and does not choose. We use heavy: ask the ministry which it charges.",
            "sk-crown:2(oo)(ii)",
        )
    if location.meridian == 1 and location.range < FIRST_RANGE_IN_W1:
        trace.note(f"{location} appears to be in Manitoba. Check the range and the meridian.")
    if location.meridian > 1 and location.range > LAST_RANGE_IN_W2_AND_W3:
        trace.note(f"{location} is past Range 30, the last there. Check the order of the numbers.")
    if case["project"] != "none":
        return (_waterflood_oil if case["project"] == "waterflood" else _eor_oil)(case, trace)
    trace.group("Oil")
    oil = _conventional_oil(case, trace)
    _hand_over(case, oil, {}, trace)
    return oil


def _gas(case: Case, trace: Trace) -> Outputs:
    trace.group("Gas")
    tier = rules.gas_tier(case, trace).record("Gas tier", trace)
    if case["well_type"] == "oil" and case["drilled"] < rules.FOURTH_TIER_FROM:
        trace.note(
            "An older oil well's gas is tested month by month, so its tier can change.", "sk-crown:2(i)(iii)"
        )
    if tier == rules.NO_TIER:
        trace.note(
            "This gas has no tier and bears no royalty. The royalty calculator takes it as old gas from an "
            "oil well, which it exempts.",
            "sk-crown:24",
        )
        tier, name = "old", "No tier, so exempt"
    else:
        name = _name(tier, "gas")
    trace.handoff("Work out the gas royalty", "sk-gas", {"well_type": case["well_type"], "tier": tier})
    if tier == "fourth" and case["well_type"] == "gas":
        trace.handoff("Check for an incentive volume", "sk-gas-incentive", {"drilled": case["drilled"]})
    return {"gas_class": name, "gas_tier": tier}


_PRODUCTS: dict[str, Callable[[Case, Trace], Outputs]] = {"oil": _oil, "gas": _gas}


def _if_the_facts_allow(product: str, case: Case, trace: Trace) -> Outputs:
    """A well's second product must not hold up the answer for its first."""
    try:
        _PRODUCTS[product](case, SILENT)
    except InputError as error:
        label = next(field.label for field in CALCULATOR.inputs if field.name == error.problems[0].field)
        trace.note(f"To classify any {product} from this well too: “{label}” {error.problems[0].cause}.")
        return {}
    return _PRODUCTS[product](case, trace)


def _rule(case: Case, trace: Trace) -> Outputs:
    if case["product"] != "both":
        return _PRODUCTS[case["product"]](case, trace)
    first, second = ("oil", "gas") if case["well_type"] == "oil" else ("gas", "oil")
    return {**_PRODUCTS[first](case, trace), **_if_the_facts_allow(second, case, trace)}


def _approval(name: str, label: str, options: dict[str, str], like: Choice, help: str = "") -> Choice:
    synonyms = {spelling: value for spelling, value in like.synonyms.items() if value in options} | {
        "no": "none"
    }
    options = {"none": "None"} | options
    return Choice(name, label, options=options, synonyms=synonyms, optional=True, conditional=True, help=help)


_APPROVABLE_TIERS = {tier: label for tier, label in inputs.TIER.options.items() if tier != "old"}

CALCULATOR = Calculator(
    id="sk-classify",
    title="What is my well?",
    summary="A well's oil type, oil tier, gas tier and credit class, with the clause that decides each.",
    task="classify",
    pages=("sk-crown:2",),
    inputs=(
        *grouped(
            "The well",
            Choice(
                "product",
                "What to classify",
                options={"both": "Oil and gas", "oil": "Oil only", "gas": "Gas only"},
                default="both",
            ),
            *(well_inputs.LOCATION, inputs.WELL_TYPE, well_inputs.DRILLED),
            *(well_inputs.ORIENTATION, well_inputs.ZONE_AGE),
            Choice(
                "project",
                "Approved project",
                options={"none": "None", "waterflood": "Waterflood", "eor": "Enhanced oil recovery (EOR)"},
                default="none",
                assumes="the well is in no approved waterflood or EOR project",
                conditional=True,
                help="Only one that the minister approved for royalty purposes.",
            ),
            DateField(
                "project_commenced",
                "Day the project began operating",
                conditional=True,
                help="For a well in an expansion, the day that the expansion began.",
            ),
            Number(
                "gas_oil_ratio",
                "Gas-oil ratio for the month",
                unit="m³/m³",
                maximum=10**9,
                conditional=True,
                help="Cubic metres of gas, not thousands, for each cubic metre of oil.",
            ),
        ),
        *grouped(
            "An older well's history",
            YesNo("completed_since_1974", "Was it completed on or after January 1, 1974?", conditional=True),
            Choice(
                "pool_position",
                "Where is it, against the oil pools of December 31, 1973?",
                options={
                    "outside": "Outside every pool",
                    "deeper": "Inside one, producing from a deeper zone",
                    "undrilled": "Inside one, on a drainage unit then undrilled",
                    "inside": "Inside one, and neither of those",
                },
                conditional=True,
            ),
            YesNo(
                "reactivated",
                "Is it a reactivated oil well?",
                conditional=True,
                help="Shut in or suspended for all of 1993, with no oil through its wellbore; or approved as one.",
            ),
            YesNo(
                "produced_before_october_1976",
                "Did it first produce gas before October 1976?",
                conditional=True,
                help="This well, not an earlier one in the same wellbore.",
            ),
            Choice(
                "earlier_gas_well",
                "Did its wellbore serve another gas well that produced before October 1976?",
                options={
                    "no": "No",
                    "re-entered": "Yes: abandoned, then re-entered after September 1976",
                    "deepened": "Yes: deepened to this zone after September 1976",
                    "yes": "Yes, and neither of those",
                },
                conditional=True,
            ),
            YesNo(
                "in_1976_unit", "Was it ever in a unit that existed on September 30, 1976?", conditional=True
            ),
        ),
        *grouped(
            "Minister's approvals, if there are any",
            _approval(
                "approved_oil_type",
                "Oil type approved",
                {"heavy": "Heavy", "southwest": "Southwest designated"},
                inputs.OIL_TYPE,
            ),
            _approval(
                "approved_oil_tier",
                "Oil tier approved",
                _APPROVABLE_TIERS,
                inputs.TIER,
                help="For the oil that is not incremental waterflood oil or EOR oil.",
            ),
            _approval("approved_gas_tier", "Gas tier approved", _APPROVABLE_TIERS, inputs.TIER),
            YesNo("approved_credit", "Higher credit approved for the oil?", optional=True, conditional=True),
        ),
    ),
    outputs=(
        Output("oil_class", "Oil", headline=True),
        Output("incremental_oil_class", "Incremental waterflood oil", headline=True),
        Output("gas_class", "Gas", headline=True),
        Output("oil_type", "Oil type"),
        Output("oil_tier", "Oil tier"),
        Output("src_class", "Resource credit class of the oil"),
        Output("gas_tier", "Gas tier for the royalty calculator"),
        Output("incremental_oil_type", "Type of the incremental oil"),
        Output("incremental_oil_tier", "Tier of the incremental oil"),
        Output("incremental_src_class", "Credit class of the incremental oil"),
        Output("eor_oil", "How much is EOR oil"),
        Output("eor_src_class", "Credit class of the EOR oil"),
    ),
    rule=_rule,
)
