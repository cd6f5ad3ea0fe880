"""The columns of the statement's files, and the other headings that people give them."""

import re
from dataclasses import replace
from decimal import Decimal
from typing import Any

from calc.fields import Choice, DateField, Field, MonthField, Number, Percent, Share, Text, YesNo, field_kind
from calc.sk import inputs
from calc.sk.calculators import gas, oil
from calc.statement.well_classes import MIXED_LAND
from calc.tables.layout import Kinds, Layout
from calc.tables.unit_words import stated

_OPEN_ENDED = re.compile(
    r".*\b[29]999\b.*|999912(?:31)?|2958465|current|present|open|ongoing|now|none|n/?a|[-–—]"
)


@field_kind
class _EffectiveMonth(MonthField):
    """Accounting systems end what has no end in the year 9999."""

    def parse(self, value: object) -> Any:
        return None if _OPEN_ENDED.fullmatch(str(value).lower()) else super().parse(value)


@field_kind
class _Product(Choice):
    """It may carry its unit, as in "Oil (bbl)", which the table's reader applies."""

    def parse(self, value: object) -> Any:
        said = stated(str(value))
        is_with_unit = said.units and len(said.products) == 1 and not said.unknown
        return super().parse(said.products[0] if is_with_unit else value)


def _optional(field: Field, name: str = "") -> Field:
    """A blank stays a blank, to be filled from another row, from the facts or by the default."""
    return replace(field, name=name or field.name, label=name or field.label, optional=True, default=None)


def _class(field: Choice, name: str) -> Field:
    not_applicable = dict.fromkeys(("n/a", "na", "-", "–", "—", "none"), "")
    return _optional(replace(field, synonyms={**field.synonyms, **not_applicable}), name)


def _percent(name: str) -> Field:
    return Percent(name, name, optional=True)


def _spellings(**headings: str) -> dict[str, list[str]]:
    return {name: others.split(", ") for name, others in headings.items()}


_EITHER_UNIT = "m³ for oil, thousand m³ for gas"
_CALCULATOR_INPUTS = {field.name: field for each in (oil, gas) for field in each.CALCULATOR.inputs}

WELL_ID = Text("well_id", "Well")
OWNER = Text("owner", "Owner", optional=True)
ANY_MONTH = MonthField("month", "Production month")
PRODUCT = _Product(
    "product",
    "Product",
    options={"oil": "Oil", "gas": "Gas"},
    synonyms={
        spelling: product
        for product, others in _spellings(
            oil="o, crude, crude oil, light oil, medium oil, heavy oil, light crude, medium crude, heavy crude, "
            "light crude oil, heavy crude oil, oil - light, oil - medium, oil - heavy",
            gas="g, natural gas, nat gas, raw gas, solution gas, associated gas",
        ).items()
        for spelling in others
    },
)
# A row may be a negative correction, so long as the well's month is not.
VOLUMES = {
    product: replace(field, minimum=-Decimal(field.maximum))
    for product, field in (("oil", inputs.OIL_VOLUME), ("gas", inputs.GAS_VOLUME))
}
BALANCES = {
    "oil": (inputs.OIL_INCENTIVE_VOLUME, inputs.OIL_CUMULATIVE_VOLUME),
    "gas": (inputs.GAS_INCENTIVE, inputs.GAS_CUMULATIVE_VOLUME),
}
PRICE_NAMES = ("hop", "sop", "nop", "pgp")

