import textwrap
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import calc
from calc.cli import main
from calc.dates import Month
from calc.factor_history import read_history, read_prices
from calc.prices import PriceTable, using_prices
from calc.prices.records import StoredMonths, stored_record
from calc.tables.source import Source
from tests.prices.sheets import LATER_GAS, LATER_OIL, cells, delimited, made_up, pdf, text, workbook

KEYS = list(LATER_OIL[0])[1:]
NOP_FIRST = ["nop", "sop", "hop", *sorted(KEYS[3:], key=lambda key: "nsh".index(key[0]))]
OLD_FIRST = [*KEYS[:3], *sorted(KEYS[3:], key=lambda key: ("hsn".index(key[0]), "ontf".index(key[4])))]
K_FIRST = [
    *KEYS[:3],
    *sorted(KEYS[3:], key=lambda key: ("hsn".index(key[0]), "ftno".index(key[4]), "kxcd".index(key[-1]))),
]
INTERLEAVED = sorted(KEYS, key=lambda key: key[0])
NO_OLD_OIL = KEYS[:-2]
OCTOBER = Month(2026, 10)
WELL = {"month": "2026-10", "land": "crown", "oil_type": "non-heavy", "tier": "fourth", "volume": "200"}
WELL |= {"wellhead_price": "500"}

SHAPES = {
    "text": text,
    "pdf": lambda rows, keys: pdf(*(text([row], keys) for row in rows)),
    "csv": lambda rows, keys: delimited(cells(rows, keys)),
    "tabs in UTF-16": lambda rows, keys: delimited(cells(rows, keys), "\t").encode("utf-16"),
    "xlsx": lambda rows, keys: workbook(cells(rows, keys)),
    "decimal commas": lambda rows, keys: delimited(
        [
            [cell.replace(".", ",") if cell[:1].isdigit() else cell for cell in row]
            for row in cells(rows, keys)
        ],
        ";",
    ),
    "lines in one column": lambda rows, keys: workbook([[line] for line in text(rows, keys).splitlines()]),
    "a cell to a line": lambda rows, keys: "\r\n".join(text(rows, keys).split(" ")),
    "wrapped": lambda rows, keys: "\n".join(
        textwrap.fill(line, 72) for line in text(rows, keys).splitlines()
    ),
    "page numbers and a footnote": lambda rows, keys: text(rows, keys).replace(
        "\nSep.", "\n1\n* The NOP was revised.\nPage 2 of 2\nSep.*"
    ),
}


def read(data):
    return read_prices([Source("sheet", data)])


def as_rows(history):
    rows = {}
    for month in history.table.months():
        for name, price in history.table.prices(month).items():
            row = rows.setdefault(str(month), {})
            row[name] = price.value
            row |= {f"{name} {factor.tier} {factor.letter}": factor.printed for factor in price.factors}
    return rows


def expected(rows, keys=None):
    return {row["month"]: {key: Decimal(row[key]) for key in keys or list(row)[1:]} for row in rows}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("rows", "keys"),
    [(LATER_GAS, None), *((LATER_OIL, keys) for keys in (KEYS, NOP_FIRST, OLD_FIRST, K_FIRST, NO_OLD_OIL))],
)
def test_columns_are_found_by_their_meaning(shape, rows, keys):
    history = read(SHAPES[shape](rows, keys))
    assert as_rows(history) == expected(rows, keys)
    assert history.differences == []


@pytest.mark.parametrize(
    "data",
    [
        delimited(cells(LATER_OIL, INTERLEAVED)),
        text(LATER_OIL, INTERLEAVED),
        "\n".join(text(LATER_OIL).splitlines()[3:5]),
        delimited(cells(LATER_OIL)[5:], "\t"),
        delimited([row for number, row in enumerate(cells(LATER_OIL)) if number != 2]),
        delimited([["", *row] for row in cells(LATER_OIL)]),
        delimited([*cells(LATER_OIL), ["Nov.", "2026", *["-"] * 29], ["Dec.", "2026"]]),
        delimited(
            [
                [*KEYS[::-1], "Production month"],
                *([*(row[key] for key in KEYS[::-1]), row["month"]] for row in LATER_OIL),
            ]
        ),
    ],
)
def test_other_layouts(data):
    assert as_rows(read(data)) == expected(LATER_OIL)


