"""The official texts as one linked tree of provisions, and that tree as HTML. See docs/texts.md."""

from .library import load_library
from .model import Definition, Document, Enactment, Library, Provision
from .render import render_front_matter, render_official
from .sources import find_texts

__all__ = [
    "Definition",
    "Document",
    "Enactment",
    "Library",
    "Provision",
    "find_texts",
    "load_library",
    "render_front_matter",
    "render_official",
]
