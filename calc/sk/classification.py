"""Section 2: the type, tier and credit class of a well's oil, and the tier of its gas.

Each rule reads a fact from the case only when the answer turns on it, so nothing else is asked for.
"""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import shown
from calc.case import Case
from calc.dates import long_date
from calc.errors import quoted
from calc.sk.well_id import Location
from calc.trace import Trace

NEW_OIL_FROM = date(1974, 1, 1)  # 2(x)(i)(A) and (D)
NEW_GAS_FROM = date(1976, 10, 1)  # 2(w)
EOR_PROJECTS_FROM = date(1981, 1, 1)  # 2(h)(i)(B)
NEW_VERTICAL_FROM = date(1987, 1, 1)  # 2(x)(i)(B)
NEW_HORIZONTAL_FROM = date(1991, 4, 1)  # 2(x)(i)(C)
THIRD_TIER_OIL_FROM = date(1994, 1, 1)  # 2(ss)
FEBRUARY_1998 = date(1998, 2, 9)  # 2(oo), 2(qq) and 2(rr)
FOURTH_TIER_FROM = date(2002, 10, 1)  # 2(i) and 2(j)
GAS_WELL_RATIO = Decimal(3500)  # 2(i)(iii)(A) and 2(l)(i)(B)
NO_TIER = "none"

_APPROVED_OIL_TYPES = {"heavy": "2(n)(ii)", "southwest": "2(oo)(ii)"}
_APPROVED_OIL_TIERS = {"fourth": "2(j)(ii)", "third": "2(ss)(ii)", "new": "2(x)(ii)"}
_APPROVED_GAS_TIERS = {"fourth": "2(i)(iv)", "third": "2(rr)(ii)", "new": "2(w)(iii)"}
_NEW_POOL_POSITIONS = {
    "outside": ("I", "outside every pool boundary of 1973"),
    "deeper": ("II", "producing from below the zone of its 1973 pool"),
    "undrilled": ("III", "on a drainage unit of a 1973 pool that was then undrilled"),
}
_APPROVED = "Approved as such by the minister"


class Finding(NamedTuple):
    """An answer, the clause that decided it, and why."""

    value: str
    clause: str
    reason: str

    def record(self, label: str, trace: Trace) -> str:
        return trace.step(label, self.value, f"sk-crown:{self.clause}", self.reason)


def in_heavy_area(location: Location) -> bool:
    """Subclause 2(n)(i)."""
    return location.meridian == 3 and location.township > 21 and 5 <= location.range <= 29


def in_southwest_area(location: Location) -> bool:
    """Clause 2(nn)."""
    return location.meridian == 3 and location.township <= 21 and location.range <= 30


def _drilled(case: Case) -> str:
    return f"finished drilling on {long_date(case['drilled'])}"


def _flood(began: date) -> str:
    return f"Incremental oil of a waterflood begun on {long_date(began)}"


def oil_type(case: Case, flood: date | None = None) -> Finding:
    """Clauses 2(n), (y) and (oo). With `flood`, for the incremental oil of a waterflood begun that day."""
    approved, location = case.get("approved_oil_type"), case["location"]
    if approved == "southwest" and in_heavy_area(location) and case["zone"] == "older":
        reason = "an approval as southwest oil does not stop its being heavy"
        return Finding(
            "heavy",
            "2(n)(i)",
            f"{location} is in the heavy oil area, below the Viking; {reason}",
        )
    if approved in _APPROVED_OIL_TYPES:
        return Finding(approved, _APPROVED_OIL_TYPES[approved], _APPROVED)
    if in_heavy_area(location):
        place, zone = f"{location} is in the heavy oil area", case["zone"]
        if zone == "older":
            return Finding("heavy", "2(n)(i)", f"{place}, and the zone is older than the Viking")
        if zone not in ("viking", "younger"):
            case.refuse("zone", f"{quoted(zone)} is not a zone that we know; give viking, younger or older")
        return Finding("non-heavy", "2(n)(i)", f"{place}, but the Viking and younger zones are excepted")
    if not in_southwest_area(location):
        return Finding("non-heavy", "2(y)", f"{location} is outside the heavy oil and southwest areas")
    place = f"{location} is in the southwest area"
    if case["drilled"] >= FEBRUARY_1998:
        reason = f"{place}, and the well {_drilled(case)}, on or after February 9, 1998"
        return Finding("southwest", "2(oo)(i)(A)", reason)
    if flood and flood >= FEBRUARY_1998:
        return Finding("southwest", "2(oo)(i)(B)", f"{_flood(flood)}, on or after February 9, 1998; {place}")
    dated = "the well and the waterflood date" if flood else "the well dates"
    return Finding("non-heavy", "2(oo)(i)", f"{place}, but {dated} from before February 9, 1998")


