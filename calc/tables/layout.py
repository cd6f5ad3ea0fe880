"""What a caller says of the table that it wants."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calc.fields import Field


class Kinds(NamedTuple):
    """A column whose choice, such as oil or gas, sets the unit of other columns in its row."""

    column: str
    fields: Mapping[str, Mapping[str, Field]]  # by column, then by choice


class Layout(NamedTuple):
    """The columns of one kind of file."""

    kind: str  # as in "this is not a well list"
    fields: Sequence[Field]
    required: Sequence[str]
    synonyms: Mapping[str, Sequence[str]] = {}
    one_of: Sequence[str] = ()  # at least one of these is required too
    keeps_others: bool = True  # whether the cells of unknown columns are wanted
    kinds: Kinds | None = None
    month: str = ""  # the column whose days turn a daily rate into a volume
    unit_column: str = ""  # where each row may name its unit
    spread: str = ""  # the figure that may have a column for each kind or month
    gross: Sequence[str] = ()  # figures that must not be someone's net share
    summed: Sequence[str] = ()  # figures that are added up, besides `spread`: a dash is zero

    def field(self, name: str) -> Field | None:
        return next((field for field in self.fields if field.name == name), None)

    def is_summed(self, name: str) -> bool:
        return bool(name) and (name == self.spread or name in self.summed)
