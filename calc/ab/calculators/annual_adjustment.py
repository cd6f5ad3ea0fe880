from calc.ab.account import annual_adjustment
from calc.ab.account_inputs import Dollars, by_month, notes_rounded_dollars
from calc.ab.compensation import NO_DOLLARS
from calc.ab.inputs import FIRST_MONTH, MONTH
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.table import Table
from calc.trace import Trace


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    invoices = by_month(case["invoices"])
    year = min(invoices).year
    for month, row in invoices.items():
        if month.year != year:
            row.refuse("month", f"is not in {year}; adjust one year at a time")
    months = (Month(year, number) for number in range(1, 13))
    if missing := [month.name for month in months if month >= FIRST_MONTH and month not in invoices]:
        trace.note(
            f"No invoice is entered for {', '.join(missing)}. Add any that were issued.", "ab-gas:18(5)"
        )
    change = annual_adjustment(case["actual"], [row["amount"] for row in invoices.values()], trace)
    return {
        "payable": max(NO_DOLLARS, change),
        "credit": max(NO_DOLLARS, -change),
        "invoiced": case["actual"] - change,
    }


CALCULATOR = Calculator(
    id="ab-annual-adjustment",
    title="The year-end adjustment",
    summary="What is added to or credited on the next invoice once a year's actual compensation is known.",
    task="payment",
    pages=("ab-gas:18",),
    inputs=(
        Dollars("actual", "Actual compensation for the year"),
        Table(
            "invoices",
            "Compensation shown on the year's invoices",
            max_rows=12,
            columns=(MONTH, Dollars("amount", "Compensation")),
        ),
    ),
    outputs=(
        Output("payable", "Added to the next invoice", "$", headline=True),
        Output("credit", "Credited on the next invoice", "$", headline=True),
        Output("invoiced", "Invoiced for the year", "$"),
    ),
    rule=_rule,
)
