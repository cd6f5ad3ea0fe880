from decimal import Decimal
from itertools import pairwise

from calc.ab.account_inputs import Dollars, by_month, notes_rounded_dollars
from calc.ab.compensation import NO_DOLLARS
from calc.ab.deep_well_inputs import RELIEF
from calc.ab.deep_wells import ADJUSTMENT_BEGINS, EXEMPTION_BEGINS
from calc.ab.drawdown import TEN_YEAR_LIMIT, Draw, adjusted_royalty, draw
from calc.ab.inputs import MONTH
from calc.ab.relief_period import Period, read_period, status_after, why_no_relief
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.charts import Chart, Series
from calc.dates import Month
from calc.fields import Choice, DateField, MonthField, grouped
from calc.table import Table
from calc.trace import Trace


def _rows(case: Case, period: Period) -> list[Case]:
    """In order of month, with the first well before its twin."""
    rows = [
        row
        for well in ("first", "twin")
        for row in by_month([each for each in case["months"] if each["well"] == well]).values()
    ]
    for row in rows:
        if row["well"] == "twin" and not period.transferred:
            row.refuse("well", "a twin well needs the date of the transfer")
        if row["month"] < case["first_production"] and row["compensation"]:
            row.refuse("month", f"is before the first production in {case['first_production'].name}")
    return sorted(rows, key=lambda row: row["month"])


def _opening_balance(case: Case, period: Period, months: list[Month], trace: Trace) -> Decimal:
    value: Decimal = case["value"]
    if any(later.since(earlier) > 1 for earlier, later in pairwise(months)):
        trace.note(
            "Some months are missing from the table. They are taken to have had no production.",
            period.clauses.value,
        )
    if months[0] <= period.first:
        return value
    case.need(
        "used_before", why=f"is needed, because relief began in {period.first.name}, before the first row"
    )
    used: Decimal = case["used_before"]
    if used > value:
        case.refuse("used_before", "is more than the value")
    return trace.step(
        "Value left at the first row",
        value - used,
        period.clauses.value,
        "{} − {}",
        value,
        used,
        unit="$",
    )


def _draw(case: Case, row: Case, period: Period, balance: Decimal, trace: Trace) -> Draw:
    clauses, compensation = period.clauses, row["compensation"]
    if row["month"] < period.first and compensation:
        trace.note(
            "We do not count royalty paid before relief began against its value.", "ab-gas:sched8:3(2)"
        )
    if refusal := why_no_relief(row, period, balance):
        return Draw(trace.step("Royalty saved", NO_DOLLARS, refusal[1], refusal[0], unit="$"), NO_DOLLARS)
    if row["month"] == period.last and period.limit == TEN_YEAR_LIMIT:
        trace.note("We give relief for the whole month in which the ten years end.", clauses.end)
    if case["relief"] == "exemption":
        return draw(balance, compensation, NO_DOLLARS, True, clauses, trace)
    row.need("production_value", why="is needed for the 5% rate")
    if row["production_value"] < compensation:
        row.refuse("production_value", "cannot be less than the compensation")
    if whole := case["charge"] == "whole":
        trace.note(
            "As the text reads, each month uses up its whole compensation, not just the saving.",
            "ab-gas:sched8:3(2)",
        )
    else:
        trace.note(
            "As you chose, only the saving uses up the value. The text counts the whole compensation.",
            "ab-gas:sched8:3(2)",
        )
    return draw(
        balance,
        compensation,
        adjusted_royalty(compensation, row["production_value"], clauses, trace),
        whole,
        clauses,
        trace,
    )


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    period = read_period(case, trace)
    rows = _rows(case, period)
    balance = _opening_balance(case, period, [row["month"] for row in rows], trace)
    months, used_up = [], None
    for row in rows:
        trace.group(row["month"].name + (", twin well" if row["well"] == "twin" else ""))
        saved, used = _draw(case, row, period, balance, trace)
        if used:
            balance = trace.step(
                "Value left", balance - used, period.clauses.value, "{} − {}", balance, used, unit="$"
            )
            used_up = None if balance else row["month"]
        well = row["well"] if period.transferred else None
        months.append(
            {
                "month": row["month"],
                "well": well,
                "saved": saved,
                "payable": row["compensation"] - saved,
                "balance": balance,
            }
        )
    return {
        "saved": sum(month["saved"] for month in months),
        "balance": balance,
        "status": status_after(period, rows[-1]["month"], balance),
        "payable": sum(month["payable"] for month in months),
        "first_month": period.first,
        "used_up": used_up,
        "last_possible_month": period.last,
        "months": months,
    }


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    balances = {row["month"]: row["balance"] for row in outputs["months"]}
    saved = dict.fromkeys(balances, NO_DOLLARS)
    for row in outputs["months"]:
        saved[row["month"]] += row["saved"]
    series = [
        Series("Royalty saved", list(saved.items()), "bar"),
        Series("Value left", list(balances.items())),
    ]
    return [Chart("The relief, month by month", "Month", "Dollars", series)]