_UNIT_ID = Text("unit_id", "unit_id", optional=True)
_WELL_LAND = replace(
    inputs.LAND,
    options={**inputs.LAND.options, MIXED_LAND: "Mixed"},
    synonyms={
        **inputs.LAND.synonyms,
        **dict.fromkeys(("both", "split", "unit", "crown/freehold", "crown and freehold"), MIXED_LAND),
    },
)
_STAKE_FIELDS = (
    OWNER,
    inputs.INTEREST,
    *(_EffectiveMonth(name, name, optional=True) for name in ("from", "to")),
    *map(_percent, ("waterflood_interest", "eor_interest")),
)
CLASS_FIELDS = (
    _optional(inputs.WELL_TYPE),
    _optional(_WELL_LAND),
    _class(inputs.OIL_TYPE, "oil_type"),
    _class(inputs.TIER, "oil_tier"),
    _class(inputs.TIER, "gas_tier"),
    _class(inputs.SRC_CLASS, "src_class"),
    _optional(inputs.GATHERED),
    _optional(inputs.CONCURRENT_ORDER),
    _optional(_CALCULATOR_INPUTS["reactivated_month"]),
    _class(inputs.SRC_CLASS, "gas_src_class"),
    _UNIT_ID,
    Text("project", "project", optional=True),
    _class(inputs.TIER, "waterflood_tier"),
    _class(inputs.SRC_CLASS, "waterflood_src_class"),
    *map(_percent, ("crown_percent", "waterflood_factor", "eor_factor", "eor_rate", "eor_freehold_rate")),
    *(
        YesNo(name, name, optional=True)
        for name in ("moratorium", "waterflood_southwest", "drilled_into_waterflood")
    ),
)
FIGURE_FIELDS = (
    *(_optional(replace(field, unit=_EITHER_UNIT)) for field in BALANCES["oil"]),
    _optional(inputs.HEATING_VALUE),
    MonthField("cumulative_through", "Last month counted", optional=True),
    YesNo("balance_complete", "Is the balance complete?", optional=True),
)
# The inputs of `sk-classify`, which is loaded, and reads these columns, only if a well's classes are blank.
FACT_FIELDS = (
    *(DateField(name, name, optional=True) for name in ("drilled", "project_commenced")),
    Number("gas_oil_ratio", "Gas-oil ratio", optional=True),
    *(
        Text(name, name, optional=True)
        for name in (
            *("location", "orientation", "zone", "completed_since_1974", "pool_position"),
            *("reactivated", "produced_before_october_1976", "earlier_gas_well", "in_1976_unit"),
            *("approved_oil_type", "approved_oil_tier", "approved_gas_tier", "approved_credit"),
        )
    ),
)

_SYNONYMS = _spellings(
    well_id="uwi, unique well identifier, unique well id, well uwi, well identifier, cwi, well, well number, "
    "well no, id, well name",
    month="prod month, production period, period, month of production, year month, production date, "
    "prod date, date",
    product="product id, product type, product code, commodity, substance, fluid",
    volume="vol, production, production volume, prod volume, volume produced, produced, monthly volume, "
    "gross volume, quantity, qty",
    wellhead_price="price, oil price, sale price, sales price, unit price, whp, net price, netback price",
    heating_value="heat value, heat content, hv, ghv, gross heating value",
    facility="facility id, facility name, reporting facility, reporting facility id, battery",
    activity="activity id",
    unit="units, uom, unit of measure",
    owner="owner name, payer, royalty payer, partner, working interest owner, wi owner, company",
    interest="working interest, wi, owner interest, ownership, interest percent, share",
    well_type="type, type of well, well class",
    land="land type, rights, mineral ownership, crown or freehold, crown freehold, tenure",
    oil_type="crude type, oil class, type of oil",
    oil_tier="tier oil, oil royalty tier",
    gas_tier="tier gas, gas royalty tier",
    src_class="src, credit class, resource credit",
    incentive_volume="incentive, incentive vol",
    cumulative_volume="cumulative, cum volume, cum vol, cumulative production, cum production, cum prod",
    drilled="drilling date, drill date, date drilled, finished drilling date, fdd",
    orientation="well orientation, trajectory",
    zone="producing zone, formation",
    pgp="gas price",
    amount="invoice amount, amount due, amount invoiced, invoiced, billed, amount billed, royalty, "
    "royalty amount, royalty due, payment, total",
    unit_id="unit name, unit no, unit number, production unit, unit agreement, unit",
    crown_percent="crown, crown pct, percent crown, crown share, crown interest, crown portion",
    project="project type, recovery project, recovery scheme, recovery method, scheme",
    waterflood_factor="incremental oil factor, incremental factor, incremental waterflood factor, wf factor",
    eor_rate="eor royalty rate, eor crown rate",
    tract="tract no, tract number, tract id, tract name",
    tract_share="tract factor, tract participation, participation, participation factor, "
    "tract participation factor, tpf, tract percent, tract interest",
    accounting_month="accounting period, accounting date, acct month, acct period, acctg month, acctg period, "
    "booked, booked month, booking month, posting month, posting period, posting date, gl period, gl month",
    submitted="submission date, date submitted",
    **{
        "from": "effective from, effective, effective date, effective month, eff date, eff from, valid from, "
        "from month, from date, start month, start date, first month",
        "to": "effective to, eff to, valid to, valid until, until, through, to month, to date, end month, "
        "end date, last month, termination date",
    },
)

