from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number, Text
from calc.sk.inputs import BY_PRODUCT
from calc.sk.totals import total
from calc.table import Table
from calc.trace import Trace

# By product: the subsection that separates zones, and the one under which the minister combines them.
_CITES = {"oil": ("sk-crown:4(1)", "sk-crown:4(2)"), "gas": ("sk-crown:4(3)", "sk-crown:4(4)")}


def _wells(zones: list[Case]) -> list[list[Case]]:
    wells: dict[tuple[str, str], list[Case]] = {}
    seen = set()
    for zone in zones:
        name, group = zone["zone"].casefold(), zone.get("combined_as")
        if name in seen:
            zone.refuse("zone", "appears twice")
        seen.add(name)
        wells.setdefault(("group", group.casefold()) if group else ("zone", name), []).append(zone)
    return list(wells.values())


def _rule(case: Case, trace: Trace) -> Outputs:
    separate, combined = _CITES[case["product"]]
    unit = "m³" if case["product"] == "oil" else "thousand m³"
    rows = []
    for zones in _wells(case["zones"]):
        name, cite = " and ".join(zone["zone"] for zone in zones), combined if zones[1:] else separate
        volume = total(f"One well: {name}", [zone["volume"] for zone in zones], cite, unit, trace)
        rows.append({"zones": name, "volume": volume})
    count = trace.step("Wells", len(rows), separate, "One for each zone, or group of combined zones")
    return {"well_count": count, "wells": rows}


CALCULATOR = Calculator(
    id="sk-zones",
    title="How many wells one wellbore holds",
    summary="Each zone is a well with its own volume and rate, unless the minister has combined some.",
    task="classify",
    pages=("sk-crown:4",),
    inputs=(
        Choice(
            "product",
            "The wellbore is for producing",
            options={"oil": "Oil, in m³", "gas": "Gas, in thousand m³"},
        ),
        Table(
            "zones",
            "Zones that it can produce from",
            max_rows=30,
            help="Give the same group name to zones that the minister treats as one well.",
            columns=(
                Text("zone", "Zone", max_length=60),
                Number("volume", "Produced in the month", maximum=1_000_000, by_product=BY_PRODUCT),
                Text("combined_as", "Group", max_length=60, optional=True),
            ),
        ),
    ),
    outputs=(
        Output("well_count", "Wells for royalty purposes", headline=True),
        Output(
            "wells",
            "The wells",
            columns=(Output("zones", "Zones"), Output("volume", "Volume that sets the rate")),
        ),
    ),
    rule=_rule,
)
