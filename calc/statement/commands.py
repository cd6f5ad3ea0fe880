"""`python -m calc statement` and `batch`: the only part that touches the file system."""

import argparse
import gc
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from calc.amounts import with_unit
from calc.statement.export import FORMATS
from calc.statement.source import COMMAND_LINE, FileError, SetAside, Source, bulk_work, check_size

if TYPE_CHECKING:
    from calc.statement.result import Statement

ROWS_SET_ASIDE = 1
LINES_SHOWN = 50


def read_source(name: str) -> Source:
    if name == "-":
        return Source("standard input", sys.stdin.buffer.read(COMMAND_LINE.size + 1))
    try:
        path = Path(name)
        check_size(name, path.stat().st_size, COMMAND_LINE)
        if path.is_file():
            return Source(name, path.read_bytes())
        with path.open("rb") as stream:
            return Source(name, stream.read(COMMAND_LINE.size + 1))
    except OSError as error:
        raise FileError(name, f"cannot be read: {error.strerror}") from error


def run_statement(options: argparse.Namespace) -> int:
    from calc.statement.result import Statement, as_json

    extras = ("totals", "differences", "problems", "closing")
    outputs = {"statement": options.out} | {what: getattr(options, what) for what in extras}
    outputs = {what: name for what, name in outputs.items() if name}
    inputs = [options.wells, options.production, options.prices, options.invoice or []]
    _check_outputs(list(outputs.values()), [name for names in inputs for name in names])
    if options.differences and not options.invoice:
        raise FileError(options.differences, "needs an --invoice to compare with")
    with bulk_work():
        statement = Statement(*([read_source(name) for name in names] for names in inputs))
        _write_all({name: statement.export(what, _format(name)) for what, name in outputs.items()})
        if options.json:
            import json

            found = statement.summary()
            found["problems"] = list(map(as_json, statement.problems))
            found["differences"] = list(map(as_json, statement.differences()))
            print(json.dumps(found, indent=2, ensure_ascii=False))
        else:
            print("\n".join(_statement_lines(statement)))
        _report_problems(statement.problems)
        _leave_to_the_system(statement)
    return ROWS_SET_ASIDE if statement.problems or not statement.complete else 0


def _leave_to_the_system(result: object) -> None:
    """The process is about to end, and freeing the rows one by one would take a tenth of its time."""
    cycle: list[object] = [result]
    cycle.append(cycle)
    gc.freeze()


def run_batch(options: argparse.Namespace, fixed: Mapping[str, object]) -> int:
    from calc.batch import Batch

    outputs = {
        what: name for what, name in (("results", options.out), ("problems", options.problems)) if name
    }
    _check_outputs(list(outputs.values()), [options.cases])
    batch = Batch(options.calculator, read_source(options.cases), fixed)
    _write_all({name: batch.export(what, _format(name)) for what, name in outputs.items()})
    if not options.out:
        sys.stdout.flush()
        sys.stdout.buffer.write(batch.export())
    failed = len({problem.row for problem in batch.problems})
    lines = [
        f"{batch.case_count - failed:,} of {batch.case_count:,} cases worked.",
        *_remarks(batch.skipped, batch.notes),
    ]
    print("\n".join(lines), file=sys.stdout if options.out else sys.stderr)
    _report_problems(batch.problems)
    return ROWS_SET_ASIDE if batch.problems else 0


def _format(name: str) -> str:
    return Path(name).suffix.lower().lstrip(".")


def _is_same_file(one: str, other: str) -> bool:
    try:
        return Path(one).samefile(other)
    except OSError:
        return os.path.realpath(one) == os.path.realpath(other)


def _check_outputs(outputs: Sequence[str], inputs: Sequence[str]) -> None:
    """Before any work, so that a slip costs no waiting."""
    for place, name in enumerate(outputs):
        if any(_is_same_file(name, other) for other in inputs):
            raise FileError(name, "is one of the input files, which are never written over")
        if any(_is_same_file(name, other) for other in outputs[:place]):
            raise FileError(name, "is named for two outputs")
        if _format(name) not in FORMATS:
            raise FileError(name, "must end in .csv or .xlsx")
        if Path(name).is_dir() or not Path(name).parent.is_dir():
            raise FileError(name, "cannot be written: it is a folder, or its folder does not exist")


def _write_all(files: Mapping[str, bytes]) -> None:
    """Each is written beside its place and then moved there, so none is ever left half written."""
    drafts: dict[str, Path] = {}
    name = ""
    try:
        for name, data in files.items():
            draft = Path(os.path.realpath(name)).with_name(f".crownshare-{os.urandom(6).hex()}.part")
            with draft.open("xb") as stream:
                drafts[name] = draft
                if Path(name).exists():
                    draft.chmod(Path(name).stat().st_mode)
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
        for name, draft in drafts.items():
            draft.replace(os.path.realpath(name))
    except OSError as error:
        raise FileError(name, f"cannot be written: {error.strerror}") from error
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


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
        name = _printable(total.name or ("All" if by == "all" else "(none)"))
        due = f"  due {total.due_date}" if total.due_date else ""
        estimated = f"  of which {with_unit(total.estimated, '$')} estimated" if total.estimated else ""
        yield f"  {name:{max(width, 8)}}{with_unit(total.payment, '$'):>18}{due}{estimated}"
    if len(owners) > LINES_SHOWN:
        yield f"\n{len(owners) - LINES_SHOWN:,} more owners are not shown; --totals FILE lists them all."
    yield from _invoice_lines(statement)
    yield from ["", *_remarks(statement.skipped, statement.notes), UNOFFICIAL]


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
        yield _printable(line).rstrip()
    if statement.difference_count > LINES_SHOWN:
        yield "  Only the largest are shown; --differences FILE lists them all."


def _remarks(skipped: Mapping[str, int], notes: Iterable[str]) -> list[str]:
    return [
        *(f"Skipped {reason}: {rows:,}." for reason, rows in skipped.items()),
        *(f"Note: {_printable(note)}" for note in notes),
    ]


def _report_problems(problems: Sequence[SetAside]) -> None:
    sys.stdout.flush()
    for problem in problems[:LINES_SHOWN]:
        print(f"Set aside: {_printable(str(problem))}", file=sys.stderr)
    if len(problems) > LINES_SHOWN:
        print(f"{len(problems) - LINES_SHOWN:,} more; --problems FILE lists them all.", file=sys.stderr)


def _printable(text: str) -> str:
    """A cell's control characters must not reach the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)
