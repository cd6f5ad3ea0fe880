"""Subsection 30(2): the account of a project that commenced operation before April 1, 2005."""

from decimal import Decimal

from calc.amounts import ONE, ZERO
from calc.sk.eor import accounts
from calc.sk.eor.accounts import Balances, RoyaltyYear
from calc.sk.eor.sheet import Sheet, exact_percent

ESCALATION = Decimal(10)
ESCALATION_CLAUSE = "sk-crown:30(2)(i)"
FIRST_YEAR_OF_RECOVERIES = 1982  # 30(2)(s)(ii)


def account(year: RoyaltyYear, opening: Balances, sheet: Sheet) -> Balances:
    """Profits pay off the operating losses first, and the investment second."""
    accounts.open_account(year, sheet)
    factor = accounts.escalation_factor(ESCALATION, year.escalation, year.days, ESCALATION_CLAUSE, sheet)
    brought = sheet.put(
        "opening_investment_balance", opening.unrecovered, "sk-crown:30(2)(o)", opening.source
    )
    escalated = sheet.increased("escalated_investment_balance", "sk-crown:30(2)(g)", brought, factor)
    invested, proceeds = [escalated, sheet["current_investment"]], sheet.get("proceeds", ZERO)
    total = sheet.excess("total_investment_balance", "sk-crown:30(2)(u)", invested, [proceeds])
    recovered = accounts.recovered_investment(
        proceeds, invested, opening.recoveries, "sk-crown:30(2)(s)", sheet
    )

    receipts, costs = [sheet["gross_revenue"], recovered], sheet["total_eor_costs"]
    income = sheet.excess("operating_income", "sk-crown:30(2)(f)", receipts, [costs])
    _income_subject_to_royalty(year, income, sheet)
    outlays = [costs, _royalty_deduction(year, sheet)]
    profits = sheet.excess("current_operating_profits", "sk-crown:30(2)(e)", receipts, outlays)
    sheet.excess("current_operating_losses", "sk-crown:30(2)(d)", outlays, receipts)
    net_profits = _profits_after_losses(profits, opening, factor, sheet)

    allowance = sheet.lesser("investment_allowance", "sk-crown:30(2)(k)", total, net_profits)
    closing = sheet.excess("closing_investment_balance", "sk-crown:30(2)(a)", [total], [allowance])
    accounts.post_payout_ratio(_pre_payout_ratio(allowance, net_profits, sheet), sheet)
    counted = allowance - recovered if year.year >= FIRST_YEAR_OF_RECOVERIES else ZERO
    return Balances(
        closing, sheet["closing_loss_balance"], opening.recoveries + counted, accounts.CARRIED_FORWARD
    )


def middle_amount(label: str, cite: str, sheet: Sheet) -> Decimal:
    """The three amounts that both 30(2)(t)(i) and 32(a)(ii)(A) rank."""
    revenue, income = sheet["crown_revenue"], sheet["income_subject_to_royalty"]
    low, high, tenth = exact_percent(1, revenue), exact_percent(5, revenue), exact_percent(10, income)
    working = "The middle one of {} and {} (1% and 5% of {}) and {} (10% of {})"
    middle = sorted((low, high, tenth))[1]
    return sheet.trace.step(label, middle, cite, working, low, high, revenue, tenth, income, unit="$")


def _income_subject_to_royalty(year: RoyaltyYear, income: Decimal, sheet: Sheet) -> None:
    crown_income = sheet.percent("crown_income", "sk-crown:31(b)", year.crown_income_percent, income)
    payments = ZERO
    if year.net_royalty_payments:
        percent = year.crown_net_royalty_percent
        payments = sheet.percent(
            "crown_net_royalty_payments", "sk-crown:31(c)", percent, year.net_royalty_payments
        )
    sheet.excess("income_subject_to_royalty", "sk-crown:30(2)(c)", [crown_income], [payments])


def _royalty_deduction(year: RoyaltyYear, sheet: Sheet) -> Decimal:
    cite = "sk-crown:30(2)(t)(i)"
    middle, revenue = (
        middle_amount("Deductible Crown royalty before the credit", cite, sheet),
        sheet["crown_revenue"],
    )
    credit = exact_percent(year.src, revenue)
    working = "{} − {}% × {}" + (" is below zero, so zero" if middle < credit else "")
    crown = sheet.put(
        "Deductible Crown royalty", max(middle - credit, ZERO), cite, working, middle, year.src, revenue
    )
    others = (year.net_royalty_payments, year.freehold_royalties)
    return sheet.total("royalty_deduction", "sk-crown:30(2)(t)", crown, *others)


def _profits_after_losses(profits: Decimal, opening: Balances, factor: Decimal, sheet: Sheet) -> Decimal:
    brought = sheet.put("opening_loss_balance", opening.losses, "sk-crown:30(2)(p)", opening.source)
    escalated = sheet.increased("escalated_loss_balance", "sk-crown:30(2)(h)", brought, factor)
    total = sheet.total(
        "total_loss_balance", "sk-crown:30(2)(v)", escalated, sheet["current_operating_losses"]
    )
    allowance = sheet.lesser("loss_allowance", "sk-crown:30(2)(q)", total, profits)
    sheet.excess("closing_loss_balance", "sk-crown:30(2)(b)", [total], [allowance])
    return sheet.excess("net_operating_profits", "sk-crown:30(2)(l)", [profits], [allowance])


def _pre_payout_ratio(allowance: Decimal, net_profits: Decimal, sheet: Sheet) -> Decimal:
    if not net_profits:
        return sheet.ratio("pre_payout_ratio", ONE, "sk-crown:30(2)(r)(ii)", "1, as there are no net profits")
    ratio = allowance / net_profits
    return sheet.ratio("pre_payout_ratio", ratio, "sk-crown:30(2)(r)(i)", "{} ÷ {}", allowance, net_profits)
