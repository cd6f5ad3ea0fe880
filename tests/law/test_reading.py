"""A made-up regulation, as each printer would issue it and in each format."""

import io
import re
import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from site_src.builder.errors import BuildError
from site_src.builder.law import formats
from site_src.builder.law.blocks import (
    Formula,
    MissingFormula,
    Picture,
    Table,
    Text,
    Together,
    Unclear,
    texts_of,
)
from site_src.builder.law.formats.paragraphs import Vocabulary, join_wrapped
from site_src.builder.law.readers import particulars_of, read_file, text_of
from tests.law.typesetting import ALBERTA, SASKATCHEWAN, typeset

LONG = "for each month in which the holder takes brine from a well, whether or not that brine is sold, " * 3
REGULATION = f"""
# The Brine Levy Regulations, 2031

being

Chapter B-9 Reg 4 (effective May 1, 2031) as amended by Saskatchewan Regulations 7/2032 and 12/2033.

## PART I

## General

### Interpretation

**1** In these regulations:

(a) “**brine**” means salt water that is:

(i) taken from a well; or

(ii) bought for $5 or sold for $10;

and includes its vapour;

(a.1) “**holder**” means a person who pays {LONG}under subsection (2) of any lease;

(b) **Repealed.** 4 Mar 2032 SR 7/2032 s2.

2 May 2031 cB-9 Reg 4 s1; 4 Mar 2032 SR 7/2032 s2.

### Levy

**2**(1) The levy {LONG}is:

$$L = 4 + \\frac{{V - 50}}{{P}}$$

where:

V is the volume in m<sup>3</sup>.

(1.1) The rate is as follows:

| Class | Rate |
|---|---|
| Weak | 1.5 |
| Strong | 12.25 |

(2) to (4) Repealed.

(5) Nothing else is owed.

### Notice

**2.1** The minister shall give notice {LONG}in writing.

**3** to 5 Repealed. 4 Mar 2032 SR 7/2032 s3.

## PART II

## Ending

### DIVISION 1

### Expiry

### When these regulations end

**6** These regulations end on May 1, 2041.

## Schedule 1

## Fees

### Fee

**1** The fee is $40.

## Schedule 2

## Areas

The north area is all land north of the river.
"""
CITES = (
    "partI 1 1(a) 1(a)(i) 1(a)(ii) 1(a.1) 1(b) 2 2(1) 2(1.1) 2(2) 2(5) 2.1 3 4 5 partII partII:div1 6 "
    "sched1 sched1:1 sched2 sched2:text"
)
COVERS = {
    SASKATCHEWAN: ["The Brine Levy Regulations, 2031", "being", "Chapter B-9 Reg 4 (effective May 1, 2031)"],
    ALBERTA: ["Province of Alberta", "BRINE ACT", "BRINE LEVY REGULATION", "Alberta Regulation 4/2031"],
}


def read(source):
    received = read_file(source if isinstance(source, bytes) else source.encode(), "toy")
    return {each.cite.removeprefix("toy:"): each for each in received.root.walk()}, received.report


def printed(layout, source=REGULATION, **options):
    if layout is ALBERTA:
        source = (
            re.sub(r"(?m)^2 May 2031 .*", "AR 4/2031 s1;7/2032", source)
            .replace("Chapter B-9 Reg 4", "Alberta Regulation 4/2031")
            .replace("Saskatchewan", "")
            .replace("being", "")
        )
    return typeset(
        read(source)[0]["toy"],
        layout,
        COVERS.get(layout, COVERS[SASKATCHEWAN]),
        ("BRINE LEVY", "B-9 REG 4"),
        **options,
    )


def wording(provisions):
    return {
        cite: (each.heading, each.repealed, each.text.split())
        for cite, each in provisions.items()
        if each.parent
    }


def drawn(draw, pages=1):
    file = io.BytesIO()
    canvas = Canvas(file, pagesize=(612, 792), invariant=True)
    for _ in range(pages):
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def test_markdown_gives_its_provisions():
    provisions, report = read(REGULATION)
    assert list(provisions)[1:] == CITES.split()
    assert provisions["1(a)"].text == "“brine” means salt water that is: … and includes its vapour;"
    assert provisions["1(a)(ii)"].text == "bought for $5 or sold for $10;"
    assert [cite for cite, each in provisions.items() if each.repealed] == ["1(b)", "2(2)", "3", "4", "5"]
    assert provisions["4"].blocks == [Together("toy:3")]
    assert [provisions[cite].heading for cite in ("partII", "partII:div1", "6", "sched2")] == [
        "Ending",
        "Expiry",
        "When these regulations end",
        "Areas",
    ]
    assert report.lines() == []


