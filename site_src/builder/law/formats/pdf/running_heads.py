"""Takes running heads, feet and page numbers off the pages."""

import re
from collections import Counter, defaultdict

from .page import Box, Page, Word
from .rows import PIECE_GAP, Row, pieces_of, rows_of, text_of

_MARGIN = 0.15  # Of the page's height, at the top and at the bottom.
_SHARE = 0.3  # Of the pages. Left and right pages may differ, and covers have none.
_NEAR = 4  # Points.
_PAGE_NUMBER = re.compile(r"(?i)(page |[-–] ?)?\d{1,4}( of \d+| ?[-–])?")
_WORDING = re.compile(r"^\(|[;:,]$|\w\.$|[ .]s\.?\d|^(and|or|where)$|^(?i:part|division|form|table) \S+$")
# What a head calls its enactment, which gives it away in a document too short to repeat it.
_ENACTMENT = re.compile(r"(c |Chapter )[A-Z]-[\d.]+|[A-Z]-[\d.]+ REG \d+|AR \d+/\d+|RSA \d{4}")


def remove_running_heads(pages: list[Page]) -> None:
    runs = {page.number: _runs_in_margins(page) for page in pages}
    heights: dict[str, list[tuple[int, float]]] = defaultdict(list)
    for number, found in runs.items():
        for run in filter(_pattern, found):
            heights[_pattern(run)].append((number, run[0].baseline))
    folios: Counter[tuple[int, int] | None] = Counter(
        filter(None, (_folio(run, page) for page in pages for run in runs[page.number]))
    )
    least = max(2, _SHARE * len(pages))
    for page in pages:
        repeated = [
            run
            for run in runs[page.number]
            if len({n for n, y in heights[_pattern(run)] if abs(y - run[0].baseline) < _NEAR}) >= least
            and not _WORDING.search(text_of(run).string)
        ]
        _clear(
            page, repeated, [run for run in runs[page.number] if folios[_folio(run, page)] >= max(least, 3)]
        )
    _remove_letterheads(pages)


def _in_margin(page: Page, height: float) -> bool:
    return not _MARGIN < height / page.box.height < 1 - _MARGIN


def _runs_in_margins(page: Page) -> list[Row]:
    """Words that are drawn one after another along a line. A head may be drawn over other words."""
    runs: list[Row] = []
    for word in page.words:
        if _in_margin(page, word.baseline):
            last = runs[-1][-1] if runs else None
            if (
                last
                and abs(word.baseline - last.baseline) < 1
                and -2 < word.left - last.right < PIECE_GAP * word.size
            ):
                runs[-1].append(word)
            else:
                runs.append([word])
    return runs


def _pattern(run: Row) -> str:
    return re.sub(r"\d+", "0", re.sub(r"\W", "", "".join(word.string for word in run)))


def _folio(run: Row, page: Page) -> tuple[int, int] | None:
    """What the numbers of all pages share: their height, and how far they run ahead of the page's place."""
    is_number = len(run) == 1 and re.fullmatch(r"[0-9]{1,4}", run[0].string)
    return (round(run[0].baseline / _NEAR), int(run[0].string) - page.number) if is_number else None


def _clear(page: Page, repeated: list[Row], numbers: list[Row]) -> None:
    """Works inwards from each edge while lines are heads, so that "Section 7" goes with the title beside it."""
    known = {word for run in repeated for word in run}
    middle = page.box.height / 2
    margins = [word for word in page.words if _in_margin(page, word.baseline)]
    top = _lines([word for word in margins if word.baseline < middle])
    bottom = _lines([word for word in margins if word.baseline > middle])[::-1]
    gone = {word for run in numbers for word in run}
    for lines in (top, bottom):
        count = 0
        while count < len(lines) and _is_head(lines[count], known, is_outermost=count == 0):
            count += 1
        gone.update(word for line in lines[:count] for word in line)
    if top and top[0][0] in gone:
        # The rest of a head that the page's own wording was set across.
        edge = top[0][0].baseline + 30
        gone.update(word for run in repeated if len(run) > 1 and run[0].baseline < edge for word in run)
    page.words = [word for word in page.words if word not in gone]


def _lines(words: list[Word]) -> list[Row]:
    lines: list[Row] = []
    for word in sorted(words, key=lambda word: word.baseline):
        if lines and word.baseline - lines[-1][0].baseline < _NEAR:
            lines[-1].append(word)
        else:
            lines.append([word])
    return lines


def _is_head(line: Row, known: set[Word], *, is_outermost: bool) -> bool:
    pieces = [piece for row in rows_of(line) for piece in pieces_of(row)]
    strings = [text_of(piece).string for piece in pieces]
    if len(pieces) == 1 and _PAGE_NUMBER.fullmatch(strings[0]):
        return is_outermost or line[0] in known
    if any(_ENACTMENT.fullmatch(string) for string in strings) and len(pieces) <= 4:
        return len(pieces) > 1 or strings[0].startswith(("RSA", "AR"))
    repeated = sum(len(word.string) for word in line if word in known and not word.string.isdigit())
    return repeated > 0.4 * sum(len(word.string) for word in line)


def _remove_letterheads(pages: list[Page]) -> None:
    """A crest or a rule that stands in a margin, clear of the page's wording."""
    for page in pages:
        if not page.words:
            continue
        top = min(word.box.top for word in page.words)
        bottom = max(word.box.bottom for word in page.words)
        for graphics in (page.images, page.drawings):
            graphics[:] = [box for box in graphics if not _is_outside(page, box, top, bottom)]


def _is_outside(page: Page, box: Box, top: float, bottom: float) -> bool:
    middle = (box.top + box.bottom) / 2
    return (
        _in_margin(page, middle)
        and (box.top < 0.08 * page.box.height or middle > bottom)
        and not top < middle < bottom
    )
