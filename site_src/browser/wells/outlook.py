"""When an incentive volume is likely to run out, from a well's recent months."""

from collections.abc import Mapping
from decimal import Context, Decimal, localcontext
from typing import NamedTuple

from calc.amounts import HUNDRED, ONE, ZERO
from calc.dates import Month

RECENT_MONTHS = 12
FEWEST_FOR_A_TREND = 3
LONGEST_MONTHS = 600


class Outlook(NamedTuple):
    months_used: int
    level: Decimal  # a month's volume, as it now stands
    decline: Decimal  # percent a year
    level_end: Month | None  # if it stays at that level
    likely_end: Month | None  # if it goes on declining. None is never, or past fifty years


def outlook(volumes: Mapping[Month, Decimal], left: Decimal) -> Outlook | None:
    """None for a well that did not produce in its latest month. Shut-in months are left out of the trend."""
    last = max(volumes, default=None)
    if last is None or not volumes[last]:
        return None
    recent = {
        month.since(last): each
        for month, each in volumes.items()
        if each and last.since(month) < RECENT_MONTHS
    }
    level, ratio = _trend(recent)
    decline = (ONE - ratio**12) * HUNDRED
    return Outlook(len(recent), level, decline, _end(last, level, ONE, left), _end(last, level, ratio, left))


def _trend(recent: Mapping[int, Decimal]) -> tuple[Decimal, Decimal]:
    """The latest month's volume and each month's ratio to the one before, by least squares on the logarithms."""
    count = len(recent)
    if count >= FEWEST_FOR_A_TREND:
        with localcontext(Context(prec=20)):
            logs = {place: volume.ln() for place, volume in recent.items()}
            mean_place, mean_log = Decimal(sum(logs)) / count, sum(logs.values(), ZERO) / count
            rise = sum(((place - mean_place) * (log - mean_log) for place, log in logs.items()), ZERO)
            slope = rise / sum(((place - mean_place) ** 2 for place in logs), ZERO)
            if slope < 0:
                return (mean_log - slope * mean_place).exp(), slope.exp()
    # No well is taken to go on rising.
    latest = [recent[place] for place in sorted(recent)[-FEWEST_FOR_A_TREND:]]
    return sum(latest, ZERO) / len(latest), ONE


def _end(last: Month, level: Decimal, ratio: Decimal, left: Decimal) -> Month | None:
    for ahead in range(1, LONGEST_MONTHS + 1):
        level *= ratio
        left -= level
        if left <= 0:
            return last.plus(ahead)
    return None
