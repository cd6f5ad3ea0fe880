"""`sk-oil` and the oil half of `sk-factors`, against figures worked from the text.

At an NOP of $276 the published fourth tier factors are K 29.91, X 2243, C 0.1209 and D 3.02.
"""

import random
from fractions import Fraction as F

import pytest

import calc
from tests.sk import royalty_model as model

WELL = {
    **{"month": "2015-09", "land": "crown", "oil_type": "non-heavy", "tier": "fourth"},
    **{"reference_price": "276", "volume": "200", "wellhead_price": "100"},
}
PUBLISHED = {
    ("heavy", "fourth"): "20.81 1561 0.0841 2.10",
    ("heavy", "third"): "20.46 472",
    ("heavy", "new"): "26.48 611",
    ("southwest", "fourth"): "25.85 1939 0.1045 2.61",
    ("southwest", "third"): "31.57 729",
    ("southwest", "new"): "38.54 890",
    ("non-heavy", "fourth"): "29.91 2243 0.1209 3.02",
    ("non-heavy", "third"): "36.08 833",
    ("non-heavy", "new"): "40.79 941",
    ("non-heavy", "old"): "52.61 1214",
}


def oil(**changes):
    return model.calculated("sk-oil", WELL | changes)


def test_the_factors_of_september_2015():
    expected = {key: dict(zip("kxcd", map(F, row.split()), strict=False)) for key, row in PUBLISHED.items()}
    assert model.factor_table(hop="162", sop="210", nop="276") == expected


def test_the_factors_at_every_whole_price_to_1000_dollars():
    for price in range(1001):
        expected = {key: model.oil_factors(*key, price) for key in model.OIL_K}
        assert model.factor_table(hop=price, sop=price, nop=price) == expected, price


@pytest.mark.parametrize(
    ("volume", "rate"),
    [
        ("0", "0"),
        ("25.0", "0"),
        ("25.04", "0"),
        ("25.05", "0.01459"),
        ("25.1", "0.01459"),
        ("136.2", "13.44658"),
        ("136.24", "13.44658"),
        ("136.25", "13.45365"),
        ("136.3", "13.45365"),
    ],
)
def test_both_sides_of_each_fourth_tier_band(volume, rate):
    assert oil(volume=volume)["rate"] == F(rate)


@pytest.mark.parametrize(("volume", "rate"), [("0", "0"), ("0.04", "0"), ("23.4", "0"), ("23.5", "0.20043")])
def test_the_rate_of_old_oil_stops_at_zero(volume, rate):
    assert oil(tier="old", volume=volume)["rate"] == F(rate)


@pytest.mark.parametrize(
    ("tier", "price", "k"),
    [
        *(("old", "0", "26"), ("old", "49", "26"), ("old", "50.49", "26"), ("old", "50.5", "26.64")),
        *(("fourth", "99", "7.14"), ("fourth", "100.49", "7.14"), ("fourth", "100.5", "7.49")),
    ],
)
def test_k_rises_only_once_the_rounded_price_passes_its_base(tier, price, k):
    assert oil(tier=tier, reference_price=price)["k"] == F(k)


@pytest.mark.parametrize(
    ("tier", "src_class", "march", "april"),
    [
        ("third", "higher", "29.415", "29.665"),
        ("third", "standard", "30.915", "31.165"),
        ("new", "standard", "35.085", "35.335"),
        ("old", "standard", "45.54", "45.79"),
        ("fourth", "higher", "18.695", "18.695"),
    ],
)
def test_the_credit_falls_in_april_2013(tier, src_class, march, april):
    rates = [oil(tier=tier, src_class=src_class, month=month)["rate"] for month in ("2013-03", "2013-04")]
    assert rates == [F(march), F(april)]


@pytest.mark.parametrize(
    ("changes", "name", "value"),
    [
        ({"tier": "old", "reference_price": "200"}, "k", "50.38"),  # 50.375
        ({"tier": "new", "oil_type": "heavy", "reference_price": "200"}, "k", "27.63"),  # 27.625
        ({"reference_price": "100"}, "x", "536"),  # 7.14 × 75 = 535.5
        ({"volume": "320"}, "rate", "22.90063"),  # 22.900625
        ({"wellhead_price": "101.5"}, "payment", "3795.09"),  # 37.39 × 101.5 = 3795.085
    ],
)
def test_halves_round_up(changes, name, value):
    assert oil(**changes)[name] == F(value)


