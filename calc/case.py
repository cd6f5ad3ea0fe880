"""One case: typed values, read against a calculator's fields."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NoReturn

from calc.errors import InputError, Problem, UnreadableValue
from calc.fields import Field, Number, is_blank

if TYPE_CHECKING:
    from calc.trace import T, Trace
    from calc.typed_units import Converted


class Case:
    """The values of a calculator's inputs, or of one row of a table input."""

    def __init__(
        self,
        fields: Sequence[Field],
        typed: Mapping[str, object],
        table: str = "",
        row: int | None = None,
        *,
        month: str | None = None,
    ) -> None:
        self._month = typed.get("month") or typed.get("first_month") or month  # for a daily rate
        self.row = row
        self.typed = typed
        self.asked: set[str] = set()
        self.converted: dict[str, Converted] = {}  # what was typed in another unit
        self.lacking: list[str] = []
        self._table = table
        self._values: dict[str, Any] = {}
        problems = [problem for field in fields for problem in self._read(field)]
        problems += [self._unknown(str(name)) for name in typed if name not in self._values]
        if problems:
            raise InputError(problems)

    def __getitem__(self, name: str) -> Any:
        """A value that the rule cannot do without."""
        self.need(name)
        return self._values[name]

    def get(self, name: str) -> Any:
        """A value, or None where it was left blank."""
        self.asked.add(name)
        return self._values[name]

    def need(self, *names: str, why: str = "is needed for this case") -> None:
        """Ask for several values at once, so that every missing one is named together."""
        if missing := [name for name in names if self.get(name) is None]:
            raise InputError(self.problem(name, why) for name in missing)

    def is_left_blank(self, name: str) -> bool:
        return is_blank(self.typed.get(name))

    def lacks(self, *names: str) -> bool:
        """Whether any is blank, of values that only the last part of an answer needs. The result says so."""
        is_lacking = False
        for name in names:
            if self.get(name) is None:
                is_lacking = True
                if name not in self.lacking:
                    self.lacking.append(name)
        return is_lacking

    def shared(self, part: "Callable[[Case, Trace], T]", names: tuple[str, ...], trace: "Trace") -> "T":
        """Works a part of a rule that reads only the values named. A batch works it once for rows alike in them."""
        return part(self, trace)

    def refuse(self, name: str, cause: str) -> NoReturn:
        self.asked.add(name)
        raise InputError([self.problem(name, cause)])

    def problem(self, name: str, cause: str) -> Problem:
        return Problem(self._table, cause, self.row, name) if self._table else Problem(name, cause)

    def _read(self, field: Field) -> Sequence[Problem]:
        self._values[field.name] = None
        value = field.default if is_blank(given := self.typed.get(field.name)) else given
        try:
            self._values[field.name] = None if value is None else self._parse(field, value)
        except UnreadableValue as error:
            return [self.problem(field.name, str(error))]
        except InputError as error:
            return error.problems
        if field.required and self._values[field.name] is None and not field.needed_last:
            return [self.problem(field.name, "is missing")]
        return []

    def _parse(self, field: Field, value: object) -> Any:
        try:
            return field.parse_beside(value, self.typed)
        except UnreadableValue:
            if (
                not isinstance(field, Number)
                or not (field.unit or field.by_product)
                or not isinstance(value, str)
            ):
                raise
            from calc.typed_units import convert_typed  # a first result does without it

            if (converted := convert_typed(field, value, self._month)) is None:
                raise
            if converted.conversion:
                self.converted[field.name] = converted
            return converted.value

    def _unknown(self, name: str) -> Problem:
        kind = "column" if self._table else "input"
        return self.problem(name[:60], f"is not a known {kind}; they are: {', '.join(self._values)}")
