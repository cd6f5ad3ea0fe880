"""The facts about a well that classification and the incentive tests both ask for."""

from calc.errors import UnreadableValue
from calc.fields import Choice, DateField, Text, field_kind
from calc.sk import zones
from calc.sk.well_id import Location, parse_location

LAST_MERIDIAN = 3  # the fourth is the Alberta border


@field_kind
class LocationField(Text):
    def parse(self, value: object) -> Location:
        location = parse_location(value)
        if location.meridian > LAST_MERIDIAN:
            raise UnreadableValue(f"{location} is not in Saskatchewan, which lies in W1, W2 and W3")
        return location


@field_kind
class OpenChoice(Choice):
    """Keeps a name that it does not know, for the rule to refuse only if the answer turns on it."""

    def parse(self, value: object) -> str:
        try:
            return str(super().parse(value))
        except UnreadableValue:
            return str(value)


LOCATION = LocationField(
    "location",
    "Location",
    conditional=True,
    help="A UWI such as 111/06-27-050-25W3/00, or the township, range and meridian, such as 50-25W3.",
)
DRILLED = DateField(
    "drilled",
    "Finished drilling date",
    help="For a zone reached by deepening, the day the deepening ended. Plugging back does not change it.",
)
ORIENTATION = Choice(
    "orientation",
    "Vertical or horizontal",
    options={"vertical": "Vertical", "horizontal": "Horizontal"},
    synonyms=dict.fromkeys(("v", "vert", "deviated", "directional", "slant"), "vertical")
    | dict.fromkeys(("h", "hz", "horiz"), "horizontal"),
    conditional=True,
    help="Horizontal only if the minister approved it as horizontal. Every other well counts as vertical.",
)

_OLDER_ZONES = ", ".join(
    [zones.MANNVILLE, zones.OLDER_OF_NO_ONE_SYSTEM]
    + [f"{name}, {layer.formations}" for name, layer in zones.LAYERS.items() if name != "cretaceous"]
)
ZONE_AGE = OpenChoice(
    "zone",
    "Producing zone",
    options={
        "older": "Older than the Viking (Mannville, Sparky, Bakken)",
        "viking": "Viking",
        "younger": "Younger than the Viking (Milk River, Belly River)",
    },
    synonyms=zones.spellings(f"{_OLDER_ZONES}, older than Viking, below Viking", "older")
    | zones.spellings("Viking", "viking")
    | zones.spellings(f"{zones.YOUNGER_THAN_VIKING}, younger than Viking, above Viking", "younger"),
    conditional=True,
    help="Older zones lie deeper.",
)
