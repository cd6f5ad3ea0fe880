"""A program written against a release keeps working, and what users stored with it still opens.

Each folder here is a release's record. Never edit one: list a wrong result that was corrected in CORRECTED.
"""

import json
from pathlib import Path

import pytest

import calc
from tests.released import surface

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/cases.jsonl"))
# "release line-of-cases.jsonl output": why the released figure was wrong.
CORRECTED = {}

pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def recorded(release, part):
    lines = (release / f"{part}.tsv").read_text(encoding="utf-8").splitlines()
    return {name: facts.split() for name, _, facts in (line.partition("\t") for line in lines)}


def breaks(released, today):
    for name, facts in released.items():
        if name not in today:
            yield f"{name} is gone"
            continue
        if lost := [fact for fact in facts if fact not in today[name] and not fact.startswith("!")]:
            yield f"{name} lost {' '.join(lost)}"
        if demanded := [fact[1:] for fact in today[name] if fact.startswith("!") and fact not in facts]:
            yield f"{name} now requires {' '.join(demanded)}"


def assert_kept(release, part, today):
    found = list(breaks(recorded(release, part), today))
    assert not found, "\n".join(found)


def test_a_break_of_each_kind_would_be_seen(release):
    released = recorded(release, "python")
    today = released | {"calc.run()": ["calculator_id", "inputs", "!inputs", "!when"]}
    del today["calc.Result"]
    assert list(breaks(released, today)) == [
        "calc.Result is gone",
        "calc.run() lost calculator_id@0 inputs@1",
        "calc.run() now requires when",
    ]


def test_public_names_and_signatures(release):
    released = recorded(release, "python")
    modules = {name.split()[1]: facts for name, facts in released.items() if name.startswith("import ")}
    assert_kept(release, "python", surface.python_shapes(modules))


def test_commands_and_flags(release):
    assert_kept(release, "flags", surface.flags())


def test_calculator_fields(release):
    released, today = recorded(release, "fields"), surface.calculator_fields()
    for name, facts in released.items():
        # A new table may demand its own columns, as no released caller gives it.
        known = {fact.partition(":")[0] for fact in facts}
        today[name] = [
            fact
            for fact in today.get(name, ())
            if "." not in fact or fact.strip("!").partition(".")[0] in known
        ]
    assert_kept(release, "fields", today)


def test_output_columns_and_json(release):
    assert_kept(release, "outputs", surface.command_outputs(release / "fixtures"))


def test_site_addresses_and_anchors(release, site):
    assert_kept(release, "addresses", surface.site_addresses(site))


def test_site_json_files(release, site):
    assert_kept(release, "data", surface.site_data(site))


def test_site_markup(release, site_without_texts):
    assert_kept(release, "markup", surface.site_markup(site_without_texts))


def holds(today, released):
    """A table's rows may have gained columns."""
    if isinstance(released, list):
        return len(today or ()) == len(released) and all(map(holds, today or (), released))
    if isinstance(released, dict):
        return all(holds(today.get(name), value) for name, value in released.items())
    return today == released


def test_released_cases_give_the_released_results(release):
    changed = []
    for number, line in enumerate((release / "cases.jsonl").read_text(encoding="utf-8").splitlines(), 1):
        calculator, inputs, outputs = json.loads(line)
        try:
            today = calc.run(calculator, inputs).as_json()["outputs"]
        except calc.InputError as error:
            changed.append(f"line {number}, {calculator}, is refused: {error}")
            continue
        changed += [
            f"line {number}, {calculator}: {name} was {value}, and is {today.get(name)}"
            for name, value in outputs.items()
            if not holds(today.get(name), value) and f"{release.name} {number} {name}" not in CORRECTED
        ]
    assert not changed, "\n".join(changed)


def payments(rows):
    return sorted([row[name] for name in ("well_id", "month", "product", "payment")] for row in rows)


def test_released_input_files_give_the_released_payments(release, tmp_path):
    files = release / "fixtures"
    code, _ = surface.run_command(*surface.statement_of(files), "--out", tmp_path / "out.csv")
    assert code == 0
    assert payments(surface.rows_of(tmp_path / "out.csv")) == payments(
        surface.rows_of(files / "statement.csv")
    )


@pytest.mark.parametrize("name", ["closing.csv", "closing.xlsx"])
def test_a_released_closing_list_opens_whole(release, name, tmp_path):
    files = release / "fixtures"
    wells = surface.rows_of(files / "closing.csv")
    month = max(row["month"] for row in surface.rows_of(files / "statement.csv"))
    year, number = map(int, month.split("-"))
    following = f"{year + number // 12}-{number % 12 + 1:02}"
    (tmp_path / "idle.csv").write_text(
        f"well_id,month,product,volume\n{wells[0]['well_id']},{following},oil,0\n"
    )
    (tmp_path / "prices.csv").write_text(f"month,hop,sop,nop,pgp\n{following},162,210,276,2.5\n")
    options = [
        "--wells",
        files / name,
        "--production",
        tmp_path / "idle.csv",
        "--prices",
        tmp_path / "prices.csv",
    ]
    assert surface.run_command("statement", *options, "--closing", tmp_path / "again.csv")[0] == 0
    kept = [{key: value for key, value in row.items() if key != "cumulative_through"} for row in wells]
    assert holds(surface.rows_of(tmp_path / "again.csv"), kept)
