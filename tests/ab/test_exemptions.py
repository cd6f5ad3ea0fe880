"""Schedule 8."""

import re
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.ab.solution_gas import EXCLUDED_BATTERIES
from tests.ab.cited_runs import outputs, refused, result
from tests.ab.royalty_cases import noted


def test_the_excluded_batteries_are_those_in_the_text(texts_folder):
    texts = (path.read_text(encoding="utf-8") for path in texts_folder.iterdir() if path.is_file())
    pairs = [pair for text in texts for pair in re.findall(r"^(\d{5})\s+(\d{5,7})\s*$", text, re.MULTILINE)]
    assert {int(number) for pair in pairs for number in pair} == EXCLUDED_BATTERIES


@pytest.mark.parametrize(
    ("changes", "exempt"),
    [
        ({}, "yes"),
        ({"battery": "AB BT 0053394"}, "no"),
        ({"oil_battery": "no"}, "no"),
        ({"early_oil": "no"}, "no"),
        ({"all_flared": "no"}, "no"),
        ({"delivered_gas": "yes"}, "no"),
        ({"qualifying_event": "no"}, "no"),
        ({"terminated": "2004-09"}, "no"),
        ({"terminated": "2004-10"}, "yes"),
    ],
)
def test_the_automatic_solution_gas_exemption(changes, exempt):
    found = outputs("ab-solution-gas", 1, **{"battery": "53395", "factor": "0.5"} | changes)
    assert (found["exempt"], found["exempt_quantity"]) == (exempt, "1260" if exempt == "yes" else "0")


@pytest.mark.parametrize(
    ("changes", "quantity"),
    [
        ({"first_month": "2006-04"}, "2069.6"),
        ({"first_month": "2006-05"}, "0"),
        ({"route": "carried-over", "first_month": "1996-05"}, "2069.6"),
        ({"route": "carried-over", "first_month": "1996-04"}, "0"),
        ({"factor": ""}, "3184"),
        ({"factor": "0"}, "0"),
        ({"useful": "no"}, "0"),
        ({"qualifying_event": "yes"}, "0"),
    ],
)
def test_the_approved_solution_gas_exemption(changes, quantity):
    assert outputs("ab-solution-gas", **changes)["exempt_quantity"] == quantity


def flow(*months, volume="450.000001", hours="720"):
    return [{"month": month, "volume": volume, "hours": hours} for month in months]


def test_termination_needs_three_consecutive_months_and_both_decisions():
    calculator_id = "ab-solution-gas-termination"
    assert outputs(calculator_id, months=flow("2002-10", "2002-08", "2002-09"))["earliest_month"] == "2002-11"
    assert outputs(calculator_id, months=flow("2005-01", "2005-03", "2005-04"))["may_end"] == "no"
    assert outputs(calculator_id, recommended="no")["may_end"] == "no"
    assert outputs(calculator_id, minister_agrees="no")["may_end"] == "no"
    assert refused(calculator_id, months=flow("2002-07")) == ["months.month"]
    assert refused(calculator_id, months=flow("2005-02")) == ["months.hours"]
    assert refused(calculator_id, months=flow("2005-03", hours="0")) == ["months.hours"]


def relief(example=1, **changes):
    return outputs("ab-deep-gas-eligibility", example, **{"finished": "", "elected": "no"} | changes)[
        "relief"
    ]


@pytest.mark.parametrize(
    ("spudded", "agreement", "elected", "expected"),
    [
        ("1985-05-31", "1980-01-01", "no", "none"),
        ("1985-06-01", "1980-01-01", "no", "exemption"),
        ("2006-08-31", "2001-01-01", "yes", "none"),
        ("2006-09-01", "2001-01-01", "yes", "adjustment"),
        ("2007-01-10", "2006-08-31", "no", "exemption"),
        ("2007-01-10", "2006-09-01", "no", "adjustment"),
        ("2008-12-31", "2001-01-01", "no", "exemption"),
        ("2009-01-01", "2001-01-01", "no", "none"),
        ("2008-12-31", "2007-01-01", "no", "adjustment"),
        ("2009-01-01", "2007-01-01", "no", "none"),
    ],
)
def test_dates_and_the_election_choose_the_relief(spudded, agreement, elected, expected):
    assert relief(spudded=spudded, agreement_date=agreement, elected=elected) == expected


