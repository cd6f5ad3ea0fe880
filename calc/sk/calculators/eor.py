from dataclasses import replace
from decimal import Decimal

from calc.amounts import ZERO, with_unit
from calc.calculator import Calculator, Output, Outputs
from calc.case import Case
from calc.charts import Chart
from calc.dates import Month
from calc.errors import InputError
from calc.fields import DateField, Field, Text, Year, grouped
from calc.sk.classification import note_early_eor_project
from calc.sk.eor import inputs, rates
from calc.sk.eor.charts import ledger_charts, payout_entry
from calc.sk.eor.ledger import Entry, first_royalty_year, work_ledger
from calc.sk.eor.project import Project
from calc.sk.eor.sheet import TERMS, Sheet
from calc.sk.royalty import FIRST_MONTH, LOWER_CREDIT_FROM, note_edition
from calc.table import Table
from calc.trace import SILENT, Trace


def _royalties(entries: list[Entry]) -> list[Decimal]:
    return [entry.sheet["royalty"] for entry in entries if "royalty" in entry.sheet]


def _note_reading(project: Project, trace: Trace) -> None:
    other = Project(project.case)
    other.is_literal = not project.is_literal
    try:
        total = sum(_royalties(work_ledger(other, SILENT)), ZERO)
    except InputError:  # an earlier payout can need fourth tier amounts that were not entered
        project.note_reading(trace)
    else:
        project.note_reading(trace, f" The other reading gives a total royalty of {with_unit(total, '$')}.")


def _note_reach(case: Case, entries: list[Entry], trace: Trace) -> None:
    commenced = case["commenced"]
    note_early_eor_project(commenced, trace)
    first, last = entries[0].year.year, entries[-1].year.year
    if first < rates.FIRST_YEAR:
        trace.note("Section 32 starts with 1994. Earlier years only build the balances.", "sk-crown:32")
    if first <= max(FIRST_MONTH.year, first_royalty_year(case)) and Month.of(commenced) < FIRST_MONTH:
        trace.note(
            "Oil produced before March 2012 fell under earlier regulations. Those years build the balances; "
            "their royalty is what these rules would give, and may not be what was charged.",
            "sk-crown:6",
        )
    note_edition(Month(last, 1), trace)


def _note_figures(project: Project, entries: list[Entry], trace: Trace) -> None:
    rows = project.case["years"]
    unused = ("surcharge",) if project.is_older else ("net_royalty_payments", "freehold_royalties")
    if any(row.get(name) for row in rows for name in unused):
        trace.note(
            "A project from before April 2005 has no surcharge allowance, so that column is not used."
            if project.is_older
            else "A project from April 2005 deducts no net royalty payments or freehold royalties, so "
            "those columns are not used.",
            "sk-crown:30(2)" if project.is_older else "sk-crown:30(3)",
        )
    if any(
        row.get("fourth_tier_royalty") and project.setting(row, "arrangement") != "fourth-tier"
        for row in rows
    ):
        trace.note(
            "Fourth tier royalty amounts are used only in a year that is under section 39.", "sk-crown:39"
        )
    for entry in entries:
        project.note_settings(entry.year, trace)
    credited = [entry.year for entry in entries if entry.year.src]
    if (
        len({year.src for year in credited}) == 1
        and credited[0].year <= LOWER_CREDIT_FROM.year <= credited[-1].year
    ):
        trace.note(
            "The resource credit fell by 0.25 in April 2013, but one figure is used throughout. Each year "
            "can be given its own average in the table.",
            "sk-crown:2(qq)",
        )


def _offer_handoffs(last: Entry, trace: Trace) -> None:
    if last.sheet.get("rate"):
        trace.handoff(f"Share {last.label} among the payers", "sk-eor-payment", {"rate": last.sheet["rate"]})
    # An exempt year has no return, and an earlier one was settled under the former regulations.
    if last.arrangement != "exempt" and last.year.year >= FIRST_MONTH.year:
        trace.handoff(f"Settle {last.label}", "sk-eor-settlement", {"royalty": last.sheet["royalty"]})


