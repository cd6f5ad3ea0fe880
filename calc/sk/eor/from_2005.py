"""Subsection 30(3): the account of a project that commenced operation on or after April 1, 2005."""

from decimal import Decimal

from calc.amounts import ONE, ZERO
from calc.sk.eor import accounts
from calc.sk.eor.accounts import Balances, RoyaltyYear
from calc.sk.eor.sheet import Sheet

ESCALATION = Decimal(5)
ESCALATION_CLAUSE = "sk-crown:30(3)(e)"
SURCHARGE = Decimal("1.7")  # 30(3)(l)(ii)(A)


def account(year: RoyaltyYear, opening: Balances, sheet: Sheet, *, literal: bool) -> Balances:
    """Losses and investment share one balance. `literal` takes 30(3)(d) at its word."""
    accounts.open_account(year, sheet)
    revenue = sheet["gross_revenue"]
    percent = SURCHARGE if year.surcharge is None else year.surcharge
    costs = [
        sheet["total_eor_costs"],
        sheet.percent("surcharge_allowance", "sk-crown:30(3)(l)", percent, revenue),
    ]
    surplus = sheet.excess("operating_revenue", "sk-crown:30(3)(i)", [revenue], costs)
    loss = sheet.excess("operating_loss", "sk-crown:30(3)(h)", costs, [revenue])

    spent = [_escalated_costs(year, opening, literal, sheet), loss, sheet["current_investment"]]
    proceeds = sheet.get("proceeds", ZERO)
    total = sheet.excess("total_unrecovered_costs", "sk-crown:30(3)(m)", spent, [proceeds])
    recovered = accounts.recovered_investment(proceeds, spent, opening.recoveries, "sk-crown:30(3)(k)", sheet)
    income = sheet.total("operating_income", "sk-crown:30(3)(c)", surplus, recovered)
    sheet.percent("crown_income", "sk-crown:31(b)", year.crown_income_percent, income)

    allowance = sheet.lesser("cost_recovery_allowance", "sk-crown:30(3)(b)", total, income)
    closing = sheet.excess("closing_unrecovered_costs", "sk-crown:30(3)(a)", [total], [allowance])
    accounts.post_payout_ratio(_pre_payout_ratio(year.year, closing, allowance, income, sheet), sheet)
    return Balances(
        closing, ZERO, opening.recoveries + allowance - recovered - loss, accounts.CARRIED_FORWARD
    )


def _escalated_costs(year: RoyaltyYear, opening: Balances, literal: bool, sheet: Sheet) -> Decimal:
    factor = accounts.escalation_factor(ESCALATION, year.escalation, year.days, ESCALATION_CLAUSE, sheet)
    brought = sheet.put("opening_unrecovered_costs", opening.unrecovered, "sk-crown:30(3)(g)", opening.source)
    if literal:
        return sheet.percent("escalated_unrecovered_costs", "sk-crown:30(3)(d)", factor, brought)
    return sheet.increased("escalated_unrecovered_costs", "sk-crown:30(3)(d)", brought, factor)


def _pre_payout_ratio(
    year: int, closing: Decimal, allowance: Decimal, income: Decimal, sheet: Sheet
) -> Decimal:
    if closing:
        return sheet.ratio("pre_payout_ratio", ONE, "sk-crown:30(3)(j)(ii)", "1, as costs remain unrecovered")
    cite = "sk-crown:30(3)(j)(i)"
    if income:
        return sheet.ratio("pre_payout_ratio", allowance / income, cite, "{} ÷ {}", allowance, income)
    sheet.trace.note(
        f"{year} has no income and nothing to recover, so its ratio is 0 ÷ 0. We take it as 1.", cite
    )
    return sheet.ratio("pre_payout_ratio", ONE, cite, "0 ÷ 0, taken as 1")
