"""`python -m calc`: the commands that need nothing installed."""

import argparse
import json
import sys
from collections.abc import Sequence
from typing import Any

from calc import __version__
from calc.calculator import Calculator
from calc.errors import InputError, Problem
from calc.plain_text import declaration_text, result_text
from calc.registry import calculator, calculators
from calc.statement.options import add_statement_options
from calc.table import Table
from calc.tables.terminal import add_reading_options

BAD_INPUT = 2

_EXIT_CODES = (
    "Exits 0 when complete, 1 when rows were set aside or are in doubt, and 2 when a file cannot be read."
)


def add_commands(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    """Shared with the installed `crownshare` command. Each command sets `handler`."""
    listing = commands.add_parser("list", help="list the calculators, or one calculator's inputs and outputs")
    listing.add_argument("calculator", nargs="?")
    listing.add_argument("--json", action="store_true", help="print the declarations as JSON")
    listing.set_defaults(handler=_list)

    run = commands.add_parser("run", help="work one case and show its steps")
    run.add_argument("calculator")
    run.add_argument(
        "values", nargs="*", metavar="NAME=VALUE", help="a table is NAME=@FILE, or a JSON list of rows"
    )
    run.add_argument("--json", action="store_true", help="print the result as JSON")
    run.set_defaults(handler=_run)

    batch = commands.add_parser("batch", help="work a table of cases, one a row", epilog=_EXIT_CODES)
    batch.add_argument("calculator")
    batch.add_argument("cases", metavar="FILE", help="CSV or a spreadsheet, with a column for each input")
    batch.add_argument("values", nargs="*", metavar="NAME=VALUE", help="an input that every row shares")
    batch.add_argument("--out", metavar="FILE", help="a .csv or .xlsx file; without it, CSV is printed")
    batch.add_argument("--problems", metavar="FILE", help="also write the rows that were set aside")
    add_reading_options(batch)
    batch.set_defaults(handler=_batch)

    prices = commands.add_parser(
        "prices",
        help="read the ministry's factor history, and check its factors",
        epilog="Exits 0 when every printed factor is ours, 1 when one differs, and 2 when a file cannot be read.",
    )
    prices.add_argument(
        "files", nargs="+", metavar="FILE", help="a PDF, text or spreadsheet; - for pasted text"
    )
    prices.add_argument(
        "--out", metavar="FILE", help="write the prices as .csv or .xlsx, instead of printing them"
    )
    prices.set_defaults(handler=_prices)

    statement = commands.add_parser(
        "statement", help="work every Saskatchewan well's royalty from your own files", epilog=_EXIT_CODES
    )
    add_statement_options(statement)
    statement.set_defaults(handler=_statement)


def dispatch(parser: argparse.ArgumentParser, arguments: Sequence[str] | None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # Results hold × and m³, which a Windows pipe's default encoding lacks.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    parser.add_argument("--version", action="version", version=f"crownshare {__version__}")
    options, extra = parser.parse_known_args(arguments)
    # argparse stops collecting NAME=VALUE pairs at the first flag.
    if extra and (options.handler not in (_run, _batch) or any(word.startswith("-") for word in extra)):
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    if extra:
        options.values += extra
    try:
        return int(options.handler(options))
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        sys.stderr.close()
        return 1


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m calc", description="Unofficial Crown royalty calculators."
    )
    add_commands(parser.add_subparsers(required=True, metavar="COMMAND"))
    return dispatch(parser, arguments)


def _list(options: argparse.Namespace) -> int:
    chosen = [calculator(options.calculator)] if options.calculator else calculators()
    if options.json:
        print(json.dumps([each.describe() for each in chosen], indent=2, ensure_ascii=False))
    elif options.calculator:
        print(declaration_text(chosen[0]))
    else:
        width = max(len(each.id) for each in chosen)
        print("\n".join(f"{each.id:{width}}  {each.title}" for each in chosen))
    return 0


def _run(options: argparse.Namespace) -> int:
    chosen = calculator(options.calculator)
    result = chosen.run(_read_pairs(chosen, options.values))
    print(
        json.dumps(result.as_json(), indent=2, ensure_ascii=False)
        if options.json
        else result_text(chosen, result)
    )
    return 0


def _prices(options: argparse.Namespace) -> int:
    from calc.factor_history.command import run_prices

    return run_prices(options)


def _statement(options: argparse.Namespace) -> int:
    from calc.statement.commands import run_statement

    return run_statement(options)


def _batch(options: argparse.Namespace) -> int:
    from calc.batch_command import run_batch

    return run_batch(options, _read_pairs(calculator(options.calculator), options.values))


def _read_pairs(chosen: Calculator, pairs: Sequence[str]) -> dict[str, object]:
    tables = {field.name: field for field in chosen.inputs if isinstance(field, Table)}
    values: dict[str, str] = {}
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not equals:
            raise InputError([Problem(pair, "is not NAME=VALUE; put quotes round a value that has spaces")])
        if name in values:
            raise InputError([Problem(name, "is given twice")])
        values[name] = value
    product = values.get("product", "").strip().lower()
    return {
        name: _read_table(tables[name], value, product) if name in tables else value
        for name, value in values.items()
    }


def _read_table(table: Table, value: str, product: str) -> Any:
    if value == "@" or (value[:1] != "@" and value.lower().endswith((".csv", ".tsv", ".xlsx", ".json"))):
        raise InputError([Problem(table.name, f"to read a file, type {table.name}=@FILE")])
    if value.startswith("@"):
        from calc.tables.disk import read_source
        from calc.tables.table_input import table_rows

        rows = table_rows(table, read_source(value[1:]), product=product)
        if not isinstance(rows, str):
            return rows
        value = rows
    try:
        return json.loads(value, parse_float=str) if value.lstrip().startswith("[") else value
    except ValueError as error:
        raise InputError([Problem(table.name, f"cannot be read: {error}")]) from error
