"""What a calculator's form asks of Python."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from calc import Calculator, InputError, Problem, registry
from calc.errors import UnreadableValue
from calc.fields import Choice, Field, is_blank
from calc.table import Table
from site_src.browser.origins import Cell, Origins
from site_src.browser.result_html import brief_html, no_result, problems_html, result_html, spoken_result


class _Page(NamedTuple):
    """What the page says of itself."""

    root: str
    samples: Mapping[str, Any]  # a likely answer to each question
    typing: Mapping[str, Any]  # the `field` being typed in, with its `row` and `column` in a table input
    on_show: Sequence[str]  # the headline outputs


def run(
    calculator: str,
    inputs: Mapping[str, Any],
    root: str,
    prices: Mapping[str, Any] | None = None,
    samples: Mapping[str, Any] | None = None,
    typing: Mapping[str, Any] | None = None,
    on_show: Sequence[str] = (),
    origins: Sequence[Cell] = (),
) -> dict[str, Any]:
    """Prices are filled in the same call, so that no result is ever worked with those of another month."""
    page = _Page(root, samples or {}, typing or {}, on_show)
    declared = registry.calculator(calculator)
    inputs = _without_assumed(declared.inputs, inputs)
    if not prices:
        return _answer(declared, inputs, origins, page)
    from site_src.browser.price_fill import fill  # an untouched example does without it

    filled, shown = fill(declared, inputs, prices["table"], prices["cells"], prices["doubted"])
    cells = {_place_of(cell): cell for cell in origins}
    for cell, settled in zip(prices["cells"], shown["cells"], strict=True):
        if origin := settled.pop("counts_as", None) or settled.get("origin"):
            cells[_place_of(cell)] = {**cell, "origin": origin}
    return _answer(declared, filled, list(cells.values()), page) | {"prices": shown}


def _without_assumed(fields: Sequence[Field], typed: Mapping[str, Any]) -> dict[str, Any]:
    """A menu cannot be left blank, so at its default it counts as blank, and the result states the assumption."""
    inputs = dict(typed)
    for field in fields:
        value = typed.get(field.name)
        if isinstance(field, Table) and isinstance(value, list):
            inputs[field.name] = [_without_assumed(field.columns, row) for row in value]
        elif isinstance(field, Choice) and field.assumes and value == field.default:
            inputs[field.name] = ""
    return inputs


def _place_of(cell: Cell) -> tuple[object, ...]:
    return cell["field"], cell.get("row"), cell.get("column")


def _answer(
    declared: Calculator, inputs: Mapping[str, Any], cells: Sequence[Cell], page: _Page
) -> dict[str, Any]:
    try:
        result = declared.run(inputs, with_charts=True)
    except InputError as error:
        return _refusal(declared, inputs, error, page)
    origins = Origins(declared, inputs, result, cells)
    return {
        "state": "live",
        "html": result_html(declared, result, page.root, origins),
        "brief": brief_html(declared, result, origins),
        "spoken": spoken_result(declared, result, origins),
        "problems": [],
        "asked": sorted(result.asked),
    }


def paste(calculator: str, name: str, text: str, first_column: int) -> dict[str, Any]:
    """Splits cells copied from a spreadsheet into the rows of a table input."""
    table = next(field for field in registry.calculator(calculator).inputs if field.name == name)
    assert isinstance(table, Table)
    try:
        rows = table.rows_from_text(text, first_column, keep_empty=True)
    except UnreadableValue as error:
        return {"rows": [], "problem": str(error)}
    for column in table.columns:
        for row in rows:
            if isinstance(column, Choice) and row.get(column.name):
                with suppress(UnreadableValue):
                    row[column.name] = Choice.parse(column, row[column.name])
    return {"rows": rows, "problem": ""}


def _refusal(
    calculator: Calculator, inputs: Mapping[str, Any], error: InputError, page: _Page
) -> dict[str, Any]:
    problems = [_described(calculator, inputs, problem, page.typing) for problem in error.problems]
    is_unfinished = all(problem["blank"] for problem in problems)
    heading = "Still needed" if is_unfinished else "Check what was entered"
    asked = error.asked
    if any(problem["half_typed"] for problem in problems):
        asked = None  # the questions on show stay as they are
    elif is_unfinished and (ahead := _questions_ahead(calculator, inputs, error, page.samples)) is not None:
        asked = ahead | (asked or frozenset())
    listed = (
        [each | {"message": _without_bare_cause(each)} for each in problems] if is_unfinished else problems
    )
    return {
        "state": "error",
        "html": problems_html(calculator, heading, listed, page.on_show),
        "brief": no_result(heading, len(problems)),
        "spoken": f"No result. {heading}. " + ". ".join(problem["message"] for problem in problems[:5]),
        "problems": problems,
        "asked": None if asked is None else sorted(asked | {each.field for each in error.problems}),
    }


def _described(
    calculator: Calculator, inputs: Mapping[str, Any], problem: Problem, typing: Mapping[str, Any]
) -> dict[str, Any]:
    """A half-typed date counts as blank: still needed, but not yet wrong."""
    from site_src.browser.half_typed import is_half_typed  # an untouched example does without it

    is_in_use = all(typing.get(part) == getattr(problem, part) for part in ("field", "row", "column"))
    field, typed = _field_of(calculator, problem), _typed_for(inputs, problem)
    half_typed = is_in_use and field is not None and isinstance(typed, str) and is_half_typed(field, typed)
    if half_typed:
        problem = problem._replace(cause="is not complete yet")
    blank = half_typed or _is_empty(typed)
    return problem._asdict() | {
        "message": _message(calculator, problem),
        "blank": blank,
        "half_typed": half_typed,
    }


def _field_of(calculator: Calculator, problem: Problem) -> Field | None:
    """The input that a problem names, or its column."""
    field = next((each for each in calculator.inputs if each.name == problem.field), None)
    if isinstance(field, Table):
        return next((each for each in field.columns if each.name == problem.column), None)
    return field


def _questions_ahead(
    calculator: Calculator, inputs: Mapping[str, Any], error: InputError, samples: Mapping[str, Any]
) -> frozenset[str] | None:
    """What the rule would go on to ask, given likely answers, so that questions come together.

    The result that those answers give is thrown away.
    """
    unanswered = {problem.field for problem in error.problems} | {
        field.name
        for field in calculator.inputs
        if field.conditional
        and not field.optional
        and field.default is None
        and _is_empty(inputs.get(field.name))
    }
    try:
        return calculator.run(
            {**inputs, **{name: samples[name] for name in unanswered & samples.keys()}}
        ).asked
    except InputError as later:
        return later.asked


def _message(calculator: Calculator, problem: Problem) -> str:
    """The problem, with the labels that the form shows in place of names."""
    field = next((field for field in calculator.inputs if field.name == problem.field), None)
    columns = {column.name: column.label for column in field.columns} if isinstance(field, Table) else {}
    label = field.label.rstrip("?") if field else problem.field
    return str(problem._replace(field=label, column=columns.get(problem.column or "", problem.column)))


def _without_bare_cause(problem: Mapping[str, Any]) -> str:
    """Under "Still needed", a label says enough."""
    return str(problem["message"]).removesuffix(": is missing").removesuffix(": is needed for this case")


def _typed_for(inputs: Mapping[str, Any], problem: Problem) -> object:
    typed = inputs.get(problem.field)
    if isinstance(typed, list) and problem.row and problem.column:
        return typed[problem.row - 1].get(problem.column)
    return typed


def _is_empty(typed: object) -> bool:
    if isinstance(typed, list):
        return all(is_blank(cell) for row in typed for cell in row.values())
    return is_blank(typed)
