"""The printers' own files, against what each shows by itself: its characters, contents and indentation."""

import html
import re
import shutil

import pypdfium2
import pytest

from site_src.builder.citations import url_of
from site_src.builder.law import load_library
from site_src.builder.law.blocks import Picture, Table
from site_src.builder.law.changes import changes_between
from site_src.builder.law.formats import lines_of
from tests.law.official_words import OfficialWords, tokens, whole_document

FILES = {
    "sk-traffic": "sk-traffic-safety-act.pdf",
    "ab-traffic": "ab-traffic-safety-act.pdf",
    "ab-tenancies": "ab-residential-tenancies-act.html",
    "ab-oil": "ab-oil-royalty-formulas-2011.pdf",
    "sk-formulas": "sk-royalty-tax-formulas.pdf",
}
ACTS = list(FILES)[:3]
# Pages from 0 of the contents and the body, and the heights between which they stand clear of the running heads.
MEASURES = {
    "sk-traffic": (range(1, 7), range(8, 223), (0, 720)),
    "ab-traffic": (range(6, 14), range(13, 204), (102, 678)),
}


@pytest.fixture(scope="module")
def folder(texts_folder, tmp_path_factory):
    printers = texts_folder.parent / "printers"
    if not printers.is_dir():
        pytest.skip("the printers' files are not here: see docs/reading-files.md")
    folder = tmp_path_factory.mktemp("printers")
    for name in FILES.values():
        shutil.copyfile(printers / name, folder / name)
    listed = (
        f'[[text]]\nfile = "{name}"\nid = "{key}"\n' for key, name in FILES.items() if key != "sk-formulas"
    )
    (folder / "texts.toml").write_text("".join(listed), encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def library(folder):
    return load_library(folder)


def printed(folder, document_id, pages, heights=(0, 792)):
    with pypdfium2.PdfDocument(folder / FILES[document_id]) as pdf:
        texts = (pdf[page].get_textpage().get_text_bounded(0, heights[0], 612, heights[1]) for page in pages)
        return "\n".join(texts).replace("\x02", "-").replace("\ufffe", "-")


def paragraphs(folder):
    source = (folder / FILES["ab-tenancies"]).read_text(encoding="utf-8")
    found = re.findall(r"(?s)<p class=(\w+)[^>]*>(.*?)</p>", source)
    return [(name, " ".join(html.unescape(re.sub(r"<[^>]+>", "", inner)).split())) for name, inner in found]


def first_difference(expected, found):
    at = next((n for n, (a, b) in enumerate(zip(expected, found, strict=False)) if a != b), None)
    at = min(len(expected), len(found)) if at is None and len(expected) != len(found) else at
    return None if at is None else (expected[max(at - 30, 0) : at + 30], found[max(at - 30, 0) : at + 30])


@pytest.mark.parametrize(
    ("document_id", "opening"), [("sk-traffic", "CHAPTERT-18"), ("ab-traffic", "HERMAJESTY")]
)
def test_no_character_of_a_pdf_is_lost_reordered_or_added(folder, library, document_id, opening):
    _, body, heights = MEASURES[document_id]
    expected = "".join(tokens(printed(folder, document_id, body, heights)))
    words = OfficialWords(whole_document(library, document_id)).words
    found = "".join(words)
    assert len(expected) > 250_000
    assert first_difference(expected[expected.index(opening) :], found[found.index(opening) :]) is None
    assert not {"ofthe", "ifthe", "ofa", "tothe", "inthe"} & set(words)


def test_no_word_of_a_web_page_is_lost_reordered_or_added(folder, library):
    expected = tokens("Current as of May 15, 2025 " + " ".join(words for _, words in paragraphs(folder)))
    assert len(expected) > 15_000
    assert first_difference(expected, OfficialWords(whole_document(library, "ab-tenancies")).words) is None


def test_a_sheet_keeps_every_word_and_its_merged_cells(folder, library):
    rendered = whole_document(library, "ab-oil")
    assert sorted("".join(OfficialWords(rendered).words)) == sorted(
        "".join(tokens(printed(folder, "ab-oil", [0])))
    )
    tables = [b for p in library.documents["ab-oil"].pages for b in p.blocks if isinstance(b, Table)]
    assert len(tables) == 4
    assert "<p>Transition: R% has a minimum of 0% and a maximum of 50%</p>" in rendered
    assert [cell.string for cell in tables[0].rows[1]] == ["P1", "190.00", "210.00", "0.06%", "0.035%"]
    assert '<th scope="col" colspan="5">' in rendered


@pytest.mark.parametrize(("document_id", "least"), list(zip(ACTS, (340, 190, 90), strict=True)))
def test_every_section_in_the_contents_has_its_page(folder, library, document_id, least):
    if document_id in MEASURES:
        contents, _, heights = MEASURES[document_id]
        listing = printed(folder, document_id, contents, heights).partition("HER MAJESTY")[0]
    else:
        listing = "\n".join(words for name, words in paragraphs(folder) if name == "TOCContents")
    entries = re.findall(r"(?m)^\s*(\d[\d.,-]*)\s+[A-Z\d]", listing)
    numbers = {number for entry in entries for number in re.split("[,-]", entry)}
    pages = {url_of(page.cite) for page in library.documents[document_id].pages}
    assert len(numbers) > least
    assert {f"{document_id}/{number}.html" for number in numbers} <= pages


def printed_levels(folder, document_id):
    """Each clause or lower provision as the printer set it: its marker, its first letters and its level."""
    if document_id == "ab-tenancies":
        levels = {"Clause": 1, "Subclause": 2}
        lines = [(words, levels[name]) for name, words in paragraphs(folder) if name in levels]
    else:
        placed = [
            line for line in lines_of((folder / FILES[document_id]).read_bytes()) if line.place.page > 8
        ]
        # Saskatchewan indents the marker by 24 points a level. Alberta hangs it before wording at these places.
        stops = {226: 1, 241: 2, 255: 3, 269: 4}
        lines = [
            (line.string, round((line.place.left - 126) / 24))
            if document_id == "sk-traffic"
            else (line.string, stops[min(stops, key=lambda x: abs(x - line.place.second_word_left))])
            for line in placed
        ]
    return [("".join(words.split()), level) for words, level in lines if re.match(r"\([a-zA-Z]", words)]


def depths(folder, library, document_id):
    """For each provision below a subsection, its depth in our tree and its level in print."""
    lines = iter(printed_levels(folder, document_id))
    for provision in library.documents[document_id].root.walk():
        if provision.style not in (None, "number"):
            opening = "".join((provision.marker + provision.blocks[0].text.string).split())[:16]
            level = next(level for words, level in lines if words[:16] == opening[: len(words)])
            yield (
                provision.cite,
                sum(each.style not in (None, "number") for each in provision.lineage()),
                level,
            )


@pytest.mark.parametrize(("document_id", "least"), list(zip(ACTS, (2000, 1400, 350), strict=True)))
def test_every_clause_is_as_deep_as_the_printer_set_it(folder, library, document_id, least):
    found = list(depths(folder, library, document_id))
    assert len(found) > least
    assert [(cite, ours, theirs) for cite, ours, theirs in found if ours != theirs] == []


def test_the_ministrys_pdf_gives_the_same_provisions_as_the_markdown(library, full):
    ours, theirs = (each.documents["sk-formulas"].root for each in (full, library))
    assert [(p.cite, p.heading) for p in theirs.walk()] == [(p.cite, p.heading) for p in ours.walk()]
    assert changes_between(ours, theirs) == []
    (picture,) = (
        block for block in library.provisions["sk-formulas:oil"].blocks if isinstance(block, Picture)
    )
    assert "Over 136.2\t(K − X / MOP)\t" in picture.extracted
    assert picture.png.startswith(b"\x89PNG")


def test_an_act_gives_its_own_title_and_edition(library):
    assert [(library.documents[key].title, library.documents[key].edition) for key in ACTS[:2]] == [
        ("The Traffic Safety Act", "Chapter T-18.1, consolidated to 2024, c.4"),
        ("Traffic Safety Act", "RSA 2000 c T-6, current as of May 16, 2024"),
    ]
