from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.fields import Choice, Number
from calc.sk.inputs import BY_PRODUCT
from calc.sk.provisional import DELIVERED_ACTIVITIES, RECEIVED_ACTIVITIES, imbalance
from calc.sk.totals import total
from calc.table import Table
from calc.trace import Trace

_ACTIVITIES = (*RECEIVED_ACTIVITIES, *DELIVERED_ACTIVITIES)
_MAX_VOLUME = 1_000_000


def _rule(case: Case, trace: Trace) -> Outputs:
    rows, product = case["volumes"], case["product"]
    for row in rows:
        if row["volume"] < 0 and row["activity"] != "inventory adjustment":
            row.refuse("volume", "cannot be negative, except for an inventory adjustment")
    unit = "m³" if product == "oil" else "thousand m³"
    coming_in = [row["volume"] for row in rows if row["activity"] in RECEIVED_ACTIVITIES]
    going_out = [row["volume"] for row in rows if row["activity"] in DELIVERED_ACTIVITIES]
    received = total("Received volume", coming_in, "sk-crown:53(1)(e)", unit, trace)
    if received < 0:
        case.refuse("volumes", "the received volume adds up to less than zero; check the adjustment")
    delivered = total("Delivered volume", going_out, "sk-crown:53(1)(a)", unit, trace)
    if volume := imbalance(delivered, received, unit, trace):
        known = {"imbalance": volume, "received": received if product == "gas" else None}
        trace.handoff("Work out the provisional royalty", f"sk-provisional-{product}", known)
    return {"imbalance": volume, "received": received, "delivered": delivered}


CALCULATOR = Calculator(
    id="sk-imbalance",
    title="A facility's volumetric imbalance",
    summary="Adds up a month's reported volumes to find whether provisional royalty is in play.",
    task="royalty",
    pages=("sk-crown:53",),
    inputs=(
        Choice("product", "Product", options={"oil": "Oil, in m³", "gas": "Gas, in thousand m³"}),
        Table(
            "volumes",
            "The facility's volumes for the month",
            max_rows=100,
            help="List every activity that was reported. One may take several rows.",
            columns=(
                Choice(
                    "activity",
                    "Activity",
                    options={name: name.capitalize() for name in _ACTIVITIES},
                    synonyms={f"total {name}": name for name in _ACTIVITIES}
                    | {"flare": "flared", "receipt": "receipts", "dispositions": "disposition"},
                ),
                Number("volume", "Volume", minimum=-_MAX_VOLUME, maximum=_MAX_VOLUME, by_product=BY_PRODUCT),
            ),
        ),
    ),
    outputs=(
        Output("imbalance", "Imbalance, in the unit entered", headline=True),
        Output("received", "Received volume"),
        Output("delivered", "Delivered volume"),
    ),
    rule=_rule,
)
