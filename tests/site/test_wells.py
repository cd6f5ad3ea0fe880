"""My wells without a browser. Every well, volume and price here is made up."""

from collections import defaultdict
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import calc
from calc.dates import Month
from calc.statement import Source, Statement
from site_src.browser.wells import editor, exporting, filling, history, importing, month_prices, route
from site_src.browser.wells.outlook import outlook

SAMPLES = Path(__file__).parents[2] / "site_src" / "samples"
HEADING = "well_id,well_type,land,oil_type,oil_tier,incentive_volume,cumulative_volume,cumulative_through\n"


def read(*files, kept=(), tracts=()):
    data = [each.encode() if isinstance(each, str) else each for each in files]
    return importing.read([f"{n}.csv" for n in range(len(data))], kept, list(tracts), False, print, data)


def listed(produced="1000", through=""):
    return f"{HEADING}A,oil,crown,non-heavy,fourth,4000,{produced},{through}\n"


def well_with(*volumes):
    [well] = read(listed())["wells"]
    return well | {"months": {str(Month(2015, 7).plus(n)): [each] for n, each in enumerate(volumes) if each}}


def shown(well, month):
    return route.month_of(month, [well], [], {})[0]


@pytest.fixture(scope="module")
def company():
    files = {name: (SAMPLES / f"{name}.csv").read_bytes() for name in ("wells", "tracts", "production")}
    found = read(*files.values())
    wells = [well | {"months": found["months"][well["key"]]} for well in found["wells"]]
    return wells, found["tracts"], Statement(**{name: Source(name, data) for name, data in files.items()})


@pytest.mark.parametrize("month", ["2015-09", "2015-10", "2015-11"])
def test_the_route_agrees_with_a_statement_of_the_imported_files(company, month):
    wells, tracts, statement = company
    due = defaultdict(Decimal)
    for row in statement.rows():
        due[row.well_id] += row.payment if row.month == month else 0
    # One well at a time, as a keystroke works it.
    results = [route.month_of(month, [well], tracts, {})[0] for well in wells]
    assert [sum(Decimal(paid) for _, paid in each["amounts"]) for each in results] == list(due.values())
    assert not any(each["problems"] for each in results)


def test_the_freehold_doubt_is_totalled_once_for_the_whole_route(company):
    wells, tracts, statement = company
    results = [
        each for month in ("09", "10", "11") for each in route.month_of(f"2015-{month}", wells, tracts, {})
    ]
    [note] = route.totals([], [], [more for each in results for more in each["by_workbook"]])["remarks"]
    assert note in statement.notes
    assert not any("workbook does not" in remark for each in results for remark in each["remarks"])


def test_an_exported_list_comes_back_unchanged_and_so_does_a_well_from_its_form(company):
    wells, tracts, _ = company
    again = read(exporting.listed(wells), kept=wells, tracts=tracts)
    assert [each["is_same"] for each in again["changes"].values()] == [True] * len(wells)
    for well in wells:
        form = editor.form(well["rows"])
        values = {
            each["name"]: each["value"]
            for group in form["groups"].values()
            for each in group
            if not each["is_fixed"]
        }
        assert (
            editor.checked(well["rows"], values, form["owners"], well, {}, tracts)["well"]["rows"]
            == well["rows"]
        )


@settings(max_examples=15)
@given(st.lists(st.integers(0, 15_000), min_size=1, max_size=5))
def test_the_incentive_left_is_what_was_granted_less_every_month_so_far(tenths):
    well = well_with(*(str(Decimal(each) / 10) for each in tenths))
    left = 3000 - Decimal(sum(tenths)) / 10
    assert shown(well, max(well["months"]))["left"] == (f"{left:,.1f} m³" if left > 0 else "Used up")


def test_a_month_that_is_unreadable_or_missed_is_never_taken_for_zero():
    assert shown(well_with("1oo"), "2015-07")["wrong"] == ["oil"]
    later = shown(well_with("1oo", "100", "100"), "2015-09")
    assert later["is_incomplete"]
    assert later["left"] == "2,800.0 m³ (incomplete)"
    assert (
        "assumes no production between 2015-07 and 2015-09"
        in shown(well_with("9", "", "9"), "2015-09")["flags"][0]
    )


