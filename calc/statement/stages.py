"""From the user's files to a month's charges, one stage after another."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import compress
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from calc.amounts import ZERO, with_unit
from calc.prices import using_prices
from calc.sk.cautions import note_workbook_figures
from calc.statement import layouts
from calc.statement.balances import Balances
from calc.statement.corrections import Corrections
from calc.statement.files import Files
from calc.statement.lines import workbook_payment
from calc.statement.planning import Planner
from calc.statement.prices import Prices, read_prices
from calc.statement.produced import Produced, Remark
from calc.statement.production import well_months
from calc.statement.records import Adjustment
from calc.statement.royalties import Charges, Royalties
from calc.statement.sifting import Sifter
from calc.statement.well_index import WellIndex
from calc.statement.well_list import read_wells
from calc.statement.wording import sentences
from calc.tables.findings import Findings
from calc.tables.reader import Reader
from calc.tables.source import FileError
from calc.tables.typed_table import TypedTable
from calc.trace import Trace

if TYPE_CHECKING:
    from calc.statement.invoice import InvoiceCheck
    from calc.statement.sales import Sales


class Worked(NamedTuple):
    prices: Prices
    wells: WellIndex
    tracts: list[TypedTable]
    charges: Charges
    balances: Balances
    has_problems: bool  # before the invoice, whose own leave the totals complete
    invoice: "InvoiceCheck | None"
    adjustments: list[Adjustment] | None
    tables: list[str]  # in the order in which their problems are listed


def work(files: Files, reader: Reader, corrections: Corrections, today: date | None) -> Worked:
    findings = reader.findings
    prices = read_prices(files.take("prices"), reader)
    listed = reader.tables(files.take("wells"), layouts.WELLS)
    tracts = reader.tables(files.take("tracts"), layouts.TRACTS)
    reader.progress("Matching wells", 0, 0)
    wells = read_wells(listed, tracts)
    sifter = Sifter(wells, corrections.submissions)
    production, sold = _told_apart(
        reader.tables(files.take("production"), layouts.PRODUCTION, layouts.PETRINEX, sift=sifter),
        reader.tables(files.take("sales"), layouts.SALES),
    )
    months = _well_months(production, wells, corrections, sifter)
    if any(sheet.estimated for sheet in listed):
        months = list(map(_with_converted_listing, months))
    balances = Balances(findings)
    with using_prices(prices.table):
        royalties = Royalties(Planner(prices, findings), balances, _sales(sold, wells, corrections))
        charges = royalties.charges(months, reader.limits, reader.progress)
    _note_idle_wells(wells, months, findings)
    previous = reader.tables(files.take("previous"), layouts.PREVIOUS)
    adjustments = _adjustments(previous, wells, months, charges, corrections, today, findings)
    has_problems = bool(findings.problems)
    billed = reader.tables(files.take("invoice"), layouts.INVOICE)
    invoice = _invoice(billed, wells, charges, prices, reader)
    tables = [
        each.name for each in (*listed, *tracts, *prices.sheets, *production, *sold, *previous, *billed)
    ]
    return Worked(prices, wells, tracts, charges, balances, has_problems, invoice, adjustments, tables)


def note_freehold_doubt(charges: Charges, trace: Trace) -> None:
    doubtful = (
        charges[index]
        for index, rated in enumerate(charges.columns.rated)
        if rated.land == "freehold" and rated.tier != "fourth"
    )
    note_workbook_total(sum((workbook_payment(each) - each.payment for each in doubtful), ZERO), trace)


def note_workbook_total(more: Decimal, trace: Trace) -> None:
    if more:
        figures = (
            f"{with_unit(more, '$')} more in all, on old, new and third tier production from freehold land"
        )
        note_workbook_figures(figures, "sk-formulas:oil(3)", trace)


def _told_apart(
    production: list[TypedTable], sold: list[TypedTable]
) -> tuple[list[TypedTable], list[TypedTable]]:
    """In one workbook given for both, a sheet may have the columns of each. Only sales have trucking."""
    sales = {each.name for each in sold if each.has("trucking")}
    production = [each for each in production if each.name not in sales] or production
    names = {each.name for each in production}
    return production, [each for each in sold if each.name not in names] or sold


def _well_months(
    sheets: Sequence[TypedTable], wells: WellIndex, corrections: Corrections, sifter: Sifter
) -> list[Produced]:
    if not sheets:
        raise FileError("production", "is missing")
    findings = sheets[0].findings
    # Copied once the columns that it came from are freed, so that the system can have their memory back.
    months = well_months(sheets, wells, corrections).copy()
    corrections.report()
    sifter.report_near_misses(map(attrgetter("well", "month"), months), findings)
    if not any(map(len, sheets)):
        cause = "has no oil or gas production for any well in the well list"
        raise FileError(sheets[0].name, ". ".join([cause, *findings.doubts]))
    return months


def _with_converted_listing(produced: Produced) -> Produced:
    """A balance or a heating value that the well list gives in another unit makes the well's amounts estimates."""
    if not any(index in sheet.estimated for sheet, index in produced.well.rows):
        return produced
    remark = produced.remark or Remark("")
    note = sentences(remark.note, "Estimate: a figure in the well list was converted from another unit.")
    return produced._replace(remark=remark._replace(note=note, is_estimate=True))


def _sales(sheets: Sequence[TypedTable], wells: WellIndex, corrections: Corrections) -> "Sales | None":
    if not sheets:
        return None
    from calc.statement.sales import Sales

    return Sales(sheets, wells, corrections)


def _note_idle_wells(wells: WellIndex, months: Sequence[Produced], findings: Findings) -> None:
    is_idle = bytearray([True]) * len(wells.by_key)  # a set of wells would add to the peak of memory
    for produced in months:
        is_idle[produced.well.order] = False
    for well in compress(wells.by_key.values(), is_idle):
        if not well.gaps and not well.set_aside_at:
            findings.note_about(well.name, "In the well list, but with no production.")


def _adjustments(
    sheets: Sequence[TypedTable],
    wells: WellIndex,
    months: Sequence[Produced],
    charges: Charges,
    corrections: Corrections,
    today: date | None,
    findings: Findings,
) -> list[Adjustment] | None:
    if not sheets:
        return None
    from calc.statement.restated import adjustments

    return adjustments(sheets, wells, months, charges, corrections, today or date.today(), findings)


def _invoice(
    sheets: Sequence[TypedTable], wells: WellIndex, charges: Charges, prices: Prices, reader: Reader
) -> "InvoiceCheck | None":
    if not sheets:
        return None
    from calc.statement.invoice import InvoiceCheck

    reader.progress("Checking the invoice", 0, 0)
    invoice = InvoiceCheck(wells, charges, prices)
    invoice.check(sheets)
    return invoice
