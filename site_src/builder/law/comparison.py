"""One section in two editions, word by word."""

import re
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from .changes import merged_order, provisions_of
from .fingerprints import tokens_of
from .model import Provision

# A figure keeps its thousands, and punctuation stands alone, so that only what changed is marked.
_WORD = re.compile(r"\s*(?:\d{1,3}(?:[,\s]\d{3})+(?!\d)(?:\.\d+)?|\w+(?:(?:[’'‑-]|\.(?=\d))\w+)*|\S)")


class Run(NamedTuple):
    tag: Literal["", "del", "ins"]
    words: str


class Line(NamedTuple):
    cite: str
    depth: int  # From 0 for the section.
    marker: str
    change: str  # "added", "removed", "changed" or nothing.
    heading: list[Run]
    wording: list[Run]


def compare_words(earlier: str, later: str) -> list[Run]:
    old, new = _WORD.findall(earlier), _WORD.findall(later)
    old_keys, keys = (["".join(tokens_of(word)) for word in words] for words in (old, new))
    runs: list[Run] = []
    for operation, old_start, old_end, start, end in SequenceMatcher(
        None, old_keys, keys, autojunk=False
    ).get_opcodes():
        gone, come = "".join(old[old_start:old_end]), "".join(new[start:end])
        if operation == "equal" or "".join(tokens_of(gone)) == "".join(tokens_of(come)):
            runs.append(Run("", come))
        else:
            runs += [*_marked("del", gone), *_marked("ins", come)]
    return runs


def compare_sections(
    earlier: Provision | None, later: Provision | None, changes: dict[str, str]
) -> list[Line]:
    """A side that is an outline has no words, and then the other side's are given unmarked."""
    old, new = (provisions_of(section) if section else {} for section in (earlier, later))
    lines = []
    for cite in merged_order(list(old), list(new)):
        change, before, after = changes.get(cite, ""), old.get(cite), new.get(cite)
        if not after and not change:
            continue  # Its words are still there, nested in another way.
        provision = after or old[cite]
        depth = sum(each.kind == "provision" for each in provision.lineage())
        was, now = (each.text if each else "" for each in (before, after))
        has_both = all(any(each.text for each in side.values()) for side in (old, new))
        if change in ("added", "removed") or (change and has_both):
            wording = compare_words(was, now)
        else:
            wording = [Run("", now or was)]
        old_heading, heading = (each.heading if each else "" for each in (before, after))
        headings = compare_words(old_heading, heading) if has_both else [Run("", heading or old_heading)]
        lines.append(
            Line(cite, depth, provision.marker, change, [each for each in headings if each.words], wording)
        )
    return lines


def _marked(tag: Literal["del", "ins"], words: str) -> list[Run]:
    bare = words.lstrip()
    return [Run("", words.removesuffix(bare)), Run(tag, bare)] if bare else []