_INTEREST_LIKE = {
    "interest": r"^(?!.*(?:royalty|orr|nri|net rev|tract|crown|eor|flood|\b(?:no|number|id|date|rate)$))"
    r".*(?:\b(?:w ?i|doi|int|share|owned)\b|interest|ownership|^participation)"
}
_WELL_LOOKALIKES = _INTEREST_LIKE | {
    "incentive_volume": r"incentive|holiday",
    "cumulative_volume": r"\bcum|(?:produced|production|oil|gas) to date",
    "heating_value": r"btu (?:factor|content|s?cf)|^btu$|heat(?!er)|calorific|energy (?:content|factor)",
    "src_class": r"\bsrc\b|resource credit",
}

WELLS = Layout(
    "a well list",
    (WELL_ID, *CLASS_FIELDS, *FIGURE_FIELDS, *_STAKE_FIELDS, *FACT_FIELDS),
    ("well_id", "well_type"),
    _SYNONYMS,
    one_of=("land", "crown_percent", "unit_id", "oil_tier", "gas_tier", "oil_type", "drilled"),
    lookalikes=_WELL_LOOKALIKES,
    needed_with={"cumulative_volume": "incentive_volume"},
    kinds=Kinds(
        "well_type",
        {
            oil.name: {"oil": _optional(oil), "gas": _optional(gas)}
            for oil, gas in zip(*BALANCES.values(), strict=True)
        },
    ),
)
TRACTS = Layout(
    "a table of tracts",
    (
        *(_optional(WELL_ID), _UNIT_ID, Text("tract", "Tract", optional=True), _optional(inputs.LAND)),
        *(Share("tract_share", "Tract share", optional=True), *_STAKE_FIELDS),
    ),
    ("tract_share",),
    _SYNONYMS | _spellings(interest="working interest, wi, owner interest, ownership, interest percent"),
    one_of=("well_id", "unit_id"),
    lookalikes=_INTEREST_LIKE,
)
_PRODUCTION_FIELDS = (
    WELL_ID,
    inputs.MONTH,
    PRODUCT,
    replace(VOLUMES["oil"], label="Volume", unit=_EITHER_UNIT),
    Text("facility", "Facility", optional=True),
    Choice("activity", "Activity", options={"prod": "Production"}, optional=True),
    _optional(inputs.WELLHEAD_PRICE),
    _optional(inputs.HEATING_VALUE),
)
PRODUCTION = Layout(
    "a production file",
    (
        *_PRODUCTION_FIELDS,
        Text("unit", "Unit", optional=True),
        OWNER,
        MonthField("accounting_month", "Accounting month", optional=True),
    ),
    ("well_id", "month", "product", "volume"),
    _SYNONYMS | _spellings(owner="payer, royalty payer"),
    kinds=Kinds("product", {"volume": VOLUMES}),
    month="month",
    unit_column="unit",
    spread="volume",
    gross=("volume",),
    lookalikes={"heating_value": _WELL_LOOKALIKES["heating_value"], "wellhead_price": r"well ?head pr"},
    deductions={
        "wellhead_price": (
            r"^(?:trucking|hauling|transport|freight)(?!.*(?:ticket|no|number|id|co|company|vol\w*|km)\b)",
            r"^(?!.*(?:well|net|whp))",
        )
    },
)
PETRINEX = Layout(
    "a Petrinex volumetric file",
    (
        *_PRODUCTION_FIELDS,
        Text("id_type", "FromToIDType", optional=True),
        DateField("submitted", "SubmissionDate", optional=True),
    ),
    (*PRODUCTION.required, "activity", "id_type"),
    _spellings(
        well_id="FromToID, FromToIDIdentifier",
        product="ProductID",
        facility="ReportingFacilityID",
        activity="ActivityID",
    )
    | {name: _SYNONYMS[name] for name in ("wellhead_price", "submitted")},
    keeps_others=False,
    kinds=PRODUCTION.kinds,
    month="month",
)
_COST = r"(?: (?:rate|cost|charge|fee|expense|deduction)s?)?"
_SALE_PRICE = _optional(inputs.WELLHEAD_PRICE)
SALES = Layout(
    "a sales table",
    (
        *(WELL_ID, ANY_MONTH, OWNER, _SALE_PRICE, Text("product", "Product", optional=True)),
        _optional(replace(VOLUMES["oil"], label="Volume")),
        *(_optional(_SALE_PRICE, name) for name in ("price", "resale_price")),
        *(
            Number(name, name, unit="$", minimum=-(10**12), optional=True)
            for name in ("trucking", "other_transport")
        ),
        *(
            Number(f"{name}_per_m3", f"{name}_per_m3", unit="$/m³", optional=True)
            for name in ("trucking", "other_transport")
        ),
        Choice(
            "buyer",
            "Buyer",
            options={
                "arms-length": "At arm's length",
                "related": "A related person",
                "not-arms-length": "Unrelated, not at arm's length",
            },
            synonyms={
                "arm's length": "arms-length",
                "non arm's length": "not-arms-length",
                "affiliate": "related",
            },
            default="arms-length",
        ),
    ),
    ("well_id", "month"),
    _SYNONYMS
    | _spellings(
        well_id=", ".join([*_SYNONYMS["well_id"], "unit id"]),
        month=", ".join(["sales month, sale month, month sold, sale date, sales date", *_SYNONYMS["month"]]),
        owner=", ".join([*_SYNONYMS["owner"], "seller"]),
        wellhead_price="whp, net price, netback, netback price",
        price="sale price, sales price, oil price, unit price, gross price",
        volume="volume sold, sales volume, sale volume, sold, vol, quantity, qty",
        trucking="trucking cost, trucking costs, trucking expense, transport, transportation, freight",
    ),
    one_of=("wellhead_price", "price"),
    lookalikes={"trucking": r"truck(?!.*(?:ticket|no|number|id)\b)|haul|transport|freight"},
    rates={
        "trucking_per_m3": rf"(?:less )?(?:truck(?:ing)?|haul(?:ing|age)|transport(?:ation)?|freight){_COST}",
        "other_transport_per_m3": rf"other transport(?:ation)?{_COST}",
    },
)
PRICES = Layout(
    "a price list",
    (
        ANY_MONTH,
        *map(_optional, (inputs.HOP, inputs.SOP, inputs.NOP, inputs.PGP)),
        _optional(_CALCULATOR_INPUTS["gas_cost_allowance"]),
    ),
    ("month",),
    _SYNONYMS,
    one_of=PRICE_NAMES,
)
INVOICE = Layout(
    "an invoice",
    (WELL_ID, ANY_MONTH, PRODUCT, Number("amount", "Amount", unit="$", minimum=-(10**12)), OWNER),
    ("well_id", "month", "product", "amount"),
    _SYNONYMS | _spellings(owner="payer, royalty payer"),
    summed=("amount",),
)
PREVIOUS = Layout(
    "an earlier statement",
    (
        *(WELL_ID, ANY_MONTH, PRODUCT, OWNER, Number("payment", "Payment", unit="$")),
        *(Text(name, name, optional=True) for name in ("land", "tier", "status", "tract", "category")),
        *(
            Number(name, name, optional=True)
            for name in (
                *("volume", "rate", "at_incentive_rate", "interest", "wellhead_price"),
                *("tract_share", "category_volume"),
            )
        ),
    ),
    ("well_id", "month", "product", "payment"),
    # As the report heads them.
    _spellings(
        volume="well’s volume", category_volume="volume in category", at_incentive_rate="incentive volume"
    ),
    keeps_others=False,
    companions=(
        *("Summary", "Totals", "Differences", "Adjustments"),
        *("Set aside", "Closing wells", "Notes", "Reading"),
    ),
)
EVERY_LAYOUT = (WELLS, TRACTS, PRODUCTION, PETRINEX, SALES, PRICES, INVOICE, PREVIOUS)
