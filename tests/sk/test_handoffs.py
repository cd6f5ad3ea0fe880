"""An answer that is carried to another calculator must mean the same thing there."""

from decimal import Decimal
from itertools import product

import pytest

import calc

MONTH = {"month": "2015-09", "land": "crown", "volume": "200"}
PRICES = {"heavy": "215", "southwest": "238", "non-heavy": "276"}
OWNERS = [{"owner": "A", "interest": "100", "wellhead_price": "250"}]
OLD_WELL = {"completed_since_1974": "no", "pool_position": "inside", "reactivated": "no"}


def carried(result):
    return {each.calculator: dict(each.inputs) for each in result.handoffs}


def classify(**facts):
    well = {"product": "oil", "location": "6-13W2", "well_type": "oil", "zone": "older"}
    return calc.run("sk-classify", well | OLD_WELL | facts)


def rate_alone(classes, prefix):
    oil_type, tier, src_class = (classes[prefix + name] for name in ("oil_type", "oil_tier", "src_class"))
    well = {"oil_type": oil_type, "tier": tier, "src_class": src_class, "reference_price": PRICES[oil_type]}
    return calc.run("sk-oil", MONTH | well | {"wellhead_price": "250"}).outputs["rate"]


@pytest.mark.parametrize("location", ["50-25W3", "14-18W3", "6-13W2"])
@pytest.mark.parametrize("approval", [{}, {"approved_credit": "yes"}, {"approved_oil_tier": "new"}])
def test_both_categories_of_a_waterflood_well_keep_their_class(location, approval):
    days = ("1970-05-05", "1990-05-05", "1996-05-05", "2000-05-05", "2008-05-05")
    for drilled, began, orientation in product(days, days, ("vertical", "horizontal")):
        well = {"location": location, "drilled": drilled, "orientation": orientation}
        result = classify(project="waterflood", project_commenced=began, **well, **approval)
        if approval.get("approved_oil_tier") and result.outputs["incremental_oil_tier"] == "old":
            assert "sk-mixed-well" not in carried(result)
            continue
        inputs = carried(result)["sk-mixed-well"]
        rest = {"reference_price": PRICES[inputs["oil_type"]], "sop": PRICES["southwest"], "owners": OWNERS}
        mixed = calc.run("sk-mixed-well", MONTH | inputs | rest | {"waterflood_factor": "40"})
        expected = [rate_alone(result.outputs, prefix) for prefix in ("", "incremental_")]
        assert [row["rate"] for row in mixed.outputs["categories"]] == expected, (well, began)


@pytest.mark.parametrize(("location", "began"), [("6-13W2", "1995-05-05"), ("14-18W3", "2008-05-05")])
def test_classes_that_the_mixed_well_cannot_hold_are_not_carried(location, began):
    flood = {"project": "waterflood", "project_commenced": began}
    result = classify(location=location, drilled="1970-05-05", approved_oil_tier="fourth", **flood)
    assert "sk-mixed-well" not in carried(result)
    assert any("Check what the approval covers" in note for note in result.notes)


def test_an_eor_well_goes_to_the_mixed_well_and_heavy_oil_needs_no_tier_there():
    well = {"drilled": "2008-05-05", "project": "eor", "project_commenced": "2009-05-05"}
    light, heavy = carried(classify(**well)), carried(classify(location="50-25W3", **well))
    assert light["sk-mixed-well"] == {
        "oil_type": "non-heavy",
        "tier": "fourth",
        "src_class": "standard",
        "project": "eor",
    }
    assert "sk-oil-incentive" in light
    assert heavy == {"sk-mixed-well": {"oil_type": "heavy", "project": "eor"}}
    rest = {"eor_rate": "7", "owners": OWNERS}
    assert calc.run("sk-mixed-well", MONTH | heavy["sk-mixed-well"] | rest).outputs["payment"] == 3500
    with pytest.raises(calc.InputError, match="tier: is missing"):
        calc.run("sk-mixed-well", MONTH | rest | {"oil_type": "non-heavy", "project": "eor"})


def test_new_oil_from_an_older_well_leads_to_the_reactivated_cap():
    assert "sk-reactivated" in carried(classify(location="50-25W3", drilled="1980-05-05"))
    assert "sk-reactivated" not in carried(classify(drilled="1970-05-05"))


def test_a_project_factor_is_carried_to_the_well():
    reserves = {"project": "waterflood", "additional_reserves": "3", "total_reserves": "8"}
    found = carried(calc.run("sk-project-factor", reserves))
    assert found == {"sk-mixed-well": {"project": "waterflood", "waterflood_factor": "37.50000"}}