@pytest.mark.parametrize(
    "bar",
    [
        "designated_pool",
        "designated_unit",
        "certificate",
        "earlier_approval",
        "unit_exempted",
        "off_target",
        "third_tier",
    ],
)
def test_bars_common_to_both_reliefs(bar):
    assert relief(0, **{bar: "yes"}) == relief(1, **{bar: "yes"}) == "none"


@pytest.mark.parametrize("oil", [{"oil_sands": "yes"}, {"gas_oil_ratio": "1799.9"}])
def test_oil_bars_only_wells_spudded_from_september_2006(oil):
    assert relief(**oil) == "none"
    assert relief(agreement_date="2001-01-01", spudded="2006-09-01", **oil) == "none"
    assert relief(agreement_date="2001-01-01", spudded="2006-08-31", **oil) == "exemption"


def test_other_edges_of_eligibility():
    assert relief(gas_oil_ratio="1800") == "adjustment"
    assert relief(unit_adjusted="yes") == "none"
    assert relief(unit_adjusted="yes", agreement_date="2001-01-01") == "exemption"
    assert relief(zone_top="2500") == "none"
    assert relief(zone_top="2500.1") == "adjustment"
    assert relief(zone_top="2450", specified_depth="2400") == "adjustment"
    assert relief(zone_top="2450", specified_depth="2400", depth="2500") == "none"


def test_a_deepening_counts_only_new_hole_below_2500_metres():
    assert outputs("ab-deep-gas-eligibility", earlier_depth="3900")["interval"] == "335"
    assert outputs("ab-deep-gas-eligibility", earlier_depth="1900")["interval"] == "1735"


def test_six_months_to_apply():
    assert outputs("ab-deep-gas-eligibility", applied="2005-02-28")["on_time"] == "yes"
    assert outputs("ab-deep-gas-eligibility", applied="2005-03-01")["on_time"] == "no"


@pytest.mark.parametrize(
    ("depth", "value"),
    [
        *((2000, 0), (2500, 0), (2501, 1000), (3000, 500_000), (3500, 1_000_000), (3999, 1_499_000)),
        *((4000, 1_500_000), (4001, 1_501_300), (4500, 2_150_000), (4999, 2_798_700), (5000, 2_800_000)),
        *((5001, 2_801_600), (5499, 3_598_400), (5500, 3_600_000), (5501, 3_600_000)),
    ],
)
def test_table_1(depth, value):
    assert (
        outputs("ab-deep-gas-value", depth=depth, conversion_factor=1, crown_percent=100)["value"]
        == f"{value}.00"
    )


@given(st.integers(1, 7000))
def test_the_table_adds_up_metre_by_metre(depth):
    by_metre = sum(
        1000 if metre < 4000 else 1300 if metre < 5000 else 1600 for metre in range(2500, min(depth, 5500))
    )
    found = result("ab-deep-gas-value", depth=depth, conversion_factor="1.5", crown_percent="50")
    assert found.outputs["value"] == by_metre * Decimal("0.75")


@pytest.mark.parametrize(
    ("changes", "value", "capped"),
    [
        ({"measured_depth": "6099"}, "7198000.00", "no"),
        ({"measured_depth": "6100"}, "7200000.00", "no"),
        ({"measured_depth": "6101"}, "7200000.00", "yes"),
        ({"measured_depth": "6101", "crown_percent": "50"}, "3600000.00", "yes"),
        ({"measured_depth": "6101", "exempted": "5000"}, "7197000.00", "no"),
        ({"measured_depth": "4000", "exempted": "3000001"}, "0.00", "no"),
        ({"measured_depth": "4000", "depth": "2500"}, "0.00", "no"),
    ],
)
def test_the_tight_gas_cap_and_floor(changes, value, capped):
    found = outputs(
        "ab-tight-gas-value", **{"depth": "4000", "conversion_factor": "2", "crown_percent": "100"} | changes
    )
    assert (found["value"], found["capped"]) == (value, capped)


def test_impossible_deep_well_figures():
    assert refused("ab-tight-gas-value", measured_depth="3184") == ["measured_depth"]
    assert outputs("ab-deep-gas-carryover", used="2410001")["value"] == "0.00"


def saved(**changes):
    return [
        row["saved"] != "0.00"
        for row in outputs("ab-deep-gas-drawdown", **{"value": "9000000"} | changes)["months"]
    ]


