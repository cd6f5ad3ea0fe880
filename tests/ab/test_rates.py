from decimal import Decimal as D
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc.ab.prices import PRICES
from calc.fields import PriceBy
from calc.registry import calculator_ids
from tests.ab.royalty_cases import COMPONENTS, METHANE, noted, only, outputs_of, refused, result_of, typed


def rate(changes="", inputs=METHANE):
    return outputs_of("ab-gas-rate", inputs, changes)["rate"]


@pytest.mark.parametrize(
    ("component", "vintage", "par", "expected"),
    [
        # With a select price of 10 the formula is 40 − 250 ÷ par: 15 at 10, 30 at 25, and 35 at 50.
        *(
            (component, vintage, par, expected)
            for component in COMPONENTS[:4]
            for vintage in ("new", "old")
            for par, expected in (("9.99", "15"), ("10", "15"), ("10.01", "15.02498"), ("24.99", "29.996"))
        ),
        *((component, "new", "25.01", "30") for component in COMPONENTS[:4]),
        *((component, "old", "25.01", "30") for component in ("propane", "butanes")),
        *(
            (component, "old", par, expected)
            for component in ("methane", "ethane")
            for par, expected in (("25.01", "30.004"), ("49.99", "34.999"), ("50.01", "35"))
        ),
        # With a factor of 57 it is 57 − 350 ÷ par: 35 at 15.909, and 50 at 50.
        ("pentanes", "new", "9.99", "22"),
        ("pentanes", "new", "10.01", "22.03497"),
        ("pentanes", "new", "15.9", "34.98742"),
        ("pentanes", "new", "15.92", "35"),
        ("pentanes", "old", "49.99", "49.9986"),
        ("pentanes", "old", "50.01", "50"),
    ],
)
def test_floors_and_caps(component, vintage, par, expected):
    changes = f"vintage={vintage} {component}_par={par} {component}_select=10 pentanes_factor=57"
    assert rate(changes, METHANE | only(component)) == D(expected)


def test_components_are_capped_before_they_are_weighted():
    assert rate("methane_gj=3 ethane_gj=1 ethane_par=50 ethane_select=1") == (3 * D("27.5") + 30) / 4


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ("gas_volume=507", "27.5"),  # exactly 16.9 a day
        ("gas_volume=506", "27.49991"),
        ("gas_volume=253.5", "21.875"),  # half of it: a quarter of 22.5 points comes off
        ("gas_volume=0", "5"),
        ("gas_volume=253.5 oil_volume=4.5", "27.5"),  # exactly 0.15 a day
        ("gas_volume=253.5 oil_volume=4.4999999", "21.875"),
        ("gas_volume=253.5 hours=360", "27.5"),  # days of operation, not of the calendar
    ],
)
def test_low_productivity(changes, expected):
    assert rate(f"hours=720 {changes}") == D(expected)


@pytest.mark.parametrize(("volume", "reduced"), [("507", False), ("506.9999999", True)])
def test_the_threshold_is_tested_on_the_exact_average(volume, reduced):
    assert ("full_rate" in outputs_of("ab-gas-rate", METHANE, f"gas_volume={volume} hours=720")) == reduced


@pytest.mark.parametrize("changes", ["gas_volume=507", "oil_volume=4.5", "oil_volume=1.5 hours=240"])
def test_a_volume_too_high_for_the_reduction_needs_no_other_figure(changes):
    result = result_of("ab-gas-rate", METHANE, changes)
    assert (result.outputs["rate"], result.notes) == (D("27.5"), [])


@pytest.mark.parametrize(
    ("month", "most"), [("2006-10", 745), ("2006-11", 720), ("2007-10", 744), ("2007-11", 721)]
)
def test_only_the_month_in_which_clocks_go_back_has_a_spare_hour(month, most):
    assert rate(f"month={month} gas_volume=900 hours={most}") == D("27.5")
    assert refused("ab-gas-rate", METHANE, f"month={month} gas_volume=900 hours={most}.1") == ["hours"]


