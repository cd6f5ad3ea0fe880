"""One royalty year's worksheet: each defined term is recorded as a step and kept for the table of years."""

from collections.abc import Sequence
from decimal import Decimal

from calc.amounts import CENTS, HUNDRED, ZERO, excess, round_to, trimmed
from calc.trace import Trace

# Enough that rounding a ratio moves $100 million by half a cent at most.
RATIO_PLACES = 10

# The label and unit of each figure, in the order of the table's columns.
TERMS = {
    "rate": ("Crown royalty rate", "%"),
    "royalty": ("Royalty", "$"),
    "pre_payout_ratio": ("Pre-payout ratio", ""),
    "post_payout_ratio": ("Post-payout ratio", ""),
    "gross_revenue": ("Gross EOR revenues", "$"),
    "crown_revenue": ("Gross EOR Crown revenues", "$"),
    "direct_non_eor_costs": ("Direct non-EOR operating costs", "$"),
    "direct_eor_costs": ("Direct EOR operating costs", "$"),
    "admin_allowance": ("Administrative cost allowance", "$"),
    "total_eor_costs": ("Total EOR operating costs", "$"),
    "surcharge_allowance": ("Resource surcharge allowance", "$"),
    "operating_revenue": ("Operating revenue", "$"),
    "operating_loss": ("Operating loss", "$"),
    "current_investment": ("Current investment", "$"),
    "proceeds": ("Proceeds of disposition", "$"),
    "recovered_investment": ("Recovered investment", "$"),
    "operating_income": ("EOR operating income", "$"),
    "crown_income": ("EOR operating income of Crown lands", "$"),
    "crown_net_royalty_payments": ("Net royalty payments of Crown lands", "$"),
    "income_subject_to_royalty": ("Crown EOR income subject to royalty", "$"),
    "royalty_deduction": ("Royalty deduction", "$"),
    "current_operating_profits": ("Current EOR operating profits", "$"),
    "current_operating_losses": ("Current EOR operating losses", "$"),
    "escalation_factor": ("Escalation factor", "%"),
    "opening_loss_balance": ("Opening operating loss balance", "$"),
    "escalated_loss_balance": ("Escalated operating loss balance", "$"),
    "total_loss_balance": ("Total operating loss balance", "$"),
    "loss_allowance": ("Operating loss allowance", "$"),
    "closing_loss_balance": ("Closing operating loss balance", "$"),
    "net_operating_profits": ("Net EOR operating profits", "$"),
    "opening_investment_balance": ("Opening investment balance", "$"),
    "escalated_investment_balance": ("Escalated investment balance", "$"),
    "total_investment_balance": ("Total investment balance", "$"),
    "investment_allowance": ("Investment allowance", "$"),
    "closing_investment_balance": ("Closing investment balance", "$"),
    "opening_unrecovered_costs": ("Opening unrecovered costs", "$"),
    "escalated_unrecovered_costs": ("Escalated unrecovered costs", "$"),
    "total_unrecovered_costs": ("Total unrecovered costs", "$"),
    "cost_recovery_allowance": ("Cost recovery allowance", "$"),
    "closing_unrecovered_costs": ("Closing unrecovered costs", "$"),
    "fourth_tier_oil": ("EOR oil that may be approved as fourth tier", "m³"),
}


class Sheet(dict[str, Decimal]):
    """A name that is not in `TERMS` is the label of a dollar step on the way to one, and is not kept."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace

    def put(
        self, name: str, value: Decimal, cite: str, working: str, *figures: object, places: int = CENTS
    ) -> Decimal:
        label, unit = TERMS.get(name, (name, "$"))
        value = self.trace.rounded(label, value, places, cite, working, *figures, unit=unit)
        if name in TERMS:
            self[name] = value
        return value

    def ratio(self, name: str, value: Decimal, cite: str, working: str, *figures: object) -> Decimal:
        """A ratio or factor, with no more decimals than it needs."""
        places = next((n for n in range(RATIO_PLACES) if round_to(value, n) == value), RATIO_PLACES)
        return self.put(name, value, cite, working, *figures, places=places)

    def total(self, name: str, cite: str, *amounts: Decimal) -> Decimal:
        return self.put(name, sum(amounts, ZERO), cite, " + ".join(["{}"] * len(amounts)), *amounts)

    def excess(self, name: str, cite: str, amounts: Sequence[Decimal], over: Sequence[Decimal]) -> Decimal:
        """The amount by which one sum exceeds another."""
        first, second = sum(amounts, ZERO), sum(over, ZERO)
        working = " + ".join(["{}"] * len(amounts)) + " − {}" * len(over)
        working += " is below zero, so zero" if first < second else ""
        return self.put(name, excess(first, second), cite, working, *amounts, *over)

    def lesser(self, name: str, cite: str, first: Decimal, second: Decimal) -> Decimal:
        return self.put(name, min(first, second), cite, "The lesser of {} and {}", first, second)

    def percent(self, name: str, cite: str, percent: Decimal, amount: Decimal) -> Decimal:
        return self.put(name, percent * amount / HUNDRED, cite, "{}% × {}", percent, amount)

    def increased(self, name: str, cite: str, amount: Decimal, percent: Decimal) -> Decimal:
        return self.put(name, amount + percent * amount / HUNDRED, cite, "{} × (1 + {}%)", amount, percent)


def exact_percent(percent: Decimal | int, amount: Decimal) -> Decimal:
    """Left unrounded, for the parts of a rate: only the rate itself is rounded."""
    return trimmed(percent * amount / HUNDRED, CENTS)
