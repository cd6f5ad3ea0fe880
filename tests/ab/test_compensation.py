from decimal import Decimal as D

import pytest

from tests.ab.royalty_cases import METHANE, NET_PRICE, noted, outputs_of, refused, result_of, typed

# The share is 275 GJ.
GAS = METHANE | NET_PRICE | typed("gas_use=residue crown_percent=100 gas_reference=6 corporate_price=7")
AT_NET, AT_CORPORATE, AT_80_OF_REFERENCE, AT_80_OF_NET = D("1347.50"), D(1925), D(1320), D(1078)


def price(stations):
    inputs = METHANE | NET_PRICE | {"meter_stations": "several", "stations": stations}
    for name in ("vintage", "methane_par", "methane_select"):
        del inputs[name]
    return outputs_of("ab-gas-price", inputs)


@pytest.mark.parametrize(("gj", "factor", "net"), [("500", "1.01", "4.995"), ("499", "1.00", "5")])
def test_trigger_factor_over_several_stations_rounds_to_a_hundredth(gj, factor, net):
    found = price([{"gj": gj, "factor": "1.01"}, {"gj": "500"}])
    assert (found["trigger_factor"], found["net_price"]) == (D(factor), D(net))


def test_one_stations_factor_is_not_rounded_and_a_blank_one_is_noted():
    assert outputs_of("ab-gas-royalty", GAS, "station_factor=0.804")["price"] == D("5.098")
    result = result_of("ab-gas-royalty", GAS, "station_factor= methane_isc_deduction=")
    assert result.outputs["price"] == 5
    assert noted(result, "taken as 1.0")


def test_stations_with_no_gas_are_refused():
    assert refused("ab-gas-royalty", GAS | {"stations": [{"gj": "0"}]}, "meter_stations=several") == [
        "stations"
    ]


@pytest.mark.parametrize(
    ("use", "ordinary", "prepaid"),
    [
        ("residue", AT_NET, AT_NET),
        ("raw", AT_NET, AT_NET),
        ("fuel", AT_80_OF_REFERENCE, AT_NET),
        ("straddle", AT_80_OF_REFERENCE, AT_NET),
        ("sold-then-processed", AT_80_OF_REFERENCE, AT_NET),
        ("exported-then-processed", AT_80_OF_NET, AT_80_OF_NET),
    ],
)
def test_every_case_of_section_7(use, ordinary, prepaid):
    def owed(changes):
        return outputs_of("ab-gas-royalty", GAS, f"gas_use={use} allocable_costs=100 {changes}")[
            "compensation"
        ]

    assert owed("") == (ordinary - 100 if ordinary == AT_NET else ordinary)
    assert owed("eighty_waived=yes") == AT_NET - 100
    assert owed("cap_election=yes") == AT_CORPORATE - 100
    assert owed("prepayment=yes") == owed("prepayment=yes cap_election=yes") == prepaid
    assert owed("prepayment=yes eighty_waived=yes") == AT_NET


@pytest.mark.parametrize(
    ("changes", "expected", "note"),
    [
        ("conservation_gj=100", "1122.66", ""),  # 40 × 5.6209 = 224.84
        ("conservation_gj=100 month=2004-10 allocable_costs=1122.65", "0.01", ""),
        ("conservation_gj=100 allocable_costs=1122.67", "0", "$0.01 of the allocable costs"),
        ("conservation_gj=1000 allocable_costs=5", "0", "$900.86 of the cost of conservation gas"),
        ("conservation_gj=100 gas_reference=0.3791", "1347.50", ""),
        ("conservation_gj=100 gas_reference=0.3", "1347.50", "negative cost"),
        ("conservation_gj=100 gas_use=fuel", "1320", "not deducted"),
    ],
)
def test_reductions_come_in_order_and_stop_at_zero(changes, expected, note):
    result = result_of("ab-gas-royalty", GAS, f"gas_volume=900 hours=720 {changes}")
    assert result.outputs["compensation"] == D(expected)
    assert noted(result, note) if note else not result.notes


def test_no_conservation_gas_before_october_2004():
    assert refused("ab-gas-royalty", GAS, "conservation_gj=100 month=2004-09") == ["conservation_gj"]


def test_other_components_add_to_the_share_but_not_the_price():
    result = result_of("ab-gas-royalty", GAS, "other_gj=200 crown_percent=50 client_percent=10")
    assert (result.outputs["share"], result.outputs["price"]) == (D("16.5"), D("4.9"))
    assert noted(result, "other components")


def test_what_became_of_the_gas_is_never_assumed():
    assert refused("ab-gas-royalty", GAS, "gas_use=") == ["gas_use"]


@pytest.mark.parametrize(
    ("changes", "applies", "clause"),
    [
        ("gas_use=fuel", "yes", "7(2)"),
        ("gas_use=fuel cap_election=yes", "no", "7(2)"),
        ("gas_use=straddle prepayment=yes", "no", "7(4)(b)"),
        ("gas_use=exported-then-processed eighty_waived=yes", "no", "7(3)"),
    ],
)
def test_a_step_says_whether_an_80_percent_rule_applies(changes, applies, clause):
    steps = result_of("ab-gas-royalty", GAS, changes).steps
    found = [(step.value, step.cite) for step in steps if step.label == "80% rule applies"]
    assert found == [(applies, f"ab-gas:sched1:{clause}")]


