"""Sections 2, 4, 14, 15, 19 and 22 to 26."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.ab.cited_runs import outputs, refused, result


@pytest.mark.parametrize(
    ("day", "before_eight", "month", "covered"),
    [
        ("2002-10-01", "yes", "2002-09", "no"),
        ("2002-10-01", "no", "2002-10", "yes"),
        ("2009-01-01", "yes", "2008-12", "yes"),
        ("2006-07-02", "yes", "2006-07", "yes"),
    ],
)
def test_a_month_begins_at_eight_on_its_first_day(day, before_eight, month, covered):
    assert outputs("ab-production-month", day=day, before_eight=before_eight) == {
        "month": month,
        "covered": covered,
    }


@pytest.mark.parametrize(
    ("kind", "reported"),
    [
        *(
            ("gas-volume", "93.6"),
            ("heating-value", "93.56"),
            ("gas-energy", "94"),
            ("liquid-volume", "93.6"),
        ),
        *(("component-volume", "93.556"), ("component-energy", "93.556"), ("sulphur", "93.6")),
        *(("gas-price", "93.56"), ("pressure", "94")),
    ],
)
def test_each_figure_has_its_own_precision(kind, reported):
    assert outputs("ab-reporting", kind=kind, figure="93.5555")["reported"] == reported


def test_pressure_goes_to_the_nearest_even_number():
    assert outputs("ab-reporting", kind="pressure", figure="92.99")["reported"] == "92"
    assert outputs("ab-reporting", kind="pressure", figure="93")["reported"] == "94"


@given(st.lists(st.tuples(st.integers(1, 10**5), st.integers(1, 200)), min_size=1, max_size=9))
def test_normalized_components_add_up_to_the_gas(parts):
    rows = [{"component": f"C{n}", "volume": v, "heating_value": h} for n, (v, h) in enumerate(parts)]
    found = result("ab-energy", components=rows).outputs
    assert sum(row["energy"] for row in found["components"]) == found["energy"]


def test_components_that_cannot_be_scaled_are_refused():
    methane = {"component": "Methane", "percent": "90", "heating_value": "37.7"}
    assert refused("ab-energy", components=[methane | {"heating_value": "0"}]) == ["components"]
    assert refused("ab-energy", components=[methane | {"volume": "5"}]) == ["components.percent"]
    assert refused("ab-energy", components=[methane, methane | {"component": "methane"}]) == [
        "components.component"
    ]


def test_a_pooling_order_replaces_area():
    found = outputs(
        "ab-proportionment",
        basis="order",
        lease_production="1",
        whole_production="3",
        whole_royalty="9000000",
    )
    assert found == {"proportion": "33.33333", "royalty": "3000000.00"}


def test_a_lease_cannot_be_larger_than_its_spacing_unit():
    assert outputs("ab-proportionment", lease_area="259")["royalty"] == "48215.40"
    assert refused("ab-proportionment", lease_area="259.1") == ["lease_area"]


FUEL_CASES = {
    "processing": {"crown_gas": True, "same_pool": True, "straddle_gas": False},
    "reprocessing": {"crown_gas": True, "same_pool": True},
    "commercial-oil-sands": {"contract": True, "approved": True},
    "oil-sands-1997": {"project_gas": True, "development_area": True, "directed": False},
    "oil-sands-1984": {"same_agreement": True, "directed": False},
    "experimental-oil-sands": {"experiment_gas": True, "directed": False},
    "experimental-oil": {"approved": True, "royalty_oil": True},
    "well": {"crown_well": True, "directed": False},
}


def fuel(use, **changes):
    return outputs("ab-fuel", use=use, **({"approved_on": "1993-12-31"} | FUEL_CASES.get(use, {}) | changes))


@pytest.mark.parametrize("use", FUEL_CASES)
def test_fuel_is_free_only_when_every_condition_holds(use):
    assert fuel(use)["royalty_free"] == "yes"
    assert fuel(use)["treatment"].startswith("Pay first") == (
        use in ("commercial-oil-sands", "experimental-oil")
    )
    for name, answer in FUEL_CASES[use].items():
        assert fuel(use, **{name: not answer})["royalty_free"] == "no", name


@pytest.mark.parametrize(
    ("use", "changes", "free"),
    [
        ("other", {}, "no"),
        ("reprocessing", {"fuel": "natural"}, "no"),
        ("reprocessing", {"straddle_gas": "yes"}, "yes"),
        ("processing", {"fuel": "natural", "straddle_gas": "yes"}, "yes"),
        ("commercial-oil-sands", {"approved_on": "1994-01-01"}, "no"),
        ("commercial-oil-sands", {"withdrawn_on": "2005-06-10", "burned_on": "2005-06-09"}, "yes"),
        ("commercial-oil-sands", {"withdrawn_on": "2005-06-10", "burned_on": "2005-06-10"}, "no"),
    ],
)
def test_fuel_edges(use, changes, free):
    assert fuel(use, **changes)["royalty_free"] == free


def test_gas_with_no_reproducing_facility_is_credited_as_a_single_well_is():
    assert outputs("ab-injection-credit", route="none") == outputs("ab-injection-credit", 1)


def test_a_corporate_price_applies_only_under_the_general_method():
    own_price = {"price_basis": "other", "price": "6"}
    assert outputs("ab-injection-credit", **own_price)["credit"] == "73214.19"  # 12,202.365 x 6
    assert outputs("ab-injection-credit", 1, **own_price)["credit"] == "76184.61"


def test_ethane_with_no_reproducing_facility_has_no_allowance():
    found = outputs(
        "ab-injection-credit", 2, product="ethane", route="none", quantity="1000", ethane_reference="6.4"
    )
    assert found["credit"] == "1920.00"


@pytest.mark.parametrize("link", ["block", "unit", "enhanced-recovery", "storage"])
def test_it_takes_two_well_events_to_group(link):
    assert outputs("ab-well-group", link=link, well_events="2") == {"groups": "1", "together": "yes"}
    assert outputs("ab-well-group", link=link, well_events="1") == {"groups": "1", "together": "no"}


@pytest.mark.parametrize(
    ("facility", "recipients"),
    [
        ("battery", "Well group"),
        ("gathering", "Well group, battery, gathering system"),
        ("plant", "Well group, battery, gathering system"),
        ("reprocessing", "Well group, battery, gathering system, gas processing plant"),
    ],
)
def test_an_operator_allocates_only_upstream(facility, recipients):
    assert (
        outputs("ab-responsible-operator", facility=facility, destination="outside")["recipients"]
        == recipients
    )


def test_allocations_that_cannot_stand_are_refused():
    owner = {"well_group": "North Unit", "client": "A", "percent": "60"}
    assert refused("ab-allocation", facility="battery") == ["streams.kind"]
    assert refused("ab-allocation", quantity="52399") == ["streams"]
    assert refused("ab-allocation", owners=[owner, owner]) == ["owners.well_group"]
    assert refused("ab-allocation", owners=[owner | {"well_group": "East system"}]) == ["owners.well_group"]


def test_a_client_s_tracts_are_added_and_the_rest_is_unallocated():
    tracts = [
        {"well_group": "north unit", "client": name, "percent": share}
        for name, share in (("A", 50), ("a", 30))
    ]
    found = outputs("ab-allocation", owners=tracts)
    assert [owner["factor"] for owner in found["owners"]] == ["0.8000000000"]
    assert found["unallocated"] == "6250"


@pytest.mark.parametrize(
    ("substance", "amount"),
    [
        *(("gas", "2100.00"), ("ethane", "2450.00"), ("propane", "99750.00"), ("butanes", "133000.00")),
        *(("pentanes", "166250.00"), ("mix", "166250.00"), ("sulphur", "14000.00")),
    ],
)
def test_provisional_compensation_uses_each_substance_s_price(substance, amount):
    names = ("gas", "ethane", "propane", "butanes", "pentanes")
    prices = {f"{name}_reference": price for name, price in zip(names, (6, 7, 300, 400, 500), strict=True)}
    assert (
        outputs("ab-provisional", substance=substance, quantity=1000, sulphur_price=40, **prices)["amount"]
        == amount
    )


@pytest.mark.parametrize(("traced", "amount"), [("9000", "2422.00"), ("10000", "0.00"), ("10001", "0.00")])
def test_only_an_excess_at_the_meter_station_is_charged(traced, amount):
    assert outputs("ab-provisional", cause="excess", received="10000", traced=traced)["amount"] == amount


def test_a_correction_escapes_interest_only_until_the_fifteenth():
    assert outputs("ab-provisional", 1, corrected_on="2006-11-16")["interest_free"] == "no"
    assert Decimal(outputs("ab-provisional", 1, ordinary="7000")["reduction"]) == Decimal("-767.62")
    assert refused("ab-provisional", 1, allocated="84.7") == ["allocated"]


@pytest.mark.parametrize(
    ("changes", "pointed"), [({"same_agreement": "no"}, True), ({"directed": "yes"}, False)]
)
def test_fuel_that_misses_an_oil_sands_clause_is_pointed_to_the_well_clause(changes, pointed):
    found = result("ab-fuel", use="oil-sands-1984", **FUEL_CASES["oil-sands-1984"] | changes)
    assert any(note.cite == "ab-gas:15(1)(g)" for note in found.notes) == pointed
    assert {step.cite for step in found.steps} == {"ab-gas:15(1)(d)"}


def test_injected_sulphur_earns_exactly_one_sixth():
    found = outputs("ab-injection-credit", 2, product="sulphur", rate="", quantity="60000", price="400")
    assert found["credit"] == "4000000.00"
    assert refused("ab-injection-credit", 2, rate="") == ["rate"]


def test_a_provisional_price_in_the_wrong_unit_is_questioned():
    found = result("ab-provisional", substance="propane", propane_reference="7.10")
    assert any("unusual" in note for note in found.notes)


def test_a_correction_cannot_come_before_production():
    assert refused("ab-provisional", 1, corrected_on="2005-11-15") == ["corrected_on"]


def test_rounding_before_conversion_is_noted_when_it_changes_the_energy():
    assert any("51,858 GJ" in note for note in result("ab-energy").notes)  # 1,284.63 x 40.368 = 51,857.94
    assert not result("ab-energy", 1).notes


def test_a_client_s_percentage_is_not_cited_as_a_unit_s_tract_factor():
    found = result("ab-allocation", owners=[{"well_group": "North Unit", "client": "A", "percent": "100"}])
    assert [step.cite for step in found.steps if step.label == "Quantity of A"] == ["ab-gas:25(1)(e)"]


def test_well_locations_that_differ_only_in_their_hyphens_are_different_streams():
    streams = [{"name": "1-11-45-6W5", "quantity": "40"}, {"name": "11-1-45-6W5", "quantity": "60"}]
    owners = [{"well_group": "11-1-45-6w5", "client": "A", "percent": "100"}]
    found = outputs("ab-allocation", quantity="100", streams=streams, owners=owners)
    assert [stream["factor"] for stream in found["streams"]] == ["0.4000000000", "0.6000000000"]
    assert [(owner["well_group"], owner["quantity"]) for owner in found["owners"]] == [("11-1-45-6W5", "60")]
    unclear = [owners[0] | {"well_group": "111456W5"}]
    assert refused("ab-allocation", streams=streams, owners=unclear) == ["owners.well_group"]


def test_clients_whose_numbers_differ_are_not_added_together():
    owners = [
        {"well_group": "Well 0627", "client": client, "percent": percent}
        for client, percent in (("Tract 1-12", "25"), ("Tract 11-2", "75"))
    ]
    found = outputs("ab-allocation", owners=owners)
    assert [owner["factor"] for owner in found["owners"]] == ["0.2500000000", "0.7500000000"]


def test_an_injected_product_s_price_may_carry_its_dollar_sign():
    assert outputs("ab-injection-credit", 2, price="$287.35")["credit"] == "36085.41"
