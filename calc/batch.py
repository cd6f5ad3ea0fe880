"""Any calculator that takes single values, run over a table of cases."""

from collections.abc import Mapping, Sequence
from typing import Any

from calc.calculator import Calculator
from calc.errors import InputError, Problem, UnreadableValue
from calc.fields import Field, Percent, is_blank
from calc.registry import calculator
from calc.runner import Runner
from calc.table import Table
from calc.tables.cells import as_given, cleaned, typed
from calc.tables.export import Report, file_bytes
from calc.tables.layout import Layout
from calc.tables.reader import Reader
from calc.tables.shares import note_possible_fractions
from calc.tables.source import (
    COMMAND_LINE,
    FileError,
    Limits,
    Progress,
    SetAside,
    Source,
    bulk_work,
    check_rows,
    no_progress,
)
from calc.tables.typed_table import WHOLE_ROW, TypedTable
from calc.trace import as_value

_CASES_PER_REPORT = 512


def can_batch(chosen: Calculator) -> bool:
    return not any(isinstance(field, Table) and field.required for field in chosen.inputs)


def single_fields(chosen: Calculator) -> list[Field]:
    return [field for field in chosen.inputs if not isinstance(field, Table)]


def template(calculator_id: str) -> bytes:
    """A CSV file with a heading for each input."""
    names = [field.name for field in single_fields(calculator(calculator_id))]
    return file_bytes([Report("Cases", names, [])], "csv", no_progress)


class Batch:
    """A row for each case: its own columns, then the outputs, `notes` and `error`.

    Where a calculator's only output is a table, a case has a row for each row of that table.
    `fixed` gives typed values for inputs that the table has no column for.
    """

    def __init__(
        self,
        calculator_id: str,
        cases: Source,
        fixed: Mapping[str, object] | None = None,
        *,
        limits: Limits = COMMAND_LINE,
        progress: Progress = no_progress,
    ) -> None:
        self.calculator = chosen = calculator(calculator_id)
        if not can_batch(chosen):
            raise InputError(
                [Problem("calculator", f"{chosen.id} takes a table, so work it one case at a time")]
            )
        fields = single_fields(chosen)
        self._fixed_as_typed = dict(fixed or {})
        reader = Reader(limits, progress)
        with bulk_work():
            self._fixed = _parsed(fields, fixed or {})
            required = [field.name for field in fields if field.required and field.name not in self._fixed]
            self._sheet = sheet = reader.one_table(cases, Layout(chosen.id, fields, required))
            if twice := [name for name in self._fixed if sheet.has(name)]:
                raise FileError(
                    sheet.name, f"has a column for {twice[0]}, which was also given for every row"
                )
            self._values = {name: sheet.values(name) for name in sheet.heading.names if name}
            if sheet.has("interest") and isinstance(sheet.fields["interest"], Percent):
                note_possible_fractions(sheet, self._values["interest"])
            self._defaults = {each.name: each.parse(each.default) for each in fields if each.default}
            singles = [output for output in chosen.outputs if not output.columns]
            self._table = "" if singles else chosen.outputs[0].name
            self.outputs = singles or chosen.outputs[0].columns
            self._rows: list[list[Any]] = []
            self._cases: list[int] = []  # for each row, its case's index in the sheet
            self._work(reader)
        added = [*(output.name for output in self.outputs), "notes", "error"]
        titles = [sheet.heading.names[place] or sheet.heading.cells[place] for place in sheet.columns]
        self.columns = [*(f"input_{title}" if title in added else title for title in titles), *added]
        self.case_count = len(sheet)
        self.problems = reader.findings.problems
        self.skipped = dict(reader.findings.skipped)
        self.notes = reader.findings.notes
        self.complete = not self.problems

    def __len__(self) -> int:
        return len(self._rows)

    def rows(self, start: int = 0, stop: int | None = None) -> list[list[Any]]:
        """Cells in the order of `columns`: Decimal, date, text or None."""
        return self._rows[start:stop]

    def row_number(self, index: int) -> int:
        """Where a row's case stands in the user's file."""
        return self._sheet.numbers[self._cases[index]]

    def case(self, index: int) -> tuple[str, dict[str, str]]:
        """The calculator and the typed inputs of a row. A cell that could not be read is left as it was."""
        given = {name: self._given(name, self._cases[index]) for name in self._values} | self._fixed_as_typed
        return self.calculator.id, {name: text for name, value in given.items() if (text := typed(value))}

    def export(
        self, what: str = "results", file_format: str = "csv", progress: Progress = no_progress
    ) -> bytes:
        """The "results", or the "problems"."""
        reports = {
            "results": Report("Results", self.columns, self._rows),
            "problems": Report("Set aside", SetAside._fields, self.problems),
        }
        if what not in reports:
            raise FileError(what, f"is not one of: {', '.join(reports)}")
        with bulk_work():
            return file_bytes([reports[what]], file_format, progress)

    def _given(self, name: str, index: int) -> object:
        return as_given(self._values[name][index], self._sheet.cells(name)[index])

    def _work(self, reader: Reader) -> None:
        sheet, runner = self._sheet, Runner(self.calculator)
        names = [output.name for output in self.outputs]
        shared = self._defaults | self._fixed
        for index in range(len(sheet)):
            if not index % _CASES_PER_REPORT:
                reader.progress("Calculating", index, len(sheet))
            outputs: Mapping[str, Any] = {}
            notes: Sequence[str] = ()
            faults = sheet.faults.get(index, {})
            if not faults:
                try:
                    outputs, notes = runner.run(
                        shared | {key: each[index] for key, each in self._values.items()}
                    )
                except InputError as error:
                    faults = {problem.field: problem.cause for problem in error.problems}
            sheet.set_aside(index, faults)
            for record in outputs.get(self._table) or [outputs]:
                results = (None if (each := record.get(name)) is None else as_value(each) for name in names)
                self._rows.append([*self._echo(sheet, index), *results, " ".join(notes), _error_text(faults)])
                self._cases.append(index)
            check_rows("the result", len(self._rows), reader.limits)

    def _echo(self, sheet: TypedTable, index: int) -> list[object]:
        return [
            self._given(name, index) if (name := sheet.heading.names[place]) else cleaned(cells[index])
            for place, cells in sheet.columns.items()
        ]


def _error_text(faults: Mapping[str, str]) -> str:
    return faults.get(WHOLE_ROW) or "; ".join(f"{name}: {cause}" for name, cause in faults.items())


def _parsed(fields: Sequence[Field], given: Mapping[str, object]) -> dict[str, Any]:
    by_name = {field.name: field for field in fields}
    values, problems = {}, []
    for name, value in given.items():
        try:
            if name not in by_name:
                raise UnreadableValue(f"is not a known input; they are: {', '.join(by_name)}")
            if not is_blank(value):
                values[name] = by_name[name].parse(value)
        except UnreadableValue as error:
            problems.append(Problem(name, str(error)))
    if problems:
        raise InputError(problems)
    return values
