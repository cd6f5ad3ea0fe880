"""Phrases that several of the statement's messages share."""

from collections.abc import Iterable

NAMES_SHOWN = 5
UNOFFICIAL = "Unofficial: the regulation and the ministry's invoice govern."
INPUT_NAMES = {"wells": "well list", "previous": "earlier statement"}  # where the argument's own will not do
LANDS = {"crown": "Crown", "freehold": "freehold"}


def some(names: Iterable[str]) -> str:
    every = list(dict.fromkeys(names))
    more = len(every) - NAMES_SHOWN
    return ", ".join(every[:NAMES_SHOWN]) + (f" and {more:,} more" if more > 0 else "")


def tract_named(tract: str) -> str:
    """A well that is split by its crown_percent has a tract named for each land."""
    return f"the {LANDS[tract]} part" if tract in LANDS else f"tract {tract}"


def sentences(*parts: str) -> str:
    return " ".join(dict.fromkeys(filter(None, parts)))
