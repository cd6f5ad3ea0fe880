from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from calc.ab.account import days_late, note_weekend
from calc.ab.account_inputs import AccountDate, Dollars, InvoiceMonth, notes_rounded_dollars
from calc.ab.compensation import NO_DOLLARS
from calc.ab.inputs import MONTH, YEAR
from calc.ab.penalties import LATE_PENALTIES, last_day_charged, within_grace
from calc.ab.reports import REPORTS, deadline
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month
from calc.fields import Choice, YesNo
from calc.trace import Trace

_RELIEF_AFTER_REJECTION = {"capital-costs": "ab-gas:29(2)", "custom-processing": "ab-gas:29(6)"}
# Notice of an event, unlike a period's figures, can be given ahead of it.
_MAY_COME_EARLY = ("assignment", "injection", "connections", "connections-change", "operator-change")


def _excused(case: Case, due: date, trace: Trace) -> bool:
    cite = _RELIEF_AFTER_REJECTION.get(case["report"])
    if not cite or not case["rejected"]:
        return False
    # Invoices are monthly, so the first after a deadline is in the rest of its month, or the next.
    possible = sorted({Month.of(due + timedelta(days=1)), Month.of(due).plus(1)})
    if case["invoice_month"] not in possible:
        months = " or ".join(month.name for month in possible)
        case.refuse("invoice_month", f"must be {months}: only the first invoice after the deadline counts")
    return within_grace(case["invoice_month"], case["filed"], cite, trace)


def _yearly_filed(case: Case) -> date | None:
    """When the yearly sulphur report came, which stops a monthly one's penalty."""
    yearly_filed: date | None = case.get("yearly_filed") if case["report"] == "sulphur-monthly" else None
    if yearly_filed and yearly_filed.year <= (year := case["month"].year):
        case.refuse("yearly_filed", f"must be after {year}: only the yearly report for {year} counts")
    return yearly_filed


def _penalty(case: Case, due: date, trace: Trace) -> Decimal:
    subsection, filed = REPORTS[case["report"]].penalty, case.get("filed")
    if not subsection:
        return trace.step("Penalty", NO_DOLLARS, "ab-gas:29", "none is set for this report", unit="$")
    if _excused(case, due, trace):
        return trace.step("Penalty", NO_DOLLARS, _RELIEF_AFTER_REJECTION[case["report"]], "lifted", unit="$")
    if yearly_filed := _yearly_filed(case):
        filed = last_day_charged(filed, yearly_filed, trace)
    penalty = LATE_PENALTIES[subsection](due, filed, trace)
    if waived := case["waived"]:
        left = max(NO_DOLLARS, penalty - waived)
        return trace.step(
            "Penalty after the waiver",
            left,
            "ab-gas:29(9)",
            "{} − {}, but not below zero",
            penalty,
            waived,
            unit="$",
        )
    return penalty


def _refuse_early_filing(case: Case, filed: date) -> None:
    """A slip in the year would otherwise pass as on time."""
    if case["report"] in _MAY_COME_EARLY:
        return
    begins = case["month"] if REPORTS[case["report"]].period == "month" else Month(case["year"], 1)
    if filed < begins.day(1):
        case.refuse("filed", "is before the period that the report covers")


@notes_rounded_dollars
def _rule(case: Case, trace: Trace) -> Outputs:
    key = case["report"]
    due = deadline(REPORTS[key], case, trace)
    note_weekend(due, "ab-gas:3(1)", trace)
    if key != "assignment":
        trace.note(
            "File it through the Petroleum Registry, unless a general direction exempts it.", "ab-gas:5(1)"
        )
    if REPORTS[key].cite.startswith("20(12)"):
        trace.note(
            "For a facility's first year, its ownership report must be filed before this one.",
            "ab-gas:20(13)",
        )
    if not (filed := case.get("filed")):
        if _yearly_filed(case):
            trace.note("With no date given, the monthly report is taken as never filed.", "ab-gas:29(3)(b)")
            return {"due_date": due, "penalty": _penalty(case, due, trace), "on_time": False}
        return {"due_date": due}
    _refuse_early_filing(case, filed)
    late = days_late(filed, due, trace)
    if late and key == "allocation":
        trace.note(
            "Late data counts as a nil allocation, which brings provisional compensation.", "ab-gas:25(7)"
        )
        trace.handoff("Work out provisional compensation", "ab-provisional", {"month": case["month"]})
    penalty = _penalty(case, due, trace) if late else NO_DOLLARS
    return {"due_date": due, "penalty": penalty, "on_time": not late, "days_late": late}


CALCULATOR = Calculator(
    id="ab-report-deadline",
    title="Report deadlines and late penalties",
    summary="When each report to the Minister is due, and the penalty for filing it late.",
    task="payment",
    pages=(
        *("ab-gas:29", "ab-gas:27", "ab-gas:20", "ab-gas:23", "ab-gas:25", "ab-gas:3", "ab-gas:5"),
        *("ab-gas:sched1:9", "ab-gas:sched1:10", "ab-gas:sched6:4"),
    ),
    inputs=(
        Choice("report", "Report", options={key: report.label for key, report in REPORTS.items()}),
        replace(
            MONTH,
            label="Month reported on",
            conditional=True,
            help="The production month, or the month of the start-up or change.",
        ),
        replace(
            YEAR,
            label="Year reported on",
            conditional=True,
            help="The latest year, if the report covers several.",
        ),
        AccountDate(
            "filed",
            "Date the Department received it",
            optional=True,
            help="If it is still missing, the date on which you expect to file.",
        ),
        YesNo(
            "rejected",
            "Late because the Minister rejected it",
            conditional=True,
            default="no",
            help="Answer yes only if the penalty was on the first invoice after the deadline.",
        ),
        InvoiceMonth("invoice_month", "Month in which that invoice was issued", conditional=True),
        AccountDate(
            "yearly_filed", "Date the yearly sulphur report was received", conditional=True, optional=True
        ),
        Dollars("waived", "Amount that the Minister waived", conditional=True, default="0"),
    ),
    outputs=(
        Output("due_date", "Report due", headline=True),
        Output("penalty", "Penalty", "$", headline=True),
        Output("on_time", "Filed on time"),
        Output("days_late", "Days late"),
    ),
    rule=_rule,
)
