from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calc.ab import inputs
from calc.amounts import HUNDRED, VOLUME_PLACES, ZERO
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month, long_date
from calc.fields import Choice, DateField, Percent, YesNo, grouped
from calc.trace import Trace

_SECTION = "ab-gas:sched7:1"
_NEW_FROM = date(1974, 1, 1)
_LAST_DAY = inputs.LAST_MONTH.last_day


class _Finding(NamedTuple):
    new_percent: Decimal
    clause: str
    reason: str

    @property
    def vintage(self) -> str:
        return {HUNDRED: "new", ZERO: "old"}.get(self.new_percent, "partly new")


def _category(case: Case) -> _Finding:
    """Subsection (1). Clause (d) comes last, because only it can be undone for excessive rates."""
    if (discovered := case["discovered"]) >= _NEW_FROM:
        return _Finding(HUNDRED, "(1)(a)", f"The pool was discovered on {long_date(discovered)}, after 1973")
    if not case["pool_used"]:
        return _Finding(HUNDRED, "(1)(b)", "Nothing from the pool was sold or usefully consumed before 1974")
    if (source := case["source"]) != "other" and not case["source_used"]:
        clause, name = ("(1)(c)", "gas cap") if source == "gas-cap" else ("(1)(e)", "conservation scheme")
        return _Finding(HUNDRED, clause, f"Nothing from the {name} was sold or usefully consumed before 1974")
    if case["outside_area"]:
        return _Finding(HUNDRED, "(1)(d)", "Recovered wholly outside the area designated from pre-1974 wells")
    return _Finding(ZERO, "(1)", "The gas fits none of clauses (a) to (e)")


def _finding(case: Case, trace: Trace) -> _Finding:
    ruling = case["ruling"]
    if ruling == "partly":
        percent = case["new_percent"]
        return _Finding(percent, "(8)(a)", f"The minister determined that {percent}% is new")
    found = _category(case)
    if ruling == "none" or not found.new_percent:
        return found
    if ruling == "excessive" and found.clause != "(1)(d)":
        case.refuse(
            "ruling", f"applies only to gas that is new under clause (1)(d); this is new under {found.clause}"
        )
    trace.step("Fits a category of new gas", True, _SECTION + found.clause, found.reason)
    if ruling == "excessive":
        return _Finding(ZERO, "(3)(a)", "The minister found that it was recovered at excessive rates")
    return _Finding(
        ZERO, "(3)(b)", "The minister found it mixed in the well bore with gas that is not all new"
    )


# What can fix the date: the clause, and the event whose month it is.
_STARTS = {
    "initiative": ("(5)(a)(i)", "recovery from the production entity began"),
    "application": ("(5)(a)(ii)", "the application was received"),
    "never-new": ("(6)(a)(i)", "the well began producing"),
    "error": ("(6)(a)(ii)", "the well began producing"),
    "ceased": ("(6)(a)(iii)", "the circumstance first occurred"),
}


def _effective_date(case: Case, finding: _Finding, trace: Trace) -> date | None:
    """Subsections (5) and (6)."""
    if finding.clause in ("(1)", "(8)(a)") or not (day := case.get("event_date")):
        return None
    if day < case["discovered"]:
        case.refuse("event_date", "is before the pool was discovered")
    basis = case["loss_basis" if finding.clause.startswith("(3)") else "determined_on"]
    clause, event = _STARTS[basis]
    if basis == "application":
        trace.note("The minister may specify an earlier effective date.", _SECTION + clause)
    working = f"The first day of the month in which {event}"
    return trace.step("May take effect from", Month.of(day).day(1), _SECTION + clause, working)


def _split(volume: Decimal, percent: Decimal, trace: Trace) -> Outputs:
    cite, unit = f"{_SECTION}(8)(b)", "thousand m³"
    new = trace.rounded(
        "New gas", volume * percent / HUNDRED, VOLUME_PLACES, cite, "{} × {}%", volume, percent, unit=unit
    )
    old = trace.step("Old gas", max(volume - new, ZERO), cite, "{} − {}", volume, new, unit=unit)
    return {"new_volume": new, "old_volume": old}


