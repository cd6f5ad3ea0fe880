"""What a caller says of the table that it wants."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calc.fields import Field


class Layout(NamedTuple):
    """The columns of one kind of file."""

    kind: str  # as in "this is not a well list"
    fields: Sequence[Field]
    required: Sequence[str]
    synonyms: Mapping[str, Sequence[str]] = {}
    one_of: Sequence[str] = ()  # at least one of these is required too
    keeps_others: bool = True  # whether the cells of unknown columns are wanted
