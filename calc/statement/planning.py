"""The plan for a well's month: made once for all wells alike, with the notes that its rules give."""

from functools import cached_property
from typing import TYPE_CHECKING

from calc.amounts import ZERO
from calc.runner import NotesOnly
from calc.sk.cautions import note_credit_class, note_gas_price_rule
from calc.sk.later_programs import note_oil_programs
from calc.sk.royalty import note_edition
from calc.statement.prices import Prices
from calc.statement.produced import Produced
from calc.statement.rates import Basis, Plan, basis_for, price_name
from calc.statement.wells import Standing
from calc.statement.wording import sentences
from calc.tables.findings import Findings
from calc.trace import SILENT, Trace

if TYPE_CHECKING:
    from calc.statement.classifying import Classifier


def plan_for(basis: Basis, trace: Trace = SILENT) -> Plan:
    if not basis.classes.project:
        return Plan(basis, trace)
    from calc.statement.projects import ProjectPlan

    return ProjectPlan(basis, trace)


class Planner:
    def __init__(self, prices: Prices, findings: Findings) -> None:
        self._prices = prices
        self._findings = findings
        self._plans: dict[Basis, Plan] = {}

    def plan(self, produced: Produced, standing: Standing) -> Plan:
        """Raises `Unworkable` where a class, a price or a project's figure is lacking."""
        well, month, product = produced.well, produced.month, produced.product
        if standing.profile.blank(product):
            standing.profile = self._classifier.completed(standing.profile, product, well.name, well.rows)
        basis = basis_for(
            standing.profile, month, product, self._prices, bool(standing.figures.incentive_volume)
        )
        plan = self._plans.get(basis) or self._plans.setdefault(basis, self._noted_plan(basis))
        if not basis.classes.project:
            standing.profile.plans[product][month] = plan
        return plan

    @cached_property
    def _classifier(self) -> "Classifier":
        from calc.statement.classifying import Classifier

        return Classifier()

    def _noted_plan(self, basis: Basis) -> Plan:
        month, classes, trace = basis.month, basis.classes, NotesOnly()
        name = price_name(classes, basis.product)
        known = self._prices.table.price(month, name)
        # Printed factors vouch only for the price that they were printed beside.
        note_edition(month, trace, *([name] if known and known.value == basis.price else []))
        if basis.product == "gas":
            note_gas_price_rule(month, trace)
        else:
            if classes.src_class is None:
                note_credit_class(str(classes.oil_type), str(classes.oil_tier), "standard", trace)
            in_waterflood = classes.project in ("waterflood", "both")
            note_oil_programs(month, str(classes.oil_tier), ZERO, ZERO, trace, in_waterflood=in_waterflood)
        plan = plan_for(basis, trace)
        if self._prices.table.differences(month):
            warning = f"The factors printed for {month.name} differ from ours: see the notes."
            plan.note = sentences(plan.note, warning)
            self._findings.caution(warning)
        for note in trace.notes:
            self._findings.note(str(note))
        return plan