@pytest.mark.parametrize(
    ("tier", "volume", "rate"),
    [
        *(("old", "200", "38.89"), ("new", "200", "25.335"), ("third", "200", "21.165")),
        *(("fourth", "200", "6.195"), ("fourth", "128.3", "0"), ("fourth", "128.4", "0.00356")),
    ],
)
def test_freehold_tax_is_the_crown_rate_less_the_tax_factor(tier, volume, rate):
    assert oil(land="freehold", tier=tier, volume=volume)["rate"] == F(rate)


@pytest.mark.parametrize(
    ("before", "crown", "freehold"),
    [
        ("0", "5", "0"),
        ("3800", "5", "0"),
        ("3800.1", "5.01620", "0.00620"),  # 4.9975 + 0.018695
        ("3999.9", "37.37381", "12.38381"),  # 0.0025 + 37.371305
        ("4000", "37.39", "12.39"),
        ("9000", "37.39", "12.39"),
    ],
)
def test_the_month_that_crosses_the_incentive_volume(before, crown, freehold):
    incentive = {"incentive_volume": "4000", "cumulative_volume": before}
    assert [oil(land=land, **incentive)["share"] for land in ("crown", "freehold")] == [F(crown), F(freehold)]


def test_the_incentive_never_raises_a_low_rate():
    assert oil(volume="40", incentive_volume="4000")["share"] == F("0.7264")  # 1.816%


def test_the_circulars_example():
    found = oil(reference_price="242", volume="150.2", incentive_volume="4000", cumulative_volume="3925.3")
    assert [found[name] for name in ("k", "x", "rate", "share")] == [
        F("28.09"),
        2107,
        F("14.06204"),
        F("12.48434"),
    ]


@pytest.mark.parametrize(
    ("changes", "share"),
    [
        ({"reactivated_month": "2015-09"}, "8.5"),
        ({"reactivated_month": "2010-10"}, "8.5"),  # month 60
        ({"reactivated_month": "2010-09"}, "70.67"),
        ({"reactivated_month": "2010-10", "month": "2013-03"}, "8"),
        ({"reactivated_month": "2010-10", "volume": "25"}, "0.6"),  # 2.4% is under the cap
        ({"reactivated_month": "2010-10", "land": "freehold"}, "0"),
    ],
)
def test_a_reactivated_well_pays_at_most_5_less_the_credit(changes, share):
    assert oil(tier="new", **changes)["share"] == F(share)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"month": "2012-02"}, "month"),
        ({"tier": "old", "oil_type": "heavy"}, "tier"),
        ({"tier": "old", "oil_type": "southwest"}, "tier"),
        ({"tier": "third", "incentive_volume": "4000"}, "incentive_volume"),
        ({"reactivated_month": "2014-01"}, "reactivated_month"),
        ({"tier": "new", "reactivated_month": "2015-10"}, "reactivated_month"),
        ({"volume": "-0.1"}, "volume"),
        ({"volume": "12,5"}, "volume"),
        ({"wellhead_price": "-1"}, "wellhead_price"),
        ({"interest": "100.1"}, "interest"),
    ],
)
def test_refusals(changes, field):
    with pytest.raises(calc.InputError) as refusal:
        oil(**changes)
    assert [problem.field for problem in refusal.value.problems] == [field]


def test_random_wells_agree_with_the_model():
    rng = random.Random(10)
    for _ in range(3000):
        oil_type, tier = rng.choice(list(model.OIL_K))
        case = {
            "month": rng.choice(["2012-03", "2013-03", "2013-04", "2015-09"]),
            "land": rng.choice(["crown", "freehold"]),
            "oil_type": oil_type,
            "tier": tier,
            "src_class": rng.choice(["standard", "higher"]),
            "reference_price": f"{rng.uniform(30, 900):.1f}",
            "volume": f"{rng.choice([rng.uniform(0, 900), rng.uniform(22, 27), rng.uniform(135, 138)]):.2f}",
            "wellhead_price": f"{rng.uniform(0, 900):.2f}",
            "interest": f"{rng.uniform(0, 100):.4f}",
        }
        if tier == "fourth" and rng.random() < 0.6:
            granted = rng.choice([4000, 6000, 8000, 16000])
            case |= {
                "incentive_volume": granted,
                "cumulative_volume": f"{granted - rng.uniform(-50, 300):.1f}",
            }
        assert model.calculated("sk-oil", case) == model.oil(case), case