def test_a_cover_gives_the_title_and_edition():
    found = particulars_of(REGULATION.encode())
    assert (found.title, found.edition, found.year) == (
        "The Brine Levy Regulations, 2031",
        "Chapter B-9 Reg 4, consolidated to SR 12/2033",
        2033,
    )
    found = particulars_of(printed(ALBERTA))
    assert (found.title, found.number, found.enabling_act) == (
        "Brine Levy Regulation",
        "AR 4/2031",
        "Brine Act",
    )


@pytest.mark.parametrize("layout", [SASKATCHEWAN, ALBERTA], ids=["Saskatchewan", "Alberta"])
def test_a_pdf_gives_the_same_wording_with_its_formula_as_a_picture(layout):
    provisions, report = read(printed(layout))
    assert wording(provisions) == wording(read(REGULATION)[0])
    (picture,) = (block for block in provisions["2(1)"].blocks if isinstance(block, Picture))
    assert picture.extracted == "L = 4 + (V - 50) / P"
    assert Image.open(io.BytesIO(picture.png)).convert("L").getextrema()[0] < 100
    assert isinstance(provisions["2(1.1)"].blocks[1], Table)
    assert (report.pictured, report.missing, report.unclear) == (["toy:2(1)"], [], [])


@pytest.mark.parametrize("height", range(130, 260, 19))
def test_where_the_pages_break_does_not_matter(height):
    assert wording(read(printed(SASKATCHEWAN._replace(height=height)))[0]) == wording(read(REGULATION)[0])


@pytest.mark.parametrize("width", [None, 64, 78])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_plain_text_gives_the_same_provisions_wrapped_or_not(width, encoding):
    lines = re.sub(r"[*#]+ ?(?<!\* )|\*\*|</?sup>|(?m:^(\||\$\$).*)", "", REGULATION).split("\n\n")
    text = "\n".join(textwrap.fill(line, width or 9999) for line in lines)
    provisions, _ = read(text.encode(encoding))
    ours, theirs = wording(read(REGULATION)[0]), wording(provisions)
    assert list(theirs) == list(ours)
    assert [cite for cite in ours if ours[cite] != theirs[cite]] == ["2(1)", "2(1.1)"]


PAGE = """<!DOCTYPE html><html><head><meta charset="windows-1252"><style>p.Clause {margin-left:85pt}
p.Section {margin-left:57pt} p.Subclause {margin-left:105pt}</style></head><body><nav>Home</nav>
<div id="breadcrumb"><p>Laws</p></div><p>ALBERTA REGULATION 4/2031</p><p>BRINE LEVY REGULATION</p>
<p class=Sidenote>Levy</p><p class=Section><b>1</b>&nbsp;&nbsp;A holder<script>track()</script> who</p>
<p class=Clause>(a)&nbsp; takes “brine”, or</p><p class=Clause>(b) sells</p><p class=Subclause>(i) salt, or</p>
<p class=Subclause>(ii) vapour,</p><p class=Section>must pay &lt;promptly&gt;.</p>
<p class=Sidenote>Rate</p><p class=Section><b>2(1)</b> The rate is found by the formula:</p>
<p>R% = <u>4 + V</u></p><p>P</p><p class=Section><b>(2)</b> The cap is:</p><p><img src="page_files/cap.gif"></p>
<table><tr><th colspan=2>Caps</th></tr><tr><td>Weak</td><td>3</td></tr></table>
<p class=Citation>AR 4/2031 s2</p><div id="footer"><p>Privacy</p></div></body></html>"""


def test_a_web_page_loses_its_navigation_and_no_formula_is_guessed():
    provisions, report = read(PAGE)
    assert provisions["toy"].text == "ALBERTA REGULATION 4/2031 BRINE LEVY REGULATION"
    assert provisions["1"].text == "A holder who … must pay <promptly>."
    assert provisions["1(a)"].text == "takes “brine”, or"
    assert provisions["2(1)"].blocks[1] == Formula("", ("R% = 4 + V", "P"))
    _, image, table = provisions["2(2)"].blocks
    assert (image, table.spans) == (MissingFormula(), {(0, 0): (1, 2)})
    assert provisions["2"].blocks[-1].role == "amendment"
    assert report.lost == ["toy:2(1)", "toy:2(2)"]


