from site_src.builder.citations import DOCUMENT_IDS, page_of
from site_src.builder.law.library import fresh_outlines
from site_src.builder.law.outline import outline_path


def shape(library):
    return [
        (p.cite, p.kind, p.marker, p.repealed, p.links, [child.cite for child in p.children])
        for p in library.provisions.values()
    ]


def test_the_committed_outlines_match_the_texts(texts_folder, sources):
    fresh = fresh_outlines(texts_folder)
    for document_id in DOCUMENT_IDS:
        committed = outline_path(document_id).read_text(encoding="utf-8")
        assert fresh[document_id].splitlines() == committed.splitlines(), (
            "run: python -m site_src.builder.law"
        )


def test_both_kinds_of_build_have_the_same_tree(full, wordless):
    assert shape(wordless) == shape(full)
    assert wordless.definitions == full.definitions
    assert wordless.enactments == full.enactments


def test_the_outline_has_no_wording(wordless):
    assert tuple(wordless.documents) == DOCUMENT_IDS
    assert not any(document.has_text for document in wordless.documents.values())
    for provision in wordless.provisions.values():
        assert provision.text == ""
        assert bool(provision.heading) == (provision.kind in ("part", "division", "schedule"))


def test_every_citation_leads_somewhere(wordless):
    for provision in wordless.provisions.values():
        assert set(provision.links) <= wordless.provisions.keys()
        page = next(p for p in provision.lineage() if p.kind in ("section", "document"))
        assert page_of(provision.cite) == page.cite


def test_each_page_of_guidance_explains_real_provisions(wordless):
    pages = [page.cite for name in ("sk-formulas", "sk-circular") for page in wordless.documents[name].pages]
    assert list(wordless.explains) == pages
    assert {cite for cites in wordless.explains.values() for cite in cites} <= wordless.provisions.keys()
