"""Where a case's values came from: what that means for its result, and for the values that it hands on.

The page sends a cell for each control whose value was not simply typed: its `field` (with `row` and `column` in
a table input) and its `origin`, as site_src/assets/js/calculator/origins.js describes it.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from calc.amounts import plain
from calc.calculator import Calculator, Result
from calc.errors import UnreadableValue
from calc.fields import Field, Number, is_blank
from calc.table import Table
from calc.trace import Handoff, as_value

Cell = Mapping[str, Any]
Origin = Mapping[str, Any]

TYPED, EXAMPLE, TABLE, PUBLISHED = "typed", "example", "table", "published"
CONVERTED, CARRIED, STAND_IN = "converted", "carried", "stand-in"


def example_cells(calculator: Calculator, inputs: Mapping[str, Any]) -> list[Cell]:
    """For an example as the page is built with it."""
    given = (field for field in calculator.inputs if _is_given(field, inputs.get(field.name)))
    return [{"field": field.name, "origin": {"kind": EXAMPLE}} for field in given]


class Origins:
    """Only the inputs that the rule read count."""

    def __init__(
        self, calculator: Calculator, inputs: Mapping[str, Any], result: Result, cells: Iterable[Cell] = ()
    ) -> None:
        self._calculator, self._inputs, self._result = calculator, inputs, result
        self._used = {
            field.name: field
            for field in calculator.inputs
            if field.name in result.asked and _is_given(field, inputs.get(field.name))
        }
        self._cells = [cell for cell in cells if cell["field"] in self._used]

    @property
    def examples(self) -> list[Field]:
        """The inputs that hold an example's value, prices and other figures first."""
        return sorted(
            self._of_kind(EXAMPLE), key=lambda each: (not each.price, not isinstance(each, Number | Table))
        )

    @property
    def stand_ins(self) -> list[Field]:
        return self._of_kind(STAND_IN)

    @property
    def is_all_example(self) -> bool:
        """A table may hold the user's cells among the example's, so one that is edited does not count."""
        cells = [cell for cell in self._cells if cell["origin"].get("kind") == EXAMPLE]
        if len(self.examples) < len(self._used):
            return False
        return all(
            sum(cell["field"] == name for cell in cells) >= _count_given(field, self._inputs[name])
            for name, field in self._used.items()
            if any(cell["field"] == name and "row" in cell for cell in cells)
        )

    @property
    def is_estimate(self) -> bool:
        return self._result.is_estimate or bool(self._of_kind(CONVERTED))

    def of_handoff(self, handoff: Handoff) -> list[dict[str, Any]]:
        """A value that is passed on keeps its origin. One that was worked out takes the weakest behind it."""
        kind = EXAMPLE if self.examples else CONVERTED if self.is_estimate else CARRIED
        worked = {"kind": kind, "from": f"“{self._calculator.title}”"}
        groups: list[dict[str, Any]] = []
        for name, text in handoff.inputs.items():
            origin = self._passed_on(name) if self._holds(name, text) else worked
            if not origin:
                continue
            group = next((each for each in groups if each["origin"] == origin), None)
            if group is None:
                groups.append(group := {"origin": origin, "inputs": []})
            group["inputs"].append(name)
        return [{**group["origin"], "inputs": group["inputs"]} for group in groups]

    def _of_kind(self, kind: str) -> list[Field]:
        names = {cell["field"] for cell in self._cells if cell["origin"].get("kind") == kind}
        return [field for name, field in self._used.items() if name in names]

    def _holds(self, name: str, text: str) -> bool:
        """Whether a handoff's value is this case's own input of that name."""
        field = next((each for each in self._calculator.inputs if each.name == name), None)
        if field is None or isinstance(field, Table) or name not in self._result.asked:
            return False
        typed = field.default if is_blank(self._inputs.get(name)) else self._inputs[name]
        try:
            return typed is not None and plain(as_value(field.parse(typed))) == text
        except UnreadableValue:
            # A figure in another unit, or a year for a date. One in another unit is passed on converted.
            return name in self._result.converted or typed == text

    def _passed_on(self, name: str) -> Origin:
        origin: Origin = next((cell["origin"] for cell in self._cells if cell["field"] == name), {})
        if origin.get("kind") != EXAMPLE and name in self._result.converted and self._result.is_estimate:
            return {"kind": CONVERTED, "from": f"{self._inputs[name]}, converted"[:200]}
        return origin


def _is_given(field: Field, typed: object) -> bool:
    return _count_given(field, typed) > 0


def _count_given(field: Field, typed: Any) -> int:
    """A menu that stands at its default holds nothing."""
    if isinstance(field, Table) and isinstance(typed, list):
        return sum(_count_given(column, row.get(column.name)) for row in typed for column in field.columns)
    return not is_blank(typed) and not (field.kind == "choice" and typed == field.default)
