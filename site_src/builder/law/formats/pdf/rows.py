"""A page's words as the lines that a reader sees, with raised and lowered characters in their place."""

from dataclasses import replace
from itertools import pairwise

from ...blocks import SpanKind, Text
from ..lines import Line, Piece, Place, joined, styled
from .page import WORD_GAP, Word

Row = list[Word]
PIECE_GAP = 1.3  # Of the type size: wider than a justified space.


def rows_of(words: list[Word]) -> list[Row]:
    """From the top down, each from left to right."""
    rows: list[Row] = []
    for word in sorted(words, key=lambda word: word.baseline):
        if rows and word.baseline - rows[-1][0].baseline < 0.13 * word.size:
            rows[-1].append(word)
        else:
            rows.append([word])
    for index, row in enumerate(rows):
        neighbours = rows[max(index - 2, 0) : index] + rows[index + 1 : index + 3]
        close = [other for other in neighbours if other and abs(other[0].baseline - row[0].baseline) < 7]
        if close:
            rows[index] = [word for word in sorted(row, key=_left) if not _joins_as_script(word, close)]
    return [sorted(row, key=_left) for row in rows if row]


def _left(word: Word) -> float:
    return word.left


def _joins_as_script(word: Word, rows: list[Row]) -> bool:
    for row in rows:
        for host in row:
            is_beside = -0.35 * host.size < word.left - host.right < 0.4 * host.size
            offset = word.baseline - host.baseline
            if is_beside and word.size < 0.92 * host.size and abs(offset) < 0.56 * host.size:
                kind: SpanKind = "sup" if offset < 0 else "sub"
                row.append(replace(word, baseline=host.baseline, size=host.size, kinds=(*word.kinds, kind)))
                return True
    return False


def text_of(row: Row) -> Text:
    texts = [styled(row[0].string, row[0].kinds)]
    for before, word in pairwise(row):
        text = styled(word.string, word.kinds)
        texts += [text] if _is_spaced(before, word) else [joined([texts.pop(), text], "")]
    return joined(texts)


def _is_spaced(before: Word, word: Word) -> bool:
    gap = (word.left - before.right) / word.size
    if word.kinds[-1:] in (("sub",), ("sup",)):
        return False
    if word.string in (".", ",", ";", ":") and "em" in before.kinds:
        return False  # A hair space that clears the slope of an italic.
    return gap > WORD_GAP or (word.after_space and gap > -0.3)


def pieces_of(row: Row, gap: float = PIECE_GAP) -> list[Row]:
    pieces = [[row[0]]]
    for before, word in pairwise(row):
        if word.left - before.right > gap * word.size:
            pieces.append([])
        pieces[-1].append(word)
    return pieces


def size_of(row: Row) -> float:
    """A repeal is noted in small type on a line of the usual size, so the largest size counts."""
    return max(word.size for word in row)


def line_of(row: Row, page: int) -> Line:
    place = Place(page, row[0].left, row[-1].right, row[0].baseline, size_of(row), row[-1].right)
    for before, word in pairwise(row):
        if _is_spaced(before, word):
            place.first_word_right, place.second_word_left = before.right, word.left
            break
    place.pieces = [Piece(text_of(piece), piece[0].left, piece[-1].right) for piece in pieces_of(row, 0.9)]
    return Line(joined([piece.text for piece in place.pieces]), place=place)
