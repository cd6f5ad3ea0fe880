"""Two illustrative three-month companies against model-worked figures.

A model worked model_worked/expected/ in exact fractions from the regulations, the formula sheet, the circular and the
project's readings, without reading or running the code. Never refresh those files from the statement's output.
Rates and shares are rounded to five decimals, as in the circular's appendix; a price under section 11 is not rounded.
"""

import csv
from decimal import Decimal
from pathlib import Path

import pytest

from calc.cli import main

COMPANY = Path(__file__).parent / "model_worked"
SAMPLES = Path(__file__).parents[2] / "site_src" / "samples"
NAMES = ("well_id", "month", "product", "tract", "land", "category", "owner")


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def figures(rows, columns):
    """The rows that have figures, in a fixed order, with numbers as numbers."""
    return sorted(
        tuple(row[name] if name in NAMES else Decimal(row[name]) for name in columns)
        for row in rows
        if row[columns[-1]]
    )


def assert_agrees(written, expected_name):
    expected = read(COMPANY / "expected" / f"{expected_name}.csv")
    columns = list(expected[0])
    found = figures(read(written), columns)
    if "closing" in expected_name:  # a well's balance stands on each owner's row
        found = sorted(set(found))
    assert found == figures(expected, columns)


def run(folder, production, **files):
    files |= {name: folder / f"{name}.csv" for name in ("wells", "tracts", "sales", "prices")}
    files["production"] = folder / production
    assert (
        main(["statement", *(part for name, path in files.items() for part in (f"--{name}", str(path)))]) == 0
    )


@pytest.fixture
def outputs(tmp_path):
    return {name: tmp_path / f"{name}.csv" for name in ("out", "closing", "adjustments")}


def test_a_company_and_its_restated_first_month(tmp_path, outputs):
    first = tmp_path / "first.csv"
    run(COMPANY, "production-as-first-filed.csv", out=first)
    assert_agrees(first, "lines-as-first-filed")

    run(COMPANY, "production.csv", previous=first, **outputs)
    assert_agrees(outputs["out"], "lines")
    assert_agrees(outputs["closing"], "closing")
    assert_agrees(outputs["adjustments"], "adjustments")


def test_the_sample_company(outputs):
    run(SAMPLES, "production.csv", previous=SAMPLES / "previous.csv", **outputs)
    assert_agrees(outputs["out"], "sample-lines")
    assert_agrees(outputs["closing"], "sample-closing")
    assert_agrees(outputs["adjustments"], "sample-adjustments")