@pytest.mark.parametrize(
    ("changes", "relieved"),
    [
        ({}, "-++++++"),
        ({"applied": "2005-01"}, "+++++++"),
        ({"basis": "no-application"}, "+++++++"),
        ({"basis": "determined"}, "+++++++"),
        ({"finished": "1995-05-31"}, "-+++---"),
        ({"finished": "1995-06-01"}, "-++++--"),
        ({"abandoned": "2005-04-20"}, "-++----"),
        ({"transferred": "2005-05-01"}, "-++----"),
        ({"transferred": "2005-05-02"}, "-+++---"),
    ],
)
def test_which_months_get_relief(changes, relieved):
    assert saved(**changes) == [sign == "+" for sign in relieved]


def test_value_left_in_december_2008_is_lost():
    found = outputs(
        "ab-deep-gas-drawdown", used_before="0", months=[{"month": "2008-12", "compensation": "300"}]
    )
    assert (found["balance"], found["status"]) == ("808000.00", "The end of 2008 ended it")
    assert refused("ab-deep-gas-drawdown", months=[{"month": "2009-01", "compensation": "1"}]) == [
        "months.month"
    ]


def test_what_was_used_before_the_table_is_never_assumed():
    assert refused("ab-deep-gas-drawdown", 1, used_before="") == ["used_before"]


@pytest.mark.parametrize("basis", ["application", "no-application", "determined"])
def test_charging_only_the_saving_makes_the_adjustment_last(basis):
    found = outputs("ab-deep-gas-drawdown", 1, charge="saving", basis=basis, applied="2007-05")
    assert (found["saved"], found["balance"]) == ("360150.00", "41850.00")


def test_the_adjustment_never_raises_royalty():
    month = {"month": "2008-06", "compensation": "400", "production_value": "10000"}
    assert outputs("ab-deep-gas-drawdown", 1, months=[month])["payable"] == "400.00"


@given(st.integers(0, 10**6), st.lists(st.integers(0, 10**5), min_size=1, max_size=10))
def test_an_exemption_saves_its_value_and_no_more(value, amounts):
    months = [{"month": f"2005-{n:02}", "compensation": amount} for n, amount in enumerate(amounts, 3)]
    found = result("ab-deep-gas-drawdown", value=value, months=months).outputs
    assert found["saved"] == min(value, sum(amounts)) == value - found["balance"]
    assert found["saved"] + found["payable"] == sum(amounts)


@pytest.mark.parametrize(
    ("changes", "twin"),
    [
        ({"relief": "adjustment", "twin_spudded": "2006-08-31"}, "no"),
        ({"relief": "adjustment", "first_spudded": "2006-09-01", "twin_spudded": "2006-09-01"}, "yes"),
        ({"first_spudded": "2008-12-31", "twin_spudded": "2009-02-01"}, "yes"),
        ({"first_spudded": "2009-01-01", "twin_spudded": "2009-02-01"}, "no"),
        ({"relief": "adjustment", "first_spudded": "2006-08-31", "twin_spudded": "2007-01-01"}, "no"),
        ({"same_place": "no"}, "no"),
    ],
)
def test_twin_wells(changes, twin):
    assert outputs("ab-twin-well", **changes)["twin"] == twin


@pytest.mark.parametrize(
    "changes",
    [
        {"drilled_depth": "3640"},
        {"drilled_depth": "2500", "paying_depth": "2000"},
        {"approved": "no"},
        {"paying": "no"},
    ],
)
def test_a_deeper_interval_needs_every_condition(changes):
    assert outputs("ab-deeper-interval", **changes)["may_determine"] == "no"


def period(**changes):
    return {"gas": "0", "condensate": "0", "qpr": "10000", "h2s": "5", "co2": "10"} | changes


@pytest.mark.parametrize(("earlier", "at_limit"), [(0, "3650"), (1, "2928"), (2, "2482")])
def test_matching_the_limit_is_safe_and_the_least_excess_is_not(earlier, at_limit):
    for condensate, revoked in (("0", "no"), ("0.0001", "yes")):
        periods = [*[period()] * earlier, period(gas=at_limit, condensate=condensate, depth="3500")]
        assert outputs("ab-tight-gas-revocation", periods=periods)["revoked"] == revoked


def test_aqpr_applies_only_above_fifteen_percent():
    calculator_id = "ab-tight-gas-revocation"
    assert outputs(calculator_id, periods=[period(aqpr="12000")])["periods"][0]["limit"] == "10000"
    assert (
        outputs(calculator_id, periods=[period(aqpr="12000", co2="10.01")])["periods"][0]["limit"] == "12000"
    )
    assert refused(calculator_id, periods=[period(co2="10.01")]) == ["periods.aqpr"]


