"""The rendered pages, read in order, are the source: every word, figure and punctuation mark."""

import re

import pytest

from site_src.builder.citations import DOCUMENT_IDS
from tests.law.official_words import OfficialWords, tokens, whole_document


def without_latex(match):
    latex = match[0].replace(r"\times", "×").replace(r"\$", "\0")
    return re.sub(r"\\[a-z]+|[\\{}^_$]", " ", latex).replace("\0", "$")


def source_tokens(document_id, text):
    """Strips the markup by patterns of its own, so that it shares no mistake with the readers."""
    if document_id == "ab-gas":
        return tokens(text.replace("|", " ").replace("![]()", " "))
    text = re.sub(r"\$\$.+\$\$|(?<!\\)\$[^$\n]+\$", without_latex, text)
    text = re.sub(r"\[([^\]]+)\]\([^)]+\)|<(http[^>]+)>", r"\1\2", text)
    text = re.sub(r"^---$", "_____", text, flags=re.MULTILINE)
    return tokens(re.sub(r"^ *- |^#+ |\*|\\|</?(b|sub|sup)>", " ", text, flags=re.MULTILINE))


@pytest.mark.parametrize("document_id", DOCUMENT_IDS)
def test_no_word_is_lost_reordered_or_added(full, sources, document_id):
    expected = source_tokens(document_id, sources[document_id].text)
    rendered = OfficialWords(whole_document(full, document_id)).words
    assert len(expected) > 700
    differs = next((i for i, (a, b) in enumerate(zip(expected, rendered, strict=False)) if a != b), None)
    assert differs is None, (expected[max(differs - 8, 0) : differs + 8], rendered[differs : differs + 8])
    assert len(rendered) == len(expected)


def test_a_repaired_formula_keeps_every_name_and_digit(full):
    repaired = [b for p in full.provisions.values() for b in p.blocks if getattr(b, "raw", None)]
    assert len(repaired) == 13
    for formula in repaired:
        raw = " ".join(formula.raw).replace(" x ", " ")
        rebuilt = re.sub(r"\\[a-z]+", " ", formula.latex)
        assert sorted(re.findall(r"[A-Za-z]+|\d", raw)) == sorted(re.findall(r"[A-Za-z]+|\d", rebuilt))
