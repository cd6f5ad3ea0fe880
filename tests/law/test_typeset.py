"""Our own two regulations, set as PDFs in their printers' layouts, read back with the same wording."""

import pytest

from site_src.builder.amendments import Amendments
from site_src.builder.law import load_library
from site_src.builder.law.changes import changes_between
from site_src.builder.law.readers import read_file
from tests.law.typesetting import ALBERTA, SASKATCHEWAN, typeset

SK_COVER = [
    "The Crown Oil and Gas Royalty Regulations, 2012",
    "being",
    "Chapter C-50.2 Reg 28 (effective April 1, 2012) as amended by Saskatchewan Regulations 94/2015.",
]
PRINTING = {
    "sk-crown": (SASKATCHEWAN, SK_COVER, ("CROWN OIL AND GAS ROYALTY, 2012", "C-50.2 REG 28")),
    "ab-gas": (
        ALBERTA,
        [
            "(Consolidated up to 221/2008)",
            "ALBERTA REGULATION 220/2002",
            "NATURAL GAS ROYALTY REGULATION, 2002",
        ],
        ("NATURAL GAS ROYALTY REGULATION, 2002", "AR 220/2002"),
    ),
}


def library_of(folder, document_id, text):
    (folder / "download.pdf").write_bytes(
        typeset(read_file(text.encode(), document_id).root, *PRINTING[document_id])
    )
    return load_library(folder)


@pytest.mark.parametrize("document_id", PRINTING)
def test_the_wording_shows_no_change(sources, full, tmp_path, document_id):
    library = library_of(tmp_path, document_id, sources[document_id].text)
    ours, theirs = (each.documents[document_id] for each in (full, library))
    assert theirs.has_text
    assert [each.cite for each in theirs.root.walk()] == [each.cite for each in ours.root.walk()]
    assert changes_between(ours.root, theirs.root) == []
    assert Amendments(library).all == []


def test_a_figure_altered_in_a_fraction_flags_only_the_calculators_that_use_it(sources, tmp_path):
    library = library_of(tmp_path, "sk-crown", sources["sk-crown"].text.replace("{8.23}", "{8.32}"))
    (change,) = Amendments(library).all
    assert (change.cite, change.change) == ("sk-crown:18(c)", "changed")
    assert "sk-gas" in change.calculators
    assert not [
        name for name in change.calculators if "oil" in name or "eor" in name or name.startswith("ab-")
    ]


@pytest.mark.parametrize(
    ("new", "rebuilt"), [("MiR% = 16 SP + 40 (PP ‑ SP)", True), ("MiR% = 15 SP + 40 (PP ‑ SP) + Z", False)]
)
def test_a_flattened_formula_is_rebuilt_only_while_its_shape_is_the_one_we_know(sources, new, rebuilt):
    text = sources["ab-gas"].text.replace("MiR% = 15 SP + 40 (PP ‑ SP)", new)
    received = read_file(text.encode(), "ab-gas")
    formula = next(each for each in received.root.walk() if each.cite == "ab-gas:sched1:2(2)").blocks[1]
    assert formula.raw == (new, "PP")
    assert formula.latex == (r"MiR\% = \frac{16 SP + 40 (PP - SP)}{PP}" if rebuilt else "")
    assert ("ab-gas:sched1:2(2)" in received.report.lost) is not rebuilt
