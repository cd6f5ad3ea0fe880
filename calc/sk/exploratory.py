"""The exploratory well tests, which are alike for oil (12(c), 16, 17) and gas (25(b), 28, 29)."""

from decimal import Decimal
from typing import NamedTuple

from calc.case import Case
from calc.sk.zones import LAYERS, SYSTEMS
from calc.trace import Trace


class ExploratoryRules(NamedTuple):
    product: str
    radius: Decimal  # km
    definition: str
    evaluation: str  # after licensing
    re_evaluation: str  # once the locations in the way are gone


EXPLORATORY_OIL = ExploratoryRules("oil", Decimal(3), "sk-crown:12(c)", "sk-crown:16", "sk-crown:17")
EXPLORATORY_GAS = ExploratoryRules("gas", Decimal("4.8"), "sk-crown:25(b)", "sk-crown:28", "sk-crown:29")

# What became of a licensed location, and its clause of section 17 or 29.
LAPSED_LOCATIONS = {
    "cancelled": ("a", "licence cancelled"),
    "abandoned": ("b", "drilled and abandoned"),
    "other-well": ("c", "completed as another kind of well"),
    "not-cased": ("d", "not cased into this well's system"),
}


def passes_exploratory_tests(rules: ExploratoryRules, case: Case, trace: Trace) -> bool:
    """For a vertical well drilled on or after October 1, 2002. Stops at the first test that it fails."""
    tests = (_wellbore_is_unused, _licence_fits, _drainage_unit_is_fresh, _stands_apart)
    return all(test(rules, case, trace) for test in tests)


def _wellbore_is_unused(rules: ExploratoryRules, case: Case, trace: Trace) -> bool:
    use: str = case["wellbore_use"]
    working = {"never": "Never used", "before-1984": "Last used before 1984", "since-1984": "Used after 1983"}
    return trace.step(
        "Wellbore unused since 1983", use != "since-1984", f"{rules.definition}(ii)", working[use]
    )


def _licence_fits(rules: ExploratoryRules, case: Case, trace: Trace) -> bool:
    """A wellbore that was never used is evaluated afresh when it does not match its licence."""
    label, never_used = "Licence fits the well", case["wellbore_use"] == "never"
    if case["licence"] == "as-licensed":
        working = f"Licensed for {rules.product}, and first produced from the zone named"
        return trace.step(label, True, f"{rules.definition}(i)", working)
    other_zone = case["licence"] == "other-zone"
    differs = "First produced from another zone" if other_zone else f"Not licensed for {rules.product}"
    cite = f"{rules.definition}({'iv' if other_zone else 'i'})"
    if not never_used:
        return trace.step(label, False, cite, f"{differs}, and a used wellbore is not evaluated afresh")
    if not case["minister_told"]:
        return trace.step(label, False, cite, f"{differs}, and the minister has not yet been told")
    if other_zone:
        working = f"{differs}, so it is evaluated as if the licence had named that zone"
        return trace.step(label, True, f"{rules.evaluation}(a)", working)
    trace.note(
        "Describe the drainage unit and the neighbours as they stood when the minister received the "
        "completion information or notice, not when the licence was issued.",
        f"{rules.evaluation}(b)",
    )
    working = f"{differs}, so it is evaluated as if licensed when the minister was told"
    return trace.step(label, True, f"{rules.evaluation}(b)", working)


def _drainage_unit_is_fresh(rules: ExploratoryRules, case: Case, trace: Trace) -> bool:
    fresh = not case["zone_produced_before"]
    working = f"{'No' if fresh else 'An'} earlier {rules.product} well there produced from this zone"
    return trace.step("First in its drainage unit", fresh, f"{rules.definition}(iii)", working)


def _name(neighbour: Case) -> str:
    return str(neighbour.get("name") or f"Neighbour {neighbour.row}")


def _stands_apart(rules: ExploratoryRules, case: Case, trace: Trace) -> bool:
    """Subclause (iv): far from every neighbour, or in an older system than any near one reaches."""
    neighbours: list[Case] = case["neighbours"]
    nearest = min(each["distance"] for each in neighbours)
    cite, working = f"{rules.definition}(iv)(A)", "Is the nearest, at {} km, more than {} km away?"
    if trace.step("Far enough from others", nearest > rules.radius, cite, working, nearest, rules.radius):
        return True
    near = [each for each in neighbours if each["distance"] <= rules.radius]
    in_the_way = [each for each in near if not _is_older_than(each, rules, case, trace)]
    return not in_the_way or _is_re_evaluated(in_the_way, rules, case, trace)


def _is_older_than(neighbour: Case, rules: ExploratoryRules, case: Case, trace: Trace) -> bool:
    neighbour.need("system", why=f"is needed for a neighbour within {rules.radius} km")
    own, theirs = LAYERS[case["zone"]].system, neighbour["system"]
    return trace.step(
        "In an older system than a neighbour",
        SYSTEMS.index(own) > SYSTEMS.index(theirs),
        f"{rules.definition}(iv)(B)",
        "{}, {} km away, reaches the {}; this well produces from the {}",
        *(_name(neighbour), neighbour["distance"], theirs.capitalize(), own.capitalize()),
    )


def _is_re_evaluated(in_the_way: list[Case], rules: ExploratoryRules, case: Case, trace: Trace) -> bool:
    if any(each["status"] not in LAPSED_LOCATIONS for each in in_the_way):
        return False
    for each in in_the_way:
        clause, fate = LAPSED_LOCATIONS[each["status"]]
        trace.step(
            "Location has lapsed", True, f"{rules.re_evaluation}({clause})", "{}: {}", _name(each), fate
        )
    in_time = bool(case["asked_before_spud"])
    working = f"The operator {'asked' if in_time else 'did not ask'} before the well was spudded"
    return trace.step("Re-evaluated without those locations", in_time, rules.re_evaluation, working)
