"""A statement as the page shows it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial

from calc.amounts import plain, with_unit
from calc.dates import long_date
from calc.statement.corrections import Question
from calc.statement.result import Statement
from calc.statement.totals import GROUPS, Total
from calc.statement.wording import UNOFFICIAL
from calc.tables.export import file_bytes
from calc.tables.source import Progress
from site_src.browser.chart_svg import chart_html
from site_src.browser.files.statement_listings import caveat, statement_listings
from site_src.browser.files.views import (
    PRINT_BUTTON,
    READINGS_BUTTON,
    READINGS_PLACE,
    View,
    actions_html,
    cautions_html,
    counted,
    export_button,
    place_for,
    remarks_html,
    verdict_html,
)
from site_src.browser.markup import escape

_ANSWERS = {
    "repeated": {"replace": "Replace: it is a correction", "add": "Add: it is more production"},
    "whole_months": {"yes": "Yes, they are whole months"},
}


def statement_view(statement: Statement, cautions: Sequence[str]) -> View:
    return View(
        statement.verdict,
        "".join(_html(statement, cautions)),
        statement_listings(statement),
        partial(_export, statement),
        with_unit(statement.totals[0].payment, "$"),
        statement.well_rows,
    )


def _export(statement: Statement, what: str, file_format: str, progress: Progress) -> bytes:
    if what == "report":
        return statement.report(progress)
    if what == "tracts":
        tracts = statement.tracts_as_read()
        return file_bytes([tracts], file_format, progress) if tracts.rows else b""
    return statement.export(what, file_format, progress)


def _html(statement: Statement, cautions: Sequence[str]) -> Iterator[str]:
    total = statement.totals[0]
    detail = f"{counted(len(statement), 'row')} worked."
    if total.estimated:
        detail += " Part of the total rests on estimates, which are marked."
    yield verdict_html(statement.verdict, not statement.problems and statement.complete, detail)
    yield from map(_question, statement.questions)
    yield cautions_html(statement.doubts, cautions)
    yield _headline(statement, total)
    yield actions_html(
        export_button("Export everything (xlsx)", "statement", "xlsx"),
        export_button("Export the rows (CSV)", "statement", "csv"),
        export_button("Report for printing (xlsx)", "report", "xlsx"),
        PRINT_BUTTON,
        READINGS_BUTTON,
    )
    if statement.problems:
        yield '<h3>Set aside</h3><p class="screen-only">Fix a row here, or correct your file and choose it again.</p>'
        yield place_for("problems") + actions_html(export_button("Export these (CSV)", "problems", "csv"))
    yield from _invoice(statement)
    yield from _adjustments(statement)
    yield f'<h3>Totals{caveat(statement)}</h3><div class="totals"><div>{"".join(map(place_for, GROUPS))}</div>'
    yield f"{chart_html(statement.chart)}</div>"
    yield actions_html(export_button("Export the totals (CSV)", "totals", "csv"))
    yield _next_month(statement)
    yield (
        '<h3>Every row</h3><p class="small">Oil is in m³ and gas in thousand m³. The rate is before any incentive. '
        '<span class="screen-only">A well’s link opens its row in the calculator, in a new tab.</span></p>'
    )
    yield place_for("rows") + remarks_html(statement.skipped, statement.notes)
    yield f'{READINGS_PLACE}<p class="small">{UNOFFICIAL}</p>'


def _question(question: Question) -> str:
    about = f'data-option="{question.option}" data-table-name="{escape(question.table)}"'
    buttons = (
        f'<button type="button" {about} data-answer="{answer}">{label}</button>'
        for answer, label in _ANSWERS[question.option].items()
    )
    text = f"<p><strong>{escape(question.text)}</strong></p>"
    return f'<div class="notice" data-caution data-question>{text}{actions_html(*buttons)}</div>'


def _amount(name: str, value: Decimal) -> str:
    return f'<span data-figure="{name}" data-value="{plain(value)}">{with_unit(value, "$")}</span>'


def _headline(statement: Statement, total: Total) -> str:
    figures = {f"Total to pay{caveat(statement)}": _amount("payment", total.payment)}
    if invoice := statement.summary()["invoice"]:
        figures[f"The invoice less the statement{caveat(statement)}"] = _amount(
            "net", Decimal(invoice["net"])
        )
        figures["The invoice’s total"] = _amount("invoice", Decimal(invoice["total"]))
    if statement.net_adjustment is not None:
        change = _amount("adjustment", statement.net_adjustment)
        figures[f"Change since the earlier statement{caveat(statement)}"] = change
    if total.estimated:
        figures["Estimated part of the total"] = _amount("estimated", total.estimated)
    if due := sorted(statement.due_dates.values()):
        figures["Due" if len(due) == 1 else "First due date"] = long_date(due[0])
    items = "".join(f"<div><dt>{label}</dt><dd>{figure}</dd></div>" for label, figure in figures.items())
    return f'<div class="answer"><dl class="headline">{items}</dl></div>'


def _invoice(statement: Statement) -> Iterator[str]:
    if (net := statement.net_difference) is None:
        return
    invoice = statement.summary()["invoice"]
    side = (
        f"{with_unit(abs(net), '$')} {'higher' if net > 0 else 'lower'} than"
        if net
        else "the same in total as"
    )
    yield (
        f"<h3>Against the invoice</h3><p data-invoice><strong>The invoice is {side} the statement"
        f"{caveat(statement)}.</strong> {counted(invoice['matched'], 'line')} in agreement; "
        f"{counted(invoice['differences'], 'difference')}."
    )
    if not invoice["differences"]:
        yield "</p>"
        return
    yield " A difference is positive where the invoice is higher.</p>"
    yield place_for("differences")
    yield actions_html(export_button("Export the differences (CSV)", "differences", "csv"))


def _adjustments(statement: Statement) -> Iterator[str]:
    if (net := statement.net_adjustment) is None:
        return
    side = (
        f"{with_unit(abs(net), '$')} {'more to pay' if net > 0 else 'overpaid'}" if net else "No net change"
    )
    yield (
        f"<h3>Since the earlier statement</h3><p data-restated><strong>{side}{caveat(statement)}.</strong> "
        f"{counted(len(statement.adjustments), 'change')}.</p>"
    )
    if statement.adjustments:
        yield place_for("adjustments")
        yield actions_html(export_button("Export the adjustments (CSV)", "adjustments", "csv"))


def _next_month(statement: Statement) -> str:
    warning = (
        "" if statement.complete else " A balance that lacks a row is marked incomplete, so fix those first."
    )
    buttons = actions_html(
        '<button type="button" data-keep-wells>Keep the wells and balances on this device</button>',
        export_button("Export closing balances (CSV)", "closing", "csv"),
        '<button type="button" class="primary" data-next-month hidden>Start the next month</button>',
    )
    return (
        '<div class="screen-only"><h3>Next month</h3><p>Your well list, with each incentive’s closing balance, opens '
        f"the next month. Keep it in My wells, and that month needs only its production.{warning}</p>"
        f'{buttons}<p data-kept role="status"></p></div>'
    )
