"""The months that a publisher adds. `build.py --prices` rewrites this module in the browser's copy of `calc`."""

from calc.dates import Month
from calc.prices.table import MonthPrices

ADDED: dict[Month, MonthPrices] = {}
