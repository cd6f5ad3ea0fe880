from decimal import Decimal

import pytest

import calc
from calc.batch import Batch
from calc.dates import Month
from calc.prices import PriceTable, known_prices, using_prices
from calc.prices.records import StoredMonths
from calc.prices.table import Source as PriceSource
from calc.tables.source import Source

WELL = {"month": "2015-09", "land": "crown", "tier": "fourth", "volume": "200"}
OIL = WELL | {"oil_type": "non-heavy", "wellhead_price": "250"}
GAS = WELL | {"well_type": "gas", "heating_value": "37"}


def stored(records):
    return PriceTable(StoredMonths(records, PriceSource("own", "my list")))


@pytest.mark.parametrize(
    ("calculator", "inputs", "printed_k"),
    [("sk-oil", OIL, "29.91"), ("sk-oil", OIL | {"oil_type": "heavy"}, "20.81"), ("sk-gas", GAS, "24.39")],
)
def test_a_blank_price_takes_the_months_and_says_whence(calculator, inputs, printed_k):
    result = calc.run(calculator, inputs)
    assert result.outputs["k"] == Decimal(printed_k)
    assert any("Ministry of the Economy" in step.working for step in result.steps)
    assert "second-hand" not in " ".join(result.notes)


def test_a_second_hand_price_is_noted_only_when_it_is_used():
    assert "second-hand, and inferred" in " ".join(calc.run("sk-gas", GAS | {"month": "2016-06"}).notes)
    assert "second-hand" not in " ".join(calc.run("sk-gas", GAS | {"month": "2016-06", "pgp": "2"}).notes)


def test_an_unknown_month_never_takes_another_months_price():
    with pytest.raises(calc.InputError, match=r"reference_price: is missing.*NOP for February 2017"):
        calc.run("sk-oil", OIL | {"month": "2017-02"})


def test_a_batch_needs_no_column_of_prices():
    batch = Batch(
        "sk-oil",
        Source("cases", "month,volume\n2015-08,200\n2017-02,200\n"),
        {name: value for name, value in OIL.items() if name not in ("month", "volume")},
    )
    known, unknown = (dict(zip(batch.columns, row, strict=True)) for row in batch.rows())
    assert known["k"] == Decimal("29.77")
    assert "no NOP for February 2017" in unknown["error"]


def test_added_prices_stand_over_built_in_ones_for_as_long_as_they_are_used():
    with using_prices(stored({"2015-09": {"nop": "242"}})):
        assert calc.run("sk-oil", OIL).outputs["k"] == Decimal("28.09")  # the circular's example
        assert known_prices().price(Month(2015, 9), "hop").value == 162
    assert calc.run("sk-oil", OIL).outputs["k"] == Decimal("29.91")


@pytest.mark.parametrize("record", [{"nop": "NaN"}, {"nop": 5}, {"nop": "5", "nop_factors": "fourth k"}])
def test_a_damaged_stored_month_is_unknown(record):
    assert stored({"2026-01": record, "soon": {"nop": "5"}}).months() == []
