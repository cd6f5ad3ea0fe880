"""Classes that the well list leaves blank, found from its facts by `sk-classify`."""

from collections.abc import Sequence
from typing import Any

from calc.errors import InputError, UnreadableValue
from calc.runner import Runner
from calc.sk.calculators.classify import CALCULATOR
from calc.sk.well_inputs import LOCATION
from calc.statement.classes import NEEDED, Classes, Profile, Profiles, Unclassified
from calc.tables.cells import Bad, cleaned, read_cells
from calc.tables.typed_table import TypedTable

FACTS = [field for field in CALCULATOR.inputs if field.name not in ("product", "well_type")]


class Classifier:
    def __init__(self, profiles: Profiles) -> None:
        self.profiles = profiles
        self._runner = Runner(CALCULATOR)
        self._columns: dict[TypedTable, dict[str, list[Any]]] = {}
        self._defaults = {each.name: each.parse(each.default) for each in FACTS if each.default}

    def completed(
        self, profile: Profile, product: str, name: str, rows: Sequence[tuple[TypedTable, int]]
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
        for column in NEEDED[product]:
            if given[column] not in (None, found[column]):
                note = f"Its facts give another {column}, {found[column]}. The well list's was used."
                sheet.findings.note_about(name, note)
        # Clause 2(qq): without an approval, only third tier oil has the higher credit.
        if given["oil_tier"] not in (None, "third") and not facts.get("approved_credit"):
            found = found | {"src_class": None}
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

    def _facts(self, rows: Sequence[tuple[TypedTable, int]]) -> dict[str, Any]:
        facts: dict[str, Any] = {}
        for sheet, index in rows:
            for name, values in self._fact_columns(sheet).items():
                if (value := values[index]) is not None and facts.setdefault(name, value) != value:
                    facts[name] = Bad("the well's rows differ")
        return facts

    def _fact_columns(self, sheet: TypedTable) -> dict[str, list[Any]]:
        if sheet not in self._columns:
            self._columns[sheet] = {}
            for field in FACTS:
                if sheet.has(field.name):
                    cells = sheet.cells(field.name)
                    meanings = read_cells(field, list(filter(cleaned, set(cells))), sheet.style)
                    self._columns[sheet][field.name] = list(map(meanings.get, cells))
        return self._columns[sheet]
