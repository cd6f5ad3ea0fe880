"""`python -m calc batch`."""

import argparse
import sys
from collections.abc import Mapping

from calc.batch import Batch
from calc.tables.disk import check_outputs, format_of, read_source, write_all
from calc.tables.terminal import (
    ROWS_SET_ASIDE,
    remarks,
    report_problems,
)


def run_batch(options: argparse.Namespace, fixed: Mapping[str, object]) -> int:
    outputs = {
        what: name for what, name in (("results", options.out), ("problems", options.problems)) if name
    }
    check_outputs(list(outputs.values()), [options.cases])
    batch = Batch(options.calculator, read_source(options.cases), fixed)
    write_all({name: batch.export(what, format_of(name)) for what, name in outputs.items()})
    if not options.out:
        sys.stdout.flush()
        sys.stdout.buffer.write(batch.export())
    failed = len({problem.row for problem in batch.problems})
    lines = [
        f"{batch.case_count - failed:,} of {batch.case_count:,} cases worked.",
        *remarks(batch.skipped, batch.notes),
    ]
    print("\n".join(lines), file=sys.stdout if options.out else sys.stderr)
    report_problems(batch.problems)
    return ROWS_SET_ASIDE if batch.problems else 0
