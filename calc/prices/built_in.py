"""The prices that ship with Crownshare. Their source goes wherever they are shown or used."""

from collections.abc import Iterator
from decimal import Decimal

from calc.dates import Month
from calc.prices.table import INFERRED, MINISTRY, NAMES, SECOND_HAND, MonthPrices, Price, Source

FACTOR_HISTORY = Source(MINISTRY, "the Ministry of the Economy’s factor history of October 15, 2015")
WORKBOOK = Source(SECOND_HAND, "an independent royalty system’s workbook (second-hand)")
# The workbook has no PGP. Only one price in cents gives all thirteen of a month's gas factors.
WORKBOOK_FACTORS = Source(
    INFERRED, "the gas factors in an independent royalty system’s workbook (second-hand, and inferred)"
)

# Month, then HOP, SOP and NOP in $/m³, and PGP in $/GJ.
_FROM_THE_MINISTRY = """\
2012-03  369  454  487  1.80
2012-04  336  418  467  1.59
2012-05  398  459  504  1.61
2012-06  366  411  468  1.83
2012-07  346  391  444  1.93
2012-08  365  411  480  2.13
2012-09  425  461  523  2.02
2012-10  444  476  532  2.45
2012-11  397  435  495  3.04
2012-12  259  340  413  3.07
2013-01  279  368  492  2.85
2013-02  254  351  484  2.80
2013-03  331  410  498  2.94
2013-04  351  422  510  3.25
2013-05  455  398  538  3.36
2013-06  431  473  545  3.25
2013-07  548  577  632  2.84
2013-08  556  582  630  2.40
2013-09  493  532  605  2.17
2013-10  424  474  548  2.58
2013-11  345  405  475  3.20
2013-12  303  388  477  3.27
2014-01  369  446  522  3.71
2014-02  495  559  627  5.32
2014-03  484  545  608  5.38
2014-04  481  538  597  4.38
2014-05  503  554  625  4.33
2014-06  535  574  635  4.28
2014-07  512  544  598  4.10
2014-08  458  494  553  3.68
2014-09  469  504  547  3.71
2014-10  452  490  524  3.65
2014-11  404  440  464  3.53
2014-12  268  306  322  3.56
2015-01  181  223  262  2.88
2015-02  239  276  302  2.48
2015-03  221  262  292  2.46
2015-04  250  297  338  2.37
2015-05  305  348  382  2.36
2015-06  356  384  413  2.45
2015-07  317  339  365  2.41
2015-08  198  232  273  2.79
2015-09  162  210  276  2.83
"""
_SECOND_HAND = """\
2015-10  217  258  312  2.68
2015-11  174  221  292  2.48
2015-12  131  183  245  2.38
2016-01   88  151  197  2.27
2016-02   76  132  181  2.11
2016-03  137  186  238  1.52
2016-04  169  216  263  1.22
2016-05  207  255  300  1.14
2016-06  252  285  330  1.51
2016-07  226  259  311  2.03
2016-08  209  243  296  2.10
2016-09  201  243  296  2.38
2016-10  245  290  347  2.68
2016-11  210  266  319  2.81
2016-12  245  309  360  2.92
2017-01  240  305  353  3.18
"""


def built_in_months() -> dict[Month, MonthPrices]:
    return dict(_months(_FROM_THE_MINISTRY, FACTOR_HISTORY, FACTOR_HISTORY)) | dict(
        _months(_SECOND_HAND, WORKBOOK, WORKBOOK_FACTORS)
    )


def _months(lines: str, oil: Source, gas: Source) -> Iterator[tuple[Month, MonthPrices]]:
    for month, *figures in map(str.split, lines.splitlines()):
        prices = {
            name: Price(Decimal(figure), gas if name == "pgp" else oil)
            for name, figure in zip(NAMES, figures, strict=True)
        }
        yield Month(int(month[:4]), int(month[5:])), prices
