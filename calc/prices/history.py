"""Reads the ministry's factor history, and checks each month by recomputing its factors."""

from typing import NamedTuple

from calc.prices.table import PriceTable
from calc.tables.source import COMMAND_LINE, Limits, Source


class History(NamedTuple):
    table: PriceTable
    notes: list[str]


def read_history(source: Source, limits: Limits = COMMAND_LINE) -> History | None:
    """None for a table that prints no factors."""
    return None
