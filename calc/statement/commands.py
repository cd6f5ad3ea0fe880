"""`python -m calc statement`."""

import argparse
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from functools import partial

from calc.amounts import with_unit
from calc.dates import parse_date
from calc.errors import UnreadableValue, quoted
from calc.statement.corrections import ANY_TABLE
from calc.statement.options import EXTRAS, INPUTS
from calc.statement.result import Statement, as_json
from calc.statement.wording import UNOFFICIAL
from calc.tables.disk import check_outputs, format_of, read_source, write_all
from calc.tables.source import FileError, bulk_work
from calc.tables.terminal import (
    LINES_SHOWN,
    ROWS_SET_ASIDE,
    check_choices,
    choices_from,
    leave_to_the_system,
    printable,
    reading_lines,
    readings_shown_on_refusal,
    remarks,
    report_problems,
)

_HOW_TO_ANSWER = {
    "repeated": "Answer with --repeated replace or --repeated add.",
    "whole_months": "If they are, give --whole-months.",
}


def run_statement(options: argparse.Namespace) -> int:
    outputs = {"statement": options.out} | {what: getattr(options, what) for what in EXTRAS}
    outputs = {what: name for what, name in outputs.items() if name}
    inputs = {kind: getattr(options, kind) or [] for kind in INPUTS}
    report = [options.report] if options.report else []
    if report and format_of(options.report) != "xlsx":
        raise FileError(options.report, "must end in .xlsx, as the report is a workbook")
    check_outputs([*outputs.values(), *report], [name for names in inputs.values() for name in names])
    if options.differences and not options.invoice:
        raise FileError(options.differences, "needs an --invoice to compare with")
    if options.adjustments and not options.previous:
        raise FileError(options.adjustments, "needs a --previous statement to compare with")
    with bulk_work():
        with readings_shown_on_refusal(options):
            statement = _statement(inputs, options)
        files = {name: partial(statement.write, what, format_of(name)) for what, name in outputs.items()}
        write_all(files | {name: lambda stream: stream.write(statement.report()) for name in report})
        if options.json:
            print(_json(statement, options.show_reading))
        else:
            readings = reading_lines(statement.readings) if options.show_reading else []
            print("\n".join([*readings, *_statement_lines(statement)]))
        report_problems(statement.problems)
    leave_to_the_system(statement)
    return ROWS_SET_ASIDE if statement.problems or not statement.complete else 0


def _statement(inputs: dict[str, list[str]], options: argparse.Namespace) -> Statement:
    choices = choices_from(options)
    pairs = (each.rpartition("=") for each in options.repeated or ())
    repeated = {table or ANY_TABLE: answer for table, _, answer in pairs}
    for table in repeated.keys() - {ANY_TABLE}:
        if not table.startswith(tuple(inputs["production"])):
            raise FileError("--repeated", f"{quoted(table)} is not one of the production files")
    files = {kind: map(read_source, names) for kind, names in inputs.items()}
    statement = Statement(
        *map(files.pop, ("wells", "production", "prices", "invoice")),
        tracts=files["tracts"],
        sales=files["sales"],
        previous=files["previous"],
        repeated=repeated,
        whole_months=options.whole_months,
        as_of=_day(options.as_of),
        choices=choices,
    )
    check_choices(choices, statement.readings)
    return statement


def _day(typed: str | None) -> date | None:
    try:
        return parse_date(typed) if typed else None
    except UnreadableValue as error:
        raise FileError("--as-of", str(error)) from error


def _json(statement: Statement, with_readings: bool) -> str:
    import json

    found = statement.summary()
    found["problems"] = list(map(as_json, statement.problems))
    found["differences"] = [
        as_json(each) | {"working": statement.difference_working(each)} for each in statement.differences()
    ]
    found["adjustments"] = list(map(as_json, statement.adjustments))
    found["inputs"] = [each._asdict() for each in statement.inputs]
    if with_readings:
        found["readings"] = statement.readings
    return json.dumps(found, indent=2, ensure_ascii=False)


