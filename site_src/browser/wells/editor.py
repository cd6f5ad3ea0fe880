"""The form in which one well is named and classified, and its check by the statement's own reader."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from calc.case import Case
from calc.dates import parse_month
from calc.errors import InputError, Problem, UnreadableValue
from calc.fields import Choice, Field, Text
from calc.sk import inputs
from calc.statement import layouts
from calc.statement.classifying import Classifier
from calc.statement.closing import BALANCE_COLUMNS
from calc.statement.uwi import is_whole, well_keys, written
from calc.tables.cells import typed
from site_src.browser.wells import records
from site_src.browser.wells.balances import THROUGH, succeeded
from site_src.browser.wells.importing import classes_found
from site_src.browser.wells.records import NAME, KeptWell, Row, as_row, given, name_of

_LISTED = {field.name: field for field in layouts.WELLS.fields}
_STAKE = ("owner", "interest", "from", "to", "waterflood_interest", "eor_interest")


def _listed(name: str, label: str, help: str = "") -> Field:
    return replace(_LISTED[name], label=label, help=help, optional=True, default=None, conditional=False)


_PROJECT = Choice(
    "project",
    "Approved project",
    options={"waterflood": "Waterflood", "eor": "EOR", "both": "Both"},
    optional=True,
)
_GROUPS: dict[str, tuple[Field, ...]] = {
    "": (
        Text(NAME, "Name", max_length=100),
        _listed(
            "well_id", "UWI or well number", "As the office’s files give it. If blank, the name is used."
        ),
        replace(inputs.WELL_TYPE, options={"oil": "Oil well", "gas": "Gas well"}),
        _listed("land", "Mineral rights"),
        _listed("crown_percent", "Crown’s part", "The rest is freehold."),
        _listed("oil_type", "Oil type"),
        _listed("oil_tier", "Oil tier"),
        _listed("src_class", "Resource credit class of the oil"),
        _listed("gas_tier", "Gas tier", "For an oil well’s gas that has no tier, choose Old."),
        _listed("heating_value", "Heating value of the gas"),
    ),
    "Incentive": (
        _listed("incentive_volume", "Incentive volume", "Fourth tier only: the whole volume granted."),
        _listed("cumulative_volume", "Produced so far", "Before the months that you enter here."),
        _listed(THROUGH, "Last month that this counts"),
        _listed("balance_complete", "Is that figure complete?"),
    ),
    "Projects and special cases": (
        _PROJECT,
        _listed("waterflood_factor", "Incremental waterflood share"),
        _listed("waterflood_tier", "Tier of the incremental oil"),
        _listed("eor_factor", "EOR share"),
        _listed("eor_rate", "EOR Crown rate"),
        _listed("eor_freehold_rate", "EOR freehold rate"),
        _listed("reactivated_month", "First month as a reactivated well"),
        _listed("gathered", inputs.GATHERED.label),
        _listed("concurrent_order", inputs.CONCURRENT_ORDER.label),
    ),
}
_FIELDS = {field.name: field for group in _GROUPS.values() for field in group}
_OWNER_FIELDS = (
    _listed("owner", "Owner"),
    _listed("interest", "Interest"),
    _listed("from", "From"),
    _listed("to", "To"),
)
_LABELS = {each.name: each.label for each in (*_FIELDS.values(), *_OWNER_FIELDS)}


def form(rows: list[Row]) -> dict[str, Any]:
    """For a kept well's rows, or none."""
    values = {name: given(rows, name) for name in _FIELDS}
    values[NAME] = values[NAME] or values["well_id"]
    return {
        "rows": rows,
        "groups": {
            heading: [_described(field, values[field.name], _varies(rows, field.name)) for field in group]
            for heading, group in _GROUPS.items()
        },
        "owner_fields": [_described(field, "", False) for field in _OWNER_FIELDS],
        "owners": [
            {name: row.get(name, "") for name in _STAKE} | {"row": place} for place, row in enumerate(rows)
        ],
    }


