"""A well's classes, which set its rates."""

from typing import Any, NamedTuple

from calc.dates import Month
from calc.sk.oil import why_no_such_oil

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


class Profiles(dict[tuple[Any, ...], Profile]):
    def __missing__(self, classes: tuple[Any, ...]) -> Profile:
        return self.setdefault(classes, Profile(Classes(*(None if each == "" else each for each in classes))))


class Unclassified(Exception):
    """The message says what the well list lacks."""
