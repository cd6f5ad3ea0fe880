from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import calc

WELL = {"land": "crown", "oil_type": "non-heavy", "incentive_volume": "4000"}
PRICES = {"reference_price": "242", "wellhead_price": "238.75"}


def months(*volumes):
    return [{"month": f"2014-{n:02}", "volume": str(each), **PRICES} for n, each in enumerate(volumes, 1)]


def ledger(rows, **facts):
    inputs = {"product": "oil", **WELL, "months": rows} | facts
    return calc.calculator("sk-incentive-ledger").run(inputs, with_charts=True)


@settings(max_examples=30)
@given(
    st.lists(st.decimals(0, 1500, places=1), min_size=1, max_size=12),
    st.sampled_from(["crown", "freehold"]),
)
def test_each_month_agrees_with_the_royalty_calculator(volumes, land):
    found = ledger(months(*volumes), land=land, interest="37.5").outputs
    for number, (row, entry) in enumerate(zip(months(*volumes), found["months"], strict=True)):
        alone = WELL | row | {"tier": "fourth", "land": land, "interest": "37.5"}
        before = {"cumulative_volume": str(sum(volumes[:number]))}
        assert entry["payment"] == calc.run("sk-oil", alone | before).outputs["payment"]
        assert (
            entry["full_payment"] == calc.run("sk-oil", alone | {"incentive_volume": "0"}).outputs["payment"]
        )
    assert found["left"] == max(4000 - sum(volumes), 0)
    assert found["saved"] == found["full_payment"] - found["payment"]


def test_the_volume_runs_out_in_the_month_that_reaches_it():
    result = ledger(months(2500, 1500, 900))
    assert result.outputs["runs_out"] == "2014-02"
    assert result.outputs["months"][2]["saved"] == 0
    assert result.charts[0].series[0].points == [("2014-01", 1500), ("2014-02", 0), ("2014-03", 0)]
    assert result.charts[0].marks[0].point == ("2014-02", 0)
    assert ledger(months(2500, 1499.9, 900)).outputs["runs_out"] == "2014-03"


@pytest.mark.parametrize(("last", "end"), [(500, "2014-07"), (499.9, "2014-08"), (0, None), (0.1, None)])
def test_an_unfinished_volume_is_projected_at_the_last_pace(last, end):
    found = ledger(months(1000, last)).outputs
    assert (found.get("runs_out"), found.get("projected_end")) == (None, end)


def test_a_volume_already_used_saves_nothing():
    result = ledger(months(300), cumulative_volume="4000")
    assert (result.outputs["saved"], result.outputs.get("runs_out")) == (0, None)
    assert "used up before" in result.notes[0]


def test_project_oil_sets_the_rate_but_does_not_use_the_volume():
    (entry,) = ledger([months(150.2)[0] | {"project_oil": "50.2"}]).outputs["months"]
    assert (entry["rate"], entry["share"], entry["left"]) == (Decimal("14.06204"), Decimal("2.5"), 3900)


def test_a_low_rate_month_uses_the_volume_and_saves_nothing():
    found = ledger(months(25)).outputs
    assert (found["left"], found["saved"]) == (3975, 0)


def test_months_may_come_in_any_order_and_an_idle_one_needs_no_price():
    rows = [*months(2500, 1700), {"month": "Mar 2014", "volume": "0"}]
    assert ledger(rows[::-1]).outputs == ledger(rows).outputs


@pytest.mark.parametrize(
    ("rows", "facts", "message"),
    [
        (months(5, 6, 7)[::2], {}, "row 2, month: February 2014 is missing"),
        (months(5) * 2, {}, "row 2, month: January 2014 is also in row 1"),
        ([{"month": "2014-01", "volume": "5"}], {}, "row 1, wellhead_price"),
        ([months(5)[0] | {"project_oil": "5.1"}], {}, "row 1, project_oil"),
        (months(5), {"incentive_volume": "25000"}, "largest that the law grants"),
        (months(5), {"product": "gas", "heating_value": "37"}, "too high for the PGP"),
        ([{"month": "2014-01", "volume": "5", "reference_price": "3"}], {"product": "gas"}, "heating_value"),
    ],
)
def test_refusals(rows, facts, message):
    with pytest.raises(calc.InputError, match=message):
        ledger(rows, **facts)


PLAIN_WELL = {"product": "oil", "land": "crown", "oil_type": "non-heavy"}
CIRCULAR_MONTH = {"month": "2015-09", "volume": "150.2", "reference_price": "242", "wellhead_price": "100"}


@pytest.mark.parametrize("granted", ["", "0"])
def test_a_well_with_no_incentive_pays_the_ordinary_rate(granted):
    found = calc.run(
        "sk-incentive-ledger", PLAIN_WELL | {"incentive_volume": granted, "months": [CIRCULAR_MONTH]}
    )
    # 14.06204% of 150.2 m³ is 21.12118 m³.
    assert (str(found.outputs["payment"]), found.outputs["saved"]) == ("2112.12", 0)


def test_barrels_are_for_oil_and_cubic_feet_for_gas():
    def volume_of(typed):
        return calc.run("sk-incentive-ledger", PLAIN_WELL | {"months": [CIRCULAR_MONTH | {"volume": typed}]})

    assert volume_of("629.2 bbl").outputs["months"][0]["volume"] == 100
    with pytest.raises(calc.InputError, match=r"row 1.*measures gas; this is oil"):
        volume_of("100 Mcf")
