"""What stands beside an amount, because it must not be read without it."""

from collections.abc import Sequence

from calc.calculator import Calculator, Result
from calc.fields import Field
from site_src.browser.markup import escape
from site_src.browser.origins import Origins

MOST_NAMED = 4


def questions_html(result: Result) -> str:
    """Each answer's button puts its text in the field."""
    return "".join(
        f'<div class="query" data-question="{each.field}"><p>{escape(each)}</p>'
        + "".join(
            f'<button type="button" data-about="{each.field}" data-answer="{escape(text)}">{escape(label)}</button>'
            for label, text in each.answers.items()
        )
        + "</div>"
        for each in result.questions
    )


def caveats_html(calculator: Calculator, result: Result, origins: Origins) -> str:
    lacking = [field for field in calculator.inputs if field.name in result.lacking]
    caveats = {
        "lacking": _lacking(lacking) if lacking else "",
        "example": _rests_on_example(origins) if origins.examples else "",
        "stand-in": _rests_on_stand_ins(origins.stand_ins) if origins.stand_ins else "",
        "estimate": "<strong>An estimate:</strong> it rests on a converted figure." * origins.is_estimate,
    }
    return "".join(
        f'<p class="caveat" data-caveat="{kind}">{html}</p>' for kind, html in caveats.items() if html
    )


def short_caveat(result: Result, origins: Origins) -> str:
    """The gravest, in a few words."""
    caveats = {
        "A figure is in question": result.questions,
        "Rests on an example’s figures": origins.examples,
        "An estimate": origins.is_estimate or origins.stand_ins,
    }
    return next((words for words, applies in caveats.items() if applies), "")


def _lacking(fields: Sequence[Field]) -> str:
    links = (
        f'<button type="button" class="link" data-go-to="{each.name}">{escape(each.label)}</button>'
        for each in fields
    )
    return f"<strong>No amount yet.</strong> It needs: {', '.join(links)}"


def _rests_on_stand_ins(fields: Sequence[Field]) -> str:
    return f"<strong>Rests on a stand-in for:</strong> {'; '.join(escape(each.label) for each in fields)}."


def _rests_on_example(origins: Origins) -> str:
    if origins.is_all_example:
        return "<strong>An example’s figures,</strong> not yours."
    fields = origins.examples
    names = "; ".join(escape(each.label.rstrip("?")) for each in fields[:MOST_NAMED])
    opening = f"<strong>Rests on an example’s {'values' if fields[1:] else 'value'}:</strong> {names}"
    if more := fields[MOST_NAMED:]:
        return f"{opening}; and {len(more)} more."
    # A menu cannot be typed again. A price can be made one's own only by typing it.
    if choices := " ".join(each.name for each in fields if each.kind in ("choice", "month")):
        label = "Its month and choices are mine too" if "month" in choices else "Its choices are mine too"
        return f'{opening}. <button type="button" class="link" data-adopt="{choices}">{label}</button>'
    return f"{opening}."