def particulars(rows: Sequence[Row]) -> list[tuple[str, str]]:
    """What the well's page says of it."""
    now, found = records.in_force(rows, ""), []
    for name, field in _FIELDS.items():
        if name not in (NAME, *BALANCE_COLUMNS) and (value := given(now, name)):
            unit = (
                inputs.BY_PRODUCT.get(given(now, "well_type")) if name == "incentive_volume" else field.unit
            )
            words = field.options.get(value, value) if isinstance(field, Choice) else value.rstrip("%")
            found.append((field.label, f"{words} {unit or ''}".replace(" %", "%").strip()))
    if unit_id := given(now, "unit_id"):
        found.append(("Unit", unit_id))
    for row in rows:
        if "owner" in row or "interest" in row:
            span = "".join(f" {end} {row[end]}" for end in ("from", "to") if end in row)
            found.append((row.get("owner", "Interest"), f"{row.get('interest', '100').rstrip('%')}%{span}"))
    return found


def offered(row: Mapping[str, str], month: str) -> dict[str, Any]:
    """For what a calculator knows of a well. Its facts are turned into classes."""
    known = {name: cell.strip() for name, cell in row.items() if cell and (name in _LISTED or name == NAME)}
    known.pop("gas_oil_ratio", None)  # it is one month's
    if known.get("project") == "none":
        del known["project"]
    [key] = well_keys([known.get("location")])
    if is_whole(key) and "/" in known["location"]:
        known.setdefault("well_id", written(key))
    if (month := _month_or_blank(month)) and "cumulative_volume" in known:
        known.setdefault(THROUGH, str(parse_month(month).plus(-1)))
    # The user has yet to say whose land it is, which has no bearing on the classes.
    trial = {"well_id": "well", **known, "land": "crown", "interest": "100", "crown_percent": ""}
    with suppress(InputError):  # any fault is named when the form is sent
        draft: KeptWell = {"key": "", "rows": [as_row(trial)], "months": {}}
        [well] = records.index_of([draft], [], records.new_reader()).by_key.values()
        known |= classes_found(well, Classifier())
    return form([known]) | {"month": month}


def checked(
    rows: list[Row],
    values: Row,
    owners: Sequence[Mapping[str, Any]],
    kept: KeptWell | None,
    others: Mapping[str, str],
    tracts: Sequence[Row],
) -> dict[str, Any]:
    """The well, or its problems. `others` has the name of each other well, by key."""
    try:
        rows = _rows(rows, _read_values(values, rows), owners)
        [key] = well_keys([rows[0]["well_id"]])
        if key in others:
            raise InputError([Problem("well_id", f"is already that of your well “{others[key]}”")])
        well: KeptWell = {"key": key, "rows": rows, "months": {}}
        well["rows"] = _settled(well, tracts)
    except InputError as error:
        return {"problems": list(map(_labelled, error.problems))}
    if kept:
        well = {**succeeded(kept, well["rows"], tracts), "key": key, "months": {}}
    return {"problems": [], "well": well, "name": name_of(well)}


def _month_or_blank(month: str) -> str:
    try:
        return str(parse_month(month))
    except UnreadableValue:
        return ""


def _described(field: Field, value: str, varies: bool) -> dict[str, Any]:
    options = {**field.options} if isinstance(field, Choice) else None
    if options and value and value not in options:
        options[value] = value
    return {
        "name": field.name,
        "label": field.label,
        "kind": field.kind,
        "unit": field.unit,
        "help": "It changes over time. Edit it in the well list." if varies else field.help,
        "options": options,
        "value": value,
        "is_fixed": varies,
    }


def _varies(rows: Sequence[Row], name: str) -> bool:
    """Whether it differs between the periods of a well."""
    if name in (NAME, "well_id"):
        return False
    return len({row[name] for row in rows if name in row}) > 1 or (
        len({name in row for row in rows if "well_type" in row}) > 1
        and any("from" in row or "to" in row for row in rows)
    )


