"""What Python answers to a form, checked without a browser. Every figure here is made up."""

import re

import pytest

import calc
from calc.fields import DateField, MonthField, Number, Year
from site_src.browser import calculator, prices
from site_src.browser.half_typed import is_half_typed
from site_src.browser.price_fill import to_keep
from site_src.builder.examples import examples_of

MONTH, DATE, YEAR = MonthField("month", "Month"), DateField("day", "Day"), Year("year", "Year")


def pasted(text):
    return calculator.paste("sk-eor", "years", text, 0)["rows"]


def table_cells(name, inputs):
    return re.findall(r"<t[dh][^>]*>([^<]*)", calculator.run(name, inputs, "")["html"])


@pytest.mark.parametrize(
    ("text", "years"),
    [
        ("2013\r\n\r\n2015\r\n", ["2013", "", "2015"]),
        ("\n2014\n2015\n\n", ["", "2014", "2015", ""]),
        ("\nYear\n\n2014", ["", "2014"]),
        ("2013\t5\n\t\n2015\t7\n", ["2013", "", "2015"]),
        ('"Gross\nrevenue"\tYear\n5\t2013\n\t\n7\t2015\n', ["2013", "", "2015"]),
        ("Year\n", []),
    ],
)
def test_an_empty_cell_keeps_its_place_in_a_paste(text, years):
    assert [row["year"] for row in pasted(text)] == years


def test_empty_lines_cannot_take_a_paste_past_the_row_limit():
    assert pasted("2013\n2014" + "\n" * 5000)[:2] == [{"year": "2013"}, {"year": "2014"}]
    assert len(pasted("2013\n2014" + "\n" * 5000)) <= 600
    assert "the limit is" in calculator.paste("sk-eor", "years", "2013" + "\n" * 5000 + "2014", 0)["problem"]


def test_a_price_kept_for_early_2002_can_be_imported_again():
    sales = [{"month": "2002-03", "gas_reference": "3.21"}]
    cell = {"field": "sales", "row": 0, "column": "gas_reference", "origin": {"kind": "typed"}}
    kept = to_keep("ab-corporate-price", {"sales": sales}, {}, [cell])["prices"]
    assert prices.read_imported({"ab": kept}) == {
        "problem": "",
        "prices": {"ab": {"2002-03": {"gas_reference": "3.21"}}},
    }


def test_the_price_table_takes_every_month_that_a_calculator_can_keep():
    for each in calc.calculators():
        kept = prices.TABLES[each.id[:2]].columns[0]
        for fields in (each.inputs, *(field.columns for field in each.inputs if field.kind == "table")):
            if any(field.price for field in fields):
                month = next(field for field in fields if field.name == "month")
                assert month.earliest >= kept.earliest, each.id
                assert not kept.latest or month.latest <= kept.latest, each.id


@pytest.mark.parametrize(
    ("field", "whole"),
    [
        *((MONTH, text) for text in ("2012-10", "Sept 2015", "09/2015", "201509", "Oct 1st, 2015")),
        *(
            (DATE, text)
            for text in ("2002-10-13", "Oct 1, 2002", "13 October 2002", "13/10/2002", "20021013")
        ),
        (YEAR, "2015"),
    ],
)
def test_every_beginning_of_a_date_is_half_typed_and_the_whole_is_not(field, whole):
    assert [end for end in range(1, len(whole) + 1) if not is_half_typed(field, whole[:end])] == [len(whole)]


@pytest.mark.parametrize(
    ("field", "text"),
    [(MONTH, "2015-13"), (MONTH, "2011-5"), (MONTH, "soon"), (DATE, "01/10/2002"), (Number("n", "N"), "1,")],
)
def test_what_more_typing_cannot_mend_is_not_half_typed(field, text):
    assert not is_half_typed(field, text)


def test_only_the_control_being_typed_in_is_spared_its_error():
    inputs = {"month": "2015-", "imbalance": "10", "nop": "276", "invoice_month": "2015-"}
    answer = calculator.run("sk-provisional-oil", inputs, "", typing={"field": "month"})
    assert {each["field"]: each["blank"] for each in answer["problems"]} == {
        "month": True,
        "invoice_month": False,
    }


def test_a_tables_words_are_written_as_single_answers_are():
    assert {"Non-heavy", "Fourth"} <= set(table_cells("sk-factors", examples_of("sk-factors")[0].inputs))


def test_a_users_own_names_stay_as_typed():
    inputs = examples_of("sk-eor-payment")[0].inputs
    payers = [{**row, "payer": "de wit"} if not place else row for place, row in enumerate(inputs["payers"])]
    assert "de wit" in table_cells("sk-eor-payment", {**inputs, "payers": payers})
