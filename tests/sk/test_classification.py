from datetime import date, timedelta
from functools import cache
from itertools import product

import pytest

import calc
from site_src.builder.law import load_library

HEAVY, SOUTHWEST, SOUTHEAST = "50-25W3", "14-18W3", "6-13W2"
NOTHING_SPECIAL = {"completed_since_1974": "no", "pool_position": "inside", "reactivated": "no"}
EDGES = ("1974-01-01", "1976-10-01", "1987-01-01", "1991-04-01", "1994-01-01", "1998-02-09", "2002-10-01")
DAYS = [str(date.fromisoformat(edge) - timedelta(before)) for edge in EDGES for before in (1, 0)]


@cache
def provisions():
    return load_library(None).provisions


def run(calculator_id, **inputs):
    """Every branch that a test reaches must cite real clauses."""
    result = calc.run(calculator_id, inputs)
    assert {each.cite for each in (*result.steps, *result.notes) if each.cite} <= provisions().keys()
    return result


def oil(**facts):
    return run("sk-classify", **{"product": "oil", "location": SOUTHEAST, "well_type": "oil"} | facts)


def decided(result, label):
    step = next(step for step in reversed(result.steps) if step.label == label)
    return step.value, step.cite.removeprefix("sk-crown:")


def refused(**facts):
    with pytest.raises(calc.InputError) as caught:
        calc.run("sk-classify", {"location": SOUTHEAST, "well_type": "oil"} | facts)
    return [problem.field for problem in caught.value.problems]


def test_every_township_has_the_oil_type_of_its_area():
    for township, range_, meridian in product((1, 20, 21, 22, 23, 80), range(1, 32), (1, 2, 3)):
        heavy = meridian == 3 and township >= 22 and range_ in range(5, 30)
        southwest = meridian == 3 and township in range(1, 22) and range_ in range(1, 31)
        found = oil(location=f"{township}-{range_}W{meridian}", drilled="2010-05-05", zone="Sparky").outputs
        assert found["oil_type"] == ("heavy" if heavy else "southwest" if southwest else "non-heavy")


def tiers_by_the_text(location, kind, drilled, flood):
    """Each definition of section 2 as a test by itself. ISO dates sort as text, and "" is no waterflood."""
    upright = kind != "horizontal"
    fourth = drilled >= "2002-10-01" or flood >= "2002-10-01"
    third = not fourth and (
        (upright and "1994-01-01" <= drilled < "2002-10-01") or "1994-01-01" <= flood < "2002-10-01"
    )
    new = not (fourth or third) and (
        (upright and "1987-01-01" <= drilled <= "1993-12-31")
        or (not upright and "1991-04-01" <= drilled < "2002-10-01")
        or "1974-01-01" <= flood <= "1993-12-31"
        or location in (HEAVY, SOUTHWEST)
    )
    holds = {"fourth": fourth, "third": third, "new": new, "old": not (fourth or third or new)}
    return [tier for tier in holds if holds[tier]]


@pytest.mark.parametrize("location", [HEAVY, SOUTHWEST, SOUTHEAST])
@pytest.mark.parametrize("kind", ["vertical", "horizontal", "gas"])
def test_each_well_gets_one_tier_on_both_sides_of_every_date(location, kind):
    well = {"well_type": "gas"} if kind == "gas" else {"orientation": kind}
    for drilled, flood in product(DAYS, ["", *DAYS]):
        project = {"project": "waterflood", "project_commenced": flood} if flood else {}
        found = oil(location=location, drilled=drilled, zone="older", **well, **project, **NOTHING_SPECIAL)
        prefix = "incremental_" if flood else ""
        oil_type, tier, credit = (
            found.outputs[prefix + name] for name in ("oil_type", "oil_tier", "src_class")
        )
        assert [tier] == tiers_by_the_text(location, kind, drilled, flood), (drilled, flood)
        assert [found.outputs["oil_tier"]] == tiers_by_the_text(location, kind, drilled, "")
        assert (oil_type == "southwest") == (location == SOUTHWEST and max(drilled, flood) >= "1998-02-09")
        recent = (kind != "horizontal" and drilled >= "1998-02-09") or flood >= "1998-02-09"
        assert (credit == "higher") == (tier == "third" and recent)