def test_the_date_of_revocation():
    assert (
        outputs("ab-tight-gas-revocation", deepened="yes", increased="2008-03")["effective"] == "2008-03-01"
    )
    assert outputs("ab-tight-gas-revocation", commenced="2006-10")["effective"] == "2006-10-01"
    assert refused("ab-tight-gas-revocation", deepened="yes", increased="2008-11") == ["increased"]


@pytest.mark.parametrize(("example", "top"), [(0, 4120), (1, 3090)])
def test_deepening_within_a_zone_already_entered_earns_nothing(example, top):
    assert relief(example, earlier_depth=top) != "none"
    assert relief(example, earlier_depth=top + 1) == "none"


def test_a_deepened_well_barred_by_an_exemption_is_told_of_the_other_reading():
    barred = {"unit_exempted": "yes"}
    assert noted(result("ab-deep-gas-eligibility", 1, earlier_depth="2900", **barred), "own earlier")
    assert not noted(result("ab-deep-gas-eligibility", 1, **barred), "own earlier")


def test_the_agreement_must_have_begun_by_the_spud_date():
    assert relief(agreement_date="2007-02-19") == "adjustment"
    assert refused("ab-deep-gas-eligibility", 1, agreement_date="2007-02-20") == ["agreement_date"]


def test_nothing_is_produced_or_abandoned_before_first_production():
    assert refused("ab-deep-gas-drawdown", first_production="2005-03") == ["months.month"]
    assert refused("ab-deep-gas-drawdown", abandoned="2005-01-31") == ["abandoned"]


@pytest.mark.parametrize(
    ("revoked", "saving", "earlier_owed"),
    [("2008-05", "0.00", True), ("2008-06", "0.00", False), ("2008-08", "207850.00", False)],
)
def test_revocation_restores_full_royalty_from_its_month(revoked, saving, earlier_owed):
    found = result("ab-deep-gas-drawdown", 3, revoked=revoked)
    assert found.outputs["saved"] == Decimal(saving)
    assert noted(found, "owed as well") == earlier_owed


def test_revocation_hands_its_month_to_the_drawdown():
    (handoff,) = result("ab-tight-gas-revocation").handoffs
    assert handoff.inputs == {"relief": "adjustment", "revoked": "2006-11"}


@pytest.mark.parametrize(("first_month", "warned"), [("2007-12", True), ("2008-01", False)])
def test_passing_one_period_is_not_the_last_word(first_month, warned):
    assert noted(result("ab-tight-gas-revocation", 1, first_month=first_month), "not tested") == warned


def test_readings_that_change_the_adjustment_are_noted():
    low = {"month": "2008-06", "compensation": "400", "production_value": "10000"}
    assert noted(result("ab-deep-gas-drawdown", 1, months=[low]), "under 5%")
    assert noted(result("ab-deep-gas-drawdown", 1, charge="saving"), "only the saving")


def test_a_twin_spudded_after_2008_is_not_sent_on_to_the_drawdown():
    assert result("ab-twin-well", twin_spudded="2008-12-31").handoffs
    assert not result("ab-twin-well", twin_spudded="2009-01-01").handoffs


def test_a_blank_apportionment_factor_is_pointed_out():
    assert noted(result("ab-solution-gas", factor=""), "no factor")
    assert not noted(result("ab-solution-gas"), "no factor")


def test_a_carried_over_approval_began_before_this_regulation():
    assert outputs("ab-solution-gas", route="carried-over", first_month="2002-09")["exempt"] == "yes"
    assert refused("ab-solution-gas", route="carried-over", first_month="2002-10") == ["first_month"]


def test_a_carried_over_value_warns_of_the_ten_year_limit():
    assert noted(result("ab-deep-gas-carryover"), "ten years")


def test_the_first_well_s_dates_are_cited_to_its_own_definition():
    assert "ab-gas:sched8:3(1)(d)(i)" in {step.cite for step in result("ab-twin-well").steps}


@pytest.mark.parametrize(
    ("finished", "applied", "too_late"),
    [("2008-12-31", "2008-12-31", False), ("2009-01-01", "", True), ("2008-12-01", "2009-01-02", True)],
)
def test_a_well_that_qualifies_too_late_is_told_so(finished, applied, too_late):
    found = outputs("ab-deep-gas-eligibility", finished=finished, applied=applied)
    assert found["eligible"] == "yes"
    assert ("No month of relief is left" in found.get("too_late", "")) == too_late
