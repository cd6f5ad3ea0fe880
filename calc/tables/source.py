"""What goes into a statement or a batch, how much of it may, and how a fault in it is named."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import localcontext
from typing import Any, NamedTuple

from calc.amounts import EXACT
from calc.errors import InputError, Problem


class Source(NamedTuple):
    """A file's bytes, or pasted text. Its kind is told from its content, never from its name."""

    name: str
    data: bytes | str


class Limits(NamedTuple):
    rows: int  # in the files of one kind, and in the result
    size: int  # bytes in one file, and in all that it unpacks to


COMMAND_LINE = Limits(rows=3_000_000, size=1_000_000_000)
BROWSER = Limits(rows=400_000, size=150_000_000)

# Called with what is being done, and the rows done and expected. Whatever it raises stops the work.
Progress = Callable[[str, int, int], object]
ROWS_PER_REPORT = 4096
# Few enough rows that each pass over their columns finds them still in the processor's cache.
ROWS_PER_CHUNK = 256


def no_progress(stage: str, done: int, total: int) -> None:
    """For callers that show none."""


@contextmanager
def bulk_work() -> Iterator[None]:
    """Exact arithmetic, with the cycle collector paused: it would walk every row again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        with localcontext(EXACT):
            yield
    finally:
        if was_enabled:
            if not gc.get_freeze_count():
                gc.freeze()  # with the next line, ages the new objects without a walk over them
                gc.unfreeze()
            gc.enable()


class FileError(InputError):
    """A whole file cannot be read or written."""

    def __init__(self, file: str, cause: str, row: int | None = None, column: str | None = None) -> None:
        super().__init__([Problem(file, cause, row, column)])
        self.readings: list[dict[str, Any]] = []  # as far as the reader got, for the user to correct


class Unworkable(Exception):
    """A row cannot be calculated. The arguments are its column and the cause."""


class SetAside(NamedTuple):
    """A row that was left out, numbered as a spreadsheet shows it."""

    file: str
    row: int
    column: str
    cause: str

    def __str__(self) -> str:
        return str(Problem(self.file, self.cause, self.row, self.column))


def check_size(name: str, size: int, limits: Limits, verb: str = "is") -> None:
    if size > limits.size:
        raise FileError(name, f"{verb} more than the limit of {limits.size / 1e6:,g} MB; split it")


def check_rows(name: str, rows: int, limits: Limits) -> None:
    if rows > limits.rows:
        raise FileError(name, f"goes past the limit of {limits.rows:,} rows; split it")
