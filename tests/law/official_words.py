"""A document's official wording as its rendered pages give it."""

import re
from html.parser import HTMLParser

from site_src.builder.citations import url_of
from site_src.builder.law import render_front_matter, render_official


def tokens(text):
    return re.findall(r"[^\W\d_]+|\d+|\S", text.replace("−", "-").replace("‑", "-"))


class OfficialWords(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.words = []
        self.ours = []
        # A repaired formula is ours; its raw lines, which follow it, are the source's.
        self.feed(re.sub(r'<div class="formula"[^\n]*\n(?=<details)', "", html))

    def handle_starttag(self, tag, attrs):
        if "data-editorial" in dict(attrs):
            self.ours.append(tag)

    def handle_endtag(self, tag):
        if self.ours[-1:] == [tag]:
            self.ours.pop()

    def handle_data(self, data):
        if not self.ours:
            self.words += tokens(data)


def whole_document(library, document_id):
    """Put together as the page for printing is."""
    document = library.documents[document_id]
    html = [render_front_matter(document, library, url_of)]
    html += [render_official(child, library, url_of) for child in document.root.children]
    return "\n".join(html)
