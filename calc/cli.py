"""`python -m calc`: the commands that need nothing installed."""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from calc.calculator import Calculator
from calc.errors import InputError, Problem
from calc.plain_text import declaration_text, result_text
from calc.registry import calculator, calculators
from calc.table import Table

BAD_INPUT = 2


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


def dispatch(parser: argparse.ArgumentParser, arguments: Sequence[str] | None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # Results hold × and m³, which a Windows pipe's default encoding lacks.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    options, extra = parser.parse_known_args(arguments)
    # argparse stops collecting NAME=VALUE pairs at the first flag.
    if extra and (options.handler is not _run or any(word.startswith("-") for word in extra)):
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


def _read_pairs(chosen: Calculator, pairs: Sequence[str]) -> dict[str, object]:
    tables = {field.name for field in chosen.inputs if isinstance(field, Table)}
    values: dict[str, object] = {}
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not equals:
            raise InputError([Problem(pair, "is not NAME=VALUE; put quotes round a value that has spaces")])
        if name in values:
            raise InputError([Problem(name, "is given twice")])
        values[name] = _read_table(name, value) if name in tables else value
    return values


def _read_table(name: str, value: str) -> Any:
    try:
        text = Path(value[1:]).read_text(encoding="utf-8-sig") if value.startswith("@") else value
        return json.loads(text, parse_float=str) if text.lstrip().startswith("[") else text
    except (OSError, ValueError) as error:
        raise InputError([Problem(name, f"cannot be read: {error}")]) from error
