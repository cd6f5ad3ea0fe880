"""Each well's months in date order, with its incentive volume carried forward."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

from calc.amounts import ZERO
from calc.dates import Month
from calc.runner import NotesOnly
from calc.sk.cautions import note_credit_class, note_gas_price_rule
from calc.sk.gas import INTERIM_HEATING_VALUE
from calc.sk.oil import LARGEST_INCENTIVE_VOLUME, OIL
from calc.sk.royalty import incentive_left, monthly_volume, note_edition, payer_amounts
from calc.statement.classes import Unclassified
from calc.statement.plans import Basis, Plan, basis_for
from calc.statement.prices import Prices
from calc.statement.production import SLOTS, Entry, Production
from calc.statement.wells import Well, WellList
from calc.tables.reader import Reader
from calc.tables.source import ROWS_PER_REPORT, Unworkable, check_rows
from calc.trace import SILENT

OK, ESTIMATE, INCOMPLETE, BOTH = "ok", "estimate", "incomplete", "incomplete estimate"

# What any payer owes on no share, as in about half of all rows.
_NOTHING = payer_amounts(OIL, ZERO, ZERO, ZERO, SILENT)


class Row(NamedTuple):
    well_id: str
    month: str
    product: str
    owner: str
    land: str
    tier: str
    volume: Decimal
    rate: Decimal  # for the land, before any incentive
    at_incentive_rate: Decimal  # how much of the volume
    share: Decimal  # of the whole well
    interest: Decimal
    payer_share: Decimal
    wellhead_price: Decimal
    payment: Decimal
    status: str
    note: str


class Working(NamedTuple):
    """What it takes to work a row again."""

    plan: Plan
    entry: Entry
    before: Decimal | None  # produced towards the incentive volume before this month
    heating_value: Decimal | None


# A `Row`'s cells and then a `Working`'s, in a plain tuple: there may be millions.
Line = tuple[Any, ...]


def working_of(line: Line) -> Working:
    return Working(*line[len(Row._fields) :])


class Balance:
    """A well's production of its own product, which is what uses up an incentive volume."""

    __slots__ = ("produced", "through")

    def __init__(self, well: Well) -> None:
        self.produced = well.figures.cumulative_volume or ZERO
        self.through = well.figures.cumulative_through