def test_unclear_nesting_is_flat_marked_and_reported():
    provisions, report = read(
        REGULATION.replace("(ii) bought", "(ii) pumped;\n\n(Q) hauled; or\n\n(iii) bought")
    )
    assert [type(block) for block in provisions["1(a)(ii)"].blocks][1] is Unclear
    assert provisions["1(a)(ii)"].text == "pumped; (Q) hauled; or"
    assert "1(a)(iii)" in provisions
    assert report.lines() == [
        "toy:1(a)(ii) is shown flat: the place of (Q) cannot be told from the markers around it."
    ]


def test_a_section_out_of_order_is_kept_and_reported():
    provisions, report = read(REGULATION.replace("**2.1**", "**1**"))
    assert "Notice 1 The minister shall give notice" in provisions["2"].text
    assert [remark.cite for remark in report.unclear] == ["toy:2"]


def with_contents(*entries):
    return REGULATION.replace(
        "## PART I\n", "## Table of Contents\n\n" + "\n".join(entries) + "\n\n## PART I\n"
    )


def test_sections_are_checked_against_the_contents():
    _, report = read(
        with_contents("1 Interpretation", "1.5 Scope", "2 Levy", "3-5 Repealed", "6 When it ends")
    )
    assert (report.listed, report.missing, report.unlisted) == (7, ["1.5"], ["2.1"])


def test_a_text_that_stops_short_of_its_contents_is_cut_off():
    whole = with_contents("1 Interpretation", "2 Levy", "2.1 Notice", "6 When it ends")
    for end in ("### Notice", "## PART I\n"):
        with pytest.raises(BuildError, match="cut off"):
            read(whole[: whole.index(end)])


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("the regu-", "lations apply", "the regulations apply"),
        ("the well-", "head price", "the well-head price"),
        ("a non-", "resident", "a non-resident"),
        ("of Chapter C-", "50.2", "of Chapter C-50.2"),
        ("two-", "or three-year", "two- or three-year"),
        ("an unfore-", "seeable loss", "an unforeseeable loss"),
    ],
)
def test_a_hyphen_stays_only_where_it_belongs(first, second, expected):
    vocabulary = Vocabulary(["these regulations", "a well-head", first, second])
    assert join_wrapped([Text(first), Text(second)], vocabulary).string == expected


def scanned(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (60, 80), 200)), 0, 0, 612, 792)


def recognised(canvas):
    scanned(canvas)
    text = canvas.beginText(72, 700)
    text.setTextRenderMode(3)
    text.textLines("The levy is l2.5 per cent.\n" * 9)
    canvas.drawText(text)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: drawn(scanned, 2), "it is a scan"),
        (lambda: drawn(recognised), "it is a scan"),
        (lambda: printed(SASKATCHEWAN, encrypt="secret"), "locked PDF"),
        (lambda: printed(SASKATCHEWAN)[:3000], "cut off"),
        (lambda: printed(SASKATCHEWAN)[:-40], "cut off"),
        (lambda: b"%PDF-1.7\nnothing\n%%EOF", "damaged"),
        (lambda: PAGE[:700], "web page that is cut off"),
        (lambda: "The “brine”".encode()[:-1], "cut off"),
        (lambda: b"PK\x03\x04word/document.xml", "word processor"),
        (
            lambda: drawn(lambda canvas: None, formats.pdf.MAX_PAGES + 1),
            "1,001 pages, and the limit is 1,000",
        ),
        (lambda: b" " * (formats.MAX_TEXT_BYTES + 1), "limit for its format is 10,000,000"),
        (lambda: b"", "no wording"),
    ],
)
def test_a_file_that_cannot_be_read_is_told_why(make, cause):
    with pytest.raises(BuildError, match=cause):
        read(make())


def test_a_pdf_is_read_once_with_its_progress_shown(tmp_path, monkeypatch):
    monkeypatch.setenv("CROWNSHARE_CACHE", str(tmp_path))
    data = printed(SASKATCHEWAN._replace(height=200))
    shown = []
    first, second = (formats.lines_of(data, lambda *at: shown.append(at)) for _ in range(2))
    pages = shown[0][1]
    assert shown == [(page, pages) for page in range(1, pages + 1)]
    assert first == second
    for kept in tmp_path.glob("pdf-*/*"):
        kept.write_bytes(b"")
    assert formats.lines_of(data) == first


