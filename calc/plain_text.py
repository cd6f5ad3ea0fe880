"""Results and declarations, written for a terminal."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from calc.amounts import with_unit
from calc.calculator import Calculator, Output, Outputs, Result
from calc.fields import Choice, Field
from calc.table import Table


def result_text(calculator: Calculator, result: Result) -> str:
    lines = [calculator.title, "", *(f"{question}\n" for question in result.questions)]
    for output in calculator.outputs:
        if (value := result.outputs.get(output.name)) is None:
            continue
        if output.columns:
            lines += [f"{output.label} ({output.name}):", *_table_lines(output.columns, value)]
        else:
            lines.append(f"{output.label} ({output.name}): {with_unit(value, output.unit)}")
    for heading, steps in groupby(result.steps, key=lambda step: step.group):
        lines += ["", heading or "Steps"]
        for step in steps:
            lines += [
                f"  {step.label}: {with_unit(step.value, step.unit)}  [{step.cite}]",
                f"    {step.working}",
            ]
    if notes := [note for note in result.notes if note not in result.questions]:
        lines += ["", "Notes", *(f"  {note}" for note in notes)]
    if result.unused:
        lines += ["", f"Given, but not used for this case: {', '.join(result.unused)}"]
    return "\n".join([*lines, "", "Unofficial: the regulation and the ministry's invoice govern."])


def declaration_text(calculator: Calculator) -> str:
    outputs = _output_lines(calculator.outputs, "  ")
    heading = [f"{calculator.id}: {calculator.title}", calculator.summary]
    return "\n".join(
        [*heading, "", "Inputs", *_field_lines(calculator.inputs, "  "), "", "Outputs", *outputs]
    )


def when_blank(field: Field) -> str:
    """What leaving a field out means."""
    if field.default is not None:
        return f"default {field.default}"
    return "optional" if field.optional else "where the case needs it" if field.conditional else "required"


def _field_lines(fields: Sequence[Field], indent: str) -> Iterator[str]:
    for field in fields:
        takes = "/".join(field.options) if isinstance(field, Choice) else field.unit or field.kind
        yield f"{indent}{field.name}: {field.label} ({takes}; {when_blank(field)})"
        if field.help:
            yield f"{indent}    {field.help}"
        if isinstance(field, Table):
            yield from _field_lines(field.columns, indent + "  ")


def _output_lines(outputs: Sequence[Output], indent: str) -> Iterator[str]:
    for output in outputs:
        yield f"{indent}{output.name}: {output.label}"
        yield from _output_lines(output.columns, indent + "  ")


def _table_lines(columns: Sequence[Output], rows: Sequence[Outputs]) -> list[str]:
    used = [column for column in columns if any(column.name in row for row in rows)]
    cells = [[column.name for column in used], *([column.cell(row) for column in used] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  " + "  ".join(map(str.rjust, line, widths)) for line in cells]
