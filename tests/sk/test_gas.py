"""`sk-gas` and the gas half of `sk-factors`, against figures worked from the text at a PGP of $2.83."""

import random
from fractions import Fraction as F

import pytest

import calc
from tests.sk import royalty_model as model

WELL = {
    **{"month": "2015-09", "land": "crown", "tier": "fourth", "well_type": "gas"},
    **{"pgp": "2.83", "volume": "200", "heating_value": "40"},
}


def gas(**changes):
    return model.calculated("sk-gas", WELL | changes)


def gas_rows(pgp):
    table = model.factor_table(hop="162", sop="210", nop="276", pgp=pgp)
    return {tier: factors for (product, tier), factors in table.items() if product == "gas"}


def test_the_gas_factors_of_september_2015():
    assert gas_rows("2.83") == {
        "fourth": {"k": F("24.39"), "x": 1578, "c": F("0.1185"), "d": F("2.96")},
        "third": {"k": F("33.10"), "x": 1910, "c": F("0.1434")},
        "new": {"k": F("36.77"), "x": 2121, "c": F("0.1593")},
        "old": {"k": F("47.59"), "x": 2745, "c": F("0.2062")},
    }


def test_the_gas_factors_at_every_cent_to_10_dollars():
    for pgp in (f"{cents / 100:.2f}" for cents in range(1001)):
        assert gas_rows(pgp) == {tier: model.gas_factors(tier, pgp) for tier in model.GAS_K}, pgp


@pytest.mark.parametrize(
    ("tier", "well_type", "volume", "rate"),
    [
        ("fourth", "gas", "0", "0"),
        ("fourth", "gas", "25.04", "0"),
        ("fourth", "gas", "25.05", "0.01435"),
        ("fourth", "gas", "115.44", "10.7149"),
        ("fourth", "gas", "115.45", "10.72766"),
        ("fourth", "oil", "40", "0"),
        ("fourth", "oil", "64.74", "0"),
        ("fourth", "oil", "64.75", "0.03815"),
        ("fourth", "oil", "100", "8.61"),
        ("old", "gas", "0", "0"),
        ("old", "gas", "3.6", "0"),
        ("old", "gas", "3.7", "0.01294"),
        ("old", "gas", "115.4", "23.04548"),
        ("old", "gas", "115.5", "23.07377"),
        ("new", "gas", "115.4", "17.63322"),
        ("new", "gas", "115.5", "17.65636"),
        ("third", "gas", "115.4", "14.29836"),
        ("third", "gas", "115.5", "14.31320"),
    ],
)
def test_both_sides_of_each_band(tier, well_type, volume, rate):
    assert gas(tier=tier, well_type=well_type, volume=volume)["rate"] == F(rate)


@pytest.mark.parametrize(
    ("tier", "pgp", "k"),
    [
        *(("old", "0", "26"), ("old", "0.954", "26"), ("old", "0.955", "26.34")),
        *(("fourth", "1.354", "6.75"), ("fourth", "1.355", "7.00")),
        ("new", "4", "39.33"),  # exactly 39.325
    ],
)
def test_k_comes_from_the_rounded_price_and_halves_round_up(tier, pgp, k):
    assert gas(tier=tier, pgp=pgp)["k"] == F(k)


@pytest.mark.parametrize(
    ("tier", "march", "april", "freehold"),
    [
        ("old", "32.865", "33.115", "26.215"),
        ("new", "25.165", "25.415", "15.415"),
        ("third", "21.05", "21.30", "11.30"),
        ("fourth", "16.5", "16.5", "4"),
    ],
)
def test_the_credit_of_april_2013_and_freehold_tax(tier, march, april, freehold):
    assert gas(tier=tier, month="2013-03")["rate"] == F(march)
    assert gas(tier=tier, month="2013-04")["rate"] == F(april)
    assert gas(tier=tier, land="freehold")["rate"] == F(freehold)


def test_freehold_tax_is_never_negative():
    assert gas(land="freehold", volume="100")["rate"] == 0


@pytest.mark.parametrize(
    ("pgp", "heating_value", "price"),
    [
        ("2.83", "37.45", "95.9835"),
        ("2.834", "40", "103.2"),
        ("0.26", "40", "0.4"),
        ("0.25", "40", "0"),
        ("0.1", "40", "0"),
    ],
)
def test_the_wellhead_price_is_unrounded_and_never_negative(pgp, heating_value, price):
    assert gas(pgp=pgp, heating_value=heating_value)["wellhead_price"] == F(price)


@pytest.mark.parametrize("gathered", ["yes", "no"])
@pytest.mark.parametrize("order", ["yes", "no"])
@pytest.mark.parametrize("tier", model.GAS_K)
def test_gas_from_an_oil_well_pays_only_in_the_two_cases_of_section_24(tier, order, gathered):
    answers = {"tier": tier, "gathered": gathered, "concurrent_order": order}
    pays = (tier, gathered) == ("fourth", "yes") or (tier in ("new", "third") and order == "yes")
    from_gas_well = gas(**answers)["payment"]
    assert from_gas_well > 0
    assert gas(well_type="oil", **answers)["payment"] == (from_gas_well if pays else 0)


@pytest.mark.parametrize(
    ("before", "share"), [("24800", "5"), ("24800.1", "5.014"), ("24999.9", "32.986"), ("25000", "33")]
)
def test_the_month_that_crosses_25_million_cubic_metres(before, share):
    assert gas(incentive_volume="25000", cumulative_volume=before)["share"] == F(share)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"month": "2012-02"}, "month"),
        ({"incentive_volume": "25000000"}, "incentive_volume"),
        ({"incentive_volume": "25000", "tier": "third"}, "incentive_volume"),
        ({"incentive_volume": "25000", "well_type": "oil"}, "incentive_volume"),
        ({"heating_value": "0"}, "heating_value"),
        ({"pgp": "-1"}, "pgp"),
    ],
)
def test_refusals(changes, field):
    with pytest.raises(calc.InputError) as refusal:
        gas(**changes)
    assert [problem.field for problem in refusal.value.problems] == [field]


def test_random_wells_agree_with_the_model():
    rng = random.Random(22)
    for _ in range(3000):
        tier = rng.choice(list(model.GAS_K))
        low, high = rng.choice([(0, 2000), (0, 27), (63, 66), (114, 117)])
        case = {
            "month": rng.choice(["2012-03", "2013-03", "2013-04", "2015-09"]),
            "land": rng.choice(["crown", "freehold"]),
            "tier": tier,
            "well_type": "gas" if tier == "old" else rng.choice(["gas", "oil"]),
            "concurrent_order": "yes",
            "pgp": f"{rng.uniform(0.1, 12):.3f}",
            "volume": f"{rng.uniform(low, high):.2f}",
            "heating_value": f"{rng.uniform(30, 48):.2f}",
            "interest": f"{rng.uniform(0, 100):.4f}",
        }
        if (tier, case["well_type"]) == ("fourth", "gas") and rng.random() < 0.6:
            case |= {"incentive_volume": "25000", "cumulative_volume": f"{rng.uniform(24700, 25050):.1f}"}
        assert model.calculated("sk-gas", case) == model.gas(case), case
