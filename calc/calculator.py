"""A calculator's one declaration, which drives `calc.run`, the command line, the forms and the reference."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import localcontext
from typing import Any, NamedTuple

from calc.amounts import EXACT, plain, shown
from calc.case import Case
from calc.charts import Chart
from calc.dates import parse_span
from calc.errors import InputError
from calc.fields import DateField, Field, is_blank
from calc.remarks import conversion_steps, note_assumptions, remarks_on
from calc.trace import Handoff, Note, Question, Step, Trace, as_value

Outputs = Mapping[str, Any]

# What a user comes to do. The index of calculators is in this order.
TASKS = {
    "royalty": "Work out a month's royalty",
    "classify": "Classify a well or its production",
    "price": "Find a price, factor or allowance",
    "incentive": "Incentives, exemptions and credits",
    "eor": "Enhanced oil recovery",
    "payment": "Due dates, interest and penalties",
}


class Output(NamedTuple):
    name: str
    label: str
    unit: str = ""
    headline: bool = False  # the figure that the user came for
    columns: Sequence["Output"] = ()  # makes it a table

    def cell(self, row: Outputs) -> str:
        """This column's figure in a row of a table, whose heading carries the unit."""
        return (plain if self.unit == "year" else shown)(row.get(self.name, ""))

    def describe(self) -> dict[str, Any]:
        columns = {"columns": [column.describe() for column in self.columns]} if self.columns else {}
        return {"name": self.name, "label": self.label, "unit": self.unit} | columns


class SideBySide(Output):
    """A table whose few rows are best shown as columns."""


@dataclass(frozen=True)
class Result:
    outputs: dict[str, Any]
    steps: list[Step]
    notes: list[Note]
    handoffs: list[Handoff] = field(default_factory=list)
    asked: frozenset[str] = frozenset()  # the inputs that the rule read
    charts: Sequence[Chart] = ()
    unused: Sequence[str] = ()  # inputs that were given, but do not matter to this case
    converted: Sequence[str] = ()  # inputs that were given in another unit
    is_estimate: bool = False  # it rests on a conversion that is not exact
    lacking: Sequence[str] = ()  # blank inputs, without which part of the answer is left out

    @property
    def questions(self) -> list[Question]:
        return [note for note in self.notes if isinstance(note, Question)]

    def as_json(self) -> dict[str, Any]:
        """Figures are strings, so that no digit is lost."""
        return {
            "outputs": _as_json(self.outputs),
            "steps": [step._asdict() | {"value": plain(step.value)} for step in self.steps],
            "notes": list(map(str, self.notes)),
            "unused": list(self.unused),
            "estimate": self.is_estimate,
            "lacking": list(self.lacking),
            "questions": [
                {"field": each.field, "text": str(each), "answers": dict(each.answers)}
                for each in self.questions
            ],
        }


@dataclass(frozen=True, kw_only=True)
class Calculator:
    id: str
    title: str
    summary: str
    task: str
    pages: Sequence[str]  # the sections that it computes or that feed it; the first is its home
    inputs: Sequence[Field]
    outputs: Sequence[Output]
    rule: Callable[[Case, Trace], Outputs]  # leaves out, or gives None for, an output that does not apply
    charts: Callable[[Case, Outputs], Sequence[Chart]] | None = None
    column_labels: Callable[[Outputs], Mapping[str, str]] | None = None  # where the user names a column

    def columns_of(self, table: Output, outputs: Outputs) -> list[Output]:
        """Those that have a figure in this result, under the labels to show."""
        labels = self.column_labels(outputs) if self.column_labels else {}
        return [
            column._replace(label=labels.get(column.name, column.label))
            for column in table.columns
            if any(column.name in row for row in outputs[table.name])
        ]

    def run(self, inputs: Mapping[str, object], *, with_charts: bool = False) -> Result:
        dates = [each for each in self.inputs if isinstance(each, DateField)]
        if spans := {each: span for each in dates if (span := parse_span(inputs.get(each.name)))}:
            from calc.any_day import for_any_day

            return for_any_day(self, inputs, spans, with_charts)
        with localcontext(EXACT):
            case, trace = Case(self.inputs, inputs), Trace()
            try:
                outputs = _declared(self.outputs, self.rule(case, trace))
            except InputError as error:
                error.asked = frozenset(case.asked)
                raise
            asked = frozenset(case.asked)
            used = [each for each in self.inputs if each.name in asked]
            conversions = conversion_steps(used, case, self.pages[0])
            note_assumptions(used, case, self.pages[0], trace)
            notes = [*remarks_on(used, case, conversions), *trace.notes]
            charts = self.charts(case, outputs) if self.charts and with_charts else ()
        unused = [name for name, value in inputs.items() if name not in asked and not is_blank(value)]
        return Result(
            outputs,
            [*(each.step for each in conversions), *trace.steps],
            notes,
            trace.handoffs,
            asked,
            charts,
            unused,
            converted=list(dict.fromkeys(each.field for each in conversions)),
            is_estimate=any(each.is_estimate for each in conversions),
            lacking=case.lacking,
        )

    def describe(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "title": self.title,
            "summary": self.summary,
            "pages": list(self.pages),
            "inputs": [each.describe() for each in self.inputs],
            "outputs": [each.describe() for each in self.outputs],
        }


def _declared(outputs: Sequence[Output], found: Outputs) -> dict[str, Any]:
    if undeclared := found.keys() - {output.name for output in outputs}:
        raise TypeError(f"outputs that are not declared: {sorted(undeclared)}")
    return {
        output.name: [_declared(output.columns, row) for row in value] if output.columns else as_value(value)
        for output in outputs
        if (value := found.get(output.name)) is not None
    }


def _as_json(outputs: Outputs) -> dict[str, Any]:
    return {
        name: list(map(_as_json, value)) if isinstance(value, list) else plain(value)
        for name, value in outputs.items()
    }
