"""The inputs that the EOR calculators share."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from calc.fields import Choice, DateField, Number, Percent, Share, YesNo, grouped
from calc.sk.eor.accounts import LONGEST_YEAR
from calc.sk.inputs import WELLHEAD_PRICE
from calc.sk.payment_inputs import day_field

MAX_DOLLARS = 10**11
MAX_OIL = 10**8


def dollars(name: str, label: str, **options: Any) -> Number:
    return Number(name, label, unit="$", maximum=MAX_DOLLARS, **options)


def oil(name: str, label: str, **options: Any) -> Number:
    return Number(name, label, unit="m³", maximum=MAX_OIL, **options)


COMMENCED = DateField(
    "commenced",
    "Day operation commenced",
    earliest=date(1950, 1, 1),
    help="The rules differ before April 1, 2005 and from that day on.",
)
CROWN_PERCENT = Share(
    "crown_percent", "Crown lands' proportion", help="As approved by the minister under section 31."
)
ARRANGEMENT = Choice(
    "arrangement",
    "Minister's arrangement",
    options={"none": "None", "exempt": "Exempt (section 38)", "fourth-tier": "Fourth tier (section 39)"},
    synonyms={"38": "exempt", "section 38": "exempt", "39": "fourth-tier", "section 39": "fourth-tier"},
    default="none",
    assumes="the minister made no arrangement under section 38 or 39",
)
EXEMPT = YesNo("exempt", "Has the minister exempted the project under section 38?", default="no")
YEAR_START = DateField(
    "year_start",
    "First day of the royalty year",
    earliest=date(2011, 3, 1),
    reach="these regulations apply to production from March 2012",
)
YEAR_END = day_field("year_end", "Last day of the royalty year")
MONTH_OIL = oil("eor_oil", "EOR oil", help="For the whole project.")
MONTH_PRICE = replace(
    WELLHEAD_PRICE, label="Well-head price", help="With several prices, their average by volume."
)
SRC = Percent(
    "src",
    "Average resource credit (SRC)",
    maximum=Decimal("2.5"),
    conditional=True,
    presets={
        "0.75": "Commenced before February 9, 1998; oil from April 2013",
        "2.25": "Commenced or expanded later; oil from April 2013",
        "1": "Commenced before February 9, 1998; earlier oil",
        "2.5": "Commenced or expanded later; earlier oil",
    },
    help="The average for the project's wells.",
)
WEYBURN = YesNo("weyburn", "Is it the Weyburn unit's CO₂ project?", default="no", conditional=True)
ESCALATION_READING = Choice(
    "escalation_reading",
    "Reading of 30(3)(d)",
    options={"increase": "Increase the balance by 5%", "literal": "Literal: keep only 5% of it"},
    default="increase",
    conditional=True,
    help="Taken literally, the clause would write off 95% of the unrecovered costs each year.",
)
OTHER_PROPORTIONS = grouped(
    "If the minister approved other proportions",
    Percent(
        "crown_income_percent",
        "Crown lands' proportion of operating income",
        optional=True,
        help="Leave blank if it is the same as for revenues.",
    ),
    Percent(
        "crown_net_royalty_percent",
        "Crown lands' proportion of net royalty payments",
        optional=True,
        conditional=True,
        help="Leave blank if it is the same as for revenues.",
    ),
)
BROUGHT_FORWARD = grouped(
    "Brought forward from earlier years",
    dollars(
        "opening_balance",
        "Unrecovered costs or investment balance",
        conditional=True,
        help="The closing figure of the year before, not yet escalated. Type 0 if all was recovered.",
    ),
    dollars("opening_losses", "Operating loss balance", conditional=True, help="Type 0 if there was none."),
    dollars(
        "earlier_recoveries",
        "Net allowances of all earlier years",
        minimum=-MAX_DOLLARS,
        conditional=True,
        help="Investment or cost recovery allowances, less recovered investment. For a project from "
        "April 2005, less operating losses too.",
    ),
)

TOTAL_DIRECT_COSTS = dollars(
    "total_direct_costs",
    "Total direct operating costs",
    help="Leave out overhead, interest, royalties, income taxes, transportation and investment.",
)
INVESTMENT = dollars(
    "investment",
    "Investment",
    help="Approved capital and injected substances other than water. The first year takes in all earlier "
    "investment.",
)
ADJUSTMENTS = grouped(
    "Less common figures",
    dollars(
        "proceeds",
        "Proceeds of disposition",
        optional=True,
        help="For each asset, the greater of what was received and its fair market price.",
    ),
    dollars(
        "other_revenue",
        "Other revenues",
        default="0",
        help="Sales other than oil or gas, and rent for project assets.",
    ),
    oil("non_eor_oil", "Non-EOR oil", default="0"),
    Number(
        "non_eor_cost_factor",
        "Non-EOR cost factor",
        unit="$/m³",
        maximum=10_000,
        conditional=True,
        help="Set by the minister's order.",
    ),
    dollars(
        "net_royalty_payments",
        "Net royalty payments",
        default="0",
        conditional=True,
        help="Projects from before April 2005.",
    ),
    dollars(
        "freehold_royalties",
        "Royalties paid to freehold owners",
        default="0",
        conditional=True,
        help="Projects from before April 2005.",
    ),
    dollars(
        "fourth_tier_royalty",
        "Fourth tier royalty amounts",
        conditional=True,
        help="Section 39 only: the year's total under section 10 on all the Crown EOR oil.",
    ),
    Number(
        "days",
        "Days, if a short year",
        maximum=LONGEST_YEAR,
        whole=True,
        optional=True,
        help="The days in a short year, or the days operated if the project stopped other than for repairs.",
    ),
)
ESCALATION = Percent("escalation", "Ordered escalation factor", optional=True, help="In place of 10% or 5%.")
ORDERS = grouped(
    "If the minister ordered other figures",
    ESCALATION,
    dollars(
        "admin_allowance", "Ordered administrative allowance", optional=True, help="In place of 10% of costs."
    ),
    Percent(
        "surcharge",
        "Ordered resource surcharge",
        optional=True,
        conditional=True,
        help="In place of 1.7%. Projects from April 2005.",
    ),
)
