"""Figures in the user's own units, figures that look like barrels, and dates known only roughly."""

from datetime import date, timedelta
from decimal import Decimal

import pytest

import calc
from calc.fields import DateField
from calc.registry import calculator_ids
from site_src.builder.examples import examples_of

WELL = {"month": "2015-09", "land": "crown", "oil_type": "non-heavy", "tier": "fourth"}
OIL = WELL | {"volume": "100", "reference_price": "300", "wellhead_price": "300"}
GAS = {"month": "2015-09", "land": "crown", "well_type": "gas", "tier": "fourth", "pgp": "3"}
GAS |= {"volume": "100", "heating_value": "37"}
CLASSIFY = {"product": "oil", "location": "5-10W2", "well_type": "oil", "orientation": "vertical"}


def refusal(calculator_id, inputs):
    with pytest.raises(calc.InputError) as caught:
        calc.run(calculator_id, inputs)
    return {problem.field: problem.cause for problem in caught.value.problems}


@pytest.mark.parametrize(
    ("field", "typed", "metric"),
    [
        *[("volume", each, "100") for each in ("629.2 bbl", "629.2bbls", "629.2 Barrels", "629.2 STB")],
        ("volume", "6,292 bbl", "1000"),
        ("volume", "0.6292 Mbbl", "100"),
        *[("volume", each, "300") for each in ("62.92 bopd", "62.92 bbl/d", "62.92 barrels a day")],
        *[("wellhead_price", each, "377.52") for each in ("$60/bbl", "60 $/bbl", "$60 a barrel", "$60 bbl")],
        ("reference_price", "50 per barrel", "314.6"),
        ("cumulative_volume", "6292 bbl", "1000"),
    ],
)
def test_oil_in_barrels_gives_the_metric_answer_as_an_estimate(field, typed, metric):
    result = calc.run("sk-oil", OIL | {field: typed})
    assert result.outputs == calc.run("sk-oil", OIL | {field: metric}).outputs
    assert (result.converted, result.is_estimate) == ([field], True)
    assert result.steps[0].value == Decimal(metric)
    assert "6.292" in result.steps[0].working


@pytest.mark.parametrize(
    ("typed", "is_estimate"), [("3549 Mcf", True), ("3.549 MMcf", True), ("100,000 m3", False)]
)
def test_gas_in_other_units(typed, is_estimate):
    result = calc.run("sk-gas", GAS | {"volume": typed})
    assert result.outputs == calc.run("sk-gas", GAS).outputs
    assert result.is_estimate is is_estimate


def test_a_daily_rate_takes_the_days_of_its_month():
    february = OIL | {"month": "2016-02", "volume": "10 m3/d"}
    assert calc.run("sk-oil", february).steps[0].value == 290


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        ("volume", "100 BOE", "BOE"),
        ("volume", "100 Mcf", "gas"),
        ("volume", "100 firkins", "firkins"),
        ("wellhead_price", "US$60/bbl", "US dollars"),
        ("cumulative_volume", "40 bopd", "daily rate"),
    ],
)
def test_a_unit_that_cannot_be_converted_is_refused_by_name(field, typed, cause):
    assert cause in refusal("sk-oil", OIL | {field: typed})[field]


def test_bare_barrels_are_queried_and_either_answer_ends_the_question():
    typed = OIL | {"land": "freehold", "volume": "1200", "reference_price": "60", "wellhead_price": "60"}
    questions = calc.run("sk-oil", typed).questions
    assert [each.field for each in questions] == ["volume", "reference_price", "wellhead_price"]
    in_barrels, in_metric = (
        calc.run("sk-oil", typed | {each.field: list(each.answers.values())[answer] for each in questions})
        for answer in (0, 1)
    )
    assert not in_barrels.questions
    assert not in_metric.questions
    assert in_metric.outputs["payment"] == 0
    # 190.7 m³ at $378: K = 7.14 + 35.71 × 278 ÷ 378 = 33.40, X = 2505, and 33.40 − 2505 ÷ 190.7 − 12.5.
    assert in_barrels.outputs["rate"] == Decimal("7.76418")


def test_a_low_price_is_not_queried_in_a_month_of_low_prices():
    low = OIL | {"oil_type": "heavy", "reference_price": "76", "wellhead_price": "70"}
    assert not calc.run("sk-oil", low | {"month": "2016-02"}).questions
    assert calc.run("sk-oil", low | {"month": "2014-02"}).questions


