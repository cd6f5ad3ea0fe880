"""“What do I owe?”, with every question in the page, and the map of the pricing areas."""

from math import cos, radians
from typing import NamedTuple

from calc.sk.well_id import Location
from site_src.browser.owe.places import ON_THE_MAP, area_of
from site_src.browser.owe.questions import OPENING, QUESTIONS
from site_src.builder.site import Site

# The map's unit is a township's side. It is centred on the Third Meridian, from which both areas are counted.
_TOWNSHIP_KM, _DEGREE_KM = 9.75, 111.3
_LAST_TOWNSHIP = 64
_MERIDIANS = {1: 97.46, 2: 102.0, 3: 106.0, 4: 110.0}
_MANITOBA_SOUTH, _MANITOBA_NORTH = 101.36, 101.85


class Town(NamedTuple):
    name: str
    x: float
    y: float


def add_owe_page(site: Site) -> None:
    site.add_page(
        "owe.html",
        "owe.html",
        "What do I owe?",
        "The Crown royalty or freehold tax on one Saskatchewan well for a month, in ten questions or fewer.",
        has_own_calculator=True,
        questions=QUESTIONS.values(),
        opening=OPENING,
        outlines=_outlines(),
        towns=[_town(name, location) for name, location in ON_THE_MAP.items()],
    )


def _x(longitude: float, township: float) -> float:
    latitude = 49 + township * _TOWNSHIP_KM / _DEGREE_KM
    return (_MERIDIANS[3] - longitude) * _DEGREE_KM * cos(radians(latitude)) / _TOWNSHIP_KM


def _town(name: str, location: Location) -> Town:
    township = location.township - 0.5
    return Town(name, round(_x(_MERIDIANS[location.meridian], township) - location.range + 0.5, 1), -township)


def _outlines() -> dict[str, str]:
    """The province first, and over it each area as far as the classification rules take it."""
    top = _LAST_TOWNSHIP
    corners = ((_MERIDIANS[4], 0), (_MANITOBA_SOUTH, 0), (_MANITOBA_NORTH, top), (_MERIDIANS[4], top))
    shapes = {"rest": [(_x(longitude, township), township) for longitude, township in corners]}
    townships = [Location(township, range_, 3) for township in range(1, top + 1) for range_ in range(1, 31)]
    for area in ("heavy", "southwest"):
        inside = [each for each in townships if area_of(each) == area]
        first, last = min(inside), max(inside)
        south, north, east = first.township - 1, last.township, 1 - first.range
        west = [(max(-last.range, _x(_MERIDIANS[4], township)), township) for township in (north, south)]
        shapes[area] = [(east, south), (east, north), *west]
    return {area: " ".join(f"{x:.1f},{-y}" for x, y in points) for area, points in shapes.items()}
