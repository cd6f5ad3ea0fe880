"""`python -m calc prices`."""

import argparse

from calc.factor_history.export import price_report
from calc.factor_history.reading import read_prices
from calc.prices.records import published_record
from calc.prices.table import NAMES
from calc.tables.disk import check_outputs, format_of, read_source, write_all
from calc.tables.export import file_bytes
from calc.tables.source import no_progress


def run_prices(options: argparse.Namespace) -> int:
    check_outputs([options.out] if options.out else [], options.files)
    history = read_prices([read_source(name) for name in options.files])
    if options.out:
        write_all(
            {options.out: file_bytes([price_report(history.table)], format_of(options.out), no_progress)}
        )
    else:
        print("month  " + "".join(f"{name:>7}" for name in NAMES) + "  factors")
        for month in history.table.months():
            record = published_record(history.table.prices(month))
            print(f"{month}" + "".join(f"{record.get(name, '-'):>7}" for name in NAMES), "", record["check"])
        print()
    print("\n".join(history.notes))
    return 1 if history.differences else 0
