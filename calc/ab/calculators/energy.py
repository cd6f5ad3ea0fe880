from decimal import Decimal

from calc.ab.account_inputs import one_of
from calc.ab.measurement import component_energy, gas_energy, normalized, reported
from calc.amounts import HUNDRED, round_to, shown
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Number, Percent, Text, folded
from calc.table import Table
from calc.trace import Trace

_CHECK_BEYOND = Decimal("0.05")  # our own threshold for a warning, not the regulation's


def _component_volume(row: Case, gas_volume: Decimal, trace: Trace) -> Decimal:
    if one_of(row, "percent", "volume") == "volume":
        return reported("component-volume", row["volume"], trace)
    volume = gas_volume * row["percent"] / HUNDRED
    return reported("component-volume", volume, trace, "{} × {}%", gas_volume, row["percent"])


def _components(case: Case, gas_volume: Decimal, gas: Decimal, trace: Trace) -> list[Outputs]:
    volumes: dict[str, Decimal] = {}
    energies: dict[str, Decimal] = {}
    for row in case["components"]:
        name = row["component"]
        if folded(name) in map(folded, volumes):
            row.refuse("component", "is already in an earlier row")
        trace.group(name)
        volumes[name] = _component_volume(row, gas_volume, trace)
        energies[name] = component_energy(volumes[name], row["heating_value"], trace)
    total = sum(energies.values())
    if gas and not total:
        case.refuse("components", "hold no energy, so they cannot be scaled to the gas")
    if abs(total - gas) > gas * _CHECK_BEYOND:
        trace.note(
            f"The components hold {shown(total)} GJ and the gas {shown(gas)} GJ, more than 5% apart. "
            "Check for a missing component or a wrong unit.",
            "ab-gas:4(4)(c)",
        )
    trace.group("Normalized")
    return [
        {"component": name, "volume": volumes[name], "energy": energy}
        for name, energy in normalized(energies, gas, trace).items()
    ]


def _rule(case: Case, trace: Trace) -> Outputs:
    volume = reported("gas-volume", case["volume"], trace)
    heating_value = reported("heating-value", case["heating_value"], trace)
    energy = gas_energy(volume, heating_value, trace)
    if (unrounded := round_to(case["volume"] * case["heating_value"], 0)) != energy:
        trace.note(
            f"We multiply the figures as they are reported. Unrounded, they give {shown(unrounded)} GJ.",
            "ab-gas:4(3)(a)",
        )
    components = _components(case, volume, energy, trace) if case.get("components") else None
    return {"energy": energy, "volume": volume, "heating_value": heating_value, "components": components}


CALCULATOR = Calculator(
    id="ab-energy",
    title="Gas volume to gigajoules",
    summary="The energy in a volume of gas, and in each component, normalized and rounded for reporting.",
    task="price",
    pages=("ab-gas:4",),
    inputs=(
        Number("volume", "Gas volume", unit="thousand m³", maximum=10**8),
        Number("heating_value", "Gross heating value", unit="MJ/m³", positive=True, maximum=250),
        Table(
            "components",
            "Component analysis",
            optional=True,
            max_rows=30,
            help="Give each component's share or its volume, and its heating value from GPA Standard 2145.",
            columns=(
                Text("component", "Component", max_length=40),
                Percent("percent", "Share of the volume", optional=True),
                Number("volume", "Volume", unit="thousand m³", optional=True, maximum=10**8),
                Number("heating_value", "Heating value", unit="MJ/m³", maximum=500),
            ),
        ),
    ),
    outputs=(
        Output("energy", "Energy", "GJ", headline=True),
        Output("volume", "Volume to report", "thousand m³"),
        Output("heating_value", "Heating value to report", "MJ/m³"),
        Output(
            "components",
            "Components",
            columns=(
                Output("component", "Component"),
                Output("volume", "Volume", "thousand m³"),
                Output("energy", "Normalized energy", "GJ"),
            ),
        ),
    ),
    rule=_rule,
)
