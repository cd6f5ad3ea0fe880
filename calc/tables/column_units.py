"""Which unit a column's figures are in, from all that its table says. What is not understood stops it."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from itertools import repeat
from typing import NamedTuple

from calc.amounts import HUNDRED, ZERO, shown
from calc.errors import UnreadableValue, quoted
from calc.fields import Field, Number
from calc.numerals import parse_number
from calc.tables.cells import Bad, NumberStyle, cleaned, read_cells, styled_number
from calc.tables.columns import Columns
from calc.tables.source import FileError
from calc.tables.unit_words import Stated, stated, stated_in_titles
from calc.units import Conversion, Unit, conversion, parse_unit, plain_spelling

# A well's month of gas seldom passes these in thousand m³, and nearly always does in m³.
USUAL_GAS, MOST_GAS, LEAST_GAS_IN_M3 = 2000, 10_000, 1000
MOST_OIL_IN_THOUSANDS = 5
HOW_TO_SET = "set the column's unit, or write the right one in its heading"

_FRACTION = Unit("fractions", "percent", HUNDRED)
_NUMBER = r"[-(]?[$ ]*(?=\.?\d)\d*(?: (?!103 ?m)\d{3}(?![\w^]))*(?:[.,']\d+)*\.?(?:e[-+]\d+)?\)?"
_CELL = re.compile(rf"([^\d$]*[a-z]\$|\D*?)({_NUMBER})(.*)", re.IGNORECASE)

# A row's group of columns, its kind, and its cells in the columns of units.
Context = tuple[int, str, tuple[str, ...]]


class Given(NamedTuple):
    """The unit of some rows."""

    unit: Unit | None = None
    conversion: Conversion | None = None
    fault: str = ""  # sets the rows aside


class ColumnUnits:
    """For one field of a table. Raises `FileError` where the whole column cannot be used."""

    def __init__(
        self,
        table: Columns,
        name: str,
        style: NumberStyle,
        chosen: Mapping[int, str],
        unit_places: Sequence[int],
    ) -> None:
        self.table, self.name, self.style = table, name, style
        self.layout = layout = table.heading.layout
        self.field = table.fields[name]
        self.by_kind = layout.kinds.fields.get(name, {}) if layout.kinds else {}
        self._chosen = chosen  # by written place
        self._unit_places = unit_places
        self._given: dict[tuple[Context, str], Given] = {}
        self._figures: dict[str, list[Decimal]] = {}
        is_price = self.field.unit.startswith("$")
        self._titles = stated_in_titles(
            [*table.written.titles, *table.footnotes], "price" if is_price else "volume"
        )
        self._said = [self._said_of(source.get(name)) for source in table.sources]
        self.is_plain = not unit_places and not any(said.units or said.is_daily for said, _ in self._said)

    @cached_property
    def _own(self) -> Unit | None:
        return parse_unit(next(iter(self.by_kind.values()), self.field).unit)

    @property
    def is_chosen(self) -> bool:
        return bool(self._chosen)

    @property
    def is_plain_percent(self) -> bool:
        """Whether nothing settles if its bare figures are percentages or fractions."""
        return not self._chosen and all(_FRACTION not in said.units for said, _ in self._said)

    @property
    def has_units_in_cells(self) -> bool:
        text = "".join(self.table.distinct(self.name))
        return text.lower() != text.upper() and bool(re.search(r"[A-Za-z]{2}|[Mm][3³]|\d ?[Ll]", text))

    def field_for(self, kind: str) -> Field:
        return self.by_kind.get(kind, self.field)

    def contexts(self) -> list[Context]:
        table = self.table
        units = zip(*(table.columns[place] for place in self._unit_places), strict=True)
        return list(
            zip(
                table.groups or repeat(0),
                self._kinds(),
                units if self._unit_places else repeat(()),
                strict=False,
            )
        )

    def given(self, context: Context, in_cell: str = "") -> Given:
        if (context, in_cell) not in self._given:
            try:
                self._given[context, in_cell] = self._resolved(context, in_cell)
            except UnreadableValue as error:
                self._given[context, in_cell] = Given(fault=str(error))
        return self._given[context, in_cell]

    def described(self, group: int) -> str:
        """The units that a group's rows were read in."""
        contexts = {each for each in self.contexts() if each[0] == group} if not self.is_plain else set()
        found = {each[1]: given.unit.name for each in sorted(contexts) if (given := self.given(each)).unit}
        if not found:
            place = self.table.sources[group].get(self.name)
            return self.field_for("" if place is None else self.table.written.columns[place].kind).unit
        if len(set(found.values())) == 1 or not self.by_kind:
            return next(iter(found.values()))
        return ", ".join(f"{kind} {unit}".strip() for kind, unit in found.items())

    def split(self, text: str) -> tuple[Decimal, str]:
        """A cell's number, and the words with it."""
        try:
            return styled_number(text, "$" if self.field.unit.startswith("$") else "", self.style), ""
        except UnreadableValue:
            parts = None if text.startswith("=") or "—" in text else _CELL.fullmatch(text)
            words = f"{parts[1]} {parts[3]}".strip() if parts else ""
            if not parts or not stated(words).looks_like_a_unit:
                return styled_number(text, self.field.unit, self.style), self.field.unit
            return styled_number(parts[2].strip(), "$", self.style), words

    def _kinds(self) -> Iterable[str]:
        if not self.layout.kinds:
            return [""] * len(self.table)
        name = self.layout.kinds.column
        values = read_cells(self.table.fields[name], self.table.distinct(name), self.style)
        kinds = {cell: "" if isinstance(value, Bad) else value or "" for cell, value in values.items()}
        return map(kinds.__getitem__, self.table.cells(name))

    def _stop(self, place: int, cause: str) -> FileError:
        written = self.table.written
        return FileError(self.table.name, cause, written.row, written.cells[place])

    def _said_of(self, place: int | None) -> tuple[Stated, bool]:
        """What a written column is in; and whether that was said of its product in particular."""
        if place is None:
            return Stated(), False
        column = self.table.written.columns[place]
        words = self._chosen.get(place) or column.unit_words
        said, titles = self._stated(words), Stated() if place in self._chosen else self._titles
        if not self.field.unit and (unit := _foreign_unit(words, self.field)):
            raise self._stop(place, f"is in {unit}, which this column does not take")
        if not words and titles == Stated():
            return said, False
        if self.name in self.layout.gross and (said.is_net or (titles.is_net and not said.is_gross)):
            raise self._stop(
                place, "is a net volume; the rate is set by the whole well's production, so give that"
            )
        measured = [unit for unit in said.units if unit.measure != "money"]
        if not measured and self._own and self._own.measure not in ("percent", "length"):
            fitting = tuple(unit for unit in titles.units if unit.measure == self._own.measure)
            said = said._replace(
                units=fitting or said.units,
                products=titles.products,
                unknown=said.unknown or ("" if fitting else titles.unknown),
            )
        is_canadian = re.search(r"(?i)\bcad\b|cdn|c\$|canadian", words)
        is_open = not is_canadian if self.field.unit.startswith("$") else not said.units
        is_volume = bool(self._own and self._own.measure == "volume")
        refusal = said.refusal or (
            titles.refusal if is_open and (is_volume or "$" in self.field.unit) else ""
        )
        is_monthly = self.name in self.layout.gross or getattr(self.field, "monthly", False)
        said = said._replace(
            is_daily=said.is_daily or (titles.is_daily and is_monthly and "month" not in words)
        )
        if (
            is_volume
            and "rate" in words.split()
            and not said.is_daily
            and not any(each.is_daily for each in said.units)
        ):
            refusal = refusal or f"is a rate, but not of a day; {HOW_TO_SET}"
        if self.layout.has_rate(self.name) and re.search(r"\brate|\bper (?!month)|/ ?(?!mo)", words):
            refusal = refusal or "is a rate; give the whole cost, or head it with $/m³ or $/bbl"
        if refusal or said.unknown:
            wanted = f"give it in {self.field.unit}, or set the column's unit"
            raise self._stop(
                place,
                refusal or f"is in {quoted(said.unknown)}, which is not a unit that is understood; {wanted}",
            )
        if said.units and not self._is_for_some_rows():
            self._check_convertible(place, said.units)
        return said, bool(column.kind and measured)

    def _is_for_some_rows(self) -> bool:
        """As a price is, which may be headed for the gas rows that do not use it."""
        return bool(self.layout.spread) and not self.by_kind

    def _check_convertible(self, place: int, units: Sequence[Unit]) -> None:
        for unit in units:
            for field in self.by_kind.values() or [self.field]:
                with suppress(UnreadableValue):
                    conversion(unit, field.unit)
                    return
        raise self._stop(place, f"is in {units[0].name}; convert it to {self.field.unit}")

    def _stated(self, words: str) -> Stated:
        """Less what only repeats the field's own name or unit."""
        if not words or not self.field.unit:
            return Stated()
        field, said = self.field, stated(words)
        if field.unit == "%" and re.search("(?i)fraction|decimal", words):
            return Stated((_FRACTION,))
        spellings = " ".join((field.name, field.label, field.unit, *self.layout.synonyms.get(field.name, ())))
        own = set(re.split("[ /,]", plain_spelling(spellings)))
        unknown = (
            ""
            if own.issuperset(re.split("[ /]", said.unknown)) or _is_written_in(words, field)
            else said.unknown
        )
        if (not self._own or self._own.measure in ("money", "percent")) and not Stated(
            unknown=unknown
        ).looks_like_a_unit:
            unknown = ""
        units = []
        for unit in said.units:
            if self._own and self._own.measure == f"price by {unit.measure}" and not unit.is_daily:
                unit = parse_unit(f"$/{unit.name}") or unit
            is_comparable = self._own and (unit.measure, unit.is_daily) == (
                self._own.measure,
                self._own.is_daily,
            )
            if is_comparable or not own.issuperset(re.split("[ /]", plain_spelling(unit.name))):
                units.append(unit)
        return said._replace(
            units=tuple(units), unknown=unknown, is_daily=said.is_daily and "daily" not in own
        )

    def _resolved(self, context: Context, in_cell: str) -> Given:
        group, kind, beside = context
        said, is_particular = self._said[group]
        place = self.table.sources[group].get(self.name, 0)
        unit, is_labelled = self._for_kind(said, kind)
        is_in_row = False
        for words in (*map(cleaned, beside if place not in self._chosen else ()), in_cell):
            if nearer := self._in_row(words, kind):
                is_loose = (
                    unit
                    and not is_in_row
                    and not is_particular
                    and self.by_kind
                    and not self._suits(unit, kind)
                )
                if unit and not is_loose and unit.measure != "money" and not _is_same(unit, nearer):
                    raise UnreadableValue(f"is given both in {unit.name} and in {nearer.name}")
                unit, is_in_row = nearer, True
        target = self.field_for(kind or (unit.only_for if unit else ""))
        if said.is_daily and (unit := unit or parse_unit(target.unit)) and not unit.is_daily:
            unit = unit._replace(name=f"{unit.name}/day", is_daily=True)
        if not unit or (self.by_kind and target is self.field):
            return Given()
        if unit.name == "$/thousand m³" and self._is_for_some_rows():
            raise UnreadableValue(f"is in {unit.name}, which measures gas; this is in {target.unit}")
        found = conversion(unit, target.unit)
        if (
            found
            and place not in self._chosen
            and {unit.name.removesuffix("/day"), target.unit} == {"m³", "thousand m³"}
        ):
            if is_in_row or is_particular or is_labelled or not self._reads_as_released(place, kind, target):
                self._check_scale(None if is_in_row else place, kind, target)
            else:
                own = parse_unit(target.unit + ("/day" if unit.is_daily else ""))
                return Given(own, own and conversion(own, target.unit))
        return Given(unit, found)

    def _in_row(self, words: str, kind: str) -> Unit | None:
        said = self._stated(words)
        if said.refusal or (said.is_net and self.name in self.layout.gross):
            raise UnreadableValue(said.refusal or "is a net volume; give the whole well's production")
        if said.unknown or words.lower() == "field":  # beside a price, that word is only a remark
            wanted = self.field_for(kind).unit
            raise UnreadableValue(
                f"is in {quoted(words)}, which is not a unit that is understood; give it in {wanted}"
            )
        unit = self._for_kind(said, kind)[0]
        return None if unit and unit.measure == "money" and self.field.unit.startswith("$") else unit

    def _suits(self, unit: Unit, kind: str) -> bool:
        return unit.only_for == kind or unit.name == self.field_for(kind).unit

    def _for_kind(self, said: Stated, kind: str) -> tuple[Unit | None, bool]:
        """The one of several units that is meant for a kind of row, and whether it was named for that."""
        units = [unit for unit in said.units if unit.measure != "money"] or list(said.units)
        if len(units) < 2:
            return (units[0] if units else None), False
        target = self.field_for(kind)
        is_paired = len(units) == len(said.products) and kind in said.products
        if is_paired and self.by_kind and len(set(units)) == 1:
            return units[0], True
        usable = [unit for unit in dict.fromkeys(units) if _is_convertible(unit, target)]
        if (
            len(usable) > 1
            and (self.by_kind or self._own)
            and {unit.measure for unit in usable} <= {"volume", "price by volume"}
        ):
            product = kind or ("gas" if "thousand" in target.unit else "oil")
            is_pair = len(set(units)) == 2
            small = [
                unit
                for unit in usable
                if unit.name.removeprefix("$/").startswith(("m³", "bbl", "Mbbl", "litres"))
            ]
            if is_pair and len(small) == 1:
                usable = small if product == "oil" else [unit for unit in usable if unit not in small]
        if len(usable) > 1 and not (self.by_kind and not kind):
            raise UnreadableValue(f"is given both in {usable[0].name} and in {usable[1].name}; {HOW_TO_SET}")
        return (usable or units)[0], is_paired

    def _reads_as_released(self, place: int, kind: str, target: Field) -> bool:
        """Oil and gas under one "m³" or "e3m3" are each in the law's unit, if their figures allow."""
        figures, title = self.figures(kind), self.table.written.cells[place]
        other = "m³" if "thousand" in target.unit else "thousand m³"
        if not figures:
            return True
        is_mixed = sum(bool(self.figures(each)) for each in self.by_kind) > 1
        if self.name == self.layout.spread or not self.by_kind:
            if other == "thousand m³" and (not is_mixed or max(figures) < 1):
                return False
            if other == "m³" and (
                not is_mixed or sorted(figures)[len(figures) // 2] > USUAL_GAS or max(figures) > MOST_GAS
            ):
                raise self._stop(
                    place,
                    f"is headed m³, but gas is worked in thousand m³, so {shown(max(figures))} could be either; "
                    "head it e3m3, or set the column's unit to m³",
                )
        self.table.findings.note(
            f"{self.table.name}: {kind} under {quoted(title)} was read in {target.unit}, not {other}."
        )
        return True

    def _check_scale(self, place: int | None, kind: str, target: Field) -> None:
        """People write "m³" for either, so a conversion by a thousand needs figures that bear it out."""
        largest = max(self.figures(kind), default=ZERO)
        is_gas = "thousand" in target.unit
        if largest and (largest < LEAST_GAS_IN_M3 if is_gas else largest > MOST_OIL_IN_THOUSANDS):
            said = "m³" if is_gas else "thousand m³"
            cause = f"is said to be in {said}, but {shown(largest)} looks like {target.unit}; {HOW_TO_SET}"
            raise UnreadableValue(cause) if place is None else self._stop(place, cause)

    def figures(self, kind: str = "") -> list[Decimal]:
        """One kind's, other than zero, as they are written."""
        if kind not in self._figures:
            cells = {
                cell
                for each, cell in zip(self._kinds(), self.table.cells(self.name), strict=True)
                if kind in ("", each)
            }
            self._figures[kind] = list(filter(None, self._numbers(cells)))
        return self._figures[kind]

    def _numbers(self, cells: Iterable[str]) -> Iterator[Decimal]:
        for cell in cells:
            with suppress(UnreadableValue):
                yield abs(self.split(cleaned(cell))[0])


def _foreign_unit(words: str, field: Field) -> str:
    """A field with no unit of its own has nothing to convert barrels or cubic feet to."""
    own = stated(field.label).units
    return next((unit.name for unit in stated(words).units if unit.only_for and unit not in own), "")


def _is_same(one: Unit, other: Unit) -> bool:
    return (one.times * other.per, one.is_daily) == (other.times * one.per, other.is_daily)


def _is_convertible(unit: Unit, field: Field) -> bool:
    with suppress(UnreadableValue):
        conversion(unit, field.unit)
        return True
    return False


def _is_written_in(words: str, field: Field) -> bool:
    with suppress(UnreadableValue):
        return isinstance(field, Number) and parse_number(f"1 {words}", field.unit) == 1
    return False