def test_a_circular_has_a_page_for_each_part():
    def draw(canvas):
        lines = ["*BRINE WELL CREDITS", "Saskatchewan gives a credit.", "*I. WHO QUALIFIES", "*A. NEW WELLS"]
        lines += ["A well qualifies if it is:", "(i) new; and", "(ii) deep.", "*II. AMOUNTS"]
        for number, line in enumerate(lines):
            canvas.setFont("Helvetica-Bold" if line[0] == "*" else "Helvetica", 11)
            canvas.drawString(72, 660 - 24 * number, line.lstrip("*"))
        for number, row in enumerate([("Depth", "Credit"), ("Shallow", "10"), ("Deep", "25")]):
            canvas.setFont("Helvetica", 11)
            canvas.drawString(90, 450 - 14 * number, row[0])
            canvas.drawString(250, 450 - 14 * number, row[1])

    provisions, _ = read(drawn(draw))
    assert list(provisions)[1:] == ["intro", "I", "I(A)", "I(A)(i)", "I(A)(ii)", "II"]
    assert [[cell.string for cell in row] for row in provisions["II"].blocks[1].rows] == [
        ["Shallow", "10"],
        ["Deep", "25"],
    ]
    assert particulars_of(drawn(draw)).title == "Brine Well Credits"


def test_sections_may_be_numbered_by_part():
    source = REGULATION.replace("**3** to 5", "**1-3** to 1-5").replace("**6**", "**2-1**")
    source = re.sub(r"\*\*(1(?=\*\* In)|2|2\.1)\*\*", r"**1-\1**", source)
    expected = ["1-1", "1-2", "1-2.1", "1-3", "1-4", "1-5", "2-1", "sched1:1", "sched2:text"]
    provisions, report = read(printed(SASKATCHEWAN, source))
    assert [cite for cite, each in provisions.items() if each.kind == "section"] == expected
    assert (report.listed, report.missing) == (6, [])
    assert "1-2(1.1)" in provisions


def test_wording_set_sideways_is_a_picture_and_a_watermark_goes():
    def draw(canvas):
        canvas.drawString(72, 650, "The credits are in this chart.")
        canvas.rotate(90)
        canvas.drawString(400, -200, "Deep wells get 25")
        canvas.rotate(-45)
        canvas.setFont("Helvetica", 60)
        canvas.drawString(300, -100, "DRAFT")

    paragraph, picture = read(drawn(draw))[0]["intro"].blocks
    assert (paragraph.text.string, picture.extracted) == (
        "The credits are in this chart.",
        "Deep wells get 25",
    )


def test_a_footnote_does_not_make_a_circular_an_enactment():
    text = "# Brine credits\n\n" + f"Under Alberta Regulation 4/2031, a credit is given {LONG}.\n\n" * 6
    assert list(read(f"{text}1 The credit is yearly.")[0]) == ["toy", "brine-credits"]


ODD_LINES = [
    "## Schedule",
    "FORM A",
    "Table 2",
    "**9**",
    "(a)",
    "(1)",
    "Repealed.",
    "## Appendix",
    "| a |",
    "1 To",
    "and",
]


def letters_in(provision):
    yield provision.marker + (provision.heading if provision.kind not in ("section", "provision") else "")
    for block in provision.blocks:
        yield from (text.string for text in texts_of(block))
        yield from getattr(block, "raw", ())


@settings(max_examples=150)
@given(st.lists(st.sampled_from(REGULATION.split("\n\n") + ODD_LINES), max_size=25), st.integers(0, 12))
def test_paragraphs_in_any_order_lose_no_character_and_keep_citations_unique(shuffled, kept):
    source = "\n\n".join(REGULATION.split("\n\n")[:kept] + shuffled)
    try:
        provisions = list(read_file(source.encode(), "toy").root.walk())
    except BuildError as error:
        assert "no wording" in str(error)
        return
    assert len({each.cite for each in provisions}) == len(provisions)
    found = "".join(words for each in provisions for words in letters_in(each))
    assert sorted("".join(found.split())) == sorted("".join(text_of(source.encode()).split()))


@pytest.mark.parametrize("bar", ["underlined", "typed"])
def test_a_fraction_is_a_picture_however_its_bar_was_made(bar):
    def draw(canvas):
        canvas.setFont("Times-Roman", 10)
        canvas.drawString(72, 650, "The credit is as follows:")
        canvas.drawString(100, 620 if bar == "underlined" else 612, "C =")
        canvas.drawString(120, 620, "15 + 40 P")
        if bar == "underlined":
            canvas.line(120, 618.5, 162, 618.5)
        else:
            canvas.drawString(120, 612, "————")
        canvas.drawString(135, 608 if bar == "underlined" else 603, "PP")
        canvas.drawString(72, 580, "It is paid yearly.")

    before, picture, after = read(drawn(draw))[0]["intro"].blocks
    assert (before.text.string, after.text.string) == ("The credit is as follows:", "It is paid yearly.")
    assert sorted(re.findall(r"\w+", picture.extracted)) == ["15", "40", "C", "P", "PP"]
