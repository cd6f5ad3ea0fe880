from decimal import Decimal

from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month, long_date
from calc.fields import YesNo
from calc.sk.deadlines import eor_return_due
from calc.sk.eor import before_2005, from_2005, inputs
from calc.sk.eor.accounts import LONGEST_YEAR, NEWER_RULES_FROM, escalation_factor
from calc.sk.eor.periods import Period, estimate_due, read_period
from calc.sk.eor.sheet import Sheet
from calc.sk.royalty import note_edition
from calc.trace import Trace


def _allowed(case: Case, period: Period) -> tuple[bool, str, str]:
    """The answer, its clause and its reason."""
    start, end = period
    if (start.month, start.day, end.month, end.day) == (1, 1, 12, 31) and start.year == end.year:
        return True, "sk-crown:30(1)(l)", "It is the calendar year"
    if period.days > LONGEST_YEAR:
        return False, "sk-crown:30(1)(l)", "It is longer than 53 weeks, or 371 days"
    if not case["is_change"]:
        approved = case["consent"]
        return approved, "sk-crown:30(1)(l)", f"The minister has {'' if approved else 'not '}approved it"
    if not case["estimate_filed"]:
        return False, "sk-crown:44", "The year can be changed only after the first estimate is filed"
    return case["consent"], "sk-crown:44", f"The minister has {'' if case['consent'] else 'not '}consented"


def _rule(case: Case, trace: Trace) -> Outputs:
    period = read_period(case)
    if case["commenced"] > period.end:
        case.refuse("commenced", "is after the royalty year ends")
    note_edition(Month.of(period.end), trace)
    trace.step("Days", period.days, "sk-crown:30(1)(l)", "{} to {}, both included", *map(long_date, period))
    allowed = trace.step("Can be the royalty year", *_allowed(case, period))
    if not allowed:
        return {"allowed": allowed, "days": period.days}
    rules = before_2005 if case["commenced"] < NEWER_RULES_FROM else from_2005
    days = Decimal(period.days) if period.is_short else None
    factor = escalation_factor(
        rules.ESCALATION, case.get("escalation"), days, rules.ESCALATION_CLAUSE, Sheet(trace)
    )
    return {
        "allowed": allowed,
        "days": period.days,
        "short": period.is_short,
        "escalation_factor": factor,
        "estimate_due": estimate_due(period.start, trace),
        "return_due": eor_return_due(period.end, trace),
    }


CALCULATOR = Calculator(
    id="sk-eor-year",
    title="An EOR project's royalty year",
    summary="Whether a period can be the royalty year, its escalation factor, and when its filings are due.",
    task="eor",
    pages=("sk-crown:44", "sk-crown:40", "sk-crown:34"),
    inputs=(
        inputs.COMMENCED,
        inputs.YEAR_START,
        inputs.YEAR_END,
        YesNo("is_change", "Is the operator changing from another royalty year?", conditional=True),
        YesNo("estimate_filed", "Has the project's first estimate been filed?", conditional=True),
        YesNo(
            "consent",
            "Has the minister agreed to this period?",
            conditional=True,
            help="A change must be designated in writing.",
        ),
        inputs.ESCALATION,
    ),
    outputs=(
        Output("allowed", "Can it be the royalty year?", headline=True),
        Output("estimate_due", "Estimate due, unless exempt", headline=True),
        Output("return_due", "Return due, unless exempt", headline=True),
        Output("days", "Days in it"),
        Output("short", "Is it less than 12 months?"),
        Output("escalation_factor", "Escalation factor", "%"),
    ),
    rule=_rule,
)
