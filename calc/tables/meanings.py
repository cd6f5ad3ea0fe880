"""What one column's heading says: its field, and any product, month or unit."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from calc.fields import Number
from calc.tables.layout import Layout
from calc.tables.unit_words import PRODUCTS, stated
from calc.units import parse_unit, plain_spelling

# How closely a heading fits. Of two columns for one field, the closer is used.
CHOSEN, PLAIN, CONVERTED, LOOSE, UNDER_OTHER_WORDS, UNUSABLE = range(6)

MONTH_NAME = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?"
    r"|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)(?![a-z])"
)
MONTH = re.compile(
    r"(?<![a-z\d])(?:(?:19|20)\d\d[-/._]\d\d?(?:[-/.]\d\d?)?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|\d\d?[-/]\d{4}"
    rf"|\d{{4}}[- ]{MONTH_NAME}|(?:\d\d?[- ])?{MONTH_NAME}\.?[-'’/ ,_]*(?:\d\d?, )?(?:\d{{4}}|\d\d)"
    rf"|20\d\d(?:0[1-9]|1[0-2])|^4[1-9]\d{{3}}$|{MONTH_NAME})(?: 00:00(?::00)?)?(?![a-z\d])",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")
_FOOTNOTE_MARK = re.compile(r"(?:[¹†‡]|(?<=\))\s*\(\d\))$")
_WORD_BREAK = re.compile(
    r"[\s_,:;*–—]+|(?<=[A-Za-z][a-z]{2})(?=[A-Z$%]|(?:e3)?m3$)|(?<=[a-z]{2})(?=/)|(?<![\d])-"
)
_ONLY_FOR_THE_SPREAD = re.compile(r"\b(?:total|daily|rate|raw|natural|royalty|royalties|all|before|well)\b")
_MOST_WORDS = 12


class Column(NamedTuple):
    name: str = ""  # of the field; "" where the column is not used
    fit: int = PLAIN
    rank: int = 0  # of the spelling: 0 for the field's own name
    unit_words: str = ""
    kind: str = ""  # where the column is one product's
    month: str = ""  # where it is one month's, as written


@lru_cache(maxsize=4000)
def squeezed(text: str) -> str:
    return re.sub(r"[\W_]+", "", text.lower().replace("³", "3"))


class Vocabulary:
    """The headings of one layout."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.numbers = {field.name: field for field in layout.fields if isinstance(field, Number)}
        self._spellings: dict[str, tuple[str, int]] = {}
        self._meanings: dict[str, Column] = {"": Column()}
        for field in layout.fields:
            others = (*layout.synonyms.get(field.name, ()), field.label, _BRACKETED.sub("", field.label))
            others += (field.former_label, _BRACKETED.sub("", field.former_label))
            for rank, spelling in enumerate(others, 1):
                self._spellings.setdefault(squeezed(spelling), (field.name, rank))
        self._spellings |= {squeezed(field.name): (field.name, 0) for field in layout.fields}
        self._spellings.pop("", None)

    def meaning(self, heading: str) -> Column:
        if heading not in self._meanings:
            self._meanings[heading] = self._graded(self._rate(heading) or self._read(heading))
        return self._meanings[heading]

    def chosen(self, heading: str, meaning: str) -> Column | None:
        """The column as the user says it is, such as "volume:oil"; None if this layout has no such field."""
        name, _, kind = meaning.partition(":")
        if name and (not self.layout.field(name) or kind not in ("", *self.kinds)):
            return None
        own = self.meaning(heading)
        words = own.unit_words if own.name else unit_words_in(heading)
        return Column(name, CHOSEN, 0, words, kind, own.month if name in self.numbers else "")

    @property
    def kinds(self) -> list[str]:
        """Those that may each have a column."""
        kinds = self.layout.kinds
        return list(kinds.fields.get(self.layout.spread, ())) if kinds else []

    def _rate(self, heading: str) -> Column | None:
        for name, pattern in self.layout.rates.items():
            found = re.fullmatch(f"(?:{pattern}),? ?(?:in )?(.+)", plain_spelling(heading))
            if found and (unit := parse_unit(found[1])) and unit.measure == "price by volume":
                return Column(name, PLAIN, 1, unit.name)
        return None

    def _read(self, heading: str) -> Column:
        if (found := self._spellings.get(squeezed(heading))) and found[0] not in self.numbers:
            return Column(found[0], PLAIN, found[1])
        if found and (sign := re.search("[$%]", heading)):  # which the spelling has lost
            own = self.numbers[found[0]].unit
            if ("m³" in own or "$" in own) and sign[0] not in own:
                return Column()
            if self.layout.has_rate(found[0]):
                return Column(found[0], PLAIN, found[1], sign[0])
        month = MONTH.search(heading) if self.layout.spread and self.layout.month and not found else None
        text = _FOOTNOTE_MARK.sub("", heading.replace(month[0], " ") if month else heading)
        brackets = " ".join(filter(None, map("".join, _BRACKETED.findall(text))))
        words = [word.lower() for word in _WORD_BREAK.split(_BRACKETED.sub(" ", text)) if word]
        column = Column(found[0], PLAIN, found[1]) if found else self._named(words, brackets)
        if column.name not in self.numbers and (column.name or not self.layout.spread):
            return Column() if month else column
        column = column if column.name else self._unnamed(words, brackets, bool(month))
        if column.name and "gross" in words:
            column = column._replace(unit_words=f"gross {column.unit_words}".strip())
        kind = self._kind(words, brackets) if column.name else ""
        return column._replace(
            kind=kind, month=month[0].partition(" 00:")[0] if month and column.name else ""
        )

    def _named(self, words: list[str], brackets: str) -> Column:
        for start, end in _runs(len(words)) if len(words) <= _MOST_WORDS else ():
            if found := self._spellings.get(squeezed("".join(words[start:end]))):
                name, rank = found
                # Signs are squeezed out of a spelling, but "%" and "$" are units.
                signs = [word for word in words[start:end] if not squeezed(word)]
                rest = " ".join([*words[:start], *signs, *words[end:]])
                if name not in self.numbers:
                    if not squeezed(rest) or parse_unit(rest):
                        return Column(name, PLAIN, rank)
                elif (fit := self._fit(name, rest)) is not None:
                    return Column(name, fit, rank, f"{rest} {brackets}".strip())
        return Column()

    def _fit(self, name: str, rest: str) -> int | None:
        """Whether the words beside a figure's name leave it that figure."""
        if not squeezed(rest) or parse_unit(rest.removeprefix("in ")):
            return PLAIN
        said, is_spread = stated(rest), name == self.layout.spread
        if said.products and not self.kinds:
            return None
        if not is_spread and _ONLY_FOR_THE_SPREAD.search(rest) and name not in self.layout.gross:
            return None
        if (said.is_net and name not in self.layout.gross) or "royalt" in rest:
            return None
        is_a_unit = said._replace(units=()).looks_like_a_unit or said.unknown.startswith(("/", "per "))
        is_a_unit = is_a_unit or any(parse_unit(part) for part in said.unknown.split("/")[:-1])
        return LOOSE if not said.unknown or (is_a_unit and len(said.unknown.split()) <= 3) else None

    def _unnamed(self, words: list[str], brackets: str, has_month: bool) -> Column:
        """A heading such as "Oil (m3)", "BOPD" or "Sep-15" names the figure by what it is of."""
        rest, name = " ".join(words), self.layout.spread
        unit_words = f"{rest} {brackets}".strip()
        if len(words) > _MOST_WORDS or self._fit(name, rest) is None:
            return Column()
        said = stated(unit_words)
        measures = {unit.measure for unit in said.units}
        if measures and "volume" not in measures:
            others = (
                each
                for each in self.numbers.values()
                if (unit := parse_unit(each.unit)) and unit.measure in measures
            )
            other = next(others, None)
            return Column(other.name, LOOSE, 0, unit_words) if other else Column()
        is_of_something = said.products or measures or has_month or (said.refusal and "$" not in rest)
        return (
            Column(name, LOOSE, 0, unit_words)
            if is_of_something and "dollars" not in said.refusal
            else Column()
        )

    def _kind(self, words: list[str], brackets: str) -> str:
        if not self.kinds:
            return ""
        said = stated(brackets)
        named = {PRODUCTS[word] for word in words if word in PRODUCTS} or set(
            () if said.units else said.products
        )
        return named.pop() if len(named) == 1 and named <= set(self.kinds) else ""

    def _graded(self, column: Column) -> Column:
        if not column.unit_words:
            return column
        said = stated(column.unit_words)
        if said.refusal or (said.is_net and column.name in self.layout.gross):
            return column._replace(fit=UNUSABLE)
        if said.is_daily or any(unit.only_for or unit.is_daily for unit in said.units):
            return column._replace(fit=CONVERTED if column.fit == PLAIN else UNDER_OTHER_WORDS)
        return column


def unit_words_in(heading: str) -> str:
    """Of a heading that is otherwise not understood."""
    said = stated(heading)
    if said.units or said.refusal:
        names = [unit.name for unit in said.units]
        return heading if said.refusal else " or ".join(names) + (" daily" if said.is_daily else "")
    return " ".join(map("".join, _BRACKETED.findall(heading)))


def _runs(length: int) -> Iterator[tuple[int, int]]:
    """The longest first."""
    for size in range(length, 0, -1):
        for start in range(length - size + 1):
            yield start, start + size