def _rule(case: Case, trace: Trace) -> Outputs:
    finding = _finding(case, trace)
    vintage = trace.step("Natural gas", finding.vintage, _SECTION + finding.clause, finding.reason)
    if finding.clause.startswith("(1)("):
        trace.note("Gas is new only once the minister has determined that it fits.", f"{_SECTION}(1)")
    trace.step(
        "Residue gas and ethane", vintage, "ab-gas:sched7:2", "The same as the gas that they come from"
    )
    if vintage != "new" and case["pentanes_new"]:
        pentanes = trace.step("Pentanes plus", "new", "ab-gas:sched7:3(b)", "The minister determined so")
    elif vintage == "old":
        pentanes = trace.step(
            "Pentanes plus", "old", "ab-gas:1(hh)", "From old gas, and not determined to be new"
        )
    else:
        pentanes = trace.step(
            "Pentanes plus", vintage, "ab-gas:sched7:3(a)", "The same as the gas that it comes from"
        )
    outputs: dict[str, object] = {
        "vintage": vintage,
        "pentanes": pentanes,
        "effective": _effective_date(case, finding, trace),
    }
    carried: dict[str, object] = {"vintage": vintage}
    if vintage == "partly new":
        carried = {"vintage": "partly", "new_percent": finding.new_percent}
        if (volume := case.get("volume")) is not None:
            outputs |= _split(volume, finding.new_percent, trace)
    trace.handoff("Find the rate on this gas", "ab-gas-rate", carried)
    return outputs


CALCULATOR = Calculator(
    id="ab-new-or-old",
    title="New or old gas?",
    summary="Whether gas, with its ethane and pentanes plus, is new, old or partly new, and from when.",
    task="classify",
    pages=(_SECTION, "ab-gas:sched7:2", "ab-gas:sched7:3"),
    inputs=(
        *grouped(
            "The pool",
            *inputs.when_needed(
                DateField("discovered", "Date the pool was first discovered", latest=_LAST_DAY),
                YesNo(
                    "pool_used",
                    "Gas from the pool was sold or usefully consumed before 1974",
                    help="Count residue gas and other products if they were sold, but not if they were "
                    "only consumed.",
                ),
                Choice(
                    "source",
                    "Where this gas comes from",
                    options={
                        "gas-cap": "A gas cap, and not produced unavoidably with oil",
                        "conservation": "A scheme to conserve gas produced unavoidably with oil",
                        "other": "Neither",
                    },
                ),
                YesNo("source_used", "Gas from that cap or scheme was sold or usefully consumed before 1974"),
                YesNo(
                    "outside_area",
                    "Spacing unit or unit area is wholly outside the pool's pre-1974 area",
                    help="The area designated for the pool from wells drilled before 1974.",
                ),
            ),
        ),
        *grouped(
            "The minister's determination",
            Choice(
                "ruling",
                "Special finding",
                options={
                    "none": "None",
                    "partly": "Only partly new",
                    "excessive": "Not new: recovered at excessive rates",
                    "commingled": "Not new: mixed in the well bore with old gas",
                },
                default="none",
            ),
            *inputs.when_needed(
                Percent("new_percent", "Part that is new"),
                replace(inputs.quantity("volume", "Gas to divide", "thousand m³"), optional=True),
                YesNo("pentanes_new", "Minister determined that the pentanes plus is new", default="no"),
                DateField(
                    "event_date",
                    "Date that the determination runs from",
                    optional=True,
                    latest=_LAST_DAY,
                    help="When production began, the application arrived, or the gas stopped qualifying.",
                ),
                Choice(
                    "determined_on",
                    "How it was made",
                    options={
                        "initiative": "On the minister's initiative",
                        "application": "On an application",
                    },
                ),
                Choice(
                    "loss_basis",
                    "How it was made",
                    options={
                        "never-new": "The first determination: never new",
                        "error": "Correcting a mistaken determination",
                        "ceased": "The gas ceased to qualify",
                    },
                ),
            ),
        ),
    ),
    outputs=(
        Output("vintage", "Gas, residue gas and ethane", headline=True),
        Output("pentanes", "Pentanes plus", headline=True),
        Output("effective", "May take effect from"),
        Output("new_volume", "New gas", "thousand m³"),
        Output("old_volume", "Old gas", "thousand m³"),
    ),
    rule=_rule,
)