def _statement_lines(statement: Statement) -> Iterable[str]:
    yield f"{len(statement):,} {'row' if len(statement) == 1 else 'rows'}. {statement.verdict}"
    yield from (
        printable(f"Question: {each.text} {_HOW_TO_ANSWER[each.option]}") for each in statement.questions
    )
    yield from (printable(f"In doubt: {each}") for each in statement.doubts)
    yield from (printable(f"Caution: {each}") for each in statement.cautions)
    yield from _total_lines(statement)
    yield from _invoice_lines(statement)
    yield from _adjustment_lines(statement)
    yield from ["", *remarks(statement.skipped, statement.notes), UNOFFICIAL]


def _total_lines(statement: Statement) -> Iterable[str]:
    by = ""
    totals = statement.totals
    width = min(max(len(total.name) for total in totals), 40) + 2
    owners = [total for total in totals if total.by == "owner"]
    hidden = set(owners[LINES_SHOWN:] if any(total.name for total in owners) else owners)
    for total in (total for total in totals if total not in hidden):
        if total.by != by:
            by = total.by
            yield f"\n{'Total' if by == 'all' else f'By {by}'}{_caveat(statement)}"
        name = printable(total.name or ("All" if by == "all" else "(none)"))
        due = f"  due {total.due_date}" if total.due_date else ""
        estimated = f"  of which {_dollars(total.estimated)} estimated" if total.estimated else ""
        yield f"  {name:{max(width, 8)}}{_dollars(total.payment):>18}{due}{estimated}"
    if len(owners) > LINES_SHOWN:
        yield f"\n{len(owners) - LINES_SHOWN:,} more owners are not shown; --totals FILE lists them all."


def _caveat(statement: Statement) -> str:
    return "" if statement.complete else " (incomplete)"


def _invoice_lines(statement: Statement) -> Iterable[str]:
    if (net := statement.net_difference) is None:
        return
    invoice = statement.summary()["invoice"]
    side = f"the invoice is {_dollars(abs(net))} {'higher' if net > 0 else 'lower'} than the statement"
    yield f"\nNet difference: {side if net else 'none'}{_caveat(statement)}."
    yield f"Invoice lines that agree: {invoice['matched']:,}. Differences: {invoice['differences']:,}."
    for each in statement.differences(0, LINES_SHOWN):
        sides = (("statement", each.statement), ("invoice", each.invoice))
        amounts = ", ".join(f"{side} {_dollars(amount)}" for side, amount in sides if amount is not None)
        what = " ".join(filter(None, each[:4]))
        line = f"{_dollars(each.difference):>14}  {what}: {each.kind} ({amounts}). {each.likely_cause}"
        yield printable(line).rstrip()
        for working in statement.difference_working(each).splitlines():
            yield printable(f"{'':16}{working}")
    if statement.difference_count > LINES_SHOWN:
        yield "  Only the largest are shown; --differences FILE lists them all."


def _adjustment_lines(statement: Statement) -> Iterable[str]:
    if (net := statement.net_adjustment) is None:
        return
    side = f"{_dollars(abs(net))} {'more to pay' if net > 0 else 'overpaid'}" if net else "none"
    side += _caveat(statement)
    yield f"\nNet adjustment since the earlier statement: {side}. Changes: {len(statement.adjustments):,}."
    for each in statement.adjustments[:LINES_SHOWN]:
        what = " ".join(filter(None, each[:4]))
        amounts = f"was {_dollars(each.was)}, now {_dollars(each.now)}"
        flag = (
            f" This {'is ' * each.flag.startswith('past')}{each.flag} ({each.refund_by})."
            if each.flag
            else ""
        )
        yield printable(f"{_dollars(each.difference):>14}  {what}: {amounts}. {each.cause}{flag}")
    if len(statement.adjustments) > LINES_SHOWN:
        yield "  Only the first are shown; --adjustments FILE lists them all."


def _dollars(amount: Decimal) -> str:
    return with_unit(amount, "$")
