"""Sections 2(1) and 4: the production month, reporting precision, and volumes turned into energy."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import ZERO, round_to, trimmed
from calc.dates import Month, long_date
from calc.trace import Trace


class Precision(NamedTuple):
    label: str
    unit: str
    places: int
    cite: str


PRECISIONS = {
    "gas-volume": Precision("Gas volume", "thousand m³", 1, "ab-gas:4(2)(a)"),
    "heating-value": Precision("Heating value", "MJ/m³", 2, "ab-gas:4(2)(b)"),
    "gas-energy": Precision("Gas energy", "GJ", 0, "ab-gas:4(2)(c)"),
    "liquid-volume": Precision("Volume of ethane, a gas liquid or condensate", "m³", 1, "ab-gas:4(2)(d)"),
    "component-volume": Precision("Component volume", "thousand m³", 3, "ab-gas:4(2)(e)"),
    "component-energy": Precision("Component energy", "GJ", 3, "ab-gas:4(2)(f)"),
    "sulphur": Precision("Sulphur", "tonnes", 1, "ab-gas:4(2)(g)"),
    "gas-price": Precision("Gas price", "$/GJ", 2, "ab-gas:4(2)(h)"),
}
COMPONENT_PLACES = PRECISIONS["component-energy"].places
PRESSURE_STEP = 2


def production_month(day: date, before_eight: bool, trace: Trace) -> Month:
    """Section 2(1): a month begins at 8:00 a.m. on its first day."""
    early = day.day == 1 and before_eight
    place = "is before 8:00 a.m. on the first of the month" if early else "is within the calendar month"
    month = Month.of(day).plus(-1 if early else 0)
    return trace.step("Production month", month, "ab-gas:2(1)", "the time on {} {}", long_date(day), place)


def reported(kind: str, value: Decimal, trace: Trace, working: str = "", *figures: object) -> Decimal:
    """Section 4(2): a figure as it must be reported."""
    label, unit, places, cite = PRECISIONS[kind]
    return trace.rounded(label, value, places, cite, working or "{}", *(figures or [value]), unit=unit)


def reported_pressure(kilopascals: Decimal, trace: Trace) -> Decimal:
    nearest = round_to(kilopascals / PRESSURE_STEP, 0) * PRESSURE_STEP
    working = "{} to the nearest 2 kPa"
    return trace.step("Atmospheric pressure", nearest, "ab-gas:4(5)(b)", working, kilopascals, unit="kPa")


def ethane_as_gas(liquid: Decimal, factor: Decimal, trace: Trace) -> Decimal:
    gas = trimmed(liquid * factor)
    trace.step("Ethane as a gas", gas, "ab-gas:4(6)", "{} × {}", liquid, factor, unit="m³")
    return reported("liquid-volume", gas, trace)


def gas_energy(volume: Decimal, heating_value: Decimal, trace: Trace) -> Decimal:
    """Section 4(3)(a): thousands of cubic metres times MJ/m³ is gigajoules."""
    exact = trimmed(volume * heating_value)
    trace.step("Heat content", exact, "ab-gas:4(3)(a)", "{} × {}", volume, heating_value, unit="GJ")
    return reported("gas-energy", exact, trace)


def component_energy(volume: Decimal, heating_value: Decimal, trace: Trace) -> Decimal:
    energy = trimmed(volume * heating_value)
    return trace.step("Heat content", energy, "ab-gas:4(4)(b)", "{} × {}", volume, heating_value, unit="GJ")


def normalized(energies: Mapping[str, Decimal], gas: Decimal, trace: Trace) -> dict[str, Decimal]:
    """Section 4(4)(c): scaled to add up to the gas exactly. The largest takes any rounding difference."""
    cite = "ab-gas:4(4)(c)"
    total = sum(energies.values(), ZERO)
    trace.step(
        "Components together", total, cite, " + ".join(["{}"] * len(energies)), *energies.values(), unit="GJ"
    )
    scaled = {
        name: trace.rounded(
            name,
            energy * gas / total if total else ZERO,
            COMPONENT_PLACES,
            cite,
            "{} × {} ÷ {}",
            energy,
            gas,
            total,
            unit="GJ",
        )
        for name, energy in energies.items()
    }
    if difference := gas - sum(scaled.values()):
        largest = max(scaled, key=scaled.__getitem__)
        before = scaled[largest]
        working = f"{{}} {'+' if difference > 0 else '−'} {{}}, so that the components add up to {{}}"
        scaled[largest] = trace.step(
            f"{largest}, balanced",
            before + difference,
            cite,
            working,
            before,
            abs(difference),
            gas,
            unit="GJ",
        )
        trace.note(f"The rounding difference of {abs(difference)} GJ is put on the largest component.", cite)
    return scaled
