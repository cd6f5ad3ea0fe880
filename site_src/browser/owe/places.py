"""The three pricing areas, and towns that lie well inside one."""

import re

from calc.sk.classification import in_heavy_area, in_southwest_area
from calc.sk.well_id import Location

AREAS = {"heavy": "Heavy oil area", "southwest": "Southwest area", "rest": "Rest of the province"}
# The rules treat every township of an area alike, so one stands for all.
WITHIN = {"heavy": Location(40, 20, 3), "southwest": Location(10, 20, 3), "rest": Location(10, 10, 2)}

# A town's township, near enough to draw it.
ON_THE_MAP = {
    "Estevan": Location(2, 8, 2),
    "Weyburn": Location(8, 14, 2),
    "Moosomin": Location(13, 31, 1),
    "Regina": Location(17, 19, 2),
    "Prince Albert": Location(48, 26, 2),
    "Shaunavon": Location(8, 18, 3),
    "Swift Current": Location(15, 13, 3),
    "Kindersley": Location(29, 23, 3),
    "North Battleford": Location(44, 16, 3),
    "Lloydminster": Location(50, 28, 3),
}
_OTHER_TOWNS = {
    "rest": "Alameda, Arcola, Bienfait, Carlyle, Carnduff, Kipling, Lampman, Midale, Moose Jaw, Oxbow, "
    "Radville, Redvers, Stoughton, Torquay, Yorkton",
    "southwest": "Eastend, Frontier, Gull Lake, Maple Creek",
    "heavy": "Coleville, Dodsland, Kerrobert, Lashburn, Luseland, Macklin, Maidstone, Meadow Lake, Neilburg, "
    "Rosetown, Turtleford, Unity",
}
_AROUND_A_NAME = re.compile(r"^(near|by|at|in|around|outside( of)?) |,? (sk|sask|saskatchewan|area)\.?$")


def area_of(location: Location) -> str:
    return "heavy" if in_heavy_area(location) else "southwest" if in_southwest_area(location) else "rest"


TOWNS = {town: area_of(location) for town, location in ON_THE_MAP.items()} | {
    town: area for area, towns in _OTHER_TOWNS.items() for town in towns.split(", ")
}


def town_named(text: str) -> str | None:
    name = _AROUND_A_NAME.sub("", " ".join(text.lower().split()))
    return next((town for town in TOWNS if town.lower() == name), None)
