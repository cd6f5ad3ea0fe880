from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from site_src.builder.examples import examples_of
from tests.ab.royalty_cases import METHANE, NET_PRICE, noted, only, outputs_of, refused, result_of, typed

# Gas is worth 1,347.50 and condensate 396.00.
MONTH = (
    METHANE
    | NET_PRICE
    | typed("gas_use=residue crown_percent=100 condensate_share=1 pentanes_reference=400 mix_transport=4")
)
NOTHING = typed("month=2007-06 vintage=old crown_percent=100 gas_use=residue")
SULPHUR = "sulphur_tonnes=60 sulphur_basis=default sulphur_default_price=20"


@pytest.mark.parametrize(
    ("changes", "costs", "capped"),
    [
        ("allowable_costs=1347.50", "1347.50", False),
        ("allowable_costs=1347.51", "1347.50", True),
        ("allowable_costs=2000 other_compensation=500", "1847.50", True),
        ("allowable_costs=2000 other_compensation=700", "2000", False),
    ],
)
def test_costs_are_capped_by_compensation_without_condensate(changes, costs, capped):
    result = result_of("ab-invoice", MONTH, changes)
    assert (result.outputs["costs"], result.outputs["amount"]) == (D(costs), D("1743.50") - D(costs))
    assert noted(result, "were capped") == capped


def test_credits_can_leave_a_balance_in_the_clients_favour():
    result = result_of("ab-invoice", MONTH, "injection_credits=1700 other_credits=50")
    assert result.outputs["amount"] == D("-6.50")
    assert noted(result, "client's favour")


def test_what_every_product_lacks_is_named_at_once():
    changes = "propane_volume=5 propane_form=mix sulphur_tonnes=6 sulphur_basis=own condensate_share=1"
    expected = {
        *("methane_par", "methane_select", "meter_stations", "methane_isc_reference"),
        *("propane_par", "propane_select", "propane_reference", "mix_transport"),
        *("sulphur_corporate_price", "pentanes_reference"),
    }
    assert sorted(refused("ab-invoice", NOTHING | only("methane"), changes)) == sorted(expected)


@pytest.mark.parametrize(
    "name", ["methane_par", "ethane_isc_reference", "propane_reference", "ethane_reference"]
)
def test_clearing_one_price_leaves_the_rest_of_the_form_in_place(name):
    inputs = examples_of("ab-invoice")[0].inputs
    with pytest.raises(calc.InputError) as caught:
        calc.run("ab-invoice", inputs | {name: ""})
    shown = {each.name for each in calc.calculator("ab-invoice").inputs if each.conditional}
    assert caught.value.asked & shown == calc.run("ab-invoice", inputs).asked & shown


def test_a_blank_is_not_zero():
    assert refused("ab-invoice", NOTHING) == ["methane_gj"]
    assert refused("ab-invoice", MONTH, "butanes_gj=") == ["butanes_gj"]


@pytest.mark.parametrize(("determined", "rate"), [("no", "46.5"), ("yes", "33.375")])
def test_pentanes_plus_from_old_gas_can_be_new(determined, rate):
    changes = (
        "pentanes_volume=10 pentanes_form=mix pentanes_par=400 pentanes_select=50 pentanes_factor=50 "
        f"new_pentanes_factor=35 pentanes_reference=400 mix_transport=4 pentanes_new={determined}"
    )
    assert outputs_of("ab-invoice", NOTHING, changes)["lines"][0]["rate"] == D(rate)


def test_sulphur_at_the_clients_own_price():
    changes = "sulphur_tonnes=60 sulphur_basis=own sulphur_corporate_price=31 sulphur_default_price=20"
    assert outputs_of("ab-invoice", NOTHING, changes)["amount"] == 310


def test_what_became_of_the_gas_is_asked_only_when_there_is_gas():
    assert refused("ab-invoice", MONTH, "gas_use=") == ["gas_use"]
    assert outputs_of("ab-invoice", NOTHING, f"gas_use= {SULPHUR}")["amount"] == 200


def test_unprocessed_gas_beside_plant_products_is_questioned():
    assert noted(result_of("ab-invoice", MONTH, f"gas_use=raw {SULPHUR}"), "both ways")
    assert not noted(result_of("ab-invoice", MONTH, "gas_use=raw"), "both ways")
    assert not noted(result_of("ab-invoice", MONTH, SULPHUR), "both ways")


@pytest.mark.parametrize("name", ["conservation_gj", "allocable_costs"])
def test_reductions_with_no_gas_to_reduce_are_not_dropped_in_silence(name):
    result = result_of("ab-invoice", NOTHING, f"{SULPHUR} {name}=50")
    assert result.outputs["amount"] == 200
    assert noted(result, "gas alone")
    assert name in result.asked
    assert name not in result_of("ab-invoice", NOTHING, SULPHUR).asked


def test_an_order_in_council_sets_each_products_rate_by_itself():
    changes = (
        "special_order=yes gas_order_rate=1 ethane_order_rate=2 propane_order_rate=3 pentanes_order_rate=4 "
        "sulphur_order_rate=5"
    )
    lines = outputs_of("ab-invoice", examples_of("ab-invoice")[0].inputs, changes)["lines"]
    assert [line.get("rate") for line in lines] == [1, 2, 3, 30, 4, 5, None]


@given(st.decimals("0.01", "99.99", places=2))
def test_two_clients_together_owe_the_whole(percent):
    inputs = examples_of("ab-invoice")[0].inputs
    first, second, whole = (
        calc.run("ab-invoice", inputs | {"client_percent": share}).outputs["compensation"]
        for share in (percent, 100 - percent, 100)
    )
    # Each of seven products is rounded three times, to five decimals and then to the cent.
    assert abs(first + second - whole) <= D("0.13")


@pytest.mark.parametrize(
    ("changes", "costs", "amount"),
    [
        ("exempt_compensation=1347.50 condensate_share=0", "0", "0"),
        ("exempt_compensation=1000 condensate_share=0", "347.50", "0"),
        ("exempt_compensation=1347.50", "0", "396"),
        ("exempt_compensation=100 allowable_costs=200", "200", "1443.50"),
        ("relief=exemption", "0", "0"),
        # 5% of 1,000 GJ at $4.90 is $245.
        ("relief=adjustment condensate_share=0 allowable_costs=45", "45", "200"),
        ("relief=adjustment condensate_share=0", "245", "0"),
    ],
)
def test_costs_are_never_refunded_on_gas_that_bore_no_royalty(changes, costs, amount):
    found = outputs_of("ab-invoice", MONTH | {"allowable_costs": "3000"}, changes)
    assert (found["costs"], found["amount"]) == (D(costs), D(amount))


def test_no_more_can_be_exempt_than_was_charged():
    assert refused("ab-invoice", MONTH, "exempt_compensation=1743.51") == ["exempt_compensation"]


def test_a_credit_that_may_hide_an_exemption_is_doubted():
    assert noted(result_of("ab-invoice", MONTH, "allowable_costs=1000 other_credits=1347.50"), "in doubt")
    assert not noted(result_of("ab-invoice", MONTH, "allowable_costs=1000 other_credits=10"), "in doubt")


def test_relief_reaches_every_product():
    lines = outputs_of("ab-invoice", MONTH, f"{SULPHUR} relief=adjustment condensate_share=0")["lines"]
    assert [(line["rate"], line["compensation"]) for line in lines] == [(5, 245), (5, 60)]
