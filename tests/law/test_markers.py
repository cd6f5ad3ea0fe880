import pytest
from hypothesis import given
from hypothesis import strategies as st

from site_src.builder.law.markers import REGULATION_STYLES, Mark, levels_of

A_TO_H = "a b c d e f g h"
LABELS = [
    ["1", "2", "3", "4"],
    list("abcdefghijk"),
    ["i", "ii", "iii", "iv", "v"],
    list("ABC"),
    ["I", "II", "III"],
]


def depths(labels, indents=None):
    """0 for a marker that is left flat."""
    marks = [Mark(f"({x})", indents[n] if indents else None) for n, x in enumerate(labels.split())]
    return [level.depth if level else 0 for level in levels_of(marks, REGULATION_STYLES)]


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


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        ("a b d", [1, 1, 1]),
        ("1 1.01 1.1 1.11 1.2 2", [1] * 6),
        ("0.1 1 a a.1 b 2", [1, 1, 2, 2, 2, 1]),
        ("1 a b q 2", [1, 2, 2, 0, 1]),
        ("1 a b a b 2", [1, 0, 0, 0, 0, 1]),
    ],
)
def test_only_what_fits_no_list_is_left_flat(labels, expected):
    assert depths(labels) == expected


def test_a_marker_with_two_readings_is_left_flat_unless_its_indentation_tells():
    labels = "a b c d e f g h i j k l m n o p q r s t u i ii iii iv v"
    assert depths(labels)[-2:] == [2, 0]
    assert depths(labels, [150] * 21 + [174] * 5)[-2:] == [2, 2]
    assert depths(labels, [150] * 21 + [174] * 4 + [150])[-2:] == [2, 1]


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
