"""A sum typed with a fraction of a cent is taken to the cent, and the result says so."""

from decimal import Decimal

import pytest

import calc
from calc.ab.account_inputs import Dollars
from calc.batch import Batch
from calc.registry import calculator_ids
from calc.table import Table
from calc.tables.source import Source
from site_src.builder.examples import examples_of

ROUNDED = "Rounded to the cent"


def with_a_fraction(field, inputs):
    """The inputs with a fifth of a cent added to one sum, for each sum that this field holds."""
    if isinstance(field, Dollars) and field.name in inputs:
        yield inputs | {field.name: Decimal(inputs[field.name]) + Decimal("0.002")}
    elif isinstance(field, Table) and field.name in inputs:
        first, *rest = inputs[field.name]
        for column in field.columns:
            yield from (inputs | {field.name: [row, *rest]} for row in with_a_fraction(column, first))


def takes_dollars(calculator_id):
    fields = calc.calculator(calculator_id).inputs
    return any(isinstance(each, Dollars) for field in fields for each in getattr(field, "columns", [field]))


@pytest.mark.parametrize(
    "calculator_id", [each for each in calculator_ids() if each.startswith("ab-") and takes_dollars(each)]
)
def test_no_calculator_rounds_a_typed_sum_in_silence(calculator_id):
    tried = 0
    for example in examples_of(calculator_id):
        inputs = example.inputs | ({"waived": "10"} if calculator_id == "ab-report-deadline" else {})
        exact = calc.run(calculator_id, inputs)
        assert not any(ROUNDED in note for note in exact.notes)
        for field in (each for each in calc.calculator(calculator_id).inputs if each.name in exact.asked):
            for changed in with_a_fraction(field, inputs):
                found, tried = calc.run(calculator_id, changed), tried + 1
                assert found.outputs == exact.outputs
                assert any(ROUNDED in note for note in found.notes), field.name
    assert tried


def test_the_note_gives_the_figure_typed_and_the_figure_used():
    found = calc.run("ab-payment-order", {"payment": "1.235", "compensation": "10.5000"})
    assert found.outputs["still_owing"] == Decimal("9.26")
    assert found.notes == [f"{ROUNDED}: Payment, from $1.235 to $1.24."]


def test_a_long_table_gives_one_short_note():
    invoices = [{"month": f"2005-{month:02}", "amount": "10.004"} for month in range(1, 13)]
    (note,) = calc.run("ab-annual-adjustment", {"actual": "120", "invoices": invoices}).notes
    assert note.startswith(f"{ROUNDED}: Compensation in row 1, from $10.004 to $10.00; ")
    assert note.endswith("row 3, from $10.004 to $10.00; and 9 more.")


def test_a_batch_says_so_in_the_row_concerned():
    batch = Batch("ab-payment-order", Source("cases.csv", b"payment,compensation\n1.2351,10\n1.24,10\n"))
    notes = [row[batch.columns.index("notes")] for row in batch.rows()]
    assert notes == [f"{ROUNDED}: Payment, from $1.2351 to $1.24.", ""]
    assert b"\n1.24,10.00,8.76," in batch.export()
