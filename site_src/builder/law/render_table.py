"""A table as HTML, in a region that scrolls by keyboard when it is wider than the page."""

from html import escape
from itertools import takewhile

from .blocks import Table, Text
from .render_text import Href, render_text


def render_table(table: Table, place: str, href: Href) -> str:
    width = max(map(len, table.head + table.rows))
    head, rows = (
        [row + [Text("")] * (width - len(row)) for row in part] for part in (table.head, table.rows)
    )
    html = "".join(f"<tr>{''.join(_cell(cell, href, 'col') for cell in row)}</tr>\n" for row in head)
    html = f"<thead>{html}</thead>" if html else ""
    html += "<tbody>"
    for index, (first, *rest) in enumerate(rows):
        html += "<tr>"
        if not head:
            html += _cell(first, href)
        elif first.string or index == 0:
            # The source leaves a row's heading empty where the one above still applies.
            continued = list(takewhile(lambda row: not row[0].string, rows[index + 1 :]))
            html += _cell(first, href, "row", 1 + len(continued))
        html += "".join(_cell(cell, href) for cell in rest) + "</tr>\n"
    label = escape(f"{table.label}, {place}")
    region = f'<div class="scroll" tabindex="0" role="region" aria-label="{label}">'
    return f"{region}<table>{html}</tbody></table></div>"


def _cell(text: Text, href: Href, scope: str = "", rows: int = 1) -> str:
    span = f' rowspan="{rows}"' if rows > 1 else ""
    if scope and text.string:
        return f'<th scope="{scope}"{span}>{render_text(text, href)}</th>\n'
    return f"<td{span}>{render_text(text, href)}</td>\n"
