"""What a caller says of the table that it wants."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from calc.fields import Field, Number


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
    # For a column whose absence changes the result, a pattern for headings that may have been meant as it.
    lookalikes: Mapping[str, str] = {}
    needed_with: Mapping[str, str] = {}  # of those, the ones that matter only beside another column
    # For a figure that is some other one for each m³, a pattern for what stands before the unit in its heading.
    rates: Mapping[str, str] = {}
    companions: Sequence[str] = ()  # the other sheets of a workbook that we wrote, which need no caution
    # For a net figure, patterns for the heading of a cost, and for its own where that leaves the cost in it.
    deductions: Mapping[str, tuple[str, str]] = {}

    def field(self, name: str) -> Field | None:
        return next((field for field in self.fields if field.name == name), None)

    def has_rate(self, name: str) -> bool:
        return f"{name}_per_m3" in self.rates

    def is_summed(self, name: str) -> bool:
        return bool(name) and (name == self.spread or name in self.summed)

    def for_product(self, product: object) -> "Layout":
        """With a unit for each figure that takes its product's: the one given, or else each row's."""
        by_kind: dict[str, dict[str, Field]] = {
            field.name: {kind: replace(field, unit=unit) for kind, unit in field.by_product.items()}
            for field in self.fields
            if isinstance(field, Number) and field.by_product
        }
        if not by_kind or not (product or self.field("product")):
            return self
        fields = []
        for field in self.fields:
            own = by_kind.get(field.name, {})
            either = ", ".join(f"{each.unit} for {kind}" for kind, each in own.items())
            fields.append(own.get(str(product)) or (replace(field, unit=either) if own else field))
        return self._replace(fields=fields, kinds=None if product else Kinds("product", by_kind))
