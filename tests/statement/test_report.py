"""The report is tested as an auditor uses it: from its own cells and its own method."""

import hashlib
import io
from decimal import ROUND_HALF_UP, Decimal

import openpyxl
import pytest

from calc import InputError
from calc.cli import main
from calc.statement import Source, Statement, audit_report

KINDS = ("wells", "production", "prices", "invoice", "tracts", "sales", "previous")


@pytest.fixture(scope="module")
def report(company, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.xlsx"
    files = [word for kind in KINDS for word in (f"--{kind}", str(company / f"{kind}.csv"))]
    assert main(["statement", *files, "--report", str(path)]) == 0
    return path.read_bytes()


def opened(data, **options):
    return openpyxl.load_workbook(io.BytesIO(data), **options)


def records(sheet):
    """By heading, less its unit, with each figure as it is printed."""

    def printed(cell):
        if not isinstance(cell.value, int | float):
            return cell.value
        return Decimal(f"{cell.value:.{len(cell.number_format.partition('.')[2])}f}")

    heading, *rows = sheet[sheet.auto_filter.ref]
    names = [cell.value.partition(" (")[0] for cell in heading]
    return [dict(zip(names, map(printed, row), strict=True)) for row in rows]


def rounded(value, places):
    return value.quantize(Decimal(10) ** -places, ROUND_HALF_UP)


def rate_of(line):
    volume, credit = line["Well’s volume"], line["Credit"]
    if line["Tier"] == "fourth" and volume <= 25:
        rate = Decimal(0)
    elif line["C"] and volume <= Decimal("136.2" if line["Product"] == "oil" else "115.4"):
        rate = line["C"] * volume - (line["D"] or credit)
    else:
        rate = line["K"] - line["X"] / volume - credit
    return max(rounded(rate, 5) - (line["Tax factor"] or 0), 0)


def test_every_line_can_be_worked_again_from_what_is_printed(report):
    book = opened(report, data_only=True)
    lines = records(book["Lines"])
    assert len(lines) == 78
    for line in lines:
        is_an_oil_well_s_gas = line["Product"] == "gas" and line["Well"].startswith("191")
        if line["K"]:
            assert line["Rate"] == rate_of(line | {"C": None} if is_an_oil_well_s_gas else line)
            assert line["Ref. price"]
        volume, capped = line["Volume in category"] or line["Well’s volume"], line["Incentive volume"] or 0
        parts = (line["Rate"] * (volume - capped), (line["Incentive rate"] or Decimal(0)) * capped)
        assert line["Well’s share"] == sum(rounded(part / 100, 5) for part in parts)
        own = line["Well’s share"] * (line["Tract share"] or 100) * line["Interest"] / 10_000
        assert line["Owner’s share"] == rounded(own, 5)
        assert line["Payment"] == rounded(line["Owner’s share"] * line["Well-head price"], 2)
        assert line["Clauses"] and "production.csv, row" in line["Source row"]
    total = float(sum(line["Payment"] for line in lines))
    assert total in [cell.value for cell in book["Lines"][book["Lines"].max_row]]
    assert book["Summary"]["B4"].value == total


def test_it_states_its_edition_and_inputs_and_prints_one_page_wide(report, company):
    book = opened(report)
    assert book.sheetnames == ["Summary", "Totals", "Lines", "Differences", "Adjustments", "Notes", "Reading"]
    summary = " ".join(str(cell) for row in book["Summary"].values for cell in row)
    assert "SR 94/2015" in summary and "Unofficial" in summary
    for kind in KINDS:
        assert hashlib.sha256((company / f"{kind}.csv").read_bytes()).hexdigest() in summary
    for sheet in book:
        assert sheet.sheet_properties.pageSetUpPr.fitToPage and sheet.page_setup.fitToHeight == 0
        if sheet.title != "Summary":
            assert (sheet.freeze_panes, sheet.print_title_rows) == ("B4", "$3:$3")
            assert not [cell for cell in sheet[3] if "_" in cell.value]
    largest = records(book["Differences"])[0]
    assert largest["Invoice less statement"] == Decimal("7210.41") - Decimal("1111.59")
    assert "missed incentive" in largest["Likely cause"] and "$1,111.59" in largest["Our working"]


@pytest.mark.parametrize("owner", ["=1+1", "<r>x</r>", "http://example.invalid"])
def test_an_incomplete_report_says_so_and_text_stays_text(make, owner):
    wells = (
        f"well_id,well_type,land,oil_type,oil_tier,owner,interest\nB,oil,crown,heavy,new,{owner},33.3333\n"
    )
    book = opened(make("B,2015-09,oil,87.3,204.18,", "B,2015-10,oil,***,,", wells=wells).report())
    assert all("incomplete" in book[name]["A1"].value for name in ("Summary", "Totals", "Lines"))
    assert "INCOMPLETE" in book["Lines"].oddFooter.left.text
    assert [each["Row"] for each in records(book["Set aside"])] == [3]
    [line] = records(book["Lines"])
    assert (line["Owner"].strip(), line["Interest"]) == (owner, Decimal("33.3333"))
    assert book["Lines"]["D4"].data_type == "s"
    assert "Tract" not in line


def test_a_report_with_no_lines_opens(make):
    assert records(opened(make("B,2015-10,oil,***,,").report())["Lines"]) == []


def test_no_net_figure_of_an_incomplete_statement_stands_unmarked(make):
    rows = "B,2015-10,oil,100,250,", "B,2015-09,oil,***,250,"
    invoice = "well_id,month,product,amount\nB,2015-09,oil,100"
    statement = make(*rows, invoice=invoice, previous=make(rows[0]).export())
    items = [row[0] for row in opened(statement.report())["Summary"].values]
    assert {
        "The invoice less the statement (incomplete)",
        "Change since the earlier statement (incomplete)",
    } <= set(items)


def test_a_report_serves_as_the_earlier_statement(report, company):
    files = {kind: Source(kind, (company / f"{kind}.csv").read_bytes()) for kind in KINDS}
    first = Statement(**files)
    for data in (report, first.export("statement", "xlsx")):
        again = Statement(**files | {"previous": Source("report.xlsx", data)})
        assert (again.complete, again.adjustments) == (True, [])
        assert not [each for each in again.cautions if "report.xlsx" in each]


def test_a_change_given_as_a_whole_month_is_queried_against_a_report(make):
    report = make("B,2015-10,oil,200,250,").report()
    assert not make("B,2015-10,oil,12,250,", previous=report).complete


def test_its_name_and_length_are_checked(make, monkeypatch, capsys):
    assert main(["statement", "--wells", "w", "--production", "p", "--report", "report.csv"]) == 2
    assert "must end in .xlsx" in capsys.readouterr().err
    monkeypatch.setattr(audit_report, "MAX_LINES", 0)
    with pytest.raises(InputError, match="limit of 0 lines"):
        make().report()
