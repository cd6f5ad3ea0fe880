"""Phrases that several of the statement's messages share."""

from collections.abc import Iterable

NAMES_SHOWN = 5


def some(names: Iterable[str]) -> str:
    every = list(dict.fromkeys(names))
    more = len(every) - NAMES_SHOWN
    return ", ".join(every[:NAMES_SHOWN]) + (f" and {more:,} more" if more > 0 else "")


def sentences(*parts: str) -> str:
    return " ".join(dict.fromkeys(filter(None, parts)))
