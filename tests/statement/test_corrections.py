"""Corrections are not extra production, and a change to a month is not the month."""

import pytest

import calc
from calc.cli import main
from calc.statement import Limits
from tests.statement.plain_well import HEAD, ON_150, ON_162, UWI, WELL, WELLS, production, said, total

PETRINEX = "ProductionMonth,ReportingFacilityID,SubmissionDate,ActivityID,ProductID,FromToID,FromToIDType,Volume,Price"


def petrinex(*rows):
    """Each row is a facility, the day submitted, a volume and perhaps a well."""
    cells = ((*row, "101051200908W200")[:4] for row in rows)
    return "\n".join(
        [PETRINEX, *(f"2015-09,{f},{day},PROD,OIL,SKWI{well},WI,{v},270" for f, day, v, well in cells)]
    )


FIRST, AMENDED = ("BT1", "2015-10-20", 150), ("BT1", "2015-12-18", 162)


@pytest.mark.parametrize(
    "files",
    [
        [petrinex(FIRST), petrinex(AMENDED)],
        [petrinex(AMENDED), petrinex(FIRST)],
        [petrinex(FIRST, AMENDED)],
        [
            petrinex(("BT1", "2015-10-20", 90), ("BT2", "2015-10-19", 62)),
            petrinex(("BT1", "2015-12-18", 100)),
        ],
        [
            petrinex(("BT1", "2015-10-20", 90), ("BT2", "2015-10-19", 62)),
            petrinex(("BT1", "2015-12-18", 100), ("BT2", "2015-10-19", 62)),
        ],
    ],
)
def test_a_later_petrinex_submission_replaces_the_facilitys_earlier_one(make, files):
    statement = make(wells=WELLS, production=files)
    assert (total(statement), statement.complete) == (ON_162, True)
    assert "later Petrinex submission replaced" in statement.cautions[0]


@pytest.mark.parametrize(
    ("files", "answer", "expected"),
    [
        ([production(150), production(162)], "replace", ON_162),
        ([production(150), production(12)], "add", ON_162),
        ([production(150), production(150)], "replace", ON_150),
        ([production(75), production(75)], {"production2": "add"}, ON_150),
        ([petrinex(FIRST), production(162)], "replace", ON_162),
        ([petrinex(FIRST), petrinex(("BT1", "2015-10-20", 162))], "replace", ON_162),
        ([production("150,original", "162,amended", more="status")], "replace", ON_162),
        (
            [production("90,A", "62,B", more="facility"), production("100,A", more="facility")],
            "replace",
            ON_162,
        ),
    ],
)
def test_a_month_given_again_waits_for_an_answer(make, files, answer, expected):
    waiting = make(wells=WELLS, production=files)
    assert (waiting.complete, "replace or add?" in waiting.questions[0].text) == (False, True)
    answered = make(wells=WELLS, production=files, repeated=answer)
    assert (total(answered), answered.complete, answered.questions) == (expected, True, [])


@pytest.mark.parametrize(
    "files",
    [
        [production(150, -150, 162)],
        [production(162, -162, 162)],
        [production(150), production(-150, 162)],
        [production(170), production(-8)],
        [production("100,A", more="facility"), production("62,B", more="facility")],
        [production("150,2015-09", "12,2015-11", more="accounting month")],
    ],
)
def test_reversals_and_other_facilities_need_no_answer(make, files):
    statement = make(wells=WELLS, production=files)
    assert (total(statement), statement.complete) == (ON_162, True)


def test_an_amendment_may_move_a_well_or_shut_it_in(make):
    other = ("BT1", "2015-12-18", 10, "111062705025W300")
    moved = make(wells=WELLS, production=[petrinex(FIRST), petrinex(("BT2", "2015-12-18", 162), other)])
    shut_in = make(
        wells=WELLS, production=[petrinex(FIRST), petrinex(AMENDED).replace("PROD,OIL", "SHUTIN,")]
    )
    unmentioned = make(wells=WELLS, production=[petrinex(FIRST), petrinex(other)])
    assert list(map(total, (moved, shut_in, unmentioned))) == [ON_162, 0, ON_150]
    assert "later one lacks it" in unmentioned.cautions[0]


def test_a_rebooking_brings_its_own_price(make):
    rows = (f"{UWI},2015-09,oil,{each}," for each in ("150,999", "-150,999", "150,270"))
    assert total(make(*rows, wells=WELLS)) == ON_150


def test_equal_volumes_on_different_days_are_both_counted(make):
    statement = make(*(f"{UWI},2015-09-{day},oil,75,270," for day in ("01", "16")), wells=WELLS)
    assert (total(statement), statement.complete) == (ON_150, True)


