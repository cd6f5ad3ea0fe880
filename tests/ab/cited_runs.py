"""Runs a calculator on a variation of a worked example, and checks every citation that the run gives."""

from functools import cache

import pytest

import calc
from site_src.builder.examples import examples_of
from site_src.builder.law import load_library


@cache
def provisions():
    return load_library(None).provisions


def result(calculator_id, example=0, **changes):
    found = calc.calculator(calculator_id).run(
        examples_of(calculator_id)[example].inputs | changes, with_charts=True
    )
    cites = {step.cite for step in found.steps} | {note.cite for note in found.notes}
    assert not cites - provisions().keys()
    for handoff in found.handoffs:
        assert handoff.inputs.keys() <= {field.name for field in calc.calculator(handoff.calculator).inputs}
    return found


def outputs(calculator_id, example=0, **changes):
    return result(calculator_id, example, **changes).as_json()["outputs"]


def refused(calculator_id, example=0, **changes):
    """The fields that the error names, a table's as "table.column"."""
    with pytest.raises(calc.InputError) as error:
        result(calculator_id, example, **changes)
    return [".".join(filter(None, (each.field, each.column))) for each in error.value.problems]
