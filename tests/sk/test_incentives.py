from decimal import Decimal

import pytest

import calc
from site_src.builder.law import load_library

PROVISIONS = load_library(None).provisions
VERTICAL = {
    "drilled": "2010-05-05",
    "orientation": "vertical",
    "zone": "jurassic",
    "wellbore_use": "never",
    "licence": "as-licensed",
    "zone_produced_before": "no",
    "neighbours": [{"distance": "9"}],
    "approved_as": "none",
}


def outputs(calculator_id, inputs):
    result = calc.run(calculator_id, inputs)
    assert not {each.cite for each in (*result.steps, *result.notes) if each.cite} - PROVISIONS.keys()
    return result.outputs


def volume(product, **facts):
    return outputs(f"sk-{product}-incentive", VERTICAL | facts)["incentive_volume"]


def near(system, status="standing", distance="2"):
    return {"distance": distance, "system": system, "status": status}


@pytest.mark.parametrize(
    ("zone", "deep"),
    [
        ({"zone": "Viking", "depth": "2500"}, False),
        ({"zone": "triassic"}, False),
        ({"zone": "Midale", "depth": "1700", "lesser_depth_approved": "no"}, False),
        ({"zone": "Midale", "depth": "1700.1"}, True),
        ({"zone": "Midale", "depth": "1650", "lesser_depth_approved": "yes"}, True),
        ({"zone": "Bakken", "depth": "1700", "lesser_depth_approved": "no"}, False),
        ({"zone": "Bakken Formation", "depth": "1701"}, True),
        ({"zone": "Torquay", "depth": "900"}, True),
    ],
)
def test_depth_sets_the_volume_of_each_class(zone, deep):
    assert volume("oil", **zone) == (16_000 if deep else 4000)
    assert volume("oil", **zone, orientation="horizontal") == (16_000 if deep else 6000)
    assert volume("oil", **zone, zone_produced_before="yes") == (8000 if deep else 0)


@pytest.mark.parametrize(
    ("facts", "exploratory"),
    [
        ({"drilled": "2002-10-01"}, True),
        ({"wellbore_use": "before-1984"}, True),
        ({"wellbore_use": "since-1984"}, False),
        ({"wellbore_use": "since-1984", "approved_as": "exploratory"}, True),
        ({"zone_produced_before": "yes"}, False),
        ({"licence": "other-zone", "minister_told": "yes"}, True),
        ({"licence": "other-objective", "minister_told": "yes"}, True),
        ({"licence": "other-objective", "minister_told": "no"}, False),
        ({"licence": "other-zone", "minister_told": "yes", "wellbore_use": "before-1984"}, False),
        ({"neighbours": [near("cretaceous"), near("devonian", distance="4.81")]}, True),
        ({"neighbours": [near("cretaceous"), near("jurassic")]}, False),
        ({"neighbours": [near("devonian")]}, False),
        (
            {"neighbours": [near("cretaceous"), near("jurassic", "not-cased")], "asked_before_spud": "yes"},
            True,
        ),
        ({"neighbours": [near("jurassic", "other-well")], "asked_before_spud": "no"}, False),
        (
            {"neighbours": [near("jurassic", "abandoned"), near("jurassic")], "asked_before_spud": "yes"},
            False,
        ),
        ({"neighbours": [near("jurassic", "cancelled")], "asked_before_spud": "yes"}, True),
    ],
)
def test_exploratory_tests(facts, exploratory):
    assert (volume("oil", **facts), volume("gas", **facts)) == ((4000, 25_000) if exploratory else (0, 0))


@pytest.mark.parametrize(
    ("product", "distance", "expected"),
    [("oil", "3", 0), ("oil", "3.001", 4000), ("gas", "4.8", 0), ("gas", "4.801", 25_000)],
)
def test_a_neighbour_at_exactly_the_distance_is_too_near(product, distance, expected):
    assert volume(product, neighbours=[near("jurassic", distance=distance)]) == expected


