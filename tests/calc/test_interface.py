"""`calc.run`, table inputs and `python -m calc`, as a program or a person meets them."""

import decimal
import json
import subprocess
import sys
from decimal import Decimal

import pytest

import calc
from calc.errors import UnreadableValue
from calc.fields import DateField, Number
from calc.table import Table

CASE = {
    "month": "Sept 2015",
    "land": "Crown",
    "oil_type": "Non Heavy",
    "tier": "Fourth Tier",
    "reference_price": "$242",
    "volume": "150.2 m³",
    "wellhead_price": "240",
    "incentive_volume": "4,000",
    "cumulative_volume": "3,925.3",
}
SALES = Table(
    "sales",
    "Sales",
    columns=[DateField("day", "Day sold"), Number("volume", "Volume", unit="m³")],
    max_rows=3,
)


def command(*arguments):
    # -S leaves out every installed package: calc must need none.
    return subprocess.run(
        [sys.executable, "-S", "-m", "calc", *arguments], capture_output=True, encoding="utf-8"
    )


def pairs(case):
    return [f"{name}={value}" for name, value in case.items()]


def test_the_callers_decimal_context_does_not_matter():
    with decimal.localcontext(prec=4, rounding=decimal.ROUND_DOWN):
        assert calc.run("sk-oil", CASE).outputs["share"] == Decimal("12.48434")


def test_every_bad_field_is_named_at_once():
    with pytest.raises(calc.InputError) as refusal:
        calc.run("sk-oil", CASE | {"volume": "-1", "month": "2011-01", "tier": " ", "colour": "red"})
    assert {problem.field for problem in refusal.value.problems} == {
        "volume",
        "month",
        "tier",
        "colour",
    }
    assert "tier: is missing" in str(refusal.value)


@pytest.mark.parametrize("name", ["sk-coal", "sk_oil", "", "sk-oil.CALCULATOR"])
def test_an_unknown_calculator_is_refused(name):
    with pytest.raises(calc.InputError, match="is not a calculator"):
        calc.run(name, CASE)


@pytest.mark.parametrize(
    "text",
    [
        "2015-09-03\t1,200.5",
        '\ufeffday,volume\r\n2015-09-03,"1,200.5"\r\n,\r\n',
        "VOLUME (m³);Day sold\n1200.5;Sep 3, 2015",
    ],
)
def test_a_table_reads_cells_with_or_without_headings(text):
    (row,) = SALES.parse(text)
    assert (str(row["day"]), row["volume"]) == ("2015-09-03", Decimal("1200.5"))


def test_one_pasted_column_keeps_its_commas():
    assert SALES.rows_from_text("Nov 13, 2015\nDec 1, 2015") == [
        {"day": "Nov 13, 2015"},
        {"day": "Dec 1, 2015"},
    ]
    assert SALES.rows_from_text("1,200\n12,5", 1) == [{"volume": "1,200"}, {"volume": "12,5"}]


def test_a_table_names_the_row_and_column_and_counts_blank_rows():
    with pytest.raises(calc.InputError, match="sales, row 3, volume: is missing"):
        SALES.parse([{"day": "2015-09-03", "volume": "1"}, {"day": ""}, {"day": "2015-09-04"}])


@pytest.mark.parametrize(
    ("value", "cause"), [([{}] * 4, "the limit is 3"), ("2015-09-03\t1\t2", "more cells"), (5, "list")]
)
def test_a_table_of_the_wrong_shape_is_refused(value, cause):
    with pytest.raises(UnreadableValue, match=cause):
        SALES.parse(value)


def test_the_command_prints_steps_or_exact_json():
    assert "14.06204% × 75.5" in command("run", "sk-oil", *pairs(CASE)).stdout
    printed = json.loads(command("run", "sk-oil", "--json", *pairs(CASE)).stdout)
    assert printed["outputs"]["share"] == "12.48434"
    assert {"label", "working", "value", "cite"} <= printed["steps"][0].keys()


def test_the_command_exits_2_on_bad_input():
    done = command("run", "sk-oil", *pairs(CASE | {"volume": "12,5"}))
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("volume: the comma")


def test_the_command_lists_calculators_and_their_inputs():
    assert len(command("list").stdout.splitlines()) == len(calc.calculators())
    assert "tier: Tier (fourth/third/new/old; required)" in command("list", "sk-oil").stdout


def test_the_command_lists_the_columns_of_a_table_of_results():
    assert "  years: Year by year\n    year: Year\n    rate: " in command("list", "sk-eor").stdout


@pytest.mark.parametrize("value", ["years.csv", "My years.XLSX", "@"])
def test_the_command_says_how_to_name_a_tables_file(value):
    done = command("run", "sk-eor", "commenced=2014-01-01", "crown_percent=100", f"years={value}")
    assert (done.returncode, done.stderr) == (2, "years: to read a file, type years=@FILE\n")


def test_an_input_that_the_case_does_not_use_is_reported():
    well = {
        "month": "2015-09",
        "land": "crown",
        "tier": "new",
        "pgp": "2.83",
        "volume": "90",
        "heating_value": "38",
    }
    printed = command("run", "sk-gas", *pairs(well), "well_type=gas", "gathered=no").stdout
    assert "not used for this case: gathered\n" in printed


@pytest.mark.parametrize(
    ("typed", "value", "note"),
    [
        ("0.625", "3125", "was read as 0.625%. If you meant 62.5%, enter 62.5."),
        ("1", "5000", "was read as 1%. If you meant 100%, enter 100."),
        ("0.625%", "3125", None),
        ("62.5", "312500", None),
    ],
)
def test_a_share_that_may_be_a_fraction_is_taken_as_percent_with_a_note(typed, value, note):
    case = {"depth": "3000", "conversion_factor": "1", "crown_percent": typed}
    result = calc.run("ab-deep-gas-value", case)  # 500 m below 2,500 m, at $1,000 a metre
    assert result.outputs["value"] == Decimal(value)
    cautions = [str(each) for each in result.notes if "If you meant" in str(each)]
    assert [each.endswith(note) for each in cautions] == ([True] if note else [])
