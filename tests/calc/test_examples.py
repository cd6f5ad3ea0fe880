"""What holds for every calculator, checked on its worked examples."""

import json
import re
from decimal import Decimal

import pytest

import calc
from calc.calculator import TASKS
from calc.registry import calculator_ids
from calc.table import Table
from site_src.builder.citations import page_of
from site_src.builder.examples import examples_of

every_calculator = pytest.mark.parametrize("calculator_id", calculator_ids())


def results(calculator_id):
    calculator = calc.calculator(calculator_id)
    return [
        (example, calculator.run(example.inputs, with_charts=True)) for example in examples_of(calculator_id)
    ]


def only_what_is_expected(found, expected):
    """An example lists the outputs that it vouches for; "" says that an output must be absent."""
    if isinstance(expected, list):
        return [only_what_is_expected(*pair) for pair in zip(found, expected, strict=True)]
    if isinstance(expected, dict):
        return {name: only_what_is_expected(found.get(name, ""), value) for name, value in expected.items()}
    return found


@pytest.fixture(scope="module")
def provisions():
    from site_src.builder.law import load_library

    return load_library(None).provisions


@every_calculator
def test_examples_give_their_expected_digits(calculator_id):
    assert len(examples_of(calculator_id)) >= 2
    for example, result in results(calculator_id):
        assert example.expected, example.title
        assert only_what_is_expected(result.as_json()["outputs"], example.expected) == example.expected


@every_calculator
def test_declaration_is_complete(calculator_id):
    calculator = calc.calculator(calculator_id)
    assert calculator.id == calculator_id
    assert calculator.task in TASKS
    for parts in (calculator.inputs, calculator.outputs):
        assert len({part.name for part in parts}) == len(parts)
    assert json.dumps(calculator.describe())
    assert all(set(example.pages) <= set(calculator.pages) for example in examples_of(calculator_id))


@every_calculator
def test_every_step_shows_its_working_in_digits_that_can_be_retyped(calculator_id):
    for _, result in results(calculator_id):
        assert result.steps
        for step in result.steps:
            assert step.label
            assert step.working
            assert "{" not in step.working
            assert not re.search(r"\.\d{13}", f"{step.working} {step.value}"), step


@every_calculator
def test_every_citation_exists(calculator_id, provisions):
    for page in calc.calculator(calculator_id).pages:
        assert page in provisions
        assert page_of(page) == page
    for _, result in results(calculator_id):
        cites = {step.cite for step in result.steps} | {note.cite for note in result.notes if note.cite}
        assert not cites - provisions.keys()


@every_calculator
def test_handoffs_fit_their_calculator(calculator_id):
    for _, result in results(calculator_id):
        for handoff in result.handoffs:
            fields = {field.name: field for field in calc.calculator(handoff.calculator).inputs}
            assert all(fields[name].parse(value) is not None for name, value in handoff.inputs.items())


def with_one_value_changed(calculator, inputs):
    for field in calculator.inputs:
        for column in field.columns if isinstance(field, Table) else [field]:
            limits = column.limits()
            edges = [limits.get("minimum", ""), limits.get("maximum", ""), *limits.get("options", ())]
            dates = {"date": ["1880-01-01", "2100-12-31"], "month": ["1880-01", "2100-12"]}.get(
                column.kind, []
            )
            for value in {"", "0", "-1", "0.00001", "x", *edges, *dates}:
                if column is field:
                    yield inputs | {field.name: value}
                elif rows := inputs.get(field.name):
                    yield inputs | {field.name: [rows[0] | {column.name: value}, *rows[1:]]}


@every_calculator
def test_any_one_odd_value_gives_a_result_or_names_a_field(calculator_id):
    calculator = calc.calculator(calculator_id)
    names = {field.name for field in calculator.inputs}
    for example in examples_of(calculator_id)[:2]:
        for inputs in with_one_value_changed(calculator, example.inputs):
            try:
                result = calculator.run(inputs, with_charts=True)
            except calc.InputError as error:
                assert {problem.field for problem in error.problems} <= names, inputs
            else:
                assert all(step.value.is_finite() for step in result.steps if isinstance(step.value, Decimal))
