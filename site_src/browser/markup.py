"""Small pieces of HTML. The standard `html` module would add its table of entities to start-up."""

from functools import cache

from site_src.builder.citations import document_of, label_of, url_of


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


@cache
def cite_link(cite: str, root: str) -> str:
    label = label_of(cite) or document_of(cite)
    return f'<a class="ref cite" href="{root}{url_of(cite)}" data-cite="{cite}">{label}</a>'
