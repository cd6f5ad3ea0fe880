"""Running a calculator on the rows of a sheet, for batches and for classifying wells."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from calc.calculator import Calculator, Outputs
from calc.case import Case
from calc.errors import InputError
from calc.remarks import note_assumptions
from calc.trace import SILENT, Note, T, Trace

_MOST_SHARED = 10_000


class _ReadCase(Case):
    """A case whose columns have been read, blanks and defaults included."""

    def __init__(self, values: dict[str, Any], left_blank: Collection[str]) -> None:
        self.row, self._table = None, ""
        self.typed = self._values = values
        self.asked = set()
        self.converted = {}
        self.lacking = []
        self._left_blank = left_blank

    def __getitem__(self, name: str) -> Any:
        self.asked.add(name)
        if (value := self._values[name]) is None:
            self.need(name)
        return value

    def is_left_blank(self, name: str) -> bool:
        return name in self._left_blank


class NotesOnly(Trace):
    step = SILENT.step
    rounded = SILENT.rounded
    handoff = SILENT.handoff


class _ForManyCases(NotesOnly):
    """Works out once what many cases share."""

    def __init__(self) -> None:
        super().__init__()
        self._shared: dict[object, tuple[Any, list[Note]]] = {}

    def shared(self, part: Callable[..., T], *given: object) -> T:
        if (found := self._shared.get(key := (part, given))) is None:
            if len(self._shared) > _MOST_SHARED:
                self._shared.clear()
            trace = NotesOnly()
            found = self._shared[key] = part(*given, trace), trace.notes
        if found[1]:
            self.notes += [note for note in found[1] if note not in self.notes]
        result: T = found[0]
        return result


class Runner:
    """A calculator's own rule, without parsing or steps. Use it under the EXACT context."""

    def __init__(self, calculator: Calculator) -> None:
        self._calculator = calculator
        self._rule = calculator.rule
        self._blanks = dict.fromkeys(field.name for field in calculator.inputs)
        self._required = [field.name for field in calculator.inputs if field.required]
        self._trace = _ForManyCases()

    def run(
        self, values: Mapping[str, Any], left_blank: Collection[str] = ()
    ) -> tuple[Outputs, Sequence[str]]:
        """`left_blank` names the values that are only defaults, so that a note can say what was assumed."""
        whole = {**self._blanks, **values}
        if missing := [name for name in self._required if whole[name] is None]:
            raise InputError(_ReadCase(whole, ()).problem(name, "is missing") for name in missing)
        return self.run_whole(whole, left_blank)

    def run_whole(self, values: dict[str, Any], left_blank: Collection[str]) -> tuple[Outputs, Sequence[str]]:
        """For a caller that gives every input, and has checked the required ones."""
        case, trace = _ReadCase(values, left_blank), self._trace
        trace.notes = []
        outputs = self._rule(case, trace)
        if left_blank:
            used = [field for field in self._calculator.inputs if field.name in case.asked]
            note_assumptions(used, case, self._calculator.pages[0], trace)
        return outputs, trace.notes
