"""Incentive volumes, carried from each of a well's months to the next."""

from decimal import Decimal
from typing import NamedTuple

from calc.amounts import ZERO
from calc.dates import Month
from calc.sk.oil import LARGEST_INCENTIVE_VOLUME, OIL
from calc.sk.royalty import incentive_left, monthly_volume
from calc.statement.produced import Produced
from calc.statement.wells import Standing, Well
from calc.statement.wording import sentences
from calc.tables.findings import Findings
from calc.tables.source import Unworkable
from calc.trace import SILENT

EARLIER_LIST = "; to restate this month, give the well list that opened it"


class Balance:
    """A well's production of its own product, which is what uses up an incentive volume."""

    __slots__ = ("produced", "through")

    def __init__(self, well: Well) -> None:
        self.produced = well.figures.cumulative_volume or ZERO
        self.through = well.figures.cumulative_through


class Opening(NamedTuple):
    """Where an incentive stood as a month began."""

    produced: Decimal | None
    left: Decimal = ZERO
    doubt: str = ""
    note: str = ""


NO_INCENTIVE = Opening(None)


class Balances(dict[Well, Balance]):
    def __init__(self, findings: Findings) -> None:
        self._findings = findings

    def count(self, produced: Produced, standing: Standing) -> Opening:
        """Adds a month of the well's own product. A month that lacks only its price still counts."""
        well, month, figures = produced.well, produced.month, standing.figures
        granted = figures.incentive_volume
        balance = self.get(well) or self._open(well, standing)
        before, last = balance.produced, balance.through
        if not last or month > last:
            balance.produced += _counted(produced, standing)
            balance.through = month
        elif granted:
            cause = f"the well's cumulative_volume already counts months to {last}{EARLIER_LIST}"
            raise Unworkable("month", cause)
        if not granted or not (left := incentive_left(OIL, granted, before, SILENT)):
            return Opening(before)
        doubt, note = _doubt_about_balance(well, month), ""
        if figures.cumulative_volume is None:
            note = "The incentive balance assumes no production before this statement."
        if last and month.since(last) > 1 and not doubt:
            note = sentences(note, f"The incentive balance assumes no production between {last} and {month}.")
        return Opening(before, left, doubt, note)

    def _open(self, well: Well, standing: Standing) -> Balance:
        figures, classes = standing.figures, standing.profile.classes
        if granted := figures.incentive_volume:
            tier = classes.oil_tier if classes.well_type == "oil" else classes.gas_tier
            if tier not in ("fourth", None) and well.periods is None:
                raise Unworkable(
                    "well_id", f"its facts make this well {tier} tier, which has no incentive volume"
                )
            if figures.cumulative_volume is None:
                self._findings.note_about(
                    well.name, "No cumulative_volume: its whole incentive was taken as left."
                )
            if classes.well_type == "oil" and granted > LARGEST_INCENTIVE_VOLUME:
                self._findings.note_about(well.name, "Section 14 grants no incentive volume above 16,000 m³.")
        return self.setdefault(well, Balance(well))


def _counted(produced: Produced, standing: Standing) -> Decimal:
    profile = standing.profile
    if not profile.project or produced.product == "gas":
        return monthly_volume(OIL, produced.volume, SILENT)
    from calc.statement.projects import ordinary_volume

    classes = profile.classes._replace(project=profile.project)
    try:
        return ordinary_volume(classes, bool(standing.figures.incentive_volume), produced.volume)
    except Unworkable:
        produced.well.lacks(produced.month, produced.product)
        raise


def _doubt_about_balance(well: Well, month: Month) -> str:
    own_product = (well.profile.classes.well_type, None)
    if well.gaps and any(
        product in own_product and (gap is None or gap < month) for gap, product in well.gaps
    ):
        return "Incomplete: an earlier row that was set aside would have changed the incentive balance."
    if well.figures.balance_complete is False:
        return "Incomplete: the well list marks the opening incentive balance as not complete."
    return ""
