"""Every question, with what is assumed when its answer is not known. The page is built from these."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from calc.dates import long_date
from calc.sk import classification, incentives
from site_src.browser.owe.places import AREAS, ON_THE_MAP

UNKNOWN = "unknown"


class Option(NamedTuple):
    label: str  # empty for one that is only ever supposed
    clause: str = ""  # fits after "We assumed that" and after "If"
    detail: str = ""


@dataclass(frozen=True)
class Question:
    id: str
    topic: str
    title: str
    help: str = ""
    # Those with a clause are tried when the answer is not known, and the first of them is assumed.
    options: Mapping[str, Option] = field(default_factory=dict)
    entry: str = ""  # the label of a box to type in
    units: Mapping[str, str] = field(default_factory=dict)
    unknown: str = "I don’t know"
    product: str = ""  # for an opening question that only one product has
    is_quiet: bool = False  # rarely matters or rarely known, so it is assumed, and asked only on request

    @property
    def suppositions(self) -> list[str]:
        return [value for value, option in self.options.items() if option.clause]


def _no_or_yes(no: str, yes: str) -> dict[str, Option]:
    return {"no": Option("No", no), "yes": Option("Yes", yes)}


_WHOLE_WELL = "For the whole well, not just your share. The statement with a cheque may call it gross volume."
_PRICE_HELP = "Your cheque or statement shows it. Use Canadian dollars"

# These are asked of everyone in this order, so the page can put them before Python has loaded.
OPENING = (
    Question(
        "product",
        "Product",
        "Is this about oil or gas?",
        "If the well makes both, work out one and then the other.",
        {"oil": Option("Oil"), "gas": Option("Gas")},
        unknown="",
    ),
    Question(
        "land",
        "Minerals",
        "Who owns the minerals?",
        "This is about what lies under the land. Owning the surface, or being paid rent for it, does not count.",
        {
            "crown": Option("The Crown", "the Crown owns the minerals", "The province leases them out."),
            "lessor": Option(
                "Freehold, and they are mine", detail="I lease them to a company, which pays me a royalty."
            ),
            "freehold": Option(
                "Freehold, and I have a working interest",
                "the minerals are freehold",
                "I run the well, or pay part of its costs.",
            ),
        },
    ),
    Question(
        "place",
        "Place",
        "Where is the well?",
        "Choose its area or the nearest town. Close to a line, type the land description.",
        {
            "rest": Option(AREAS["rest"], "the well is outside the heavy oil and southwest areas"),
            "heavy": Option(AREAS["heavy"], "the well is in the heavy oil area"),
            "southwest": Option(AREAS["southwest"], "the well is in the southwest area"),
        }
        | {town: Option(town) for town in ON_THE_MAP},
        entry="Or type a land description such as NE 12-3-8 W2, a UWI, or a town",
        product="oil",
    ),
    Question(
        "drilled",
        "Drilled",
        "When was the well drilled?",
        "The year in which drilling finished is enough.",
        {
            "2003": Option("", "the well was drilled in or soon after October 2002"),
            "2000": Option("", "it was drilled about 2000"),
            "1995": Option("", "it was drilled about 1995"),
            "1989": Option("", "it was drilled about 1989"),
            "1970": Option("", "it was drilled before 1974"),
        },
        entry="Year, or the date",
    ),
    Question(
        "month",
        "Month",
        "Which month’s production is this for?",
        "A cheque usually pays for a month or two back.",
        {"this": Option("This month"), "last": Option("Last month")},
        entry="Or another month, such as Sept 2015",
    ),
    Question(
        "oil_volume",
        "Volume",
        "How much oil did the well produce?",
        _WHOLE_WELL,
        entry="Volume",
        units={
            "bbl/day": "barrels a day",
            "bbl": "barrels in the month",
            "m³/day": "m³ a day",
            "m³": "m³ in the month",
        },
        product="oil",
    ),
    Question(
        "gas_volume",
        "Volume",
        "How much gas did the well produce?",
        _WHOLE_WELL,
        entry="Volume",
        units={
            "Mcf/day": "Mcf a day",
            "Mcf": "Mcf in the month",
            "thousand m³/day": "thousand m³ a day",
            "thousand m³": "thousand m³ (e3m3) in the month",
        },
        product="gas",
    ),
    Question(
        "oil_price",
        "Price",
        "What price did the oil sell for?",
        f"{_PRICE_HELP}, after trucking.",
        entry="Price",
        units={"$/bbl": "dollars a barrel", "$/m³": "dollars a m³"},
        product="oil",
    ),
    Question(
        "share",
        "Your share",
        "What is your share of the well?",
        "Your royalty under the lease, or your working interest. Statements often call it owner interest.",
        {"whole": Option("Work it for the whole well")},
        entry="Share, such as 15% or 1/8",
    ),
)

# The days within a year on which a class of well begins or ends.
TURNING_DAYS = (
    classification.NEW_GAS_FROM,
    classification.NEW_HORIZONTAL_FROM,
    classification.FEBRUARY_1998,
    classification.FOURTH_TIER_FROM,
    incentives.HORIZONTAL_GAS_FROM,
    incentives.HORIZONTAL_GAS_BEFORE,
)


def _before(day: date) -> Question:
    name = long_date(day)
    return Question(
        f"before_{day.year}",
        f"Before {name}",
        f"Did drilling finish before {name}?",
        "The rules change on that day.",
        _no_or_yes(f"drilling finished on or after {name}", f"drilling finished before {name}"),
    )


def _incentive(product: str, volumes: str, units: Mapping[str, str]) -> Question:
    return Question(
        f"{product}_incentive",
        "Incentive volume",
        "Has the well used up its incentive volume?",
        f"Its first {volumes} bears a low royalty, and no freehold tax. So if that tax comes off your cheque, "
        "it is used up.",
        {
            "estimate": Option("", "the well has produced at this month’s pace ever since it was drilled"),
            "within": Option("No, some is left", "some of its incentive volume is left"),
            "used": Option("Yes, it is used up", "its incentive volume is used up"),
        },
        entry=f"Or type all the {product} that it produced before this month",
        units=units,
    )


# Each is asked only if the calculators come to need it, and if its answer can change the amount.
FOLLOWING = (
    Question(
        "gas_price",
        "Price",
        "What price did the gas sell for?",
        f"We do not have the minister’s gas price for that month, so yours will stand in. {_PRICE_HELP}.",
        entry="Price",
        units={"$/GJ": "dollars a GJ", "$/Mcf": "dollars an Mcf", "$/thousand m³": "dollars a thousand m³"},
    ),
    *map(_before, TURNING_DAYS),
    Question(
        "well_type",
        "Kind of well",
        "Does the gas come from a gas well or an oil well?",
        options={
            "gas": Option("A gas well", "it is a gas well"),
            "oil": Option("An oil well", "the gas comes from an oil well", "The gas comes up with the oil."),
        },
    ),
    Question(
        "orientation",
        "Direction",
        "Is the well horizontal or vertical?",
        "A horizontal well often has HZ in its name, on the lease sign or the statement.",
        {
            "vertical": Option("Vertical", "the well is vertical", "A slanted well counts as vertical."),
            "horizontal": Option("Horizontal", "the well is horizontal"),
        },
    ),
    Question(
        "zone",
        "Formation",
        "Which formation does it produce from?",
        "In this area, oil from below the Viking is heavy oil. Most wells near Lloydminster are below it, "
        "and many near Kindersley are in it.",
        {
            "older": Option(
                "Below the Viking", "the oil comes from below the Viking", "Mannville, Sparky, Bakken"
            ),
            "viking": Option("The Viking, or above it", "the oil comes from the Viking"),
        },
    ),
    _incentive(
        "oil",
        "4,000 to 16,000 m³ of oil (6,000 m³, or about 38,000 barrels, if horizontal and not deep)",
        {"bbl": "barrels", "m³": "m³"},
    ),
    _incentive("gas", "25 million m³ of gas", {"Mcf": "Mcf", "thousand m³": "thousand m³"}),
    Question(
        "deep",
        "Deep well",
        "Is it a deep well?",
        "Deep means a zone older than the Bakken, such as the Torquay or Red River; or a Mississippian or "
        "Bakken zone whose top is more than 1,700 m down.",
        _no_or_yes("it is not a deep well", "it is a deep well"),
    ),
    Question(
        "oil_grant",
        "Incentive granted",
        "Was the well granted an incentive volume?",
        "A vertical well gets one only if it is exploratory or deep. The operator will know.",
        {
            "none": Option("No", "it is neither an exploratory nor a deep well"),
            "exploratory": Option("Yes, 4,000 m³", "it is an exploratory well", "An exploratory well"),
            "deep-development": Option("Yes, 8,000 m³", "it is a deep well", "A deep development well"),
            "deep-exploratory": Option("Yes, 16,000 m³", detail="A deep exploratory well"),
        },
    ),
    Question(
        "gas_grant",
        "Exploratory well",
        "Did it qualify as an exploratory gas well?",
        "That earns an incentive volume. It is rare among other wells. The operator will know.",
        _no_or_yes("it is not an exploratory well", "it is an exploratory well"),
    ),
    Question(
        "pool_position",
        "Pool",
        "Was it drilled into oil that was already developed in 1973?",
        "If so it makes “old oil”, which has the highest rate. A statement may say “old” or “new”.",
        {
            "inside": Option("Yes: old oil", "it taps a pool that was already developed in 1973"),
            "outside": Option(
                "No: new oil",
                "it taps oil that was not developed in 1973",
                "A later pool, a deeper zone, or a drainage unit that was then undrilled",
            ),
        },
    ),
    Question(
        "completed_since_1974",
        "Completed after 1973",
        "Was it completed on or after January 1, 1974?",
        options=_no_or_yes("it was completed before 1974", "it was completed after 1973"),
        is_quiet=True,
    ),
    Question(
        "reactivated",
        "Reactivated",
        "Is it a reactivated oil well?",
        "That is one that was shut in or suspended for all of 1993, and has been restarted.",
        _no_or_yes("it was not shut in for all of 1993", "it was shut in for 1993 and then restarted"),
        is_quiet=True,
    ),
    Question(
        "produced_before_october_1976",
        "Gas before October 1976",
        "Did it first produce gas before October 1976?",
        options={
            "yes": Option("Yes", "it first produced before October 1976"),
            "no": Option("No", "it first produced after September 1976"),
        },
    ),
    Question(
        "earlier_gas_well",
        "Earlier gas well",
        "Did its wellbore serve another gas well before October 1976?",
        "Say no if it was since abandoned and re-entered, or deepened to a new zone.",
        _no_or_yes("its wellbore served no gas well before October 1976", "its wellbore served one"),
        is_quiet=True,
    ),
    Question(
        "in_1976_unit",
        "In a 1976 unit",
        "Was it ever in a unit that existed on September 30, 1976?",
        options=_no_or_yes("it was never in a unit that existed in 1976", "it was in such a unit"),
        is_quiet=True,
    ),
    Question(
        "gas_oil_ratio",
        "Mostly gas",
        "Does the well make almost nothing but gas?",
        "That means at least 3,500 m³ of gas for each m³ of oil, or about 20 Mcf a barrel.",
        _no_or_yes(
            "it makes less than 3,500 m³ of gas for each m³ of oil",
            "it makes at least 3,500 m³ of gas for each m³ of oil",
        ),
    ),
    Question(
        "gathered",
        "Gathered",
        "Is the gas gathered for use or sale?",
        options={
            "yes": Option("Yes", "the gas is gathered for use or sale"),
            "no": Option("No, it is flared or vented", "the gas is not gathered"),
        },
    ),
    Question(
        "moratorium",
        "Moratorium",
        "Shall we apply the moratorium on gas from oil wells?",
        "From April 2021 to March 2026 nothing was collected on such gas. We know of this only second-hand.",
        _no_or_yes(
            "the moratorium on gas from oil wells, which we know only second-hand, does not apply",
            "the moratorium applies",
        ),
    ),
    Question(
        "heating_value",
        "Heating value",
        "What is the gas’s heating value?",
        "A gas analysis gives it. MJ/m³ is the same figure.",
        {
            "37.0": Option("", "the gas has the interim heating value, 37.0 GJ per thousand m³"),
            "42": Option("", "it is richer, at 42"),
        },
        entry="GJ per thousand m³",
        is_quiet=True,
    ),
    Question(
        "in_kind",
        "Sold separately",
        "Do you sell your share yourself, apart from the operator?",
        "This is called taking in kind. The operator must then designate you a special operator.",
        {
            "no": Option("No", "the operator sells your share"),
            "designated": Option("Yes, and I am designated"),
            "undesignated": Option("Yes, but I am not designated"),
        },
        is_quiet=True,
    ),
)

QUESTIONS = {question.id: question for question in (*OPENING, *FOLLOWING)}
