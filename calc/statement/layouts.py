"""The columns of the statement's files, and the other headings that people give them."""

from dataclasses import replace
from decimal import Decimal

from calc.fields import Choice, DateField, Field, MonthField, Number, Text, YesNo
from calc.sk import inputs
from calc.sk.calculators import gas, oil
from calc.tables.layout import Layout


def _optional(field: Field, name: str = "") -> Field:
    """A blank stays a blank, to be filled from another row, from the facts or by the default."""
    return replace(field, name=name or field.name, label=name or field.label, optional=True, default=None)


def _class(field: Choice, name: str) -> Field:
    not_applicable = dict.fromkeys(("n/a", "na", "-", "–", "—", "none"), "")
    return _optional(replace(field, synonyms={**field.synonyms, **not_applicable}), name)


def _spellings(**headings: str) -> dict[str, list[str]]:
    return {name: others.split(", ") for name, others in headings.items()}


_EITHER_UNIT = "m³ for oil, thousand m³ for gas"
_CALCULATOR_INPUTS = {field.name: field for each in (oil, gas) for field in each.CALCULATOR.inputs}

WELL_ID = Text("well_id", "Well")
OWNER = Text("owner", "Owner", optional=True)
ANY_MONTH = MonthField("month", "Production month")
PRODUCT = Choice(
    "product",
    "Product",
    options={"oil": "Oil", "gas": "Gas"},
    synonyms={"crude": "oil", "crude oil": "oil", "natural gas": "gas", "raw gas": "gas"},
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

CLASS_FIELDS = (
    _optional(inputs.WELL_TYPE),
    _optional(inputs.LAND),
    _class(inputs.OIL_TYPE, "oil_type"),
    _class(inputs.TIER, "oil_tier"),
    _class(inputs.TIER, "gas_tier"),
    _class(inputs.SRC_CLASS, "src_class"),
    _optional(inputs.GATHERED),
    _optional(inputs.CONCURRENT_ORDER),
    _optional(_CALCULATOR_INPUTS["reactivated_month"]),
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
            *("location", "orientation", "zone", "project", "completed_since_1974", "pool_position"),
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
    wellhead_price="price, oil price, sale price, sales price, unit price, whp",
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
)

WELLS = Layout(
    "a well list",
    (WELL_ID, *CLASS_FIELDS, *FIGURE_FIELDS, OWNER, inputs.INTEREST, *FACT_FIELDS),
    ("well_id", "well_type", "land"),
    _SYNONYMS,
)
_PRODUCTION_FIELDS = (
    WELL_ID,
    inputs.MONTH,
    PRODUCT,
    replace(VOLUMES["oil"], label="Volume", unit=_EITHER_UNIT),
    Text("facility", "Facility", optional=True),
    Choice("activity", "Activity", options={"prod": "Production"}, optional=True),
)
PRODUCTION = Layout(
    "a production file",
    (
        *_PRODUCTION_FIELDS,
        _optional(inputs.WELLHEAD_PRICE),
        _optional(inputs.HEATING_VALUE),
        Text("unit", "Unit", optional=True),
        OWNER,
    ),
    ("well_id", "month", "product", "volume"),
    _SYNONYMS | _spellings(owner="payer, royalty payer"),
)
PETRINEX = Layout(
    "a Petrinex volumetric file",
    (*_PRODUCTION_FIELDS, Text("id_type", "FromToIDType", optional=True)),
    (*PRODUCTION.required, "activity", "id_type"),
    _spellings(
        well_id="FromToID, FromToIDIdentifier",
        product="ProductID",
        facility="ReportingFacilityID",
        activity="ActivityID",
    ),
    keeps_others=False,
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
)