@pytest.mark.parametrize(
    ("facts", "tier", "clause"),
    [
        ({"drilled": "1974-01-01", "pool_position": "outside"}, "new", "2(x)(i)(A)(I)"),
        ({"drilled": "1986-12-31", "pool_position": "deeper"}, "new", "2(x)(i)(A)(II)"),
        (
            {"drilled": "1973-12-31", "completed_since_1974": "yes", "pool_position": "undrilled"},
            *("new", "2(x)(i)(A)(III)"),
        ),
        ({"drilled": "1973-12-31", **NOTHING_SPECIAL, "pool_position": "outside"}, "old", "2(ee)"),
        (
            {"drilled": "1987-01-01", "orientation": "hz", **NOTHING_SPECIAL, "pool_position": "outside"},
            *("old", "2(ee)"),
        ),
        ({"drilled": "1960-05-05", "reactivated": "yes"}, "new", "2(x)(i)(E)"),
        ({"drilled": "1992-05-05"}, "new", "2(x)(i)"),
        ({"drilled": "1960-05-05", "approved_oil_tier": "4th"}, "fourth", "2(j)(ii)"),
        ({"drilled": "1960-05-05", "approved_oil_tier": "third"}, "third", "2(ss)(ii)"),
        ({"drilled": "2010-05-05", "approved_oil_tier": "new"}, "new", "2(x)(ii)"),
    ],
)
def test_history_and_approvals_decide_an_oil_tier(facts, tier, clause):
    assert decided(oil(**facts), "Oil tier") == (tier, clause)


def test_approvals_decide_the_type_and_the_credit():
    found = oil(drilled="1960-05-05", approved_oil_type="heavy", approved_credit="yes").outputs
    assert (found["oil_type"], found["oil_tier"], found["src_class"]) == ("heavy", "new", "higher")


@pytest.mark.parametrize(
    ("zone", "oil_type"),
    [("Viking Sand", "non-heavy"), ("milk river", "non-heavy"), ("McLaren", "heavy"), ("Bakken", "heavy")],
)
def test_the_zone_decides_in_the_heavy_area(zone, oil_type):
    assert oil(location=HEAVY, drilled="2010-05-05", zone=zone).outputs["oil_type"] == oil_type


@pytest.mark.parametrize(("began", "credit"), [("1998-02-08", "standard"), ("1998-02-09", "higher")])
def test_heavy_oil_in_an_eor_project_has_no_tier(began, credit):
    well = {"drilled": "2005-05-05", "zone": "older", "project": "eor", "project_commenced": began}
    heavy, light = oil(location=HEAVY, **well).outputs, oil(**well).outputs
    assert (heavy.get("oil_tier"), heavy["eor_oil"], heavy["eor_src_class"]) == (None, "all", credit)
    assert (light["oil_tier"], light["eor_src_class"]) == ("fourth", credit)


NEW_GAS = {"earlier_gas_well": "no", "in_1976_unit": "no"}
OLDER_OIL_WELL = {"well_type": "oil", "drilled": "2002-09-30"}


