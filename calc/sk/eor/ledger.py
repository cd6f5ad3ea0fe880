"""A project's table of years: put in order, checked, and worked from one balance to the next."""

from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from calc.amounts import ZERO
from calc.case import Case
from calc.sk.eor import rates
from calc.sk.eor.accounts import DAYS_IN_YEAR, LONGEST_YEAR, Balances, RoyaltyYear, proceeds_of_disposition
from calc.sk.eor.project import Project
from calc.sk.eor.sheet import Sheet
from calc.trace import Trace


class Entry(NamedTuple):
    label: str  # the year, made distinct where section 44 puts two in one calendar year
    year: RoyaltyYear
    sheet: Sheet
    closing: Balances
    arrangement: str


def first_royalty_year(case: Case) -> int:
    """The royalty year in which operation commenced, named as the rows are: by the year in which it ends."""
    commenced: date = case["commenced"]
    end: date = case.get("first_year_end") or commenced
    if end < commenced:
        case.refuse("first_year_end", "is before the day that operation commenced")
    if (end - commenced).days >= LONGEST_YEAR:
        case.refuse("first_year_end", "makes the first royalty year longer than 53 weeks, or 371 days")
    return end.year


def work_ledger(project: Project, trace: Trace) -> list[Entry]:
    earlier, rows = _split_rows(project.case, trace)
    proceeds = _listed_proceeds(project.case, rows, trace)
    years = [project.read_year(row, row["year"], row["gross_revenue"]) for row in rows]
    years = [year._replace(proceeds=proceeds.get(year.year, year.proceeds)) for year in years]
    years[0] = years[0]._replace(earlier_investment=tuple(row["investment"] for row in earlier))
    balances = _opening(project, years, trace)
    _note_calendar_year(project.case, years, trace)
    entries: list[Entry] = []
    for row, year in zip(rows, years, strict=True):
        label = f"{year.year} (second)" if entries and entries[-1].year.year == year.year else str(year.year)
        trace.group(f"Royalty year {label}")
        sheet, balances = project.work_year(row, year, balances, trace)
        arrangement = project.setting(row, "arrangement")
        if arrangement == "fourth-tier" and row.get("eor_oil") is not None:
            rates.fourth_tier_oil(sheet["post_payout_ratio"], row["eor_oil"], sheet)
        entries.append(Entry(label, year, sheet, balances, arrangement))
    return entries


def _split_rows(case: Case, trace: Trace) -> tuple[list[Case], list[Case]]:
    """The years before operation commenced, and the rest."""
    first_year = first_royalty_year(case)
    ordered = sorted(case["years"], key=lambda row: row["year"])
    earlier = [row for row in ordered if row["year"] < first_year]
    rows = ordered[len(earlier) :]
    if not rows or (earlier and rows[0]["year"] != first_year):
        case.refuse("years", f"needs a row for {first_year}, the royalty year that operation commenced")
    for row in earlier:
        for name in ("gross_revenue", "proceeds"):
            if row.get(name):
                row.refuse(name, f"must be 0 before {first_year}, the royalty year that operation commenced")
        trace.note(
            f"Investment made before {first_year} joins that year's current investment, with no escalation.",
            "sk-crown:30(1)(b)(i)",
        )
        if row["total_direct_costs"]:
            trace.note(
                "Operating costs from before operation commenced are left out.", "sk-crown:30(1)(m)(i)"
            )
    _check_sequence(ordered, first_year)
    return earlier, rows


def _check_sequence(rows: list[Case], first_year: int) -> None:
    years = [row["year"] for row in rows]
    for before, row in pairwise(rows):
        year = row["year"]
        has_short_year = any(
            each.get("days") is not None and each["days"] < DAYS_IN_YEAR for each in (before, row)
        )
        if year == before["year"] and (years.count(year) > 2 or not has_short_year):
            row.refuse("year", f"{year} is repeated; two rows share a year only if one is a short year")
        if first_year <= before["year"] < year - 1:
            row.refuse("year", f"{before['year'] + 1} is missing; every year is needed to carry the balances")


def _listed_proceeds(case: Case, rows: list[Case], trace: Trace) -> dict[int, Decimal]:
    """By year, from the table of single dispositions."""
    proceeds: dict[int, Decimal] = {}
    trace.group("Dispositions")
    for sale in case.get("dispositions") or ():
        year = sale["year"]
        matching = [row for row in rows if row["year"] == year]
        if not matching:
            sale.refuse("year", f"{year} is not a year of operation in the table of years")
        if len(matching) > 1:
            sale.refuse("year", f"two royalty years end in {year}; enter the proceeds in the table of years")
        if matching[0].get("proceeds"):
            matching[0].refuse(
                "proceeds", f"the dispositions of {year} are also listed one by one; clear one of them"
            )
        asset = f"{sale.get('asset') or f'disposition {sale.row}'} in {year}"
        amount = proceeds_of_disposition(asset, sale["received"], sale["fair_price"], trace)
        proceeds[year] = proceeds.get(year, ZERO) + amount
    return proceeds


def _opening(project: Project, years: list[RoyaltyYear], trace: Trace) -> Balances:
    case, start = project.case, years[0].year
    if start == first_royalty_year(case):
        return Balances()
    has_proceeds = any(year.proceeds for year in years)
    opening = [case.get(name) for name in project.opening_names]
    if has_proceeds or any(balance is not None for balance in opening):
        return project.brought_forward(has_proceeds)
    if all(project.setting(row, "arrangement") == "exempt" for row in case["years"]):
        effect = "the balances are wrong. An exempt year's royalty does not depend on it."
    else:
        effect = "the rate and royalty shown can be wrong, and are usually far too high."
    trace.note(
        f"Operation commenced in {case['commenced'].year}, but the table starts in {start} and no balance is "
        f"brought forward, so {start} is worked from zero. If a balance was still unrecovered, {effect} "
        "Enter the opening balance (0 if all was recovered), or add the earlier years.",
        "sk-crown:30(2)(o)" if project.is_older else "sk-crown:30(3)(g)",
    )
    return Balances(source="None was entered, so this is worked as the first year")


def _note_calendar_year(case: Case, years: list[RoyaltyYear], trace: Trace) -> None:
    """Where the table looks as if operation commenced in a royalty year that ends in the next calendar year."""
    if case.get("first_year_end"):
        return
    first, commenced = years[0], case["commenced"].year
    if first.year == commenced:
        invested = first.investment or any(first.earlier_investment)
        in_doubt = len(years) > 1 and invested and not first.gross_revenue
    else:
        in_doubt = first.year == commenced + 1 and case.get("opening_balance") is None
    if in_doubt:
        trace.note(
            f"{commenced} is taken as the royalty year in which operation commenced, so what it leaves "
            f"unrecovered is escalated in {commenced + 1}. If the royalty year is not the calendar year, "
            "enter the last day of the first one.",
            "sk-crown:30(1)(b)(i)",
        )
