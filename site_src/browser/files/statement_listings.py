"""A statement's long tables."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

from calc.amounts import shown, with_unit
from calc.dates import long_date
from calc.statement.lines import Line
from calc.statement.result import Statement
from calc.statement.royalties import ESTIMATE, OK
from calc.statement.totals import GROUPS
from calc.statement.uwi import well_keys
from calc.statement.wording import LANDS
from site_src.browser.files.listing import FIX, Case, Column, Entry, Finder, Fix, Listing, problem_listing

_figure = partial(Column, kind="figure")
_PUNCTUATION = str.maketrans("", "", "-/ ")
_CATEGORIES = {"other": "other oil", "waterflood": "waterflood oil", "eor": "EOR oil"}

_ROW_COLUMNS = {
    "well_id": Column("Well"),
    "fix": FIX,
    "month": Column("Month"),
    "product": Column("Product"),
    "owner": Column("Owner", "words"),
    "payment": _figure("Payment ($)"),
    "status": Column("Status"),
    "part": Column("Land and part", "words"),
    "tier": Column("Tier"),
    "volume": _figure("Volume"),
    "rate": _figure("Rate (%)"),
    "at_incentive_rate": _figure("At the incentive rate"),
    "share": _figure("Well’s share"),
    "interest": _figure("Interest (%)"),
    "payer_share": _figure("Owner’s share"),
    "wellhead_price": _figure("Well-head price ($)"),
    "note": Column("Note", "prose"),
}
_DIFFERENCE_COLUMNS = (
    *(Column("Well"), _figure("Difference ($)"), _figure("Statement ($)"), _figure("Invoice ($)")),
    *(Column("For", "words"), Column("Likely cause", "prose"), FIX, Column("Our working", "under")),
)
_ADJUSTMENT_COLUMNS = (
    *(Column("Well"), _figure("Change ($)"), _figure("Was ($)"), _figure("Now ($)")),
    *(Column("For", "words"), Column("What changed", "prose")),
)


def caveat(statement: Statement) -> str:
    return "" if statement.complete else " (incomplete)"


def statement_listings(statement: Statement) -> dict[str, Listing]:
    listings = {by: _totals(statement, by) for by in GROUPS}
    if statement.problems:
        listings["problems"] = problem_listing("Rows set aside", statement.problems)
    if count := statement.difference_count:
        entry, finder = partial(_difference, statement), _well_finder(statement.difference_wells)
        listings["differences"] = Listing(
            "Differences, largest first", _DIFFERENCE_COLUMNS, count, entry, finder
        )
    if changes := statement.adjustments:
        entry, finder = (
            partial(_adjustment, statement),
            _well_finder(lambda: [each.well_id for each in changes]),
        )
        listings["adjustments"] = Listing("Adjustments", _ADJUSTMENT_COLUMNS, len(changes), entry, finder)
    listings["rows"] = Listing(
        "Rows of the statement" + caveat(statement),
        list(_ROW_COLUMNS.values()),
        len(statement),
        partial(_row, statement),
        _well_finder(statement.row_wells),
    )
    return listings


def _totals(statement: Statement, by: str) -> Listing:
    totals = [total for total in statement.totals if total.by == by]
    columns = [
        Column(by.capitalize()),
        *map(_figure, ("Payment ($)", "Of which estimated ($)", "Oil share (m³)", "Gas share (thousand m³)")),
        *([Column("Due")] if by == "month" else []),
    ]

    def entry(index: int) -> Entry:
        total = totals[index]
        name = total.name.capitalize() if by in ("product", "land") else total.name or "(not named)"
        due = [long_date(total.due_date)] if total.due_date else []
        return Entry([name, total.payment, total.estimated, total.oil_share, total.gas_share, *due])

    return Listing(f"By {by}{caveat(statement)}", columns, len(totals), entry)


def _row(statement: Statement, index: int) -> Entry:
    [line] = statement.lines(index, index + 1)
    cells = line._asdict() | {"fix": "Change", "part": _part(line)}
    tone = {OK: "", ESTIMATE: "estimate"}.get(line.status, "wrong")
    return _opening(statement, index)._replace(cells=[cells[name] for name in _ROW_COLUMNS], tone=tone)


def _difference(statement: Statement, index: int) -> Entry:
    [found] = statement.differences(index, index + 1)
    sides = ("missing" if side is None else side for side in (found.statement, found.invoice))
    cells = [found.well_id, found.difference, *sides, _subject(found), found.likely_cause]
    if found.row is None:
        return Entry([*cells, "", ""])
    cells += ["Change", statement.difference_working(found)]
    return _opening(statement, found.row)._replace(cells=cells)


def _adjustment(statement: Statement, index: int) -> Entry:
    each = statement.adjustments[index]
    cause = each.cause
    if each.refund_by:
        warning = f"This overpayment {'is ' * each.flag.startswith('past')}{each.flag}" if each.flag else ""
        cause += f" {warning or 'The four-year limit on a refund'}: {long_date(each.refund_by)}."
    cells = [each.well_id, each.difference, each.was, each.now, _subject(each), cause]
    return Entry(cells, tone="wrong" if each.flag else "")


def _subject(record: Any) -> str:
    return ", ".join(filter(None, (f"{record.month} {record.product}", record.owner)))


def _part(line: Line) -> str:
    land = LANDS.get(line.land, line.land)
    if line.tract_share is not None:
        tract = "" if line.tract == line.land else f", {line.unit_id} tract {line.tract}".replace(",  ", ", ")
        land += f"{tract} ({shown(line.tract_share)}%)"
    return f"{land}, {_CATEGORIES[line.category]}" if line.category else land


def _opening(statement: Statement, index: int) -> Entry:
    """A row's ways out: to its calculator, and to the cells that it was worked from."""
    [line] = statement.lines(index, index + 1)
    part = f" ({_part(line)})" if line.tract or line.category else ""
    about = {"well": line.well_id, "subject": _subject(line) + part}
    about["amounts"] = f"The statement has {with_unit(line.payment, '$')} for this row."
    if billed := statement.billed(index):
        theirs = "no line" if billed.invoice is None else with_unit(billed.invoice, "$")
        ours = f"the statement has {with_unit(billed.statement, '$')}"
        covers = "it" if billed.rows == 1 else f"{billed.rows} rows together, where {ours}"
        about["amounts"] += f" The invoice has {theirs} for {covers}."
    return Entry((), _linkable(statement.case(index)), fix=Fix(statement.source_rows(index)), about=about)


def _linkable(case: Case) -> Case:
    """A link holds a table as rows, not as typed text."""
    calculator, inputs = case
    if "owners" not in inputs:
        return case
    names, *rows = (line.split("\t") for line in inputs["owners"].splitlines())
    return calculator, {**inputs, "owners": [dict(zip(names, row, strict=True)) for row in rows]}


def _well_finder(wells_of_rows: Callable[[], Sequence[str]]) -> Finder:
    """Finds a well by any part of its name, or by any spelling of its UWI."""

    @cache
    def spellings() -> list[tuple[str, str, str]]:
        names = list(set(wells_of_rows()))
        return [(name, _bare(name), key) for name, key in zip(names, well_keys(names), strict=True)]

    def find(query: str) -> list[int]:
        part, [whole] = _bare(query), well_keys([query])
        wanted = {name for name, bare, key in spellings() if part in bare or key == whole}
        return [index for index, name in enumerate(wells_of_rows()) if name in wanted]

    return Finder("Filter by well", find)


def _bare(name: str) -> str:
    return name.upper().translate(_PUNCTUATION)
