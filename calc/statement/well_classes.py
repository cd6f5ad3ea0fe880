"""A well's classes, which set its rates."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from calc.amounts import HUNDRED
from calc.dates import Month
from calc.errors import quoted
from calc.sk.oil import why_no_such_oil

NEEDED = {"oil": ("oil_type", "oil_tier"), "gas": ("gas_tier",)}
MIXED_LAND = "mixed"

_NO_PROJECT = re.compile(r"(?:none?|not?|neither|primary|n/?a|n|false|0)\b|[-–—]+$")
_PROJECT_WORDS = {
    "waterflood": re.compile(r"both$|water[- ]?(?:flood|inj)|\bwf\b"),
    "eor": re.compile(
        r"both$|\beor\b|enhanced|tertiary|\bco[2₂]\b|steam|sagd|polymer|thermal|miscible|fire[- ]?flood"
    ),
}
_SOME_PROJECT = ("yes", "y", "true", "x", "approved")


class Classes(NamedTuple):
    well_type: str | None = None
    land: str | None = None
    oil_type: str | None = None
    oil_tier: str | None = None
    gas_tier: str | None = None
    src_class: str | None = None
    gathered: bool | None = None
    concurrent_order: bool | None = None
    reactivated_month: Month | None = None
    gas_src_class: str | None = None
    moratorium: bool | None = None
    crown_percent: Decimal | None = None
    unit_id: str | None = None
    project: str | None = None  # as written
    waterflood_factor: Decimal | None = None
    waterflood_tier: str | None = None
    waterflood_src_class: str | None = None
    waterflood_southwest: bool | None = None
    drilled_into_waterflood: bool | None = None
    eor_factor: Decimal | None = None
    eor_rate: Decimal | None = None
    eor_freehold_rate: Decimal | None = None


PROJECT_CLASSES = Classes._fields[Classes._fields.index("project") :]


class Profile:
    """Shared by all wells of the same classes, so that what follows from them is worked out once."""

    def __init__(self, classes: Classes) -> None:
        self.classes = classes
        self.project = project_of(classes)
        self.is_all_eor = self.project in ("eor", "both") and classes.oil_type == "heavy"
        self.faults = _faults(classes, self.project)
        self.is_split = bool(classes.unit_id) or classes.crown_percent is not None
        self.is_plain = not self.faults and not self.is_split and classes.land in ("crown", "freehold")
        self.plans: dict[str, dict[Month, Any]] = {"oil": {}, "gas": {}}

    def blank(self, product: str) -> list[str]:
        if product == "oil" and self.is_all_eor:  # clause 2(g)(ii): it has no tier
            return []
        return [name for name in NEEDED[product] if not getattr(self.classes, name)]

    @property
    def has_unknown_project(self) -> bool:
        written = (self.classes.project or "").lower()
        return bool(written) and not self.project and not _NO_PROJECT.match(written)


def project_of(classes: Classes) -> str:
    """One of "waterflood", "eor", "both" or "". A factor or a rate shows a project that is not named."""
    written = (classes.project or "").lower()
    kinds = {kind for kind, words in _PROJECT_WORDS.items() if words.search(written)}
    if _NO_PROJECT.match(written):
        kinds = set()
    elif not kinds:
        kinds = _projects_with_figures(classes)
    return "both" if len(kinds) > 1 else min(kinds, default="")


def _projects_with_figures(classes: Classes) -> set[str]:
    figures = {"waterflood": classes.waterflood_factor, "eor": classes.eor_factor or classes.eor_rate}
    return {kind for kind, figure in figures.items() if figure}


def _faults(classes: Classes, project: str) -> dict[str, str]:
    faults = {} if classes.well_type else {"well_type": "is blank"}
    if classes.oil_type and classes.oil_tier and (why := why_no_such_oil(classes.oil_type, classes.oil_tier)):
        faults["oil_tier"] = why
    if classes.reactivated_month and classes.oil_tier and classes.oil_tier != "new":
        faults["reactivated_month"] = "only new oil has this incentive"
    if (classes.land, classes.crown_percent) in (("crown", 0), ("freehold", HUNDRED)):
        faults["crown_percent"] = f"leaves no {classes.land} land, which the land column says that it is"
    if project != "both" and (others := _projects_with_figures(classes) - {project}):
        faults["project"] = f"is {quoted(classes.project)}, but the well has a {min(others)} factor or rate"
    elif not project and (classes.project or "").lower() in _SOME_PROJECT:
        faults["project"] = "must say which kind: waterflood, eor (EOR) or both"
    return faults


class Profiles(dict[tuple[Any, ...], Profile]):
    """By the values of the classes named."""

    def __init__(self, names: Sequence[str] = Classes._fields) -> None:
        self._names = names

    def __missing__(self, values: tuple[Any, ...]) -> Profile:
        given = {name: each for name, each in zip(self._names, values, strict=True) if each != ""}
        return self.setdefault(values, Profile(Classes(**given)))
