"""References in the real texts, each target worked out by reading the provision."""

import re

import pytest

from site_src.builder.citations import document_of, page_of

# A unit followed by a number: wider than the grammar, and written apart from it.
LOOKS_LIKE_A_REFERENCE = re.compile(
    r"(?i:section|clause|paragraph|schedule)s? ?[\d(]|(Parts?|Form|Table) [\dA-Z]+\b"
)
ENDS_ELSEWHERE = re.compile(
    r"([\d.,() ]|\(\w+\)|\b[IVX]+\b|or|to|of Schedule)*(of )?([Tt]he [A-Z]|the 1994|the pre.1994)"
)


@pytest.mark.parametrize(
    ("cite", "expected"),
    [
        ("sk-crown:15(1)", "14 30(2)(j) 30(3)(f) 32(a)"),
        ("sk-crown:15(2)(a)", "12(a) 12(c)"),
        ("sk-crown:15(3)(a)(ii)", ""),
        ("sk-crown:30(1)(h)(ii)", "30(1)(h)(i)"),
        ("sk-crown:34", "31 34(b) 34(g)"),
        ("sk-crown:38", "34 35 36 37"),
        ("sk-crown:46(1)", "46(2)"),
        ("sk-crown:49(a)", "partII partIII partIV partV partVI"),
        ("sk-crown:50(4)", "50(2)(a)(i) 50(2)(a)(ii)"),
        ("sk-crown:52", ""),
        ("sk-crown:53(4)", "53(5) 53(2)(a) 18(g)(i) 18(i)"),
        ("sk-crown:67(2)", "formB"),
        ("sk-crown:formB", "67(2)"),
        ("sk-crown:formB(2)", "formB(1)"),
        ("sk-circular:II(C)", "II(A)"),
        ("sk-circular:V(A)", ""),
        ("sk-circular:VI", "II(B) appendix"),
        ("sk-circular:appendix", "appendix(a) appendix(b)"),
        ("ab-gas:1(cc)", "sched7:1 sched7:2"),
        ("ab-gas:1(xx)(ii)", "26 26(1)(c) 26(2)(c)"),
        ("ab-gas:10(7)(a)", ""),
        ("ab-gas:15(2)", "15(1) 15(1)(b) 15(1)(f)"),
        ("ab-gas:19(4)", "19(2)(b) sched1:5(1) sched1:5(2)"),
        ("ab-gas:20(4)(a)", "20(4)(b)(ii)"),
        ("ab-gas:21(1)", ""),
        ("ab-gas:29(1)", "20(12)(a) sched6:4(1) sched6:4(2)"),
        ("ab-gas:33(1)(b)", "6(1) 6(2) 6(3) 6(4) 6(5) 6(6) 6(9) 6(11)"),
        ("ab-gas:sched1:3(2)", "sched1:3(3) sched1:2 sched1:2(2) sched1:3.1 6(12)(a) 6(14)"),
        ("ab-gas:sched1:3.1(1)", "sched1:3.1(2) sched1:3.1 6(12)(b)"),
        ("ab-gas:sched1:8(9)(b)", "sched1:7(1)(b) sched1:7(4) sched1:7(1)(a) sched1:7(2)"),
        ("ab-gas:sched1:10(1)(a)", ""),
        ("ab-gas:sched8:7(a)", "sched8:5(4) sched8:5(5)"),
        ("ab-gas:sched8:8(1)", "sched8:5 sched8:6"),
        ("ab-gas:sched8:14(7)", "sched8:14(9) sched8:14(1)(a) sched8:14(6)(a) sched8:14(6)(b)"),
    ],
)
def test_links(wordless, cite, expected):
    assert wordless.provisions[cite].links == [f"{document_of(cite)}:{target}" for target in expected.split()]


def test_those_subsections_leads_to_the_first_of_them(full):
    opening = full.provisions["ab-gas:sched8:14(9)"].texts[0]
    targets = {opening.string[span.start : span.end]: span.value for span in opening.spans}
    assert targets["those subsections"] == "ab-gas:sched8:14(6)"


def test_amending_sections_link_to_nothing(wordless):
    amending = [p for cite in ("ab-gas:34", "ab-gas:35") for p in wordless.provisions[cite].walk()]
    assert len(amending) > 30
    assert not any(provision.links for provision in amending)


def test_every_citation_is_linked_unless_it_ends_in_another_enactment(full):
    misjudged = []
    for provision in full.provisions.values():
        if provision.kind == "document" or page_of(provision.cite) in ("ab-gas:34", "ab-gas:35"):
            continue
        for text in provision.texts:
            for match in LOOKS_LIKE_A_REFERENCE.finditer(text.string):
                linked = any(s.kind == "ref" and s.start <= match.start() < s.end for s in text.spans)
                elsewhere = ENDS_ELSEWHERE.match(text.string, match.end() - (match[0][-1] == "("))
                if linked == bool(elsewhere and " of " in f" {elsewhere[0]}"):
                    misjudged.append((provision.cite, match[0]))
    forms = [
        (f"sk-crown:67({n})", f"Form {letter}") for n, letter in enumerate("ABC", 1)
    ]  # "of the Appendix"
    assert misjudged == [("sk-crown:52", "section 1"), *forms, ("sk-circular:V(A)", "Part 1")]


def test_other_enactments(wordless):
    cites = {(each.name, each.province): each.cites for each in wordless.enactments}
    assert "sk-crown:52" in cites["The Crown Minerals Act", "Saskatchewan"]
    assert "ab-gas:21(1)" in cites["Natural Gas Royalty Regulation, 1994 (AR 351/93)", "Alberta"]
    assert "sk-formulas:oil" in cites["The Crown Oil and Gas Royalty Regulations", "Saskatchewan"]
    assert cites["The Corporation Capital Tax Act", "Saskatchewan"] == ["sk-crown:30(3)(l)(ii)(B)"]
    assert not {name for name, _ in cites} & {document.title for document in wordless.documents.values()}
