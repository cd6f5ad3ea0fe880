"""A figure that rests on a blank, an approval or later wording says so, and only then."""

import pytest

import calc
from site_src.builder.law import load_library

PROVISIONS = load_library(None).provisions
WELL = {"month": "2015-09", "land": "crown", "tier": "fourth", "volume": "200"}
OIL = WELL | {"oil_type": "non-heavy", "reference_price": "276"}
OWNERS = [{"owner": "A", "interest": "100", "wellhead_price": "250"}]
YEAR = {"year": 2014, "gross_revenue": 1000, "total_direct_costs": 0, "investment": 0}
BASES = {
    "sk-oil": OIL | {"wellhead_price": "250"},
    "sk-gas": WELL | {"well_type": "gas", "pgp": "2.83", "heating_value": "38"},
    "sk-mixed-well": OIL | {"project": "none", "owners": OWNERS},
    "sk-incentive-ledger": {
        **{"product": "gas", "land": "crown", "heating_value": "38", "incentive_volume": "25000"},
        "months": [{"month": "2015-09", "volume": "200", "reference_price": "3"}],
    },
    "sk-classify": {"location": "6-13W2", "well_type": "oil", "drilled": "2010-05-05"},
    "sk-due-date": {},
    "sk-eor": {"commenced": "2014-01-01", "crown_percent": "100", "src": "1", "years": [YEAR]},
    "sk-eor-instalments": {"estimated_royalty": "10", "estimated_crown_revenue": "1000"},
    "sk-eor-settlement": {"year_end": "2014-12-31", "return_received": "2015-03-01", "issued": "2015-06-01"}
    | {"royalty": "900", "instalments": "800"},
}
GRANTED, USED = {"incentive_volume": "4000"}, {"cumulative_volume": "10"}
THIRD, HIGHER = {"tier": "third"}, {"src_class": "higher"}
SOUTHWEST_FLOOD = {
    "tier": "new",
    "project": "waterflood",
    "waterflood_factor": "40",
    "waterflood_tier": "third",
} | {"waterflood_southwest": "yes", "sop": "238"}
EARLY = {"years": [YEAR | {"year": 2012}]}


def run(calculator_id, facts):
    result = calc.run(calculator_id, BASES[calculator_id] | facts)
    assert {each.cite for each in (*result.steps, *result.notes) if each.cite} <= PROVISIONS.keys()
    return result


def months(count):
    return {"months": [{"month": f"2014-{n + 1:02}", "crown_revenue": "80"} for n in range(count)]}


@pytest.mark.parametrize(
    ("calculator_id", "words", "noted", "quiet"),
    [
        *[
            (calculator_id, "whole incentive volume", GRANTED, GRANTED | USED)
            for calculator_id in ("sk-oil", "sk-gas", "sk-mixed-well", "sk-incentive-ledger")
        ],
        ("sk-oil", "with no incentive volume", USED, GRANTED | USED),
        ("sk-oil", "standard credit was used", THIRD, THIRD | HIGHER),
        ("sk-oil", "nearly always", THIRD | {"oil_type": "southwest"}, THIRD),
        (
            "sk-mixed-well",
            "nearly always",
            SOUTHWEST_FLOOD | {"waterflood_src_class": "standard"},
            SOUTHWEST_FLOOD | {"waterflood_src_class": "higher"},
        ),
        ("sk-gas", "Check that there is none", THIRD | {"well_type": "oil"}, THIRD),
        ("sk-gas", "Section 23 was replaced", {"month": "2013-03"}, {"month": "2013-04"}),
        ("sk-due-date", "table of due dates", {"month": "2013-10"}, {"month": "2013-11"}),
        ("sk-classify", "which wins", {"approved_oil_tier": "new"}, {"approved_oil_tier": "fourth"}),
        ("sk-classify", "which wins", {"approved_gas_tier": "third"}, {"approved_gas_tier": "fourth"}),
        (
            "sk-classify",
            "which wins",
            {"approved_oil_tier": "new", "drilled": "1994-01-01", "orientation": "vertical"},
            {"approved_oil_tier": "new", "drilled": "1994-01-01", "orientation": "horizontal"},
        ),
        ("sk-classify", "past Range 30", {"location": "22-31W3"}, {"location": "21-30W3"}),
        (
            "sk-classify",
            "before 1981",
            {"project": "eor", "project_commenced": "1980-12-31"},
            {"project": "eor", "project_commenced": "1981-01-01"},
        ),
        ("sk-eor", "before 1981", {"commenced": "1980-12-31"}, {"commenced": "1981-01-01"}),
        (
            "sk-eor",
            "before March 2012",
            EARLY | {"commenced": "2012-02-29"},
            EARLY | {"commenced": "2012-03-01"},
        ),
        (
            "sk-eor",
            "in an earlier year",
            {"commenced": "2008-01-01", "opening_balance": "0"},
            {"commenced": "2008-01-01", "opening_balance": "100"},
        ),
        ("sk-eor-instalments", "Fewer than 12", months(11), months(12)),
        ("sk-eor-settlement", "very low", {"prime": "0.0285"}, {"prime": "2.85"}),
    ],
)
def test_a_note_appears_only_where_it_is_owed(calculator_id, words, noted, quiet):
    assert any(words in note for note in run(calculator_id, noted).notes)
    assert not any(words in note for note in run(calculator_id, quiet).notes)


def test_the_ledger_takes_another_gas_cost_allowance():
    # 2.5% of 200 is 5, at 3 × 38 − 14.
    assert run("sk-incentive-ledger", {"gas_cost_allowance": "14"}).outputs["payment"] == 500


def test_fourth_tier_amounts_cannot_exceed_the_crown_revenues():
    with pytest.raises(calc.InputError, match="more than the year's gross"):
        run("sk-eor", {"arrangement": "fourth-tier", "years": [YEAR | {"fourth_tier_royalty": "1000.01"}]})


@pytest.mark.parametrize(("zone", "volume"), [("jurassic", 8000), ("devonian", 16000)])
def test_an_exploratory_well_approved_as_deep_development_gets_the_larger_volume(zone, volume):
    well = {"drilled": "2010-05-05", "orientation": "vertical", "zone": zone, "wellbore_use": "never"}
    tests = {"licence": "as-licensed", "zone_produced_before": "no", "neighbours": [{"distance": "9"}]}
    found = calc.run("sk-oil-incentive", well | tests | {"approved_as": "deep-development"})
    assert found.outputs["incentive_volume"] == volume
