from dataclasses import replace
from datetime import date
from decimal import Decimal

from calc.ab import corporate_price as rules
from calc.ab import inputs, prices
from calc.amounts import ZERO
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import Number
from calc.table import Table
from calc.trace import Trace


def _months(rows: list[Case]) -> list[tuple[Decimal, Decimal]]:
    """Each month's reference price and the quantity sold in it, over all its rows."""
    months: dict[Month, tuple[Decimal, Decimal]] = {}
    for row in rows:
        if row.get("gas_reference") is None:
            row.refuse("gas_reference", "is missing; give it on each row, or give the year's average")
        price, gj = months.get(row["month"], (row["gas_reference"], ZERO))
        if price != row["gas_reference"]:
            row.refuse("gas_reference", f"differs from an earlier row for {row['month'].name}")
        months[row["month"]] = price, gj + row["gj"]
    return [months[month] for month in sorted(months)]


def _rule(case: Case, trace: Trace) -> Outputs:
    year, rows = case["year"], case["sales"]
    for row in rows:
        if row["month"].year != year:
            row.refuse("month", f"is not in {year}")
    if not any(row["gj"] for row in rows):
        case.refuse("sales", "nothing was sold, so there is no average")
    average = rules.sales_average(
        [rules.Sale(row["gj"], row["value"], row["transport"]) for row in rows], trace
    )
    given = case.get("average_reference")
    floor = rules.price_floor(given or rules.average_reference_price(_months(rows), trace), trace)
    if floor > average and not given:
        trace.note(
            "The floor sets this price. The text leaves its weights open: we used the client's sales.",
            "ab-gas:sched1:9(3)",
        )
    price = rules.corporate_price(average, floor, trace)
    due = trace.step(
        "Yearly report due", date(year + 1, 4, 15), "ab-gas:sched1:9(7)", f"April 15 after {year}"
    )
    carried = {"cap_election": True, "corporate_price": price}
    trace.handoff(f"Value a month's gas in {year} at this price", "ab-gas-royalty", carried)
    return {"price": price, "average": average, "floor": floor, "report_due": due}


CALCULATOR = Calculator(
    id="ab-corporate-price",
    title="Corporate average price for a year",
    summary="A client's weighted average price for gas and ethane, with its 90% floor.",
    task="price",
    pages=("ab-gas:sched1:9",),
    inputs=(
        inputs.YEAR,
        Table(
            "sales",
            "The year's sales of gas and ethane",
            help="One or more rows a month. The transportation adjustment is the approved amount, "
            "negative where it lowers the price.",
            columns=(
                replace(
                    inputs.MONTH, label="Month", earliest=Month(2002, 1), reach="prices are for 2002 to 2008"
                ),
                inputs.quantity("gj", "Quantity", "GJ"),
                Number("value", "Value", unit="$", maximum=10**11),
                replace(inputs.dollars("transport", "Transportation adjustment"), minimum=-(10**11)),
                replace(prices.GAS_REFERENCE, optional=True),
            ),
        ),
        Number(
            "average_reference",
            "Year's weighted average gas reference price",
            unit="$/GJ",
            optional=True,
            positive=True,
            maximum=prices.GAS_REFERENCE.maximum,
            help="If you have the minister's figure. Otherwise the client's quantities are the weights.",
        ),
    ),
    outputs=(
        Output("price", "Corporate average price", "$/GJ", headline=True),
        Output("average", "Average sale price", "$/GJ"),
        Output("floor", "Floor", "$/GJ"),
        Output("report_due", "Yearly report due"),
    ),
    rule=_rule,
)
