"""What is written to a file."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class Report(NamedTuple):
    """A table of text, Decimal, int, date or None. Cells beyond the columns are not exported."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