def test_months_for_c_percent_with_no_adjustment_factor_are_questioned():
    assert noted(result_of("ab-gas-rate", METHANE, "shut_in_months=31"), "without an adjustment factor")
    assert "shut_in_months" not in result_of("ab-gas-rate", METHANE).asked


def test_the_reduction_stops_at_zero():
    changes = "vintage=old methane_select=0.1 ethane_par=1 ethane_select=2 gas_volume=0 hours=720"
    result = result_of("ab-gas-rate", METHANE | only("ethane"), changes)
    assert result.outputs["rate"] == 0
    assert noted(result, "stopping at zero")


def test_ethane_is_reduced_by_the_methane_rate():
    inputs = typed(
        "month=2007-06 vintage=new ethane_quantity=100 crown_percent=100 ethane_par=1 ethane_select=2 "
        "methane_par=4 methane_select=2 cap_election=yes corporate_price=5 gas_volume=253.5 hours=720"
    )
    assert outputs_of("ab-ethane", inputs)["rate"] == 15 - D("22.5") / 4
    assert outputs_of("ab-ethane", inputs, "oil_volume=4.5")["rate"] == 15
    assert outputs_of("ab-ethane", inputs, "gas_volume=507")["rate"] == 15


@pytest.mark.parametrize(
    ("months", "percent"), [(11, 0), (12, 1), (23, 1), (24, 2), (119, 9), (120, 10), (132, 10)]
)
def test_c_percent_is_added_after_the_cap(months, percent):
    assert rate(f"methane_par=40 adjustment_factor=0.5 shut_in_months={months}") == 30 + D(percent) / 2


def test_surcharge_is_counted_once_and_can_be_zero():
    surcharge = "adjustment_factor=1 shut_in_months=24"
    result = result_of("ab-gas-rate", METHANE, f"{surcharge} gas_volume=253.5 hours=720")
    assert result.outputs["rate"] == D("23.875")
    assert noted(result, "counted once")
    assert rate(f"{surcharge} pilot_well=yes") == rate(f"{surcharge} cost_recovered=yes") == D("27.5")
    assert rate(f"{surcharge} month=2004-10") == D("29.5")
    assert refused("ab-gas-rate", METHANE, f"{surcharge} month=2004-09") == ["adjustment_factor"]