def _rule(case: Case, trace: Trace) -> Outputs:
    project = Project(case)
    entries = work_ledger(project, trace)
    if any(entry.sheet.get("opening_unrecovered_costs") for entry in entries):
        _note_reading(project, trace)
    _note_figures(project, entries, trace)
    _note_reach(case, entries, trace)
    trace.group("All years")
    royalties, last, payout = _royalties(entries), entries[-1], payout_entry(entries)
    first_year = first_royalty_year(case)
    starts_late = entries[0].year.year > first_year
    lacks_balance = starts_late and case.get("opening_balance") is None
    if starts_late and not lacks_balance and not any(case[name] for name in project.opening_names):
        trace.note(
            f"Nothing was left to recover when {entries[0].label} began, so payout may have come in an "
            "earlier year."
        )
    # The next calculator would show a doubtful figure without its warning.
    if not lacks_balance or last.arrangement == "exempt":
        _offer_handoffs(last, trace)
    # The years before operation keep their place, so that the rows match those that were entered.
    earlier = sorted(row["year"] for row in case["years"] if row["year"] < first_year)
    return {
        "missing_balance": "missing, so taken as zero" if lacks_balance else None,
        "total_royalty": Sheet(trace).total("Total royalty", "sk-crown:32", *royalties)
        if royalties
        else None,
        "payout_year": payout.year.year if payout else "not reached",
        "last_rate": last.sheet.get("rate"),
        "unrecovered": last.closing.unrecovered + last.closing.losses,
        "years": [{"year": year} for year in earlier]
        + [{"year": entry.year.year, **entry.sheet} for entry in entries],
    }


def _charts(case: Case, outputs: Outputs) -> list[Chart]:
    return ledger_charts(work_ledger(Project(case), SILENT))


def _column(field: Field) -> Field:
    """A table shows the same columns for every year, so none is conditional."""
    return replace(field, conditional=False, optional=field.default is None)


_YEAR = Year(
    "year", "Year", help="For a royalty year that is not the calendar year, the year in which it ends."
)
_FIRST_YEAR_END = DateField(
    "first_year_end",
    "Last day of the first royalty year",
    optional=True,
    help="Leave blank if the project commenced with the calendar year as its royalty year.",
)
_OWN_VALUE = "Leave blank to use the project's."
_YEARS = Table(
    "years",
    "Royalty years",
    max_rows=100,
    help="One row a year, from the year that operation commenced. Figures are for the whole project.",
    columns=(
        _YEAR,
        inputs.dollars(
            "gross_revenue", "Gross EOR revenues", help="Each month's EOR oil times its well-head price."
        ),
        inputs.TOTAL_DIRECT_COSTS,
        inputs.INVESTMENT,
        *map(_column, inputs.ADJUSTMENTS),
        *grouped(
            "Where a year differs from the project",
            replace(inputs.CROWN_PERCENT, optional=True, help=_OWN_VALUE),
            replace(inputs.SRC, optional=True, conditional=False, help=_OWN_VALUE),
            replace(inputs.ARRANGEMENT, default=None, optional=True, help=_OWN_VALUE),
        ),
        *map(_column, inputs.ORDERS),
        inputs.oil(
            "eor_oil", "EOR oil", optional=True, help="Section 39 only: gives the fourth tier portion."
        ),
    ),
)
_DISPOSITIONS = Table(
    "dispositions",
    "Assets disposed of",
    optional=True,
    group="Dispositions, one by one",
    max_rows=200,
    help="Instead of a year's total in the table of years.",
    columns=(
        _YEAR,
        Text("asset", "Asset", optional=True, max_length=80),
        inputs.dollars("received", "Received or receivable"),
        inputs.dollars("fair_price", "Fair market price"),
    ),
)

CALCULATOR = Calculator(
    id="sk-eor",
    title="EOR royalty, year by year",
    summary="An enhanced oil recovery project's balances, payout, rate and Crown royalty for each year.",
    task="eor",
    pages=("sk-crown:32", "sk-crown:30", "sk-crown:31", "sk-crown:38", "sk-crown:39"),
    inputs=(
        *grouped(
            "The project",
            *(inputs.COMMENCED, _FIRST_YEAR_END, inputs.CROWN_PERCENT, inputs.ARRANGEMENT, inputs.SRC),
            *(inputs.WEYBURN, inputs.ESCALATION_READING),
        ),
        replace(_YEARS, group="The years"),
        *inputs.BROUGHT_FORWARD,
        _DISPOSITIONS,
        *inputs.OTHER_PROPORTIONS,
    ),
    outputs=(
        # First, so that a phone's result bar and the command line show it ahead of any figure.
        Output("missing_balance", "Opening balance", headline=True),
        Output("total_royalty", "Royalty for all the years", "$", headline=True),
        Output("payout_year", "First year past payout", "year", headline=True),
        Output("last_rate", "Rate in the last year", "%", headline=True),
        Output("unrecovered", "Still to be recovered", "$"),
        Output(
            "years",
            "Year by year",
            columns=(Output("year", "Year", "year"), *(Output(name, *term) for name, term in TERMS.items())),
        ),
    ),
    rule=_rule,
    charts=_charts,
)
