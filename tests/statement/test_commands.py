import csv
import io
import json
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from calc.cli import main

FILES = ["--wells", "wells.csv", "--production", "production.csv", "--prices", "prices.csv"]


@pytest.fixture
def folder(samples, tmp_path, monkeypatch):
    shutil.copytree(samples, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_a_complete_statement_exits_0(folder, capsys):
    assert (
        main(["statement", *FILES, "--invoice", "invoice.csv", "--out", "out.csv", "--closing", "next.xlsx"])
        == 0
    )
    rows = list(csv.DictReader(io.StringIO((folder / "out.csv").read_text("utf-8-sig"))))
    assert {"2336.12", "4402.58", "558.41", "8962.65"} <= {row["payment"] for row in rows}
    printed = capsys.readouterr().out
    assert "due 2015-11-13" in printed
    assert "a missed incentive" in printed
    assert openpyxl.load_workbook(folder / "next.xlsx").sheetnames == ["Closing wells"]


def test_rows_set_aside_exit_1(folder, capsys):
    path = folder / "production.csv"
    path.write_text(path.read_text().replace("163.8", "***"))
    assert main(["statement", *FILES, "--out", "out.csv", "--json"]) == 1
    printed = capsys.readouterr()
    assert "production.csv, row 3, volume" in printed.err
    assert json.loads(printed.out)["complete"] is False
    assert "incomplete" in (folder / "out.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--out", "./wells.csv"], "never written over"),
        (["--out", "link.csv"], "never written over"),
        (["--out", "out.csv", "--closing", "out.csv"], "two outputs"),
        (["--out", "out.pdf"], "must end in"),
        (["--out", "out.csv", "--totals", "nowhere/totals.csv"], "folder does not exist"),
        (["--out", "out.csv", "--invoice", "absent.csv"], "cannot be read"),
        (["--out", "out.csv", "--invoice", "prices.csv"], "no column for"),
    ],
)
def test_a_refusal_exits_2_and_changes_no_file(folder, capsys, arguments, cause):
    (folder / "out.csv").write_text("last month")
    (folder / "link.csv").hardlink_to(folder / "prices.csv")
    before = {path: path.read_bytes() for path in folder.iterdir() if path.is_file()}
    assert main(["statement", *FILES, *arguments]) == 2
    assert cause in capsys.readouterr().err
    assert {path: path.read_bytes() for path in folder.iterdir() if path.is_file()} == before


def test_a_write_that_fails_leaves_the_old_file_whole(folder, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    (folder / "out.csv").write_text("last month")
    before = set(folder.iterdir())
    monkeypatch.setattr("os.fsync", full_disk)
    assert main(["statement", *FILES, "--out", "out.csv"]) == 2
    assert ((folder / "out.csv").read_text(), set(folder.iterdir())) == ("last month", before)


def test_batch_prints_csv(folder, capsys):
    assert main(["batch", "sk-oil", "batch-sk-oil.csv"]) == 0
    rows = csv.DictReader(io.StringIO(capsys.readouterr().out))
    assert [row["payment"] for row in rows] == ["2336.12", "2980.64", "4402.58"]


def test_a_table_input_takes_the_same_files(folder, capsys):
    rows = [["year", "gross_revenue", "total_direct_costs", "investment"], [2014, 900000.5, 300000, 1000000]]
    (folder / "a.json").write_text(json.dumps([dict(zip(*rows, strict=True))]))
    text = "\n".join(["A title", *(";".join(map(str, row)) for row in rows)]).replace(".", ",")
    (folder / "b.csv").write_text(text, "utf-16")
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(folder / "c.xlsx")
    printed = set()
    for name in ("a.json", "b.csv", "c.xlsx"):
        assert main(["run", "sk-eor", "commenced=2014-01-01", "crown_percent=100", f"years=@{name}"]) == 0
        printed.add(capsys.readouterr().out)
    assert len(printed) == 1
    assert "900,000.5" in printed.pop()


def test_a_csv_statement_loads_nothing_heavy(samples):
    script = (
        "import sys; from calc.statement import Source, Statement;"
        "Statement(*(Source(name, open(name, 'rb').read()) for name in sys.argv[1:])).export();"
        "print(*sys.modules)"
    )
    paths = [samples / f"{name}.csv" for name in ("wells", "production", "prices", "invoice")]
    run = subprocess.run(
        [sys.executable, "-S", "-c", script, *paths],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
        check=True,
    )
    assert {"openpyxl", "zipfile", "threading", "subprocess", "tempfile", "pathlib"}.isdisjoint(
        run.stdout.split()
    )
