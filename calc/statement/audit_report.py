"""The statement as a workbook for an auditor: every line can be worked again from the paper alone."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from calc import __version__
from calc.amounts import with_unit
from calc.dates import long_date
from calc.sk import gas, oil
from calc.sk.royalty import EDITION
from calc.statement.lines import Line
from calc.statement.wording import INPUT_NAMES, UNOFFICIAL
from calc.tables.choices import DATE_ORDERS
from calc.tables.printed import LEGAL, Column, Sheet, printed_workbook
from calc.tables.source import ROWS_PER_REPORT, FileError, Progress

if TYPE_CHECKING:
    from calc.statement.result import Statement

MAX_LINES = 100_000  # some 2,000 pages; the workbook is made in memory

_LAW = "The Crown Oil and Gas Royalty Regulations, 2012 (Saskatchewan), with the ministry’s formula sheet."
_EITHER = "(m³; gas 10³m³)"
_WELL = (
    Column("Well", wrap=24),
    Column("Month"),
    Column("Product"),
    Column("Owner", wrap=12, is_optional=True),
)
_LINE_COLUMNS = (
    *_WELL,
    Column("Tract", wrap=8, is_optional=True),
    Column("Land"),
    Column("Tier"),
    Column("Category", is_optional=True),
    Column(f"Well’s volume {_EITHER}", 1),
    Column("Volume in category (m³)", 5, is_optional=True),
    Column("Price used"),
    Column("Ref. price ($/m³; gas $/GJ)", 2),
    Column("K", 2),
    Column("X", 0),
    Column("C", 4, is_optional=True),
    Column("D", 2, is_optional=True),
    Column("Credit (%)", 2),
    Column("Tax factor (%)", 1, is_optional=True),
    Column("Rate (%)", 5),
    Column(f"Incentive volume {_EITHER}", 1, is_optional=True),
    Column("Incentive rate (%)", 5, is_optional=True),
    Column(f"Well’s share {_EITHER}", 5),
    Column("Tract share (%)", 2, is_optional=True),
    Column("Interest (%)", 2),
    Column(f"Owner’s share {_EITHER}", 5),
    Column("Heating value (GJ/ 10³m³)", 2, is_optional=True),
    Column("Well-head price ($/m³; gas $/ 10³m³)", 2),
    Column("Payment ($)", 2, is_summed=True),
    Column("Status", wrap=9),
    Column("Clauses", wrap=12),
    Column("Source row", wrap=14),
    Column("Note", 0, is_optional=True),
)
_METHOD = (
    f"Rate, fourth tier: zero up to {oil.FOURTH_TIER_FREE_UP_TO} m³ of oil or {gas.GAS_WELL_FREE_UP_TO} 10³m³ of gas; "
    f"C × volume − D up to {oil.FOURTH_TIER_LINE_UP_TO} m³ or {gas.LINE_UP_TO} 10³m³; above that, K − X ÷ volume. "
    f"An oil well’s gas is zero up to {gas.OIL_WELL_FREE_UP_TO} 10³m³, and then K − X ÷ volume.",
    f"Rate, other tiers: K − X ÷ volume − credit; but gas up to {gas.LINE_UP_TO} 10³m³ is C × volume − credit.",
    "Every rate is set by the whole well’s volume, has five decimals, and is never below zero. On freehold land, take "
    "off the tax factor. EOR oil takes its project’s rate, and exempt gas (section 24) has none.",
    "Well’s share: the rate × the volume, or × the volume in the category where there is one. The incentive volume "
    "takes the incentive rate instead, and each part is rounded to five decimals.",
    "Owner’s share: the well’s share × the tract share, if any, × the interest, to five decimals.",
    "Payment: the owner’s share × the well-head price, to the cent.",
)


def audit_report(statement: "Statement", made_on: date, progress: Progress) -> bytes:
    if len(statement) > MAX_LINES:
        cause = f"would pass its limit of {MAX_LINES:,} lines; work fewer wells or months, or export the rows"
        raise FileError("the report", cause)
    notes: dict[str, int] = {}
    lines = _lines(statement, notes, progress)
    sheets = [
        _summary(statement, made_on),
        _totals(statement),
        lines,
        *filter(
            lambda sheet: sheet.rows,
            (_differences(statement, progress), _adjustments(statement), _set_aside(statement)),
        ),
        _notes(statement, notes),
        _inputs(statement),
    ]
    state = "" if statement.complete else "INCOMPLETE. "
    return printed_workbook(sheets, f"{state}Crownshare {__version__}, {made_on}. {UNOFFICIAL}", progress)


def _caveat(statement: "Statement") -> str:
    return "" if statement.complete else " (incomplete)"


def _summary(statement: "Statement", made_on: date) -> Sheet:
    total, months = statement.totals[0], list(statement.due_dates)
    figures: list[tuple[str, Decimal | None, str]] = [
        (
            f"Total to pay{_caveat(statement)}",
            total.payment,
            f"{statement.verdict} Lines: {len(statement):,}.",
        )
    ]
    if total.estimated:
        figures.append(("Of which estimated", total.estimated, "The lines whose status says so."))
    figures += (
        (f"For {each.name}", each.payment, f"Due {long_date(each.due_date)}.")
        for each in statement.totals
        if each.due_date
    )
    if (net := statement.net_difference) is not None:
        invoice = statement.summary()["invoice"]
        counts = f"Lines that agree: {invoice['matched']:,}. Differences: {invoice['differences']:,}."
        figures.append((f"The invoice less the statement{_caveat(statement)}", net, counts))
        figures.append(("The invoice’s total", Decimal(invoice["total"]), ""))
    if (net := statement.net_adjustment) is not None:
        side = "Overpaid" if net < 0 else "More to pay" if net else "No net change"
        detail = f"{side}. Changes: {len(statement.adjustments):,}."
        figures.append((f"Change since the earlier statement{_caveat(statement)}", net, detail))
    rows = [
        *figures,
        *(("Not answered", None, each.text) for each in statement.questions),
        *(("In doubt", None, each) for each in statement.doubts),
        *(("Caution", None, each) for each in statement.cautions),
        ("Edition", None, f"{_LAW} {EDITION} {UNOFFICIAL}"),
        *(
            (
                f"Input: {INPUT_NAMES.get(each.kind, each.kind)}",
                None,
                f"{each.name} ({each.size:,} bytes)\nSHA-256 {each.sha256}",
            )
            for each in statement.inputs
        ),
    ]
    period = " to ".join(dict.fromkeys(months[:1] + months[-1:]))
    return Sheet(
        "Summary",
        f"Saskatchewan royalty statement{f', {period}' if period else ''}{_caveat(statement)}",
        f"Made on {long_date(made_on)} by Crownshare {__version__}.",
        (Column("Item"), Column("Amount ($)", 2), Column("Detail", wrap=85)),
        rows,
        is_list=False,
        strong_rows=[0],
    )


def _totals(statement: "Statement") -> Sheet:
    columns = (
        *(Column("By"), Column("Name", wrap=40), Column("Lines", 0), Column("Oil share (m³)", 5)),
        *(Column("Gas share (10³m³)", 5), Column("Payment ($)", 2), Column("Of which estimated ($)", 2)),
        Column("Due"),
    )
    rows = [
        (each.by.capitalize(), each.name or ("(not named)" if each.by == "owner" else ""), *each[2:8])
        for each in statement.totals
    ]
    remark = "Each grouping adds up to the first row."
    return Sheet("Totals", f"Totals{_caveat(statement)}", remark, columns, rows, strong_rows=[0])


def _lines(statement: "Statement", notes: dict[str, int], progress: Progress) -> Sheet:
    rows: list[Sequence[Any]] = []
    for start in range(0, len(statement), ROWS_PER_REPORT):
        progress("Gathering the lines", start, len(statement))
        rows += (_cells(line, notes) for line in statement.lines(start, start + ROWS_PER_REPORT))
    columns = [
        _wide_enough(column, [row[place] for row in rows]) for place, column in enumerate(_LINE_COLUMNS)
    ]
    remark = "Clauses are of the regulations; FS is the formula sheet. The Notes sheet has the method and each note."
    return Sheet("Lines", f"Every line{_caveat(statement)}", remark, columns, rows, LEGAL)


def _wide_enough(column: Column, values: Sequence[Any]) -> Column:
    """A shown figure must be the one that was used, so an interest of 33.3333% widens its column."""
    if column.places is None:
        return column
    exponents = (each.normalize().as_tuple().exponent for each in set(values) if isinstance(each, Decimal))
    return column._replace(places=min(max(column.places, -int(min(exponents, default=0))), 10))


def _cells(line: Line, notes: dict[str, int]) -> Sequence[Any]:
    tract = "" if line.tract == line.land else ", ".join(filter(None, (line.unit_id, line.tract)))
    note = line.note
    if line.workbook_payment is not None:
        note = (
            f"{note} The ministry’s gas workbook would give {with_unit(line.workbook_payment, '$')}.".lstrip()
        )
    return (
        *(line.well_id, line.month, line.product, line.owner, tract, line.land, line.tier),
        *("EOR" if line.category == "eor" else line.category, line.volume),
        line.category_volume if line.category else None,
        *(line.reference_name.upper(), line.reference_price, line.k, line.x, line.c, line.d, line.credit),
        *(line.tax_factor, line.rate, line.at_incentive_rate or None, line.incentive_rate, line.share),
        *(line.tract_share, line.interest, line.payer_share, line.heating_value, line.wellhead_price),
        *(line.payment, line.status, ", ".join(map(_clause, line.clauses)), line.source),
        notes.setdefault(note, len(notes) + 1) if note else None,
    )


def _clause(cite: str) -> str:
    return cite.removeprefix("sk-crown:").replace("sk-formulas:", "FS ")


def _differences(statement: "Statement", progress: Progress) -> Sheet:
    rows: list[Sequence[Any]] = []
    for start in range(0, statement.difference_count, ROWS_PER_REPORT):
        progress("Looking for causes", start, statement.difference_count)
        for each in statement.differences(start, start + ROWS_PER_REPORT):
            sides = ("missing" if side is None else side for side in (each.statement, each.invoice))
            rows.append(
                (*each[:4], *sides, each.difference, each.likely_cause, statement.difference_working(each))
            )
    columns = (
        *(*_WELL, Column("Statement ($)", 2), Column("Invoice ($)", 2)),
        Column("Invoice less statement ($)", 2, is_summed=True),
        *(Column("Likely cause", wrap=38), Column("Our working", wrap=62)),
    )
    return Sheet("Differences", "Differences from the invoice", "Largest first.", columns, rows)


def _adjustments(statement: "Statement") -> Sheet:
    columns = (
        *_WELL,
        *(Column(name, 2, is_summed=True) for name in ("Was ($)", "Now ($)", "Change ($)")),
        Column("What changed", wrap=48),
        *(Column("Refund limit", is_optional=True), Column("Warning", wrap=26, is_optional=True)),
    )
    remark = "A negative change is an overpayment."
    return Sheet("Adjustments", "Changes since the earlier statement", remark, columns, statement.adjustments)


def _set_aside(statement: "Statement") -> Sheet:
    columns = Column("File", wrap=30), Column("Row", 0), Column("Column", wrap=20), Column("Cause", wrap=90)
    return Sheet("Set aside", "Rows set aside", "These are in no total.", columns, statement.problems)


def _notes(statement: "Statement", of_lines: dict[str, int]) -> Sheet:
    rows = [
        *(("Method", text) for text in _METHOD),
        *((f"Note {number}", text) for text, number in of_lines.items()),
        *(
            ("Skipped", f"{reason[:1].upper()}{reason[1:]}: {count:,}.")
            for reason, count in statement.skipped.items()
        ),
        *(("General", text) for text in statement.notes),
    ]
    return Sheet("Notes", "Method and notes", "", (Column("Kind"), Column("Text", wrap=120)), rows)


def _inputs(statement: "Statement") -> Sheet:
    columns = (
        *(Column("Table", wrap=34), Column("Heading", wrap=26), Column("Read as", wrap=34)),
        *(
            Column("Unit", wrap=28),
            Column("Month or date order", is_optional=True),
            Column("Samples", wrap=44),
        ),
    )
    return Sheet("Reading", "How each file was read", "", columns, list(_readings(statement)))


def _readings(statement: "Statement") -> Iterator[Sequence[str]]:
    for reading in statement.readings:
        for column in reading["columns"]:
            if column["samples"]:
                meaning = column.get("use") or reading["meanings"].get(column["meaning"], column["meaning"])
                when = column["month"] or DATE_ORDERS.get(column["date_order"], "")
                yield (
                    reading["table"],
                    column["heading"],
                    meaning,
                    column["unit"],
                    when,
                    "; ".join(column["samples"]),
                )
