"""Reads the ministry's factor history into a price table, and checks each month by recomputing its factors."""

from calc.factor_history.reading import History, read_history, read_prices

__all__ = ["History", "read_history", "read_prices"]
