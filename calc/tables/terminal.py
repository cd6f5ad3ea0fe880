"""What the commands that read tables print about them."""

import argparse
import gc
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from calc.errors import quoted
from calc.tables.choices import ANY, DATE_ORDERS, Choices, column_ids
from calc.tables.source import FileError, SetAside

ROWS_SET_ASIDE = 1  # an exit code
LINES_SHOWN = 50


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("how the files are read")
    group.add_argument(
        "--show-reading",
        action="store_true",
        help="print each column's meaning, unit, date order and samples",
    )
    group.add_argument(
        "--column",
        action="append",
        metavar="HEADING=MEANING",
        help="such as 'Sold=volume' or 'Crude=volume:oil'; with nothing after =, the column is not used",
    )
    group.add_argument(
        "--unit", action="append", metavar="HEADING=UNIT", help="such as 'Volume=oil bbl, gas Mcf'"
    )
    group.add_argument(
        "--date-order", action="append", metavar="[HEADING=]ORDER", help="dmy, mdy or ymd, for 01/09/2015"
    )


def choices_from(options: argparse.Namespace) -> Choices:
    columns: dict[str, dict[str, str]] = {}
    for option, what in (("column", "meaning"), ("unit", "unit"), ("date_order", "date_order")):
        for pair in getattr(options, option) or ():
            heading, _, value = pair.rpartition("=")
            if what == "date_order" and value not in DATE_ORDERS:
                raise FileError("--date-order", f"{quoted(value)} is not one of: {', '.join(DATE_ORDERS)}")
            if what != "date_order" and not heading:
                raise FileError(f"--{option}", f"{quoted(pair)} must be HEADING={what.upper()}")
            columns.setdefault(column_ids([heading or ANY])[0], {})[what] = value.strip()
    return {ANY: columns} if columns else {}


def check_choices(choices: Choices, readings: Sequence[Mapping[str, Any]]) -> None:
    """A misspelt option must not leave a column as it was, unseen."""
    columns = [column for reading in readings for column in reading["columns"]]
    for heading, said in choices.get(ANY, {}).items():
        named = [each for each in columns if heading in (ANY, each["id"], each["meaning"].partition(":")[0])]
        if not named:
            raise FileError(quoted(heading), "heads no column in these files; --show-reading lists them")
        if "meaning" in said and not any(each["meaning"] == said["meaning"] for each in named):
            known = dict.fromkeys(name for reading in readings for name in reading["meanings"] if name)
            raise FileError(
                quoted(heading), f"cannot be {quoted(said['meaning'])}; choose from: {', '.join(known)}"
            )


def reading_lines(readings: Sequence[Mapping[str, Any]]) -> list[str]:
    lines = []
    for reading in readings:
        lines.append(
            f"{reading['table']}, read as {reading['kind']} from the heading in row {reading['row']}:"
        )
        for column in reading["columns"]:
            facts = [
                column.get("use") or column["meaning"] or "not used",
                column["month"],
                column["unit"],
                DATE_ORDERS.get(column["date_order"]),
            ]
            samples = f" ({'; '.join(column['samples'])})" if column["samples"] else ""
            lines.append(f"  {column['heading'] or column['id']}: {', '.join(filter(None, facts))}{samples}")
        lines.append("")
    return list(map(printable, lines))


@contextmanager
def readings_shown_on_refusal(options: argparse.Namespace) -> Iterator[None]:
    """How far the reader got is what the user needs in order to set a column."""
    try:
        yield
    except FileError as error:
        if options.show_reading:
            print("\n".join(reading_lines(error.readings)), file=sys.stderr)
        elif error.readings and ("column" in str(error) or "heading" in str(error)):
            print("--show-reading shows each column; --column and --unit set one.", file=sys.stderr)
        raise


def remarks(skipped: Mapping[str, int], notes: Iterable[str]) -> list[str]:
    return [
        *(f"Skipped {reason}: {rows:,}." for reason, rows in skipped.items()),
        *(f"Note: {printable(note)}" for note in notes),
    ]


def report_problems(problems: Sequence[SetAside]) -> None:
    sys.stdout.flush()
    for problem in problems[:LINES_SHOWN]:
        print(f"Set aside: {printable(str(problem))}", file=sys.stderr)
    if len(problems) > LINES_SHOWN:
        print(f"{len(problems) - LINES_SHOWN:,} more; --problems FILE lists them all.", file=sys.stderr)


def printable(text: str) -> str:
    """A cell's control characters must not reach the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)


def leave_to_the_system(result: object) -> None:
    """The process is about to end, and freeing the rows one by one would take a tenth of its time."""
    cycle: list[object] = [result]
    cycle.append(cycle)
    gc.freeze()
