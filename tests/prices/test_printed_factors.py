"""Every factor that the ministry printed beside a price in today's units."""

from decimal import Decimal
from fractions import Fraction

import calc
from calc.dates import parse_month
from calc.factor_history import read_prices
from calc.prices import known_prices
from calc.tables.source import Source
from site_src.builder.law import find_texts
from tests.prices import sheets
from tests.sk import royalty_model as model

PRODUCTS = sheets.OIL_TYPES | {"pgp": "gas"}


def factors_in(rows):
    return [
        (row, *key.split(), figure) for row in rows for key, figure in row.items() if " " in key and figure
    ]


def test_the_calculator_gives_all_6393_printed_factors():
    compared = 0
    for row in sheets.OIL + sheets.GAS:
        prices = {name: row.get(name) or "1" for name in PRODUCTS}
        ours = {
            (each["product"], each["tier"]): each
            for each in calc.run("sk-factors", prices).outputs["factors"]
        }
        for _, name, tier, letter, figure in factors_in([row]):
            assert ours[PRODUCTS[name], tier][letter] == Decimal(figure), (row["month"], name, tier, letter)
            compared += 1
    assert compared == 6393


def test_the_ministry_rounds_all_129_ties_up():
    ties = 0
    for row, name, tier, letter, figure in factors_in(sheets.OIL + sheets.GAS):
        is_gas = name == "pgp"
        if letter == "k":
            formula = model.GAS_K[tier] if is_gas else model.OIL_K[PRODUCTS[name], tier]
            least, weight, base = map(Fraction, formula.split())
            exact, step = least + weight * max(1 - base / Fraction(row[name]), 0), Fraction(1, 100)
        elif letter == "x":
            times = (("23.08", "75"), ("57.69", "64.7"))[is_gas][tier == "fourth"]
            exact, step = Fraction(row[f"{name} {tier} k"]) * Fraction(times), Fraction(1)
        else:
            continue
        if exact % step == step / 2:
            assert Fraction(figure) == exact + step / 2
            ties += 1
    assert ties == 129


def test_the_built_in_months_are_the_printed_ones_and_sixteen_second_hand():
    table = known_prices()
    printed = {
        (parse_month(row["month"]), name): Decimal(row[name])
        for row in sheets.OIL + sheets.GAS
        for name in PRODUCTS
        if name in row and row["month"] >= "2012-03"
    }
    built_in = {
        (month, name): price for month in table.months() for name, price in table.prices(month).items()
    }
    assert {
        key: price.value for key, price in built_in.items() if price.source.standing == "ministry"
    } == printed
    others = [(name, price.source.standing) for (month, name), price in built_in.items() if month > (2015, 9)]
    assert (
        others
        == [("hop", "second-hand"), ("sop", "second-hand"), ("nop", "second-hand"), ("pgp", "inferred")] * 16
    )
    assert len(table.months()) == 59


def test_the_reader_finds_the_same_figures_in_the_whole_history():
    """In the ministry's own PDFs too, where they lie beside the official texts."""
    expected = sorted(
        (row["month"], *place, Decimal(figure)) for row, *place, figure in factors_in(sheets.OIL + sheets.GAS)
    )
    sets = [[Source("oil", sheets.text(sheets.OIL)), Source("gas", sheets.text(sheets.GAS))]]
    texts = find_texts(None)
    real = texts and sorted(texts.parent.glob("data/sk-*-factor-history.pdf"))
    if real:
        sets.append([Source(path.name, path.read_bytes()) for path in real])
    for sources in sets:
        history = read_prices(sources)
        assert sorted((str(month), *factor[:4]) for month, factor in history.factors) == expected
        assert history.differences == []
        assert len(history.table.months()) == 43
