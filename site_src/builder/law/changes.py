"""Which provisions differ between two editions. Fingerprints are enough, so either may be an outline."""

from typing import Literal, NamedTuple

from .fingerprints import has_same_wording
from .model import Provision


class Change(NamedTuple):
    cite: str
    kind: Literal["added", "removed", "changed"]


def changes_between(earlier: Provision, later: Provision) -> list[Change]:
    """Of two documents' roots, in reading order. The cover, headings and amendment notes are not wording."""
    old, new = provisions_of(earlier), provisions_of(later)
    # Where a whole passage reads the same, a difference in its nesting is one of format.
    alike = {
        cite for cite in old.keys() & new.keys() if old[cite].fingerprint.whole == new[cite].fingerprint.whole
    }
    changes = []
    for cite in merged_order(list(old), list(new)):
        passages = (
            each for each in (new.get(cite) or old[cite]).lineage() if each.kind in ("section", "provision")
        )
        if any(each.cite in alike for each in passages):
            continue
        if cite not in new:
            changes.append(Change(cite, "removed"))
        elif cite not in old:
            changes.append(Change(cite, "added"))
        elif not has_same_wording(old[cite].fingerprint, new[cite].fingerprint):
            changes.append(Change(cite, "changed"))
    return changes


def provisions_of(root: Provision) -> dict[str, Provision]:
    """All that an edition holds below its root, by citation."""
    return {each.cite: each for each in root.walk() if each.kind != "document" and not each.absent}


def merged_order(old: list[str], new: list[str]) -> list[str]:
    """The new order, with whatever has gone standing after what used to precede it."""
    kept = set(new)
    gone_after: dict[str, list[str]] = {}
    last = ""
    for cite in old:
        if cite in kept:
            last = cite
        else:
            gone_after.setdefault(last, []).append(cite)
    return gone_after.get("", []) + [each for cite in new for each in (cite, *gone_after.get(cite, []))]