@pytest.mark.parametrize(
    ("facts", "tier", "clause"),
    [
        ({"drilled": "2002-10-01"}, "fourth", "2(i)(i)"),
        ({"drilled": "2002-10-01", "well_type": "oil"}, "fourth", "2(i)(ii)"),
        ({"drilled": "2002-09-30"}, "third", "2(rr)(i)"),
        ({"drilled": "1998-02-09"}, "third", "2(rr)(i)"),
        ({"drilled": "1998-02-08", **NEW_GAS}, "new", "2(w)(i)"),
        ({"drilled": "1976-10-01", **NEW_GAS}, "new", "2(w)(i)"),
        ({"drilled": "1976-09-30", "produced_before_october_1976": "no", **NEW_GAS}, "new", "2(w)(i)"),
        ({"drilled": "1976-09-30", "produced_before_october_1976": "yes"}, "old", "2(dd)"),
        ({"drilled": "1980-05-05", "earlier_gas_well": "re-entered"}, "new", "2(w)(ii)(A)"),
        ({"drilled": "1980-05-05", "earlier_gas_well": "deepened"}, "new", "2(w)(ii)(B)"),
        ({"drilled": "1980-05-05", "earlier_gas_well": "yes"}, "old", "2(dd)"),
        (
            {
                "drilled": "1970-05-05",
                "produced_before_october_1976": "yes",
                "earlier_gas_well": "re-entered",
            },
            *("new", "2(w)(ii)(A)"),
        ),
        ({"drilled": "1998-02-08", "approved_gas_tier": "new"}, "new", "2(w)(iii)"),
        ({"drilled": "1998-02-09", "approved_gas_tier": "new"}, "third", "2(rr)(i)"),
        ({"drilled": "2002-10-01", "well_type": "oil", "approved_gas_tier": "new"}, "fourth", "2(i)(ii)"),
        ({**OLDER_OIL_WELL, "gas_oil_ratio": "3,499.9"}, "none", "2(i)(iii)(A)"),
        ({**OLDER_OIL_WELL, "gas_oil_ratio": "3,500", "approved_gas_tier": "none"}, "fourth", "2(i)(iii)"),
        ({**OLDER_OIL_WELL, "approved_gas_tier": "third"}, "third", "2(rr)(ii)"),
        ({**OLDER_OIL_WELL, "approved_gas_tier": "new"}, "new", "2(w)(iii)"),
        ({**OLDER_OIL_WELL, "approved_gas_tier": "fourth"}, "fourth", "2(i)(iv)"),
    ],
)
def test_gas_tier(facts, tier, clause):
    result = run("sk-classify", **{"product": "gas", "well_type": "gas"} | facts)
    assert decided(result, "Gas tier") == (tier, clause)


@pytest.mark.parametrize(
    ("facts", "field"),
    [
        ({"drilled": "2010-05-05", "location": ""}, "location"),
        ({"drilled": "2010-05-05", "location": "50-5W4"}, "location"),
        ({"drilled": "2010-05-05", "location": HEAVY}, "zone"),
        ({"drilled": "2010-05-05", "location": HEAVY, "zone": "Cretaceous"}, "zone"),
        ({"drilled": "2010-05-05", "project": "waterflood"}, "project_commenced"),
        ({"drilled": "1999-05-05"}, "orientation"),
        ({"drilled": "1980-05-05"}, "pool_position"),
        ({"drilled": "1980-05-05", "pool_position": "inside"}, "reactivated"),
        ({"drilled": "1970-05-05"}, "completed_since_1974"),
        ({"drilled": "1970-05-05", "approved_oil_type": "sw", **NOTHING_SPECIAL}, "approved_oil_tier"),
        ({"drilled": "1999-05-05", "product": "gas"}, "gas_oil_ratio"),
        ({"drilled": "1999-05-05", "product": "gas", "gas_oil_ratio": "4000"}, "approved_gas_tier"),
        ({"drilled": "1990-05-05", "well_type": "gas"}, "earlier_gas_well"),
    ],
)
def test_a_missing_fact_is_named_and_never_guessed(facts, field):
    assert refused(**facts) == [field]


def test_facts_that_do_not_matter_are_not_asked_for():
    result = oil(drilled="2010-05-05", zone="A zone of no known name")
    assert not result.asked & {"zone", "orientation", "gas_oil_ratio", *NOTHING_SPECIAL}


def test_a_second_product_is_left_out_until_its_facts_are_given():
    result = oil(product="both", drilled="1999-05-05", orientation="vertical")
    assert (result.outputs["oil_tier"], result.outputs.get("gas_tier")) == ("third", None)
    assert "Gas-oil ratio" in result.notes[0]


