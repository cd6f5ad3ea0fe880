"""What is wrong with an input, and where."""

from collections.abc import Iterable
from typing import NamedTuple


class UnreadableValue(ValueError):
    """One value cannot be read. The message is the cause; the caller knows the field."""


class Problem(NamedTuple):
    field: str
    cause: str
    row: int | None = None  # counted from 1, in a table input
    column: str | None = None

    def __str__(self) -> str:
        place = (self.field, f"row {self.row}" if self.row else None, self.column)
        return f"{', '.join(filter(None, place))}: {self.cause}"


class InputError(ValueError):
    """Names every bad field and its cause."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        # The inputs that the rule had read when it stopped; None if it never started.
        self.asked: frozenset[str] | None = None
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def quoted(value: object) -> str:
    """A user's value as it appears in a message: on one line, and short."""
    text = " ".join(str(value)[:200].split())
    return f"“{text if len(text) <= 40 else text[:39] + '…'}”"