@pytest.mark.parametrize(("gap", "months"), [("2004-12", 11), ("2005-01", 12), ("", 29), ("2007-01", 29)])
def test_months_counted_for_c_percent(gap, months):
    found = outputs_of("ab-c-percent", typed(f"month=2006-06 shut_in_month=2004-01 gap_month={gap}"))
    assert (found["months"], found["c_percent"]) == (months, months // 12)


@pytest.mark.parametrize(("new", "expected"), [("100", "27.5"), ("0", "35"), ("40", "32")])
def test_partly_new_gas(new, expected):
    assert rate(f"vintage=partly new_percent={new} new_methane_select=2 old_methane_select=0.4") == D(
        expected
    )


@pytest.mark.parametrize(
    ("changes", "fields"),
    [
        ("month=2002-09", ["month"]),
        ("month=2009-01", ["month"]),
        ("methane_gj=0", ["methane_gj"]),
        ("ethane_gj=", ["ethane_gj"]),
        ("methane_par=0", ["methane_par"]),
        ("ethane_gj=5", ["ethane_par", "ethane_select"]),
        ("gas_volume=506.9", ["hours"]),
        ("hours=700", ["gas_volume"]),
        ("oil_volume=4.4", ["gas_volume", "hours"]),
        ("gas_volume=100 hours=0", ["hours"]),
        ("gas_volume=100 hours=721", ["hours"]),
        ("adjustment_factor=1", ["shut_in_months"]),
    ],
)
def test_refusals(changes, fields):
    assert refused("ab-gas-rate", METHANE, changes) == fields


def test_first_and_last_months_are_accepted():
    assert rate("month=2002-10") == rate("month=2008-12") == D("27.5")


def test_figures_in_the_wrong_unit_are_questioned():
    assert noted(result_of("ab-gas-rate", METHANE, "methane_par=287"), "in $/GJ")
    assert noted(result_of("ab-gas-rate", METHANE, "gas_volume=171400 hours=700"), "in thousand m³")
    assert noted(result_of("ab-gas-rate", METHANE, "gas_volume=171400"), "in thousand m³")
    assert noted(result_of("ab-gas-rate", METHANE, "gas_volume=5.9 hours=700"), "whole month's volume")
    pentanes = "pentanes_gj=5 pentanes_par=400 pentanes_select=50 pentanes_factor=0.45"
    assert noted(result_of("ab-gas-rate", METHANE, pentanes), "45, not 0.45")
    assert not result_of("ab-gas-rate", METHANE, "gas_volume=171.4 hours=700 oil_volume=0").notes


def test_charts_pass_through_the_case_and_the_bends():
    by_price, by_production = result_of("ab-gas-rate", METHANE, "gas_volume=253.5 hours=720").charts
    assert by_price.marks[0].point == (4, D("21.875"))
    assert by_production.marks[0].point == (D("8.45"), D("21.875"))
    assert {(2, D("12.5")), (5, D("23.75"))} <= set(by_price.series[0].points)
    assert {(0, 5), (D("16.9"), D("27.5"))} <= set(by_production.series[0].points)
    assert len(result_of("ab-gas-rate", METHANE, "gas_volume=253.5 hours=720 oil_volume=9").charts) == 1


prices = st.decimals("0.01", "60", places=3)


@given(
    st.lists(st.tuples(st.integers(1, 10**6), prices, prices), min_size=5, max_size=5),
    st.sampled_from(["new", "old"]),
    st.decimals(0, 700, places=1),
    st.integers(1, 720),
)
def test_rate_agrees_with_the_formulas_in_exact_fractions(components, vintage, volume, hours):
    inputs = typed(f"month=2007-06 vintage={vintage} pentanes_factor=45 gas_volume={volume} hours={hours}")
    caps = (30, 30, 30, 30, 35) if vintage == "new" else (35, 35, 30, 30, 50)
    rates = []
    for name, cap, (gj, par, select) in zip(COMPONENTS, caps, components, strict=True):
        inputs |= {f"{name}_gj": gj, f"{name}_par": par, f"{name}_select": select}
        floor, factor = (22, 45) if name == "pentanes" else (15, 40)
        rates.append(min(max(factor - (factor - floor) * F(select) / F(par), floor), cap))
    weights = [gj for gj, _, _ in components]
    blended = F(sum(each * gj for each, gj in zip(rates, weights, strict=True)), sum(weights))
    shortfall = max(1 - F(volume) * 24 / hours / F("16.9"), 0)
    expected = max(blended - (rates[0] - 5) * shortfall**2, 0)
    assert abs(F(calc.run("ab-gas-rate", inputs).outputs["rate"]) - expected) < F("0.000025")


def test_one_set_of_prices_fills_every_alberta_calculator():
    units = {price.price: price.unit for price in PRICES}
    assert list(units) == [price.name for price in PRICES]
    for calculator_id in (each for each in calculator_ids() if each.startswith("ab-")):
        for field in calc.calculator(calculator_id).inputs:
            columns = field.price.prices.values() if isinstance(field.price, PriceBy) else [field.price]
            assert all(units[column] == field.unit for column in columns if column), field.name


@pytest.mark.parametrize(("factor", "expected"), [("1", 0), ("5", 5)])
def test_the_surcharge_is_added_before_the_rate_stops_at_zero(factor, expected):
    # 15 − (35 − 5) is −15, and 48 months make C% 4.
    changes = "vintage=old methane_select=0.1 ethane_par=1 ethane_select=2 gas_volume=0 hours=720"
    changes += f" shut_in_months=48 adjustment_factor={factor}"
    assert outputs_of("ab-gas-rate", METHANE | only("ethane"), changes)["rate"] == expected


def test_a_reduction_with_no_oil_entered_is_said_to_assume_none():
    assert noted(result_of("ab-gas-rate", METHANE, "gas_volume=253.5 hours=720"), "Assumed")
    assert not noted(result_of("ab-gas-rate", METHANE, "gas_volume=253.5 hours=720 oil_volume=0"), "Assumed")
