import pytest

from site_src.builder.citations import document_of, page_of
from site_src.builder.law.linking.definitions import find_meanings
from site_src.builder.law.linking.references import link_references
from site_src.builder.law.linking.terms import link_terms

DEFINITIONS = """
    In this Regulation,
    (a) “hive” means a box for bees, even an empty hive;
    (b) “hive frame” or “HFR” means a part of a hive;
    (c) “oil” means a liquid;
    (d) “apiary” means a yard.
"""


def term_links(top):
    return [
        (provision.cite, text.string[span.start : span.end], span.value)
        for provision in top.walk()
        for text in provision.texts
        for span in text.spans
        if span.kind == "term"
    ]


@pytest.fixture
def linked(invent):
    def link(groups):
        root = invent({"part1": {"1": DEFINITIONS}, **groups})
        link_references(root)
        link_terms(root, find_meanings(root))
        return term_links(root)

    return link


def test_a_term_is_not_linked_inside_its_own_definition(linked):
    assert linked({}) == [("toy:1(b)", "hive", "toy:1(a)")]


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("Each hive frame of a hive", ["hive frame", "hive"]),
        ("A hive frame, another hive frame and an HFR", ["hive frame"]),
        ("All hives in all apiaries", ["hives", "apiaries"]),
        ("Hive frames must be clean", ["Hive frames"]),
        ("A beehive, a non-hive and some oil", []),
        ("Under the Hive Frame Act or the HFR Regulation", []),
    ],
)
def test_which_words_are_linked(linked, wording, expected):
    assert [words for _, words, _ in linked({"part2": {"2": wording}})[1:]] == expected


def test_the_nearest_scope_wins_and_ends_where_it_says(linked):
    sections = {
        "1": "(1) In this section and section 2 of this Schedule, “hive” means a nest.\n(2) A hive.",
        "2": "A hive.",
        "3": "A hive.",
    }
    assert [(cite, target) for cite, _, target in linked({"sched1": sections})[1:]] == [
        ("toy:sched1:1(2)", "toy:sched1:1(1)"),
        ("toy:sched1:2", "toy:sched1:1(1)"),
        ("toy:sched1:3", "toy:1(a)"),
    ]


@pytest.mark.parametrize(
    ("cite", "words", "definition"),
    [
        ("sk-crown:30(2)", "escalation factor", "sk-crown:30(2)(i)"),
        ("sk-crown:30(3)", "escalation factor", "sk-crown:30(3)(e)"),
        ("sk-crown:32(a)(ii)", "pre-payout ratio", "sk-crown:30(2)(r)"),
        ("sk-crown:32(a)(iii)", "pre-payout ratio", "sk-crown:30(3)(j)"),
        ("sk-crown:31", "EOR operating income", None),  # Either definition, by the project's date.
        ("sk-crown:30(1)", "investment", None),
        ("sk-crown:22", "new gas", "sk-crown:2(w)"),
        ("sk-crown:14", "non-deep oil well", "sk-crown:12(d)"),
        ("sk-crown:69", "heating value", None),  # Defined for Part IV only.
        ("sk-circular:II", "non-deep oil well", "sk-circular:I(non-deep-oil-well)"),
        ("ab-gas:sched7:1", "new gas", "ab-gas:1(cc)"),
        ("ab-gas:20", "facility", "ab-gas:20(2)"),
        ("ab-gas:27(2)", "pentanes plus", "ab-gas:27(3)"),
        ("ab-gas:sched2:3", "average daily production", "ab-gas:sched2:3(1)(a)"),
        ("ab-gas:sched8:2", "average daily production", "ab-gas:sched8:1(1)(b)"),
        ("ab-gas:sched8:14", "average daily production", None),  # 14(5) has its own rule.
    ],
)
def test_scopes_in_the_real_texts(full, cite, words, definition):
    top = full.provisions[cite]
    assert any(words in provision.text for provision in top.walk())
    assert [target for _, found, target in term_links(top) if found == words] == [definition] * bool(
        definition
    )


def test_a_section_links_each_definition_once_and_only_its_own_documents(full):
    uses = [(page_of(c), target) for d in full.documents.values() for c, _, target in term_links(d.root)]
    assert len(uses) == len(set(uses)) > 500
    assert all(document_of(page) == document_of(target) for page, target in uses)
    assert {target for _, target in uses} <= {definition.cite for definition in full.definitions}


def test_investment_is_defined_twice(wordless):
    cites = [definition.cite for definition in wordless.definitions if definition.term == "investment"]
    assert cites == ["sk-crown:30(2)(j)", "sk-crown:30(3)(f)"]
