"""Section 2's measured tests: gas well or oil well, the horizontal section, and a project's factor."""

from decimal import Decimal

from calc.amounts import HUNDRED, RATE_PLACES, VOLUME_PLACES
from calc.sk.classification import GAS_WELL_RATIO
from calc.trace import Trace

LEAST_ANGLE = Decimal(80)  # 2(q)(i), from straight down
LEAST_LENGTH = Decimal(100)  # 2(q)(ii)
TAN_10_DEGREES = Decimal("0.17632698")  # the drop for each metre across, at 80° from straight down

FACTOR_CITES = {"eor": "sk-crown:2(f)", "waterflood": "sk-crown:2(r)"}
PORTION_CITES = {"eor": "sk-crown:2(g)(i)", "waterflood": "sk-crown:2(s)"}
FACTOR_NAMES = {"eor": "EOR factor", "waterflood": "Incremental oil factor"}
PORTION_NAMES = {"eor": "EOR oil", "waterflood": "Incremental waterflood oil"}


def has_gas_well_ratio(gas: Decimal, oil: Decimal, trace: Trace) -> bool:
    """Paragraph 2(l)(i)(B), with gas in thousands of m³. Multiplying lets the oil be zero."""
    cite = "sk-crown:2(l)(i)(B)"
    per_cubic_metre = GAS_WELL_RATIO / 1000
    least = oil * per_cubic_metre
    trace.step(
        "Least gas for this much oil", least, cite, "{} × {}", oil, per_cubic_metre, unit="thousand m³"
    )
    return trace.step("Gassy enough for a gas well", gas >= least, cite, "Is {} at least {}?", gas, least)


def angle_is_flat_enough(angle: Decimal, trace: Trace) -> bool:
    return trace.step("Flat enough", angle >= LEAST_ANGLE, "sk-crown:2(q)(i)", "Is {}° at least 80°?", angle)


def drop_is_flat_enough(across: Decimal, drop: Decimal, trace: Trace) -> bool:
    """The same test, from how far the end point lies across from and below the entry point."""
    cite, working = "sk-crown:2(q)(i)", "{} × {} (the tangent of 10°)"
    most = trace.rounded(
        "Drop at exactly 80°", across * TAN_10_DEGREES, 5, cite, working, across, TAN_10_DEGREES, unit="m"
    )
    return trace.step("Flat enough", drop <= most, cite, "Is {} m at most {} m?", drop, most)


def is_long_enough(length: Decimal, trace: Trace) -> bool:
    working = "Is {} m at least 100 m?"
    return trace.step("Long enough", length >= LEAST_LENGTH, "sk-crown:2(q)(ii)", working, length)


def project_factor(project: str, additional: Decimal, total: Decimal, trace: Trace) -> Decimal:
    """Clauses 2(f) and (r)."""
    factor, cite = additional * HUNDRED / total, FACTOR_CITES[project]
    return trace.rounded(
        FACTOR_NAMES[project], factor, RATE_PLACES, cite, "{} ÷ {} × 100", additional, total, unit="%"
    )


def project_oil(project: str, factor: Decimal, volume: Decimal, trace: Trace) -> Decimal:
    """Subclause 2(g)(i) and clause 2(s)."""
    portion, cite = volume * factor / HUNDRED, PORTION_CITES[project]
    return trace.rounded(
        PORTION_NAMES[project], portion, VOLUME_PLACES, cite, "{} × {}%", volume, factor, unit="m³"
    )