@pytest.mark.parametrize("unit", ["($/1000 m3)", "($/1000 m\n3\n)", "($/1000 m3\n)", "($/1000 m )"])
def test_the_gas_price_is_the_one_in_gigajoules(unit):
    sheet = text(LATER_GAS).replace("PGP", "GP PGP PGP").replace("($/GJ)", f"{unit} {unit} ($/GJ)")
    assert as_rows(read(sheet.replace(". 2026", ". 2026 - 87.10"))) == expected(LATER_GAS)


def test_oil_and_gas_in_one_paste_or_workbook():
    both = {month: row | expected(LATER_GAS)[month] for month, row in expected(LATER_OIL).items()}
    assert as_rows(read(text(LATER_OIL) + "\n" + text(LATER_GAS))) == both
    assert as_rows(read(workbook(cells(LATER_OIL), cells(LATER_GAS), [["Notes"]]))) == both
    assert as_rows(read(delimited(cells(LATER_OIL) + cells(LATER_GAS)))) == both


@settings(max_examples=40)
@given(
    st.lists(st.integers(20, 1200), min_size=3, max_size=3),
    st.sampled_from(KEYS[3:]),
    st.sampled_from(["text", "csv"]),
)
def test_any_one_wrong_factor_is_found_and_named(prices, key, shape):
    row = made_up("2026-10", **dict(zip(KEYS, map(str, prices), strict=False)))
    row[key] = str(Decimal(row[key]) + 1)
    (difference,) = read(SHAPES[shape]([row], None)).table.differences(OCTOBER)
    assert (" ".join(difference[:3]), difference.printed - difference.ours) == (key, 1)


