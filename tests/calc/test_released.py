"""A program written against a released calculator keeps working."""

from pathlib import Path

import pytest

import calc

LINES = Path(__file__).with_name("released.txt").read_text(encoding="utf-8").splitlines()
RELEASED = {line.split(", ")[0]: line.split(", ")[1:] for line in LINES if not line.startswith("#")}


def by_name(declared, prefix=""):
    found = {}
    for each in declared:
        found[prefix + each["name"]] = each
        found |= by_name(each.get("columns", []), f"{prefix}{each['name']}.")
    return found


@pytest.mark.parametrize("calculator", RELEASED)
def test_no_name_or_choice_is_gone_and_nothing_more_is_required(calculator):
    described = calc.calculator(calculator).describe()
    today = by_name(described["inputs"]) | by_name(described["outputs"], ">")
    were_required = set()
    for entry in RELEASED[calculator]:
        marked, _, choices = entry.partition("=")
        name = marked.removesuffix("!")
        assert name in today
        assert not choices or set(choices.split("|")) <= set(today[name]["options"])
        if marked != name:
            were_required.add(name)
    assert {name for name, each in today.items() if each.get("required")} <= were_required