def _read_values(values: Row, rows: Sequence[Row]) -> Row:
    """In plain form. A project keeps the words that a list had for it."""
    product = values.get("well_type") or "oil"
    balances = {each.name: each.unit for each in layouts.BALANCES.get(product, ())}
    fields = [replace(_FIELDS[name], unit=balances.get(name, _FIELDS[name].unit)) for name in values]
    if values.get("project") == given(rows, "project"):
        fields = [each for each in fields if each.name != "project"]
    case = Case(fields, {each.name: values[each.name] for each in fields})
    read = {each.name: _cell(each, case.get(each.name)) for each in fields}
    return read | {"well_id": read["well_id"] or read[NAME]}


def _cell(field: Field, value: Any) -> str:
    if value is None:
        return ""
    return f"{typed(value)}%" if field.unit == "%" and value <= 1 else typed(value)


def _rows(old: Sequence[Row], values: Row, owners: Sequence[Mapping[str, Any]]) -> list[Row]:
    """One for each owner. A new owner's row starts from the last one, and the first has all of the well's own."""
    rows: list[Row] = []
    problems: list[Problem] = []
    for place, owner in enumerate(owners or [{}]):
        base = old[owner["row"]] if "row" in owner else _own_columns(old[-1] if old else {})
        if not place:
            base = _own_columns(old[0] if old else {}) | base
        try:
            cells = {each.name: owner.get(each.name, "") for each in _OWNER_FIELDS}
            case = Case(_OWNER_FIELDS, cells, "owners", place + 1)
        except InputError as error:
            problems += error.problems
            continue
        if caution := case.get("interest") and inputs.INTEREST.caution(cells["interest"]):
            problems.append(Problem("owners", f"{caution} Otherwise add a % sign", place + 1, "interest"))
        stake = {each.name: _cell(each, case.get(each.name)) for each in _OWNER_FIELDS}
        is_whole_row = not place or "well_type" in base
        own = {
            name: cell for name, cell in values.items() if is_whole_row or name in base or name == "well_id"
        }
        rows.append(as_row({"well_id": ""} | base | own | stake))
    if problems:
        raise InputError(problems)
    return [
        {name: cell for name, cell in row.items() if (name, cell) != (NAME, row["well_id"])} for row in rows
    ]


def _own_columns(row: Row) -> Row:
    return {name: cell for name, cell in row.items() if name not in _STAKE}


def _settled(well: KeptWell, tracts: Sequence[Row]) -> list[Row]:
    """Its rows with any classes that its facts give. Raises `InputError` if the statement could not work it."""
    reader = records.new_reader()
    [listed] = records.index_of([well], records.tracts_of([well], tracts), reader).by_key.values()
    problems = [Problem(each.column or "owners", each.cause) for each in reader.findings.problems]
    found = classes_found(listed, Classifier())
    rows = [row | found for row in well["rows"]]
    if not problems and listed.periods is None:
        blank = listed.profile.blank(given(rows, "well_type"))
        problems += [Problem(name, "is missing") for name in blank if name not in found]
    if given(rows, "incentive_volume").strip("0.") and not given(rows, "cumulative_volume"):
        problems.append(
            Problem("cumulative_volume", "is needed with an incentive volume: enter 0 for a new well")
        )
    if problems:
        raise InputError(dict.fromkeys(problems))
    return rows


def as_labelled(column: str, cause: str) -> str:
    """A fault of the well list, in the words of this form. Text in quotes is the user's own."""
    cause = re.sub(r"“.*?”|\w+_\w+", lambda found: _quoted_label(found[0]), cause)
    return f"{_quoted_label(column)} {cause}".lstrip()


def _quoted_label(name: str) -> str:
    return f"“{_LABELS[name]}”" if name in _LABELS else name


def _labelled(problem: Problem) -> dict[str, str]:
    name = problem.column if problem.column in _LABELS else problem.field
    label = _LABELS.get(str(name), "Owners" if name == "owners" else str(name))
    where = f" of owner {problem.row}" if problem.field == "owners" and problem.row else ""
    return {"field": str(name), "text": f"{label}{where}: {problem.cause}."}
