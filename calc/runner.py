"""Running a calculator on the rows of a sheet, for batches and for classifying wells."""

from collections.abc import Mapping, Sequence
from typing import Any, cast

from calc.calculator import Calculator, Outputs
from calc.case import Case
from calc.fields import Field
from calc.trace import SILENT, Trace


class _AlreadyRead:
    """Stands in for a field whose column has been read, blanks and defaults included."""

    default = None

    def __init__(self, field: Field) -> None:
        self.name = field.name
        self.required = field.required

    @staticmethod
    def parse(value: object) -> object:
        return value


class NotesOnly(Trace):
    step = SILENT.step
    rounded = SILENT.rounded
    handoff = SILENT.handoff


class Runner:
    """A calculator's own rule, without parsing or steps. Use it under the EXACT context."""

    def __init__(self, calculator: Calculator) -> None:
        self._rule = calculator.rule
        self._fields = cast(Sequence[Field], [_AlreadyRead(field) for field in calculator.inputs])

    def run(self, values: Mapping[str, Any]) -> tuple[Outputs, Sequence[str]]:
        trace = NotesOnly()
        return self._rule(Case(self._fields, values), trace), trace.notes
