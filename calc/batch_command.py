"""`python -m calc batch`."""

import argparse
import sys
from collections.abc import Mapping

from calc.batch import Batch
from calc.tables.disk import check_outputs, format_of, read_source, write_all
from calc.tables.source import bulk_work
from calc.tables.terminal import (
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


def run_batch(options: argparse.Namespace, fixed: Mapping[str, object]) -> int:
    outputs = {
        what: name for what, name in (("results", options.out), ("problems", options.problems)) if name
    }
    check_outputs(list(outputs.values()), [options.cases])
    choices, stream = choices_from(options), sys.stdout if options.out else sys.stderr
    with bulk_work():
        with readings_shown_on_refusal(options):
            batch = Batch(options.calculator, read_source(options.cases), fixed, choices=choices)
        check_choices(choices, batch.readings)
        write_all({name: batch.export(what, format_of(name)) for what, name in outputs.items()})
    if not options.out:
        sys.stdout.flush()
        sys.stdout.buffer.write(batch.export())
    failed = len({problem.row for problem in batch.problems})
    lines = [
        *reading_lines(batch.readings if options.show_reading else ()),
        *(f"Check: {printable(text)}" for text in (*batch.doubts, *batch.cautions)),
        f"{batch.case_count - failed:,} of {batch.case_count:,} cases worked.",
        *remarks(batch.skipped, batch.notes),
    ]
    print("\n".join(lines), file=stream)
    report_problems(batch.problems)
    leave_to_the_system(batch)
    return 0 if batch.complete else ROWS_SET_ASIDE
