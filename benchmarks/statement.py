"""The statement command against a bare loop, on a made-up month the size of Saskatchewan's.

Run `python benchmarks/statement.py`, or call `measure()`. It needs Linux or macOS, for peak memory.
"""

import argparse
import csv
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from decimal import Decimal
from pathlib import Path
from statistics import median
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
WELLS, ROWS = 37_000, 66_000
SCALE = 10
TENFOLD_RATIO, TENFOLD_PEAK_MB = 12, 600

# One class of well with fixed factors: no well list, no checks, no totals.
BARE_LOOP = """
import csv, sys
from decimal import ROUND_HALF_UP, Decimal
K, X, C, D, PRICE = map(Decimal, ("29.91", "2243", "0.1209", "3.02", "276"))
FREE, LINE, ZERO, HUNDRED = map(Decimal, ("25.0", "136.2", "0", "100"))
TENTH, FIFTH, CENT = map(Decimal, ("0.1", "0.00001", "0.01"))
with open(sys.argv[1], newline="") as source, open(sys.argv[2], "w", newline="") as out:
    rows, writer = csv.reader(source), csv.writer(out)
    next(rows)
    for well, month, product, volume, price in rows:
        volume = Decimal(volume).quantize(TENTH, ROUND_HALF_UP)
        rate = ZERO if volume <= FREE else C * volume - D if volume <= LINE else K - X / volume
        rate = rate.quantize(FIFTH, ROUND_HALF_UP)
        share = (rate * volume / HUNDRED).quantize(FIFTH, ROUND_HALF_UP)
        payment = (share * (Decimal(price) if price else PRICE)).quantize(CENT, ROUND_HALF_UP)
        writer.writerow((well, month, product, rate, share, payment))
"""


class Route(NamedTuple):
    title: str
    command: str
    limit: int  # times the bare loop


_STATEMENT = "statement --wells wells.csv --prices prices.csv --production"
PATHS = {
    "csv": Route("Statement of 66,000 rows, CSV to CSV", f"{_STATEMENT} production.csv", 4),
    "xlsx": Route("With the production in xlsx", f"{_STATEMENT} production.xlsx", 7),
    "invoice": Route(
        "With an invoice, a tenth of its lines differing",
        f"{_STATEMENT} production.csv --invoice invoice.csv --differences differences.csv",
        7,
    ),
    "batch": Route("`batch sk-oil` of 66,000 cases", "batch sk-oil cases.csv", 7),
}


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_mb: float


def write_province(folder: Path, scale: int = 1) -> None:
    """Rows are shuffled, and spell their wells otherwise than the list does. Scale multiplies the wells."""
    chance = random.Random(2015)
    wells, production = [], []
    for number, place in enumerate(chance.sample(range(16 * 36 * 60 * 30), WELLS * scale)):
        place, subdivision = divmod(place, 16)
        place, section = divmod(place, 36)
        range_, township = divmod(place, 60)
        land = f"{subdivision + 1:02}-{section + 1:02}-{township + 1:03}-{range_ + 1:02}"
        well_type = "oil" if number < (ROWS - WELLS) * scale else "gas"
        wells.append([f"101/{land}W3/00", well_type, *_well_columns(chance, well_type)])
        name = f"101{land.replace('-', '')}W300"
        gas = chance.lognormvariate(3.5 if well_type == "gas" else 1.5, 1.2)
        production.append([name, "2015-09", "gas", f"{gas:.1f}", ""])
        if well_type == "oil":
            oil, price = chance.lognormvariate(3.9, 1.1), chance.uniform(150, 300)
            production.append([name, "2015-09", "oil", f"{oil:.1f}", f"{price:.2f}"])
    chance.shuffle(production)
    well_columns = "land,oil_type,oil_tier,gas_tier,incentive_volume,cumulative_volume,owner,interest"
    for file, heading, rows in (
        ("wells", f"well_id,well_type,{well_columns},heating_value", wells),
        ("production", "well_id,month,product,volume,wellhead_price", production),
        ("prices", "month,hop,sop,nop,pgp", [["2015-09", "162", "210", "276", "2.83"]]),
    ):
        _write(folder / f"{file}.csv", heading, rows)


def _well_columns(chance: random.Random, well_type: str) -> list[str]:
    tier = chance.choices(("fourth", "third", "new", "old"), (65, 15, 15, 5))[0]
    oil_type = "non-heavy" if tier == "old" else chance.choice(("heavy", "southwest", "non-heavy"))
    granted = 6000 if well_type == "oil" else 25000
    has_incentive = tier == "fourth" and chance.random() < 0.2
    return [
        chance.choices(("crown", "freehold"), (3, 1))[0],
        *((oil_type, tier) if well_type == "oil" else ("", "")),
        tier,
        *((str(granted), f"{chance.uniform(0, 1.3 * granted):.1f}") if has_incentive else ("", "")),
        f"Owner {chance.randrange(200)}",
        chance.choices(("100", "75", "50", "33.3333"), (7, 1, 1, 1))[0],
        f"{chance.uniform(35, 44):.1f}",
    ]


