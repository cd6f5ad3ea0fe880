"""One case: typed values, read against a calculator's fields."""

from collections.abc import Mapping, Sequence
from typing import Any, NoReturn

from calc.errors import InputError, Problem, UnreadableValue
from calc.fields import Field, is_blank


class Case:
    """The values of a calculator's inputs, or of one row of a table input."""

    def __init__(
        self, fields: Sequence[Field], typed: Mapping[str, object], table: str = "", row: int | None = None
    ) -> None:
        self.row = row
        self.asked: set[str] = set()
        self._table = table
        self._values: dict[str, Any] = {}
        problems = [problem for field in fields for problem in self._read(field, typed.get(field.name))]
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

    def refuse(self, name: str, cause: str) -> NoReturn:
        self.asked.add(name)
        raise InputError([self.problem(name, cause)])

    def problem(self, name: str, cause: str) -> Problem:
        return Problem(self._table, cause, self.row, name) if self._table else Problem(name, cause)

    def _read(self, field: Field, typed: object) -> Sequence[Problem]:
        self._values[field.name] = None
        value = field.default if is_blank(typed) else typed
        try:
            self._values[field.name] = None if value is None else field.parse(value)
        except UnreadableValue as error:
            return [self.problem(field.name, str(error))]
        except InputError as error:
            return error.problems
        if field.required and self._values[field.name] is None:
            return [self.problem(field.name, "is missing")]
        return []

    def _unknown(self, name: str) -> Problem:
        kind = "column" if self._table else "input"
        return self.problem(name[:60], f"is not a known {kind}; they are: {', '.join(self._values)}")
