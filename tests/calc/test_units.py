from decimal import Decimal

import pytest

from calc.errors import UnreadableValue
from calc.units import conversion, offered_units, parse_unit, refuse_unconvertible

SPELLINGS = {
    "m³": "m3|M³|m^3|Sm3|cubic metres|cu. m|m3/month",
    "thousand m³": "e3m3|10³m³|10^3 m3|103m3|000 m3|1000 m3|m3 (000s)|dam3|Mm3|thousand cubic meters",
    "million m³": "e6m3|10⁶ m³|MMm3",
    "bbl": "bbl|BBLS|barrels|STB|stock-tank barrels|BO|barrels a month",
    "Mbbl": "Mbbl|MSTB|kbbl|thousand barrels|MBO",
    "bbl/day": "bbl/d|BOPD|bpd|b/d|barrels a day|barrels per day|STB/D",
    "m³/day": "m3/d|m³ per day",
    "Mcf": "Mcf|MSCF|thousand cubic feet",
    "MMcf": "MMcf|MMSCF|million cubic feet",
    "Mcf/day": "mcfd|MCFPD|Mcf/d",
    "cubic feet": "scf|ft³|cu ft",
    "$/bbl": "$/bbl|/bbl|per barrel|a barrel|CAD/STB|C$/bbl|dollars per barrel|/bbl CAD",
    "$/m³": "$/m3|per m³",
    "$/GJ": "$/GJ|CAD per gigajoule",
    "MJ/m³": "MJ/m3",
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_a_unit_as_people_write_it(name):
    found = {text: parse_unit(text) for text in [name, *SPELLINGS[name].split("|")]}
    assert {text: unit and unit.name for text, unit in found.items()} == dict.fromkeys(found, name)


@pytest.mark.parametrize(
    "text", ["", "gallons", "tonnes", "MMBtu", "bbl/hour", "m3/year", "Weyburn Unit", "d"]
)
def test_anything_else_is_not_understood(text):
    assert parse_unit(text) is None


@pytest.mark.parametrize(
    ("figure", "given", "wanted", "expected", "factor", "is_estimate"),
    [
        ("1200", "bbl", "m³", "190.71837", "÷ 6.292", True),
        ("40", "bbl/day", "m³", "190.71837", "× 30 days ÷ 6.292", True),
        ("1.2", "Mbbl", "m³", "190.71837", "× 1,000 ÷ 6.292", True),
        ("60", "$/bbl", "$/m³", "377.52", "× 6.292", True),
        ("7098", "Mcf", "thousand m³", "200", "÷ 35.49", True),
        ("7.098", "MMcf", "thousand m³", "200", "× 1,000 ÷ 35.49", True),
        ("412700", "m³", "thousand m³", "412.7", "÷ 1,000", False),
        ("5000", "ft", "m", "1524", "× 0.3048", False),
    ],
)
def test_conversions(figure, given, wanted, expected, factor, is_estimate):
    found = conversion(parse_unit(given), wanted)
    assert found.apply(Decimal(figure), 30) == Decimal(expected)
    assert (found.factor(30), found.is_estimate) == (factor, is_estimate)


@pytest.mark.parametrize(("given", "wanted"), [("m3", "m³"), ("MJ/m3", "GJ/thousand m³"), ("$", "$/m³")])
def test_the_same_figure_needs_no_conversion(given, wanted):
    assert conversion(parse_unit(given), wanted) is None


@pytest.mark.parametrize(
    ("given", "wanted"),
    [("Mcf", "m³"), ("bbl", "thousand m³"), ("$/Mcf", "$/GJ"), ("GJ", "m³"), ("bbl", "m³/day")],
)
def test_a_unit_of_something_else_is_refused(given, wanted):
    with pytest.raises(UnreadableValue, match="is in"):
        conversion(parse_unit(given), wanted)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("BOE/d", "BOE"), ("Mcfe", "BOE"), ("US$/bbl", "US dollars"), ("Price (USD)", "US"), ("Net bbl", "net")],
)
def test_what_no_factor_can_convert(text, cause):
    with pytest.raises(UnreadableValue, match=cause):
        refuse_unconvertible(text)


def test_every_offered_unit_converts():
    for unit in ("m³", "thousand m³", "$/m³", "$/thousand m³", "m³/day", "m"):
        own, *others = offered_units(unit, with_daily=unit in ("m³", "thousand m³"))
        assert own == unit and others
        assert all(conversion(parse_unit(other), unit) for other in others)
