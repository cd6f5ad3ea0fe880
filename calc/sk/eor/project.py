"""From a project's typed figures to one year's worksheet. The ledger and the estimate both come this way."""

from decimal import Decimal
from typing import Any

from calc.amounts import HUNDRED, ZERO, shown
from calc.case import Case
from calc.sk.eor import before_2005, from_2005, rates
from calc.sk.eor.accounts import NEWER_RULES_FROM, Balances, RoyaltyYear
from calc.sk.eor.sheet import Sheet
from calc.sk.royalty import LOWER_CREDIT_FROM
from calc.trace import Trace

_EARLIER_CREDITS = (Decimal("2.5"), Decimal(1))
_HIGHEST_LATER_CREDIT = Decimal("2.25")


class Project:
    """A `row` holds one year's figures. For a single year it may be the project's own case."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.is_older: bool = case["commenced"] < NEWER_RULES_FROM
        self.is_literal: bool = not self.is_older and case["escalation_reading"] == "literal"
        if self.is_older and case["weyburn"]:
            case.refuse("weyburn", "that project has regulations of its own, which this site does not have")

    def setting(self, row: Case, name: str) -> Any:
        """The year's own value, or else the project's."""
        own = row.get(name)
        return self.case[name] if own is None else own

    def read_year(self, row: Case, year: int, gross_revenue: Decimal) -> RoyaltyYear:
        crown_percent = self.setting(row, "crown_percent")

        def proportion(name: str) -> Any:
            approved = self.case.get(name)
            return crown_percent if approved is None else approved

        if row["non_eor_oil"]:
            row.need("non_eor_cost_factor", why="is needed when there is non-EOR oil")
        needs_credit = self.is_older or self.setting(row, "arrangement") == "exempt"
        common = RoyaltyYear(
            year=year,
            gross_revenue=gross_revenue,
            total_direct_costs=row["total_direct_costs"],
            investment=row["investment"],
            earlier_investment=(),
            proceeds=row.get("proceeds") or ZERO,
            other_revenue=row["other_revenue"],
            non_eor_oil=row["non_eor_oil"],
            non_eor_cost_factor=row["non_eor_cost_factor"] if row["non_eor_oil"] else ZERO,
            crown_percent=crown_percent,
            crown_income_percent=proportion("crown_income_percent"),
            days=row.get("days"),
            escalation=row.get("escalation"),
            admin_allowance=row.get("admin_allowance"),
            src=self.setting(row, "src") if needs_credit else ZERO,
        )
        if not self.is_older:
            return common._replace(surcharge=row.get("surcharge"))
        return common._replace(
            crown_net_royalty_percent=proportion("crown_net_royalty_percent"),
            net_royalty_payments=row["net_royalty_payments"],
            freehold_royalties=row["freehold_royalties"],
        )

    def note_settings(self, year: RoyaltyYear, trace: Trace) -> None:
        """A credit that is too high for its year, and proportions that were taken from that of revenues."""
        is_too_high = year.year > LOWER_CREDIT_FROM.year and year.src > _HIGHEST_LATER_CREDIT
        if is_too_high or (year.year >= LOWER_CREDIT_FROM.year and year.src in _EARLIER_CREDITS):
            trace.note(
                f"A resource credit of {shown(year.src)} was used for oil after March 2013. From April 2013 the "
                "credits are 2.25 and 0.75, not 2.5 and 1. Check the average.",
                "sk-crown:2(qq)(ii)",
            )
        for name, what, clause, matters in (
            ("crown_income_percent", "operating income", "b", True),
            ("crown_net_royalty_percent", "net royalty payments", "c", year.net_royalty_payments),
        ):
            if matters and 0 < year.crown_percent < HUNDRED and self.case.get(name) is None:
                trace.note(
                    f"Assumed, as none was entered: the Crown lands' proportion of {what} is that of revenues.",
                    f"sk-crown:31({clause})",
                )

    @property
    def opening_names(self) -> tuple[str, ...]:
        return ("opening_balance", "opening_losses") if self.is_older else ("opening_balance",)

    def brought_forward(self, has_proceeds: bool) -> Balances:
        """For a calculation that starts after the project's first year."""
        self.case.need(
            *self.opening_names, why="is needed after the project's first year; type 0 if there is none"
        )
        if has_proceeds:
            self.case.need(
                "earlier_recoveries", why="is needed to limit the investment recovered by a disposition"
            )
        return Balances(
            self.case["opening_balance"],
            self.case["opening_losses"] if self.is_older else ZERO,
            self.case["earlier_recoveries"] if has_proceeds else ZERO,
            "Brought forward, as entered",
        )

    def work_year(
        self, row: Case, year: RoyaltyYear, opening: Balances, trace: Trace
    ) -> tuple[Sheet, Balances]:
        sheet = Sheet(trace)
        if self.is_older:
            closing = before_2005.account(year, opening, sheet)
        else:
            closing = from_2005.account(year, opening, sheet, literal=self.is_literal)
        if year.year >= rates.FIRST_YEAR:
            self._rate(row, year, sheet)
            rates.royalty(sheet)
        if year.days is not None and (opening.unrecovered or opening.losses):
            trace.note(
                "Escalation is scaled by the days entered over 365, and never above the full factor. For a "
                "shutdown we count the days operated; the clause itself speaks only of the days in the year.",
                f"{(before_2005 if self.is_older else from_2005).ESCALATION_CLAUSE}(ii)",
            )
        return sheet, closing

    def _rate(self, row: Case, year: RoyaltyYear, sheet: Sheet) -> None:
        arrangement = self.setting(row, "arrangement")
        if arrangement == "exempt":
            rates.exempt_rate(year.src, sheet)
            return
        if arrangement == "fourth-tier":
            fraction = rates.fourth_tier(year, self._fourth_tier_royalty(row, sheet), sheet)
        else:
            fraction = rates.before_2005(year, sheet) if self.is_older else rates.from_2005(sheet)
        rates.fraction_rate(year.year, fraction, sheet)

    def _fourth_tier_royalty(self, row: Case, sheet: Sheet) -> Any:
        if self.is_older:
            sheet.trace.note(
                "Both 32(a)(ii) and 32(a)(iv) fit an older project under section 39. We apply (iv), the more "
                "specific, with the ratios of 30(2) and no resource credit.",
                "sk-crown:32(a)(iv)",
            )
        if not sheet["post_payout_ratio"]:
            return ZERO
        row.need("fourth_tier_royalty", why="is needed under section 39 for a year that is past payout")
        if row["fourth_tier_royalty"] > sheet["crown_revenue"]:
            row.refuse("fourth_tier_royalty", "is more than the year's gross EOR Crown revenues")
        return row["fourth_tier_royalty"]

    def note_reading(self, trace: Trace, comparison: str = "") -> None:
        """Owed whenever a newer project carries a balance forward."""
        text = (
            "Clause 30(3)(d) is taken literally, so only 5% of the unrecovered costs is carried forward each "
            "year. That is not our reading."
            if self.is_literal
            else "We read 30(3)(d) as increasing the unrecovered costs by the escalation factor. Taken "
            "literally, it would keep only 5% of them."
        )
        trace.note(text + comparison, "sk-crown:30(3)(d)")
