"""Notes for a figure that rests on a fact which is easy to leave out, or on wording that came later."""

from decimal import Decimal

from calc.amounts import ZERO, with_unit
from calc.dates import Month
from calc.sk.royalty import Terms, payer_amounts, well_month, workbook_terms
from calc.trace import SILENT, Trace

GAS_PRICE_RULE_PUBLISHED = Month(2013, 4)  # SR 17/2013, which replaced section 23


def note_incentive_balance(granted: Decimal, produced: Decimal, cite: str, trace: Trace) -> None:
    """Each of the two figures is zero when left blank, and neither means much without the other."""
    if granted and not produced:
        trace.note(
            "No earlier production was entered, so the whole incentive volume was taken as left.", cite
        )
    elif produced and not granted:
        trace.note("Earlier production was entered with no incentive volume, so it was not used.", cite)


def note_credit_class(oil_type: str, tier: str, src_class: str, trace: Trace) -> None:
    if tier != "third" or src_class != "standard":
        return
    trace.note(
        "The standard credit was used, but third tier southwest designated oil nearly always has the higher "
        "one: both go by February 9, 1998. Check the credit class."
        if oil_type == "southwest"
        else "The standard credit was used. Third tier oil has the higher one if its vertical well, gas well "
        "or waterflood dates from February 9, 1998 or later.",
        "sk-crown:2(qq)",
    )


def note_gas_price_rule(month: Month, trace: Trace) -> None:
    if month < GAS_PRICE_RULE_PUBLISHED:
        trace.note(
            "Section 23 was replaced in April 2013. We have neither its earlier wording nor the day that the "
            "change took effect, so this month may have been priced otherwise.",
            "sk-crown:23",
        )


def note_freehold_credit(
    terms: Terms, produced: Decimal, interest: Decimal, price: Decimal | None, trace: Trace
) -> None:
    """Gives the workbook's figures for one well's month, where they are not the formula sheet's."""
    if not (other := workbook_terms(terms)):
        return
    theirs = well_month(other, produced, ZERO, SILENT)
    if not theirs.rate or theirs.rate == well_month(terms, produced, ZERO, SILENT).rate:
        return
    figures = f"a rate of {with_unit(theirs.rate, '%')}"
    if price is not None:
        _, payment = payer_amounts(terms.product, theirs.share, interest, price, SILENT)
        figures += f" and a payment of {with_unit(payment, '$')}"
    note_workbook_figures(figures, terms.product.tax_cite, trace)


def note_workbook_figures(figures: str, cite: str, trace: Trace) -> None:
    trace.note(
        "Two ministry documents disagree on this freehold tax. We follow the formula sheet, which takes the "
        f"resource credit from the rate. The gas rate workbook does not, and its method gives {figures}.",
        cite,
    )
