from calc.ab.measurement import PRECISIONS, ethane_as_gas, reported, reported_pressure
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number
from calc.trace import Trace

_KINDS = {kind: f"{each.label} ({each.unit})" for kind, each in PRECISIONS.items()} | {
    "pressure": "Atmospheric pressure (kPa)",
    "liquid-ethane": "Liquid ethane (m³), to restate as a gas",
}


def _rule(case: Case, trace: Trace) -> Outputs:
    kind, figure = case["kind"], case["figure"]
    if kind == "pressure":
        return {"reported": reported_pressure(figure, trace), "unit": "kPa"}
    if kind == "liquid-ethane":
        return {"reported": ethane_as_gas(figure, case["gas_factor"], trace), "unit": "m³ of gas"}
    return {"reported": reported(kind, figure, trace), "unit": PRECISIONS[kind].unit}


CALCULATOR = Calculator(
    id="ab-reporting",
    title="Round a figure for a report",
    summary="A volume, energy, price or pressure at the precision that the Minister requires.",
    task="price",
    pages=("ab-gas:4",),
    inputs=(
        Choice("kind", "What is reported", options=_KINDS),
        Number("figure", "Measured figure", maximum=10**10, help="In the unit shown beside your choice."),
        Number(
            "gas_factor",
            "Cubic metres of gas from one of liquid",
            conditional=True,
            positive=True,
            maximum=1000,
            help="At 15 °C and 101.325 kPa. The regulation gives no factor: use your table of constants.",
        ),
    ),
    outputs=(Output("reported", "Figure to report", headline=True), Output("unit", "Unit")),
    rule=_rule,
)
