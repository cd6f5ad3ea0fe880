"""A result as HTML. The builder and the browser both use this, so an example and a live result look alike."""

import json
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from calc.amounts import plain, with_unit
from calc.calculator import Calculator, Output, Outputs, Result, SideBySide
from calc.trace import Step
from site_src.browser.caveats import caveats_html, questions_html, short_caveat
from site_src.browser.chart_svg import chart_html
from site_src.browser.markup import capitalized, cite_link, escape
from site_src.browser.origins import Origins
from site_src.browser.result_table import table_html

# Past this many steps, each group of them starts folded.
MOST_STEPS_UNFOLDED = 40
# The letters of Saskatchewan's formulas mean something only beside the steps that use them.
FACTORS = frozenset("kxcd")


def result_html(calculator: Calculator, result: Result, root: str, origins: Origins | None = None) -> str:
    """Without `origins`, every value counts as typed."""
    origins = origins or Origins(calculator, {}, result)
    found = [output for output in calculator.outputs if output.name in result.outputs]
    leading = _leading(calculator, result)
    others = [output for output in found if not output.columns and output not in leading]
    notes = (
        f"<li>{escape(note)} {cite_link(note.cite, root) if note.cite else ''}</li>"
        for note in result.notes
        if note not in result.questions
    )
    handoffs = (
        f'<li><a class="button" href="{root}calculators/{each.calculator}.html" data-handoff="{each.calculator}" '
        f'data-inputs="{escape(json.dumps(each.inputs))}" '
        f'data-origins="{escape(json.dumps(origins.of_handoff(each)))}">{escape(each.label)}</a></li>'
        for each in result.handoffs
    )
    compared = [each for each in found if isinstance(each, SideBySide)]
    tables = "".join(
        table_html(calculator, each, result.outputs)
        for each in found
        if each.columns and each not in compared
    )
    charts = "".join(map(chart_html, result.charts))
    findings = (
        "" if leading or others else tables,
        _wrap('<ul class="notes">', "".join(notes), "</ul>"),
        _figures("figures", [each for each in others if each.name not in FACTORS], result.outputs),
        "" if compared else charts,
        _wrap('<ul class="handoffs">', "".join(handoffs), "</ul>"),
    )
    working = (
        tables if leading or others else "",
        '<p class="working-title">How it is worked</p>',
        _figures("factors", [each for each in others if each.name in FACTORS], result.outputs),
        *steps_html(result.steps, root),
    )
    headline = _figures("headline", leading, result.outputs)
    if compared:
        side_by_side = table_html(calculator, compared[0], result.outputs)
        headline += f'<div class="side-by-side"><div>{side_by_side}</div>{charts}</div>'
    answer = f"<div>{questions_html(result)}</div>{headline}{caveats_html(calculator, result, origins)}"
    return f'{_outcome(answer, "".join(findings))}<div class="working">{"".join(working)}</div>'


def problems_html(
    calculator: Calculator, heading: str, problems: Sequence[Mapping[str, Any]], on_show: Sequence[str]
) -> str:
    """`on_show` names the headline figures of the last result, which keep their places."""
    items = "".join(
        f'<li><button type="button" class="link" data-problem="{place}">{escape(problem["message"])}</button></li>'
        for place, problem in enumerate(problems[:20])
    )
    more = f"<p>And {len(problems) - 20} more.</p>" if len(problems) > 20 else ""
    tone = "needed" if all(problem["blank"] for problem in problems) else "wrong"
    blanks = [output for name in on_show for output in calculator.outputs if output.name == name]
    summary = (
        f'<p class="no-result {tone}">{no_result(heading, len(problems))}. '
        f'<button type="button" class="link" data-problem="0">Go to {"the first" if problems[1:] else "it"}'
        "</button></p>"
    )
    return _outcome(
        "<div></div>" + _figures("headline", blanks, {}) + summary,
        f'<div class="problems {tone}"><p><strong>{heading}</strong></p><ul>{items}</ul>{more}</div>',
    )


