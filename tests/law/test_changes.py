"""What counts as a change of wording, and how it is shown."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from site_src.builder.law.blocks import Formula, Heading, Paragraph, Picture, Text
from site_src.builder.law.changes import changes_between
from site_src.builder.law.comparison import compare_words
from site_src.builder.law.dating import dating_of
from site_src.builder.law.fingerprints import add_fingerprints
from site_src.builder.law.model import Provision

RATE = Formula(r"R = 4.5 + 2 \times \frac{(P - 50)}{P}")


def document(*items):
    """Of one section. A pair is a clause: its marker and its wording."""
    root = Provision("toy", "document")
    section = root.adopt(Provision("toy:1", "section", "1"))
    for item in items:
        if isinstance(item, tuple):
            clause = section.adopt(Provision(f"toy:1{item[0]}", "provision", item[0]))
            clause.content.append(Paragraph(Text(item[1])))
        else:
            section.content.append(Paragraph(Text(item)) if isinstance(item, str) else item)
    add_fingerprints(root)
    return root


def picture(extracted):
    return Picture(b"", 1, 1, extracted)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("the first 6 000 kilograms", "the first 6,000 kilograms"),
        ("the first 6\u00a0000 kilograms", "the  first\n6000 kilograms"),
        ("a “keeper’s” hive", 'a "keeper\'s" hive'),
        ("a non-stinging bee, an apiary", "a non‑stinging bee, an api- ary"),
        ("the ﬁrst 5 m³ – less 2 × 3", "the first 5 m3 - less 2 x 3"),
        ("the Inspector", "the inspector"),
        (RATE, "R = 4.5 + 2 x (P – 50) / P"),
        (RATE, picture("(P - 50)\nR = 4.5 + 2 ×\nP")),
    ],
)
def test_format_alone_is_no_change(ours, theirs):
    assert changes_between(document(ours), document(theirs)) == []


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("2.5%", "25%"),
        ("2.5%", "2.5"),
        ("6 000", "6 500"),
        ("1, 5 and 7", "15 and 7"),
        ("a keeper may", "a keeper must"),
        ("wax, comb and honey", "wax comb and honey"),
        ("4 cents and 6 cents", "6 cents and 4 cents"),
        ("K - X", "K + X"),
        ("(A + B) × C", "A + B × C"),
        (RATE, Formula(r"R = (4.5 + 2) \times \frac{(P - 50)}{P}")),
        (RATE, "R = 2 + 4.5 x (P – 50) / P"),
        (RATE, picture("(P - 60)\nR = 4.5 + 2 ×\nP")),
        (RATE, "Repealed."),
    ],
)
def test_a_word_a_figure_or_a_sign_is_a_change(ours, theirs):
    assert changes_between(document(ours), document(theirs)) == [("toy:1", "changed")]


def test_a_heading_or_an_amendment_note_is_not_wording():
    annotated = document(
        Heading(Text("Hives"), "marginal"), "A hive.", Paragraph(Text("SR 1/2021"), "amendment")
    )
    assert changes_between(document("A hive."), annotated) == []


def test_the_same_words_nested_in_another_way_are_no_change():
    nested = document("Either:", ("(a)", "wax; or"), ("(b)", "comb;"), "is taxed.")
    assert changes_between(nested, document("Either:", "(a) wax; or", "(b) comb; is taxed.")) == []


def test_only_the_provision_whose_own_wording_differs_is_listed():
    earlier = document("Either:", ("(a)", "wax;"), ("(b)", "comb;"), ("(c)", "honey."))
    later = document("Either:", ("(a)", "wax;"), ("(c)", "raw honey;"), ("(d)", "mead."))
    assert changes_between(earlier, later) == [
        ("toy:1(b)", "removed"),
        ("toy:1(c)", "changed"),
        ("toy:1(d)", "added"),
    ]


def test_the_comparison_marks_whole_words_and_figures_and_not_format():
    runs = compare_words("a keeper's first 6 000 kg at 2.5%;", "a keeper’s first 6,500 kg at 2.75%; and")
    marked = [run for run in runs if run.tag]
    assert marked == [("del", "6 000"), ("ins", "6,500"), ("del", "2.5"), ("ins", "2.75"), ("ins", "and")]


WORDS = st.lists(st.sampled_from(["hive", "of", "wax", "2.5%", "(a)", "comb;"]), max_size=12).map(" ".join)


@given(WORDS, WORDS)
def test_the_comparison_holds_both_wordings(earlier, later):
    runs = compare_words(earlier, later)
    for wording, other in [(earlier, "ins"), (later, "del")]:
        assert "".join(words for tag, words in runs if tag != other).replace(" ", "") == wording.replace(
            " ", ""
        )


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("AR 220/2002, consolidated to AR 221/2008", "AR 220/2002, consolidated to AR 89/2013"),
        ("SR 9/2015", "SR 94/2015"),
        ("Current as of May 16, 2024", "2024-12-05"),
        ("SR 94/2015", "The 2021 consolidation"),
    ],
)
def test_editions_are_ordered_by_their_dates(earlier, later):
    assert dating_of(earlier).is_before(dating_of(later))
    assert not dating_of(later).is_before(dating_of(earlier))
