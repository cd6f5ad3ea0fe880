"""Schedule 8, sections 3, 4 and 9: which deep wells can have the exemption or the adjustment."""

from datetime import date
from decimal import Decimal

from calc.ab.conditions import Checklist, Condition
from calc.amounts import excess
from calc.case import Case
from calc.dates import Month, long_date
from calc.trace import Trace

DEEP = Decimal(2500)
EXEMPTION_BEGINS = date(1985, 6, 1)
ADJUSTMENT_BEGINS = date(2006, 9, 1)
LAST_SPUD = date(2008, 12, 31)
LEAST_GAS_OIL_RATIO = 1800
MONTHS_TO_APPLY = 6

DEFINITIONS = {"exemption": "ab-gas:sched8:3(1)(d)", "adjustment": "ab-gas:sched8:3(1)(g.1)"}
RELIEFS = {"exemption": "Deep gas exemption, at 0%", "adjustment": "Deep tight gas adjustment, at 5%"}


def _bar(name: str, question: str, subclause: str, failure: str, help: str = "") -> Condition:
    """Its citation is completed by the definition that is being tested."""
    return Condition(name, question, subclause, failure, wanted=False, help=help)


DESIGNATED_UNIT = _bar(
    "designated_unit",
    "The spacing unit is wholly or partly within a designated pool",
    "(ii)",
    "The spacing unit overlaps a designated pool.",
    "One that the Board had designated by June 1, 1985.",
)
CERTIFICATE = _bar(
    "certificate",
    "It holds a certificate as an incentive exploratory well",
    "(v)",
    "The well holds an incentive certificate.",
    "Under a drilling incentive regulation of 1972 to 1984.",
)
SECTION_7 = _bar(
    "earlier_approval",
    "It was approved for an exemption under an earlier section 7",
    "(vi)",
    "The well had an earlier exemption.",
    "Section 7 of the pre-1994 Regulation, or of Schedule 6 of the 1994 Regulation.",
)
UNIT_EXEMPTED = _bar(
    "unit_exempted",
    "Its spacing unit holds a well that has had an incentive or deep gas exemption",
    "(vii)",
    "A well in the spacing unit has had an exemption.",
    "Also one under section 8 of Schedule 6 of the 1994 Regulation.",
)
UNIT_ADJUSTED = _bar(
    "unit_adjusted",
    "Its spacing unit holds a well that has had the tight gas adjustment",
    "(vii)",
    "A well in the spacing unit has had the adjustment.",
)
OFF_TARGET = _bar(
    "off_target", "It is off target without the Board's approval", "(viii)", "The well is off target."
)
INITIAL_OIL = _bar("initial_oil", "It first produced oil, alone or with gas", "", "")
OIL_SANDS = _bar(
    "oil_sands", "It produces oil sands and is not a gas well", "", "The well produces oil sands."
)
THIRD_TIER = _bar(
    "third_tier",
    "Its oil has a third tier exploratory exemption, not wholly revoked",
    "",
    "The well has a third tier exemption.",
)
DESIGNATED_POOL = Condition(
    "designated_pool",
    "The pool that it produces from is a designated pool",
    "ab-gas:sched8:3(1)(i)",
    "The pool is a designated one.",
    wanted=False,
)
QUESTIONS = (
    DESIGNATED_POOL,
    DESIGNATED_UNIT,
    CERTIFICATE,
    SECTION_7,
    UNIT_EXEMPTED,
    UNIT_ADJUSTED,
    OFF_TARGET,
    THIRD_TIER,
    OIL_SANDS,
    INITIAL_OIL,
)

# The two definitions number these three bars differently: oil, oil sands, third tier.
_LAST_SUBCLAUSES = {"exemption": ("(viii.1)", "(viii.2)", "(ix)"), "adjustment": ("(ix)", "(x)", "(xi)")}


def relief_open_to(case: Case, trace: Trace) -> str:
    """The agreement's date, and any election, leave a well only one of the two."""
    began = case["agreement_date"]
    working = "the agreement's term began on {}"
    if began >= ADJUSTMENT_BEGINS:
        trace.step(
            "Relief to test", RELIEFS["adjustment"], "ab-gas:sched8:9(2)(d)(i)", working, long_date(began)
        )
        return "adjustment"
    if case["elected"]:
        trace.step(
            "Relief to test",
            RELIEFS["adjustment"],
            "ab-gas:sched8:9(2)(d)(ii)",
            working + ", and the licensee elected",
            long_date(began),
        )
        return "adjustment"
    trace.step(
        "Relief to test",
        RELIEFS["exemption"],
        "ab-gas:sched8:3(1)(d)(i.1)",
        working + ", with no election",
        long_date(began),
    )
    return "exemption"


