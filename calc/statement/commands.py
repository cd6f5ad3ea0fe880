"""`python -m calc statement`."""

import argparse
from collections.abc import Iterable
from typing import TYPE_CHECKING

from calc.amounts import with_unit
from calc.tables.disk import check_outputs, format_of, read_source, write_all
from calc.tables.source import FileError, bulk_work
from calc.tables.terminal import (
    LINES_SHOWN,
    ROWS_SET_ASIDE,
    leave_to_the_system,
    printable,
    remarks,
    report_problems,
)

if TYPE_CHECKING:
    from calc.statement.result import Statement


def run_statement(options: argparse.Namespace) -> int:
    from calc.statement.result import Statement, as_json

    extras = ("totals", "differences", "problems", "closing")
    outputs = {"statement": options.out} | {what: getattr(options, what) for what in extras}
    outputs = {what: name for what, name in outputs.items() if name}
    inputs = [options.wells, options.production, options.prices, options.invoice or []]
    check_outputs(list(outputs.values()), [name for names in inputs for name in names])
    if options.differences and not options.invoice:
        raise FileError(options.differences, "needs an --invoice to compare with")
    with bulk_work():
        statement = Statement(*([read_source(name) for name in names] for names in inputs))
        write_all({name: statement.export(what, format_of(name)) for what, name in outputs.items()})
        if options.json:
            import json

            found = statement.summary()
            found["problems"] = list(map(as_json, statement.problems))
            found["differences"] = list(map(as_json, statement.differences()))
            print(json.dumps(found, indent=2, ensure_ascii=False))
        else:
            print("\n".join(_statement_lines(statement)))
        report_problems(statement.problems)
        leave_to_the_system(statement)
    return ROWS_SET_ASIDE if statement.problems or not statement.complete else 0


def _statement_lines(statement: "Statement") -> Iterable[str]:
    from calc.statement.result import UNOFFICIAL

    yield f"{len(statement):,} {'row' if len(statement) == 1 else 'rows'}. {statement.verdict}"
    by = ""
    totals = statement.totals
    width = min(max(len(total.name) for total in totals), 40) + 2
    owners = [total for total in totals if total.by == "owner"]
    hidden = set(owners[LINES_SHOWN:] if any(total.name for total in owners) else owners)
    for total in (total for total in totals if total not in hidden):
        if total.by != by:
            by = total.by
            yield f"\n{'Total' if by == 'all' else f'By {by}'}{'' if statement.complete else ' (incomplete)'}"
        name = printable(total.name or ("All" if by == "all" else "(none)"))
        due = f"  due {total.due_date}" if total.due_date else ""
        estimated = f"  of which {with_unit(total.estimated, '$')} estimated" if total.estimated else ""
        yield f"  {name:{max(width, 8)}}{with_unit(total.payment, '$'):>18}{due}{estimated}"
    if len(owners) > LINES_SHOWN:
        yield f"\n{len(owners) - LINES_SHOWN:,} more owners are not shown; --totals FILE lists them all."
    yield from _invoice_lines(statement)
    yield from ["", *remarks(statement.skipped, statement.notes), UNOFFICIAL]


def _invoice_lines(statement: "Statement") -> Iterable[str]:
    if (invoice := statement.summary()["invoice"]) is None:
        return
    yield f"\nInvoice lines that agree: {invoice['matched']:,}. Differences: {invoice['differences']:,}."
    for each in statement.differences(0, LINES_SHOWN):
        sides = (("statement", each.statement), ("invoice", each.invoice))
        amounts = ", ".join(
            f"{side} {with_unit(amount, '$')}" for side, amount in sides if amount is not None
        )
        what = " ".join(filter(None, each[:4]))
        line = f"{with_unit(each.difference, '$'):>14}  {what}: {each.kind} ({amounts}). {each.likely_cause}"
        yield printable(line).rstrip()
    if statement.difference_count > LINES_SHOWN:
        yield "  Only the largest are shown; --differences FILE lists them all."