class Royalties:
    def __init__(self, wells: WellList, production: Production, prices: Prices, reader: Reader) -> None:
        self.lines: list[Line] = []
        self.balances: dict[Well, Balance] = {}
        self.has_incomplete_rows = False
        self._wells, self._production, self._prices = wells, production, prices
        self._findings = reader.findings
        self._plans: dict[Basis, Plan] = {}
        if any(well.later_rows for well in wells.by_key.values()):
            rows = sum(len(entry[0].owners) for entry in production.entries)
            check_rows("the statement, with a row for each owner", rows, reader.limits)
        entries, total = zip(production.keys, production.entries, strict=True), len(production.entries)
        for start in range(0, total, ROWS_PER_REPORT):
            reader.progress("Calculating", start, total)
            self._work(islice(entries, ROWS_PER_REPORT))

    def _work(self, entries: Iterable[tuple[int, Entry]]) -> None:
        added, append = self._production.notes, self.lines.append
        for key, entry in entries:
            well, _, product, volume, price, heating_value, _, _ = entry
            plan = well.profile.plans.get(key % SLOTS) or self._plan(key, entry)
            status, note, before, left = OK, plan.note if plan else "", None, ZERO
            incentive, cumulative, own_heating_value, _, _ = well.figures
            is_counted = (incentive or cumulative is not None) and product == well.profile.classes.well_type
            if is_counted or well.gaps or (added and key in added):
                try:
                    status, note, before, left = self._history(key, entry, note)
                except Unworkable as error:
                    self._production.set_aside(key, entry, *error.args)
                    continue
            if plan is None:
                continue
            worked = None if left else plan.worked.get(volume)
            if worked is None:
                worked = plan.work(volume, left)
                if not left:
                    plan.worked[volume] = worked
            if product == "gas":
                given = heating_value or own_heating_value
                heating_value = given or INTERIM_HEATING_VALUE
                price = plan.gas_prices.get(heating_value) or plan.gas_price(heating_value)
                is_estimate = not given and not plan.is_exempt
            elif is_estimate := price is None:
                price = plan.reference_price
            if is_estimate:
                status = BOTH if status in (INCOMPLETE, BOTH) else ESTIMATE
                note = f"{note} {plan.estimate}" if note else plan.estimate
            rounded, rate, part, share = worked
            for owner, interest in well.owners:
                own, payment = (
                    payer_amounts(plan.product, share, interest, price, SILENT) if share else _NOTHING
                )
                append((
                    well.name, plan.month, product, owner, plan.land, plan.tier, rounded, rate, part, share,
                    interest, own, price, payment, status, note, plan, entry, before, heating_value,
                ))  # fmt: skip

    def _plan(self, key: int, entry: Entry) -> Plan | None:
        """None where the row had to be set aside."""
        well, month, product = entry[:3]
        try:
            if well.profile.blank(product):
                self._wells.classify(well, product)
            basis = basis_for(well.profile.classes, month, product, self._prices)
        except (Unclassified, Unworkable) as error:
            column, cause = error.args if isinstance(error, Unworkable) else ("well_id", str(error))
            self._production.set_aside(key, entry, column, cause)
            return None
        if basis not in self._plans:
            trace = NotesOnly()
            note_edition(month, trace)
            if product == "gas":
                note_gas_price_rule(month, trace)
            elif basis.classes.src_class is None:
                note_credit_class(str(basis.classes.oil_type), str(basis.classes.oil_tier), "standard", trace)
            self._plans[basis] = Plan(basis, trace)
            for note in trace.notes:
                self._findings.note(str(note))
        well.profile.plans[key % SLOTS] = self._plans[basis]
        return self._plans[basis]

    def _history(self, key: int, entry: Entry, note: str) -> tuple[str, str, Decimal | None, Decimal]:
        """A row's status and note, the volume produced before it, and the incentive volume left."""
        well, month, product, volume = entry[:4]
        before, left = None, ZERO
        notes = [note, self._production.notes.get(key, "")]
        doubt = ""
        if well.gaps and not well.gaps.isdisjoint([(m, p) for m in (month, None) for p in (product, None)]):
            doubt = "Incomplete: a row that may belong to this month was set aside."
        incentive, cumulative = well.figures[:2]
        if product == well.profile.classes.well_type and (incentive or cumulative is not None):
            balance = self.balances.get(well) or self._opening_balance(well)
            before, last = balance.produced, balance.through
            if last and month <= last:
                if incentive:
                    raise Unworkable("month", f"the well's cumulative_volume already counts months to {last}")
            else:
                # A month that lacks only its price still uses up the incentive volume.
                balance.produced += monthly_volume(OIL, volume, SILENT)
                balance.through = month
            if incentive and (left := incentive_left(OIL, incentive, before, SILENT)):
                doubt = doubt or _doubt_about_balance(well, month)
                if cumulative is None:
                    notes.append("The incentive balance assumes no production before this statement.")
                if last and month.since(last) > 1 and not doubt:
                    notes.append(f"The incentive balance assumes no production between {last} and {month}.")
        self.has_incomplete_rows |= bool(doubt)
        is_estimate = key in self._production.estimates
        status = (BOTH if is_estimate else INCOMPLETE) if doubt else ESTIMATE if is_estimate else OK
        return status, " ".join(filter(None, (doubt, *notes))), before, left

    def _opening_balance(self, well: Well) -> Balance:
        incentive, cumulative = well.figures[:2]
        classes = well.profile.classes
        if incentive:
            tier = classes.oil_tier if classes.well_type == "oil" else classes.gas_tier
            if tier not in ("fourth", None):
                raise Unworkable(
                    "well_id", f"its facts make this well {tier} tier, which has no incentive volume"
                )
            if cumulative is None:
                self._findings.note_about(
                    well.name, "No cumulative_volume: its whole incentive was taken as left."
                )
            if classes.well_type == "oil" and incentive > LARGEST_INCENTIVE_VOLUME:
                self._findings.note_about(well.name, "Section 14 grants no incentive volume above 16,000 m³.")
        return self.balances.setdefault(well, Balance(well))


def _doubt_about_balance(well: Well, month: Month) -> str:
    own_product = (well.profile.classes.well_type, None)
    if any(product in own_product and (gap is None or gap < month) for gap, product in well.gaps or ()):
        return "Incomplete: an earlier row that was set aside would have changed the incentive balance."
    if well.figures.balance_complete is False:
        return "Incomplete: the well list marks the opening incentive balance as not complete."
    return ""
