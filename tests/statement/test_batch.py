import csv
import io
import tomllib
from pathlib import Path

import pytest

import calc
from calc.amounts import plain
from calc.batch import Batch, template
from calc.statement import Source

EXAMPLES = sorted((Path(__file__).parents[2] / "site_src" / "examples").glob("*.toml"))
CASES = "name;Production month;volume;wellhead_price\nA;Sep-15;61,8;281,40\nB;Sep-15;***;281,40\n"
FIXED = {"land": "freehold", "oil_type": "non-heavy", "tier": "old", "reference_price": "276"}


def records(batch):
    return [dict(zip(batch.columns, row, strict=True)) for row in batch.rows()]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_batch_agrees_with_every_calculator_on_its_worked_examples(path):
    examples = [each["inputs"] for each in tomllib.loads(path.read_text("utf-8"))["example"]]
    cases = [inputs for inputs in examples if all(isinstance(value, str) for value in inputs.values())]
    if not cases:
        with pytest.raises(calc.InputError):
            Batch(path.stem, Source("cases", template(path.stem)))
        return
    writer = csv.DictWriter(text := io.StringIO(), template(path.stem).decode().strip().split(","))
    writer.writeheader()
    writer.writerows(cases)
    batch = Batch(path.stem, Source("cases", text.getvalue()))
    assert batch.problems == []
    assert batch.case_count == len(cases)
    for number, inputs in enumerate(cases, 2):
        result = calc.run(path.stem, inputs)
        indexes = [index for index in range(len(batch)) if batch.row_number(index) == number]
        singles = {name: value for name, value in result.outputs.items() if not isinstance(value, list)}
        for index, expected in zip(indexes, [singles] if singles else result.outputs["factors"], strict=True):
            record = records(batch)[index]
            assert calc.run(*batch.case(index)).outputs == result.outputs
            assert record["notes"] == " ".join(result.notes)
            for name, value in expected.items():
                assert plain(record[name]) == plain(value)


def test_a_bad_case_keeps_its_row_and_the_rest_are_worked():
    batch = Batch("sk-oil", Source("cases", CASES), FIXED)
    good, bad = records(batch)
    assert (good["name"], str(good["payment"]), good["error"]) == ("A", "4402.58", "")
    assert (bad["volume"], bad["payment"], "confidential" in bad["error"]) == ("***", None, True)
    assert [problem[:3] for problem in batch.problems] == [("cases", 3, "volume")]


def test_a_rule_s_own_refusal_names_the_row():
    batch = Batch("sk-oil", Source("cases", CASES), FIXED | {"oil_type": "heavy"})
    assert batch.problems[0][:3] == ("cases", 2, "tier")


def test_a_misspelt_column_is_named():
    batch = Batch("sk-oil", Source("cases", CASES.replace("name", "intrest")), FIXED)
    assert "intrest" in batch.notes[0]


@pytest.mark.parametrize(
    ("calculator", "fixed", "cause"),
    [
        ("sk-oil", {}, "no column for land"),
        ("sk-oil", FIXED | {"volume": "5"}, "also given for every row"),
        ("sk-oil", FIXED | {"colour": "red"}, "not a known input"),
        ("sk-eor", {}, "takes a table"),
    ],
)
def test_refusals(calculator, fixed, cause):
    with pytest.raises(calc.InputError, match=cause):
        Batch(calculator, Source("cases", CASES), fixed)


def test_one_figure_past_a_limit_does_not_spoil_its_column():
    cases = "month,volume,wellhead_price,interest\n2015-09,61.8,281.40,100\n2015-09,61.8,281.40,100.1\n"
    batch = Batch("sk-oil", Source("cases", cases), FIXED)
    assert str(records(batch)[0]["payment"]) == "4402.58"
    assert [problem[1:] for problem in batch.problems] == [(3, "interest", "must be at most 100%")]


GAS = {"month": "2015-09", "land": "crown", "tier": "4", "well_type": "gas", "pgp": "2.83"}


def test_a_heading_must_not_name_another_unit():
    with pytest.raises(calc.InputError, match="is headed m³, but gas is worked in thousand m³"):
        Batch("sk-gas", Source("cases", "Volume (m3),heating_value\n412700,37"), GAS)
    for unit in ("e3m3", "10^3 m^3", "000 m3", "m3 x 1000", "thousands of m³"):
        cases = f"Volume ({unit}),Heating value (MJ/m³)\n412.7,37"
        assert Batch("sk-gas", Source("cases", cases), GAS).complete


def test_interests_that_may_be_fractions_are_cautioned():
    batch = Batch("sk-gas", Source("cases", "volume,heating_value,interest\n412.7,37,0.75"), GAS)
    assert "“0.75” was read as 0.75%, not 75%" in batch.notes[0]


def test_a_case_called_total_is_no_totals_row():
    cases = "well,depth,conversion_factor,crown_percent\nTotal Smoky 1,3000,1,100\nTotal,3000,1,100"
    batch = Batch("ab-deep-gas-value", Source("cases", cases))
    assert ([row[0] for row in batch.rows()], batch.skipped) == (["Total Smoky 1"], {"totals rows": 1})
