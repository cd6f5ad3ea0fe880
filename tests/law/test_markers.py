import pytest
from hypothesis import given
from hypothesis import strategies as st

from site_src.builder.errors import BuildError
from site_src.builder.law.markers import REGULATION_STYLES, levels_of

A_TO_H = "a b c d e f g h"
LABELS = [
    ["1", "2", "3", "4"],
    list("abcdefghijk"),
    ["i", "ii", "iii", "iv", "v"],
    list("ABC"),
    ["I", "II", "III"],
]


def depths(labels):
    return [level.depth for level in levels_of([f"({x})" for x in labels.split()], REGULATION_STYLES, "here")]


@pytest.mark.parametrize(
    ("after_h", "expected"),
    [
        ("i", [1]),
        ("i j", [1, 1]),
        ("i ii", [2, 2]),
        ("i ii i j", [2, 2, 1, 1]),
        ("i i ii j", [1, 2, 2, 1]),
        ("i ii i i ii", [2, 2, 1, 2, 2]),
        ("h.1 i i.1 ii i", [1, 2, 2, 2, 1]),
        ("i A I II B ii", [2, 3, 4, 4, 3, 2]),
    ],
)
def test_i_is_a_letter_or_a_numeral_by_what_follows(after_h, expected):
    assert depths(f"{A_TO_H} {after_h}")[8:] == expected


def test_doubled_letters_follow_z():
    letters = [letter * count for count in (1, 2) for letter in "abcdefghijklmnopqrstuvwxyz"]
    assert set(depths(" ".join([*letters, "aaa"]))) == {1}


def test_a_gap_is_refused_by_name():
    with pytest.raises(BuildError, match=r"in here, \(d\) does not follow"):
        depths("a b d")


def test_a_sequence_with_two_readings_is_refused():
    with pytest.raises(BuildError, match="2 ways"):
        depths("a b c d e f g h i j k l m n o p q r s t u i ii iii iv v")


@st.composite
def outlines(draw, depth=0):
    items = []
    for label in LABELS[depth][: draw(st.integers(2, len(LABELS[depth])))]:
        items.append((label, depth + 1))
        if depth < 4 and draw(st.integers(0, 3)) == 3:
            items += draw(outlines(depth + 1))
    return items


@given(outlines())
def test_any_outline_is_recovered_from_its_markers(items):
    assert depths(" ".join(label for label, _ in items)) == [depth for _, depth in items]
