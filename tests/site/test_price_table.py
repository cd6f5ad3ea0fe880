"""The Python behind the price table. Prices other than September 2015's are made up."""

import pytest

import calc
from calc.fields import PriceBy
from calc.table import Table
from site_src.browser import prices
from site_src.browser.price_fill import fill, to_keep

TABLE = {"2015-09": {"hop": "170"}, "2015-10": {"nop": "289"}}


def oil_cell(origin, month, oil_type="non-heavy"):
    kinds = {"moved": "example", "kept": "table", "own": "typed"}
    detail = {"for": {"month": month, "oil_type": oil_type}, "follows": origin in ("moved", "table")}
    return {"field": "reference_price", "origin": {"kind": kinds.get(origin, origin), **detail}}


def oil_inputs(month, price, oil_type="non-heavy"):
    return {"month": month, "oil_type": oil_type, "reference_price": price}


@pytest.mark.parametrize(
    ("origin", "held", "month", "price", "note"),
    [
        ("", "", "Oct 2015", "289", "Filled in from your price table for October 2015"),
        ("", "", "2025-11", "", ""),
        ("example", "242", "2015-10", "289", "Filled in"),
        ("example", "242", "June 2013", "242", "It is $545/m³"),
        ("kept", "242", "June 2013", "242", "It came with this case"),
        ("kept", "242", "2015-10", "289", "Filled in"),
        ("kept", "242", "2025-11", "", "Cleared"),
        ("example", "242", "2025-11", "242", "This is still the example’s price, for June 2013"),
        ("example", "242", "2015-", "242", "This is still the example’s price"),
        ("table", "242", "2015-09", "276", "Filled in from the prices for September 2015"),
        ("table", "242", "2025-11", "", "Cleared. Your price table has none for November 2025"),
        ("table", "242", "2015-", "", "Cleared"),
        ("own", "242", "2015-10", "242", "This was entered for June 2013"),
        ("own", "242", "2025-11", "242", "This was entered for June 2013"),
        ("own", "$289.00", "2015-10", "$289.00", "The same as in your price table"),
        ("own", "2,89", "2015-10", "2,89", "This was entered for"),
        ("own", "", "2015-10", "289", "Filled in"),
    ],
)
def test_what_becomes_of_a_june_2013_price(origin, held, month, price, note):
    cell = oil_cell(origin, "2013-06")
    filled, shown = fill(calc.registry.calculator("sk-oil"), oil_inputs(month, held), TABLE, [cell])
    assert filled["reference_price"] == price
    assert shown["cells"][0]["note"].startswith(note)
    assert bool(shown["cells"][0]["note"]) == bool(note)


def test_the_users_figure_overrides_the_built_in_one():
    inputs = oil_inputs("2015-09", "", "heavy")
    filled, shown = fill(calc.registry.calculator("sk-oil"), inputs, TABLE, [oil_cell("", "")])
    assert filled["reference_price"] == "170"
    assert "second-hand" not in shown["cells"][0]["note"]


@pytest.mark.parametrize(
    ("origin", "month", "price", "kept"),
    [
        ("own", "Nov-25", "$1,250.5", {"2025-11": {"nop": "1250.5"}}),
        ("own", "2015-09", "276.0", {}),
        ("example", "2025-11", "242", {}),
        ("moved", "2025-11", "242", {}),
        ("own", "2015-", "242", None),
        ("own", "2025-11", "-1", None),
    ],
)
def test_only_valid_prices_of_the_users_own_are_kept(origin, month, price, kept):
    answer = to_keep("sk-oil", oil_inputs(month, price), TABLE, [oil_cell(origin, month)])
    assert (answer.get("prices"), bool(answer["problem"])) == (kept, kept is None)


def test_a_doubted_price_fills_as_an_examples_and_is_not_kept_again():
    doubted = [{"month": "2015-10", "column": "nop"}]
    oil = calc.registry.calculator("sk-oil")
    filled, shown = fill(oil, oil_inputs("2015-10", ""), TABLE, [oil_cell("", "")], doubted)
    origin = shown["cells"][0]["origin"]
    assert (filled["reference_price"], origin["kind"]) == ("289", "example")
    assert to_keep("sk-oil", filled, TABLE, [{"field": "reference_price", "origin": origin}])["prices"] == {}


def test_two_figures_for_one_month_are_not_kept():
    sales = [{"month": "2007-01", "gas_reference": price} for price in ("6.31", "6.32")]
    cells = [
        {"field": "sales", "row": n, "column": "gas_reference", "origin": {"kind": "typed"}} for n in (0, 1)
    ]
    assert "two different figures" in to_keep("ab-corporate-price", {"sales": sales}, {}, cells)["problem"]


def test_every_price_field_has_a_month_and_a_column_in_the_same_unit():
    for calculator in calc.calculators():
        units = {column.name: column.unit for column in prices.TABLES[calculator.id[:2]].columns}
        tables = [field.columns for field in calculator.inputs if isinstance(field, Table)]
        for fields in (calculator.inputs, *tables):
            names = {field.name for field in fields}
            for field in (field for field in fields if field.price):
                by_choice = isinstance(field.price, PriceBy)
                columns = field.price.prices.values() if by_choice else [field.price]
                assert {units.get(column) for column in columns} == {field.unit}, (calculator.id, field.name)
                assert {"month", field.price.field if by_choice else "month"} <= names, calculator.id


@pytest.mark.parametrize("province", prices.TABLES)
def test_the_headings_that_the_page_offers_can_be_pasted_back(province):
    month, *columns = prices.TABLES[province].columns
    figures = {column.name: str(number) for number, column in enumerate(columns, 1)}
    typed = {"sk": "2015-10", "ab": "2007-06"}[province]
    text = "\t".join(each.label for each in (month, *columns)) + "\n" + "\t".join([typed, *figures.values()])
    assert prices.read_pasted(province, text) == {"problem": "", "prices": {typed: figures}}


@pytest.mark.parametrize(
    ("province", "text", "cause"),
    [
        ("sk", "2015-10\t174\n2025-11\t***", "row 2, Heavy oil price (HOP): “***” marks a confidential"),
        ("sk", "2015-10\t174\nOct 2015\t175", "2015-10 is there twice"),
        ("sk", "month\twti\n2015-10\t45", "“wti” is not a known column"),
        ("sk", " ", "no prices"),
        ("ab", "month\tgas_reference\n2009-01\t6", "after December 2008"),
        ("ab", "2007-06\t6.47\t3.21", "headings"),
    ],
)
def test_a_bad_paste_is_refused_with_its_cause(province, text, cause):
    assert cause in prices.read_pasted(province, text)["problem"]


def test_an_imported_price_of_an_unknown_name_is_refused():
    assert (
        "“wti”: is not a known price" in prices.read_imported({"sk": {"2015-10": {"wti": "45"}}})["problem"]
    )
