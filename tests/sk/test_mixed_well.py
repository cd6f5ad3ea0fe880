"""Clause 10(b) and the circular's Part IV, on September 2015's published factors at 200 m³.

Non-heavy rates: old 45.79, new 35.335, third 31.165 (29.665 with the higher credit), fourth 18.695.
"""

import random
from decimal import Decimal

import pytest

import calc

WELL = {
    "month": "2015-09",
    "land": "crown",
    "oil_type": "non-heavy",
    "reference_price": "276",
    "volume": "200",
}
FLOOD = {"project": "waterflood", "waterflood_factor": "40", "waterflood_southwest": "no"}
INCENTIVE = {"tier": "fourth", "incentive_volume": "4000", "drilled_into_waterflood": "no"}


def owner(interest="100", price="100", **more):
    return {"owner": "A", "interest": interest, "wellhead_price": price} | more


def run(case):
    return calc.run("sk-mixed-well", WELL | {"owners": [owner()]} | case)


def volumes_and_rates(case):
    rows = run(case).outputs["categories"]
    return [(float(row["volume"]), float(row["rate"]) if "rate" in row else None) for row in rows]


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        (FLOOD | {"tier": "old", "waterflood_tier": "new"}, [(120, 45.79), (80, 35.335)]),
        (
            FLOOD | {"tier": "old", "waterflood_tier": "third", "waterflood_src_class": "higher"},
            [(120, 45.79), (80, 29.665)],
        ),
        (
            FLOOD | {"tier": "third", "src_class": "higher", "waterflood_tier": "third"},
            [(120, 29.665), (80, 29.665)],
        ),
        # 10 m³ alone would pay nothing: the whole well sets the rate.
        (
            FLOOD | {"tier": "new", "waterflood_tier": "fourth", "waterflood_factor": "5"},
            [(190, 35.335), (10, 18.695)],
        ),
        # Southwest fourth tier: 25.85 − 1939 ÷ 200.
        (
            FLOOD | {"tier": "new", "waterflood_tier": "fourth", "waterflood_southwest": "yes", "sop": "210"},
            [(120, 35.335), (80, 16.155)],
        ),
        (
            FLOOD | {"tier": "old", "waterflood_tier": "fourth", "land": "freehold"},
            [(120, 38.89), (80, 6.195)],
        ),
        (
            FLOOD | {"tier": "new", "waterflood_tier": "fourth", "reactivated_month": "2010-10"},
            [(120, 4.25), (80, 18.695)],
        ),
        (
            FLOOD | {"tier": "new", "waterflood_tier": "new", "reactivated_month": "2010-10"},
            [(120, 4.25), (80, 4.25)],
        ),
        (
            FLOOD | {"tier": "new", "waterflood_tier": "new", "reactivated_month": "2010-09"},
            [(120, 35.335), (80, 35.335)],
        ),
        (FLOOD | INCENTIVE | {"cumulative_volume": "3880"}, [(120, 2.5), (80, 18.695)]),
        (FLOOD | INCENTIVE | {"cumulative_volume": "3880.1"}, [(119.9, 2.5), (0.1, 18.695), (80, 18.695)]),
        (FLOOD | INCENTIVE | {"cumulative_volume": "4000"}, [(120, 18.695), (80, 18.695)]),
        (FLOOD | INCENTIVE | {"drilled_into_waterflood": "yes"}, [(200, 2.5)]),
        (FLOOD | INCENTIVE | {"land": "freehold"}, [(120, 0), (80, 6.195)]),
        (INCENTIVE | {"project": "eor", "eor_factor": "75"}, [(50, 2.5), (150, None)]),
        (
            FLOOD | INCENTIVE | {"project": "both", "eor_factor": "25", "eor_rate": "1"},
            [(70, 2.5), (80, 18.695), (50, 1)],
        ),
        ({"tier": "new", "oil_type": "heavy", "project": "eor", "eor_rate": "7"}, [(200, 7)]),
    ],
)
def test_each_category_has_its_own_rate(case, expected):
    assert volumes_and_rates(case) == expected


def test_only_other_oil_uses_up_the_incentive():
    case = FLOOD | INCENTIVE | {"project": "both", "eor_factor": "25", "cumulative_volume": "1000"}
    assert run(case).outputs["cumulative_after"] == 1070


def test_eor_oil_without_a_rate_is_left_out_and_the_result_says_so():
    result = run({"tier": "fourth", "project": "eor", "eor_factor": "50"})
    assert result.outputs["payment"] == Decimal("1869.50")
    assert any("EOR oil is left out" in note for note in result.notes)


def test_an_owner_may_hold_a_different_interest_in_each_category():
    owners = [owner("75", "100", waterflood_interest="0"), owner("25", "200", waterflood_interest="100")]
    # The shares are 54.948 of old oil and 14.956 of fourth tier oil.
    found = run(FLOOD | {"tier": "old", "waterflood_tier": "fourth", "owners": owners}).outputs
    assert [row["payment"] for row in found["owners"]] == [Decimal("4121.10"), Decimal("5738.60")]


def test_a_well_with_no_production_pays_nothing():
    assert run(FLOOD | {"tier": "fourth", "volume": "0"}).as_json()["outputs"]["payment"] == "0.00"


@pytest.mark.parametrize(
    ("case", "message"),
    [
        (FLOOD | {"tier": "third", "waterflood_tier": "new"}, "waterflood_tier: cannot be older"),
        (FLOOD | {"tier": "fourth", "project": "both", "eor_factor": "60.1"}, "more than 100%"),
        (FLOOD | {"tier": "fourth", "owners": [owner("60"), owner("40.01")]}, "add up to 100.01%"),
        (FLOOD | {"tier": "new", "incentive_volume": "4000"}, "incentive_volume: is only for"),
        (FLOOD | {"tier": "old", "oil_type": "heavy"}, "no old heavy oil"),
        ({"tier": "fourth", "project": "waterflood"}, "waterflood_factor: is needed"),
        ({"tier": "new", "oil_type": "heavy", "project": "eor"}, "eor_rate: is needed"),
    ],
)
def test_refusals(case, message):
    with pytest.raises(calc.InputError, match=message):
        run(case)


def test_with_no_project_it_agrees_with_the_single_well_calculator():
    rng = random.Random(10)
    for _ in range(150):
        tier = rng.choice(["old", "new", "third", "fourth"])
        well = WELL | {
            "tier": tier,
            "land": rng.choice(["crown", "freehold"]),
            "volume": f"{rng.uniform(0, 400):.2f}",
        }
        if tier == "fourth":
            well |= {"incentive_volume": "4000", "cumulative_volume": f"{rng.uniform(3600, 4100):.1f}"}
        interest, price = f"{rng.uniform(1, 100):.3f}", f"{rng.uniform(100, 600):.2f}"
        single = calc.run("sk-oil", well | {"interest": interest, "wellhead_price": price}).outputs
        mixed = run(well | {"project": "none", "owners": [owner(interest, price)]}).outputs
        assert (mixed["share"], mixed["payment"]) == (single["share"], single["payment"])
