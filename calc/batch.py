"""Any calculator that takes single values, run over a table of cases."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import repeat
from operator import itemgetter
from typing import Any

from calc.calculator import Calculator
from calc.errors import InputError, Problem, UnreadableValue
from calc.fields import Field, Number, Percent, is_blank
from calc.registry import calculator
from calc.runner import Runner
from calc.table import Table
from calc.tables.cells import as_given, cleaned, typed
from calc.tables.choices import Choices
from calc.tables.edits import Editor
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
from calc.tables.typed_table import WHOLE_ROW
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
        choices: Choices | None = None,
        limits: Limits = COMMAND_LINE,
        progress: Progress = no_progress,
        editor: Editor | None = None,
    ) -> None:
        self.calculator = chosen = calculator(calculator_id)
        if not can_batch(chosen):
            raise InputError(
                [Problem("calculator", f"{chosen.id} takes a table, so work it one case at a time")]
            )
        fields = single_fields(chosen)
        self._fixed_as_typed = dict(fixed or {})
        reader = Reader(limits, progress, choices, editor=editor)
        with bulk_work():
            self._fixed = _parsed(fields, fixed or {})
            self._sheet = sheet = reader.one_table(cases, _layout(chosen, fields, self._fixed))
            sheet.month_of_all = self._fixed.get("month")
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
            self._rows: list[tuple[Any, ...]] = []
            self._cases: list[int] = []  # for each row, its case's index in the sheet
            self._work(reader)
        added = [*(output.name for output in self.outputs), "notes", "error"]
        titles = [sheet.names[place] or sheet.heading.cells[place] for place in sheet.columns]
        self.columns = [*(f"input_{title}" if title in added else title for title in titles), *added]
        self.case_count = len(sheet)
        self.problems = reader.findings.problems
        self.skipped = dict(reader.findings.skipped)
        self.notes = reader.findings.notes
        self.cautions, self.doubts = reader.findings.cautions, reader.findings.doubts
        self.readings = reader.readings()
        self.complete = not self.problems and not self.doubts

    def __len__(self) -> int:
        return len(self._rows)

    def rows(self, start: int = 0, stop: int | None = None) -> list[list[Any]]:
        """Cells in the order of `columns`: Decimal, date, text or None."""
        return [
            [as_value(each) if isinstance(each, Decimal) else each for each in row]
            for row in self._rows[start:stop]
        ]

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
        """The rule runs a row at a time, and all else a column at a time, which is several times quicker."""
        sheet, runner = self._sheet, Runner(self.calculator)
        shared = dict.fromkeys(field.name for field in self.calculator.inputs) | self._defaults | self._fixed
        names, all_faults = list(self._values), sheet.faults
        rows = zip(*self._values.values(), strict=True)
        output_names = [output.name for output in self.outputs]
        records: list[tuple[Any, ...]] = []
        notes: list[str] = []
        errors: dict[int, str] = {}
        for index, (row, left_blank) in enumerate(zip(rows, self._left_blank(), strict=False)):
            if not index % _CASES_PER_REPORT:
                reader.progress("Calculating", index, len(sheet))
                check_rows("the result", len(records), reader.limits)
            outputs: Mapping[str, Any] = {}
            said: Sequence[str] = ()
            if not (faults := all_faults.get(index)):
                values = shared.copy()
                values.update(zip(names, row))  # noqa: B905 (the keyword alone would cost a twentieth)
                try:
                    outputs, said = runner.run_whole(values, left_blank)
                except InputError as error:
                    faults = {problem.field: problem.cause for problem in error.problems}
            if faults:
                sheet.set_aside(index, faults)
                errors[index] = _error_text(faults)
            notes.append(" ".join(said))
            for record in outputs.get(self._table) or [outputs]:
                records.append(tuple(map(record.get, output_names)))
                self._cases.append(index)
        check_rows("the result", len(records), reader.limits)
        for index, working in sheet.conversions.items():
            notes[index] = f"{working} {notes[index]}".rstrip()
        by_case = [
            *map(self._echo, sheet.columns),
            notes,
            [errors.get(index, "") for index in range(len(sheet))],
        ]
        *echo, row_notes, row_errors = (
            [cells[index] for index in self._cases] if self._table else cells for cells in by_case
        )
        results = (_as_values(list(map(itemgetter(place), records))) for place in range(len(output_names)))
        self._rows = list(zip(*echo, *results, row_notes, row_errors, strict=True))

    def _left_blank(self) -> Iterable[Collection[str]]:
        """For each row, the inputs whose default is an assumption and stands in for a blank."""
        names = [
            each.name for each in self.calculator.inputs if each.assumes and each.name not in self._fixed
        ]
        rows = zip(*map(self._sheet.cells, names), strict=True)
        return (
            ([name for name, cell in zip(names, row, strict=True) if not cleaned(cell)] for row in rows)
            if names
            else repeat(())
        )

    def _echo(self, place: int) -> Sequence[object]:
        """One of the user's columns, in plain form."""
        sheet, name = self._sheet, self._sheet.names[place]
        cells = sheet.columns[place]
        if not name:
            return list(map({cell: cleaned(cell) for cell in sheet.distinct_at(place)}.__getitem__, cells))
        if sheet.conversions:  # then a cell's value may depend on its row
            return list(map(as_given, self._values[name], cells))
        given = {
            cell: as_given(value, cell)
            for cell, value in dict(zip(cells, self._values[name], strict=True)).items()
        }
        return list(map(given.__getitem__, cells))


def _as_values(cells: list[Any]) -> list[Any]:
    """A decimal is left as it is, unless it may be a negative zero: no export shows its exponent."""
    return [
        cell if cell is None or (type(cell) is Decimal and not cell.is_signed()) else as_value(cell)
        for cell in cells
    ]


def _layout(chosen: Calculator, fields: Sequence[Field], fixed: Mapping[str, object]) -> Layout:
    required = [field.name for field in fields if field.required and field.name not in fixed]
    monthly = [field.name for field in fields if isinstance(field, Number) and field.monthly]
    month = "month" if any(field.name == "month" for field in fields) else ""
    volume = next((field for field in fields if field.name == "volume" and field.name in required), None)
    product = {"m³": "oil", "thousand m³": "gas"}.get(volume.unit if volume else "")
    synonyms = {"volume": (product, f"{product} production", f"{product} produced")} if product else {}
    layout = Layout(chosen.id, fields, required, synonyms, month=month, gross=monthly, summed=monthly)
    return layout.for_product(fixed.get("product"))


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
