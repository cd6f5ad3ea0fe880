"""A later program, or the ministry's other method, is named on the results that it may touch, and no others."""

from decimal import Decimal

import pytest

import calc

WELL = {"month": "2025-06", "land": "crown", "tier": "fourth", "volume": "200"}
OIL = WELL | {"oil_type": "non-heavy", "reference_price": "500", "wellhead_price": "480"}
GAS = WELL | {"well_type": "oil", "pgp": "5.40", "heating_value": "37"}
OWNERS = [{"owner": "A", "interest": "100", "wellhead_price": "480"}]
MIXED = WELL | {"oil_type": "non-heavy", "reference_price": "500", "project": "none", "owners": OWNERS}
FLOOD = {"project": "waterflood", "waterflood_factor": "40"}
PROGRAMS = ("multi-lateral", "high water-cut", "low-productivity", "waterflood development", "moratorium")
WORN = {"high water-cut", "low-productivity"}


def notes(calculator, inputs):
    return " ".join(calc.run(calculator, inputs).notes)


@pytest.mark.parametrize(
    ("calculator", "inputs", "named"),
    [
        ("sk-oil", OIL, {"multi-lateral", *WORN}),
        ("sk-oil", OIL | {"month": "2021-03"}, set()),
        ("sk-oil", OIL | {"month": "2021-04"}, {"high water-cut"}),
        ("sk-oil", OIL | {"tier": "old"}, WORN),
        ("sk-oil", OIL | {"volume": "20"}, set()),
        ("sk-oil", OIL | {"incentive_volume": "4000", "cumulative_volume": "10"}, set()),
        ("sk-oil", OIL | {"incentive_volume": "6000", "cumulative_volume": "10"}, {"multi-lateral"}),
        ("sk-mixed-well", MIXED | {"month": "2020-01"}, set()),
        ("sk-mixed-well", MIXED | FLOOD | {"month": "2020-01"}, {"waterflood development"}),
        ("sk-gas", GAS | {"month": "2021-03"}, set()),
        ("sk-gas", GAS | {"month": "2021-04"}, {"moratorium"}),
        ("sk-gas", GAS | {"month": "2026-03"}, {"moratorium"}),
        ("sk-gas", GAS | {"month": "2026-04"}, set()),
        ("sk-gas", GAS | {"well_type": "gas"}, set()),
        ("sk-gas", GAS | {"gathered": "no"}, set()),
        ("sk-gas", GAS | {"volume": "60"}, set()),
        ("sk-due-date", {"month": "2025-06"}, set()),
    ],
)
def test_a_later_program_is_named_only_where_it_may_apply(calculator, inputs, named):
    said = notes(calculator, inputs)
    assert {program for program in PROGRAMS if program in said} == named


@pytest.mark.parametrize(
    ("changes", "rate"),
    [
        ({}, "0"),
        ({"moratorium": "no"}, "21.68"),
        ({"month": "2026-04"}, "21.68"),
        ({"well_type": "gas"}, "21.68"),
    ],
)
def test_the_moratorium_is_applied_when_asked_for_and_within_its_reach(changes, rate):
    outputs = calc.run("sk-gas", GAS | {"moratorium": "yes"} | changes).outputs
    assert outputs["rate"] == Decimal(rate)  # the ministry's workbook has 21.68
    assert bool(outputs["payment"]) == (rate != "0")


@pytest.mark.parametrize(
    ("tier", "pgp", "volume", "workbook_rate"),
    [
        ("third", "5.40", "200", "17.75000"),
        ("third", "5.40", "64.7", "0.93430"),
        ("new", "5.43", "115.5", "10.49978"),
        ("old", "5.43", "500", "39.81600"),
    ],
)
def test_the_freehold_note_gives_the_rate_in_the_ministrys_workbook(tier, pgp, volume, workbook_rate):
    case = GAS | {"land": "freehold", "well_type": "gas", "tier": tier, "pgp": pgp, "volume": volume}
    assert f"a rate of {workbook_rate}%" in notes("sk-gas", case)


@pytest.mark.parametrize(("calculator", "inputs"), [("sk-oil", OIL), ("sk-mixed-well", MIXED)])
def test_the_freehold_note_is_on_oil_only_where_it_changes_the_tax(calculator, inputs):
    case = inputs | {"land": "freehold", "tier": "new"}
    assert "disagree" in notes(calculator, case)
    for change in ({"land": "crown"}, {"tier": "fourth"}, {"volume": "20"}):
        assert "disagree" not in notes(calculator, case | change)


@pytest.mark.parametrize(
    ("month", "higher", "standard"), [("2013-03", "2.5", "1"), ("2013-04", "2.25", "0.75")]
)
def test_approved_gas_has_the_higher_credit(month, higher, standard):
    case = GAS | {"month": month, "well_type": "gas", "tier": "new", "pgp": "5.43"}
    before_credit = Decimal("29.14")  # the workbook's 19.14, and the production tax factor of 10
    assert calc.run("sk-gas", case | {"src_class": "higher"}).outputs["rate"] == before_credit - Decimal(
        higher
    )
    assert calc.run("sk-gas", case).outputs["rate"] == before_credit - Decimal(standard)
