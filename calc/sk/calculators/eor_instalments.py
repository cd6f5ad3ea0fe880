from dataclasses import replace
from decimal import Decimal

from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import MonthField, grouped
from calc.sk.business_days import royalty_due_date
from calc.sk.eor import inputs
from calc.sk.eor.accounts import monthly_revenue
from calc.sk.eor.periods import MOST_MONTHS, by_month
from calc.sk.eor.settlement import instalment
from calc.sk.eor.sheet import Sheet
from calc.sk.inputs import MONTH
from calc.sk.payment_inputs import EXTRA_HOLIDAYS, extra_holidays
from calc.sk.royalty import note_edition
from calc.table import Table
from calc.trace import Trace


def _revenues(case: Case, row: Case, trace: Trace) -> Sheet:
    """M, typed as it is or worked from the month's oil and price."""
    sheet = Sheet(trace)
    if (typed := row.get("crown_revenue")) is not None:
        if row.get("eor_oil") is not None or row.get("wellhead_price") is not None:
            row.refuse("crown_revenue", "give either this or the oil and its price, not both")
        sheet.put("crown_revenue", typed, "sk-crown:30(1)(g)", "As entered")
        return sheet
    row.need("eor_oil", "wellhead_price", why="is needed, unless the month's Crown revenues are given")
    sheet["gross_revenue"] = monthly_revenue(row["eor_oil"], row["wellhead_price"], trace)
    sheet.percent("crown_revenue", "sk-crown:31(a)", case["crown_percent"], sheet["gross_revenue"])
    return sheet


def _estimate(
    case: Case, revisions: dict[Month, Case], month: Month, trace: Trace
) -> tuple[Decimal, Decimal]:
    """R and Y: the latest revision in effect for the month, or else the approved estimate."""
    source = case
    if effective := [first for first in revisions if first <= month]:
        source = revisions[effective[-1]]
        trace.step("Estimate used", "revised", "sk-crown:36(c)", "In effect from {}", effective[-1].name)
    return source["estimated_royalty"], source["estimated_crown_revenue"]


def _rule(case: Case, trace: Trace) -> Outputs:
    if case["exempt"]:
        trace.note(
            "An exempt project still pays royalty every month, on the ministry's invoice, at 5% less its "
            "average resource credit. Only the estimate and its instalments are lifted.",
            "sk-crown:32(a)(i)",
        )
        return {
            "required": trace.step("Instalments required", False, "sk-crown:37(1)", "The project is exempt")
        }
    case.need("estimated_royalty", "estimated_crown_revenue", "months")
    months, revisions = by_month(case["months"]), by_month(case.get("revisions") or [])
    first, last = min(months), max(months)
    if last.since(first) >= MOST_MONTHS:
        months[last].refuse("month", f"cannot be in the same royalty year as {first.name}")
    note_edition(last, trace)
    rows, amounts = [], []
    for month, row in months.items():
        trace.group(month.name)
        revenues = _revenues(case, row, trace)
        royalty, estimated_revenue = _estimate(case, revisions, month, trace)
        if royalty > estimated_revenue:
            trace.note(
                "The estimated royalty is more than the estimated revenues. Check that they are not swapped."
            )
        amounts.append(instalment(revenues["crown_revenue"], royalty, estimated_revenue, trace))
        due = royalty_due_date(month, trace, extra_holidays(case))
        rows.append({"month": month, **revenues, "instalment": amounts[-1], "due_date": due})
    trace.group("All months")
    total = Sheet(trace).total("Total of the instalments", "sk-crown:37(1)", *amounts)
    if len(months) < 12:
        trace.note(
            "Fewer than 12 months are listed. Settle the year with this total only if there were no others.",
            "sk-crown:42",
        )
    trace.handoff("Settle the year", "sk-eor-settlement", {"instalments": total})
    return {"total": total, "required": True, "months": rows}


_ESTIMATE = (
    inputs.dollars("estimated_royalty", "Estimated royalty (R)"),
    inputs.dollars("estimated_crown_revenue", "Estimated gross EOR Crown revenues (Y)", positive=True),
)

CALCULATOR = Calculator(
    id="sk-eor-instalments",
    title="Monthly EOR instalments",
    summary="Each month's revenues, the instalment that the approved estimate calls for, and its due date.",
    task="eor",
    pages=("sk-crown:37", "sk-crown:36", "sk-crown:31", "sk-crown:33", "sk-crown:38"),
    inputs=(
        inputs.EXEMPT,
        *grouped("The approved estimate", *(replace(each, conditional=True) for each in _ESTIMATE)),
        *grouped(
            "The months",
            replace(inputs.CROWN_PERCENT, conditional=True),
            Table(
                "months",
                "Actual production",
                conditional=True,
                max_rows=MOST_MONTHS,
                help="Give each month's oil and price, or its Crown revenues.",
                columns=(
                    MONTH,
                    replace(inputs.MONTH_OIL, optional=True),
                    replace(inputs.MONTH_PRICE, optional=True),
                    inputs.dollars("crown_revenue", "Gross EOR Crown revenues (M)", optional=True),
                ),
            ),
        ),
        Table(
            "revisions",
            "Revised estimates",
            optional=True,
            group="Revisions by the minister",
            max_rows=MOST_MONTHS,
            columns=(MonthField("month", "First production month affected"), *_ESTIMATE),
        ),
        EXTRA_HOLIDAYS,
    ),
    outputs=(
        Output("total", "Total of the instalments", "$", headline=True),
        Output("required", "Are instalments required?", headline=True),
        Output(
            "months",
            "Month by month",
            columns=(
                Output("month", "Month"),
                Output("gross_revenue", "Gross EOR revenues", "$"),
                Output("crown_revenue", "Gross EOR Crown revenues", "$"),
                Output("instalment", "Instalment", "$"),
                Output("due_date", "Due on or before"),
            ),
        ),
    ),
    rule=_rule,
)