@pytest.mark.parametrize(
    "table",
    [
        production("12,2015-10", more="Accounting Month"),
        production("12,2015-12", more="Acct Period") + f"\n{UWI},2015-11,oil,0,270,2015-12",
        production("12,PPA", more="Type"),
        production("12,Prior month adjustment", more="Comment"),
        production("12,Y", more="Adjustment"),
        production(-150, 162),
    ],
)
def test_a_row_that_looks_like_an_adjustment_is_queried(make, table):
    statement = make(wells=WELLS, production=table)
    assert (statement.complete, "adjustment" in said(statement)) == (False, True)
    assert statement.questions[0].option == "whole_months"
    assert make(wells=WELLS, production=table, whole_months=True).complete


@pytest.mark.parametrize(
    ("interest", "heading", "is_complete"),
    [(60, "volume", False), (60, "gross volume", True), (100, "volume", True)],
)
def test_a_part_owners_row_may_be_net(make, interest, heading, is_complete):
    table = production("90,Alder", more="owner").replace("volume", heading)
    statement = make(wells=f"{HEAD}\n{WELL},Alder,{interest}", production=table)
    assert (statement.complete, "net" in " ".join(statement.doubts)) == (is_complete, not is_complete)


def test_the_command_line_asks_and_takes_the_answer(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in {"w.csv": WELLS, "a.csv": production(150), "b.csv": production(162)}.items():
        (tmp_path / name).write_text(text)
    command = ["statement", "--wells", "w.csv", "--production", "a.csv", "b.csv"]
    assert main(command) == 1
    assert "replace or add? Answer with --repeated" in capsys.readouterr().out
    assert main([*command, "--repeated", "b.csv=replace"]) == 0
    assert "$7,026.53" in capsys.readouterr().out
    assert [main([*command, "--repeated", answer]) for answer in ("c.csv=add", "both")] == [2, 2]


SPELLINGS = [
    *(
        "01051200908W20",
        "01051200908W200",
        "101051200908W20",
        "101 05 12 009 08 W2 00",
        "1 01 05 12 009 08 W 2 0",
    ),
    *("101051200908200", "0105120090820", "101/05-12-009-08-2/00", "101/05-12-009-08W2", "101051200908W2"),
    "01/5-12-9-8W2",
]


@pytest.mark.parametrize("name", SPELLINGS)
def test_a_uwi_is_matched_in_part_on_either_side(make, name):
    for statement in (
        make(wells=WELLS, production=production(150, well=name)),
        make(wells=WELLS.replace(UWI, name), production=petrinex(FIRST)),
    ):
        assert (total(statement), statement.complete) == (ON_150, True)


def test_a_partial_uwi_that_fits_two_wells_is_refused(make):
    both = f"{WELLS}\n{WELL.replace('W2/00', 'W2/02')},Alder,100"
    statement = make(wells=both, production=production(150, well=UWI[:-3]))
    assert (len(statement), "could be any of" in said(statement)) == (0, True)
    events = petrinex(FIRST, (*FIRST, "101051200908W202"))
    statement = make(wells=WELLS.replace(UWI, UWI[:-3]), production=events)
    assert (len(statement), "could be any of" in said(statement)) == (0, True)


def test_a_uwi_beside_the_companys_own_number_is_matched(make):
    wells = WELLS.replace("well_id", "Well ID,UWI").replace(UWI, f"10045,{UWI}")
    assert total(make(wells=wells, production=petrinex(FIRST))) == ON_150


@pytest.mark.parametrize(
    ("listed", "is_near"),
    [
        *(
            (each, True)
            for each in ("191/13-22-010-09W2/02", "192/13-22-010-09W2/00", "191/13-22-010-09W3/00")
        ),
        *(
            (each, True)
            for each in (
                "191/13-22-001-09W2/00",
                "19113221009W200",
                "22-13-010-09W2",
                "191/13-22-O10-09W2/00",
            )
        ),
        ("111/06-27-050-25W3/00", False),
    ],
)
def test_a_listed_well_that_is_nearly_a_skipped_one_leaves_the_result_incomplete(make, listed, is_near):
    wells = f"{WELLS}\n{WELL.replace(UWI, listed)},Alder,100"
    statement = make(wells=wells, production=petrinex(FIRST, (*FIRST, "191132201009W200")))
    assert (statement.complete, "191/13-22-010-09W2/00" in said(statement)) == (not is_near, is_near)


def test_a_petrinex_files_limit_counts_the_rows_kept(make):

    others = [(*FIRST, f"1110627{township:03}25W300") for township in range(1, 100)]
    limits = Limits(rows=20, size=10**6)
    assert total(make(wells=WELLS, production=petrinex(*others, FIRST), limits=limits)) == ON_150
    with pytest.raises(calc.InputError, match="limit"):
        make(wells=WELLS, production=petrinex(*[FIRST] * 21), limits=limits)
