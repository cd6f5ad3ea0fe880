"""The answer in words: about how much, at what rate, who bears it, who remits it, and by when."""

from collections.abc import Iterator
from decimal import Decimal

from calc.amounts import HUNDRED, round_to, trimmed, with_unit
from calc.calculator import Result
from calc.dates import long_date
from calc.sk import inputs
from calc.sk.calculators import due_date, who_remits
from site_src.browser.owe.answers import Figure
from site_src.browser.owe.interview import Interview
from site_src.browser.owe.scenario import Scenario, Trial

CHARGES = {"crown": "Crown royalty", "freehold": "freehold production tax"}


def dollars(amount: Decimal) -> str:
    """The cents of an estimate would claim too much, unless they are most of it. The working has them."""
    return with_unit(amount if 0 < amount < 10 else round_to(amount, 0), "$")


def rate_of(case: Scenario) -> str:
    """The part of the month's production that is taken, after any incentive."""
    outputs, volume = case.result.outputs, round_to(case.volume.value, 1)
    rate = outputs["share"] * HUNDRED / volume if volume else outputs["rate"]
    return with_unit(trimmed(round_to(rate, 2)), "%")


def how_much(interview: Interview) -> str:
    """HTML."""
    case, share = interview.assumed, interview.answers["share"]
    charge, month = CHARGES[case.land], case.month.name
    if not interview.has_amount:
        lacking = ["the volume"] * interview.lacks_volume + ["a price"] * case.lacks_price
        return f"We cannot put a figure on the {charge} for {month} without {' and '.join(lacking)}."
    is_part = isinstance(share, Figure) and share.value != HUNDRED
    whose = f"your {with_unit(share.value, '%')} share" if is_part else "the whole well"
    subject = f"{charge} on {whose} for {month}"
    if used_up := _once_used_up(interview):
        return (
            f"The {subject} is {_amount_and_rate(case)}, if the well’s incentive volume has lasted. If it is "
            f"used up, it is {_amount_and_rate(used_up)}."
        )
    least, most = interview.span
    opening = "The" if least == most else "On our assumptions, the"
    whole = interview.work(trial=Trial(whole_well=True)).payment
    in_all = f" On the whole well it is about {dollars(whole)}." if is_part and whole else ""
    return f"{opening} {subject} is {_amount_and_rate(case)}.{in_all}"


def _amount_and_rate(case: Scenario) -> str:
    amount = f"{'about ' * bool(case.payment)}{dollars(case.payment)}"
    return f"<strong data-amount>{amount}</strong>, at a rate of <strong>{rate_of(case)}</strong>"


def _once_used_up(interview: Interview) -> Scenario | None:
    """Wells decline, so this month's pace can show that an incentive is gone, but not that some is left."""
    name = f"{interview.assumed.product}_incentive"
    if name not in interview.assumed.unknowns:
        return None
    used_up = interview.work({name: "used"})
    return used_up if used_up.payment != interview.assumed.payment else None


def why_nothing(case: Scenario) -> str:
    if case.payment:
        return ""
    steps = {step.label: step.value for step in case.result.steps}
    if steps.get("Exempt as gas from an oil well") == "yes":
        return "This gas from an oil well is exempt."
    if "Under the moratorium" in steps:
        return "Nothing was collected under the moratorium."
    if case.result.outputs["share"]:
        return "At this price and share it comes to less than a cent."
    if case.result.outputs["rate"]:
        return "There is no freehold tax while the well is within its incentive volume."
    return "The rate rises with volume and price, and this month is below the point at which it starts."


def payment_results(interview: Interview) -> tuple[Result, Result]:
    """When Crown royalty for the month is due, and to whom this payer remits it."""
    in_kind = interview.answers["in_kind"] or "no"
    remitting = {"takes_in_kind": in_kind != "no", "designated": in_kind == "designated"}
    return due_date.CALCULATOR.run({"month": interview.assumed.month}), who_remits.CALCULATOR.run(remitting)


def who_and_when(interview: Interview) -> str:
    """HTML. Sections 47 to 50 are about Crown royalty, and we have no text that says as much of freehold tax."""
    case = interview.assumed
    reason = why_nothing(case) if interview.has_amount else ""
    if interview.has_amount and not interview.span[1]:
        return f"{reason} So there is nothing for anyone to bear or remit."
    due, remitting = payment_results(interview)
    by = f"by <strong>{long_date(due.outputs['due_date'])}</strong>"
    if case.land == "crown":
        is_special = remitting.outputs["remits_to"] == "the minister"
        remits = "As a special operator, you remit yours" if is_special else "The operator remits it"
        bearers = (
            f"The working interest owners bear {'any royalty' if reason else 'it'}, each for their share."
        )
        return f"{reason} {bearers} {remits} to the minister {by}."
    is_lessor = interview.answers["land"] == "lessor"
    ask = "the company whether it comes off your cheque" if is_lessor else "the operator"
    return (
        f"{reason} We cannot say who bears this tax, who remits it or by when: that is in the freehold tax "
        f"law, which we do not have, and in {'your' if is_lessor else 'the'} lease. Ask {ask}. For comparison, "
        f"the working interest owners bear a Crown royalty, and for this production the operator remits it {by}."
    )


def cautions(interview: Interview) -> Iterator[tuple[str, str]]:
    """What must be read with the amount, each with the question that it doubts, if any."""
    answers, case = interview.answers, interview.assumed
    usual = {
        "oil_price": inputs.USUAL_OIL_PRICE,
        "oil_volume": inputs.USUAL_OIL_VOLUME,
        "gas_volume": inputs.USUAL_GAS_VOLUME,
    }
    for name in interview.path:
        figure = answers[name]
        if name in usual and figure and not usual[name].low <= figure.value <= usual[name].high:
            yield f"{answers.said(name)} is unusual for one well. Check the figure and its unit.", name
    if not interview.has_amount:
        return
    if case.product == "gas" and Decimal(case.inputs.get("pgp", 0)) > 20:
        yield f"{answers.said('gas_price')} is unusual. Check the figure and its unit.", "gas_price"
    least, most = interview.span
    if dollars(least) != dollars(most) and not _is_said(interview, least, most):
        at_price = "" if case.reference else " at your price"
        span = f"anywhere from {dollars(least)} to {dollars(most)}{at_price}"
        yield f"With what is not known about the well, it could be {span}.", ""
    if not case.reference:
        low, high = (
            dollars(interview.work(trial=Trial(stand_in_factor=Decimal(factor))).payment)
            for factor in ("0.9", "1.1")
        )
        moves = f"the amount would be {low} to {high}" if low != high else f"it would still be {low}"
        yield (
            f"Your price stands in for the minister’s, which we lack. If that is 10% lower or higher, {moves}.",
            "",
        )
    yield from ((str(note), "") for note in case.result.notes if note.startswith("The factors printed for"))


def _is_said(interview: Interview, least: Decimal, most: Decimal) -> bool:
    used_up = _once_used_up(interview)
    return used_up is not None and (least, most) == (interview.assumed.payment, used_up.payment)
