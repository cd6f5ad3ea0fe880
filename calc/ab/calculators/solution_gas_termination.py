from dataclasses import replace
from decimal import Decimal

from calc.ab.account_inputs import by_month
from calc.ab.conditions import Checklist
from calc.ab.inputs import MONTH
from calc.ab.solution_gas import (
    DAILY_LIMIT,
    FIRST_TEST_MONTH,
    TERMINATION,
    daily_production,
    earliest_termination,
)
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.charts import Chart, Series
from calc.fields import Number
from calc.table import Table
from calc.trace import Trace


def _rule(case: Case, trace: Trace) -> Outputs:
    months = []
    for month, row in by_month(case["months"]).items():
        # Any month may have one hour more, which covers the one in which the clocks go back.
        if row["hours"] > month.last_day.day * 24 + 1:
            row.refuse("hours", f"is more than {month.name} has")
        if row["volume"] and not row["hours"]:
            row.refuse("hours", "must be more than zero in a month with production")
        months.append((month, *daily_production(month, row["volume"], row["hours"], trace)))
    if months[-1][0].since(months[0][0]) >= len(months):
        trace.note("Some months are missing. A missing month breaks a run.", "ab-gas:sched8:2(7)(a)")
    table = [{"month": month, "daily": daily, "over": over} for month, daily, over in months]
    if not (earliest := earliest_termination({month: over for month, _, over in months}, trace)):
        return {
            "may_end": False,
            "reason": "Production was not over the limit for three months running.",
            "months": table,
        }
    checks = Checklist(trace)
    checks.ask(case, *TERMINATION)
    return {"may_end": checks.met, "earliest_month": earliest, "reason": checks.reason, "months": table}


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    rows = outputs["months"]
    daily = Series("Average day", [(row["month"], row["daily"]) for row in rows], "bar")
    limit = Series("Limit", [(row["month"], Decimal(DAILY_LIMIT)) for row in rows])
    return [Chart("Solution gas against the limit", "Month", "m³ a day", [daily, limit])]


CALCULATOR = Calculator(
    id="ab-solution-gas-termination",
    title="Can the solution gas exemption be ended?",
    summary="Tests a well event against 15,000 m³ a day for three months running.",
    task="incentive",
    pages=("ab-gas:sched8:2", "ab-gas:sched8:1"),
    inputs=(
        Table(
            "months",
            "The well event's solution gas",
            max_rows=77,
            columns=(
                replace(
                    MONTH, earliest=FIRST_TEST_MONTH, reach="the test covers August 2002 to December 2008"
                ),
                Number("volume", "Solution gas", unit="thousand m³", maximum=10**5),
                Number("hours", "Hours of operation", unit="hours", maximum=745),
            ),
        ),
        *(condition.field for condition in TERMINATION),
    ),
    outputs=(
        Output("may_end", "The Minister may end it", headline=True),
        Output("earliest_month", "Earliest month without the exemption", headline=True),
        Output("reason", "Why not"),
        Output(
            "months",
            "Month by month",
            columns=(
                Output("month", "Month"),
                Output("daily", "Average day", "m³"),
                Output("over", "Over the limit"),
            ),
        ),
    ),
    rule=_rule,
    charts=_charts,
)