def test_an_incentive_well_in_an_eor_project_is_not_priced_as_plain_oil():
    well = {"drilled": "2010-05-05", "orientation": "horizontal", "zone": "jurassic", "eor_investment": "25"}
    found = carried(calc.run("sk-oil-incentive", well))
    assert "sk-oil" not in found
    assert found["sk-mixed-well"] == {"tier": "fourth", "incentive_volume": "4500", "project": "eor"}


@pytest.mark.parametrize(
    ("year", "arrangement", "settled"), [(2012, "none", True), (2011, "none", False), (2014, "exempt", False)]
)
def test_only_a_year_with_a_return_under_these_regulations_is_settled(year, arrangement, settled):
    row = {"year": year, "gross_revenue": 1000, "total_direct_costs": 0, "investment": 0}
    project = {"commenced": f"{year}-06-01", "crown_percent": "100", "src": "1", "arrangement": arrangement}
    assert ("sk-eor-settlement" in carried(calc.run("sk-eor", project | {"years": [row]}))) == settled


HORIZONTAL_WELL = {"orientation": "horizontal", "zone": "cretaceous"}
IDLE_WELL = {"history": "idle", "oil_in_1993": "no", "first_month": "2012-11"}


def test_the_oil_type_passes_through_the_incentive_tests():
    asked = carried(classify(location="50-25W3", drilled="2010-05-05"))["sk-oil-incentive"]
    found = carried(calc.run("sk-oil-incentive", asked | HORIZONTAL_WELL))
    assert found["sk-oil"] == {"oil_type": "heavy", "tier": "fourth", "incentive_volume": "6000"}
    assert found["sk-incentive-ledger"] == {"product": "oil", "oil_type": "heavy", "incentive_volume": "6000"}


def test_incremental_oil_does_not_gain_the_incentive_on_the_way():
    flood = {"project": "waterflood", "project_commenced": "2012-05-05"}
    asked = carried(classify(drilled="2010-05-05", **flood))["sk-oil-incentive"]
    found = carried(calc.run("sk-oil-incentive", asked | HORIZONTAL_WELL))
    assert "sk-oil" not in found
    rest = {"reference_price": "276", "waterflood_factor": "40", "drilled_into_waterflood": "no"}
    month = calc.run("sk-mixed-well", MONTH | found["sk-mixed-well"] | rest | {"owners": OWNERS})
    assert month.outputs["share"] == Decimal("17.956")  # 2.5% of 120, and 18.695% of 80


@pytest.mark.parametrize(
    ("project", "investment", "expected"),
    [("eor", "", "eor"), ("none", "25", "eor"), ("waterflood", "25", "both"), ("both", "25", "both")],
)
def test_eor_investment_adds_to_the_project_that_was_carried(project, investment, expected):
    well = HORIZONTAL_WELL | {"drilled": "2010-05-05", "royalty_project": project}
    result = calc.run("sk-oil-incentive", well | {"eor_investment": investment})
    assert carried(result)["sk-mixed-well"]["project"] == expected
    assert any("No EOR investment" in note for note in result.notes) == (not investment)


def test_the_oil_type_and_an_approved_credit_pass_through_the_reactivated_well():
    classes = classify(location="50-25W3", drilled="1980-05-05", approved_credit="yes")
    result = calc.run("sk-reactivated", carried(classes)["sk-reactivated"] | IDLE_WELL | {"month": "2015-09"})
    assert result.outputs["cap"] == Decimal("2.75")  # 5 − 2.25
    rest = {"reference_price": "215", "wellhead_price": "250"}
    assert calc.run("sk-oil", MONTH | carried(result)["sk-oil"] | rest).outputs["share"] == Decimal("5.5")


def test_a_reactivated_well_in_a_project_is_not_priced_as_plain_oil():
    flood = {"project": "waterflood", "project_commenced": "2012-05-05"}
    asked = carried(classify(drilled="1990-05-05", orientation="vertical", **flood))["sk-reactivated"]
    found = carried(calc.run("sk-reactivated", asked | IDLE_WELL))
    assert "sk-oil" not in found
    rest = {"waterflood_factor": "40", "waterflood_tier": "fourth", "waterflood_southwest": "no"}
    rest |= {"reference_price": "276", "owners": OWNERS}
    month = calc.run("sk-mixed-well", MONTH | found["sk-mixed-well"] | rest)
    assert month.outputs["share"] == Decimal("20.056")  # 4.25% of 120, and 18.695% of 80
