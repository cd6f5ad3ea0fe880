"""Running a calculator on the rows of a sheet, for batches and for classifying wells."""

from collections.abc import Callable, Collection, Mapping, Sequence
from operator import itemgetter
from typing import Any

from calc.calculator import Calculator, Outputs
from calc.case import Case
from calc.errors import InputError
from calc.remarks import note_assumptions
from calc.trace import SILENT, Note, T, Trace

_MOST_SHARED = 10_000

# For a part of a rule and the values that it reads: its result, its notes, and what had been asked for.
Worked = dict[object, tuple[Any, list[Note], frozenset[str]]]


class _ReadCase(Case):
    """A case whose columns have been read, blanks and defaults included."""

    def __init__(self, values: dict[str, Any], left_blank: Collection[str], worked: Worked) -> None:
        self.row, self._table = None, ""
        self.typed = self._values = values
        self.asked = set()
        self.converted = {}
        self.lacking = []
        self._left_blank = left_blank
        self._worked = worked

    def __getitem__(self, name: str) -> Any:
        self.asked.add(name)
        if (value := self._values[name]) is None:
            self.need(name)
        return value

    def shared(self, part: Callable[[Case, Trace], T], names: tuple[str, ...], trace: Trace) -> T:
        key = part, itemgetter(*names)(self._values)
        if (found := self._worked.get(key)) is None:
            if len(self._worked) > _MOST_SHARED:
                self._worked.clear()
            # A case of these values alone, so that reading any other fails at once.
            case, own = _ReadCase({name: self._values[name] for name in names}, (), {}), NotesOnly()
            found = self._worked[key] = part(case, own), own.notes, frozenset(case.asked)
        result: T = found[0]
        if found[1]:
            trace.notes += [note for note in found[1] if note not in trace.notes]
        self.asked |= found[2]
        return result

    def is_left_blank(self, name: str) -> bool:
        return name in self._left_blank


class NotesOnly(Trace):
    keeps_steps = False
    step = SILENT.step
    rounded = SILENT.rounded
    handoff = SILENT.handoff


class Runner:
    """A calculator's own rule, without parsing or steps. Use it under the EXACT context."""

    def __init__(self, calculator: Calculator) -> None:
        self._calculator = calculator
        self._rule = calculator.rule
        self._blanks = dict.fromkeys(field.name for field in calculator.inputs)
        self._required = [field.name for field in calculator.inputs if field.required]
        self._trace = NotesOnly()
        self._worked: Worked = {}

    def run(
        self, values: Mapping[str, Any], left_blank: Collection[str] = ()
    ) -> tuple[Outputs, Sequence[str]]:
        """`left_blank` names the values that are only defaults, so that a note can say what was assumed."""
        whole = {**self._blanks, **values}
        if missing := [name for name in self._required if whole[name] is None]:
            raise InputError(_ReadCase(whole, (), {}).problem(name, "is missing") for name in missing)
        return self.run_whole(whole, left_blank)

    def run_whole(self, values: dict[str, Any], left_blank: Collection[str]) -> tuple[Outputs, Sequence[str]]:
        """For a caller that gives every input, and has checked the required ones."""
        case, trace = _ReadCase(values, left_blank, self._worked), self._trace
        trace.notes = []
        outputs = self._rule(case, trace)
        if left_blank:
            used = [field for field in self._calculator.inputs if field.name in case.asked]
            note_assumptions(used, case, self._calculator.pages[0], trace)
        return outputs, trace.notes
