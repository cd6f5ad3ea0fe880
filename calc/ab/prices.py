"""The minister's prices, factors and allowances (section 6), each declared once.

A field's name is also its column in the user's price table, so one month's set fills every calculator.
"""

from calc.fields import Number

COMPONENTS = {
    "methane": "Methane",
    "ethane": "Ethane",
    "propane": "Propane",
    "butanes": "Butanes",
    "pentanes": "Pentanes plus",
}
LIQUIDS = ("propane", "butanes", "pentanes")

_HIGHEST = {"$/GJ": 1_000, "$/m³": 10_000, "$/tonne": 10_000, "": 100}


def _price(name: str, label: str, unit: str, help: str = "", *, positive: bool = True) -> Number:
    return Number(name, label, unit=unit, help=help, price=name, positive=positive, maximum=_HIGHEST[unit])


def _transport(name: str, label: str) -> Number:
    help = "The allowance for the region that the plant is in."
    return Number(name, label, unit="$/m³", help=help, price=name, minimum=-500, maximum=500)


def _rate_unit(component: str) -> str:
    return "$/m³" if component == "pentanes" else "$/GJ"


GAS_REFERENCE = _price("gas_reference", "Gas reference price", "$/GJ")

# By component. In-stream (ISC) prices are for a component that is still in the gas.
PAR = {key: _price(f"{key}_par", f"{name} par price", _rate_unit(key)) for key, name in COMPONENTS.items()}
ISC_REFERENCE = {
    key: _price(f"{key}_isc_reference", f"{name} ISC reference price", "$/GJ")
    for key, name in COMPONENTS.items()
}
ISC_DEDUCTION = {
    key: _price(f"{key}_isc_deduction", f"{name} ISC transportation deduction", "$/GJ", positive=False)
    for key, name in COMPONENTS.items()
}

# By product, once it has been taken out of the gas.
REFERENCE = {
    key: _price(f"{key}_reference", f"{COMPONENTS[key]} reference price", unit)
    for key, unit in (("ethane", "$/GJ"), *((liquid, "$/m³") for liquid in LIQUIDS))
}
PROPANE_BUTANES_TRANSPORT = _transport(
    "propane_butanes_transport", "Transportation allowance, separate propane and butanes"
)
PENTANES_TRANSPORT = _transport("pentanes_transport", "Transportation allowance, separate pentanes plus")
MIX_TRANSPORT = _transport("mix_transport", "Transportation allowance, liquids in a mix")
FRACTIONATION_ALLOWANCE = _price("fractionation_allowance", "Fractionation allowance", "$/m³", positive=False)
SPECIAL_PENTANES_ALLOWANCE = _price(
    "special_pentanes_allowance", "Special pentanes plus processing allowance", "$/m³", positive=False
)

# Set for a year. Methane and ethane have one select price for new gas and another for old.
SELECT = {key: _price(f"{key}_select", f"{COMPONENTS[key]} select price", _rate_unit(key)) for key in LIQUIDS}
VINTAGE_SELECT = {
    (vintage, key): _price(f"{vintage}_{key}_select", f"{vintage.capitalize()} {key} select price", "$/GJ")
    for key in ("methane", "ethane")
    for vintage in ("new", "old")
}
PENTANES_FACTOR = {
    vintage: _price(f"{vintage}_pentanes_factor", f"Royalty factor for {vintage} pentanes plus", "")
    for vintage in ("new", "old")
}
SULPHUR_DEFAULT_PRICE = _price("sulphur_default_price", "Sulphur default price", "$/tonne", positive=False)

PRICES = (
    GAS_REFERENCE,
    *PAR.values(),
    *VINTAGE_SELECT.values(),
    *SELECT.values(),
    *PENTANES_FACTOR.values(),
    *ISC_REFERENCE.values(),
    *ISC_DEDUCTION.values(),
    *REFERENCE.values(),
    PROPANE_BUTANES_TRANSPORT,
    PENTANES_TRANSPORT,
    MIX_TRANSPORT,
    FRACTIONATION_ALLOWANCE,
    SPECIAL_PENTANES_ALLOWANCE,
    SULPHUR_DEFAULT_PRICE,
)