@pytest.mark.parametrize(
    ("changes", "share", "note"),
    [
        ("special_order=yes gas_order_rate=27.4", 274, ""),
        ("special_order=yes gas_order_rate=0", 0, ""),
        ("special_order=yes gas_order_rate=27.6", 275, "only lower"),
        ("special_order=yes", 275, "No rate under the order"),
        ("gas_order_rate=10", 275, ""),
    ],
)
def test_an_order_in_council_can_only_lower_the_rate(changes, share, note):
    result = result_of("ab-gas-royalty", GAS, f"gas_volume=900 hours=720 {changes}")
    assert result.outputs["compensation"] == share * D("4.9")
    assert noted(result, note) if note else not result.notes


@pytest.mark.parametrize(
    ("changes", "expected"),
    [("", "5.9"), ("cap_election=yes", "7"), ("cap_election=yes ethane_prepayment=yes", "5.9")],
)
def test_ethane_price(changes, expected):
    inputs = typed(
        "month=2007-06 vintage=new ethane_quantity=400 crown_percent=100 ethane_par=4 ethane_select=2 "
        "ethane_reference=6 ethane_isc_deduction=0.5 meter_stations=one station_factor=1.2 corporate_price=7"
    )
    assert outputs_of("ab-ethane", inputs, changes)["compensation"] == 110 * D(expected)


LIQUID = typed(
    "month=2007-06 volume=100 crown_percent=100 vintage=new special_pentanes=no pentanes_factor=35 "
    "propane_par=1 propane_select=2 butanes_par=1 butanes_select=2 pentanes_par=40 pentanes_select=50 "
    "propane_reference=200 butanes_reference=300 pentanes_reference=400 propane_butanes_transport=1 "
    "pentanes_transport=2 mix_transport=4 fractionation_allowance=8 special_pentanes_allowance=16"
)


@pytest.mark.parametrize(
    ("changes", "share", "net"),
    [
        ("product=propane form=separate", 15, 199),
        ("product=propane form=mix special_pentanes=yes", 15, 196),
        ("product=butanes form=separate propane_butanes_transport=-3", 15, 303),
        ("product=butanes form=fractionated", 15, 288),
        ("product=pentanes form=separate", 22, 398),
        ("product=pentanes form=fractionated special_pentanes=yes", 22, 372),
    ],
)
def test_each_liquid_takes_its_own_allowances(changes, share, net):
    found = outputs_of("ab-liquids", LIQUID, changes)
    assert (found["share"], found["price"], found["compensation"]) == (share, net, share * net)


def test_allowances_above_the_price_give_nothing_and_a_note():
    result = result_of("ab-liquids", LIQUID, "product=propane form=mix mix_transport=201")
    assert result.outputs["compensation"] == 0
    assert noted(result, "exceed the price")


@pytest.mark.parametrize(
    ("source", "number"), [("new-gas", 3), ("new-oil", 3), ("determined", 3), ("other", 2)]
)
def test_condensate(source, number):
    inputs = typed(
        "month=2007-06 condensate_share=10 crown_percent=50 pentanes_reference=400 mix_transport=4"
    )
    found = outputs_of("ab-condensate", inputs, f"source={source}")
    assert (found["schedule"], found["compensation"]) == (f"Schedule {number} of AR 248/90", 1980)


SULPHUR = typed(
    "month=2007-12 tonnes=6000000 crown_percent=100 year_tonnes=9000000 arms_length_tonnes=900000 "
    "previous_tonnes=30000 reports=none net_revenue=500 tonnes_sold=10 sulphur_default_price=20"
)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ("", 50),
        ("arms_length_tonnes=899999.9", 20),
        ("previous_tonnes=29999.9", 20),
        ("previous_tonnes=29999.9 reports=yearly", 50),
        ("previous_tonnes=29999.9 reports=monthly", 50),
        ("direction=audit", 20),
        ("direction=late-report", 20),
        ("net_revenue=-0.01", 0),
    ],
)
def test_sulphur_is_exactly_a_sixth_at_the_price_that_applies(changes, expected):
    assert outputs_of("ab-sulphur", SULPHUR, changes)["compensation"] == 1_000_000 * expected


@pytest.mark.parametrize(
    ("reports", "expected"),
    [("none", []), ("yearly", ["2008-04-15"]), ("monthly", ["2008-02-15", "2008-04-15"])],
)
def test_sulphur_reports(reports, expected):
    found = outputs_of("ab-sulphur", SULPHUR, f"previous_tonnes=1 reports={reports}")
    assert [str(day) for name, day in found.items() if name.endswith("_due")] == expected


def test_sulphur_under_an_order_in_council():
    assert outputs_of("ab-sulphur", SULPHUR, "special_order=yes sulphur_order_rate=10")["share"] == 600_000


def test_a_month_cannot_hold_more_sulphur_than_its_year():
    assert outputs_of("ab-sulphur", SULPHUR, "year_tonnes=6000000")["share"] == 1_000_000
    assert refused("ab-sulphur", SULPHUR, "year_tonnes=5999999.9") == ["year_tonnes"]


def test_a_report_that_was_not_required_cannot_be_late():
    assert refused("ab-sulphur", SULPHUR, "previous_tonnes=1 reports=yearly direction=late-report") == [
        "direction"
    ]