def _is_vertical_or_gas_well(case: Case) -> bool:
    return bool(case["well_type"] == "gas" or case["orientation"] == "vertical")


def _note_approval_wins(clause: str, trace: Trace) -> None:
    trace.note(
        "By its drilling date this production also fits a later tier. The text does not say which wins; we "
        "follow the minister's approval.",
        f"sk-crown:{clause}",
    )


def _later_oil_tier_by_date(case: Case, approved: str) -> str | None:
    """The clause, if any. Only a note turns on it, so the orientation is not insisted on."""
    if case["drilled"] >= FOURTH_TIER_FROM:
        return None if approved == "fourth" else "2(j)(i)(A)"
    if approved != "new" or case["drilled"] < THIRD_TIER_OIL_FROM:
        return None
    return "2(ss)(i)(A)" if case["well_type"] == "gas" or case.get("orientation") == "vertical" else None


def oil_tier(case: Case, kind: str, trace: Trace, flood: date | None = None) -> Finding:
    """Clauses 2(j), (ss), (x) and (ee), in that order: each tier leaves out those before it."""
    if not flood and (approved := case.get("approved_oil_tier")) in _APPROVED_OIL_TIERS:
        if clause := _later_oil_tier_by_date(case, approved):
            _note_approval_wins(clause, trace)
        return Finding(approved, _APPROVED_OIL_TIERS[approved], _APPROVED)
    if case["drilled"] >= FOURTH_TIER_FROM:
        return Finding("fourth", "2(j)(i)(A)", f"The well {_drilled(case)}, on or after October 1, 2002")
    if flood and flood >= FOURTH_TIER_FROM:
        return Finding("fourth", "2(j)(i)(B)", f"{_flood(flood)}, on or after October 1, 2002")
    period = "between January 1994 and September 2002"
    if flood and flood >= THIRD_TIER_OIL_FROM:
        return Finding("third", "2(ss)(i)(B)", f"{_flood(flood)}, {period}")
    if case["drilled"] >= THIRD_TIER_OIL_FROM and _is_vertical_or_gas_well(case):
        reason = f"A vertical oil well or a gas well that {_drilled(case)}, {period}"
        return Finding("third", "2(ss)(i)(A)", reason)
    if (
        new := _new_whatever_the_well(case, kind, flood)
        or _new_by_drilling_date(case)
        or _new_by_history(case)
    ):
        return new
    if case["drilled"] >= NEW_VERTICAL_FROM:
        trace.note(
            "No drilling date rule covers a horizontal oil well of January 1987 to March 1991, so as written "
            "its oil is old. Check whether the minister approved it as new oil.",
            "sk-crown:2(x)(i)(C)",
        )
    return Finding("old", "2(ee)", f"The well {_drilled(case)}, and meets no test for another tier")


def _new_whatever_the_well(case: Case, kind: str, flood: date | None) -> Finding | None:
    if flood and flood >= NEW_OIL_FROM:
        return Finding("new", "2(x)(i)(D)", f"{_flood(flood)}, between 1974 and 1993")
    if kind == "heavy":
        return Finding("new", "2(x)(i)(G)", "Heavy oil that is not third or fourth tier")
    if in_southwest_area(case["location"]):
        return Finding("new", "2(x)(i)(F)", "Oil from the southwest area that is not third or fourth tier")
    return None


def _new_by_drilling_date(case: Case) -> Finding | None:
    if case["drilled"] < NEW_VERTICAL_FROM:
        return None
    if case["drilled"] >= NEW_HORIZONTAL_FROM and case["well_type"] == "oil" and not case.get("orientation"):
        return Finding("new", "2(x)(i)", f"The well {_drilled(case)}: new whether vertical or horizontal")
    if _is_vertical_or_gas_well(case):
        reason = f"A vertical oil well or a gas well that {_drilled(case)}, between 1987 and 1993"
        return Finding("new", "2(x)(i)(B)", reason)
    if case["drilled"] >= NEW_HORIZONTAL_FROM:
        reason = f"A horizontal oil well that {_drilled(case)}, between April 1991 and September 2002"
        return Finding("new", "2(x)(i)(C)", reason)
    return None


def _new_by_history(case: Case) -> Finding | None:
    is_oil_well = case["well_type"] == "oil"
    if is_oil_well and case.get("reactivated"):
        return Finding("new", "2(x)(i)(E)", "A reactivated oil well")
    drilled = case["drilled"]
    in_period = drilled < NEW_VERTICAL_FROM and (drilled >= NEW_OIL_FROM or case["completed_since_1974"])
    if in_period and (position := _NEW_POOL_POSITIONS.get(case["pool_position"])):
        reason = f"Completed after 1973, drilled before 1987, and {position[1]}"
        return Finding("new", f"2(x)(i)(A)({position[0]})", reason)
    if is_oil_well:
        case.need("reactivated")
    return None


