"""Each thing that the answer took on trust, with what the amount would be otherwise."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from calc.amounts import with_unit
from calc.prices import UNITS
from site_src.browser.owe.answers import area_and_location
from site_src.browser.owe.interview import Interview
from site_src.browser.owe.places import AREAS, TOWNS
from site_src.browser.owe.questions import QUESTIONS
from site_src.browser.owe.scenario import Scenario, Trial

_MOVES = (-20, -10, 10, 20)


class Effect(NamedTuple):
    condition: str
    amount: Decimal


class Assumption(NamedTuple):
    text: str
    effects: Sequence[Effect] = ()
    question: str = ""  # the one whose answer would settle it
    link: tuple[str, str] | None = None  # or else a page, and its label


def assumptions(interview: Interview) -> Iterator[Assumption]:
    """Facts that were not known come first, as they can move the amount most."""
    answers, case = interview.answers, interview.assumed
    for name, value in case.unknowns.items():
        others = list(interview.otherwise(name))
        if not others and not answers.has(name):
            continue
        text = _sentence(QUESTIONS[name].options[value].clause)
        if value == "estimate" and not interview.lacks_volume:
            text += _estimate(case)
        effects = [_effect(*each) for each in others if interview.has_amount and not each[1].lacks_price]
        if not effects:
            text += " That can change the figures." if others else " It makes no difference here."
        yield Assumption(text, effects, name)
    if interview.has_amount:
        yield from _prices(interview)
    if answers["month"] is None:
        yield Assumption(f"The month is last month, {case.month.name}.", question="month")
    if answers["share"] is None:
        yield Assumption(
            "You want the whole well’s amount. Your part is in proportion to your share.", (), "share"
        )
    if case.product == "oil" and (town := answers["place"]) in TOWNS:
        area = AREAS[area_and_location(town)[0]].lower()
        yield Assumption(f"The well is in the same pricing area as {town} ({area}).", question="place")
    if case.facts.get(f"{case.product}_incentive") == "within":
        yield Assumption(
            "Enough of the incentive volume is left to cover the whole month.",
            question=f"{case.product}_incentive",
        )
    if case.land == "crown" and answers["in_kind"] is None:
        yield Assumption(
            "The operator sells your share. If you sell it yourself, as a special operator, you remit to the "
            "minister.",
            question="in_kind",
        )
    if case.facts.get("reactivated") == "yes":
        yield Assumption(
            "Its five years at a reactivated well’s low rate are over.",
            link=("calculators/sk-reactivated.html", "Check that"),
        )
    project = "is in no approved waterflood or EOR project, " if case.product == "oil" else ""
    yield Assumption(
        f"The {'oil ' * bool(project)}well {project}draws only on {'Crown' if case.land == 'crown' else 'freehold'} "
        f"minerals{',' * bool(project)} and has no special approval or order from the minister.",
        link=("calculators/sk-classify.html", "Classify it in full"),
    )


def _sentence(clause: str) -> str:
    return f"{clause[0].upper()}{clause[1:]}."


def _effect(departures: dict[str, str], scenario: Scenario) -> Effect:
    clauses = (QUESTIONS[name].options[value].clause for name, value in departures.items())
    return Effect(f"If {', and '.join(clauses)}", scenario.payment)


def _estimate(case: Scenario) -> str:
    produced, granted = (Decimal(case.inputs[name]) for name in ("cumulative_volume", "incentive_volume"))
    return (
        f" In {case.months_producing} months that makes {with_unit(produced, case.volume.unit)}, which "
        f"{'uses up' if produced >= granted else 'is within'} an incentive volume of "
        f"{with_unit(granted, case.volume.unit)}. Most wells start faster."
    )


def _prices(interview: Interview) -> Iterator[Assumption]:
    case = interview.assumed
    name, unit = case.price_name.upper(), UNITS[case.price_name]
    if not case.reference:
        field = "pgp" if case.product == "gas" else "reference_price"
        yield Assumption(
            f"The minister’s price ({name}) for {case.month.name}, which we do not have, equals yours: "
            f"{with_unit(Decimal(case.inputs[field]), unit)}.",
            _moved(interview, field, unit),
            link=("prices.html#add", "Add the minister’s price"),
        )
    elif case.product == "oil" and not interview.answers["oil_price"]:
        yield Assumption(
            f"The oil sold at the minister’s price ({name}), {with_unit(case.reference.value, unit)}.",
            _moved(interview, "wellhead_price", unit),
            "oil_price",
        )


def _moved(interview: Interview, field: str, unit: str) -> list[Effect]:
    effects = []
    for percent in _MOVES:
        scenario = interview.work(trial=Trial(stand_in_factor=1 + Decimal(percent) / 100))
        price = with_unit(Decimal(scenario.inputs[field]), unit)
        way = "lower" if percent < 0 else "higher"
        effects.append(Effect(f"If it is {abs(percent)}% {way} ({price})", scenario.payment))
    if len({each.amount for each in effects}) == 1:
        return [Effect(f"If it is up to {max(_MOVES)}% lower or higher", effects[0].amount)]
    return effects