def test_the_bakken_is_not_an_older_system_than_the_midale():
    assert volume("oil", zone="bakken", depth="2000", neighbours=[near("Midale")]) == 8000


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"drilled": "2002-09-30", "deepened": "no"}, 0),
        ({"drilled": "2002-09-30", "orientation": "horizontal", "approved_fourth_tier": "no"}, 0),
        ({"drilled": "2002-09-30", "orientation": "horizontal", "approved_fourth_tier": "yes"}, 6000),
        ({"zone": "devonian", "wellbore_use": "since-1984", "deepened": "yes"}, 8000),
        ({"zone": "devonian", "wellbore_use": "since-1984", "deepened": "no"}, 0),
        (
            {
                "zone": "devonian",
                "wellbore_use": "before-1984",
                "zone_produced_before": "yes",
                "deepened": "no",
            },
            0,
        ),
        ({"zone_produced_before": "yes", "approved_as": "deep-development"}, 8000),
        ({"eor_investment": "100"}, 0),
        ({"eor_investment": "33.33"}, Decimal("2666.8")),
        ({"reduction": "1500", "reduction_ground": "agreed"}, 2500),
        ({"reduction": "1000", "reduction_ground": "requested", "eor_investment": "25"}, 2250),
    ],
)
def test_oil_dates_used_wellbores_and_reductions(facts, expected):
    assert volume("oil", **facts) == expected


@pytest.mark.parametrize(
    ("drilled", "by_date", "by_approval"),
    [
        ("2002-09-30", 0, 0),
        ("2010-05-31", 0, 25_000),
        ("2010-06-01", 25_000, 25_000),
        ("2013-03-31", 25_000, 25_000),
        ("2013-04-01", 0, 25_000),
    ],
)
def test_horizontal_gas_wells(drilled, by_date, by_approval):
    assert volume("gas", drilled=drilled, orientation="horizontal") == by_date
    assert volume("gas", drilled=drilled, orientation="horizontal", approved_as="exploratory") == by_approval


@pytest.mark.parametrize(
    ("facts", "message"),
    [
        ({"zone_produced_before": "yes", "approved_as": ""}, "approved_as: is needed"),
        ({"zone": "Midale", "depth": "1500"}, "lesser_depth_approved: is needed"),
        ({"neighbours": []}, "neighbours: is needed"),
        ({"neighbours": [{"distance": "9"}, {"distance": "1"}]}, "neighbours, row 2, system"),
        ({"reduction": "4001"}, "reduction: is more than"),
        ({"reduction": "100"}, "reduction_ground: is needed"),
        ({"drilled": "1985-05-05", "deepened": "yes"}, "drilled: for a zone reached by deepening"),
    ],
)
def test_refusals(facts, message):
    with pytest.raises(calc.InputError, match=message):
        volume("oil", **facts)


@pytest.mark.parametrize(
    ("facts", "transferred"),
    [
        ({"situation": "multi-zone"}, 2750),
        ({"situation": "multi-zone", "cumulative_volume": "4000.1"}, 0),
        ({"situation": "multi-zone", "vertical": "no"}, 0),
        ({"situation": "recompleted", "produced_by_another": "yes"}, 0),
        ({"situation": "commingled", "commingling_approved": "no"}, 0),
        ({"situation": "other"}, 0),
    ],
)
def test_transfer(facts, transferred):
    first = {"incentive_volume": "4000", "cumulative_volume": "1250", "vertical": "yes", "approved": "yes"}
    assert outputs("sk-incentive-transfer", first | facts)["transferred"] == transferred


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"month": "2013-03"}, ("yes", 2, 4)),
        ({"month": "2013-04"}, ("yes", 1, Decimal("4.25"))),
        ({"month": "2013-05"}, ("yes", 0, None)),
        ({"month": "2013-03", "new_oil": "no"}, ("yes", 0, None)),
        ({"oil_in_1993": "yes", "approved": "no"}, ("no", None, None)),
        ({"history": "neither", "approved": "yes"}, ("yes", None, None)),
    ],
)
def test_a_reactivated_well_has_sixty_months(facts, expected):
    well = {"history": "idle", "oil_in_1993": "no", "new_oil": "yes", "first_month": "2008-05"}
    found = outputs("sk-reactivated", well | facts)
    assert (found["reactivated"], found.get("months_left"), found.get("cap")) == expected
