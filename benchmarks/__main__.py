"""Prints the table of docs/performance.md, and exits 1 if a target is missed."""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks import browser, long_pdf, statement, wells
from tests.browsers import install_chromium

FRAME_MS = 1000 / 60


class Row(NamedTuple):
    measure: str
    figure: float
    unit: str
    limit: float | None
    detail: str = ""

    @property
    def is_missed(self) -> bool:
        return self.limit is not None and self.figure > self.limit

    def __str__(self) -> str:
        limit = "" if self.limit is None else f"{self.limit:.3g}{self.unit}" + " MISSED" * self.is_missed
        return f"| {self.measure} | {self.figure:.3g}{self.unit} | {limit} | {self.detail} |"


def rebuild_seconds(out: Path) -> float:
    """The first build fills the cache, and is not counted."""
    times = []
    for _ in range(4):
        start = time.perf_counter()
        command = [sys.executable, "-m", "site_src.builder", "build", "--out", str(out)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env=statement.user_environment())
        times.append(time.perf_counter() - start)
    return median(times[1:])


def site_rows(runs: int) -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch, "dist")
        rebuild = rebuild_seconds(out)
        bundle = (out / "crownshare-offline.zip").stat().st_size
        found = browser.measure(out / "site", Path(scratch), runs)
        large, small = wells.measure(out / "site")

    def against(measure: str, name: str, limit: float | None, baseline: str = "stock") -> Row:
        detail = f"{found[name]:,.0f} ms; stock {found[baseline]:,.0f} ms"
        return Row(measure, found[name] / found[baseline], "×", limit, detail)

    def route(measure: str, name: str, limit: float | None) -> Row:
        detail = f"{large[name]:,.0f} ms; four wells {small[name]:,.0f} ms"
        return Row(f"500 wells, five years: {measure}", large[name] / small[name], "×", limit, detail)

    stock_transfer = f"stock {found['stock_transfer'] / 1e6:.2f} MB"
    return [
        against("Cold page to first live result", "cold", 0.3),
        against("The next calculator page", "next", 0.1),
        against("Cold, from `file://`", "file", 0.3),
        against("The next page, from `file://`", "file_next", 0.2),
        against("Cold, on a throttled phone", "throttled", None, "stock_throttled"),
        against("The same, from a host that serves Brotli", "brotli_throttled", None, "stock_throttled"),
        Row("Gzipped transfer to the first live result", found["transfer"] / 1e6, " MB", 5.2, stock_transfer),
        Row("The same, with the Brotli copies", found["brotli_transfer"] / 1e6, " MB", 4.5),
        Row("Heaviest section page, gzipped", found["page"] / 1e3, " kB", 100, "with its script and styles"),
        Row("Keystroke to result", found["keystroke"], " ms", FRAME_MS, "one frame at 60 Hz"),
        Row("Keystroke to a forecast of 360 months", found["forecast"], " ms", 200),
        route("keystroke to the well’s figures", "keys_first", 10),
        route("another month, to the first wells", "months_first", 20),
        route("another month, to the total", "months_total", None),
        Row("Rebuild with the runtime cached", rebuild, " s", 5),
        Row("Offline zip", bundle / 1e6, " MB", 20),
    ]


def statement_rows(runs: int) -> list[Row]:
    found = statement.measure(runs)
    rows = []
    for name, path in statement.PATHS.items():
        seconds = f"{found[f'{name}_seconds']:.2f} s; bare loop {found[f'{name}_bare_seconds']:.2f} s"
        rows.append(Row(path.title, found[f"{name}_ratio"], "×", path.limit, seconds))
    seconds = f"{found['tenfold_seconds']:.1f} s"
    return [
        *rows,
        Row(
            "Ten times the rows, against CSV to CSV",
            found["tenfold_ratio"],
            "×",
            statement.TENFOLD_RATIO,
            seconds,
        ),
        Row("Ten times the rows, peak memory", found["tenfold_peak_mb"], " MB", statement.TENFOLD_PEAK_MB),
    ]


def long_pdf_rows(runs: int) -> list[Row]:
    found = long_pdf.measure(runs)
    if not found:
        return []
    base = found["without_seconds"]
    return [
        Row(
            f"Added to a {build} by a 224-page PDF",
            seconds - base,
            " s",
            limit,
            f"{seconds / base:.1f}× {base:.1f} s",
        )
        for build, seconds, limit in (
            ("first build", found["first_seconds"], 60),
            ("rebuild", found["rebuild_seconds"], 10),
        )
    ] + [Row("That first build, peak memory", found["peak_mb"], " MB", 999)]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 build.py benchmark", description=__doc__)
    parser.add_argument("--runs", type=int, default=5, help="how many runs each median is taken from")
    runs = parser.parse_args().runs
    if not install_chromium():
        sys.exit("No browser could be installed. Put Chromium, Chrome or Edge on PATH, and run this again.")
    rows = site_rows(runs) + statement_rows(runs) + long_pdf_rows(runs)
    print("| Measure | Measured | Limit | Detail |", "|---|---|---|---|", *rows, sep="\n")
    return int(any(row.is_missed for row in rows))


if __name__ == "__main__":
    sys.exit(main())
