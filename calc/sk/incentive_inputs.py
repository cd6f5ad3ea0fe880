"""The questions that the oil and gas incentive tests share."""

from dataclasses import replace

from calc.fields import Choice, Field, Number, Text, YesNo, grouped
from calc.sk import well_inputs
from calc.sk.exploratory import LAPSED_LOCATIONS, ExploratoryRules
from calc.sk.zones import LAYERS, SYSTEMS, spellings
from calc.table import Table

_LAYER_OF_FORMATION = {
    spelling: name for name, layer in LAYERS.items() for spelling in spellings(layer.formations, name)
}

ORIENTATION = replace(well_inputs.ORIENTATION, conditional=False)
ZONE = Choice(
    "zone",
    "Producing zone",
    options={name: layer.label for name, layer in LAYERS.items()},
    synonyms=_LAYER_OF_FORMATION,
    conditional=True,
    help="Listed from the youngest to the oldest.",
)
_SYSTEM = Choice(
    "system",
    "Oldest system reached",
    options={system: system.capitalize() for system in SYSTEMS},
    synonyms={spelling: LAYERS[name].system for spelling, name in _LAYER_OF_FORMATION.items()},
    optional=True,
    help="The oldest that it is cased, completed open-hole or licensed into.",
)
_STATUS = Choice(
    "status",
    "Status",
    options={"standing": "A well, or a location that stands"}
    | {status: f"A location since lapsed: {fate}" for status, (_, fate) in LAPSED_LOCATIONS.items()},
    synonyms={"well": "standing", "location": "standing"},
    default="standing",
)


def exploratory_inputs(rules: ExploratoryRules) -> list[Field]:
    product = rules.product
    return grouped(
        "Exploratory well tests",
        Choice(
            "wellbore_use",
            "Was any of the wellbore used before this well?",
            options={
                "never": "Never",
                "before-1984": "Only before 1984",
                "since-1984": "Yes, in 1984 or later",
            },
            conditional=True,
        ),
        Choice(
            "licence",
            "Does the well match its licence?",
            options={
                "as-licensed": f"Yes: licensed for {product}, in the zone first produced",
                "other-zone": f"Licensed for {product}, but in another zone",
                "other-objective": f"Not licensed for {product}",
            },
            conditional=True,
        ),
        YesNo(
            "minister_told",
            "Has the minister received the completion information or written notice?",
            conditional=True,
        ),
        YesNo(
            "zone_produced_before",
            f"At licensing, had any {product} well in the drainage unit produced from this zone?",
            conditional=True,
        ),
        Table(
            "neighbours",
            f"Other {product} wells and licensed locations, at licensing",
            columns=(
                Text("name", "Name", optional=True, max_length=60),
                Number("distance", "Distance", unit="km", maximum=2000),
                _SYSTEM,
                _STATUS,
            ),
            max_rows=300,
            conditional=True,
            help=f"List all within {rules.radius} km or, if there is none, the nearest. Measure between the "
            "centres of drainage units; for a horizontal neighbour, use the nearest unit that it penetrates.",
        ),
        YesNo(
            "asked_before_spud",
            "Did the operator ask for re-evaluation before the well was spudded?",
            conditional=True,
        ),
    )


def approval_input(classes: dict[str, str]) -> Field:
    options = {"none": "No approval"} | classes
    return Choice(
        "approved_as",
        "Approved by the minister as",
        options=options,
        synonyms={"no": "none"},
        conditional=True,
    )


def reduction_inputs(unit: str, other_grounds: dict[str, str]) -> list[Field]:
    grounds = {
        "requested": "The operator asked for the well's approval",
        "zones": "The wellbore has produced from more than one zone",
    }
    return [
        Number("reduction", "Volume taken off by the minister", unit=unit, maximum=25_000, optional=True),
        Choice(
            "reduction_ground", "Ground for that reduction", options=grounds | other_grounds, conditional=True
        ),
    ]
