import random
from decimal import Decimal as D
from fractions import Fraction as F

import pytest

import calc
from tests.sk.forecast_model import forecast

WELL = {"land": "crown", "oil_type": "non-heavy", "tier": "fourth", "first_month": "2027-01"}
DECLINE = {"first_volume": "600", "decline": "50", "months": "36"}
PRICES = {"reference_price": "500", "wellhead_price": "480"}
OIL = WELL | DECLINE | PRICES
TOTALS = ("total_volume", "total_payment", "present_value")


def outputs(**changes):
    return calc.run("sk-forecast", OIL | changes).outputs


def refusal(calculator_id, inputs):
    with pytest.raises(calc.InputError) as caught:
        calc.run(calculator_id, inputs)
    return str(caught.value)


@pytest.mark.parametrize("seed", range(24))
def test_a_random_well_agrees_with_the_model_in_every_month(seed):
    rng = random.Random(seed)
    case = {
        "land": rng.choice(["crown", "freehold"]),
        "tier": rng.choice(["fourth", "fourth", "third", "new"]),
        "first_month": rng.choice(["2012-09", "2026-12"]),
        "first_volume": str(rng.randrange(200, 9000) / 10),
        "decline": str(rng.randrange(70)),
        "b": rng.choice(["0", "0.3", "0.5", "1", "1.4"]),
        "months": str(rng.randrange(1, 130)),
        "interest": rng.choice(["100", "37.5"]),
        "discount_rate": rng.choice(["0", "8.5", "10"]),
    }
    if seed % 3:
        calculator_id, granted = "sk-forecast", "4000"
        case |= {
            "oil_type": rng.choice(["heavy", "southwest"]),
            "reference_price": "431",
            "wellhead_price": "402.37",
        }
    else:
        calculator_id, granted = "sk-gas-forecast", "25000"
        case |= {"pgp": "3.17", "heating_value": "37.4"}
    if case["tier"] == "fourth":
        case |= {"incentive_volume": granted, "cumulative_volume": str(int(granted) - 3000)}
    found, expected = calc.run(calculator_id, case).outputs, forecast(case)
    assert [
        {name: value if name == "month" else F(value) for name, value in row.items()}
        for row in found["months"]
    ] == expected["months"]
    assert [F(found[name]) for name in TOTALS] == [expected[name] for name in TOTALS]


@pytest.mark.parametrize("b", ["0", "0.3", "1"])
def test_the_decline_is_what_is_lost_in_the_first_year_and_a_tie_rounds_up(b):
    assert outputs(first_volume="100.1", b=b)["months"][12]["volume"] == D("50.1")


def test_what_the_incentive_saves_and_when_it_ends():
    level = {"decline": "0", "months": "12"}
    found = outputs(**level, incentive_volume="6000")
    # K is 35.71 and X 2678, so the rate is 31.24667%: 187.48002 m³ or $89,990.41 a month, against $7,200.
    assert (found["runs_out"], found["saved"]) == ("2027-10", 10 * (D("89990.41") - 7200))
    assert found["effective_rate"] == round((10 * 7200 + 2 * D("89990.41")) / (7200 * 480) * 100, 5)
    unfinished = outputs(**level, incentive_volume="8000")
    assert ("runs_out" in unfinished, unfinished["incentive_left"]) == (False, 800)


def test_own_volumes_and_yearly_prices_go_through_the_single_calculator():
    volumes, prices = (
        ["310.4", "0", "99"],
        [{"year": "2028", "reference_price": "300", "wellhead_price": "280"}],
    )
    inputs = (
        WELL
        | PRICES
        | {"first_month": "2027-11", "volumes": [{"volume": each} for each in volumes], "prices": prices}
    )
    well = {name: WELL[name] for name in ("land", "oil_type", "tier")}
    later = {"reference_price": "300", "wellhead_price": "280"}
    singles = [
        calc.run("sk-oil", well | price | {"month": month, "volume": volume}).outputs["payment"]
        for month, volume, price in zip(
            ("2027-11", "2027-12", "2028-01"), volumes, (PRICES, PRICES, later), strict=True
        )
    ]
    assert [row["payment"] for row in calc.run("sk-forecast", inputs).outputs["months"]] == singles


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"volumes": [{"month": "2027-01", "volume": 1}, {"month": "2027-03", "volume": 1}]},
            "February 2027",
        ),
        ({"volumes": [{"volume": 1}, {}, {"volume": 1}]}, "empty row"),
        ({"wellhead_price": "", "prices": [PRICES | {"year": 2027}]}, "needed for 2028"),
        ({"reference_price": ""}, "reference_price"),
        ({"prices": [PRICES | {"year": 2027}] * 2}, "also in row 1"),
        ({"tier": "new", "incentive_volume": "6000"}, "only fourth tier"),
        ({"months": "601"}, "600"),
    ],
)
def test_nothing_is_guessed(changes, message):
    assert message in refusal("sk-forecast", OIL | changes)


