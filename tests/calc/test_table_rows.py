"""The rows are counted by eye in each printed table."""

import pytest

import calc

WELL = {"month": "2015-09", "land": "crown"}


def rows_used(calculator, **inputs):
    steps = calc.run(calculator, inputs).steps
    return [(step.cite, step.cite.row) for step in steps if getattr(step.cite, "row", 0)]


@pytest.mark.parametrize(
    ("tier", "volume", "row"),
    [
        *(("fourth", "0", 1), ("fourth", "25.04", 1), ("fourth", "25.05", 2), ("fourth", "136.2", 2)),
        *(("fourth", "136.3", 3), ("third", "0", 4), ("old", "500", 4)),
    ],
)
def test_the_oil_rate_names_its_row(tier, volume, row):
    prices = {"reference_price": "242", "wellhead_price": "240"}
    found = rows_used("sk-oil", **WELL, **prices, oil_type="non-heavy", tier=tier, volume=volume)
    assert found == [("sk-crown:10(a)", row)]


@pytest.mark.parametrize(
    ("tier", "well_type", "volume", "row"),
    [
        *(("fourth", "gas", "25.0", 1), ("fourth", "gas", "115.4", 2), ("fourth", "gas", "115.5", 3)),
        *(("fourth", "oil", "64.7", 4), ("fourth", "oil", "64.8", 5), ("fourth", "oil", "200", 5)),
        *(("old", "gas", "0", 6), ("new", "gas", "115.4", 6), ("third", "gas", "115.5", 7)),
    ],
)
def test_the_gas_rate_names_its_row(tier, well_type, volume, row):
    prices = {"pgp": "3.00", "heating_value": "38"}
    found = rows_used("sk-gas", **WELL, **prices, tier=tier, well_type=well_type, volume=volume)
    assert found == [("sk-crown:22(a)", row)]
