from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from calc.amounts import CENTS, VOLUME_PLACES, ZERO, round_to
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.charts import Chart, Mark, Series
from calc.fields import Choice, Number, grouped
from calc.sk import cautions, inputs
from calc.sk.gas import GAS, GAS_INCENTIVE_VOLUME, gas_price, gas_terms, gas_wellhead_price
from calc.sk.inputs import BY_PRODUCT
from calc.sk.later_programs import note_oil_programs
from calc.sk.ledger import left_after, month_charge, projected_end
from calc.sk.month_price import month_price
from calc.sk.oil import LARGEST_INCENTIVE_VOLUME, OIL, oil_terms
from calc.sk.royalty import Terms, incentive_left, monthly_volume, note_edition
from calc.table import Table
from calc.trace import Trace

PRODUCTS = {"oil": OIL, "gas": GAS}
LARGEST_VOLUMES = {"oil": LARGEST_INCENTIVE_VOLUME, "gas": GAS_INCENTIVE_VOLUME}
NOTHING = round_to(ZERO, CENTS)
TOTALS = {"payment": "Paid", "full_payment": "Payable with no incentive", "saved": "Saved"}
UNITS = "In m³ for oil, and thousand m³ for gas."


def _in_order(case: Case) -> list[Case]:
    """A month that is left out may have used some of the volume, so it is not taken as zero."""
    rows = sorted(case["months"], key=lambda row: row["month"])
    for earlier, row in pairwise(rows):
        if row["month"] == earlier["month"]:
            row.refuse("month", f"{row['month'].name} is also in row {earlier.row}")
        if row["month"] != (missing := earlier["month"].plus(1)):
            row.refuse("month", f"{missing.name} is missing; add it, with a volume of 0 if the well was idle")
    return rows


def _price_name(case: Case) -> str:
    return inputs.OIL_PRICE_NAMES[case["oil_type"]] if case["product"] == "oil" else "pgp"


def _terms_and_price(case: Case, row: Case, trace: Trace) -> tuple[Terms, Decimal]:
    month, land = row["month"], case["land"]
    reference = month_price(row, "reference_price", _price_name(case), month, trace)
    if case["product"] == "oil":
        row.need("wellhead_price", why="is needed for a month with production")
        terms = oil_terms(month, land, case["oil_type"], "fourth", reference, "standard", trace)
        return terms, row["wellhead_price"]
    if reference > inputs.PGP.maximum:
        row.refuse("reference_price", "is too high for the PGP, which is in dollars a gigajoule")
    if row.get("wellhead_price") is not None:
        row.refuse("wellhead_price", "is for oil only: the price of gas comes from the PGP; clear it")
    pgp = gas_price(reference, trace)
    cautions.note_gas_price_rule(month, trace)
    heating_value = row.get("heating_value") or case["heating_value"]
    price = gas_wellhead_price(pgp, heating_value, trace, case["gas_cost_allowance"])
    return gas_terms(month, land, "fourth", "gas", pgp, trace), price


def _counted(case: Case, row: Case, whole: Decimal, trace: Trace) -> Decimal:
    if not (project_oil := row.get("project_oil")):
        return whole
    if case["product"] == "gas":
        row.refuse("project_oil", "is for oil only; clear it")
    if project_oil > max(whole, row["volume"]):
        row.refuse("project_oil", "is more than the month's whole volume")
    trace.note(
        "Incremental waterflood oil and EOR oil help to set the rate, but neither get nor use the "
        "incentive. The royalty on them is not in these payments.",
        "sk-circular:IV",
    )
    # All of an unrounded volume is all of the rounded one.
    taken = whole if project_oil >= min(whole, row["volume"]) else project_oil
    return trace.step("Oil that counts", whole - taken, "sk-circular:IV", "{} − {}", whole, taken, unit="m³")


def _entry(case: Case, row: Case, left: Decimal, trace: Trace) -> Outputs:
    product = PRODUCTS[case["product"]]
    trace.group(row["month"].name)
    note_edition(row["month"], trace, _price_name(case))
    whole = monthly_volume(product, row["volume"], trace)
    counted = _counted(case, row, whole, trace)
    if counted:
        terms, price = _terms_and_price(case, row, trace)
        charge = month_charge(terms, whole, counted, left, case["interest"], price, trace)._asdict()
    else:
        charge = dict.fromkeys(TOTALS, NOTHING) | {"share": round_to(ZERO, VOLUME_PLACES)}
    if case["product"] == "oil" and charge["share"]:
        note_oil_programs(row["month"], "fourth", case["incentive_volume"], left, trace)
    after = left_after(product, left, counted, trace)
    return {"month": row["month"], "volume": whole, "used": left - after, "left": after} | charge