@pytest.mark.parametrize(("closing", "left"), [("1300", "2,550.0 m³"), ("1500", "2,400.0 m³")])
def test_a_later_list_stands_only_where_it_differs_from_the_route(closing, left):
    well = well_with("100", "200", "100")
    found = read(listed(closing, "2015-08"), kept=[well])
    assert found["changes"]["A"] == {"is_same": False, "question": ""}
    corrected = found["wells"][0] | {"months": well["months"] | {"2015-07": ["150"]}}
    assert shown(corrected, "2015-07")["left"] == "2,850.0 m³"
    assert shown(corrected, "2015-09")["left"] == left
    [shortened] = exporting.without_months_before([corrected], [], "2015-08")
    assert shown(shortened | {"months": {"2015-08": ["200"], "2015-09": ["100"]}}, "2015-09")["left"] == left


def test_a_fault_is_told_in_the_words_of_the_wells_form():
    [counted] = read(listed(through="2015-09"))["wells"]
    [said] = shown(counted | {"months": {"2015-09": ["100"]}}, "2015-09")["problems"]
    assert "“Produced so far” already counts months to 2015-09, so this month cannot" in said
    [landless] = read(listed().replace("crown", ""))["wells"]
    [said] = shown(landless | {"months": {"2015-09": ["100"]}}, "2015-09")["problems"]
    assert "“Mineral rights” is blank" in said and "_" not in said


@pytest.mark.parametrize(("volume", "is_estimate"), [("100", False), ("100 m3", False), ("40 bopd", True)])
def test_a_converted_volume_makes_an_estimate_as_it_does_in_a_file(volume, is_estimate):
    well = well_with() | {"months": {"2015-09": [volume, "", "270"]}}
    assert shown(well, "2015-09")["is_estimate"] is is_estimate


def test_barrels_in_a_list_are_converted_once():
    text = "Well,Type,Land,Oil type,Oil tier,Incentive (bbl),Cumulative\nA,oil,crown,heavy,4,6292,629.2 bbl\n"
    [well] = read(exporting.listed(read(text)["wells"]))["wells"]
    assert shown(well, "2015-09")["left"] == "900.0 m³"


def test_a_well_with_an_unreadable_cell_is_named_and_not_kept():
    found = read(listed() + "B,oil,crown,lite,fourth,,,\n")
    assert ([well["key"] for well in found["wells"]], found["left_out"]) == (["A"], ["B"])
    assert "row 3" in found["set_aside"][0]
    assert "well_type" in read("well_id,land\nA,crown\n")["problem"]


def test_a_price_per_barrel_is_queried_and_converted():
    assert "Did you mean" in month_prices.read("2026-01", "nop", "80")["problem"]
    assert Decimal(month_prices.read("2026-01", "nop", "$80/bbl")["price"]) == Decimal("503.36")


def test_the_end_of_an_incentive_follows_the_decline():
    halving = {Month(2020, 1).plus(n): Decimal(each) for n, each in enumerate((800, 400, 200))}
    # 100, 50 and 25 are still to come, and never more than 200 in all.
    found = outlook(halving, Decimal(170))
    assert (found.likely_end, found.level_end) == (Month(2020, 6), Month(2020, 4))
    assert outlook(halving, Decimal(201)).likely_end is None
    assert outlook(halving | {Month(2020, 4): Decimal(0)}, Decimal(170)) is None
    assert history.history(well_with("2000", "999.9", "5", "5"), [], {})["outlook"] == [
        "The incentive ran out in September 2015."
    ]


def test_a_filled_calculator_gives_the_statements_payment(company):
    wells, tracts, statement = company
    for well in (wells[0], wells[1], wells[7]):
        choices = filling.inputs("sk-oil", well, tracts, {}, "Oct 2015")["choices"].values()
        rows = [
            row
            for row in statement.rows()
            if (row.well_id, row.month) == (well["rows"][0]["well_id"], "2015-10")
        ]
        assert [calc.run("sk-oil", each).outputs["payment"] for each in choices] == [
            row.payment for row in rows
        ]
    assert "project" in filling.inputs("sk-oil", wells[8], tracts, {}, "")["problem"]


def test_every_saskatchewan_calculator_is_given_only_its_own_inputs(company):
    wells, tracts, _ = company
    for calculator in (each for each in calc.calculators() if each.id.startswith("sk-")):
        for well in (wells[0], wells[4]):
            answer = filling.inputs(calculator.id, well, tracts, {}, "")
            for values in answer.get("choices", {}).values():
                assert set(values) <= {field.name for field in calculator.inputs}
