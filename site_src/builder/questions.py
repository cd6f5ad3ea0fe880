"""Plain questions, and the pages that answer them, for the search."""

import tomllib
from collections.abc import Container
from typing import Any

from site_src.builder.guide import GUIDE


def questions_for(searched: Container[str]) -> dict[str, Any]:
    """A later edition may have lost a section that is named, so its questions are left out."""
    found = tomllib.loads((GUIDE / "questions.toml").read_text(encoding="utf-8"))
    return {
        "words": {word: usual for usual, words in found["words"].items() for word in words.split()},
        "pages": {url: texts for url, texts in found["pages"].items() if url in searched},
    }
