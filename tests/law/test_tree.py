"""The shape of the real texts. Every expectation comes from reading the source."""

import pytest

from site_src.builder.law.blocks import Formula, MissingFormula, Quotation, Table


def markers(library, cite):
    return " ".join(child.marker for child in library.provisions[cite].children)


def cells(library, cite):
    (table,) = (block for block in library.provisions[cite].blocks if isinstance(block, Table))
    return [[cell.plain for cell in row] for row in table.head + table.rows]


def test_every_page_exists(wordless):
    counts = {name: len(document.pages) for name, document in wordless.documents.items()}
    schedules = 11 + 6 + 2 + 2 + 2 + 5 + 3 + 14 + 2
    assert counts == {"sk-crown": 70 + 4, "sk-formulas": 2, "sk-circular": 8, "ab-gas": 37 + schedules}


@pytest.mark.parametrize(
    ("cite", "expected"),
    [
        ("sk-crown:2(h)", "(i) (ii)"),
        ("sk-crown:2(i)", "(i) (ii) (iii) (iv)"),
        ("sk-crown:2(hh)", ""),
        ("sk-crown:2(qq)(ii)(A)", "(I) (II) (III) (IV) (V)"),
        ("sk-crown:7(d)", "(i) (ii) (iii) (iv) (v) (vi) (vii) (viii) (ix) (x)"),
        ("sk-crown:7(h)", "(i) (ii)"),
        ("sk-crown:18(h)", ""),
        ("sk-crown:30(2)(i)", "(i) (ii)"),
        ("sk-crown:30(3)(h)", ""),
        ("sk-crown:formC", "1. 2. 3. 4. 5. 6."),
        ("sk-formulas:gas(2)", "(a) (b) (c) (d)"),
        ("sk-circular:II(A)(ii)", "(a) (b)"),
        ("sk-circular:I(oil-well)(i)(a)", "(I) (II)"),
        ("sk-circular:appendix", "(i) (ii) (iii) (iv) (v) (vi) (a) (b)"),
        ("ab-gas:34(17)", "(a) (b) (c) (d) (e)"),
        ("ab-gas:34(17)(b)", ""),
        ("ab-gas:sched8:3(1)(h)", "(i) (ii)"),
        ("ab-gas:sched8:3(1)(i)", "(i) (ii)"),
        ("ab-gas:part2", "Division 1 Division 2"),
    ],
)
def test_children(wordless, cite, expected):
    assert markers(wordless, cite) == expected


@pytest.mark.parametrize(
    ("cite", "words"),
    [
        ("sk-crown:2(l)(i)(A)", "… and includes all reserves"),
        ("sk-crown:12(c)", "… or a vertical oil well"),
        ("sk-crown:30(2)(j)", "… in each case without deducting"),
        ("sk-crown:7(d)(vii)", "K = 7.14 + [35.71 × ((NOP - 100) / NOP)] where"),
        ("ab-gas:17(1)", "… to the person who is"),
        ("ab-gas:26(3)(b)", "… or"),
        ("ab-gas:27(1)", "… on or before the last day"),
        ("ab-gas:sched8:14(6)(a)", "MD is the measured depth"),
        ("ab-gas:sched1:2(1)", ") / (MiQ + EiQ + PiQ + BiQ + PPiQ) + [C% × AF] where"),
        ("ab-gas:sched1:3(2)", "GR% = RC - [((RM - .05) × (16.9 - ADP)²) / 16.9²] + [C% × AF]"),
        ("ab-gas:sched1:3(2)", "16 900 m³"),
        ("ab-gas:sched5:1", "PPR% = (22SP + RF (PP - SP)) / PP"),
    ],
)
def test_wording_belongs_to_the_right_provision(full, cite, words):
    assert words in full.provisions[cite].text


def test_headings_that_were_run_together_or_wrapped(full):
    headings = {cite: provision.heading for cite, provision in full.provisions.items()}
    assert (headings["sk-crown:partVII"], headings["sk-crown:46"]) == (
        "Remittance",
        "Designation of operator",
    )
    assert headings["sk-crown:21"] == ""
    assert headings["ab-gas:part2:div1"] == "Determination of the Crown’s Royalty Share"
    assert headings["ab-gas:sched8"] == "Royalty Exemptions and Adjustments"
    assert full.provisions["ab-gas:sched8:4"].cross_heading.endswith("Qualifying Intervals in Deep Gas Wells")


def test_tables(full):
    assert cells(full, "sk-crown:10(a)")[2] == ["", "25.1 – 136.2", "(C × MOP) - D"]
    assert cells(full, "ab-gas:sched1:3.1")[:2] == [["Column 1", "Column 2"], ["12 to 23 months", "1%"]]
    depth_table = cells(full, "ab-gas:sched8:table1")
    assert depth_table[-2:] == [["5000", "2800", "1600"], ["5500 or deeper", "3600"]]
    assert len(cells(full, "ab-gas:sched8:1(2)")) == 11


def test_counts_of_special_blocks(full, sources):
    def count(kind, prefix):
        blocks = (b for p in full.provisions.values() if p.cite.startswith(prefix) for b in p.blocks)
        return sum(isinstance(block, kind) for block in blocks)

    assert count(Formula, "sk-crown") == sources["sk-crown"].text.count("$$") // 2 + 2  # And X, in 7(h).
    assert count(MissingFormula, "ab-gas:sched8:14") == 3
    assert count(Quotation, "ab-gas:34") == 5


def test_repealed_provisions(wordless):
    assert [cite for cite, provision in wordless.provisions.items() if provision.repealed] == [
        "sk-crown:18(j)",
        "sk-crown:21",
        "sk-crown:table1",
        "ab-gas:sched8:3(1)(l)",
        "ab-gas:sched8:5(1.1)(b)",
        "ab-gas:sched8:6(2.1)(b)",
        "ab-gas:sched8:table2",
    ]