def credit_class(case: Case, tier: str, flood: date | None = None) -> Finding:
    """Clause 2(qq), for oil. Its two periods have the same classes; the later one is cited."""
    if tier == "fourth":
        return Finding("standard", "10(a)", "Fourth tier oil gets no credit, so its class is never used")
    if flood and flood >= FEBRUARY_1998:
        return Finding("higher", "2(qq)(ii)(A)(II)", f"{_flood(flood)}, on or after February 9, 1998")
    if tier == "third" and case["drilled"] >= FEBRUARY_1998 and _is_vertical_or_gas_well(case):
        reason = "Third tier oil from a vertical oil well or a gas well drilled on or after February 9, 1998"
        return Finding("higher", "2(qq)(ii)(A)(I)", reason)
    return _credit_by_approval(case)


def note_early_eor_project(began: date, trace: Trace) -> None:
    if began < EOR_PROJECTS_FROM:
        trace.note(
            "A project that began before 1981 is an EOR project only by the minister's special approval. "
            "Check the date.",
            "sk-crown:2(h)",
        )


def eor_credit_class(case: Case, began: date) -> Finding:
    if began >= FEBRUARY_1998:
        reason = f"This part of the EOR project began on {long_date(began)}, on or after February 9, 1998"
        return Finding("higher", "2(qq)(ii)(A)(III)", reason)
    return _credit_by_approval(case)


def _credit_by_approval(case: Case) -> Finding:
    if case.get("approved_credit"):
        return Finding("higher", "2(qq)(ii)(A)(IV)", _APPROVED)
    return Finding("standard", "2(qq)(ii)(B)", "This oil meets no test for the higher credit")


def gas_tier(case: Case, trace: Trace) -> Finding:
    """Clauses 2(i), (rr), (w) and (dd). An older oil well's gas may have no tier at all."""
    approved, dated = case.get("approved_gas_tier"), _gas_tier_by_date(case)
    if approved == "new" and dated:
        trace.note(
            "The approval as new gas was not applied: the definition leaves out all third and fourth tier "
            "gas, approved or not. Ask the ministry if it bills this gas as new.",
            "sk-crown:2(w)",
        )
    elif approved in _APPROVED_GAS_TIERS:
        if approved == "third" and dated and dated.value == "fourth":
            _note_approval_wins(dated.clause, trace)
        return Finding(approved, _APPROVED_GAS_TIERS[approved], _APPROVED)
    return dated or (_older_oil_well_gas if case["well_type"] == "oil" else _older_gas_well_gas)(case)


def _gas_tier_by_date(case: Case) -> Finding | None:
    is_oil_well = case["well_type"] == "oil"
    if case["drilled"] >= FOURTH_TIER_FROM:
        clause = "2(i)(ii)" if is_oil_well else "2(i)(i)"
        return Finding("fourth", clause, f"The well {_drilled(case)}, on or after October 1, 2002")
    if not is_oil_well and case["drilled"] >= FEBRUARY_1998:
        reason = f"A gas well that {_drilled(case)}, between February 9, 1998 and September 30, 2002"
        return Finding("third", "2(rr)(i)", reason)
    return None


def _older_oil_well_gas(case: Case) -> Finding:
    ratio = case["gas_oil_ratio"]
    well = f"An oil well from before October 2002, whose gas-oil ratio of {shown(ratio)} is"
    if ratio < GAS_WELL_RATIO:
        return Finding(NO_TIER, "2(i)(iii)(A)", f"{well} below 3,500")
    case.need(
        "approved_gas_tier", why="is needed at a gas-oil ratio of 3,500 or more; give none, new or third"
    )
    return Finding("fourth", "2(i)(iii)", f"{well} at least 3,500, with no other tier approved")


def _older_gas_well_gas(case: Case) -> Finding:
    # Subclause 2(w)(ii) stands by itself: it does not ask when this well first produced.
    reopened = case.get("earlier_gas_well") in ("re-entered", "deepened")
    if not reopened and case["drilled"] < NEW_GAS_FROM and case["produced_before_october_1976"]:
        return Finding("old", "2(dd)", "This gas well first produced before October 1976")
    earlier = "The wellbore served a gas well that produced before October 1976"
    match case["earlier_gas_well"]:
        case "re-entered":
            return Finding(
                "new", "2(w)(ii)(A)", f"{earlier}, but was abandoned and has since been re-entered"
            )
        case "deepened":
            return Finding("new", "2(w)(ii)(B)", f"{earlier}, but has since been deepened to this zone")
        case "yes":
            return Finding("old", "2(dd)", f"{earlier}, and was neither re-entered nor deepened")
    if case["in_1976_unit"]:
        return Finding("old", "2(dd)", "The well has been part of a unit that existed on September 30, 1976")
    return Finding("new", "2(w)(i)", "First produced after September 1976, with no older unit or gas well")
