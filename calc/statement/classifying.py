"""Classes that the well list leaves blank, found from its facts by `sk-classify`."""

from collections.abc import Sequence
from typing import Any

from calc.errors import InputError, UnreadableValue
from calc.runner import Runner
from calc.sk.calculators.classify import CALCULATOR
from calc.sk.well_inputs import LOCATION
from calc.statement.well_classes import NEEDED, Classes, Profile, Profiles, project_of
from calc.tables.cells import Bad, cleaned, read_cells
from calc.tables.source import Unworkable
from calc.tables.typed_table import TypedTable

FACTS = [field for field in CALCULATOR.inputs if field.name not in ("product", "well_type", "project")]


class _Unclassified(Exception):
    """The message says what the well list lacks."""


class Classifier:
    def __init__(self) -> None:
        self._profiles = Profiles()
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
            raise Unworkable("well_id", f"{lack}; add it, or facts such as drilled and orientation")
        try:
            found, notes = self._classified(facts, product, name, profile.classes)
        except InputError as error:
            raise Unworkable("well_id", f"{lack}, and to work it out: {error.problems[0]}") from error
        except _Unclassified as error:
            raise Unworkable("well_id", f"{lack}, and {error}") from error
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
        completed = self._profiles[
            tuple(found.get(key) if was is None else was for key, was in given.items())
        ]
        for column, cause in completed.faults.items():
            raise Unworkable("well_id", f"{lack}, and its facts do not fit its {column}: {cause}")
        return completed

    def _classified(
        self, facts: dict[str, Any], product: str, name: str, classes: Classes
    ) -> tuple[Any, Sequence[str]]:
        for column, fact in facts.items():
            if isinstance(fact, Bad):
                raise _Unclassified(f"its {column} cannot be read: {fact.cause}")
        if product == "oil" and "location" not in facts:
            try:
                facts["location"] = LOCATION.parse(name)
            except UnreadableValue:
                facts["location"] = None  # asked for by name if the answer turns on it
        asked = {"product": product, "well_type": classes.well_type, "project": "none"}
        is_flooded = product == "oil" and project_of(classes) in ("waterflood", "both")
        if not is_flooded or "project_commenced" not in facts:
            return self._runner.run(self._defaults | facts | asked)
        found, notes = self._runner.run(self._defaults | facts | asked | {"project": "waterflood"})
        incremental = {
            "waterflood_tier": found["incremental_oil_tier"],
            "waterflood_src_class": found["incremental_src_class"],
            "waterflood_southwest": found["incremental_oil_type"] != found["oil_type"],
        }
        return {**found, **incremental}, notes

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
