"""The form of `sk-mixed-well`."""

from dataclasses import replace

from calc.dates import Month
from calc.fields import Choice, Field, MonthField, Percent, Text, YesNo, grouped
from calc.sk import inputs
from calc.table import Table

_PROJECT = (
    Choice("project", "The well is within", options=inputs.PROJECTS),
    Percent("waterflood_factor", "Incremental oil factor", conditional=True, help="As set by the minister."),
    replace(
        inputs.TIER,
        name="waterflood_tier",
        label="Tier of the incremental waterflood oil",
        conditional=True,
        help="Fourth for a project begun from October 2002, third from 1994, new from 1974; "
        "but never older than the well's own tier.",
    ),
    Choice(
        "waterflood_src_class",
        "Credit class of the incremental waterflood oil",
        options=inputs.SRC_CLASS.options,
        conditional=True,
        help="Higher if the project began from February 9, 1998 to September 30, 2002.",
    ),
    YesNo(
        "waterflood_southwest",
        "Is the incremental oil southwest designated?",
        conditional=True,
        help="Yes in the southwest area, if the project began on or after February 9, 1998.",
    ),
    replace(inputs.SOP, conditional=True),
    Percent(
        "eor_factor",
        "EOR factor",
        conditional=True,
        help="As set by the minister; 100 if all the oil is approved as EOR oil.",
    ),
    Percent(
        "eor_rate",
        "The project's rate on EOR oil for the year",
        optional=True,
        conditional=True,
        help="For this kind of land. Leave it blank to work out the rest of the oil alone.",
    ),
)
_INCENTIVES = (
    replace(
        inputs.OIL_INCENTIVE_VOLUME,
        help="Fourth tier only: the volume granted, after any cut for EOR investment.",
    ),
    inputs.OIL_CUMULATIVE_VOLUME,
    YesNo(
        "drilled_into_waterflood",
        "Is it a vertical well drilled after the waterflood was already running?",
        conditional=True,
    ),
    MonthField(
        "reactivated_month",
        "Reactivated well: the wellbore's first month of oil after 1993",
        optional=True,
        earliest=Month(1994, 1),
        help="The cap on new oil lasts 60 months from then, even if the well was reactivated later.",
    ),
)
_OWNERS = Table(
    "owners",
    "Royalty payers",
    group="Owners",
    needed_last=True,
    max_rows=100,
    help="Each pays at its own price. The last two columns are for interests that differ by category.",
    columns=(
        Text("owner", "Owner", max_length=80),
        Percent("interest", "Working interest"),
        replace(inputs.WELLHEAD_PRICE, label="Well-head price"),
        Percent("waterflood_interest", "Interest in waterflood oil", optional=True),
        Percent("eor_interest", "Interest in EOR oil", optional=True),
    ),
)


def _unless_all_eor(*fields: Field) -> list[Field]:
    """Heavy oil in an EOR project has no tier, and its rate does not follow a reference price."""
    return [replace(each, conditional=True) for each in fields]


MIXED_WELL_INPUTS = (
    *grouped(
        "The well's own oil", inputs.LAND, inputs.OIL_TYPE, *_unless_all_eor(inputs.TIER, inputs.SRC_CLASS)
    ),
    *grouped("The month", inputs.MONTH, inputs.OIL_VOLUME, *_unless_all_eor(inputs.REFERENCE_PRICE)),
    *grouped("The project", *_PROJECT),
    *grouped("Incentives", *_INCENTIVES),
    _OWNERS,
)
