"""The record of how a result was reached: its steps, its notes, and where to go next."""

from collections.abc import Mapping
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple, TypeVar

from calc.amounts import QUANTA, ZEROS, plain, round_to, shown
from calc.dates import Month

Value = Decimal | date | str
T = TypeVar("T")

_ROUNDED_TO = {0: "a whole number", 1: "1 decimal"}


def as_value(value: object) -> Value:
    """What a rule worked out, as one of the three kinds that a result holds."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return Decimal(value)
    if isinstance(value, Month):
        return str(value)
    if isinstance(value, Decimal):
        return Decimal(plain(value if value else abs(value)))
    if isinstance(value, date | str):
        return value
    raise TypeError(f"a result cannot hold {value!r}")


class Step(NamedTuple):
    label: str
    working: str
    value: Value
    cite: str
    unit: str = ""
    group: str = ""


class Note(str):
    """A sentence that qualifies a result, with the clause that it concerns."""

    cite: str = ""


class Question(Note):
    """A note that doubts what was typed in a field. Each answer, by its label, is what to type there instead."""

    field: str
    answers: Mapping[str, str]


class Handoff(NamedTuple):
    """Carries an answer into another calculator."""

    label: str
    calculator: str
    inputs: Mapping[str, str]


class Trace:
    """Each `{}` in a working is filled with the next figure, so a silent trace formats nothing."""

    keeps_steps = True

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.notes: list[Note] = []
        self.handoffs: list[Handoff] = []
        self._group = ""

    def step(self, label: str, value: T, cite: str, working: str, *figures: object, unit: str = "") -> T:
        filled = working.format(*map(shown, figures)) if figures else working
        self.steps.append(Step(label, filled, as_value(value), cite, unit, self._group))
        return value

    def rounded(
        self,
        label: str,
        value: Decimal,
        places: int,
        cite: str,
        working: str,
        *figures: object,
        unit: str = "",
    ) -> Decimal:
        """A step that rounds, and says so where that changed the figure."""
        result = round_to(value, places)
        if result != value:
            precision = "the cent" if (unit, places) == ("$", 2) else _ROUNDED_TO.get(places)
            working += f", rounded to {precision or f'{places} decimals'}"
        return self.step(label, result, cite, working, *figures, unit=unit)

    def group(self, heading: str) -> None:
        """The steps that follow stand under this heading, such as a year or an owner."""
        self._group = heading

    def note(self, text: str, cite: str = "") -> None:
        if text not in self.notes:
            self.notes.append(Note(text))
            self.notes[-1].cite = cite

    def handoff(self, label: str, calculator: str, inputs: Mapping[str, object]) -> None:
        typed = {name: plain(as_value(value)) for name, value in inputs.items() if value is not None}
        self.handoffs.append(Handoff(label, calculator, typed))


class _SilentTrace(Trace):
    keeps_steps = False

    def step(self, label: str, value: T, cite: str, working: str, *figures: object, unit: str = "") -> T:
        return value

    def rounded(
        self,
        label: str,
        value: Decimal,
        places: int,
        cite: str,
        working: str,
        *figures: object,
        unit: str = "",
    ) -> Decimal:
        # `round_to`, written out: a statement makes this call several times for each of its rows.
        return (value and value.quantize(QUANTA[places], ROUND_HALF_UP)) or ZEROS[places]

    def note(self, text: str, cite: str = "") -> None:
        pass

    def handoff(self, label: str, calculator: str, inputs: Mapping[str, object]) -> None:
        pass


# For batches and charts: the same rules, with nothing recorded.
SILENT: Trace = _SilentTrace()
