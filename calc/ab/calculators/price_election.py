from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from calc.ab import inputs
from calc.ab.corporate_price import election_deadline, withdrawal_deadline
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.dates import Month, long_date
from calc.fields import Choice, DateField, Field, MonthField, YesNo, grouped
from calc.trace import SILENT, Trace

_SECTION = "ab-gas:sched1:8"


class _Test(NamedTuple):
    label: str
    met: bool
    clause: str
    facts: str


_ASSOCIATES = Choice(
    "associates",
    "Associated clients at that time",
    options={
        "none": "None",
        "elected": "All had a valid election",
        "same-month": "All had one or submitted one in the same month",
        "directed": "Some submitted one in the same month, but the minister directed against it",
        "unelected": "At least one had no election",
    },
)


def _making(case: Case, trace: Trace) -> Iterator[_Test]:
    """Subsections (2) to (5) and (11)."""
    if case["carried_over"]:
        yield _Test("Carried over", True, "(2)", "Deemed to have been submitted in October 2002")
        return
    case.need("client_month", "submitted", "associates")
    became, submitted, associates = case["client_month"], case["submitted"], case["associates"]
    if became >= inputs.FIRST_MONTH > Month.of(submitted):
        case.refuse("submitted", "is before October 2002; an earlier election is one that carried over")
    yield _Test("Became a client after September 2002", became >= inputs.FIRST_MONTH, "(3)", became.name)
    clause = "(3)(a)" if associates in ("none", "elected") else "(3)(b)"
    allowed = associates not in ("directed", "unelected")
    yield _Test("Associated clients allow it", allowed, clause, _ASSOCIATES.options[associates])
    barred = case["barred"]
    facts = f"{'A' if barred else 'No'} year without a valid election, for the client or an associate"
    yield _Test("Still free to elect", not barred, "(11)", facts)
    on_time = submitted <= election_deadline(became, trace)
    yield _Test("Submitted in time", on_time, "(4)", f"Submitted on {long_date(submitted)}")
    first = max(Month.of(submitted), became)
    if became <= case["month"] < first:
        trace.note(
            "We start an election in the month that it is submitted, not in the client's first month.",
            f"{_SECTION}(5)",
        )
    yield _Test("Had begun by this month", first <= case["month"], "(5)", f"It applies from {first.name}")


def _keeping(case: Case, trace: Trace) -> Iterator[_Test]:
    """Subsections (6) to (10)."""
    month = case["month"]
    if lost := case.get("associate_lost_month"):
        if lost.year < month.year:
            trace.note(
                f"If the associate lost only {lost.year}, over its price or an audit, we read this client's "
                "election as valid again afterward: clear that month.",
                f"{_SECTION}(7)",
            )
        yield _Test(
            "Associates' elections still valid", month < lost, "(6)", f"One is invalid from {lost.name}"
        )
    if failed := case.get("failed_year"):
        if failed < month.year:
            trace.note(
                f"We read the failure in {failed} as costing that year alone. "
                "It can be read as ending the election for good: ask the minister.",
                f"{_SECTION}(7)",
            )
        elif failed == month.year:
            trace.note(f"All of {failed} is recalculated at reference prices.", f"{_SECTION}(9)")
        yield _Test("Complied for this year", failed != month.year, "(7)", f"The failure was for {failed}")
    if merged := case.get("merged_year"):
        yield _Test("Not ended by a merger", month.year <= merged, "(8)", f"It is not valid after {merged}")
    if withdrawn := case.get("withdrawn_year"):
        notice = case["withdrawal_date"]
        if notice.year < withdrawn:
            case.refuse("withdrawal_date", f"is before {withdrawn}, the year that it withdraws")
        in_time = notice <= withdrawal_deadline(withdrawn, trace)
        facts = f"Notice on {long_date(notice)} " + (
            f"ends it from {withdrawn}" if in_time else "was too late"
        )
        yield _Test("Not withdrawn", not in_time or month.year < withdrawn, "(10)", facts)


def _rule(case: Case, trace: Trace) -> Outputs:
    reason = None
    for test in (test for tests in (_making, _keeping) for test in tests(case, trace)):
        if not trace.step(test.label, test.met, _SECTION + test.clause, test.facts):
            reason = f"{test.label}: no, under section 8{test.clause}"
            break
    working = reason or f"Made, and not lost by {case['month'].name}"
    had_deadline = not case["carried_over"] and case["client_month"] >= inputs.FIRST_MONTH
    return {
        "in_effect": trace.step("Election in effect", reason is None, f"{_SECTION}(1)", working),
        "reason": reason,
        "deadline": election_deadline(case["client_month"], SILENT) if had_deadline else None,
    }


def _year(name: str, label: str, help: str) -> Field:
    return replace(inputs.YEAR, name=name, label=label, help=help, optional=True)


CALCULATOR = Calculator(
    id="ab-price-election",
    title="Is a corporate average price election in effect?",
    summary="Whether a client may value a month's gas and ethane at its own average price.",
    task="classify",
    pages=(_SECTION,),
    inputs=(
        *grouped(
            "Making the election",
            inputs.MONTH,
            YesNo("carried_over", "Valid election under the 1994 Regulation"),
            *inputs.when_needed(
                MonthField(
                    "client_month", "First production month as a royalty client", latest=inputs.LAST_MONTH
                ),
                DateField("submitted", "Date the election was submitted"),
                _ASSOCIATES,
                YesNo(
                    "barred",
                    "Client or an associate had already gone a year without one",
                    default="no",
                    help="Yes if either had no valid election, or lost one, for that year or an earlier one.",
                ),
            ),
        ),
        *grouped(
            "Losing it",
            replace(
                inputs.MONTH,
                name="associate_lost_month",
                label="First month in which an associate's election was invalid",
                help="Leave blank if the minister directed that this client is not affected.",
                optional=True,
            ),
            _year(
                "failed_year",
                "Year of a failure over the price or its audit",
                "Leave blank if the minister excused it.",
            ),
            _year(
                "merged_year",
                "Year of joining a client with no election",
                "By association, amalgamation or merger, unless the minister ruled that it had no effect.",
            ),
            _year(
                "withdrawn_year", "First year withdrawn", "By written notice from the client or an associate."
            ),
            DateField("withdrawal_date", "Date of that notice", conditional=True),
        ),
    ),
    outputs=(
        Output("in_effect", "Election in effect for the month", headline=True),
        Output("reason", "Test that failed"),
        Output("deadline", "Last day to elect"),
    ),
    rule=_rule,
)