def user_environment() -> dict[str, str]:
    """Bytecode is cached, as it is for a user, even where this environment turns that off."""
    return {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def _timed(*arguments: object) -> Run:
    started = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, *map(str, arguments)], cwd=ROOT, env=user_environment(), stdout=subprocess.DEVNULL
    ) as child:
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - started
    if status:
        raise RuntimeError(f"the benchmarked command failed: {arguments}")
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Run(seconds, usage.ru_utime + usage.ru_stime, peak_bytes / 1e6)


def write_other_paths(folder: Path) -> None:
    """The same production as a workbook, an invoice with a tenth of its lines wrong, and a batch."""
    import openpyxl

    with (folder / "production.csv").open(newline="") as stream:
        heading, *production = csv.reader(stream)
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Production")
    sheet.append(heading)
    for *names, volume, price in production:
        sheet.append([*names, float(volume), float(price) if price else None])
    book.save(folder / "production.xlsx")

    _run(PATHS["csv"], folder, ROWS)
    with (folder / "out.csv").open(newline="") as stream:
        rows = list(csv.DictReader(stream))
    # No one change explains these, so every likely cause is tried on each.
    lines = [
        [row["well_id"], row["month"], row["product"], Decimal(row["payment"]) + 17 * (not number % 10)]
        for number, row in enumerate(rows)
    ]
    _write(folder / "invoice.csv", "well_id,month,product,amount", lines)
    cases = [
        [
            "2015-09",
            row["land"],
            "non-heavy",
            row["tier"],
            "276",
            row["volume"],
            row["wellhead_price"],
            row["interest"],
        ]
        for row in rows
    ]
    _write(
        folder / "cases.csv", "month,land,oil_type,tier,reference_price,volume,wellhead_price,interest", cases
    )


def _write(path: Path, heading: str, rows: Sequence[Sequence[object]]) -> None:
    with path.open("w", newline="") as stream:
        csv.writer(stream).writerows([heading.split(","), *rows])


def _run(path: Route, folder: Path, rows: int) -> Run:
    words = (folder / word if "." in word else word for word in f"{path.command} --out out.csv".split())
    run = _timed("-m", "calc", *words)
    with (folder / "out.csv").open("rb") as written:
        if sum(1 for _ in written) != rows + 1:
            raise RuntimeError("the result does not have a row for each row given")
    return run


def _generate(folder: Path, scale: int) -> None:
    # In a process of its own: a child's peak memory starts from its parent's.
    folder.mkdir()
    _timed(__file__, "--write", folder, "--scale", scale)


def _medians(runs: Iterable[Run]) -> Run:
    return Run(*map(median, zip(*runs, strict=True)))


def measure(
    repeats: int = 5, large_repeats: int = 1, paths: Sequence[str] = tuple(PATHS)
) -> dict[str, float]:
    """Medians of whole processes, start-up included. Each path and the bare loop are run by turns."""
    found: dict[str, float] = {}
    with tempfile.TemporaryDirectory() as scratch:
        month, large = Path(scratch, "month"), Path(scratch, "large")
        _generate(month, 1)
        for name in paths:
            _run(PATHS[name], month, ROWS)  # compiles the bytecode
            pairs = [
                (
                    _timed("-c", BARE_LOOP, month / "production.csv", month / "bare.csv"),
                    _run(PATHS[name], month, ROWS),
                )
                for _ in range(repeats)
            ]
            bare, command = map(_medians, zip(*pairs, strict=True))
            found |= {
                f"{name}_bare_seconds": bare.seconds,
                f"{name}_seconds": command.seconds,
                f"{name}_ratio": command.seconds / bare.seconds,
                f"{name}_cpu_ratio": command.cpu_seconds / bare.cpu_seconds,
                f"{name}_peak_mb": command.peak_mb,
            }
        if large_repeats:
            _generate(large, SCALE)
            tenfold = _medians(_run(PATHS["csv"], large, ROWS * SCALE) for _ in range(large_repeats))
            found |= {"tenfold_seconds": tenfold.seconds, "tenfold_peak_mb": tenfold.peak_mb}
            if "csv" in paths:
                found["tenfold_ratio"] = tenfold.seconds / found["csv_seconds"]
    return {name: round(value, 3) for name, value in found.items()}


def main() -> int:
    parser = argparse.ArgumentParser(description="Exits 1 if a target is missed.")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--large-repeats", type=int, default=1, help="0 leaves out the tenfold run")
    parser.add_argument("--paths", nargs="*", choices=PATHS, default=list(PATHS))
    parser.add_argument("--write", type=Path, metavar="FOLDER", help="only write the input files")
    parser.add_argument("--scale", type=int, default=1, help="with --write")
    options = parser.parse_args()
    if options.write:
        write_province(options.write, options.scale)
        if options.scale == 1:
            write_other_paths(options.write)
        return 0
    found = measure(options.repeats, options.large_repeats, options.paths)
    print(json.dumps(found, indent=2))
    limits = {f"{name}_ratio": path.limit for name, path in PATHS.items()}
    limits |= {"tenfold_ratio": TENFOLD_RATIO, "tenfold_peak_mb": TENFOLD_PEAK_MB}
    return int(any(found.get(name, 0) > limit for name, limit in limits.items()))


if __name__ == "__main__":
    raise SystemExit(main())
