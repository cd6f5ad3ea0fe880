"""Section 14: a lease that covers only part of the area from which a well produces."""

from decimal import Decimal

from calc.amounts import CENTS, HUNDRED, RATE_PLACES, VOLUME_PLACES
from calc.trace import Trace

CITES = {"area": "ab-gas:14(1)(a)", "order": "ab-gas:14(1)(b)", "unit": "ab-gas:14(2)"}


def proportion(basis: str, part: Decimal, whole: Decimal, trace: Trace) -> Decimal:
    label = "Proportion inside the unit area" if basis == "unit" else "The lease's proportion"
    return trace.rounded(
        label, part * HUNDRED / whole, RATE_PLACES, CITES[basis], "{} × 100 ÷ {}", part, whole, unit="%"
    )


def lease_royalty(basis: str, royalty: Decimal, part: Decimal, whole: Decimal, trace: Trace) -> Decimal:
    """Section 14(1), from the two figures themselves so that a rounded percentage costs no cents."""
    return trace.rounded(
        "Royalty payable",
        royalty * part / whole,
        CENTS,
        CITES[basis],
        "{} × {} ÷ {}",
        royalty,
        part,
        whole,
        unit="$",
    )


def split_at_unit_boundary(
    gas: Decimal, inside_area: Decimal, area: Decimal, trace: Trace
) -> tuple[Decimal, Decimal]:
    """Section 14(2): the gas attributed inside the unit area, and the rest."""
    cite = CITES["unit"]
    inside = trace.rounded(
        "Gas inside the unit area",
        gas * inside_area / area,
        VOLUME_PLACES,
        cite,
        "{} × {} ÷ {}",
        gas,
        inside_area,
        area,
        unit="GJ",
    )
    return inside, trace.step("Gas outside it", gas - inside, cite, "{} − {}", gas, inside, unit="GJ")