CALCULATOR = Calculator(
    id="ab-deep-gas-drawdown",
    title="Deep well relief, month by month",
    summary="How the exemption or tight gas adjustment is used up, what is payable, and when it ends.",
    task="incentive",
    pages=tuple(f"ab-gas:sched8:{section}" for section in (5, 10, 6, 11, 8, 13, 14)),
    inputs=(
        *grouped(
            "The relief",
            RELIEF,
            Dollars("value", "Its value"),
            Dollars(
                "used_before",
                "Value used before the first month below",
                conditional=True,
                help="For a value carried over from before 1994, count only from January 1994.",
            ),
            Choice(
                "basis",
                "How it was granted",
                default="application",
                options={
                    "application": "On application",
                    "no-application": "Without an application",
                    "determined": "For a deeper interval that the Minister determined",
                },
            ),
            Choice(
                "charge",
                "What uses up the value",
                conditional=True,
                default="whole",
                options={
                    "whole": "The whole compensation, as the text reads",
                    "saving": "Only the royalty saved",
                },
            ),
        ),
        *grouped(
            "Dates",
            DateField(
                "finished",
                "Finished drilling date",
                earliest=EXEMPTION_BEGINS,
                reach="relief is for wells spudded from then on",
                help="The first well's, even after a transfer to a twin.",
            ),
            MonthField("first_production", "The interval's first month of production"),
            MonthField("applied", "Month the Minister received the application", conditional=True),
            DateField("transferred", "Effective date of any transfer to a twin well", optional=True),
            DateField("abandoned", "Date the well holding the relief was abandoned", optional=True),
            MonthField(
                "revoked",
                "First month of any revocation",
                conditional=True,
                optional=True,
                earliest=Month.of(ADJUSTMENT_BEGINS),
                reach="the adjustment began then",
            ),
        ),
        Table(
            "months",
            "The qualifying interval's production",
            max_rows=150,
            help=(
                "Compensation is on all products, with no relief and no allowable costs. "
                "The adjustment also needs the value of all Crown production at the same prices. "
                "In the month of a transfer, enter only what each well produced while it held the relief."
            ),
            columns=(
                MONTH,
                Dollars("compensation", "Compensation without relief"),
                Dollars("production_value", "Value of Crown production", optional=True),
                Choice("well", "Well", default="first", options={"first": "First well", "twin": "Twin well"}),
            ),
        ),
    ),
    outputs=(
        Output("saved", "Royalty saved", "$", headline=True),
        Output("balance", "Value unused", "$", headline=True),
        Output("status", "After the last month entered", headline=True),
        Output("payable", "Compensation payable", "$"),
        Output("first_month", "First month of relief"),
        Output("used_up", "Month in which the value ran out"),
        Output("last_possible_month", "Last possible month"),
        Output(
            "months",
            "Month by month",
            columns=(
                Output("month", "Month"),
                Output("well", "Well"),
                Output("saved", "Saved", "$"),
                Output("payable", "Payable", "$"),
                Output("balance", "Value left", "$"),
            ),
        ),
    ),
    rule=_rule,
    charts=_charts,
)