def test_it_says_that_it_is_a_forecast_under_an_edition():
    [note] = [each for each in calc.run("sk-forecast", OIL).notes if "forecast" in each]
    assert "SR 94/2015" in note


def test_a_comparison_is_each_case_laid_over_the_shared_values():
    rows = [
        {"incentive_volume": "6000"},
        {"land": "freehold"},
        {"reference_price": "300", "wellhead_price": "290"},
    ]
    found = calc.run("sk-compare", OIL | {"cases": rows}).outputs
    for number, (row, case) in enumerate(zip(rows, found["cases"], strict=True), 1):
        expected = forecast(OIL | row)
        assert [F(case[name]) for name in TOTALS] == [expected[name] for name in TOTALS]
        assert F(found["years"][1][f"case_{number}"]) == sum(
            each["payment"] for each in expected["months"][12:24]
        )
    assert "limit is 4" in refusal("sk-compare", OIL | {"cases": [rows[0]] * 5})


def test_a_forecast_is_handed_to_the_comparison_as_it_was_typed():
    result = calc.run("sk-forecast", OIL | {"first_volume": "120 bopd"})
    compared = calc.run("sk-compare", result.handoffs[0].inputs)
    assert compared.outputs["cases"][0]["total_payment"] == result.outputs["total_payment"]
    assert compared.is_estimate


def test_a_cases_daily_rate_takes_the_days_of_the_first_month():
    """62.92 barrels are 10 m³, and February 2027 has 28 days."""
    inputs = OIL | {"first_month": "2027-02", "months": "1", "cases": [{"first_volume": "62.92 bopd"}]}
    assert calc.run("sk-compare", inputs).outputs["cases"][0]["total_volume"] == 280


@pytest.mark.parametrize(
    "pasted",
    [
        "Date\tOil (bbl)\n2027-01-01\t1,950.52\n2027-02-01\t1,761.76",
        "Prod month\tOil production (m3)\nJan 2027\t310\nFeb 2027\t280",
        "Period\tOil (bbl/d)\n2027-01\t62.92\n2027-02\t62.92",
        "Oil (m3/d)\n10\n10",
    ],
)
def test_own_volumes_are_pasted_under_an_engineers_headings(pasted):
    assert outputs(volumes=pasted)["total_volume"] == 310 + 280


@pytest.mark.parametrize(
    ("table", "pasted", "cause"),
    [
        ("volumes", "Date\tWater (bbl)\n2027-01\t5", "“Water (bbl)” is not a known column"),
        ("volumes", "When\tQo (bbl)\n2027-01\t5", "“When” is not a known column"),
        ("volumes", "Oil (Mcf)\n5", "measures gas"),
        ("prices", "Year\tPrice ($/bbl)\n2027\t70", "reference_price, wellhead_price"),
    ],
)
def test_a_heading_that_is_in_doubt_is_named(table, pasted, cause):
    assert cause in refusal("sk-forecast", OIL | {table: pasted})


def test_volumes_that_start_in_another_month_point_to_the_first_month():
    assert "March 2024, where your own volumes start" in refusal(
        "sk-forecast", OIL | {"volumes": "2024-03\t5"}
    )


@pytest.mark.parametrize(
    ("table", "own"),
    [({"volumes": "Oil\n5"}, {"decline": "20"}), ({"prices": "2027\t400\t390"}, PRICES)],
)
def test_a_table_that_every_case_overrides_is_said_to_be_unused(table, own):
    def is_noted(*cases):
        return "were not used" in " ".join(calc.run("sk-compare", OIL | table | {"cases": cases}).notes)

    assert is_noted(own, own)
    assert not is_noted(own, {"land": "freehold"})
