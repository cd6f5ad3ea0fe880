"""A year or a month serves for a date whenever every day in it gives the same answer."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from itertools import product
from math import prod
from typing import TYPE_CHECKING

from calc.dates import Month, Span, long_date, parse_date
from calc.errors import InputError, Problem, UnreadableValue
from calc.fields import DateField, is_blank
from calc.trace import Handoff, Note, Step

if TYPE_CHECKING:
    from calc.calculator import Calculator, Result

    Outcome = Result | InputError

MOST_TRIALS = 1000
_DAY = timedelta(days=1)

Days = Mapping[DateField, date]


def for_any_day(
    calculator: Calculator, inputs: Mapping[str, object], spans: Mapping[DateField, Span], with_charts: bool
) -> Result:
    def work(days: Days, charts: bool = False) -> Outcome:
        try:
            return calculator.run(
                {**inputs, **{each.name: day for each, day in days.items()}}, with_charts=charts
            )
        except InputError as error:
            # Until everything else is filled in, it is too soon to ask for a closer date.
            if all(is_blank(inputs.get(problem.field)) for problem in error.problems):
                raise
            return error

    others = _exact_dates(calculator, inputs)
    choices = {field: _telling_days(span, others) for field, span in spans.items()}
    if prod(map(len, choices.values())) > MOST_TRIALS:
        raise InputError(
            Problem(each.name, "needs its month, as other dates are inexact too") for each in spans
        )
    first_days = {field: span.first for field, span in spans.items()}
    first = last = work(first_days, with_charts)
    for trial in product(*choices.values()):
        days = dict(zip(choices, trial, strict=True))
        if _answer(last := work(days)) != _answer(first):
            raise _too_vague(work, spans, days, first)
    if isinstance(first, InputError):
        raise first
    assert not isinstance(last, InputError)
    return _for_the_whole(first, last, spans, calculator.pages[0])


def _exact_dates(calculator: Calculator, inputs: Mapping[str, object]) -> list[date]:
    found = []
    for field in calculator.inputs:
        if isinstance(field, DateField):
            with suppress(UnreadableValue):
                found.append(parse_date(inputs.get(field.name)))
    return found


def _telling_days(span: Span, others: list[date]) -> list[date]:
    """No period in the law is shorter than a month unless the case's own dates bound it, so these stand for all."""
    months = [Month(span.first.year, number) for number in range(span.first.month, span.last.month + 1)]
    days = {day for month in months for day in (month.day(1), month.last_day)}
    days |= {other + shift * _DAY for other in others for shift in (-1, 0, 1)}
    return sorted(day for day in days if span.first <= day <= span.last)


def _answer(outcome: Outcome) -> object:
    if not isinstance(outcome, InputError):
        return outcome.outputs
    return [problem.field for problem in outcome.problems]


def _too_vague(
    work: Callable[[Days], Outcome], spans: Mapping[DateField, Span], days: Days, first: Outcome
) -> InputError:
    """Names the date that matters, and the day on which the answer changes."""
    field = [each for each, day in days.items() if day != spans[each].first][-1]
    span = spans[field]
    same, other = span.first, days[field]
    while other - same > _DAY:
        middle = same + (other - same) // 2
        same, other = (
            (middle, other) if _answer(work({**days, field: middle})) == _answer(first) else (same, middle)
        )
    closer = "the month, or the full date" if span.first.month != span.last.month else "the day too"
    cause = f"{span.name} is not exact enough, as the answer changes on {long_date(other)}; give {closer}"
    error = InputError([Problem(field.name, cause)])
    error.asked = first.asked
    return error


def _for_the_whole(first: Result, last: Result, spans: Mapping[DateField, Span], cite: str) -> Result:
    used = {field: span for field, span in spans.items() if field.name in first.asked}
    steps = [
        Step(
            field.label,
            f"Every day of it gives this answer; the working uses {long_date(span.first)}",
            span.name,
            cite,
        )
        for field, span in used.items()
    ]
    notes = list(first.notes)
    for note in last.notes:
        if note not in notes and not any(long_date(span.last) in note for span in used.values()):
            notes.append(
                Note(f"If it was late in {' and '.join(each.name for each in used.values())}: {note}")
            )
            notes[-1].cite = note.cite
    handoffs = [_with_spans(handoff, used) for handoff in first.handoffs]
    return replace(first, steps=[*steps, *first.steps], notes=notes, handoffs=handoffs)


def _with_spans(handoff: Handoff, spans: Mapping[DateField, Span]) -> Handoff:
    """A day that stood in for a year must not travel on as if it were known."""
    stand_ins = {str(span.first): span.name for span in spans.values()}
    return handoff._replace(inputs={name: stand_ins.get(text, text) for name, text in handoff.inputs.items()})
