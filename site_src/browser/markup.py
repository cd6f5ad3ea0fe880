"""Small pieces of HTML. The standard `html` module would add its table of entities to start-up."""

from functools import cache

from site_src.builder.citations import document_of, label_of, url_of


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


@cache
def cite_link(cite: str, root: str) -> str:
    label = label_of(cite) or document_of(cite)
    return f'<a class="ref cite" href="{root}{url_of(cite)}" data-cite="{cite}">{label}</a>'


def capitalized(text: str) -> str:
    """An answer in words, such as "yes" or "non-heavy", is written as the menus write it. A unit ("t") is not."""
    is_words = len(text) > 1 and text.islower() and text.replace("-", "").replace(" ", "").isalpha()
    return text.capitalize() if is_words else text
