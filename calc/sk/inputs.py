"""Inputs and outputs that several Saskatchewan calculators, and the statement, share."""

from dataclasses import replace

from calc.calculator import Output
from calc.fields import Choice, MonthField, Number, PriceBy, Share, Usual, YesNo
from calc.sk.gas import GAS_COST_ALLOWANCE, GAS_INCENTIVE_VOLUME, INTERIM_HEATING_VALUE
from calc.sk.month_price import MonthPrice, is_near_the_months
from calc.sk.royalty import FIRST_MONTH

MONTH = MonthField(
    "month",
    "Production month",
    earliest=FIRST_MONTH,
    reach="these regulations apply to production from then on",
)
LAND = Choice(
    "land",
    "Mineral rights",
    options={"crown": "Crown", "freehold": "Freehold"},
    synonyms={"crown land": "crown", "freehold land": "freehold", "fh": "freehold", "cr": "crown"},
    help="Crown land pays royalty; freehold land pays production tax.",
)
OIL_TYPE = Choice(
    "oil_type",
    "Oil type",
    options={"non-heavy": "Non-heavy", "heavy": "Heavy", "southwest": "Southwest designated"},
    synonyms={
        "heavy oil": "heavy",
        "non-heavy oil": "non-heavy",
        "sw": "southwest",
        "sw designated": "southwest",
        "southwest oil": "southwest",
        "southwest designated oil": "southwest",
    },
    help="Southwest-area oil from a well drilled before February 9, 1998 is non-heavy.",
)
_TIER_SPELLINGS = {
    "fourth": ("fourth", "4", "4th", "four", "iv"),
    "third": ("third", "3", "3rd", "three", "iii"),
    "new": ("new",),
    "old": ("old",),
}
TIER = Choice(
    "tier",
    "Tier",
    options={"fourth": "Fourth tier", "third": "Third tier", "new": "New", "old": "Old"},
    synonyms={
        form.format(word) + product: tier
        for tier, words in _TIER_SPELLINGS.items()
        for word in words
        for form in ("{}", "{} tier", "tier {}")
        for product in ("", " oil", " gas")
    },
)
WELL_TYPE = Choice("well_type", "Well type", options={"gas": "Gas well", "oil": "Oil well"})
SRC_CLASS = Choice(
    "src_class",
    "Resource credit class",
    options={"standard": "Standard", "higher": "Higher"},
    default="standard",
    help="Higher: third tier oil from a vertical well or waterflood dating from February 9, 1998 or later.",
)
PROJECTS = {
    "waterflood": "An approved waterflood project",
    "eor": "An EOR project",
    "both": "Both kinds of project",
    "none": "Neither",
}
INTEREST = Share("interest", "Payer's working interest", default="100")

BY_PRODUCT = {"oil": "m³", "gas": "thousand m³"}
MAX_OIL_PRICE = 10_000
# These only decide when to ask about the unit. No amount depends on them.
USUAL_OIL_PRICE = Usual(150, 1500, "$/bbl", is_near_the_months)
USUAL_OIL_VOLUME = Usual(0, 3000, "bbl")
USUAL_GAS_VOLUME = Usual(0, 3000, "Mcf")
OIL_PRICE_NAMES = {"heavy": "hop", "southwest": "sop", "non-heavy": "nop"}
REFERENCE_PRICE = MonthPrice(
    "reference_price",
    "Reference price (HOP, SOP or NOP)",
    unit="$/m³",
    maximum=MAX_OIL_PRICE,
    help="The minister's price for the month and this oil type. A blank takes the price table's.",
    price=PriceBy("oil_type", OIL_PRICE_NAMES),
    usual=USUAL_OIL_PRICE,
)
HOP, SOP, NOP = (
    MonthPrice(name, label, unit="$/m³", maximum=MAX_OIL_PRICE, price=name, usual=USUAL_OIL_PRICE)
    for name, label in (
        ("hop", "Heavy oil price (HOP)"),
        ("sop", "Southwest oil price (SOP)"),
        ("nop", "Non-heavy oil price (NOP)"),
    )
)
PGP = MonthPrice("pgp", "Provincial gas price (PGP)", unit="$/GJ", maximum=200, price="pgp")

OIL_VOLUME = Number(
    "volume",
    "Oil produced in the month",
    unit="m³",
    maximum=1_000_000,
    monthly=True,
    usual=USUAL_OIL_VOLUME,
    help="By the whole well.",
)
WELLHEAD_PRICE = Number(
    "wellhead_price",
    "Payer's well-head price",
    unit="$/m³",
    maximum=MAX_OIL_PRICE,
    usual=USUAL_OIL_PRICE,
    help="The sale price less allowable transportation.",
)
OIL_INCENTIVE_VOLUME = Number(
    "incentive_volume",
    "Incentive volume",
    unit="m³",
    maximum=100_000,
    default="0",
    presets={
        "4000": "Exploratory vertical, non-deep",
        "6000": "Horizontal, non-deep",
        "8000": "Deep development vertical",
        "16000": "Deep exploratory or deep horizontal",
    },
    help="Fourth tier only: the whole volume granted, not what is left.",
)
OIL_CUMULATIVE_VOLUME = Number(
    "cumulative_volume",
    "Produced before this month",
    unit="m³",
    maximum=100_000_000,
    default="0",
    help="Leave out incremental waterflood oil and EOR oil.",
)

GAS_VOLUME = Number(
    "volume",
    "Gas produced in the month",
    unit="thousand m³",
    maximum=1_000_000,
    monthly=True,
    usual=USUAL_GAS_VOLUME,
    help="By the whole well.",
)
GAS_INCENTIVE = Number(
    "incentive_volume",
    "Incentive volume",
    unit="thousand m³",
    maximum=GAS_INCENTIVE_VOLUME,
    default="0",
    presets={str(GAS_INCENTIVE_VOLUME): "Qualifying exploratory or horizontal gas well"},
    help="Fourth tier gas wells only. 25 million m³ is 25,000 here.",
)
GAS_CUMULATIVE_VOLUME = Number(
    "cumulative_volume", "Produced before this month", unit="thousand m³", maximum=100_000_000, default="0"
)
HEATING_VALUE = Number(
    "heating_value",
    "Heating value",
    unit="GJ/thousand m³",
    positive=True,
    maximum=200,
    presets={str(INTERIM_HEATING_VALUE): "Interim value"},
    help="The same figure as MJ/m³. The interim value is 37.0.",
)
GAS_ALLOWANCE = Number(
    "gas_cost_allowance",
    "Gas cost allowance",
    unit="$/thousand m³",
    maximum=1_000,
    default=str(GAS_COST_ALLOWANCE),
    help="Change it only if the minister has set another amount.",
)
GATHERED = YesNo(
    "gathered",
    "Is the gas gathered for use or sale?",
    default="yes",
    assumes="the gas is gathered for use or sale, without which it is exempt",
    conditional=True,
)
CONCURRENT_ORDER = YesNo(
    "concurrent_order",
    "Is there a concurrent production order from before October 2002?",
    default="no",
    assumes="there is no concurrent production order",
    conditional=True,
)
GAS_SRC_CLASS = replace(
    SRC_CLASS, help="Higher: new or old gas that the minister has approved. Third tier gas always has it."
)
MORATORIUM = YesNo(
    "moratorium",
    "Apply the associated gas moratorium?",
    default="no",
    conditional=True,
    help="Gas from oil wells, April 2021 to March 2026. We know of it only second-hand.",
)

FACTOR_OUTPUTS = (Output("k", "K"), Output("x", "X"), Output("c", "C"), Output("d", "D"))
