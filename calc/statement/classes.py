"""A well's classes, as the well list gives them or as `sk-classify` finds them from its facts."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from calc.dates import Month
from calc.errors import InputError, UnreadableValue
from calc.sk.calculators.classify import CALCULATOR
from calc.sk.oil import why_no_such_oil
from calc.sk.well_inputs import LOCATION
from calc.statement.cases import Runner
from calc.statement.cells import Bad, read_cells
from calc.statement.layouts import FACT_FIELDS
from calc.statement.sheet import Sheet

NEEDED = {"oil": ("oil_type", "oil_tier"), "gas": ("gas_tier",)}


class Classes(NamedTuple):
    well_type: str | None
    land: str | None
    oil_type: str | None
    oil_tier: str | None
    gas_tier: str | None
    src_class: str | None
    gathered: bool | None
    concurrent_order: bool | None
    reactivated_month: Month | None


class Profile:
    """Shared by all wells of the same classes, so that what follows from them is worked out once."""

    def __init__(self, classes: Classes) -> None:
        self.classes = classes
        self.faults = _faults(classes)
        self.plans: dict[int, Any] = {}  # by month and product

    def blank(self, product: str) -> list[str]:
        return [name for name in NEEDED[product] if not getattr(self.classes, name)]


def _faults(classes: Classes) -> dict[str, str]:
    faults = {name: "is blank" for name in ("well_type", "land") if not getattr(classes, name)}
    if classes.oil_type and classes.oil_tier and (why := why_no_such_oil(classes.oil_type, classes.oil_tier)):
        faults["oil_tier"] = why
    if classes.reactivated_month and classes.oil_tier and classes.oil_tier != "new":
        faults["reactivated_month"] = "only new oil has this incentive"
    return faults


class _Profiles(dict[tuple[Any, ...], Profile]):
    def __missing__(self, classes: tuple[Any, ...]) -> Profile:
        return self.setdefault(classes, Profile(Classes(*(None if each == "" else each for each in classes))))


class Unclassified(Exception):
    """The message says what the well list lacks."""


class Classifier:
    def __init__(self) -> None:
        self.profiles = _Profiles()
        self._runner = Runner(CALCULATOR)
        self._columns: dict[Sheet, dict[str, list[Any]]] = {}
        self._defaults = {each.name: each.parse(each.default) for each in FACT_FIELDS if each.default}

    def completed(
        self, profile: Profile, product: str, name: str, rows: Sequence[tuple[Sheet, int]]
    ) -> Profile:
        """Classes that the list gives are kept; only blanks are filled."""
        sheet, index = rows[0]
        lack = f"{sheet.place(index)} gives no {' or '.join(profile.blank(product))} for this well"
        facts = self._facts(rows)
        if not facts:
            raise Unclassified(f"{lack}; add it, or facts such as drilled and orientation")
        try:
            found, notes = self._classified(facts, product, name, profile.classes)
        except InputError as error:
            raise Unclassified(f"{lack}, and to work it out: {error.problems[0]}") from error
        except Unclassified as error:
            raise Unclassified(f"{lack}, and {error}") from error
        for note in notes:
            sheet.findings.note_about(name, note)
        given = profile.classes._asdict()
        completed = self.profiles[tuple(found.get(key) if was is None else was for key, was in given.items())]
        for column, cause in completed.faults.items():
            raise Unclassified(f"{lack}, and its facts do not fit its {column}: {cause}")
        return completed

    def _classified(
        self, facts: dict[str, Any], product: str, name: str, classes: Classes
    ) -> tuple[Any, Sequence[str]]:
        for column, fact in facts.items():
            if isinstance(fact, Bad):
                raise Unclassified(f"its {column} cannot be read: {fact.cause}")
        if product == "oil" and facts.get("project", "none") != "none":
            raise Unclassified("the statement does not split a waterflood or EOR well's oil into categories")
        if product == "oil" and "location" not in facts:
            try:
                facts["location"] = LOCATION.parse(name)
            except UnreadableValue:
                facts["location"] = None  # asked for by name if the answer turns on it
        return self._runner.run(self._defaults | facts | {"product": product, "well_type": classes.well_type})

    def _facts(self, rows: Sequence[tuple[Sheet, int]]) -> dict[str, Any]:
        facts: dict[str, Any] = {}
        for sheet, index in rows:
            for name, values in self._fact_columns(sheet).items():
                if (value := values[index]) is not None and facts.setdefault(name, value) != value:
                    facts[name] = Bad("the well's rows differ")
        return facts

    def _fact_columns(self, sheet: Sheet) -> dict[str, list[Any]]:
        # Read only when first needed: beside given classes, these columns are just the user's own notes.
        if sheet not in self._columns:
            self._columns[sheet] = {}
            for field in FACT_FIELDS:
                if sheet.has(field.name):
                    cells = sheet.cells(field.name)
                    meanings = read_cells(field, set(cells), sheet.style) | {"": None}
                    self._columns[sheet][field.name] = list(map(meanings.__getitem__, cells))
        return self._columns[sheet]