def check_well(relief: str, case: Case, checks: Checklist) -> None:
    """Section 3(1)(d) for the exemption, or 3(1)(g.1) for the adjustment."""
    definition, spudded, drilled = DEFINITIONS[relief], case["spudded"], case["drilled_depth"]
    begins = EXEMPTION_BEGINS if relief == "exemption" else ADJUSTMENT_BEGINS
    checks.test(
        "Spudded in time",
        begins <= spudded <= LAST_SPUD,
        f"{definition}(i)",
        "{} against {} to {}",
        *map(long_date, (spudded, begins, LAST_SPUD)),
        failure=f"The well was not spudded from {long_date(begins)} to {long_date(LAST_SPUD)}.",
    )
    checks.test(
        "Drilled deeper than 2,500 m",
        drilled > DEEP,
        f"{definition}(iii)",
        "{} m",
        drilled,
        failure="The well is not deeper than 2,500 m.",
    )
    specified = case.get("specified_depth")
    top, least = case["zone_top"], DEEP if specified is None else specified
    checks.test(
        "The zone's top is deep enough",
        top > least,
        f"ab-gas:sched8:3(1)(i)({'i' if specified is None else 'ii'})",
        "{} m against {} m",
        top,
        least,
        failure="The top of the zone is too shallow for a qualifying pool.",
    )
    _check_bars(relief, case, checks)


def _check_bars(relief: str, case: Case, checks: Checklist) -> None:
    definition = DEFINITIONS[relief]
    oil, oil_sands, third_tier = _LAST_SUBCLAUSES[relief]
    bars = [
        DESIGNATED_UNIT,
        CERTIFICATE,
        SECTION_7,
        UNIT_EXEMPTED,
        OFF_TARGET,
        THIRD_TIER._replace(cite=third_tier),
    ]
    if relief == "adjustment":
        bars.append(UNIT_ADJUSTED)
    if oil_bars_apply := case["spudded"] >= ADJUSTMENT_BEGINS:
        bars.append(OIL_SANDS._replace(cite=oil_sands))
    case.need(*(bar.name for bar in (DESIGNATED_POOL, *bars, *([INITIAL_OIL] if oil_bars_apply else []))))
    checks.ask(case, DESIGNATED_POOL, *(bar._replace(cite=definition + bar.cite) for bar in bars))
    if oil_bars_apply and case["initial_oil"]:
        ratio = case["gas_oil_ratio"]
        checks.test(
            "Gas-oil ratio of at least 1,800",
            ratio >= LEAST_GAS_OIL_RATIO,
            definition + oil,
            "{} to 1",
            ratio,
            failure="The well first produced at a gas-oil ratio under 1,800 to 1.",
        )


def qualifying_interval(depth: Decimal, earlier_depth: Decimal | None, trace: Trace) -> Decimal:
    """Section 3(1)(h): its length in metres. A deepening counts only the new hole."""
    top = max(DEEP, earlier_depth or DEEP)
    cite = f"ab-gas:sched8:3(1)(h)({'i' if earlier_depth is None else 'ii'})"
    return trace.step(
        "Qualifying interval", excess(depth, top), cite, "from {} m down to {} m", top, depth, unit="m"
    )


def check_deepening(relief: str, earlier_depth: Decimal, zone_top: Decimal, checks: Checklist) -> None:
    """Sections 5(2) and 10(3): a zone that the old hole had entered gets nothing."""
    checks.test(
        "The zone lies below the old hole",
        zone_top >= earlier_depth,
        "ab-gas:sched8:5(2)" if relief == "exemption" else "ab-gas:sched8:10(3)",
        "its top at {} m against {} m",
        zone_top,
        earlier_depth,
        failure="The well had already been drilled into this zone, so its gas gets no relief.",
    )


def application_deadline(relief: str, finished: date, trace: Trace) -> date:
    month = Month.of(finished).plus(MONTHS_TO_APPLY)
    cite = f"ab-gas:sched8:{4 if relief == 'exemption' else 9}(2)(a)"
    return trace.step(
        "Apply by",
        month.day(min(finished.day, month.last_day.day)),
        cite,
        "6 months after {}",
        long_date(finished),
    )