def test_a_price_in_a_table_is_queried_by_its_row():
    owners = [
        {"owner": name, "interest": "50", "wellhead_price": price} for name, price in (("A", 400), ("B", 60))
    ]
    inputs = examples_of("sk-mixed-well")[0].inputs | {"owners": owners}
    [question] = calc.run("sk-mixed-well", inputs).questions
    assert (question.field, question.answers) == ("owners", {})
    assert "row 2" in question


def test_gas_that_looks_like_cubic_feet_is_queried():
    [question] = calc.run("sk-gas", GAS | {"volume": "9000"}).questions
    assert "9,000 Mcf" in question


@pytest.mark.parametrize("calculator_id", calculator_ids())
def test_no_worked_example_is_queried(calculator_id):
    assert not [
        q for each in examples_of(calculator_id) for q in calc.run(calculator_id, each.inputs).questions
    ]


@pytest.mark.parametrize(
    ("calculator_id", "inputs", "field"),
    [("sk-oil", OIL, "wellhead_price"), ("sk-gas", GAS, "heating_value")],
)
def test_a_rate_needs_no_sale_price(calculator_id, inputs, field):
    whole, part = calc.run(calculator_id, inputs), calc.run(calculator_id, inputs | {field: ""})
    assert (part.outputs["rate"], part.outputs["share"]) == (whole.outputs["rate"], whole.outputs["share"])
    assert (part.outputs.get("payment"), part.lacking) == (None, [field])
    assert "left blank" in part.notes[0]


def test_a_mixed_well_has_its_rates_before_its_owners_are_listed():
    inputs = examples_of("sk-mixed-well")[0].inputs
    whole, part = (calc.run("sk-mixed-well", each).outputs for each in (inputs, inputs | {"owners": ""}))
    assert (part["categories"], part["share"]) == (whole["categories"], whole["share"])
    assert "payment" not in part


@pytest.mark.parametrize(
    ("drilled", "tier"),
    [("2019", "fourth"), ("March 1996", "third"), ("1996-03", "third"), ("10/2002", "fourth")],
)
def test_a_year_or_a_month_serves_for_a_date(drilled, tier):
    assert calc.run("sk-classify", CLASSIFY | {"drilled": drilled}).outputs["oil_tier"] == tier


@pytest.mark.parametrize(("drilled", "day"), [("2002", "October 1, 2002"), ("Feb 1998", "February 9, 1998")])
def test_a_year_or_month_that_straddles_a_change_names_the_day(drilled, day):
    assert day in refusal("sk-classify", CLASSIFY | {"drilled": drilled})["drilled"]


def outputs_or_none(calculator, inputs):
    try:
        return calculator.run(inputs).outputs
    except calc.InputError:
        return None


@pytest.mark.parametrize("calculator_id", calculator_ids())
def test_an_answer_for_a_year_or_month_is_the_answer_for_every_day_of_it(calculator_id):
    calculator = calc.calculator(calculator_id)
    names = [each.name for each in calculator.inputs if isinstance(each, DateField)]
    for example in examples_of(calculator_id)[:2]:
        for name in filter(example.inputs.get, names):
            year, month = map(int, str(example.inputs[name]).split("-")[:2])
            days = [date(year, 1, 1) + timedelta(count) for count in range(365)]
            spans = {str(year): days, f"{year}-{month:02}": [day for day in days if day.month == month]}
            for span, its_days in spans.items():
                if (found := outputs_or_none(calculator, example.inputs | {name: span})) is not None:
                    for day in its_days:
                        assert outputs_or_none(calculator, example.inputs | {name: day}) == found, (name, day)


def test_a_default_that_decides_an_amount_is_stated_as_an_assumption():
    def assumed(calculator_id, inputs):
        return " ".join(note for note in calc.run(calculator_id, inputs).notes if note.startswith("Assumed"))

    assert "gathered" in assumed("sk-gas", GAS | {"well_type": "oil"})
    assert "gathered" not in assumed("sk-gas", GAS)
    assert not assumed("sk-gas", GAS | {"well_type": "oil", "gathered": "yes", "interest": "100"})
    sale = {"month": "2015-09", "volume": "10", "price": "400", "trucking": "0"}
    assert "arm's length" in assumed("sk-wellhead-price", {"month": "2015-09", "sales": [sale]})
    assert not assumed("sk-wellhead-price", {"month": "2015-09", "sales": [sale | {"buyer": "arms-length"}]})
