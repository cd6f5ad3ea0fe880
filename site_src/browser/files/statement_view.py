"""A statement as the page shows it."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import cache, partial

from calc.amounts import plain, with_unit
from calc.dates import long_date
from calc.statement.result import Statement
from calc.statement.royalties import ESTIMATE, OK
from calc.statement.totals import GROUPS, Total
from calc.statement.uwi import well_keys
from calc.statement.wording import UNOFFICIAL
from site_src.browser.chart_svg import chart_html
from site_src.browser.files.listing import Column, Entry, Finder, Listing, problem_listing
from site_src.browser.files.views import (
    View,
    actions_html,
    counted,
    export_button,
    place_for,
    remarks_html,
    verdict_html,
)
from site_src.browser.markup import escape

_figure = partial(Column, kind="figure")
_PUNCTUATION = str.maketrans("", "", "-/ ")

_ROW_COLUMNS = {
    "well_id": Column("Well"),
    "month": Column("Month"),
    "product": Column("Product"),
    "owner": Column("Owner", "words"),
    "payment": _figure("Payment ($)"),
    "status": Column("Status"),
    "volume": _figure("Volume"),
    "rate": _figure("Rate (%)"),
    "at_incentive_rate": _figure("At the incentive rate"),
    "share": _figure("Well’s share"),
    "interest": _figure("Interest (%)"),
    "payer_share": _figure("Owner’s share"),
    "wellhead_price": _figure("Well-head price ($)"),
    "land": Column("Land"),
    "tier": Column("Tier"),
    "note": Column("Note", "prose"),
}
_DIFFERENCE_COLUMNS = (
    Column("Well"),
    _figure("Difference ($)"),
    Column("For", "words"),
    _figure("Statement ($)"),
    _figure("Invoice ($)"),
    Column("Likely cause", "prose"),
)


def statement_view(statement: Statement) -> View:
    listings = {by: _totals(statement, by) for by in GROUPS}
    if statement.problems:
        listings["problems"] = problem_listing("Rows set aside", statement.problems)
    if count := statement.difference_count:
        entry, finder = partial(_difference, statement), _well_finder(statement.difference_wells)
        listings["differences"] = Listing(
            "Differences, largest first", _DIFFERENCE_COLUMNS, count, entry, finder
        )
    listings["rows"] = Listing(
        "Rows of the statement" + _caveat(statement),
        list(_ROW_COLUMNS.values()),
        len(statement),
        partial(_row, statement),
        _well_finder(statement.row_wells),
    )
    return View(statement.verdict, "".join(_html(statement)), listings, statement.export)


def _caveat(statement: Statement) -> str:
    return "" if statement.complete else " (incomplete)"


def _html(statement: Statement) -> Iterator[str]:
    total = statement.totals[0]
    detail = f"{counted(len(statement), 'row')} worked."
    if total.estimated:
        detail += " Part of the total rests on estimates, which are marked."
    yield verdict_html(statement.verdict, not statement.problems and statement.complete, detail)
    for remark in (*(each.text for each in statement.questions), *statement.doubts, *statement.cautions):
        yield f'<p class="notice" data-caution>{escape(remark)}</p>'
    yield _headline(statement, total)
    yield actions_html(
        export_button("Export everything (xlsx)", "statement", "xlsx"),
        export_button("Export the rows (CSV)", "statement", "csv"),
        export_button("Export closing balances (CSV)", "closing", "csv"),
        '<button type="button" data-print-page>Print</button>',
    )
    yield '<p class="small screen-only">The closing balances are your well list, ready for next month.</p>'
    if statement.problems:
        yield "<h3>Set aside</h3><p>Correct these rows, then work the statement out again.</p>"
        yield place_for("problems") + actions_html(export_button("Export these (CSV)", "problems", "csv"))
    yield from _invoice(statement)
    yield f'<h3>Totals{_caveat(statement)}</h3><div class="totals"><div>{"".join(map(place_for, GROUPS))}</div>'
    yield f"{chart_html(statement.chart)}</div>"
    yield actions_html(export_button("Export the totals (CSV)", "totals", "csv"))
    yield remarks_html(statement.skipped, statement.notes)
    yield (
        '<h3>Every row</h3><p class="small">Oil is in m³ and gas in thousand m³. The rate is before any incentive. '
        '<span class="screen-only">A well’s link opens its row in the calculator, in a new tab.</span></p>'
    )
    yield f'{place_for("rows")}<p class="small">{UNOFFICIAL}</p>'


def _headline(statement: Statement, total: Total) -> str:
    def amount(name: str, value: Decimal) -> str:
        return f'<span data-figure="{name}" data-value="{plain(value)}">{with_unit(value, "$")}</span>'

    figures = {f"Total to pay{_caveat(statement)}": amount("payment", total.payment)}
    if total.estimated:
        figures["Of which estimated"] = amount("estimated", total.estimated)
    if invoice := statement.summary()["invoice"]:
        figures["The invoice less the statement"] = amount("net", Decimal(invoice["net"]))
        figures["The invoice’s total"] = amount("invoice", Decimal(invoice["total"]))
    if due := sorted(statement.due_dates.values()):
        figures["Due" if len(due) == 1 else "First due date"] = long_date(due[0])
    items = "".join(f"<div><dt>{label}</dt><dd>{figure}</dd></div>" for label, figure in figures.items())
    return f'<div class="answer"><dl class="headline">{items}</dl></div>'


def _invoice(statement: Statement) -> Iterator[str]:
    if (invoice := statement.summary()["invoice"]) is None:
        return
    found = counted(invoice["differences"], "difference")
    yield f"<h3>Against the invoice</h3><p data-invoice>{counted(invoice['matched'], 'line')} in agreement; {found}."
    if not invoice["differences"]:
        yield "</p>"
        return
    yield " A difference is positive where the invoice is higher.</p>"
    yield place_for("differences")
    yield actions_html(export_button("Export the differences (CSV)", "differences", "csv"))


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

    return Listing(f"By {by}{_caveat(statement)}", columns, len(totals), entry)


def _row(statement: Statement, index: int) -> Entry:
    [row] = statement.rows(index, index + 1)
    tone = {OK: "", ESTIMATE: "estimate"}.get(row.status, "wrong")
    return Entry([getattr(row, name) for name in _ROW_COLUMNS], statement.case(index), tone)


def _difference(statement: Statement, index: int) -> Entry:
    [found] = statement.differences(index, index + 1)
    subject = ", ".join(filter(None, (f"{found.month} {found.product}", found.owner)))
    sides = ("missing" if side is None else side for side in (found.statement, found.invoice))
    case = None if found.row is None else statement.case(found.row)
    return Entry([found.well_id, found.difference, subject, *sides, found.likely_cause], case)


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