def test_handoffs_carry_the_answer_into_the_royalty():
    well = {"location": SOUTHWEST, "drilled": "1999-05-05", "orientation": "vertical", "gas_oil_ratio": "80"}
    carried = {each.calculator: dict(each.inputs) for each in oil(product="both", **well).handoffs}
    assert carried["sk-oil"] == {"oil_type": "southwest", "tier": "third", "src_class": "higher"}
    month = {"month": "2015-09", "land": "crown", "pgp": "2.83", "volume": "300", "heating_value": "37"}
    assert calc.run("sk-gas", carried["sk-gas"] | month).outputs["payment"] == 0


@pytest.mark.parametrize(
    ("facts", "section", "orientation"),
    [
        ({"angle": "80", "length": "100", "ordered": "yes"}, "yes", "horizontal"),
        ({"angle": "79.99", "length": "100", "approved": "no"}, "no", "vertical"),
        ({"angle": "80", "length": "99.99", "approved": "yes"}, "no", "horizontal"),
        ({"angle": "92", "length": "900", "ordered": "no", "approved": "no"}, "yes", "vertical"),
        (
            {"measured_by": "offsets", "across": "1000", "drop": "176.32", "ordered": "yes"},
            "yes",
            "horizontal",
        ),
        ({"measured_by": "offsets", "across": "1000", "drop": "176.33", "approved": "no"}, "no", "vertical"),
    ],
)
@pytest.mark.parametrize("well_type", ["oil", "gas"])
def test_horizontal_section(well_type, facts, section, orientation):
    found = run("sk-horizontal", **{"well_type": well_type, "length": "1020"} | facts).outputs
    assert found == {"horizontal_section": section, "orientation": orientation}


@pytest.mark.parametrize(
    ("facts", "well_type"),
    [
        ({"stage": "completed", "completed_for": "gas", "gas": "35", "oil": "10"}, "gas"),
        ({"stage": "completed", "completed_for": "gas", "gas": "34.99", "oil": "10"}, "neither"),
        ({"stage": "completed", "completed_for": "gas", "gas": "5", "oil": "0"}, "gas"),
        ({"stage": "completed", "completed_for": "oil", "part_of_gas_well": "no"}, "oil"),
        ({"stage": "completed", "completed_for": "oil", "part_of_gas_well": "yes"}, "gas"),
        ({"stage": "cased", "objective": "gas", "changed_objective": "none"}, "gas"),
        ({"stage": "cased", "objective": "oil", "changed_objective": "other"}, "neither"),
        ({"approved": "oil"}, "oil"),
    ],
)
def test_well_type(facts, well_type):
    assert run("sk-well-type", **facts).outputs["well_type"] == well_type


def test_a_project_factor_is_at_most_all_of_the_oil():
    assert run("sk-project-factor", project="eor", heavy="yes", volume="81.4").outputs["other_oil"] == 0
    with pytest.raises(calc.InputError, match="additional_reserves"):
        run("sk-project-factor", project="waterflood", additional_reserves="11", total_reserves="10")


def test_a_southwest_approval_leaves_heavy_oil_heavy():
    well = {"location": "50-25W3", "drilled": "2005-05-05", "approved_oil_type": "southwest"}
    in_project = oil(**well, zone="older", project="eor", project_commenced="2006-01-01")
    assert (in_project.outputs["oil_type"], in_project.outputs["eor_oil"]) == ("heavy", "all")
    assert any("does not choose" in note for note in in_project.notes)
    assert oil(**well, zone="viking").outputs["oil_type"] == "southwest"


def test_having_no_project_is_an_assumption_until_it_is_said():
    assert any("Assumed" in note for note in oil(drilled="2019-05-05").notes)
    assert not any("Assumed" in note for note in oil(drilled="2019-05-05", project="none").notes)
