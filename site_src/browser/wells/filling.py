"""A calculator's inputs, from a kept well."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from calc.amounts import HUNDRED, plain, trimmed
from calc.dates import Month, parse_month
from calc.errors import UnreadableValue
from calc.fields import Choice, Field
from calc.registry import calculator as calculator_named
from calc.statement.uwi import is_whole, written
from calc.statement.wells import Standing
from calc.table import Table
from calc.tables.cells import typed
from calc.tables.source import Unworkable, bulk_work
from site_src.browser.wells import records
from site_src.browser.wells.balances import AFTER_EVERY_MONTH, THROUGH, at_start_of, openings_of
from site_src.browser.wells.editor import as_labelled
from site_src.browser.wells.entries import Prices, typed_in
from site_src.browser.wells.history import volumes_of
from site_src.browser.wells.records import KeptWell, Row, given, in_force, name_of

Values = dict[str, str | list[Row]]

_GAS_CALCULATORS = ("sk-gas", "sk-gas-forecast", "sk-gas-compare", "sk-gas-incentive", "sk-provisional-gas")
_OIL_LIVES = ("sk-forecast", "sk-compare")
_GAS_LIVES = ("sk-gas-forecast", "sk-gas-compare")
_LEDGER = "sk-incentive-ledger"
# Where `volume` is the well's own month, and not some other volume.
_MONTHLY = ("sk-oil", "sk-gas", "sk-mixed-well", "sk-project-factor", "sk-application")
_FACTS = (
    *("drilled", "orientation", "zone", "project_commenced", "completed_since_1974", "pool_position"),
    *("reactivated", "produced_before_october_1976", "earlier_gas_well", "in_1976_unit"),
    *("approved_oil_type", "approved_oil_tier", "approved_gas_tier", "approved_credit"),
)


class _Payer(NamedTuple):
    owner: str
    land: str
    portion: Decimal  # percent of the whole well


def inputs(
    calculator: str, well: KeptWell, tracts: Sequence[Row], prices: Prices, month: str
) -> dict[str, Any]:
    """One set of values for each owner and land. `month` is the user's own, or blank for the well's latest."""
    with bulk_work():
        when = _month(month) or max(volumes_of(well), default=None)
        try:
            standing = _standing(well, tracts, when)
        except Unworkable as error:
            return {"problem": error.args[1]}
        if why := _why_not(calculator, standing):
            return {"problem": f"{name_of(well)} {why}"}
        fields = {field.name: field for field in calculator_named(calculator).inputs}
        known, as_of = _of_the_well(calculator, well, tracts, prices, standing, when)
        payers = _payers(standing)
        choices: dict[str, Values] = {}
        for payer in payers:
            values = _fitted(
                known | _of_the_payer(payer, payers, str(known.get("wellhead_price", ""))), fields
            )
            lands = (
                f", {payer.land} land".replace("crown", "Crown")
                if len({each.land for each in payers}) > 1
                else ""
            )
            if values not in choices.values():
                choices[f"{payer.owner if 'interest' in fields else ''}{lands}".lstrip(", ")] = values
        return {"choices": choices, "as_of": as_of if "cumulative_volume" in fields else ""}


def _month(typed_month: str) -> Month | None:
    try:
        return parse_month(typed_month)
    except UnreadableValue:
        return None


def _standing(well: KeptWell, tracts: Sequence[Row], when: Month | None) -> Standing:
    reader = records.new_reader()
    [listed] = records.index_of([well], records.tracts_of([well], tracts), reader).by_key.values()
    if listed.set_aside_at:
        fault = reader.findings.problems[0]
        raise Unworkable("", f"in the details of {name_of(well)}, {as_labelled(fault.column, fault.cause)}")
    return listed.standing_in(when or Month(9999, 1))


def _why_not(calculator: str, standing: Standing) -> str:
    """Where the calculator would take the well for a kind that it is not."""
    classes = standing.profile.classes
    is_gas = classes.well_type == "gas"
    if calculator in (_OIL_LIVES if is_gas else _GAS_LIVES):
        return f"is {'a gas' if is_gas else 'an oil'} well, and this calculator is not for one"
    if standing.profile.project and not is_gas and calculator in ("sk-oil", *_OIL_LIVES, _LEDGER):
        return (
            "is in a waterflood or EOR project, which only the calculator for a well in a project can price"
        )
    if calculator == _LEDGER and (classes.gas_tier if is_gas else classes.oil_tier) != "fourth":
        return "is not fourth tier, which is all that this ledger follows"
    return ""


def _of_the_well(
    calculator: str,
    well: KeptWell,
    tracts: Sequence[Row],
    prices: Prices,
    standing: Standing,
    when: Month | None,
) -> tuple[Values, str]:
    """A blank clears what the form held. The second part says when the balance stood so."""
    classes, rows = standing.profile.classes, in_force(well["rows"], str(when or ""))
    own = str(classes.well_type)
    product = own if calculator == _LEDGER else "gas" if calculator in _GAS_CALCULATORS else "oil"
    project = standing.profile.project or "none"
    known: Values = {name: "" if each is None else typed(each) for name, each in classes._asdict().items()}
    known |= {name: given(rows, name) for name in _FACTS}
    crown = sum((each.portion for each in _payers(standing) if each.land == "crown"), Decimal(0))
    whole = sum((each.portion for each in _payers(standing)), Decimal(0))
    known |= {
        "product": "both" if calculator == "sk-classify" else own,
        "location": given(rows, "location") or (written(well["key"]) if is_whole(well["key"]) else ""),
        "tier": known[f"{product}_tier"],
        "src_class": known["gas_src_class" if product == "gas" else "src_class"],
        "project": project,
        "royalty_project": project,
        "royalty_oil_type": known["oil_type"],
        "commenced": known["project_commenced"],
        "heavy": typed(classes.oil_type == "heavy") if classes.oil_type else "",
        "new_oil": typed(classes.oil_tier == "new") if classes.oil_tier else "",
        "vertical": {"vertical": "yes", "horizontal": "no"}.get(given(rows, "orientation").lower(), ""),
        "crown_percent": given(rows, "crown_percent") or ("100" if crown == whole else "" if crown else "0"),
        "heating_value": plain(standing.figures.heating_value or "") if product == "gas" else "",
    }
    if calculator == "sk-reactivated":
        known["first_month"] = known["reactivated_month"]
    if calculator == "sk-eor-payment":
        known["rate"] = known["eor_rate"]
    produced, start = _production(calculator, well, prices, product, when)
    [opened] = at_start_of(str(start or AFTER_EVERY_MONTH), [well], tracts)
    granted, through = (
        standing.figures.incentive_volume if product == own else None,
        given(opened["rows"], THROUGH),
    )
    # A balance that already counts the month is not what was produced before it.
    is_known = (
        granted
        and given(opened["rows"], "balance_complete") != "no"
        and not (start and through >= str(start))
    )
    known["incentive_volume"] = plain(granted or "")
    known["cumulative_volume"] = (
        given(opened["rows"], "cumulative_volume") if is_known else "not known" if granted else ""
    )
    as_of = f"at the end of {parse_month(through).name}" if is_known and through else ""
    return known | produced, as_of


def _production(
    calculator: str, well: KeptWell, prices: Prices, product: str, when: Month | None
) -> tuple[Values, Month | None]:
    """The volumes that the calculator asks for, and the month at whose start it wants the balance."""
    volumes = volumes_of(well)
    if calculator in (*_OIL_LIVES, *_GAS_LIVES):
        if not volumes:
            return {}, None
        last = max(volumes)
        return {"first_month": str(last), "first_volume": plain(volumes[last]), "volumes": []}, last
    if calculator == _LEDGER:
        through = openings_of(well)[-1].get(THROUGH, "")
        entries = {
            month: typed_in(well, month, prices) for month in sorted(well["months"]) if month > through
        }
        other = "wellhead_price" if product == "oil" else "heating_value"
        rows = [
            {"month": month, "volume": entry[product], other: entry[other]}
            for month, entry in entries.items()
            if entry[product]
        ]
        return {"months": rows}, parse_month(rows[0]["month"]) if rows else None
    if not when:
        return {}, None
    entry = typed_in(well, str(when), prices)
    values: Values = {"month": str(when)}
    if calculator in _MONTHLY and entry[product]:
        values["volume"] = entry[product]
    if calculator == "sk-well-type":
        values |= {name: entry[name] for name in ("oil", "gas")}
    if calculator == "sk-outage-estimate":
        before = typed_in(well, str(when.plus(-1)), prices)
        values |= {f"previous_{name}": before[name] for name in ("oil", "gas")}
    name = "wellhead_price" if product == "oil" else "heating_value"
    return values | ({name: entry[name]} if entry[name] else {}), when


def _payers(standing: Standing) -> list[_Payer]:
    portions: dict[tuple[str, str], Decimal] = {}
    for holding in standing.holdings:
        key = holding.owner, holding.land or str(standing.profile.classes.land)
        portions[key] = portions.get(key, Decimal(0)) + holding.portion
    return [_Payer(owner, land, min(portion, HUNDRED)) for (owner, land), portion in portions.items()]


def _of_the_payer(payer: _Payer, payers: Sequence[_Payer], price: str) -> Values:
    table = [
        {
            "owner": each.owner or "Owner",
            "payer": each.owner or "Owner",
            "interest": _percent(each),
            "wellhead_price": price,
        }
        for each in payers
        if each.land == payer.land
    ]
    return {"land": payer.land, "interest": _percent(payer), "owners": table, "payers": table}


def _percent(payer: _Payer) -> str:
    return plain(trimmed(payer.portion)) + "%" * (payer.portion <= 1)


def _fitted(known: Values, fields: dict[str, Field]) -> Values:
    """Only what the calculator asks, and each choice as its menu has it."""
    values: Values = {}
    for name, value in known.items():
        field = fields.get(name)
        if isinstance(field, Table) and isinstance(value, list):
            columns = [column.name for column in field.columns]
            values[name] = [{column: row[column] for column in columns if column in row} for row in value]
        elif isinstance(field, Choice) and isinstance(value, str):
            try:
                values[name] = typed(field.parse(value))
            except UnreadableValue:
                values[name] = ""
        elif field and not isinstance(field, Table) and isinstance(value, str):
            values[name] = value
    return values