def test_a_changed_formula_is_reported_not_refused():
    changed = [row | {key: "9" for key in KEYS if "fourth" in key} for row in LATER_OIL]
    differences = read(text(changed)).table.differences(OCTOBER)
    assert [" ".join(each[:3]) for each in differences] == [key for key in KEYS if "fourth" in key]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (
            text(LATER_OIL).replace(" 471 ", " "),
            "line 4 has 28 figures for October 2026, but its headings name 29",
        ),
        (text(LATER_OIL).replace("Oct.", "Otc."), "line 4 has figures, but does not start with a month"),
        (delimited(cells(LATER_OIL)).replace("Sep.,2026", "Sep.,"), "row 7 has figures, but no month"),
        (text(LATER_OIL).replace("$/m3", "$/bbl"), r"gives the HOP in \$/bbl"),
        (delimited(cells(LATER_OIL)).replace("$/m3", "US$/m3"), r"gives the HOP in US\$/m3"),
        (text(LATER_GAS).replace("$/GJ", "$/1000 m3"), r"no column for .* PGP in \$/GJ"),
        (
            delimited(cells(LATER_OIL)).replace("Old Oil", "Fifth Tier Oil"),
            "a tier that these rules do not know",
        ),
        (delimited(cells(LATER_OIL)).replace("SOP", "HOP"), "more than one column that could be the HOP"),
        (delimited(cells(LATER_OIL)).replace(",471,", ",4 7l,"), "row 6, HOP for October 2026"),
        (text(LATER_OIL).replace(" 471 ", " - "), "factors for October 2026, but no HOP"),
        (text([LATER_OIL[0], LATER_OIL[1] | {"month": "2026-10"}]), "as 455, but sheet also gives it as 471"),
        (text([LATER_OIL[0] | {"nop old k": "3"}], [*KEYS[:3], "nop old k"]), "cannot be placed"),
        (
            "Oct. 2026 " + " ".join(LATER_OIL[0][key] for key in ["nop", "hop", "sop", *KEYS[3:]]),
            "cannot be placed",
        ),
        ("Oct. 2026 471 502 548" + " 0.1234" * 26, "has no headings"),
        (text([LATER_OIL[0] | {"month": "2011-10"}]), "from March 2012"),
        (pdf("A letter about royalties"), "is a PDF that has no rows"),
        (pdf(""), "no text, such as a scan"),
        (pdf(text(LATER_OIL))[:700], "damaged"),
        (pdf(*["page"] * 101), "limit of 100 pages"),
        ("month,hop\n2026-10,lots", "row 2, hop"),
        ("", "sheet"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_cannot_be_placed_is_refused(data, cause):
    with pytest.raises(calc.InputError, match=cause):
        read(data)


def test_an_unknown_column_and_a_replaced_price_are_named():
    grid = cells([made_up("2016-01", hop="89", sop="151", nop="197")])
    grid[4].append("WTI")
    grid[5].append("31.78")
    notes = " ".join(read(delimited(grid)).notes)
    assert "nor a factor: WTI" in notes
    assert "HOP for January 2016 is 89 in sheet, where we had 88" in notes


def test_a_plain_list_is_read_but_is_no_evidence():
    source = Source("mine.csv", "Month,NOP ($/m3),Standing\nOct 2026,548,illustrative\n")
    assert read_history(source) is None
    with using_prices(read_prices([source]).table):
        result = calc.run("sk-oil", WELL)
    assert "From mine.csv (illustrative)" in [step.working for step in result.steps]
    assert "may change this result" in " ".join(result.notes)


def test_a_plain_list_in_other_units_is_left_to_the_table_reader():
    assert read_history(Source("mine.csv", "Month,NOP ($/bbl),PGP\nOct 2026,80,2.10\n")) is None


def test_a_workbooks_other_sheets_are_not_judged_as_prices():
    production = [["Well", "Year", "Month", "Oil", "X"], ["A", "2026", "Oct", *["12.5"] * 15]]
    notes = [["Oct 2026 12 wells, 3 new"]]
    assert (
        read_history(Source("all", workbook(production, notes, [["Month", "NOP"], ["Oct 2026", "548"]])))
        is None
    )
    assert as_rows(read(workbook(production, cells(LATER_OIL), notes))) == expected(LATER_OIL)


def test_prices_with_no_factors_may_have_the_month_and_year_apart():
    for shape in ("csv", "text", "pdf"):
        assert as_rows(read(SHAPES[shape](LATER_OIL, KEYS[:3]))) == expected(LATER_OIL, KEYS[:3])


def test_agreement_is_evidence_for_that_month_and_product_alone():
    with using_prices(read(text(LATER_OIL)).table):
        result = calc.run("sk-oil", WELL)
        later = calc.run("sk-oil", WELL | {"month": "2026-11", "reference_price": "548"})
        gas = {"month": "2026-10", "land": "crown", "tier": "new", "well_type": "gas", "volume": "9"}
        gas = calc.run("sk-gas", gas | {"pgp": "2", "heating_value": "37"})
    assert result.outputs["k"] == Decimal(LATER_OIL[0]["nop fourth k"])
    assert "evidence that those formulas still held" in " ".join(result.notes)
    assert "evidence" not in " ".join([*later.notes, *gas.notes])


def test_a_difference_is_on_every_result_for_its_month_and_survives_storing():
    table = read(text([LATER_OIL[0] | {"hop new k": "31.00"}, LATER_OIL[1]])).table
    records = {str(month): stored_record(table.prices(month)) for month in table.months()}
    stored = PriceTable(StoredMonths(records, None))
    assert stored.prices(OCTOBER) == table.prices(OCTOBER)
    own = PriceTable(StoredMonths({"2026-10": {"hop": "470"}}, table.price(OCTOBER, "hop").source))
    with using_prices(stored), using_prices(own):
        for result in (
            calc.run("sk-oil", WELL | {"reference_price": "500"}),
            calc.run("sk-due-date", {"month": "2026-10"}),
        ):
            assert "K for new heavy oil is printed as 31.00, where these rules give 30.43" in " ".join(
                result.notes
            )
            assert "evidence" not in " ".join(result.notes)
        assert "differ" not in " ".join(calc.run("sk-oil", WELL | {"month": "2026-09"}).notes)


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_the_command_exits_by_what_it_found_and_its_output_keeps_the_check(tmp_path, capsys, ending):
    good, bad, gas, out = (tmp_path / name for name in ("good.pdf", "bad.txt", "gas.txt", f"out.{ending}"))
    good.write_bytes(pdf(text(LATER_OIL)))
    bad.write_text(text([LATER_OIL[0] | {"sop third x": "900"}]))
    gas.write_text(text(LATER_GAS))
    assert main(["prices", str(good)]) == 0
    assert "2026-10    471    502    548      -  agree" in capsys.readouterr().out
    assert main(["prices", str(bad), str(gas), "--out", str(out)]) == 1
    assert "X for third tier southwest oil is printed as 900" in capsys.readouterr().out
    again = read(out.read_bytes())
    assert len(again.differences) == 1
    assert again.table.price(OCTOBER, "pgp").value == Decimal("2.35")
    assert main(["prices", str(tmp_path / "absent.pdf")]) == 2
