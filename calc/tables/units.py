"""Units that a heading names. Nothing is converted, so one that is not the column's own is refused."""

import re

from calc.fields import Field
from calc.tables.source import FileError

FOREIGN_UNIT = re.compile(r"(?<![a-z])(bbls?|barrels?|boe|m{1,2}s?cf|ft3?|feet|mmbtu|btu|usd|us\$)(?![a-z])")

_OTHER_METRIC_UNITS = {
    "GJ": r"(?<![a-z])gj",
    "litres": r"lit(?:re|er)|\(l\)",
    "daily amounts": r"(?:/|per) ?d(?:ay)?\b",
}


def metric_units(text: str) -> set[str]:
    """The units of volume and energy that a heading or a field's unit names."""
    text = text.lower().replace("³", "3").replace("⁶", "6").replace("_", " ")
    text = re.sub(r"[\^*]", "", text)
    if "mj" in text:
        return {"GJ", "thousand m³"}  # MJ/m³ is the same figure
    units = {unit for unit, pattern in _OTHER_METRIC_UNITS.items() if re.search(pattern, text)}
    if text.count("m3") > 1:
        units |= {"m³", "thousand m³"}
    elif "m3" in text and re.search("e6|106|million", text):
        units.add("million m³")
    elif "m3" in text:
        units.add("thousand m³" if re.search("e3|10 ?3|000|thousand|(?:k|m|da)m3", text) else "m³")
    return units


def check_unit(file: str, field: Field, text: str, row: int, column: str) -> None:
    foreign = FOREIGN_UNIT.search(text.lower())
    wrong = [foreign[0]] if foreign and field.unit and foreign[0] not in field.unit.lower() else []
    # A production file's price column may be headed for its gas rows, whose prices are not used.
    if (own := metric_units(field.unit)) and field.name != "wellhead_price":
        wrong += sorted(metric_units(text) - own - metric_units(field.label) - metric_units(field.name))
    if wrong:
        raise FileError(file, f"is in {wrong[0]}; convert it to {field.unit}", row, column)
