"""The package as a library: its names, its version and what it asks pip for."""

import subprocess
import sys
import tomllib
from pathlib import Path

import crownshare.sk.royalty
import pytest
from packaging.requirements import Requirement

import calc
import calc.sk.royalty
import crownshare

PROJECT = Path(__file__).parents[2]
USES_CROWNSHARE = """
import crownshare
from crownshare.statement import Statement
from crownshare.errors import InputError
print(crownshare.run("sk-provisional-oil", {"month": "2015-09", "imbalance": "10", "nop": "276"}).outputs["amount"])
print(len(crownshare.calculators()), InputError is crownshare.InputError)
"""


def python(folder, *arguments):
    environment = {"PYTHONPATH": str(PROJECT)}
    done = subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode().splitlines()


def test_crownshare_is_calc_under_another_name():
    assert crownshare.__all__ == calc.__all__
    assert all(getattr(crownshare, name) is getattr(calc, name) for name in (*calc.__all__, "__version__"))
    assert crownshare.sk.royalty is calc.sk.royalty
    with pytest.raises(ModuleNotFoundError, match=r"crownshare\.nothing"):
        __import__("crownshare.nothing")


@pytest.mark.parametrize(
    ("script", "before", "after"),
    [
        ("mine.py", "import calc", "assert calc.MINE"),
        ("mine.py", "", "import calc; assert calc.MINE"),
        ("calc.py", "", ""),
    ],
)
def test_crownshare_works_beside_a_users_own_calc(tmp_path, script, before, after):
    (tmp_path / "calc.py").write_text("MINE = True")
    (tmp_path / script).write_text(before + USES_CROWNSHARE + after)
    amount = calc.run("sk-provisional-oil", {"month": "2015-09", "imbalance": "10", "nop": "276"})
    assert python(tmp_path, script) == [str(amount.outputs["amount"]), f"{len(calc.calculators())} True"]


def test_both_commands_give_the_version(tmp_path):
    assert python(tmp_path, "-m", "calc", "--version") == [f"crownshare {calc.__version__}"]
    (tmp_path / "calc.py").write_text("raise SystemExit('not ours')")
    assert python(tmp_path, "-m", "crownshare", "--version") == [f"crownshare {calc.__version__}"]


def test_the_library_takes_ranges_and_build_py_one_version_within_each():
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    ranges = {each.name: each.specifier for each in map(Requirement, project["dependencies"])}
    pins = dict(pin.split("==") for pin in project["optional-dependencies"]["pinned"])
    assert pins.keys() == ranges.keys()
    for name, allowed in ranges.items():
        assert pins[name] in allowed
        assert {each.operator for each in allowed} == {">=", "<"}
