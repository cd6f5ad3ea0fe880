import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.errors import UnreadableValue
from calc.sk.well_id import parse_location, parse_well_id


@pytest.mark.parametrize(
    "text",
    [
        *("SKWI111062705025W300", "111062705025W300", "111/06-27-050-25W3/00", "111062705025w30"),
        *("111/6-27-50-25W3/0", "11/06-27-050-25W3/0", " sk wi 111 06 27 050 25 w3 00 "),
        *("111/06–27–050–25 W3M/00", "111/062705025W3/00", "111/06-27-050-25-W3-00"),
    ],
)
def test_every_spelling_has_the_same_key(text):
    well = parse_well_id(text)
    assert (well.key, well.township, well.range, well.meridian) == ("111/06-27-050-25W3/00", 50, 25, 3)


@given(
    st.from_regex(r"1[0-9A-Z]{2}", fullmatch=True),
    st.tuples(*(st.integers(1, most) for most in (16, 36, 126, 34, 3))),
    st.integers(0, 99),
)
def test_no_part_is_lost_between_spellings(exception, land, event):
    key = "{}/{:02}-{:02}-{:03}-{:02}W{}/{:02}".format(exception, *land, event)
    loose = "{}/{}-{}-{}-{}w{}/{}".format(exception.lower(), *land, event)
    packed = "SKWI" + key.replace("/", "").replace("-", "")
    assert {parse_well_id(text).key for text in (key, loose, packed)} == {key}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("111/17-27-050-25W3/00", "legal subdivision 17"),
        ("111/06-37-050-25W3/00", "section 37"),
        ("111/06-27-000-25W3/00", "township 0"),
        ("111/06-27-050-35W3/00", "range 35"),
        ("111/06-27-050-25W3", "names land"),
        ("06-27-050-25W3", "names land"),
        ("11106275025W300", "not a well identifier"),
        ("1" * 100_000, "not a well identifier"),
        ("", "not a well identifier"),
    ],
    ids=lambda value: value[:24],
)
def test_an_unreadable_identifier_gives_its_cause(text, cause):
    with pytest.raises(UnreadableValue, match=cause):
        parse_well_id(text)


@pytest.mark.parametrize(
    "text",
    [
        *("50-25W3", "050-25-w3m", "50-25-3", "T50 R25 W3M", "T50R25W3", "NE 27-50-25 W3", "NE¼ 27-50-25W3"),
        *("6-27-50-25W3", "06-27-050-25W3/00", "111/06-27-050-25W3", "SKWI111062705025W300"),
        *("Twp. 50, Rge. 25, W3", "Township 50, Range 25, West of the Third Meridian"),
        *("LSD 6, Sec 27, Twp 50, Rge 25, W3M", "NE 1/4 of Sec 27, T50 R25 W3", "Sec Twp Rge 27-50-25 W3"),
        *("Twp 50-25W3/00", "Twp 50/25/3", "NE 6-27-50-25W3"),
    ],
)
def test_a_location_is_read_as_people_write_it(text):
    assert parse_location(text) == (50, 25, 3)


@pytest.mark.parametrize("text", ["50-25", "27-50-25", "R25 T20 W3", "50-25E3", "Lloydminster", "25W3"])
def test_a_doubtful_location_is_refused(text):
    with pytest.raises(UnreadableValue):
        parse_location(text)


@pytest.mark.parametrize(
    "text",
    [
        *("Twp 14, Rge 18, Sec 27, W3", "Twp 50 Sec 12 Rge 25 W3", "T50 R25 LSD 6 W3", "Rge 18 14 W3"),
        *("Sec 12 Twp 25 W3", "Sec 27 Rge 25 W3", "Sec 12 Twp 14 Rge 3", "NE 27-25W3", "NE 1/4 27-25W3"),
    ],
)
def test_a_number_is_never_read_against_its_label(text):
    with pytest.raises(UnreadableValue, match="out of order or missing"):
        parse_location(text)


@pytest.mark.parametrize(
    "text", ["100/06-27-14-W3/00", "100/06-27-14W3", "00/27-14W3/0", "SK WI 1A1/06-27-14W3/00"]
)
def test_a_uwi_that_has_lost_a_number_is_not_taken_for_land(text):
    with pytest.raises(UnreadableValue, match="out of order or missing"):
        parse_location(text)


@pytest.mark.parametrize("text", ["100-25W3", "100/06-27-100-25W3", "27-100-25W3"])
def test_a_northern_township_is_not_taken_for_a_location_exception(text):
    assert parse_location(text) == (100, 25, 3)
