"""Our own Markdown, in which links are citations: [14(b)](sk-crown:14(b)), calc:sk-oil, page:statement.html."""

from collections.abc import Iterator, Sequence
from functools import cache
from html import escape
from itertools import cycle, takewhile
from typing import Any
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from markupsafe import Markup
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from calc.registry import calculator_ids
from site_src.builder.citations import is_citation
from site_src.builder.errors import BuildError
from site_src.builder.law.latex import latex_to_mathml
from site_src.builder.law.render_table import STACKS, cell_label, is_too_wide_for_a_phone
from site_src.builder.site import Site

_known_calculators = cache(calculator_ids)


def parse(markdown: str) -> list[Token]:
    return _markdown().parse(markdown)


def render(tokens: Sequence[Token], site: Site, root: str, *, demote: int = 0) -> Markup:
    """`demote` lowers the headings."""
    markdown = _markdown()
    environment = {"site": site, "root": root, "demote": demote}
    return Markup(markdown.renderer.render(tokens, markdown.options, environment))


def plain_text(tokens: Sequence[Token]) -> str:
    """The words alone, for titles, previews and search."""
    blocks = (
        "".join(" " if child.type == "softbreak" else child.content for child in token.children)
        for token in tokens
        if token.children
    )
    return " ".join(blocks)


def links_in(token: Token) -> Iterator[str]:
    return (_target(child) for child in token.children or () if child.type == "link_open")


def _target(link: Token) -> str:
    return unquote(str(link.attrs["href"]))


def _link(renderer: RendererHTML, tokens: Sequence[Token], place: int, options: Any, environment: Any) -> str:
    target, root = _target(tokens[place]), environment["root"]
    scheme, _, name = target.partition(":")
    if is_citation(target):
        return f'<a class="ref" href="{root}{environment["site"].url_of(target)}" data-cite="{target}">'
    if scheme == "calc" and name in _known_calculators():
        return f'<a href="{root}calculators/{name}.html">'
    if scheme == "page":
        return f'<a href="{root}{escape(name)}">'
    if scheme == "https":
        return f'<a href="{escape(target)}" rel="noreferrer">'
    raise BuildError(f"The link {target} leads to no provision, calculator or page.")


def _heading(
    renderer: RendererHTML, tokens: Sequence[Token], place: int, options: Any, environment: Any
) -> str:
    token = tokens[place]
    level = min(int(token.tag[1]) + environment["demote"], 6)
    return f"<h{level}{renderer.renderAttrs(token)}>" if token.nesting == 1 else f"</h{level}>\n"


def _table(
    renderer: RendererHTML, tokens: Sequence[Token], place: int, options: Any, environment: Any
) -> str:
    rows: list[list[str]] = []
    for token in takewhile(lambda token: token.type != "table_close", tokens[place:]):
        if token.type == "tr_open":
            rows.append([])
        elif token.type == "inline":
            rows[-1].append(plain_text([token]))
    stacks = is_too_wide_for_a_phone(rows)
    environment["cell_labels"] = cycle(rows[0] if stacks else [""])
    return f'<div class="scroll" tabindex="0"><table{STACKS * stacks}>'


def _cell(renderer: RendererHTML, tokens: Sequence[Token], place: int, options: Any, environment: Any) -> str:
    """Alignment as a class, since the security policy allows no inline style. A blank heading is no heading."""
    token = tokens[place]
    is_blank = token.tag == "th" and not tokens[place + 1].content and tokens[place + 1].type == "inline"
    style = ' class="figure"' * ("right" in str(token.attrs.get("style")))
    label = cell_label(next(environment["cell_labels"])) if token.tag == "td" else ""
    return f"<{token.tag}{style}{label}>" + '<span class="unseen">Item</span>' * is_blank


@cache
def _markdown() -> MarkdownIt:
    markdown = MarkdownIt("commonmark", {"html": False, "typographer": True}).enable(["table", "smartquotes"])
    # A lone $ means dollars, so only formulas on their own lines count.
    markdown.use(deflist_plugin).use(dollarmath_plugin, allow_labels=False).disable("math_inline")
    rules: dict[str, Any] = {
        "link_open": _link,
        "heading_open": _heading,
        "heading_close": _heading,
        "th_open": _cell,
        "td_open": _cell,
        "table_open": _table,
        "table_close": lambda *_: "</table></div>\n",
        "math_block": lambda _, tokens, place, *__: (
            f'<div class="formula" tabindex="0">{latex_to_mathml(tokens[place].content.strip(), display=True)}</div>'
        ),
    }
    for name, rule in rules.items():
        markdown.add_render_rule(name, rule)
    return markdown
