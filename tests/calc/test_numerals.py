from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.amounts import plain, round_to, shown, with_unit
from calc.errors import UnreadableValue
from calc.numerals import parse_number


@pytest.mark.parametrize(
    ("typed", "unit", "expected"),
    [
        ("1,234.5", "m³", "1234.5"),
        ("1 234.5", "m³", "1234.5"),
        ("1\u202f234,5", "m³", "1234.5"),
        ("1.234,5", "m³", "1234.5"),
        (" 150.2 m³ ", "m³", "150.2"),
        ("150.2M3", "m³", "150.2"),
        ("150.2 cubic metres", "m³", "150.2"),
        ("412.7 e3m3", "thousand m³", "412.7"),
        ("412.7 10³m³", "thousand m³", "412.7"),
        ("$242", "$/m³", "242"),
        ("CAD 242.00 per m3", "$/m³", "242.00"),
        ("242 $/m³", "$/m³", "242"),
        ("$2.83/GJ", "$/GJ", "2.83"),
        ("38.2 MJ/m³", "GJ/thousand m³", "38.2"),
        ("62.5 %", "%", "62.5"),
        ("($1,200.50)", "$", "-1200.50"),
        ("$(1,200.50)", "$", "-1200.50"),
        ("−$5", "$", "-5"),
        ("1.5E+03", "m³", "1500"),
        (".5", "", "0.5"),
        ("-0", "", "0"),
        (150.2, "m³", "150.2"),
        (Decimal("4E+3"), "m³", "4000"),
    ],
)
def test_numbers_as_people_type_them(typed, unit, expected):
    assert str(parse_number(typed, unit)) == expected


@pytest.mark.parametrize(
    ("typed", "unit", "cause"),
    [
        ("12,5", "m³", "type 12.5"),
        ("0,125", "%", "type 0.125"),
        ("1,23,456", "m³", "not a number"),
        ("12 5", "m³", "not a number"),
        ("150 bbl", "m³", "not a number in m³"),
        ("412700 m³", "thousand m³", "not a number in thousand m³"),
        ("$150", "m³", "not a number"),
        ("$2.83/m³", "$/GJ", "not a number in $/GJ"),
        ("10³", "m³", "not a number"),
        ("1_000", "", "not a number"),
        ("***", "m³", "confidential"),
        ("NaN", "", "not a number"),
        (float("inf"), "", "not a number"),
        (True, "", "not a number"),
        ("1e99", "", "digits"),
        ("1e999999", "", "not a number"),
        ("9" * 5000, "", "too long"),
    ],
)
def test_what_is_doubtful_is_refused_with_its_cause(typed, unit, cause):
    with pytest.raises(UnreadableValue) as refusal:
        parse_number(typed, unit)
    assert cause in str(refusal.value)


def test_a_file_known_to_use_decimal_commas():
    assert parse_number("12,5", decimal_comma=True) == Decimal("12.5")
    assert parse_number("1,234", decimal_comma=True) == Decimal("1.234")
    with pytest.raises(UnreadableValue, match="thousands or a decimal"):
        parse_number("1.234", decimal_comma=True)


@given(
    st.decimals(-(10**12), 10**12, places=5), st.sampled_from(["m³", "thousand m³", "$", "$/m³", "%", "$/GJ"])
)
def test_whatever_is_shown_can_be_typed_back(value, unit):
    assert {parse_number(text, unit) for text in (plain(value), shown(value), with_unit(value, unit))} == {
        value
    }


@given(st.text("0123456789.,-+() e$%m³", max_size=12))
def test_any_text_is_a_finite_number_or_refused(text):
    try:
        assert parse_number(text, "$/m³").is_finite()
    except UnreadableValue as refusal:
        assert str(refusal)


@pytest.mark.parametrize(
    ("value", "expected"), [("20.805", "20.81"), ("-20.805", "-20.81"), ("-0.004", "0.00")]
)
def test_ties_round_away_from_zero(value, expected):
    assert str(round_to(Decimal(value), 2)) == expected