def _rule(case: Case, trace: Trace) -> Outputs:
    product = PRODUCTS[case["product"]]
    if case["incentive_volume"] > (largest := LARGEST_VOLUMES[case["product"]]):
        case.refuse(
            "incentive_volume", f"is more than the largest that the law grants, {largest:,} {product.unit}"
        )
    left = incentive_left(product, case["incentive_volume"], case["cumulative_volume"], trace)
    cautions.note_incentive_balance(
        case["incentive_volume"], case["cumulative_volume"], product.incentive_cite, trace
    )
    if case["incentive_volume"] and not left:
        trace.note(
            "The incentive volume was used up before the first of these months.", product.incentive_cite
        )
    entries = []
    for row in _in_order(case):
        entries.append(_entry(case, row, left, trace))
        left = entries[-1]["left"]
    trace.group("All months")
    found: dict[str, object] = {"months": entries, "left": left, "unit": product.unit}
    for name, label in TOTALS.items():
        total = sum((entry[name] for entry in entries), NOTHING)
        found[name] = trace.step(label, total, product.incentive_cite, "The sum of the months", unit="$")
    if not case["incentive_volume"]:
        trace.note(
            "This well has no incentive volume, so every month is at the ordinary rate.", product.rate_cite
        )
    if left:
        found["projected_end"] = projected_end(
            product, entries[-1]["month"], entries[-1]["used"], left, trace
        )
    else:
        found["runs_out"] = next((entry["month"] for entry in reversed(entries) if entry["used"]), None)
    return found


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    def series(label: str, name: str) -> Series:
        return Series(label, [(entry["month"], entry[name]) for entry in outputs["months"]])

    if not case["incentive_volume"]:
        return [Chart("Payment each month", "Month", "Payment ($)", [series("Payment", "payment")])]
    end = outputs.get("runs_out")
    marks = [Mark(f"Runs out in {end}", (end, ZERO))] if end else []
    payments = [series("With the incentive", "payment"), series("With no incentive", "full_payment")]
    return [
        Chart(
            "Incentive volume left at the end of each month",
            "Month",
            f"Volume ({outputs['unit']})",
            [series("Volume left", "left")._replace(style="bar")],
            marks,
        ),
        Chart("Payment each month", "Month", "Payment ($)", payments),
    ]


MONTHS = Table(
    "months",
    "Months",
    columns=(
        replace(inputs.MONTH, label="Month"),
        Number(
            "volume",
            "Volume",
            maximum=1_000_000,
            monthly=True,
            by_product=BY_PRODUCT,
            help=f"The whole well's. {UNITS}",
        ),
        Number(
            "reference_price",
            "Reference price",
            maximum=inputs.MAX_OIL_PRICE,
            optional=True,
            by_product={"oil": "$/m³", "gas": "$/GJ"},
            help="HOP, SOP or NOP in $/m³ for oil; PGP in $/GJ for gas. A blank takes the price table's.",
        ),
        replace(inputs.WELLHEAD_PRICE, label="Oil well-head price", optional=True),
        Number("project_oil", "Incremental or EOR oil", unit="m³", maximum=1_000_000, optional=True),
        replace(inputs.HEATING_VALUE, label="Gas heating value", optional=True, help="If not the usual one."),
    ),
    max_rows=360,
    group="Production",
    help=f"One row a month, with none left out. {UNITS} The reference price is HOP, SOP, NOP or PGP.",
)

CALCULATOR = Calculator(
    id="sk-incentive-ledger",
    title="Incentive ledger: when it runs out and what it saves",
    summary="A fourth tier oil or gas well's incentive volume month by month, with and without the 2.5% cap.",
    task="incentive",
    pages=("sk-crown:14", "sk-crown:26", "sk-circular:II", "sk-circular:IV", "sk-circular:VI"),
    inputs=(
        *grouped(
            "The well",
            Choice("product", "Product", options={"oil": "Oil", "gas": "Gas from a gas well"}),
            inputs.LAND,
            replace(inputs.OIL_TYPE, conditional=True, help=""),
            replace(inputs.HEATING_VALUE, conditional=True),
            replace(inputs.GAS_ALLOWANCE, conditional=True),
            inputs.INTEREST,
            Number(
                "incentive_volume",
                "Incentive volume",
                default="0",
                maximum=10**9,
                by_product=BY_PRODUCT,
                presets={**inputs.OIL_INCENTIVE_VOLUME.presets, **inputs.GAS_INCENTIVE.presets},
                help=f"The whole volume granted, or 0 for none. {UNITS}",
            ),
            Number(
                "cumulative_volume",
                "Produced before the first month",
                maximum=100_000_000,
                default="0",
                by_product=BY_PRODUCT,
                help=f"{UNITS} Leave out incremental waterflood oil and EOR oil.",
            ),
        ),
        MONTHS,
    ),
    outputs=(
        Output("saved", "Saved by the incentive", "$", headline=True),
        Output("runs_out", "Runs out in", headline=True),
        Output("projected_end", "Would run out, at the last month's pace", headline=True),
        Output("payment", "Paid", "$", headline=True),
        Output("full_payment", "Payable with no incentive", "$"),
        Output("left", "Incentive volume left"),
        Output("unit", "Volumes are in"),
        Output(
            "months",
            "Ledger",
            columns=(
                *(Output("month", "Month"), Output("volume", "Volume")),
                *(Output("used", "Within the incentive"), Output("left", "Left")),
                *(Output("rate", "Rate before the incentive", "%"), Output("share", "Share")),
                *(Output("payment", "Payment", "$"), Output("full_payment", "With no incentive", "$")),
                Output("saved", "Saved", "$"),
            ),
        ),
    ),
    rule=_rule,
    charts=_charts,
)