def no_result(heading: str, count: int) -> str:
    return f"No result. {heading}: {count} {'entry' if count == 1 else 'entries'}"


def _outcome(answer: str, findings: str) -> str:
    """The two stand beside the inputs where there is room. Otherwise the inputs come between them."""
    return (
        f'<div class="outcome"><div><div class="answer" tabindex="-1">{answer}</div>'
        f'<div class="findings">{findings}</div></div></div>'
    )


def _leading(calculator: Calculator, result: Result) -> list[Output]:
    """An amount and its rate where there are both, and otherwise every headline figure."""
    found = [each for each in calculator.outputs if each.name in result.outputs and not each.columns]
    headlines = [each for each in found if each.headline]
    rates = [each for each in found if each.name == "rate"]
    if rates and headlines and headlines[0].unit == "$":
        return [headlines[0], *rates]
    if headlines and headlines[0].unit == "$":
        first, *later = headlines
        # A total and a net amount that are equal would be one figure shown twice.
        amount = result.outputs[first.name]
        headlines = [
            first,
            *(each for each in later if (each.unit, result.outputs[each.name]) != ("$", amount)),
        ]
    return sorted(headlines, key=lambda each: each not in rates)


def brief_html(calculator: Calculator, result: Result, origins: Origins) -> str:
    """The first headline figure, for the bar that stays in view on a phone."""
    label, figure = next(_headlines(calculator, result), ("See the result", ""))
    caveat = _wrap(" <small>", short_caveat(result, origins), "</small>")
    return f"{escape(label)} <strong>{escape(figure)}</strong>{caveat}"


def spoken_result(calculator: Calculator, result: Result, origins: Origins) -> str:
    figures = "; ".join(f"{label} {figure}" for label, figure in _headlines(calculator, result))
    caveat = _wrap(" ", short_caveat(result, origins), ".")
    return f"Result: {figures or 'updated'}.{caveat}" + " See the notes." * bool(result.notes)


def _headlines(calculator: Calculator, result: Result) -> Iterator[tuple[str, str]]:
    for output in _leading(calculator, result):
        yield output.label, _worded(result.outputs[output.name], output.unit)


def _worded(value: object, unit: str) -> str:
    return capitalized(with_unit(value, unit))


def _wrap(opening: str, inner: str, closing: str) -> str:
    return opening + inner + closing if inner else ""


def _figures(style: str, outputs: Sequence[Output], values: Outputs) -> str:
    def entry(output: Output) -> str:
        value = values.get(output.name)
        exact = "" if value is None else f' data-value="{escape(plain(value))}"'
        text = "—" if value is None else escape(_worded(value, output.unit))
        # The form announces one summary; each output speaking for itself would drown it.
        figure = f'<output name="{output.name}"{exact} aria-live="off">{text}</output>'
        return f"<div><dt>{escape(output.label)}</dt><dd>{figure}</dd></div>"

    return _wrap(f'<dl class="{style}">', "".join(map(entry, outputs)), "</dl>")


def steps_html(steps: Sequence[Step], root: str) -> Iterator[str]:
    unfolded = " open" if len(steps) <= MOST_STEPS_UNFOLDED else ""
    for heading, run in groupby(steps, key=lambda step: step.group):
        items = "".join(
            f'<li{_row_of(step)}><span class="step-label">{escape(step.label)}</span> '
            f'<span class="step-working">{escape(step.working)}</span> '
            f"<b>{escape(_worded(step.value, step.unit))}</b> {cite_link(step.cite, root)}</li>"
            for step in run
        )
        listing = f'<ol class="steps">{items}</ol>'
        yield (
            f"<details{unfolded}><summary>{escape(heading)}</summary>{listing}</details>"
            if heading
            else listing
        )


def _row_of(step: Step) -> str:
    """Which row applies, of a table in the cited clause."""
    return f' data-row="{row}"' if (row := getattr(step.cite, "row", 0)) else ""
