"""Markdown as paragraphs. What a converter makes of a PDF is too broken for a Markdown parser.

Its indentation, list dashes and heading levels say nothing reliable, and some bold is never opened.
"""

import re
from html import unescape

from ..blocks import Formula, MissingFormula, Span, SpanKind, Table, Text
from ..latex import latex_to_plain
from .lines import Line, block_line

_INLINE = re.compile(
    r"(?P<blank>(?:\\_)+|_{3,})|\\(?P<escaped>\W)|\$(?P<math>[^$\s](?:[^$]*[^$\s])?)\$(?!\d)|<(?P<url>https?://[^>]+)>"
    r"|\[(?P<label>[^\]]+)\]\((?P<address>[^)]+)\)|(?P<entity>&#?\w+;)|(?P<break><br ?/?>)"
    r"|(?P<style>\*\*|(?<! )\*|\*(?! )|(?<!\w)__?(?=[^\s_])|(?<=[^\s_])__?(?!\w)|</?[bi]>| ?<su[bp]>|</su[bp]>)"
)
_STYLES: dict[str, SpanKind] = {
    **dict.fromkeys(("**", "__", "b"), "strong"),
    **dict.fromkeys(("*", "_", "i"), "em"),
    "sub": "sub",
    "sup": "sup",
}
_MARKED = re.compile(r"(?:[-*+] )?(?:\*\*)?(\([\w.]{1,8}\)|\d[.)])(?:\*\*)? ")
_OPENS = re.compile(r"[-*+] |#|\*\*\d|\d[\d.‑-]*(\(1\))? [A-Z“]|(?i:part|division|schedule) [\dIVX.]+$")
_AFTER_CITING_WORD = re.compile(r"(clause|section|paragraph)s?$|\)(,| and| or| to)$")
_FORMULA = re.compile(r"\$\$(.+)\$\$|\$([^$]+)\$( [;.])")
_NEVER_OPENED = re.compile(r"^(\d+(?:\.\d+)?(?:\(1\))?\*\*)")
_HEAD_RULE = re.compile(r"\|?( *:?-+:? *\|)+( *:?-+:? *)?")


def is_markdown(source: str) -> bool:
    return bool(re.search(r"^#{1,6} \S|\*\*\w[^*\n]*\*\*|^\|? *:?---+:? *\|", source, re.MULTILINE))


def lines_of(source: str) -> list[Line]:
    # Two headings are sometimes run together as "**Title****Heading**".
    source = re.sub(r"(?s)<!--.*?-->", "", source).replace("****", "**\n\n**")
    source = re.sub(r"(?m)^(\w.*)\n(={3,}|-{4,}) *$", r"# \1", source)
    source = re.sub(r"(?m)^( *(?:- )?[(*\d][\w.()*]*[)*])\t+(?!.*\t)", r"\1 ", source)
    return [line for line in map(_line, _paragraphs(source)) if line.string or line.block]


def _paragraphs(source: str) -> list[str]:
    """One string for each paragraph or whole table. A forced line break stays inside it as a newline."""
    paragraphs: list[str] = []
    previous = ""
    for line in source.split("\n"):
        words = line.strip(" ").removeprefix("> ")
        if not words:
            pass
        elif _is_row(line) and _is_row(previous):
            paragraphs[-1] += "\n" + words
        elif not previous.strip() or _is_row(line) or _is_row(previous) or _FORMULA.fullmatch(words):
            paragraphs.append(words)
        elif previous.endswith("  ") and not _MARKED.match(words):
            paragraphs[-1] += "\n" + words
        elif _is_wrapped(previous.strip(), words):
            paragraphs[-1] += " " + words
        else:
            paragraphs.append(words)
        previous = line
    return paragraphs


def _is_row(line: str) -> bool:
    return "\t" in line.rstrip(" ").removeprefix("\t") or line.lstrip().startswith("|")


def _is_wrapped(previous: str, words: str) -> bool:
    if (
        not 50 < len(previous) < 130
        or previous.startswith("#")
        or re.fullmatch(r"\*\*[^*]+\*\*|\*\*.*", words)
    ):
        return False
    if _MARKED.match(words):
        return not words.startswith("- ") and bool(_AFTER_CITING_WORD.search(previous))
    return not _OPENS.match(words) and not previous.endswith((".", ";", ":", "$"))


def _line(paragraph: str) -> Line:
    if paragraph == "---":  # A line to sign on, taken for a rule.
        return Line(inline("_____"), is_rule=True)
    if re.fullmatch(r"!\[[^\]]*\]\([^)]*\)", paragraph):
        return block_line(MissingFormula())
    if _is_row(paragraph.partition("\n")[0]):
        return block_line(_table(paragraph))
    if formula := _FORMULA.fullmatch(paragraph):
        return block_line(Formula("".join(filter(None, formula.groups()))))
    if re.match(r"#+ ", paragraph):
        return Line(inline(paragraph.strip("# ")), is_heading=True)
    is_listed = paragraph.startswith(("- ", "* ", "+ "))
    words = _NEVER_OPENED.sub(r"**\1", paragraph[2:] if is_listed else paragraph.strip("\t"))
    return Line(inline(words), is_listed=is_listed)


def formula_in(text: Text) -> Formula | None:
    """The formula, if a clause has nothing after its marker but that and a stop."""
    math = next((span for span in text.spans if span.kind == "math" and span.start == 0), None)
    rest = text.string[math.end :] if math else ""
    return Formula(math.value + rest) if math and rest in (" ;", " .") else None


def _table(paragraph: str) -> Table:
    rows = [
        re.split(r"(?<!\\)\|", row.removeprefix("|").removesuffix("|"))
        if row.startswith("|")
        else row.split("\t")
        for row in paragraph.split("\n")
        if not _HEAD_RULE.fullmatch(row)
    ]
    cells = [[inline(cell.strip()) for cell in row] for row in rows] or [[Text("")]]
    return Table(cells[:1], cells[1:])


def inline(markdown: str) -> Text:
    markdown = re.sub(r"“ (\$[^$]+\$) ”", r"“\1”", re.sub(" {2,}", " ", markdown))
    string = ""
    spans = []
    opened: dict[SpanKind, int] = {}
    position = 0
    for match in _INLINE.finditer(markdown):
        string += markdown[position : match.start()]
        position = match.end()
        if match["style"]:
            kind = _STYLES[match["style"].strip(" </>")]
            if kind in opened:
                spans.append(Span(opened.pop(kind), len(string), kind))
            else:
                opened[kind] = len(string)
            continue
        words, atom, value = _atom(match)
        if atom:
            spans.append(Span(len(string), len(string) + len(words), atom, value))
        string += words
    return Text(string + markdown[position:], spans)


def _atom(match: re.Match[str]) -> tuple[str, SpanKind | None, str]:
    if match["blank"]:
        return match["blank"].replace("\\", ""), "blank", ""
    if match["entity"] or match["break"]:
        return unescape(match["entity"] or " "), None, ""
    if match["math"]:
        return latex_to_plain(match["math"]), "math", match["math"]
    address = match["url"] or match["address"] or ""
    words = match["escaped"] or match["label"] or address
    return words, "url" if address.startswith(("http://", "https://")) else None, address
