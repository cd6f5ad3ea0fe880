"""Sections 22 to 25: well groups, who allocates a month's quantities, and the allocation factors."""

from decimal import Decimal
from typing import NamedTuple

from calc.trace import Trace

FACTOR_PLACES = 10  # the regulation asks only for "a decimal fraction"

WELL_GROUPS = {
    "block": ("In one block", "ab-gas:22(1)(a)"),
    "unit": ("Under one unit agreement or order", "ab-gas:22(1)(b)"),
    "enhanced-recovery": ("In a pool, or part of one, under an enhanced recovery scheme", "ab-gas:22(1)(c)"),
    "storage": ("Under one commercial storage scheme", "ab-gas:22(1)(d)"),
    "none": ("None of these", "ab-gas:22(2)"),
}

RECIPIENTS = {
    "well-group": "Well group",
    "battery": "Battery",
    "gathering": "Gathering system",
    "plant": "Gas processing plant",
}


class Facility(NamedTuple):
    label: str
    available_cite: str
    responsible_cite: str
    allocation_cite: str
    recipients: tuple[str, ...]


_UPSTREAM = ("well-group", "battery", "gathering")
FACILITIES = {
    "reprocessing": Facility(
        "Reprocessing plant", "ab-gas:1(ss)(i)", "ab-gas:24(a)", "ab-gas:25(1)(a)", (*_UPSTREAM, "plant")
    ),
    "plant": Facility(
        "Gas processing plant", "ab-gas:1(ss)(i)", "ab-gas:24(b)", "ab-gas:25(1)(b)", _UPSTREAM
    ),
    "gathering": Facility(
        "Gathering system", "ab-gas:1(ss)(ii)", "ab-gas:24(c)", "ab-gas:25(1)(c)", _UPSTREAM
    ),
    "battery": Facility("Battery", "ab-gas:1(ss)(iii)", "ab-gas:24(d)", "ab-gas:25(1)(d)", ("well-group",)),
}

_FACTOR_CITES = {
    "Stream": ("ab-gas:25(3)(a)", "ab-gas:25(3)(b)"),
    "Owner": ("ab-gas:25(3)(c)", "ab-gas:25(3)(d)"),
}


def allocation_factor(kind: str, name: str, quantity: Decimal, required: Decimal, trace: Trace) -> Decimal:
    """Section 25(3): a recipient's part of all that had to be allocated."""
    sole, shared = _FACTOR_CITES[kind]
    cite = sole if quantity == required else shared
    return trace.rounded(
        f"{kind} factor of {name}", quantity / required, FACTOR_PLACES, cite, "{} ÷ {}", quantity, required
    )
