from dataclasses import replace
from decimal import Decimal

from calc.amounts import ZERO
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import Field, MonthField, grouped
from calc.sk.eor import inputs
from calc.sk.eor.accounts import LONGEST_YEAR, Balances, monthly_revenue
from calc.sk.eor.periods import MOST_MONTHS, Period, by_month, estimate_due, read_period
from calc.sk.eor.project import Project
from calc.sk.eor.sheet import TERMS, Sheet
from calc.sk.royalty import note_edition
from calc.table import Table
from calc.trace import Trace

# The items of section 34, by clause.
_ITEMS = {
    "gross_revenue": "b",
    "direct_eor_costs": "c",
    "current_investment": "d",
    "recovered_investment": "e",
    "crown_revenue": "f",
    "operating_income": "g",
}


def _months(case: Case, period: Period) -> dict[Month, Case]:
    """Every month of the year in which the project operates."""
    if period.days > LONGEST_YEAR:
        case.refuse("year_end", f"makes a year of {period.days:,} days; the limit is 53 weeks, or 371 days")
    if case["commenced"] > period.end:
        case.refuse("commenced", "is after the royalty year ends")
    first, last = Month.of(max(period.start, case["commenced"])), Month.of(period.end)
    months = by_month(case["months"])
    for month, row in months.items():
        if not Month.of(period.start) <= month <= last:
            row.refuse("month", f"{month.name} is outside the royalty year")
        if month < first and row["eor_oil"]:
            row.refuse("eor_oil", "must be 0 before operation commences")
    if missing := [first.plus(n).name for n in range(last.since(first) + 1) if first.plus(n) not in months]:
        case.refuse("months", f"has no row for {', '.join(missing)}; type 0 for a month with no EOR oil")
    return months


def _worksheet(case: Case, period: Period, revenues: list[Decimal], trace: Trace) -> Sheet:
    project = Project(case)
    total = Sheet(trace).total("Total of the months", "sk-crown:30(1)(h)(ii)", *revenues)
    year = project.read_year(case, period.end.year, total)
    if year.days is not None and year.days > period.days:
        case.refuse("days", f"is more than the {period.days} days in the royalty year")
    if year.days is None and period.is_short:
        year = year._replace(days=Decimal(period.days))
    is_first_year = case["commenced"] >= period.start
    opening = Balances() if is_first_year else project.brought_forward(bool(year.proceeds))
    if opening.unrecovered and not project.is_older:
        project.note_reading(trace)
    project.note_settings(year, trace)
    trace.group("The year's account")
    return project.work_year(case, year, opening, trace)[0]


def _rule(case: Case, trace: Trace) -> Outputs:
    if case["arrangement"] == "exempt":
        return {"required": trace.step("Estimate required", False, "sk-crown:38", "The project is exempt")}
    case.need("commenced", "crown_percent", "year_start", "months", "total_direct_costs", "investment")
    period = read_period(case)
    months = _months(case, period)
    note_edition(Month.of(period.end), trace)
    due = estimate_due(period.start, trace)
    trace.group("Gross EOR revenues")
    revenues = [
        monthly_revenue(row["eor_oil"], row["wellhead_price"], trace, month.name)
        for month, row in months.items()
    ]
    sheet = _worksheet(case, period, revenues, trace)
    trace.group("Lands that are not Crown lands")
    other_revenue = sheet.excess(
        "Their revenues", "sk-crown:31(a)", [sheet["gross_revenue"]], [sheet["crown_revenue"]]
    )
    other_income = sheet.excess(
        "Their operating income", "sk-crown:31(b)", [sheet["operating_income"]], [sheet["crown_income"]]
    )
    if sheet["crown_revenue"]:
        approved = {"estimated_royalty": sheet["royalty"], "estimated_crown_revenue": sheet["crown_revenue"]}
        trace.handoff(
            "Work out the instalments",
            "sk-eor-instalments",
            approved | {"crown_percent": case["crown_percent"]},
        )
    return {
        name: sheet.get(name) for name in (*_ITEMS, "royalty", "rate", "crown_income", "pre_payout_ratio")
    } | {
        "required": True,
        "due_date": due,
        "eor_oil": sum((row["eor_oil"] for row in months.values()), ZERO),
        "non_crown_revenue": other_revenue,
        "non_crown_income": other_income,
    }


def _unless_exempt(*fields: Field) -> list[Field]:
    return [replace(each, conditional=True) for each in fields]


_YEAR_END = replace(inputs.YEAR_END, optional=True, help="Leave blank for a year of 12 months.")
_MONTHS = Table(
    "months",
    "Production by month",
    max_rows=MOST_MONTHS,
    columns=(MonthField("month", "Month"), inputs.MONTH_OIL, inputs.MONTH_PRICE),
)

CALCULATOR = Calculator(
    id="sk-eor-estimate",
    title="The yearly EOR estimate",
    summary="Each item of the statement that an operator files before a royalty year, and the day it is due.",
    task="eor",
    pages=("sk-crown:34", "sk-crown:31", "sk-crown:38"),
    inputs=(
        *grouped(
            "The project",
            *(inputs.ARRANGEMENT, *_unless_exempt(inputs.COMMENCED, inputs.CROWN_PERCENT), inputs.SRC),
            *(inputs.WEYBURN, inputs.ESCALATION_READING),
        ),
        *grouped(
            "The year's forecast",
            *_unless_exempt(
                inputs.YEAR_START, _YEAR_END, _MONTHS, inputs.TOTAL_DIRECT_COSTS, inputs.INVESTMENT
            ),
        ),
        *inputs.BROUGHT_FORWARD,
        *inputs.ADJUSTMENTS,
        *inputs.ORDERS,
        *inputs.OTHER_PROPORTIONS,
    ),
    outputs=(
        Output("royalty", "Royalty, item (h)", "$", headline=True),
        Output("due_date", "File no later than", headline=True),
        Output("required", "Is an estimate required?", headline=True),
        Output("eor_oil", "EOR oil for the year, item (a)", "m³"),
        *(Output(name, f"{TERMS[name][0]}, item ({clause})", "$") for name, clause in _ITEMS.items()),
        Output("non_crown_revenue", "Gross EOR revenues of other lands", "$"),
        Output("crown_income", *TERMS["crown_income"]),
        Output("non_crown_income", "EOR operating income of other lands", "$"),
        Output("pre_payout_ratio", *TERMS["pre_payout_ratio"]),
        Output("rate", *TERMS["rate"]),
    ),
    rule=_rule,
)
