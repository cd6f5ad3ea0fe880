"""Every report that has a fixed deadline, in sections 20 to 27 and Schedules 1 and 6."""

from datetime import date
from typing import NamedTuple

from calc.case import Case
from calc.dates import MONTH_NAMES, Month
from calc.trace import Trace

LAST_DAY = 0
_ORDINALS = {1: "the month", 2: "the second month", 3: "the third month"}


class Report(NamedTuple):
    label: str
    cite: str
    period: str  # "month" or "year"
    months_after: int  # counted from the end of the period, so for a year it is a month of the next year
    day: int
    penalty: str = ""  # the subsection of section 29 that punishes lateness


REPORTS = {
    "allocation": Report("Allocation data", "25(5)", "month", 2, 15),
    "assignment": Report("Assignment of royalty responsibility", "23(2)", "month", 3, LAST_DAY),
    "components": Report("Components at the first facility downstream", "27(9)", "month", 1, 18),
    "common-stream": Report("Components at a receipt meter station", "27(10)", "month", 1, 18),
    "unprocessed-sales": Report("Dispositions of unprocessed gas", "27(8)", "month", 2, 15),
    "liquids-prices": Report(
        "A designated reporter's liquids and ethane prices", "27(2)", "month", 2, 10, "7"
    ),
    "injection": Report("Start of, or change at, an injection facility", "27(1)", "month", 1, LAST_DAY),
    "connections": Report(
        "A new facility's pipelines or reproducing facility", "27(6)", "month", 1, LAST_DAY
    ),
    "connections-change": Report(
        "Change of pipelines or reproducing facility", "27(7)", "month", 1, LAST_DAY
    ),
    "operator-change": Report("Change of a facility's operator", "20(11)", "month", 1, LAST_DAY),
    "new-facility": Report("A new facility and its owners", "20(8)", "year", 3, 1),
    "owners-change": Report("Change in a facility's owners", "20(9)", "year", 3, 1),
    "capital-costs": Report("Allowable capital costs", "20(12)(a)", "year", 4, 30, "1"),
    "operating-costs": Report("Allowable operating costs", "20(12)(b)(i)", "year", 3, 31, "4"),
    "cost-survey": Report("Operating cost survey", "20(12)(b)(ii)", "year", 8, 31, "4.1"),
    "custom-processing": Report("Custom processing fees", "20(14)", "year", 5, 15, "5"),
    "reallocation": Report("Reallocation of costs or volumes", "20(15)", "year", 5, 15),
    "corporate-price": Report("Sales behind a corporate average price", "sched1:9(7)", "year", 4, 15, "8"),
    "long-term-contract": Report("Prices under a long-term contract", "sched1:10(4)", "year", 3, 31, "7"),
    "sulphur-monthly": Report("Monthly sulphur dispositions", "sched6:4(6)(a)", "month", 2, 15, "1"),
    "sulphur-yearly": Report("Yearly sulphur dispositions", "sched6:4(6)(b)", "year", 4, 15, "8"),
}


def deadline(report: Report, case: Case, trace: Trace) -> date:
    """The due date of a report about the case's `month` or `year`."""
    if report.period == "year":
        month = Month(case["year"] + 1, report.months_after)
        working = f"{MONTH_NAMES[month.month - 1]} {report.day} after the year {case['year']}"
    else:
        month = case["month"].plus(report.months_after)
        day = f"day {report.day}" if report.day else "the last day"
        working = f"{day} of {_ORDINALS[report.months_after]} after {case['month'].name}"
    due = month.day(report.day) if report.day else month.last_day
    return trace.step("Report due", due, f"ab-gas:{report.cite}", working)
