"""Saskatchewan's geological systems and its usual producing zones, from the youngest to the oldest."""

from typing import NamedTuple


class Layer(NamedTuple):
    label: str
    system: str
    formations: str  # other names that may be typed for it


# Clause 2(m).
SYSTEMS = (
    *("cretaceous", "jurassic", "triassic", "mississippian", "devonian"),
    *("silurian", "ordovician", "cambrian", "precambrian"),
)

YOUNGER_THAN_VIKING = "Belly River, Ribstone Creek, Lea Park, Milk River, Medicine Hat, Second White Specks"
MANNVILLE = (
    "Mannville, Basal Mannville, Colony, McLaren, Waseca, Sparky, General Petroleums, GP, Rex, Lloydminster, "
    "Cummings, Dina, Cantuar, Pense"
)
# These lie across a boundary between systems, so the name alone does not give the system.
OLDER_OF_NO_ONE_SYSTEM = "Success, Detrital, Watrous, Interlake, Deadwood"

LAYERS = {
    "cretaceous": Layer(
        "Cretaceous (Milk River, Viking, Mannville)",
        "cretaceous",
        f"{YOUNGER_THAN_VIKING}, Viking, {MANNVILLE}",
    ),
    "jurassic": Layer(
        "Jurassic (Roseray, Shaunavon)",
        "jurassic",
        "Roseray, Shaunavon, Upper Shaunavon, Lower Shaunavon, Gravelbourg",
    ),
    "triassic": Layer("Triassic (Lower Watrous)", "triassic", "Lower Watrous"),
    "mississippian": Layer(
        "Mississippian (Midale, Frobisher, Tilston)",
        "mississippian",
        "Madison, Poplar, Ratcliffe, Midale, Frobisher, Kisbey, Alida, Frobisher-Alida, Tilston, "
        "Souris Valley, Lodgepole",
    ),
    # The circular counts the Bakken as Mississippian.
    "bakken": Layer("Bakken", "mississippian", "Bakken, Middle Bakken"),
    "devonian": Layer(
        "Devonian, below the Bakken (Torquay, Birdbear)",
        "devonian",
        "Torquay, Birdbear, Duperow, Souris River, Dawson Bay, Winnipegosis",
    ),
    "silurian": Layer("Silurian", "silurian", ""),
    "ordovician": Layer("Ordovician (Red River, Winnipeg)", "ordovician", "Red River, Yeoman, Winnipeg"),
    "cambrian": Layer("Cambrian", "cambrian", ""),
    "precambrian": Layer("Precambrian", "precambrian", ""),
}


def spellings(formations: str, value: str) -> dict[str, str]:
    """Synonyms for a choice: each listed name, with or without a word such as "sand" after it."""
    endings = ("", " zone", " formation", " fm", " sand", " beds", " group")
    return {name + ending: value for name in formations.split(", ") if name for ending in endings}
