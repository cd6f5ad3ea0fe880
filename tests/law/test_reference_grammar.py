"""Citation phrases, mostly real ones, in a made-up regulation. These run without the official texts."""

import pytest

from site_src.builder.law.linking.references import link_references

NESTED = "(1) one\n(a) x\n(i) x\n(A) x\n(B) x\n(ii) x\n(b) x\n(2) two\n(a) x\n(b) x\n(3) three\n(4) four"


@pytest.fixture
def links(invent):
    def resolve(wording, *, scheduled=False):
        """The links of this wording when it stands in 2(1)(a)(i)(B), of the body or of Schedule 1."""
        citing = NESTED.replace("(B) x", f"(B) {wording}")
        root = invent(
            {
                "part1": {"1": NESTED, "2": NESTED if scheduled else citing},
                "part2": {"3": NESTED, "3.1": "x", "4": "x"},
                "sched1": {"1": NESTED, "2": citing if scheduled else NESTED, "table1": "x"},
                "sched2": {"1": NESTED, "2": NESTED},
            }
        )
        link_references(root)
        return " ".join(cite.removeprefix("toy:") for provision in root.walk() for cite in provision.links)

    return resolve


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("pursuant to clause (b)", "2(1)(b)"),
        ("Subject to subsection (2), x", "2(2)"),
        ("subclause (ii)", "2(1)(a)(ii)"),
        ("paragraphs (A) and (B)", "2(1)(a)(i)(A) 2(1)(a)(i)(B)"),
        ("clause (2)(a)", "2(2)(a)"),
        ("subsection (2)(a) or (b)", "2(2)(a) 2(2)(b)"),
        ("subsections (1)(a) and (4)", "2(1)(a) 2(4)"),
        ("subsection(3)", "2(3)"),
        ("clauses 3(1)(b) and (2)(a)", "3(1)(b) 3(2)(a)"),
        ("section 1(1)(a), (2) and (4)", "1(1)(a) 1(2) 1(4)"),
        ("section 1(1) to (3), or (4)", "1(1) 1(2) 1(3) 1(4)"),
        ("sections 1 to 4", "1 2 3 3.1 4"),
        ("Sections 3 and 3.1 apply", "3 3.1"),
        ("section 4.", "4"),
        ("Parts 1 to 2 of these regulations", "part1 part2"),
        ("in accordance with Schedule 2, with", "sched2"),
        ("section 1 or 2 of Schedule 2", "sched2:1 sched2:2"),
        ("section 3(2) or under section 1(4) of Schedule 1", "3(2) sched1:1(4)"),
        ("clauses (a) or (b) of subsection (2)", "2(2)(a) 2(2)(b)"),
        ("subsection (2), or clause (b) of that subsection", "2(2) 2(2)(b)"),
        ("section 1(1) of Schedule 2, despite section 1(2) of that Schedule", "sched2:1(1) sched2:1(2)"),
        ("section 3(1)(a), under that section", "3(1)(a) 3"),
        ("sections 3(1) and 4, under those sections", "3(1) 4 3"),
        ("sections 3 and 4, or sections 1 and 2 of the Act, under those sections", "3 4"),
        ("determines that sections 3 and 4 apply", "3 4"),
        ("determines that subsection (3) does not apply", "2(3)"),
        ("clause 3(1)(a) and 2.5% for", "3(1)(a)"),
        ("clauses (a) to (b), 30% of", "2(1)(a) 2(1)(b)"),
        ("subsection (1)(b) to 2 or more clients", "2(1)(b)"),
        ("section 3 or 4 000 cubic metres", "3"),
        ("under clause (b) or not", "2(1)(b)"),
        ("subject to clause (b), 4 kilometres an hour", "2(1)(b)"),
        ("section 1, subsection 3(1) or section 4 of the Criminal Code", ""),
        ("section 3 of this Act, and section 4 of that Act", "3"),
        ("section 3 of this Act as it read before 2020", ""),
        ("Schedule 1 to the Bees Act", ""),
        ("sections 3, 9 and 4", "3 4"),
        ("the section of its wellbore, a horizontal section, this section", ""),
        ("section 1 of the Act", ""),
        ("subsection 1(1) of The Crown Minerals Act", ""),
        ("section 1 or 2 of the Oil and Gas Conservation Act", ""),
        ("sections 1 to 2 of Schedule 2 of the 1994 Regulation", ""),
        ("Schedule 2 of the Petroleum Royalty Regulation (AR 248/90)", ""),
        ("section 1 of the pre‑1994 Regulation or section 4", "4"),
        ("section 3, section 1 of the 1994 Regulation to have that section apply", "3"),
    ],
)
def test_in_the_body(links, wording, expected):
    assert links(wording) == expected


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("section 1(2)", "sched1:1(2)"),
        ("section 1(2) of this Schedule", "sched1:1(2)"),
        ("section 1(2)(a) or (4) of this Regulation", "1(2)(a) 1(4)"),
        ("section 1 of Schedule 2", "sched2:1"),
        ("sections 1 to 2 and Table 1 of this Schedule", "sched1:1 sched1:2 sched1:table1"),
        ("subsection (4) of this section and section 1 of this Schedule", "sched1:2(4) sched1:1"),
    ],
)
def test_in_a_schedule(links, wording, expected):
    assert links(wording, scheduled=True) == expected


@pytest.mark.parametrize(
    "wording",
    ["section 9", "clause (c)", "section 1 of Schedule 3", "sections 4 to 1", "section 1 of this Schedule"],
)
def test_a_reference_to_nothing_is_named_and_not_linked(invent, wording):
    root = invent({"part1": {"1": "x", "2": wording, "4": "x"}})
    assert link_references(root) == [("toy:2", wording)]


def test_a_clause_may_point_back_to_the_words_that_lead_into_it(invent):
    sections = {
        "1": "x",
        "2": "Under section 1:\n(a) that section binds;\n(b) x",
        "3": "the following provisions of the Bees Act:\n(a) section 1;\n(b) section 2",
    }
    root = invent({"part1": sections})
    assert link_references(root) == []
    assert {p.cite: p.links for p in root.walk() if p.links} == {"toy:2": ["toy:1"], "toy:2(a)": ["toy:1"]}


def test_sections_numbered_by_part(invent):
    root = invent({"part1": {"1-1": "See sections 1-2 and 1‑10.1.", "1-2": "x", "1-10.1": "x"}})
    link_references(root)
    assert root.children[0].children[0].links == ["toy:1-2", "toy:1-10.1"]


def test_an_exception_redirects(invent):
    exceptions = {("toy:1", "section 9"): "toy:2"}
    root = invent({"part1": {"1": "see section 9", "2": "x"}})
    link_references(root, exceptions)
    assert root.children[0].children[0].links == ["toy:2"]
