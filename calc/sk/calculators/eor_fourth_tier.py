from dataclasses import replace
from decimal import Decimal

from calc.amounts import CENTS
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import Number, Text, grouped
from calc.sk import inputs
from calc.sk.eor import rates
from calc.sk.eor.inputs import oil
from calc.sk.eor.periods import MOST_MONTHS
from calc.sk.eor.sheet import TERMS, Sheet
from calc.sk.month_price import month_price
from calc.sk.oil import OIL, oil_terms
from calc.sk.royalty import crown_rate, monthly_volume, note_edition, share_at
from calc.table import Table
from calc.trace import Trace


def _check(rows: list[Case]) -> None:
    first = min(row["month"] for row in rows)
    seen: set[tuple[str, Month]] = set()
    for row in rows:
        month = row["month"]
        if month.since(first) >= MOST_MONTHS:
            row.refuse("month", f"cannot be in the same royalty year as {first.name}")
        if (key := (row["well"].casefold(), month)) in seen:
            row.refuse("month", f"{month.name} is listed twice for this well")
        seen.add(key)
        if row["crown_eor_oil"] > row["volume"]:
            row.refuse("crown_eor_oil", "is more than the well produced in the month")


def _well_month(oil_type: str, row: Case, trace: Trace) -> dict[str, Decimal]:
    """Section 10 as for fourth tier oil. The whole well sets the rate, and no incentive volume applies."""
    reference = month_price(row, "reference_price", inputs.OIL_PRICE_NAMES[oil_type], row["month"], trace)
    terms = oil_terms(row["month"], "crown", oil_type, "fourth", reference, "standard", trace)
    volume = monthly_volume(OIL, row["volume"], trace)
    rate = crown_rate(terms, volume, trace)
    # The whole of a well is its rounded volume, as it is for conventional oil.
    charged = volume if row["crown_eor_oil"] == row["volume"] else row["crown_eor_oil"]
    share, price = share_at(OIL, rate, charged, trace, "Share of the Crown EOR oil"), row["wellhead_price"]
    amount = trace.rounded(
        "Royalty amount", share * price, CENTS, OIL.payment_cite, "{} × ${}", share, price, unit="$"
    )
    return {"rate": rate, "share": share, "amount": amount}


def _rule(case: Case, trace: Trace) -> Outputs:
    _check(case["wells"])
    rows = []
    for row in case["wells"]:
        note_edition(row["month"], trace, inputs.OIL_PRICE_NAMES[case["oil_type"]])
        trace.group(f"{row['well']}, {row['month'].name}")
        rows.append({"well": row["well"], "month": row["month"], **_well_month(case["oil_type"], row, trace)})
    trace.group("The year")
    sheet = Sheet(trace)
    total = sheet.total(
        "Fourth tier royalty amounts", "sk-crown:32(a)(iv)(B)", *(row["amount"] for row in rows)
    )
    if case.get("post_payout_ratio") is not None or case.get("eor_oil") is not None:
        case.need("post_payout_ratio", "eor_oil", why="is needed for the fourth tier portion")
        rates.fourth_tier_oil(case["post_payout_ratio"], case["eor_oil"], sheet)
    return {"fourth_tier_royalty": total, "wells": rows, **sheet}


CALCULATOR = Calculator(
    id="sk-eor-fourth-tier",
    title="Fourth tier amounts for an EOR project",
    summary="The year's total of monthly fourth tier royalties, for the rate of a project under section 39.",
    task="eor",
    pages=("sk-crown:39", "sk-crown:32"),
    inputs=(
        inputs.OIL_TYPE,
        Table(
            "wells",
            "Oil wells, month by month",
            help="One row for each oil well in the project and each month of the royalty year.",
            columns=(
                Text("well", "Well", max_length=80),
                inputs.MONTH,
                inputs.OIL_VOLUME,
                oil("crown_eor_oil", "Crown EOR oil", help="The part of it that is EOR oil of Crown lands."),
                replace(inputs.REFERENCE_PRICE, price=""),
                replace(inputs.WELLHEAD_PRICE, label="Well-head price"),
            ),
        ),
        *grouped(
            "The portion that may be approved as fourth tier oil",
            Number("post_payout_ratio", "Post-payout ratio", maximum=1, optional=True),
            oil("eor_oil", "All the project's EOR oil for the year", optional=True),
        ),
    ),
    outputs=(
        Output(
            "fourth_tier_royalty",
            "Fourth tier royalty amounts, before the post-payout ratio",
            "$",
            headline=True,
        ),
        Output("fourth_tier_oil", *TERMS["fourth_tier_oil"]),
        Output(
            "wells",
            "By well and month",
            columns=(
                *(Output("well", "Well"), Output("month", "Month"), Output("rate", "Rate", "%")),
                *(Output("share", "Share", "m³"), Output("amount", "Amount", "$")),
            ),
        ),
    ),
    rule=_rule,
)
