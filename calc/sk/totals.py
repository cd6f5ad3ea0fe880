"""A sum, as a step that shows its parts."""

from collections.abc import Sequence
from decimal import Decimal

from calc.amounts import ZERO
from calc.trace import Trace


def total(label: str, parts: Sequence[Decimal], cite: str, unit: str, trace: Trace) -> Decimal:
    working = " + ".join(["{}"] * len(parts)) or "Nothing to add"
    return trace.step(label, sum(parts, ZERO), cite, working, *parts, unit=unit)
