"""The last screen: the sentence, its assumptions, the working and the answers given."""

from collections.abc import Iterator

from calc.amounts import with_unit
from calc.calculator import Result
from calc.dates import Month, long_date
from calc.sk.later_programs import MULTI_LATERAL_FROM
from calc.trace import Note, Step
from site_src.browser.markup import cite_link, escape
from site_src.browser.owe import sentence
from site_src.browser.owe.answers import Figure, area_and_location
from site_src.browser.owe.assumptions import Assumption, assumptions
from site_src.browser.owe.interview import Interview, samples
from site_src.browser.owe.questions import QUESTIONS
from site_src.browser.owe.scenario import Trial
from site_src.browser.result_html import steps_html

# The assumptions say these better.
_NOTES_LEFT_OUT: tuple[str, ...] = (
    "No earlier production was entered",
    "37.0 GJ per",
    "Assumed, as nothing",
    "Old gas comes",
)


def answer_html(interview: Interview) -> dict[str, str]:
    """By the part of the page that each piece fills."""
    cautions = (
        f'<p class="notice">{escape(text)} {_ask(question, "Change it") if question else ""}</p>'
        for text, question in sentence.cautions(interview)
    )
    return {
        "sentence": f'<p class="owe-amount">{sentence.how_much(interview)}</p>'
        f"{'' if interview.has_amount else _samples_table(interview)}"
        f"<p>{sentence.who_and_when(interview)}</p>{''.join(cautions)}",
        "assumptions": "".join(map(_assumption, assumptions(interview))),
        "notes": "".join(
            f"<li>{escape(note)} {cite_link(note.cite, '') if note.cite else ''}</li>"
            for note in _notes(interview)
        ),
        "working": "".join(steps_html(list(_steps(interview)), "")),
        "given": "".join(
            f"<div><dt>{QUESTIONS[name].topic}</dt><dd>{escape(interview.answers.said(name))}</dd>"
            f"<dd>{_ask(name, 'Change')}</dd></div>"
            for name in interview.path
        ),
    }


def _ask(question: str, label: str) -> str:
    topic = f'<span class="unseen"> ({QUESTIONS[question].topic})</span>'
    return f'<button type="button" class="link" data-ask="{question}">{label}{topic}</button>'


def _assumption(assumption: Assumption) -> str:
    text, effects, question, link = assumption
    settle = f'<a href="{link[0]}">{link[1]}</a>' if link else _ask(question, "Change")
    rows = "".join(
        f"<div><dt>{escape(condition)}</dt><dd>{sentence.dollars(amount)}</dd></div>"
        for condition, amount in effects
    )
    return f"<li><p>{escape(text)} {settle}</p>{f'<dl>{rows}</dl>' if rows else ''}</li>"


def _samples_table(interview: Interview) -> str:
    case = interview.assumed
    names = f"{case.product}_volume", f"{case.product}_price"
    volumes = samples(names[0], case.month) if interview.lacks_volume else [case.volume]
    prices: list[Figure | None] = [*samples(names[1], case.month)] if case.lacks_price else [None]
    heads = "".join(f'<th scope="col" class="figure">{_price_heading(price)}</th>' for price in prices)
    rows = []
    for volume in volumes:
        worked = (interview.work(trial=Trial(volume, price)) for price in prices)
        cells = "".join(
            f'<td class="figure">{sentence.dollars(each.payment)}<br>'
            f'<span class="small">{sentence.rate_of(each)}</span></td>'
            for each in worked
        )
        rows.append(f'<tr><th scope="row">{escape(volume.typed)}</th>{cells}</tr>')
    share = interview.answers["share"]
    whose = f"your {with_unit(share.value, '%')} share" if isinstance(share, Figure) else "the whole well"
    give = [_ask(names[0], "Give the volume")] * interview.lacks_volume
    give += [_ask(names[1], "Give the price")] * case.lacks_price
    return (
        f"<table><caption>Amount and rate for {whose}, at illustrative figures</caption>"
        f'<thead><tr><th scope="col">Volume</th>{heads}</tr></thead><tbody>{"".join(rows)}</tbody></table>'
        f'<p class="buttons">{"".join(give)}</p>'
    )


def _price_heading(price: Figure | None) -> str:
    return "$" + price.typed.replace(" $", "") if price else "Amount"


def _notes(interview: Interview) -> Iterator[Note]:
    case = interview.assumed
    results: list[Result] = [case.classified, case.result] if interview.has_amount else [case.classified]
    if case.land == "crown":
        results.append(sentence.payment_results(interview)[1])
    notes = dict.fromkeys(note for result in results for note in result.notes)
    left_out = _NOTES_LEFT_OUT
    if Month.of(case.drilled.last) < MULTI_LATERAL_FROM or interview.answers["orientation"] == "vertical":
        left_out += ("A multi-lateral well",)
    return (note for note in notes if not note.startswith(left_out))


def _steps(interview: Interview) -> Iterator[Step]:
    case = interview.assumed
    for step in case.classified.steps:
        yield step._replace(group="What the well is", working=_without_stand_ins(step.working, interview))
    if case.granted:
        step = case.granted.steps[-1]
        working = step.working + " (assumed)" * bool(case.unknowns.keys() & {"deep", "orientation"})
        yield step._replace(group="What the well is", label="Incentive volume", working=working)
    if interview.has_amount:
        for step in case.result.steps:
            is_stand_in = step.label == case.price_name.upper() and not case.reference
            working = "Your price, standing in for the minister’s" if is_stand_in else step.working
            yield step._replace(group="The amount", working=working)
    due, remitting = sentence.payment_results(interview)
    steps = [step for step in due.steps if step.group == "Payment"]
    if case.land == "crown":
        yield from (step._replace(group="Who remits it, and when") for step in (*remitting.steps, *steps))
    else:
        yield from (step._replace(group="For comparison: when Crown royalty is due") for step in steps)


def _without_stand_ins(working: str, interview: Interview) -> str:
    """A day, township or ratio that stood for many must not read as the well's own."""
    case = interview.assumed
    working = working.replace(f"drilling on {long_date(case.drilled.first)}", f"drilling {case.drilled.name}")
    if isinstance(place := case.facts.get("place"), str):
        working = working.replace(str(area_and_location(place)[1]), "The well")
    return working.replace("ratio of 0 is", "ratio is").replace("ratio of 3,500 is", "ratio is")
