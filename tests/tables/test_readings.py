import json

import pytest

from calc import InputError
from calc.cli import main
from tests.tables.saving import PRICES, WELLS, statement, volumes

ODD = "Lease,When,Stuff out (bbl),Memo\nA,01/09/2015,629.2,x\n"


def test_a_reading_gives_each_column_s_meaning_unit_date_order_and_samples():
    readings = statement(
        "UWI,Date,Oil (STB),Gas (Mcf),Water\nA,30/09/2015,629.2,354.9,1\nB,30/09/2015,5,6,1"
    ).readings
    [reading] = [each for each in json.loads(json.dumps(readings)) if each["table"] == "production"]
    assert [
        [each[key] for key in ("meaning", "unit", "date_order", "samples")] for each in reading["columns"]
    ] == [
        ["well_id", "", "", ["A", "B"]],
        ["month", "", "dmy", ["30/09/2015"]],
        ["volume:oil", "bbl", "", ["629.2", "5"]],
        ["volume:gas", "Mcf", "", ["354.9", "6"]],
        ["", "", "", ["1"]],
    ]


def test_choices_mend_a_refused_file_and_hold_for_others_with_its_headings():
    with pytest.raises(InputError) as refusal:
        statement(ODD)
    reading = refusal.value.readings[-1]
    well, when, stuff, _ = (each["id"] for each in reading["columns"])
    said = {
        well: {"meaning": "well_id"},
        when: {"meaning": "month", "date_order": "dmy"},
        stuff: {"meaning": "volume:oil"},
    }
    choices = {reading["key"]: said}
    assert volumes(statement(ODD, choices=choices)) == {"A 09 oil": 100}
    assert volumes(
        statement("A title\nWHEN,Lease,Memo,Stuff out (bbl)\n01/10/2015,B,,629.2", choices=choices)
    ) == {"B 10 oil": 100}
    said[stuff]["unit"] = "m³"
    assert volumes(statement(ODD, choices=choices)) == {"A 09 oil": 629.2}
    with pytest.raises(InputError):
        statement(ODD.replace("Memo", "Other"), choices=choices)


def test_every_unit_that_is_offered_can_be_chosen():
    text = "well,month,product,Volume (m3),price\nA,2015-09,oil,5,200\nA,2015-09,gas,5,"
    [reading] = [each for each in statement(text).readings if each["table"] == "production"]
    for column in reading["columns"][3:]:
        found = set()
        for unit in column["units"]:
            result = statement(text, choices={reading["key"]: {column["id"]: {"unit": unit}}})
            assert result.problems == []
            found.add(tuple((row.volume, row.wellhead_price) for row in result.rows()))
        assert len(found) == len(column["units"]) > 1


def test_the_command_line_shows_and_sets_them(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    command = ["statement", "--out", "out.csv", "--show-reading"]
    for name, text in (("wells", WELLS), ("prices", PRICES), ("production", ODD)):
        (tmp_path / f"{name}.csv").write_text(text)
        command += [f"--{name}", f"{name}.csv"]
    assert main(command) == 2
    assert "Lease: not used (A)" in "".join(capsys.readouterr())
    command += [
        "--column=Lease=well_id",
        "--column=when=month",
        "--column=Stuff out (bbl)=volume:oil",
        "--date-order=dmy",
    ]
    assert main([*command, "--unit", "volume=Mbbl"]) == 0
    printed = capsys.readouterr().out
    assert "When: month, day first (01/09/2015)" in printed
    assert "volume:oil, Mbbl" in printed
    assert main([*command, "--unit", "Volum=bbl"]) == 2
